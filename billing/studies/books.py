"""A study's two books: frozen when it starts, and read back by every worker."""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

from billing.compare import BadScenario
from billing.models.studies import Study
from tariffs.terms.book import Book, NotInBook, named
from tariffs.terms.schedules import Rate, Schedule
from tariffs.weather.packing import unpack_weather
from tariffs.weather.year import Weather

SECTIONS = ("rates", "riders", "programs")


@dataclass(frozen=True, eq=False)
class Side:
    """One set of prices."""

    book: Book
    day: date


class NewPrice(NamedTuple):
    """For one charge of the version in force."""

    section: str
    code: str  # of the rate, rider or program
    place: int  # among the version's charges
    price: str


class Terms(NamedTuple):
    before: Side
    after: Side
    packed_weather: bytes

    def weather(self) -> Weather:
        if not self.packed_weather:
            raise BadScenario("", "This needs the territory’s weather, and none has been entered.")
        return unpack_weather(self.packed_weather)


def terms_of(study: Study) -> Terms:
    after = _with_prices(study.after_terms, study.after_date, solved_prices(study))
    before = Side(thawed(study.before_terms), study.before_date)
    return Terms(before, Side(after, study.after_date), bytes(study.weather))


def solved_prices(study: Study) -> tuple[NewPrice, ...]:
    return tuple(NewPrice(*one) for one in study.solved_prices)


def laid_over(older: Iterable[NewPrice], newer: Iterable[NewPrice]) -> list[NewPrice]:
    return list({(one.section, one.code, one.place): one for one in (*older, *newer)}.values())


# The engine keeps its plans by book, so each chunk must be given the same object.
@lru_cache(maxsize=4)
def thawed(frozen: str) -> Book:
    return Book.model_validate_json(frozen)


@lru_cache(maxsize=4)
def _with_prices(frozen: str, day: date, prices: tuple[NewPrice, ...]) -> Book:
    book = thawed(frozen)
    if not prices:
        return book
    sections = {
        section: tuple(_repriced(section, schedule, day, prices) for schedule in getattr(book, section))
        for section in SECTIONS
    }
    return book.model_copy(update=sections)


def _repriced(section: str, schedule: Schedule, day: date, prices: Iterable[NewPrice]) -> Schedule:
    own = {
        one.place: Decimal(one.price) for one in prices if (one.section, one.code) == (section, schedule.code)
    }
    if not own:
        return schedule
    old = schedule.version_on(day)
    charges = tuple(
        charge.model_copy(update={"price": own[place]}) if place in own else charge
        for place, charge in enumerate(old.charges)
    )
    new = old.model_copy(update={"charges": charges})
    return schedule.model_copy(update={"versions": tuple(new if v is old else v for v in schedule.versions)})


def schedule_in(book: Book, section: str, code: str) -> Schedule | None:
    return next((schedule for schedule in getattr(book, section) if schedule.code == code), None)


def billed_rate(side: Side, code: str) -> Rate:
    """The rate whose prices a meter on this one pays: its own, or that which it was merged into."""
    rate = side.book.rate(code)
    while rate.merged_into and rate.has_ended(side.day):
        rate = side.book.rate(rate.merged_into)
    return rate


@lru_cache(maxsize=256)
def ratchet_periods(side: Side, customer_class: str, code: str) -> int:
    """How many earlier bills can count on this rate or another of the class. For most homes, none."""
    book, longest = side.book, 0
    rates = [rate for rate in book.rates if not rate.classes or customer_class in rate.classes]
    with suppress(NotInBook):
        rates.append(billed_rate(side, code))
    for schedule in (*rates, *book.programs, *(rider for rate in rates for rider in book.riders_on(rate))):
        for charge in schedule.version_on(side.day).charges if schedule.versions else ():
            name = charge.demand
            while name:
                demand = named(book.demands, name)
                longest = max(longest, demand.ratchet_periods if demand.ratchet_percent else 0)
                name = demand.less
    return longest
