"""Sending a file of meter data in the admin, and seeing how it went."""

from collections import defaultdict
from typing import Any

from django import forms
from django.contrib import admin
from django.core.exceptions import PermissionDenied
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.template.response import TemplateResponse

from accounts import jobs
from accounts.meters.starting import MAX_SENT_BYTES, start_load, why_not_again
from accounts.models import Job, MeterLoad
from accounts.pages.guards import member
from accounts.readers import Unreadable
from accounts.usage.words import counted
from tariffs.admin.pages import remembered_utility
from tariffs.admin.scoping import UtilityFilter, UtilityScopedAdmin
from tariffs.models import Utility


class LoadForm(forms.Form):
    utility = forms.ModelChoiceField(Utility.objects.none(), empty_label=None)
    file = forms.FileField(
        help_text=f"CSV or Green Button XML; plain, gzipped or zipped; up to {MAX_SENT_BYTES // 10**9} GB."
    )

    def __init__(self, request: HttpRequest) -> None:
        super().__init__(*((request.POST, request.FILES) if request.method == "POST" else ()))
        choice: Any = self.fields["utility"]
        choice.queryset = Utility.objects.for_staff(request.user)
        choice.initial = remembered_utility(request)


def causes(load: MeterLoad) -> list[tuple[str, list[str]]]:
    """Each cause once, with where it is. A meter without an account would otherwise fill the page."""
    places = defaultdict(list)
    for row in load.bad_rows:
        places[row["problem"]].append(row["where"])
    return list(places.items())


@admin.register(MeterLoad)
class MeterLoadAdmin(UtilityScopedAdmin):
    list_display = [
        "name",
        "utility",
        "kind",
        "status",
        "loaded",
        "changed",
        "bad_row_count",
        "warning_count",
        "created_at",
    ]
    list_filter = [("utility", UtilityFilter), "kind"]
    list_select_related = ["utility", "job"]
    fields = ["name", "utility", "kind", "sent_by", "created_at", "finished_at"]
    actions = ["cancel_loads", "retry_loads"]

    def has_change_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False

    def status(self, load: MeterLoad) -> str:
        return str(load.state).capitalize()

    def render_change_form(self, request: HttpRequest, context: Any, *args: Any, **kwargs: Any) -> Any:
        load = context["original"]
        context |= {"title": f"Load of {load.name}", "subtitle": "", "causes": causes(load)}
        if not load.finished_at:
            context["ahead"] = load.utility.meter_loads.filter(
                pk__lt=load.pk, job__state__in=Job.ACTIVE_STATES
            ).last()
            context["cannot_go_on"] = why_not_again(load)
        return super().render_change_form(request, context, *args, **kwargs)

    # Django's own would hold a transaction, and so SQLite's write lock, while a large file is stored.
    def add_view(self, request: HttpRequest, form_url: str = "", extra_context: Any = None) -> HttpResponse:
        if not self.has_add_permission(request):
            raise PermissionDenied
        form = LoadForm(request)
        if form.is_valid():
            try:
                load = start_load(form.cleaned_data["utility"], form.cleaned_data["file"], member(request))
            except Unreadable as refusal:
                form.add_error("file", str(refusal))
            else:
                return redirect("admin:accounts_meterload_change", load.pk)
        context = {**self.admin_site.each_context(request), "title": "Load meter data", "form": form}
        return TemplateResponse(request, "admin/accounts/meterload/add.html", context)

    @admin.action(description="Stop", permissions=["add"])
    def cancel_loads(self, request: HttpRequest, queryset: QuerySet[MeterLoad]) -> None:
        stopped = sum(jobs.cancel(load.job) for load in queryset if load.job)
        self.message_user(request, f"Stopped {counted(stopped, 'load')}. What was saved so far stays.")

    @admin.action(description="Run again, if stopped or interrupted", permissions=["add"])
    def retry_loads(self, request: HttpRequest, queryset: QuerySet[MeterLoad]) -> None:
        queued = 0
        for load in (
            queryset.filter(finished_at=None).exclude(job__state__in=Job.ACTIVE_STATES).order_by("pk")
        ):
            if reason := why_not_again(load):
                self.message_user(request, f"{load.name}: {reason}", "error")
            elif load.job:
                queued += jobs.retry(load.job)
        self.message_user(request, f"Queued {counted(queued, 'load')} again.")
