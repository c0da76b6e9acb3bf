"""The search for a member's best plan: addresses."""

from django.urls import path

from billing.plans import views

app_name = "plans"

urlpatterns = [
    path("accounts/<uuid:uuid>/plan/", views.start, name="start"),
    path("accounts/<uuid:uuid>/plan/<uuid:search>/", views.found, name="found"),
]
