"""Rates laid on a calendar for one kind of account. Nothing here depends on the readings, so it is kept."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from fractions import Fraction
from itertools import groupby

import numpy as np

from billing.engine.account import Account, answers_of, events_of
from billing.engine.banks import Netting, plan_netting
from billing.engine.conditions import Judge
from billing.engine.exact import Exact
from billing.engine.in_force import Gate, InForce, in_force
from billing.engine.items import Item, lay_items, season_days
from billing.engine.periods import Calendar
from billing.engine.slots import Cells, Questions, Slots
from tariffs.terms.book import Book, named
from tariffs.terms.caching import cached_by_size
from tariffs.terms.charges import Demand, Per, Stage
from tariffs.terms.clock import day_from_number
from tariffs.terms.describe import date_words
from tariffs.terms.inputs import Value
from tariffs.terms.schedules import ProgramKind, Rate
from tariffs.terms.times import Event

_ORDER = list(Stage)


@dataclass(frozen=True, eq=False)
class Plan:
    rate: Rate
    items: tuple[Item, ...]  # in the order of a bill
    stages: tuple[tuple[Stage, tuple[Item, ...]], ...]
    demands: dict[str, Demand]
    units: tuple[tuple[Exact, Exact, tuple[Gate, ...]], ...]  # on billed kWh and kW; and 1, if gated off
    netting: Netting | None
    versions: tuple[tuple[str, date], ...]
    left_out: tuple[Value, ...]  # values that nobody has entered, counted as zero
    notes: tuple[str, ...]


@dataclass(frozen=True, eq=False)
class Plans:
    """Rates that are measured together."""

    book: Book
    calendar: Calendar
    account: Account
    judge: Judge
    events: tuple[Event, ...]
    questions: Questions
    cells: Cells
    seasons: dict[str, Slots]  # those that conditions ask about
    billed_demand: Demand | None
    plans: tuple[Plan, ...]

    def __iter__(self) -> Iterator[Plan]:
        return iter(self.plans)


@cached_by_size(48, lambda plans: plans.calendar.slots)
def prepare(book: Book, codes: tuple[str, ...], account: Account, calendar: Calendar) -> Plans:
    judge = Judge(book, answers_of(book, account), {enrolment.code for enrolment in account.programs})
    questions, events = Questions(book, calendar), events_of(book, account)
    plans = tuple(_plan(judge, book.rate(code), account, questions, events) for code in codes)
    seasons = {
        condition.season: questions.slots(
            questions.priced(None, season_days(book, condition.season, calendar))
        )
        for condition in book.conditions
        if condition.season
    }
    billed = _billed_demand(book, account, calendar)
    return Plans(book, calendar, account, judge, events, questions, questions.cells(), seasons, billed, plans)


def _plan(judge: Judge, rate: Rate, account: Account, questions: Questions, events: Sequence[Event]) -> Plan:
    book = judge.book
    found = in_force(judge, rate, account, questions.calendar)
    items = sorted(lay_items(found.levies, questions, events), key=lambda i: _ORDER.index(i.charge.stage))
    netting, notes = None, [*found.notes, *map(_left_out_note, found.left_out)]
    for terms in account.programs:
        program = book.program(terms.code)
        if program.assumed:
            notes.append(f"{program.name} is priced on assumed terms. {program.assumed}")
        if program.kind == ProgramKind.NET_METERING:
            netting = plan_netting(program, terms, items, questions)
            if len(netting.banks) > 1 and not program.time_of_day_banks_printed:
                notes.append(
                    "The rate book does not say how solar is netted on a time-of-day rate. "
                    "We assume a separate bank of kWh for each time of day."
                )
    notes += dict.fromkeys(
        f"No {item.charge.event} events are recorded for these dates, so “{item.charge.label}” is left out."
        for item in items
        if item.lacks_events
    )
    notes += dict.fromkeys(_stray_event_notes(items, questions))
    return Plan(
        rate=rate,
        items=tuple(items),
        stages=tuple((stage, tuple(run)) for stage, run in groupby(items, lambda item: item.charge.stage)),
        demands={d.name: d for item in items for d in _demands(book, item.charge.demand)},
        units=tuple(_units(found, questions.calendar)),
        netting=netting,
        versions=tuple(dict.fromkeys(found.versions)),
        left_out=tuple(found.left_out),
        notes=tuple(notes),
    )


def _stray_event_notes(items: Sequence[Item], questions: Questions) -> Iterator[str]:
    for item in items:
        if item.events and (window := item.charge.window):
            stray = questions.during(item.events) & ~questions.window(window)
            if len(days := questions.calendar.clock.day[stray]):
                yield (
                    f"“{item.charge.label}” applies only in {window} hours. Event hours outside them, "
                    f"as on {date_words(day_from_number(days[0]))}, are not charged: check the event’s times."
                )


def _left_out_note(value: Value) -> str:
    why = "it is set by contract" if value.from_account else "the rate book does not print it"
    return f"“{value.label}” is left out: {why}, and no figure has been entered, so it counts as zero."


def _demands(book: Book, name: str | None) -> Iterator[Demand]:
    while name:
        yield (demand := named(book.demands, name))
        name = demand.less


def _units(found: InForce, calendar: Calendar) -> Iterator[tuple[Exact, Exact, tuple[Gate, ...]]]:
    """A meter is read once a period, so the adjustment in force on its last day applies to all of it."""
    last_days = np.append(calendar.first_days[1:], calendar.days) - 1
    one = Exact(np.ones(len(last_days), np.int64))
    for factor, days, gates in found.units:
        yield Exact.of([factor if applies else Fraction(1) for applies in days[last_days]]), one, gates


def _billed_demand(book: Book, account: Account, calendar: Calendar) -> Demand | None:
    if not account.billed_rate:
        return None
    charges = book.rate(account.billed_rate).version_on(calendar.end_date).charges
    names = [
        c.demand for c in charges if c.demand and c.per in (Per.KW, Per.KW_DAY) and c.stage == Stage.BASE
    ]
    return next((d for name in names if not (d := named(book.demands, name)).coincident), None)
