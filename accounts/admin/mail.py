"""Unsent mail in the admin. Staff see who it is for and why it waits, and never what it says."""

from collections.abc import Iterator
from typing import Any

from django.contrib import admin
from django.db.models import Q, QuerySet
from django.http import HttpRequest
from django.urls import reverse
from django.utils import timezone
from django.utils.dateformat import format as format_date

from accounts.admin.base import ReadOnly
from accounts.mail import outbox
from accounts.models import OutgoingMail, ServiceAccount
from accounts.models.mail import MailQuerySet
from tariffs.admin.front import Task, user_lists
from tariffs.admin.scoping import UtilityScopedAdmin, utilities_of

NO_WORKER = "No worker has come to it. Ask whoever runs the site to check the workers."


def _mail_for(request: HttpRequest) -> MailQuerySet:
    """Sign-in mail may name no utility. It is then the concern of each at which the member has an account."""
    rows, utilities = OutgoingMail.objects.select_related("job").defer("content"), utilities_of(request)
    if request.user.is_superuser:
        return rows
    members = ServiceAccount.objects.filter(utility__in=utilities).values("owner")
    return rows.filter(Q(utility__in=utilities) | Q(utility=None, member__in=members))


@admin.register(OutgoingMail)
class OutgoingMailAdmin(ReadOnly, UtilityScopedAdmin):
    list_display = ["to", "purpose", "created_at", "problem", "outlook"]
    fields = ["to", "purpose", "created_at", "tries", "problem", "outlook", "expires_at"]
    search_fields = ["to"]
    actions = ["try_now"]

    def get_queryset(self, request: HttpRequest) -> QuerySet[OutgoingMail]:
        return _mail_for(request)

    def changelist_view(self, request: HttpRequest, extra_context: dict[str, Any] | None = None) -> Any:
        return super().changelist_view(request, {"title": "Unsent mail"} | (extra_context or {}))

    @admin.display(description="what happens next")
    def outlook(self, mail: OutgoingMail) -> str:
        if mail.expires_at <= timezone.now():
            return "It has expired, and will not be sent."
        if not (mail.job and mail.job.is_active):
            return "It will not be tried again unless you ask."
        if mail.job.due_at and mail.job.due_at > timezone.now():
            return f"It will be tried again at {format_date(timezone.localtime(mail.job.due_at), 'P T')}."
        return "It is waiting for a worker."

    @admin.action(description="Try again now", permissions=["view"])
    def try_now(self, request: HttpRequest, queryset: QuerySet[OutgoingMail]) -> None:
        tried = [outbox.try_again(key, timezone.now()) for key in queryset.values_list("pk", flat=True)]
        if any(tried):
            self.message_user(request, f"Being tried again: {sum(tried)}. What is sent leaves this list.")
        if not all(tried):
            self.message_user(request, f"Too old to send: {tried.count(False)}.", "warning")


def _stuck(request: HttpRequest) -> Iterator[Task]:
    stuck = _mail_for(request).stuck(timezone.now())
    if latest := stuck.first():
        detail = latest.problem or (latest.job and latest.job.error) or NO_WORKER
        page = reverse("admin:accounts_outgoingmail_changelist")
        yield Task("Mail that is stuck", detail, page, f"{stuck.count():,} unsent")


user_lists.append(_stuck)
