"""Reads a table's date and time columns into when each row starts and ends, as written."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from zoneinfo import ZoneInfo

import numpy as np

from accounts.readers.errors import Unreadable, quoted
from accounts.readers.tables.column import Column
from accounts.readers.tables.context import Context
from accounts.readers.tables.dates import as_date, date_order
from accounts.readers.tables.headings import END, START, SUMS, says
from accounts.readers.tables.layout import Layout
from accounts.readers.tables.numbers import parse_numbers
from accounts.readers.tables.stamp_columns import NONE, Written, parse_column
from accounts.readers.tables.stamps import parse_stamps, zone_offset_s
from accounts.readers.tables.zones import offset_named, zone_named
from accounts.usage.arrays import distinct
from accounts.usage.series import Bools, Ints
from tariffs.terms.clock import DAY_S, HOUR_S, day_number

Complain = Callable[[int, str], None]  # takes a row's index and what is wrong with it


@dataclass(frozen=True)
class Moments:
    """A day, a second of that day and an offset from UTC for each row; NONE where a row gives none."""

    day: Ints
    second: Ints
    offset_s: Ints

    def __getitem__(self, rows: Ints | Bools) -> "Moments":
        return Moments(self.day[rows], self.second[rows], self.offset_s[rows])

    @property
    def wall_s(self) -> Ints:
        return self.day * DAY_S + np.maximum(self.second, 0)


@dataclass(frozen=True)
class Times:
    at: Moments
    until: Moments | None = None
    duration: tuple[str, Ints] | None = None  # the column's heading and its figures
    marks: str | None = None  # "start" or "end", where the file says which `at` is
    guessed: bool = False  # `marks` comes from the times themselves
    billed: bool = False  # `at` is headed as a read date or a bill date
    whole_months: bool = False
    counted: bool = False  # times were numbered through the day
    zone: ZoneInfo | None = None

    def __getitem__(self, rows: Ints | Bools) -> "Times":
        duration = self.duration and (self.duration[0], self.duration[1][rows])
        return replace(
            self, at=self.at[rows], until=self.until[rows] if self.until else None, duration=duration
        )


def read_times(
    layout: Layout, context: Context, zone: ZoneInfo, order: str | None, complain: Complain
) -> Times:
    """Rows that have no time, such as totals, get a day of NONE."""
    first_day, last_day = _start_and_end(layout.dates)
    first_time, last_time = _start_and_end(layout.times)
    day_column = first_day or last_day
    assert day_column
    time_column = first_time or (None if _has_times(day_column) else last_time)
    used = [column for column in (day_column, last_day, time_column, last_time) if column]
    stamps = {column.place: _parse(column, complain) for column in {c.place: c for c in used}.values()}
    written = {day for sides in stamps.values() for side in sides for day in side.dates if day}
    timed = bool(layout.times or layout.counts or layout.slots) or _has_times(day_column)
    daily = bool(layout.slots) or (timed and len(day_column.cells) > 2 * len(written))
    monthly = not daily and day_column.says("month(ly)?|bill(ing)?|statement")
    order = order or date_order(written, daily or day_column.says("^day$|daily"), monthly)
    days = {day: day_number(real) if (real := as_date(day, order)) else NONE for day in written}

    def moments(column: Column, side: int = 0) -> Moments:
        own = stamps[column.place][side]
        day = np.array([days[day] if day else NONE for day in own.dates])[own.date_place]
        for row in np.flatnonzero((day == NONE) & _dated(own)).tolist():
            complain(row, f"{quoted(column.cells[row])} is not a real date")
        return Moments(day, own.second, own.offset_s)

    def ranged(column: Column) -> bool:
        return any(len(parse_stamps(cell)) == 2 for cell in column.sample)

    at, until, marking = moments(day_column), None, time_column or day_column
    if time_column:
        at = _at_time(_filled_down(at, day_column), moments(time_column))
    elif np.mean((at.day == NONE) & (at.second != NONE)) > 0.5:
        at = _under_date_lines(at)
    if ranged(marking):
        until = moments(marking, -1)
    elif last_time and last_time is not time_column:
        until = moments(last_time)
        until = replace(until, day=moments(last_day).day) if last_day and first_day else until
    elif first_day and last_day and (_has_times(last_day) or not timed):
        until = moments(last_day)
    elif _offsets_are_ends(at):
        nothing = np.full(len(at.day), NONE)
        at, until = replace(at, offset_s=nothing), Moments(nothing, np.abs(at.offset_s), nothing)

    at = _first_minutes(at, until) if until else _closing_midnights(_last_minutes(at))
    marks = "start" if until or marking.says(START) else "end" if marking.says(END) or context.ends else None
    times = Times(
        at=_with_offsets(at, layout, marking.heading),
        until=until,
        duration=_duration(layout),
        marks=marks,
        billed=marking.says("read(ing)?|bill(ing)?|statement|invoice") and not marking.says("month|period"),
        whole_months=bool(written) and all(day.orders == ("ymd",) and not day.parts[2] for day in written),
        zone=zone_named([marking.heading, *(c.sample[0] for c in layout.zones), context.zone], zone),
    )
    if layout.counts and not time_column and not layout.slots and not np.any(at.second > 0):
        return _numbered(times, day_column, layout.counts, complain)
    return times


def _offsets_are_ends(at: Moments) -> bool:
    """In "2024-01-31 13:00-14:00", what looks like an offset from UTC keeps pace with the time."""
    if np.any(at.offset_s > 0) or len(distinct(at.offset_s[at.offset_s != NONE])) < 2:
        return False
    return bool(np.mean((-at.offset_s - at.second - 1) % DAY_S < HOUR_S) > 0.8)


def _start_and_end(columns: list[Column]) -> tuple[Column | None, Column | None]:
    ends = [column for column in columns if column.says(END) and not column.says(START)]
    others = [column for column in columns if all(column is not end for end in ends)]

    def merit(column: Column) -> tuple[bool, ...]:
        stated = any(len(stamps) == 2 for stamps in map(parse_stamps, column.sample)) or column.says(START)
        return _has_times(column), stated, *map(column.says, ("utc|gmt", "usage|interval", "read|local"))

    start, end = max(others, key=merit, default=None), max(ends, key=merit, default=None)
    if start and end and not merit(start)[1]:
        # Beside an end, a bill date or a bare day is not the start of anything.
        billed = start.says("bill|statement|invoice|month")
        if _has_times(end) > _has_times(start) or (billed and _has_times(end) == _has_times(start)):
            return None, end
    if len(others) == 2 and not end and not any(column.heading for column in others):
        return others[0], others[1]
    return start, end


def _has_times(column: Column) -> bool:
    cells = (*column.sample, *column.cells[:3])
    return any(stamps[0].second for stamps in map(parse_stamps, cells) if stamps)


def _parse(column: Column, complain: Complain) -> tuple[Written, Written]:
    first, last = parse_column(column.cells)
    for row in np.flatnonzero(~_dated(first) & (first.second == NONE)).tolist():
        if column.cells[row] and not says(column.cells[row], SUMS):
            complain(row, f"{quoted(column.cells[row])} is not a date or time that we can read")
    return first, last


def _dated(written: Written) -> Bools:
    dated: Bools = np.array([day is not None for day in written.dates])[written.date_place]
    return dated


def _filled_down(days: Moments, column: Column) -> Moments:
    """A date written once stands for the rows under it."""
    filled = np.fromiter(map(bool, column.cells), np.bool_, len(column.cells))
    return days[np.maximum.accumulate(np.where(filled, np.arange(len(filled)), 0))]


def _under_date_lines(at: Moments) -> Moments:
    """A date on a line of its own stands for the times under it."""
    latest = np.maximum.accumulate(np.where(at.day == NONE, 0, np.arange(len(at.day))))
    return _at_time(at[latest], at)


def _first_minutes(at: Moments, until: Moments) -> Moments:
    """A reading from 00:01 to 01:00 began on the hour."""
    timed = (at.second != NONE) & (until.second != NONE)
    if timed.any() and np.all(at.second[timed] % 300 == 60) and not np.any(until.second[timed] % 300):
        return replace(at, second=np.where(timed, at.second - 60, at.second))
    return at


def _last_minutes(at: Moments) -> Moments:
    """Among round times and no midnight, 23:59 stands for 24:00."""
    last = (at.second >= DAY_S - 60) & (at.second < DAY_S)
    others = at.second[~last & (at.second != NONE)]
    if not last.any() or not len(others) or np.any(others % 300) or not others.all():
        return at
    return replace(at, second=np.where(last, DAY_S, at.second))


def _closing_midnights(at: Moments) -> Moments:
    """A 00:00 that comes after its own date's evening is the end of that day."""
    changes = np.diff(at.wall_s, prepend=0) != 0
    day, second = at.day[changes], at.second[changes]
    evening_before = (day[:-1] == day[1:]) & (second[:-1] >= DAY_S - HOUR_S) & (second[1:] == 0)
    evening_after = (day[:-1] == day[1:]) & (second[1:] >= DAY_S - HOUR_S) & (second[:-1] == 0)
    if max(evening_before.sum(), evening_after.sum()) <= 0.8 * np.count_nonzero(second == 0):
        return at
    steps = np.sign(np.diff(second))[(day[:-1] == day[1:]) & (second[:-1] != 0) & (second[1:] != 0)]
    if abs(steps.sum()) < len(steps) / 2:
        return at  # sorted as text, 12:00 AM follows 11:00 PM
    return replace(at, second=np.where(at.second == 0, DAY_S, at.second))


def _at_time(days: Moments, times: Moments) -> Moments:
    return Moments(np.where(times.second == NONE, NONE, days.day), times.second, times.offset_s)


def _with_offsets(at: Moments, layout: Layout, heading: str) -> Moments:
    for column in layout.zones:
        offsets_s = {cell: zone_offset_s(cell.lower()) for cell in set(column.cells)}
        stated_s = np.array([NONE if offsets_s[cell] is None else offsets_s[cell] for cell in column.cells])
        at = replace(at, offset_s=np.where(at.offset_s == NONE, stated_s, at.offset_s))
    if (offset_s := offset_named(heading)) is not None:
        at = replace(at, offset_s=np.where(at.offset_s == NONE, offset_s, at.offset_s))
    return at


def _duration(layout: Layout) -> tuple[str, Ints] | None:
    if not layout.durations:
        return None
    figures = parse_numbers(layout.durations[0].cells, ".")
    usable = (figures > 0) & (figures < 10**8) & (np.rint(figures) == figures)
    return layout.durations[0].heading, np.where(usable, figures, 0).astype(np.int64)


def _numbered(times: Times, days: Column, counts: list[Column], complain: Complain) -> Times:
    quarters = next((column for column in counts if _parts_of_an_hour(column)), None)
    hours = [
        column for column in counts if quarters and column is not quarters and column.says("hours?|hr|he")
    ]
    column = next((column for column in hours or counts if not column.says(END)), (hours or counts)[0])
    figures = parse_numbers([cell.rstrip("XxDd") for cell in column.cells], ".")  # 02X is the repeated hour
    known = (figures >= 0) & (figures <= 2500)
    at = _filled_down(times.at, days)
    if not known.any() or 2 * len(distinct(at.day)) > len(at.day) > 2:
        return times  # one row a day: the numbers are not times
    for row in np.flatnonzero(~known).tolist():
        if column.cells[row] and not says(column.cells[row], SUMS):
            complain(row, f"{quoted(column.cells[row])} is not an hour or interval number")
    second, marks = seconds_of(np.where(known, figures, figures[known][0]).astype(np.int64), column.heading)
    if quarters and hours:
        part = parse_numbers(quarters.cells, ".")
        known &= (part >= 1) & (part <= 12)
        second = second + np.where(known, part - 1, 0).astype(np.int64) * HOUR_S // _parts_of_an_hour(
            quarters
        )
    at = Moments(np.where(known, at.day, NONE), second, at.offset_s)
    return replace(times, at=at, marks=marks or times.marks, counted=True)


def _parts_of_an_hour(column: Column) -> int:
    """4 for intervals numbered from 1 to 4 within each hour, and so on; otherwise 0."""
    numbers = {cell.lstrip("0") for cell in set(column.cells) if cell.isdecimal()}
    whole = numbers == set(map(str, range(1, len(numbers) + 1)))
    return len(numbers) if whole and len(numbers) in (2, 4, 6, 12) and column.says("interval|period") else 0


def seconds_of(numbers: Ints, heading: str) -> tuple[Ints, str | None]:
    """Hours 0-23 or 1-24, intervals 1-96, or 1345 for 13:45; and whether they mark starts or ends."""
    least, most = int(numbers.min()), int(numbers.max())
    if most > 300 and np.all(numbers % 100 < 60):
        return numbers // 100 * HOUR_S + numbers % 100 * 60, "end" if says(heading, END) else None
    for per_hour in (1, 2, 4, 6, 12):
        if most <= 25 * per_hour:
            ends = says(heading, END) or (least > 0 and (most >= 24 * per_hour or not says(heading, START)))
            return (numbers - ends) * (HOUR_S // per_hour), "start"
    raise Unreadable(f"We could not read the column {quoted(heading)} as times of day; write them as 13:45.")
