"""The what-if pages: addresses."""

from django.urls import URLPattern, URLResolver

app_name = "whatif"

urlpatterns: list[URLPattern | URLResolver] = []
