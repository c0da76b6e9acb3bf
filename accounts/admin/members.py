"""Members' accounts in the admin. Staff see who is on what, and never the usage that a member added."""

from typing import Any

from django.contrib import admin
from django.http import HttpRequest

from accounts.admin.base import ReadOnly
from accounts.models import ServiceAccount
from tariffs.admin.scoping import UtilityFilter, UtilityScopedAdmin


@admin.register(ServiceAccount)
class ServiceAccountAdmin(ReadOnly, UtilityScopedAdmin):
    list_display = ["member", "utility", "rate_code", "occupancy", "study_consent", "created_at"]
    fields = ["member", "utility", "rate_code", "read_day", "occupancy", "study_consent", "created_at"]
    list_filter = [("utility", UtilityFilter), "study_consent", ("occupancy", admin.EmptyFieldListFilter)]
    list_select_related = ["owner", "utility", "occupancy"]
    search_fields = ["owner__email", "^occupancy__number"]
    ordering = ["-created_at"]

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False

    @admin.display(ordering="owner__email")
    def member(self, account: ServiceAccount) -> str:
        return account.owner.email
