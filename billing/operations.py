"""The outer layer: finds the book, the weather, the usage and today's date, and calls `compare`."""

from collections.abc import Iterable
from dataclasses import replace
from datetime import date
from typing import Any
from zoneinfo import ZoneInfo

from django.utils import timezone

from accounts.models import ServiceAccount
from accounts.models.service_account import Billed
from accounts.readers import Answers, Unreadable, choose_meter, read_usage_files
from accounts.readers.answers import NO_ANSWERS
from accounts.readers.limits import IN_A_JOB, Limits
from accounts.store import current_rate, named_rate, usage_for
from accounts.usage.grid import TooLittleData, lay_out
from accounts.usage.series import Usage
from billing.compare import BadScenario, Comparison, Scenario, compare, parse_scenario
from billing.compare.comparison import has_panels
from billing.compare.facts import usable_facts
from billing.compare.programs import conflict
from billing.compare.scenario import NET_METERING
from config.turns import take_turn
from tariffs.store import NoWeather, UnknownUtility, book_for, weather_for
from tariffs.terms.book import Book
from tariffs.weather.year import Weather

# Each carries a sentence for the person who asked.
REFUSALS = (BadScenario, Unreadable, TooLittleData)


def today_in(zone: ZoneInfo) -> date:
    return timezone.now().astimezone(zone).date()


def book_of(scenario: Scenario) -> Book:
    try:
        return book_for(scenario.utility)
    except UnknownUtility as error:
        raise BadScenario("utility", str(error)) from None


def weather_of(book: Book) -> Weather:
    try:
        return weather_for(book.slug)
    except NoWeather as error:
        raise BadScenario("changes", str(error)) from None


def compare_usage(
    usage: Usage, scenario: Scenario, *, book: Book | None = None, quick: bool = False
) -> Comparison:
    take_turn()
    terms = book or book_of(scenario)
    return compare(
        usage, terms, scenario, today=today_in(terms.zone), weather=lambda: weather_of(terms), quick=quick
    )


def usage_in_files(
    files: Iterable[tuple[bytes, str]],
    zone: ZoneInfo,
    answers: Answers = NO_ANSWERS,
    *,
    most: Limits = IN_A_JOB,
) -> Usage:
    found = read_usage_files(files, zone, answers, most=most)
    usage = lay_out(choose_meter(found, answers).readings, zone)
    return replace(usage, notes=(*found.notes, *usage.notes))


def compare_files(
    files: Iterable[tuple[bytes, str]],
    scenario: Scenario,
    answers: Answers = NO_ANSWERS,
    *,
    most: Limits = IN_A_JOB,
) -> Comparison:
    """Prices (data, name) files and stores nothing."""
    book = book_of(scenario)
    usage = usage_in_files(files, book.zone, answers, most=most)
    return compare_usage(usage, scenario, book=book)


def billed_as(billed: Billed, book: Book) -> dict[str, Any]:
    """The keys of a scenario that say how a service is billed."""
    rate = current_rate(billed, book)
    code = billed.rate_code if named_rate(billed, book) else rate and rate.code
    return {
        "utility": book.slug,
        "current_rate": code,
        # The first of the month is only a default, so readings that are whole bills may say better.
        "read_day": billed.read_day if billed.read_day != 1 else None,
        "read_dates": billed.real_read_dates,
        "facts": usable_facts(book, billed.facts),
    }


def scenario_for(account: ServiceAccount, book: Book, usage: Usage) -> Scenario:
    """The account as it is today: its rate, its facts, and the programs that it is in."""
    offered = {program.code: program for program in book.programs}
    programs = {code: terms | {"joined": True} for code, terms in account.programs.items() if code in offered}
    if has_panels(usage) and NET_METERING in offered:
        blocked = any(
            code == NET_METERING or conflict(offered[code], offered[NET_METERING]) for code in programs
        )
        programs |= {} if blocked else {NET_METERING: {"joined": True}}
    values = {value.name: account.values[value.name] for value in book.values if value.name in account.values}
    scenario = parse_scenario(billed_as(account, book) | {"programs": programs, "values": values})
    return scenario if named_rate(account, book) else _on_likeliest_rate(scenario, book, usage)


def _on_likeliest_rate(scenario: Scenario, book: Book, usage: Usage) -> Scenario:
    """A member who named no rate is on the standard one, unless their size or their panels rule it out."""
    priced = compare_usage(usage, scenario.but(current_rate=None), book=book).rates
    likeliest = max((r.rate for r in priced if r.eligible), key=lambda rate: rate.standard, default=None)
    return scenario.but(current_rate=likeliest.code) if likeliest else scenario


def compare_account(account: ServiceAccount, **fields: Any) -> Comparison:
    """The account's own usage and scenario, with any of the scenario's `fields` replaced."""
    book, usage = book_for(account.utility), usage_for(account)
    return compare_usage(usage, scenario_for(account, book, usage).but(**fields), book=book)
