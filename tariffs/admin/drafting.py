"""How a draft begins: from a version, from nothing, for many rates at once, or as a new rate."""

from datetime import date, timedelta
from typing import Any

from django import forms
from django.contrib import admin, messages
from django.db import transaction
from django.db.models import QuerySet
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect

from tariffs.admin.forms import DayField, PrintedPercent
from tariffs.admin.pages import address, page_of, sent, show, today_at, trail_to
from tariffs.models import Schedule, Utility, Version
from tariffs.store.copying import copy_schedule
from tariffs.store.guard import Refused
from tariffs.store.versions import new_draft, version_in_force
from tariffs.terms.base import CODE_PATTERN
from tariffs.terms.describe import date_words


class FirstVersionForm(forms.Form):
    effective = DayField(label="Takes effect")
    source = forms.CharField(
        required=False, max_length=200, help_text="The sheet or board resolution. Bill lines cite it."
    )


class NewVersionForm(FirstVersionForm):
    percent = PrintedPercent(
        label="Change every price by, %",
        required=False,
        min_value=-99,
        max_value=1000,
        help_text="Such as 3.5, or -2. Leave it empty to type the new prices yourself.",
    )
    field_order = ["effective", "percent", "source"]


class CopyForm(forms.Form):
    code = forms.RegexField(
        CODE_PATTERN,
        max_length=60,
        strip=True,
        label="New code",
        error_messages={"invalid": "Use letters, digits, dots and hyphens, with no space."},
    )
    name = forms.CharField(max_length=200, label="New name")
    effective = DayField(label="Takes effect")


def _next_month(utility: Utility) -> dict[str, date]:
    return {"effective": (today_at(utility).replace(day=1) + timedelta(days=31)).replace(day=1)}


def _like(request: HttpRequest, schedule: Schedule) -> Version | None:
    """The version that the address names, or else the one in force, or else the last."""
    versions: dict[str, Version] = {str(version.pk): version for version in schedule.versions.all()}
    if (key := request.GET.get("like")) is None:
        return version_in_force(schedule, today_at(schedule.utility)) or next(
            reversed(versions.values()), None
        )
    if key not in versions:
        raise Http404
    return versions[key]


def new_version(request: HttpRequest, schedule: Schedule) -> HttpResponse:
    like = _like(request, schedule)
    form = sent(request, NewVersionForm if like else FirstVersionForm, initial=_next_month(schedule.utility))
    if form.is_valid():
        try:
            return redirect(page_of(new_draft(schedule, who=request.user, like=like, **form.cleaned_data)))
        except Refused as refusal:
            form.add_error("effective", str(refusal))
    start = f"It starts as a copy of the version of {date_words(like.effective)}. " if like else ""
    return show(
        request,
        "form",
        f"{'New' if like else 'First'} version of {schedule.code}",
        about=f"{start}Members see nothing until you publish it.",
        form=form,
        button="Make the draft",
        trail=trail_to(schedule),
    )


def copy_page(request: HttpRequest, schedule: Schedule) -> HttpResponse:
    noun = schedule.get_section_display()
    form = sent(request, CopyForm, initial=_next_month(schedule.utility))
    if form.is_valid():
        others = schedule.utility.schedules.filter(section=schedule.section)
        if not others.filter(code__iexact=form.cleaned_data["code"]).exists():
            copy = copy_schedule(schedule, _like(request, schedule), request.user, **form.cleaned_data)
            messages.success(
                request, f"This is the copy. Check its terms and prices, then publish the {noun}."
            )
            return redirect(page_of(copy))
        form.add_error("code", f"Another {noun} already has this code.")
    return show(
        request,
        "form",
        f"New {noun} like {schedule.code}",
        about="It takes the same terms, charges and riders. Members see nothing until you publish it.",
        form=form,
        button=f"Make the {noun}",
        trail=trail_to(schedule),
    )


@transaction.atomic
def _draft_all(schedules: list[Schedule], who: object, effective: date, **change: Any) -> int:
    made = 0
    for schedule in schedules:
        like = version_in_force(schedule, effective)
        if like and not (schedule.ends and schedule.ends <= effective):
            new_draft(schedule, effective, who, like=like, **change)
            made += 1
    return made


@admin.action(description="New version of each", permissions=["change"])
def draft_each(model_admin: Any, request: HttpRequest, queryset: QuerySet[Schedule]) -> HttpResponse | None:
    """For a rate case that raises many rates from one date."""
    if not (schedules := list(queryset)):
        return None
    form = NewVersionForm(
        request.POST if "effective" in request.POST else None, initial=_next_month(schedules[0].utility)
    )
    if form.is_valid():
        try:
            made = _draft_all(schedules, request.user, **form.cleaned_data)
        except Refused as refusal:
            form.add_error("effective", str(refusal))
        else:
            rest = len(schedules) - made
            skipped = f" Left out, as ended or without published prices: {rest}." if rest else ""
            messages.success(request, f"Drafts made: {made}. Preview and publish each.{skipped}")
            return redirect(address("version", "changelist"))
    return show(
        request,
        "form",
        "New version of each",
        about=f"Each draft copies the version in force on its date: {', '.join(s.code for s in schedules)}.",
        form=form,
        carried=[("action", "draft_each"), *((admin.helpers.ACTION_CHECKBOX_NAME, s.pk) for s in schedules)],
        button="Make the drafts",
    )
