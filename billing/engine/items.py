"""A charge laid on a calendar: all that can be worked out before the usage is seen."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import timedelta
from decimal import Decimal
from fractions import Fraction

import numpy as np

from accounts.usage.series import Bools, Ints
from billing.engine.exact import Exact
from billing.engine.in_force import Gate, Levy
from billing.engine.periods import Calendar
from billing.engine.slots import Questions, Slots, slots_of
from tariffs.terms.book import Book, named
from tariffs.terms.charges import Charge, Per
from tariffs.terms.inputs import Fact, Value
from tariffs.terms.times import Event

_UNITS = {
    Per.MONTH: "month",
    Per.DAY: "day",
    Per.KW: "kW",
    Per.KW_DAY: "kW-day",
    Per.DOLLAR: "$",
    Per.GREEN_BLOCK: "block",
}
_METERED = (Per.KWH, Per.KWH_GREEN, Per.KWH_RECEIVED)


@dataclass(frozen=True, eq=False)
class Item:
    charge: Charge
    labels: tuple[str, ...]  # one for each period
    unit: str
    source: str
    price: Decimal
    ratio: Fraction  # the price again
    factor: Fraction  # on the quantity: lamps, a share, green blocks
    gates: tuple[Gate, ...]
    days: Bools
    day_count: Exact
    months: Exact | None  # its days, as a share of each full period; None where that is always 1
    covered: Exact | None  # its days, as a share of those that each period's usage covers
    on_last_day: Bools
    slots: Slots | None  # its own energy
    all_hours: Slots | None  # all energy on its days, for a cap or shared blocks
    events: tuple[Event, ...]
    garden_wh: Ints

    @property
    def lacks_events(self) -> bool:
        return bool(self.charge.event) and not self.events


def lay_items(levies: Sequence[Levy], questions: Questions, events: Sequence[Event]) -> list[Item]:
    green = [levy.enrolment for levy in levies if levy.charge.per == Per.KWH_GREEN and levy.enrolment]
    green_share = Fraction(green[0].percent) / 100 if green else Fraction(0)
    return [
        item
        for levy in levies
        for priced, its_events in _by_event_price(levy, questions.calendar, events)
        if (item := _item(priced, questions, its_events, green_share))
    ]


def season_days(book: Book, name: str | None, calendar: Calendar) -> Bools:
    if name is None:
        return np.ones(calendar.days, np.bool_)
    season = named(book.seasons, name)
    if season.by_billing_month:
        months = np.array([period.billing_month for period in calendar.periods])[calendar.period_of_day]
    else:
        months = calendar.clock.month[calendar.priced][calendar.first_slots]
    return np.isin(months, season.months)


def _by_event_price(
    levy: Levy, calendar: Calendar, events: Sequence[Event]
) -> Iterator[tuple[Levy, tuple[Event, ...]]]:
    """An event that was announced with a price of its own gets a line of its own."""
    by_price: dict[Decimal, list[Event]] = {}
    for event in events:
        span = slots_of(event, calendar)
        is_priced = span.start < calendar.priced.stop and span.stop > calendar.priced.start
        if event.kind == levy.charge.event and is_priced:
            is_credit = levy.price < 0 or levy.charge.per != Per.KWH
            own = levy.price if event.price is None else abs(event.price) * (-1 if is_credit else 1)
            by_price.setdefault(own, []).append(event)
    for price, its_events in (by_price or {levy.price: []}).items():
        yield replace(levy, price=price), tuple(its_events)


def _item(levy: Levy, questions: Questions, events: tuple[Event, ...], green: Fraction) -> Item | None:
    book, calendar, charge = questions.book, questions.calendar, levy.charge
    days = levy.days & season_days(book, charge.season, calendar)
    if not days.any():
        return None
    counts = np.add.reduceat(days.astype(np.int64), calendar.first_days)
    factor = levy.times * (1 - green if charge.replaced_by_green else 1)
    if charge.per == Per.KWH_GREEN:
        factor *= green
    elif charge.per == Per.GREEN_BLOCK and levy.enrolment:
        factor *= levy.enrolment.blocks
    mask = questions.priced(charge.window, days)
    if events:
        mask = mask & questions.during(events)[calendar.priced]
    needs_all_hours = charge.block_of_all_hours or charge.cap_per_kwh is not None
    return Item(
        charge=charge,
        labels=_labels(levy, calendar),
        unit=_unit(book, charge),
        source=levy.source,
        price=levy.price,
        ratio=Fraction(levy.price),
        factor=factor,
        gates=levy.gates,
        days=days,
        day_count=Exact(counts),
        months=_shares(counts, [period.full_days for period in calendar.periods]),
        covered=_shares(counts, [period.days for period in calendar.periods]),
        on_last_day=days[np.append(calendar.first_days[1:], calendar.days) - 1],
        slots=questions.slots(mask) if charge.per in _METERED else None,
        all_hours=questions.slots(questions.priced(None, days)) if needs_all_hours else None,
        events=events,
        garden_wh=np.array(levy.enrolment.garden_wh if levy.enrolment else (), np.int64),
    )


def _shares(counts: Ints, wholes: list[int]) -> Exact | None:
    if counts.tolist() == wholes:
        return None
    return Exact.of([Fraction(count, whole) for count, whole in zip(counts.tolist(), wholes, strict=True)])


def _unit(book: Book, charge: Charge) -> str:
    inputs: tuple[Fact | Value, ...] = book.facts + book.values
    counted = next((known.unit for known in inputs if known.name == charge.times), "")
    if counted not in ("", "fraction") and " " not in counted and charge.per in (Per.MONTH, Per.DAY):
        return counted if charge.per == Per.MONTH else f"{counted}-day"
    return _UNITS.get(charge.per, "kWh")


def _labels(levy: Levy, calendar: Calendar) -> tuple[str, ...]:
    """Where the price changes within a period, each of its lines says which days it is for."""
    labels = []
    for period, first in zip(calendar.periods, calendar.first_days.tolist(), strict=True):
        own = np.flatnonzero(levy.days[first : first + period.days]).tolist()
        label = levy.charge.label
        if 0 < len(own) < period.days:
            start, last = (period.start_date + timedelta(days=day) for day in (own[0], own[-1]))
            label += f" ({start:%b} {start.day} to {last:%b} {last.day})"
        labels.append(label)
    return tuple(labels)
