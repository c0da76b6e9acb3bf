"""What a draft would change, shown before it is published."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect

from tariffs import models
from tariffs.admin.pages import page_of, sent, show, today_at, trail_to
from tariffs.admin.samples import NoSamples, Proposal, Shift, samples_for
from tariffs.admin.sheet import grids_of, sheet_of
from tariffs.admin.slips import charge_slips
from tariffs.models.choices import stages
from tariffs.store import NoWeather, weather_for
from tariffs.store.guard import Refused
from tariffs.store.versions import Review, publish, review, version_in_force
from tariffs.terms.base import plain
from tariffs.terms.book import Book
from tariffs.terms.charges import Charge, Stage
from tariffs.terms.checks import predecessor
from tariffs.terms.describe import date_words, narrowing_words, price_words, sentence
from tariffs.terms.faults import Fault
from tariffs.terms.schedules import Version


@dataclass(frozen=True)
class Difference:
    label: str
    before: str  # empty for a new charge
    after: str  # empty for one that is dropped
    shift: Shift | None = None


def _in_full(book: Book, charge: Charge) -> str:
    part = [] if charge.stage == Stage.BASE else [f"under “{dict(stages())[charge.stage]}”"]
    return ", ".join([price_words(book, charge), *narrowing_words(book, charge), *part])


def differences(book: Book, old: Version | None, new: Version) -> Iterator[Difference]:
    left = list(old.charges) if old else []
    for charge in new.charges:
        was = predecessor(charge, left) or next((c for c in left if c.label == charge.label), None)
        if was is None:
            yield Difference(charge.label, "", _in_full(book, charge))
            continue
        left.remove(was)
        if was.model_copy(update={"price": charge.price, "source": charge.source}) != charge:
            yield Difference(charge.label, _in_full(book, was), _in_full(book, charge))
        elif was.price != charge.price:
            shift = Shift("", was.price, charge.price)
            yield Difference(charge.label, price_words(book, was), price_words(book, charge), shift)
    yield from (Difference(charge.label, _in_full(book, charge), "") for charge in left)
    units = [f"{plain(v.units_percent)}%" if v and v.units_percent else "" for v in (old, new)]
    if units[0] != units[1]:
        yield Difference("Change to billed kWh and kW", units[0], units[1])


def _overlap(draft: models.Version) -> list[str]:
    same_day = draft.schedule.versions.filter(status=draft.Status.PUBLISHED, effective=draft.effective)
    says = f"It overlaps the published version of {date_words(draft.effective)}, which it will replace."
    return [says] if same_day.exists() else []


def _slips(draft: models.Version, seen: Review) -> Iterator[str]:
    if seen.before and seen.after and not seen.errors:
        section, code = draft.schedule.section, draft.schedule.code
        was, now = (
            next((one for one in getattr(book, section) if one.code == code and one.versions), None)
            for book in (seen.before, seen.after)
        )
        if now:
            old = was and was.version_on(draft.effective)
            yield from charge_slips(seen.after, now, old, now.version_on(draft.effective))


def _fault_words(draft: models.Version, fault: Fault) -> str:
    """The page is about this draft, so only a fault elsewhere needs its whole place."""
    here = f"{draft.schedule.get_section_display()} {draft.schedule.code}, version of {draft.effective}"
    if not fault.place.startswith(here):
        return str(fault)
    return sentence(": ".join(filter(None, (fault.place.removeprefix(here).removeprefix(", "), fault.says))))


def _consequences(draft: models.Version, today: date) -> Iterator[str]:
    published = draft.schedule.versions.filter(status=draft.Status.PUBLISHED)
    if not draft.schedule.shown:
        yield f"Members will see {draft.schedule.code} as soon as you publish it."
        if draft.schedule.section == models.Section.RATES and not draft.schedule.classes:
            yield "Its terms tick no class, so it is offered to all, from homes to irrigation and lighting."
    elif draft.effective <= today:
        yield f"As-billed figures from {date_words(draft.effective)} on will change. Earlier ones stay."
    else:
        yield f"Members' comparisons take these prices from {date_words(draft.effective)}."
    if later := published.filter(effective__gt=draft.effective).first():
        yield f"It holds only until {date_words(later.effective)}, when a published version takes over."
    if draft.schedule.shown and not published.filter(effective__lte=draft.effective).exists() and later:
        yield "It becomes the first version, so all earlier dates take its prices too."


class PublishForm(forms.Form):
    fingerprint = forms.CharField(widget=forms.HiddenInput)
    begins = forms.BooleanField(
        label="Charge nothing before this date",
        required=False,
        initial=True,
        help_text="Untick this if the rider already existed: earlier bills then take these prices.",
    )
    checked = forms.BooleanField(
        label="I have checked the warnings, and the draft is right",
        error_messages={"required": "Tick this to publish in spite of the warnings."},
    )

    def __init__(self, *args: Any, warned: bool, first_of_rider: bool, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if not warned:
            del self.fields["checked"]
        if not first_of_rider:
            del self.fields["begins"]


def _samples(draft: models.Version, seen: Review) -> dict[str, Any]:
    if seen.errors or not (seen.before and seen.after):
        return {}
    try:
        weather = weather_for(draft.owner)
    except NoWeather:
        weather = None
    schedule = draft.schedule
    try:
        proposal = Proposal(
            seen.before, seen.after, schedule.section, schedule.code, draft.effective, weather
        )
        samples = samples_for(proposal)
        return {"samples": samples, "samples_differ": any(sample.year.change for sample in samples)}
    except NoSamples as reason:
        return {"no_samples": str(reason)}


def _changes(draft: models.Version, old: models.Version | None, seen: Review) -> dict[str, Any]:
    now = sheet_of(draft.schedule, draft, None if seen.errors else seen.after)
    was = sheet_of(draft.schedule, old, seen.before) if old else None
    assert now.version
    earlier = was.version if was else None
    grids, old_grids = grids_of(now), grids_of(was) if was else []
    return {
        "old": old,
        "differences": list(differences(now.book, earlier, now.version)),
        "grids": grids if grids != old_grids else [],
        "old_grids": old_grids if grids != old_grids else [],
    }


def preview_page(request: HttpRequest, draft: models.Version) -> HttpResponse:
    if not draft.is_draft:
        messages.info(request, f"{draft} is not a draft any more.")
        return redirect(page_of(draft))
    seen, old = review(draft), version_in_force(draft.schedule, draft.effective)
    warnings = [*_overlap(draft), *(_fault_words(draft, one) for one in seen.warnings), *_slips(draft, seen)]
    first_of_rider = draft.schedule.section == models.Section.RIDERS and old is None
    form = sent(request, PublishForm, warned=bool(warnings), first_of_rider=first_of_rider)
    if form.is_valid():
        given = form.cleaned_data
        try:
            publish(draft, request.user, fingerprint=given["fingerprint"], begins=given.get("begins", False))
        except Refused as refusal:
            messages.error(request, f"Nothing was published. {refusal}")
            return redirect(request.path)
        messages.success(request, f"{draft} is published. Members' comparisons are being refreshed.")
        return redirect(page_of(draft))
    return show(
        request,
        "preview",
        f"Preview of {draft.schedule.code} from {date_words(draft.effective)}",
        trail=[*trail_to(draft.schedule), ("Draft", page_of(draft))],
        draft=draft,
        faults=[_fault_words(draft, one) for one in seen.errors],
        warnings=warnings,
        consequences=list(_consequences(draft, today_at(draft.owner))),
        fingerprint=seen.fingerprint,
        form=form,
        **_changes(draft, old, seen),
        **_samples(draft, seen),
    )
