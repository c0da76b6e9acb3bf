"""Which of a book's questions can change the answer for one class of member."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import date

from tariffs.terms.book import Book, named
from tariffs.terms.charges import Charge, Per, Stage
from tariffs.terms.inputs import Fact, FactKind, Value
from tariffs.terms.schedules import CustomerClass, Rate, Schedule

CLASS = "class"
TOWN = "municipality"
POWER_FACTOR = "power_factor"


@dataclass(frozen=True)
class Questions:
    """`common` ones are worth every member's time; `rare` ones apply to few."""

    common: tuple[Fact | Value, ...]
    rare: tuple[Fact | Value, ...]


def questions_for(book: Book, customer_class: CustomerClass, day: date, current: Rate | None) -> Questions:
    """The facts, and the values left to the account, that the class's prices from `day` on refer to."""
    rates = {rate.code: rate for rate in (*book.rates_for(customer_class, day), *filter(None, [current]))}
    names = {name for rate in rates.values() for name in _names_on(book, rate, customer_class, day)}
    asked: list[Fact | Value] = [fact for fact in book.facts if fact.name in names - {CLASS}]
    asked += [value for value in book.values if value.from_account and value.name in names]
    common = {TOWN} | _opening_rates(book, rates.values(), customer_class) | _pricing(current, day)
    if customer_class == CustomerClass.RESIDENTIAL:
        common |= _earning_discounts(book, rates.values(), day)
    asked.sort(key=lambda question: question.name != TOWN)
    return Questions(
        common=tuple(question for question in asked if question.name in common),
        rare=tuple(question for question in asked if question.name not in common),
    )


def _opening_rates(book: Book, rates: Iterable[Rate], customer_class: CustomerClass) -> set[str]:
    """What a member knows offhand, and what decides much: any home's rate, or several businesses'."""
    offhand = {fact.name for fact in book.facts if fact.kind != FactKind.NUMBER}
    deciding = [
        name for rate in rates if not rate.closed for name in set(_tested(book, rate.conditions)) & offhand
    ]
    least = 1 if customer_class == CustomerClass.RESIDENTIAL else 2
    return {name for name in deciding if deciding.count(name) >= least}


def _earning_discounts(book: Book, rates: Iterable[Rate], day: date) -> set[str]:
    """Answers that bring a price for energy into play, as a heat pump may."""
    charges = (charge for rate in rates if not rate.closed for charge in _charges(rate, day))
    return set(_tested(book, (c.when for c in charges if c.per == Per.KWH and c.stage == Stage.BASE)))


def _pricing(rate: Rate | None, day: date) -> set[str]:
    """Without these the member's own rate cannot be priced: a count of lamps, a contract's price."""
    base = [charge for charge in _charges(rate, day) if charge.stage == Stage.BASE] if rate else []
    always = [charge for charge in base if not charge.when]
    return {name for charge in always for name in (charge.times, charge.times_rest_of, charge.value) if name}


def _names_on(book: Book, rate: Rate, customer_class: CustomerClass, day: date) -> Iterator[str]:
    programs = [
        program
        for program in book.programs
        if program.serves(customer_class) and (not program.rates or rate.code in program.rates)
    ]
    yield from _tested(book, [rate.open_when])
    for schedule in (rate, *book.riders_on(rate), *programs):
        if schedule is not rate and schedule.has_ended(day):
            continue
        yield from _tested(book, schedule.conditions)
        for charge in _charges(schedule, day):
            if not charge.rates or rate.code in charge.rates:
                yield from _names_in(book, charge)


def _charges(schedule: Schedule, day: date) -> list[Charge]:
    if not schedule.versions:
        return []
    since = schedule.version_on(day).effective
    return [
        charge for version in schedule.versions if version.effective >= since for charge in version.charges
    ]


def _names_in(book: Book, charge: Charge) -> Iterator[str]:
    yield from filter(None, (charge.value, charge.times, charge.times_rest_of, charge.floor_fact))
    yield from _tested(book, (charge.when, charge.unless))
    demand_name = charge.demand
    while demand_name:
        demand = named(book.demands, demand_name)
        yield from filter(None, (demand.floor_fact, POWER_FACTOR if demand.power_factor else None))
        demand_name = demand.less


def _tested(book: Book, condition_names: Iterable[str | None]) -> Iterator[str]:
    for name in filter(None, condition_names):
        condition = named(book.conditions, name)
        yield from filter(None, [condition.fact])
        yield from _tested(book, condition.any_of + condition.all_of)
