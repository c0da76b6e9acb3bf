"""Jobs in the admin, for whoever runs the site."""

from django.contrib import admin
from django.db.models import QuerySet
from django.http import HttpRequest

from accounts import jobs
from accounts.admin.base import SuperuserOnly
from accounts.models import Job


@admin.register(Job)
class JobAdmin(SuperuserOnly, admin.ModelAdmin[Job]):
    list_display = ["kind", "state", "progress", "attempts", "created_at", "finished_at", "error"]
    list_filter = ["state", "kind"]
    fields = [
        "id",
        "kind",
        "owner",
        "state",
        "progress",
        "message",
        "error",
        "attempts",
        "heartbeat_at",
        "due_at",
    ]
    actions = ["retry_jobs", "cancel_jobs"]
    view_on_site = False

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_change_permission(self, request: HttpRequest, obj: Job | None = None) -> bool:
        return False

    @admin.action(description="Run again", permissions=["view"])
    def retry_jobs(self, request: HttpRequest, queryset: QuerySet[Job]) -> None:
        self.message_user(request, f"Jobs queued again: {sum(map(jobs.retry, queryset))}.")

    @admin.action(description="Cancel", permissions=["view"])
    def cancel_jobs(self, request: HttpRequest, queryset: QuerySet[Job]) -> None:
        self.message_user(request, f"Jobs cancelled: {sum(map(jobs.cancel, queryset))}.")
