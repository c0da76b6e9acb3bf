"""The addresses of a member's accounts and usage, and those that utilities' systems call."""

from django.urls import URLPattern, URLResolver, include, path

from accounts.api import meter_loads
from accounts.connect.demo import site as demo
from accounts.pages import accounts, connect, link, ownership, tokens, typed, upload, usage, utility_change

app_name = "accounts"

source_pages = [
    path("", usage.source_detail, name="source"),
    path("done/", usage.source_done, name="source_done"),
    path("read-again/", usage.source_reread, name="source_reread"),
    path("edit/", typed.source_edit, name="source_edit"),
    path("remove/", usage.source_remove, name="source_remove"),
    path("files/<int:file_id>/", usage.original, name="original"),
]

account_pages: list[URLPattern | URLResolver] = [
    path("", accounts.open_account, name="open"),
    path("details/", accounts.edit, name="edit"),
    path("details/utility/", utility_change.change, name="change_utility"),
    path("details/delete/", ownership.delete, name="delete"),
    path("usage/", usage.usage, name="usage"),
    path("usage/add/", upload.upload, name="upload"),
    path("usage/type/", typed.typed, name="typed"),
    path("usage/link/", link.link, name="link"),
    path("usage/link/code/", link.link_code, name="link_code"),
    path("usage/unlink/", link.unlink, name="unlink"),
    path("usage/connect/", connect.connect, name="connect"),
    path("usage/sync/", connect.sync, name="sync"),
    path("usage/disconnect/", connect.disconnect, name="disconnect"),
    path("usage/export.<str:extension>", ownership.export, name="export"),
    path("usage/<uuid:source_uuid>/", include(source_pages)),
]

urlpatterns = [
    path("accounts/", accounts.index, name="index"),
    path("accounts/add/", accounts.add, name="add"),
    path("accounts/<uuid:uuid>/", include(account_pages)),
    path("settings/data/", ownership.your_data, name="your_data"),
    path("settings/data/everything.zip", ownership.export_all, name="export_all"),
    path("settings/tokens/", tokens.tokens, name="tokens"),
    path("settings/tokens/<uuid:uuid>/revoke/", tokens.revoke, name="token_revoke"),
    path("green-button/callback/", connect.callback, name="callback"),
    path("green-button/notify/<uuid:key>/", connect.notify, name="notify"),
    path("demo-utility/", demo.permissions, name="demo"),
    path("demo-utility/authorize/", demo.authorize, name="demo_authorize"),
    path("demo-utility/api/<path:path>", demo.api, name="demo_api"),
    path("api/v1/meter-loads/", meter_loads.MeterLoadList.as_view(), name="api_meter_loads"),
    path("api/v1/meter-loads/<uuid:uuid>/", meter_loads.MeterLoadDetail.as_view(), name="api_meter_load"),
]
