"""Members' requests to switch rate or join a program, for their own utility's staff to answer."""

from collections.abc import Iterator
from typing import Any

from django import forms
from django.contrib import admin, messages
from django.db.models import QuerySet
from django.http import HttpRequest
from django.template.loader import render_to_string
from django.urls import reverse

from accounts.usage.words import counted
from billing.dashboard.report import Priced
from billing.dashboard.request_pages import site_url
from billing.dashboard.requests import State, answer
from billing.models.comparisons import MemberRequest
from tariffs.admin.front import Task, waiting_lists
from tariffs.admin.scoping import UtilityFilter, UtilityScopedAdmin
from tariffs.models import Utility


def _unanswered(utility: Utility) -> Iterator[Task]:
    if count := utility.member_requests.filter(state=State.OPEN).count():
        url = reverse("admin:billing_memberrequest_changelist", query={"state__exact": State.OPEN})
        yield Task(
            f"{counted(count, 'request')} from members", "To switch rate or join a program.", url, "Waiting"
        )


waiting_lists.append(_unanswered)


class AnswerForm(forms.ModelForm[MemberRequest]):
    state = forms.ChoiceField(
        label="Answer",
        choices=[(state.value, state.label) for state in (State.OPEN, State.DONE, State.DECLINED)],
        widget=forms.RadioSelect,
        help_text="Make the change in your billing system first: this page only tells the member.",
    )

    def clean(self) -> None:
        super().clean()
        if self.cleaned_data.get("state") == State.DECLINED and not self.cleaned_data.get("reply"):
            self.add_error("reply", "Tell the member why.")


@admin.register(MemberRequest)
class MemberRequestAdmin(UtilityScopedAdmin):
    form = AnswerForm
    list_display = ["__str__", "holder", "account_number", "from_rate", "state", "created_at"]
    list_filter = ["state", "kind", ("utility", UtilityFilter)]
    search_fields = ["holder", "account_number", "account__owner__email", "code"]
    actions = ["mark_done"]
    _asked = ("name", "code", "from_rate", "utility", "created_at", "closed_at")
    _who = ("holder", "account_number", "is_linked", "email", "phone", "note")
    readonly_fields = [*_asked, *_who, "attached"]
    fieldsets = [
        (None, {"fields": _asked}),
        ("Member", {"fields": _who}),
        ("What the member saw", {"fields": ["attached"]}),
        ("Your answer", {"fields": ["state", "reply"]}),
    ]

    def get_queryset(self, request: HttpRequest) -> QuerySet[Any]:
        return super().get_queryset(request).defer("comparison")

    def has_add_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False

    def has_change_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return super().has_change_permission(request, obj) and (obj is None or obj.state == State.OPEN)

    def email(self, asked: MemberRequest) -> str:
        return asked.account.owner.email

    @admin.display(description="Comparison")
    def attached(self, asked: MemberRequest) -> str:
        if not asked.comparison:
            return "None: the account had no usage to compare."
        rates = sorted(map(Priced.model_validate, asked.comparison["rates"]), key=lambda rate: rate.total)
        wanted = asked.code if asked.kind == MemberRequest.Kind.RATE else None
        context = {
            "asked": asked,
            "wanted": wanted,
            "rates": [rate for rate in rates if rate.eligible or rate.current],
            "opened": [rate for rate in rates if rate.current or rate.code == wanted],
        }
        return render_to_string("billing/attached.html", context)

    def save_model(self, request: HttpRequest, obj: MemberRequest, form: Any, change: bool) -> None:
        if obj.state == State.OPEN:
            obj.save(update_fields=["reply"])
        elif not answer(obj, obj.state, obj.reply, site_url(request)):
            self.message_user(
                request, "That request was no longer waiting, so it is unchanged.", messages.WARNING
            )

    @admin.action(description="Mark as done, and tell the members", permissions=["change"])
    def mark_done(self, request: HttpRequest, chosen: QuerySet[MemberRequest]) -> None:
        done = [asked for asked in chosen if answer(asked, State.DONE, asked.reply, site_url(request))]
        for asked in done:
            self.log_change(request, asked, "Marked as done.")
        self.message_user(request, f"Marked as done: {len(done)} of the {len(chosen)} chosen.")
