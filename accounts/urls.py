"""The addresses of a member's accounts and usage."""

from django.urls import include, path

from accounts.pages import accounts, ownership, typed, upload, usage

app_name = "accounts"

source_pages = [
    path("", usage.source_detail, name="source"),
    path("done/", usage.source_done, name="source_done"),
    path("read-again/", usage.source_reread, name="source_reread"),
    path("remove/", usage.source_remove, name="source_remove"),
    path("files/<int:file_id>/", usage.original, name="original"),
]

account_pages = [
    path("", accounts.open_account, name="open"),
    path("details/", accounts.edit, name="edit"),
    path("details/delete/", ownership.delete, name="delete"),
    path("usage/", usage.usage, name="usage"),
    path("usage/add/", upload.upload, name="upload"),
    path("usage/type/", typed.typed, name="typed"),
    path("usage/export.<str:extension>", ownership.export, name="export"),
    path("usage/<uuid:source_uuid>/", include(source_pages)),
]

urlpatterns = [
    path("accounts/", accounts.index, name="index"),
    path("accounts/add/", accounts.add, name="add"),
    path("accounts/<uuid:uuid>/", include(account_pages)),
]
