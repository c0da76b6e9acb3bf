"""The what-if pages: addresses."""

from django.urls import URLPattern, URLResolver, include, path

from billing.explore import views

app_name = "whatif"

pages = [
    path("", views.index, name="index"),
    path("saved/", views.side_by_side, name="side_by_side"),
    path("saved/<uuid:key>/", views.open_saved, name="saved"),
    path("saved/<uuid:key>/edit/", views.edit_saved, name="edit_saved"),
    path("<slug:slug>/", views.page, name="page"),
    path("<slug:slug>/save/", views.save, name="save"),
]

urlpatterns: list[URLPattern | URLResolver] = [path("accounts/<uuid:uuid>/what-if/", include(pages))]
