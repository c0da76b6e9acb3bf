"""A rate, rider or program on one page, in an analyst's words."""

from dataclasses import dataclass
from datetime import date
from typing import Any

from django.db.models import Q
from django.http import Http404, HttpRequest, HttpResponse

from tariffs import models
from tariffs.admin import words
from tariffs.admin.pages import address, page_of, show, today_at, trail_to
from tariffs.admin.program_terms import TERMS
from tariffs.models.choices import stages
from tariffs.store import book_for
from tariffs.store.history import subject_key
from tariffs.store.read import read_rows
from tariffs.store.tables import SECTIONS
from tariffs.store.versions import version_in_force
from tariffs.terms import describe
from tariffs.terms.book import Book, named
from tariffs.terms.charges import Charge, Stage
from tariffs.terms.faults import NOUNS
from tariffs.terms.inputs import DatedAmount, Value
from tariffs.terms.references import references
from tariffs.terms.schedules import Version
from tariffs.terms.week import WeekGrid, week_grids, window_of


@dataclass(frozen=True)
class Sheet:
    """A schedule's terms, with one of its versions laid in whatever that version's status."""

    book: Book
    schedule: Any
    version: Version | None


def sheet_of(schedule: models.Schedule, version: models.Version | None, book: Book | None = None) -> Sheet:
    """Give `book` if one with the version in it is at hand."""
    if book is None and schedule.shown and (version is None or version.members_see_it):
        book = book_for(schedule.utility)
    if book is None or all(term.code != schedule.code for term in getattr(book, schedule.section)):
        book = read_rows(schedule.utility, [version.pk] if version else [], hidden_too=True)
    term = next(term for term in getattr(book, schedule.section) if term.code == schedule.code)
    return Sheet(book, term, term.version_on(version.effective) if version else None)


def applies_words(book: Book, charge: Charge) -> str:
    return describe.sentence(", ".join(parts)) if (parts := describe.narrowing_words(book, charge)) else ""


def _amount_on(value: Value, day: date) -> DatedAmount | None:
    return next((a for a in reversed(value.amounts) if a.effective <= day), next(iter(value.amounts), None))


def price_on(book: Book, charge: Charge, day: date) -> str:
    """A charge that takes a dated value shows that day's amount."""
    if charge.value is None:
        return describe.price_words(book, charge)
    value = named(book.values, charge.value)
    if dated := _amount_on(value, day):
        priced = charge.model_copy(
            update={"price": -dated.amount if charge.credit else dated.amount, "credit": False}
        )
        return f"{describe.price_words(book, priced)} (a dated value)"
    return "Set by each contract" if value.from_account else "A dated value, not yet entered"


def _charge_groups(book: Book, version: Version, day: date) -> list[tuple[str, list[tuple[str, str, str]]]]:
    """By part of the bill: each charge's label, price, and what it applies to."""
    return [
        (title, [(c.label, price_on(book, c, day), applies_words(book, c)) for c in charges])
        for stage, title in stages()
        if (charges := [charge for charge in version.charges if charge.stage == Stage(stage)])
    ]


def grids_of(sheet: Sheet) -> list[WeekGrid]:
    """None where the hours differ from rate to rate, since one grid would mix them."""
    if sheet.version is None or any(c.rates and window_of(sheet.book, c) for c in sheet.version.charges):
        return []
    return week_grids(sheet.book, sheet.version)


def standing(version: models.Version, in_force: models.Version | None, today: date) -> tuple[str, str]:
    """A badge's words and tone."""
    if not version.members_see_it:
        return version.get_status_display(), "warning" if version.is_draft else "error"
    if version.effective > today:
        return "To come", ""
    ended = version.schedule.ends and version.schedule.ends <= today
    return ("In force", "success") if version == in_force and not ended else ("Past", "")


def value_words(value: Value, today: date) -> str:
    if not (dated := _amount_on(value, today)):
        return "set by each account's contract" if value.from_account else "no amount is entered"
    amount = describe.dollars(dated.amount) if value.unit.startswith("$") else f"{dated.amount:f}"
    unit = "" if value.unit == "fraction" else value.unit.removeprefix("$").strip()
    return f"{f'{amount} {unit}'.strip()} from {describe.date_words(dated.effective)}"


def _meaning(book: Book, section: str, term: Any, today: date) -> str:
    match section:
        case "windows":
            return describe.window_words(term)
        case "seasons":
            return describe.season_words(term)
        case "holiday_calendars":
            return describe.calendar_words(term)
        case "demands":
            return describe.demand_words(book, term)
    return value_words(term, today)


def _definitions(sheet: Sheet, utility: models.Utility) -> list[tuple[str, str, str, str]]:
    """What the charges go by, and what that goes by in turn: its noun, name, meaning and address."""
    found: dict[tuple[str, str], Any] = {}
    waiting: list[Any] = [sheet.version] if sheet.version else []
    while waiting:
        for reference in references(waiting.pop(0)):
            name = reference.sections[0], reference.key
            if (
                name[0] in ("windows", "seasons", "holiday_calendars", "demands", "values")
                and name not in found
            ):
                found[name] = named(getattr(sheet.book, name[0]), reference.key)
                waiting.append(found[name])
    return [
        (
            NOUNS[section],
            getattr(term, "label", key),
            describe.sentence(_meaning(sheet.book, section, term, today_at(utility))),
            page_of(SECTIONS[section].model.objects.get(Q(utility=utility, name=key))),
        )
        for (section, key), term in sorted(found.items(), key=lambda item: item[0][0], reverse=True)
    ]


def _additions(sheet: Sheet, rate: models.Schedule, today: date) -> list[tuple[str, list[tuple[Any, str]]]]:
    """The riders and programs that can add to this rate's bills."""
    groups = []
    for section in ("riders", "programs") if rate.section == models.Section.RATES else ():
        codes = [
            term.code
            for term in getattr(sheet.book, section)
            if (not term.rates or rate.code in term.rates) and not term.has_ended(today)
            if not (classes := getattr(term, "classes", ())) or any(map(sheet.schedule.serves, classes))
        ]
        rows = rate.utility.schedules.filter(section=section, code__in=codes, shown=True).order_by("pk")
        groups.append((section, [(row.name, page_of(row)) for row in rows]))
    return groups


def _chosen(request: HttpRequest, versions: list[models.Version], in_force: Any) -> models.Version | None:
    if "version" not in request.GET:
        return in_force or next(reversed(versions), None)
    for version in versions:
        if str(version.pk) == request.GET["version"]:
            return version
    raise Http404


def schedule_page(request: HttpRequest, schedule: models.Schedule) -> HttpResponse:
    today, noun = today_at(schedule.utility), schedule.get_section_display()
    versions, in_force = list(schedule.versions.all()), version_in_force(schedule, today)
    version = _chosen(request, versions, in_force)
    sheet = sheet_of(schedule, version)
    day = version.effective if version and version != in_force else today
    return show(
        request,
        "schedule",
        str(schedule),
        trail=trail_to(schedule)[:1],
        schedule=schedule,
        noun=noun,
        has_ended=sheet.schedule.has_ended(today),
        urls={page: address(noun, page, schedule.pk) for page in ("change", "history", "copy", "draft")},
        version=version,
        versions=[(row, *standing(row, in_force, today)) for row in versions],
        groups=_charge_groups(sheet.book, sheet.version, day) if sheet.version else [],
        grids=grids_of(sheet),
        definitions=_definitions(sheet, schedule.utility),
        eligibility=describe.eligibility_words(sheet.book, sheet.schedule),
        terms=words.entered(schedule, list(TERMS.get(schedule.kind, ()))),
        additions=_additions(sheet, schedule, today),
        doubts=schedule.doubts.order_by("pk"),
        changes=schedule.utility.changes.filter(subject_key=subject_key(schedule))[:5],
    )
