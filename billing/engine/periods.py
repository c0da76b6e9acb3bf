"""Billing periods, laid on a usage grid."""

from calendar import monthrange
from dataclasses import dataclass
from datetime import date, timedelta
from functools import cached_property
from itertools import pairwise
from zoneinfo import ZoneInfo

import numpy as np

from accounts.usage.series import Ints
from tariffs.terms.caching import cached_by_size
from tariffs.terms.clock import HOUR_S, LocalClock, day_number, local_clock, local_date, midnight_s

YEAR_OF_PERIODS = 12
LONGEST_RATCHET = 36
# Twelve real read dates can fall a few days short of 365.
SHORTEST_YEAR_DAYS = 355
# A file written in another American zone starts or ends this far from midnight; its month is still whole.
_SLACK_S = 3 * HOUR_S


@dataclass(frozen=True)
class Period:
    """The days that the usage covers, of a bill that runs from one read date to the next."""

    start_date: date
    end_date: date
    full_days: int
    billing_month: int
    partial: bool
    is_read: bool  # the usage reaches its closing read date

    @property
    def days(self) -> int:
        return (self.end_date - self.start_date).days


@dataclass(frozen=True, eq=False)
class Calendar:
    """The periods to price, and those before them, which only ratchets look at."""

    start_s: int
    step_s: int
    slots: int
    zone: ZoneInfo
    earlier: tuple[Period, ...]
    periods: tuple[Period, ...]

    @property
    def start_date(self) -> date:
        return self.periods[0].start_date

    @property
    def end_date(self) -> date:
        return self.periods[-1].end_date

    @property
    def days(self) -> int:
        return (self.end_date - self.start_date).days

    @property
    def is_year(self) -> bool:
        return self.days >= SHORTEST_YEAR_DAYS

    @property
    def clock(self) -> LocalClock:
        return local_clock(self.start_s, self.step_s, self.slots, self.zone)

    def slot_from(self, instant_s: int) -> int:
        """The first slot that starts at or after an instant."""
        return min(max(-((self.start_s - instant_s) // self.step_s), 0), self.slots)

    @cached_property
    def all_edges(self) -> Ints:
        """The first slot of each period, earlier ones included, and the end of the last."""
        dates = [period.start_date for period in self.earlier + self.periods] + [self.end_date]
        return np.array([self.slot_from(midnight_s(day, self.zone)) for day in dates])

    @cached_property
    def edges(self) -> Ints:
        return self.all_edges[len(self.earlier) :]

    @cached_property
    def priced(self) -> slice:
        return slice(int(self.edges[0]), int(self.edges[-1]))

    @cached_property
    def day_numbers(self) -> Ints:
        return np.arange(day_number(self.start_date), day_number(self.end_date))

    @cached_property
    def period_of_day(self) -> Ints:
        return np.repeat(np.arange(len(self.periods)), [period.days for period in self.periods])

    @cached_property
    def first_days(self) -> Ints:
        """Each period's first day, counted from the first that is priced."""
        return np.searchsorted(self.period_of_day, np.arange(len(self.periods)))

    @cached_property
    def day_of_slot(self) -> Ints:
        """For each priced slot."""
        return self.clock.day[self.priced] - day_number(self.start_date)

    @cached_property
    def first_slots(self) -> Ints:
        """Each day's first slot, counted from the first that is priced."""
        return np.searchsorted(self.day_of_slot, np.arange(self.days))


@cached_by_size(64, lambda calendar: calendar.slots)
def calendar_for(
    start_s: int,
    step_s: int,
    slots: int,
    zone: ZoneInfo,
    read_day: int = 1,
    read_dates: tuple[date, ...] = (),
) -> Calendar:
    """The latest twelve whole periods, or all there is. Real `read_dates` take the place of `read_day`."""
    end_s = start_s + step_s * slots
    first, end = local_date(start_s, zone), local_date(end_s - step_s, zone) + timedelta(days=1)
    periods = []
    for opens, closes in pairwise(_read_dates(first, end, read_day, read_dates)):
        if opens < end and closes > first:
            is_read = end_s >= midnight_s(closes, zone) - _SLACK_S
            is_whole = is_read and start_s <= midnight_s(opens, zone) + _SLACK_S
            month = (closes - timedelta(days=1)).month
            covered = max(opens, first), min(closes, end)
            periods.append(Period(*covered, (closes - opens).days, month, not is_whole, is_read))
    whole = [index for index, period in enumerate(periods) if not period.partial]
    if len(whole) < YEAR_OF_PERIODS:
        return Calendar(start_s, step_s, slots, zone, (), tuple(periods))
    start = whole[-YEAR_OF_PERIODS]
    earlier, priced = periods[:start][-LONGEST_RATCHET:], periods[start : whole[-1] + 1]
    return Calendar(start_s, step_s, slots, zone, tuple(earlier), tuple(priced))


def _read_dates(first: date, end: date, read_day: int, known: tuple[date, ...]) -> list[date]:
    """Dates that enclose the usage. Before and after the known ones, reads are monthly."""
    dates = sorted(set(known)) or [_in_month(first, 0, read_day)]
    day_before, day_after = (dates[0].day, dates[-1].day) if known else (read_day, read_day)
    while dates[0] > first:
        dates.insert(0, _in_month(dates[0], -1, day_before))
    while dates[-1] < end:
        dates.append(_in_month(dates[-1], 1, day_after))
    return dates


def _in_month(near: date, months_on: int, day: int) -> date:
    year, month = divmod(near.year * 12 + near.month - 1 + months_on, 12)
    return date(year, month + 1, min(day, monthrange(year, month + 1)[1]))
