"""A member's comparison and the pages around it: addresses."""

from django.urls import URLPattern, URLResolver, include, path

from billing.dashboard import check_page, downloads, pages, request_pages

app_name = "billing"

account_pages = [
    path("compare/", pages.comparison, name="comparison"),
    path("compare/bills/", pages.bills, name="bills"),
    path("compare/report/", pages.printed, name="report"),
    path("compare/<slug:table>.csv", downloads.download, name="download"),
    path("compare/check/", check_page.check, name="check"),
    path("compare/check/values/", check_page.keep_values, name="values"),
    path("compare/request/", request_pages.ask, name="request"),
    path("compare/request/<uuid:request_uuid>/withdraw/", request_pages.take_back, name="withdraw"),
    path("compare/alert/", request_pages.alert, name="alert"),
    path("patterns/", pages.patterns, name="patterns"),
    path("usage/sample/", pages.sample, name="sample"),
]

urlpatterns: list[URLPattern | URLResolver] = [
    path("accounts/<uuid:uuid>/", include(account_pages)),
    path("alerts/<uuid:token>/stop/", request_pages.stop_alert, name="stop_alert"),
]
