"""Every kind of moment that a book's windows can tell apart, and a rate's week as a grid of hours."""

from collections import defaultdict
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

import numpy as np

from tariffs.terms import describe
from tariffs.terms.book import Book, named
from tariffs.terms.charges import Charge, Per
from tariffs.terms.clock import LocalClock, day_number
from tariffs.terms.hours import Bools, holiday_dates, in_window, minute_of_day
from tariffs.terms.schedules import Version
from tariffs.terms.times import Weekday

_ORDINARY_DAY = date(2025, 8, 12)
_SHADES = {1: [""], 2: ["", "peak"], 3: ["low", "", "peak"], 4: ["low", "", "mid", "peak"]}


class Moments:
    """A grid of kind of day × month × weekday × time of day. The first kind of day is no holiday."""

    def __init__(self, book: Book, minutes: list[int] | None = None) -> None:
        spans = [hours for window in book.windows for hours in window.hours]
        edges = {minute_of_day(edge) % 1440 for hours in spans for edge in (hours.start, hours.end)}
        self.book = book
        self.minutes = minutes or sorted(edges | {0})
        days = [day_number(day) for day in (_ORDINARY_DAY, *self._holidays())]
        day, month, weekday, minute = np.meshgrid(days, range(1, 13), range(7), self.minutes, indexing="ij")
        self.shape = day.shape
        self._clock = LocalClock(day.ravel(), minute.ravel(), weekday.ravel(), month.ravel(), month.ravel())
        self._windows: dict[str | None, Bools] = {}
        self._seasons: dict[str | None, Bools] = {}

    def _holidays(self) -> list[date]:
        """One holiday for each set of calendars that keep the same day."""
        keepers = defaultdict(list)
        for calendar in self.book.holiday_calendars:
            for day in holiday_dates(calendar, _ORDINARY_DAY.year):
                keepers[day].append(calendar.name)
        return list({tuple(names): day for day, names in keepers.items()}.values())

    def in_window(self, name: str | None) -> Bools:
        if name not in self._windows:
            self._windows[name] = in_window(self.book, name, self._clock).reshape(self.shape)
        return self._windows[name]

    def in_season(self, name: str | None) -> Bools:
        if name not in self._seasons:
            months = named(self.book.seasons, name).months if name else range(1, 13)
            self._seasons[name] = np.broadcast_to(np.isin(range(1, 13), months)[:, None, None], self.shape)
        return self._seasons[name]

    def of_charge(self, charge: Charge) -> Bools:
        return self.in_window(window_of(self.book, charge)) & self.in_season(charge.season)

    def words(self, chosen: Bools) -> str:
        """The first run of hours among the chosen moments, with the days and months that share it."""
        kind, month, weekday, first = np.argwhere(chosen)[0]
        last = first
        while last + 1 < len(self.minutes) and chosen[kind, month, weekday, last + 1]:
            last += 1
        whole = np.asarray(chosen[kind, :, :, first : last + 1].all(axis=2))
        days = [day for day, holds in zip(Weekday, whole[month], strict=True) if holds]
        months = (np.flatnonzero(whole[:, whole[month]].all(axis=1)) + 1).tolist()
        parts = [
            describe.span_words(self.minutes[first], [*self.minutes, 1440][last + 1]),
            "on holidays" if kind else describe.days_words(days),
            f"in {describe.months_words(months)}" if len(months) < 12 else "",
        ]
        return " ".join(filter(None, parts))


def window_of(book: Book, charge: Charge) -> str | None:
    return (
        named(book.demands, charge.demand).window
        if charge.per in (Per.KW, Per.KW_DAY) and charge.demand
        else charge.window
    )


@dataclass(frozen=True)
class Band:
    """The hours in which the same prices apply."""

    name: str
    shade: str  # a class of the stylesheet: "low", "", "mid" or "peak"
    hours: str


@dataclass(frozen=True)
class WeekGrid:
    months: str
    days: list[tuple[str, list[Band]]]  # each with 24 hours
    bands: list[Band]


def week_grids(book: Book, version: Version) -> list[WeekGrid]:
    """One grid for each group of months with the same hours; none where the time of day changes nothing."""
    moments = Moments(book, [hour * 60 + 30 for hour in range(24)])
    timed = [(c, name) for c in version.charges if not c.event and (name := window_of(book, c))]
    covers = [(charge, name, moments.of_charge(charge)[0]) for charge, name in timed]
    groups: dict[tuple[tuple[str, ...], ...], list[int]] = defaultdict(list)
    for month in range(12) if timed else ():
        names = (
            tuple(dict.fromkeys(name for _, name, cover in covers if cover[month, weekday, hour]))
            for weekday, hour in np.ndindex(7, 24)
        )
        groups[tuple(names)].append(month + 1)
    return [
        _grid(book, week, months, [charge for charge, _, cover in covers if cover[months[0] - 1].any()])
        for week, months in groups.items()
    ]


def window_grids(book: Book, name: str) -> list[WeekGrid]:
    """One window's hours against all the others."""
    charge = Charge(label=name, per=Per.KWH, price=Decimal(1), window=name)
    return week_grids(book, Version(effective=_ORDINARY_DAY, charges=(charge,)))


def _grid(
    book: Book, week: tuple[tuple[str, ...], ...], months: list[int], charges: list[Charge]
) -> WeekGrid:
    def dearness(windows: tuple[str, ...]) -> tuple[Decimal, ...]:
        held = [charge for charge in charges if window_of(book, charge) in windows]
        return tuple(
            sum((c.price or Decimal(0) for c in held if c.per in units and not c.above), Decimal(0))
            for units in ((Per.KWH,), (Per.KW, Per.KW_DAY))
        )

    ranked = sorted(dict.fromkeys(week), key=dearness)
    shades = _SHADES[min(len(ranked), 4)]
    bands = {
        windows: Band(
            describe.listing(windows) or "Other hours",
            shades[rank * len(shades) // len(ranked)],
            describe.window_words(named(book.windows, windows[0]), months) if len(windows) == 1 else "",
        )
        for rank, windows in enumerate(ranked)
    }
    days = [
        (day.value.title(), [bands[windows] for windows in week[index * 24 : index * 24 + 24]])
        for index, day in enumerate(Weekday)
    ]
    return WeekGrid(describe.months_words(months), days, list(bands.values())[::-1])
