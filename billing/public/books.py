"""A page for each utility, and for each of its rates, programs and riders. Only what is published shows."""

from collections.abc import Iterable
from datetime import date
from typing import Any, TypeVar

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_safe

from billing.compare.scenario import NET_METERING
from billing.explore.subject import MAIN
from billing.operations import today_in
from billing.public.estimate import CLASSES
from billing.public.lookup import HOUSEHOLD, address, join_address, utility_on_site
from billing.public.prices import histories, old_since, prices_of, rider_prices, shown_version
from billing.public.program_terms import program_terms
from tariffs.models import Utility
from tariffs.store import book_for
from tariffs.terms.book import Book, NotInBook, named
from tariffs.terms.charges import Per
from tariffs.terms.describe import calendar_words, eligibility_words
from tariffs.terms.schedules import CustomerClass, Program, Rate, Rider, Schedule
from tariffs.terms.week import week_grids, window_of

S = TypeVar("S", bound=Schedule)

HEADINGS = {
    CustomerClass.RESIDENTIAL: "Homes",
    CustomerClass.COMMERCIAL: "Businesses",
    CustomerClass.IRRIGATION: "Irrigation",
    CustomerClass.LIGHTING: "Outdoor lighting",
    CustomerClass.UNMETERED: "Unmetered service",
    CustomerClass.EV_CHARGING: "Public EV charging",
    CustomerClass.MILITARY: "Military sites",
}
_PAGES = {Rate: "public:rate", Program: "public:program", Rider: "public:rider"}


def address_of(book: Book, schedule: Schedule) -> str:
    return address(_PAGES[type(schedule)], book.slug, schedule.code)


@require_safe
def utilities(request: HttpRequest) -> HttpResponse:
    found = list(Utility.objects.on_site())
    if len(found) == 1:
        return redirect("public:utility", found[0].slug)
    return render(
        request, "public/utilities.html" if found else "public/no_utility.html", {"utilities": found}
    )


@require_safe
def utility(request: HttpRequest, slug: str) -> HttpResponse:
    book, today, context = _open(slug)
    about = {schedule.code: (schedule.name, address_of(book, schedule)) for schedule in book.schedules}
    context |= {
        "classes": [
            (kind, heading, rates)
            for kind, heading in HEADINGS.items()
            if (rates := book.rates_for(kind, today))
        ],
        "programs": _running(book.programs, today),
        "riders": _running(book.riders, today),
        "ended": [(one, address_of(book, one)) for one in book.schedules if one.has_ended(today)],
        "doubts": [(doubt, about.get(doubt.about or "")) for doubt in book.doubts],
    }
    return render(request, "public/utility.html", context)


@require_safe
def rate(request: HttpRequest, slug: str, code: str) -> HttpResponse:
    book, today, context = _open(slug)
    try:
        found = book.rate(code)
    except NotInBook:
        raise Http404 from None
    if found.code != code:
        return redirect(address_of(book, found))
    riders = [(r, rider_prices(book, r, found, today)) for r in _running(book.riders_on(found), today)]
    kinds = [kind for kind, served in CLASSES.items() if found.serves(served) and not found.has_ended(today)]
    context |= _described(book, found, today) | {
        "noun": "rate",
        "common_riders": [(rider, prices) for rider, prices in riders if prices and not rider.conditions],
        "special_riders": [rider for rider, _ in riders if rider.conditions],
        "programs": [
            program
            for program in _running(book.programs, today)
            if (not program.rates or code in program.rates)
            and any(map(program.serves, found.classes or HEADINGS))
        ],
        "estimate_address": kinds and address("public:home", utility=slug, kind=kinds[0]),
    }
    return render(request, "public/rate.html", context)


@require_safe
def program(request: HttpRequest, slug: str, code: str) -> HttpResponse:
    book, today, context = _open(slug)
    found = _with_code(book.programs, code)
    context |= _described(book, found, today) | {
        "noun": "program",
        "terms": program_terms(found),
        "join_address": join_address(request, slug),
    }
    what_if = "solar" if code == NET_METERING else code
    if what_if in MAIN and not (found.closed or found.has_ended(today)):
        context["what_if_address"] = address("public:what_if", what_if, **{HOUSEHOLD: f"utility={slug}"})
    return render(request, "public/program.html", context)


@require_safe
def rider(request: HttpRequest, slug: str, code: str) -> HttpResponse:
    book, today, context = _open(slug)
    context |= _described(book, _with_code(book.riders, code), today) | {"noun": "rider"}
    return render(request, "public/schedule.html", context)


def _open(slug: str) -> tuple[Book, date, dict[str, Any]]:
    book = book_for(found := utility_on_site(slug))
    today = today_in(book.zone)
    return book, today, {"utility": found, "book": book, "today": today, "old_since": old_since(book, today)}


def _with_code(schedules: Iterable[S], code: str) -> S:
    for schedule in schedules:
        if schedule.code == code:
            return schedule
    raise Http404


def _running(schedules: Iterable[S], today: date) -> list[S]:
    return [schedule for schedule in schedules if not schedule.has_ended(today)]


def _described(book: Book, schedule: Schedule, today: date) -> dict[str, Any]:
    version = shown_version(schedule, today)
    charges = version.charges if version else ()
    windows = [named(book.windows, name) for charge in charges if (name := window_of(book, charge))]
    holidays = {hours.except_holidays for window in windows for hours in window.hours}
    return {
        "schedule": schedule,
        "has_ended": schedule.has_ended(today),
        "version": version,
        "prices": prices_of(book, charges, today),
        "has_demand": any(charge.per in (Per.KW, Per.KW_DAY) for charge in charges),
        "grids": week_grids(book, version) if version else [],
        "holidays": [calendar_words(one) for one in book.holiday_calendars if one.name in holidays],
        "histories": histories(book, schedule, today),
        "next_change": next((v.effective for v in schedule.versions[1:] if v.effective > today), None),
        "eligibility": eligibility_words(book, schedule),
        "doubts": [doubt for doubt in book.doubts if doubt.about == schedule.code],
    }
