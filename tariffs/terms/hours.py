"""Which slots of a local clock lie in a window."""

from datetime import date, timedelta
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from tariffs.terms.book import Book, named
from tariffs.terms.clock import LocalClock, day_from_number, day_number
from tariffs.terms.times import Holiday, HolidayCalendar, Hours, Weekday

Bools = NDArray[np.bool_]

_SATURDAY, _SUNDAY = 5, 6


@lru_cache(maxsize=64)
def _dates_in(year: int) -> dict[Holiday, date]:
    import holidays  # a quarter of a second, and most rates need none

    known = holidays.country_holidays("US", years=year, observed=False, categories=("public", "unofficial"))
    found = {day: dates[0] for day in Holiday if (dates := known.get_named(day.value, lookup="istartswith"))}
    found[Holiday.DAY_AFTER_THANKSGIVING] = found[Holiday.THANKSGIVING_DAY] + timedelta(days=1)
    return found


def holiday_dates(calendar: HolidayCalendar, year: int) -> list[date]:
    """The days kept for a year's holidays. An observed New Year's Day can fall in the year before."""
    dates = [day for holiday, day in _dates_in(year).items() if holiday in calendar.holidays]
    if not calendar.observed:
        return dates
    return [day + timedelta(days={_SATURDAY: -1, _SUNDAY: 1}.get(day.weekday(), 0)) for day in dates]


def minute_of_day(clock_time: str) -> int:
    hour, minute = clock_time.split(":")
    return int(hour) * 60 + int(minute)


def _in_hours(book: Book, hours: Hours, clock: LocalClock) -> Bools:
    start, end = minute_of_day(hours.start), minute_of_day(hours.end)
    after, before = clock.minute >= start, clock.minute < end
    inside = after & before if start < end else after | before
    if hours.days:
        inside &= np.array([day in hours.days for day in Weekday])[clock.weekday]
    if hours.months:
        inside &= np.array([month in hours.months for month in range(13)])[clock.month]
    if hours.except_holidays:
        calendar = named(book.holiday_calendars, hours.except_holidays)
        years = range(day_from_number(clock.day.min()).year, day_from_number(clock.day.max()).year + 2)
        inside &= ~np.isin(
            clock.day, [day_number(d) for year in years for d in holiday_dates(calendar, year)]
        )
    return inside


def in_window(book: Book, name: str | None, clock: LocalClock) -> Bools:
    """Whether each slot starts inside the named window. No name means all hours."""
    inside = np.ones(len(clock.day), np.bool_)
    if name is None:
        return inside
    window = named(book.windows, name)
    if window.hours:
        inside = np.logical_or.reduce([_in_hours(book, hours, clock) for hours in window.hours])
    for other in window.outside:
        inside &= ~in_window(book, other, clock)
    return inside
