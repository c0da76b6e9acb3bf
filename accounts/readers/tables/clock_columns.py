"""Respells dates and times that are written as bare numbers, in words, or over several columns."""

import re
from collections.abc import Iterator
from datetime import UTC, datetime
from itertools import pairwise

from accounts.readers.tables.column import Column
from accounts.readers.tables.headings import meaning
from accounts.readers.tables.stamps import month_number, parse_stamps
from tariffs.terms.clock import DAY_S

_SPREADSHEET_EPOCH_DAYS = 25569


def worded_clock(column: Column) -> tuple[str, Column] | None:
    """Hours written as HE14, Hour 14, 13-14 or 1p, or as times on a spreadsheet's day zero."""
    if len(set(column.sample)) < 3 or meaning(column.heading).energy:
        return None
    for pattern, spelling, part, word in (
        (r"(?:he|hour ending) ?(\d\d?)", r"\1", "counts", " ending"),
        (r"(?:h|hr|hour|interval) ?(\d{1,3})", r"\1", "counts", ""),
        (r"([012]?\d) ?- ?([012]?\d)", r"\1:00 - \2:00", "times", ""),
        (r"(\d\d?[ap])", r"\1m", "times", ""),
        (r"(?:12/3[01]/1899|1899-12-3[01]|0?1/0?[01]/1900)[ T](.+)", r"\1", "times", ""),
    ):
        whole = re.compile(f"^{pattern}$", re.IGNORECASE)
        if sum(map(bool, map(whole.match, column.sample))) > 0.8 * len(column.sample):
            cells = tuple(whole.sub(spelling, cell) for cell in column.cells)
            return part, Column(column.heading + word, cells, column.place)
    return None


def numeric_clock(column: Column) -> tuple[str, Column] | None:
    """Dates and times written as plain numbers: Unix time, a spreadsheet's days, 20240131, hour 14."""
    values = [
        float(cell.replace(",", ".")) for cell in column.sample if re.fullmatch(r"[0-9]+([.,][0-9]+)?", cell)
    ]
    if not values or (meaning(column.heading).energy and not column.says("date|time|hour|month")):
        return None
    middle = sorted(values)[len(values) // 2]
    if middle > 30_000:
        if _spell_number(f"{middle:.15g}") == f"{middle:.15g}":
            return None
        return "dates", Column(column.heading, tuple(map(_spell_number, column.cells)), column.place)
    if any(value % 1 for value in values) and max(values) <= 1 and column.says("time|start|end"):
        return "times", Column(column.heading, tuple(map(_spell_fraction, column.cells)), column.place)
    if any(value % 1 for value in values):
        return None
    if len(set(column.cells) - {""}) == 1 and column.says("interval|period"):
        return "durations", column
    return "counts" if column.says("hours?|hr|he|interval|period|time|start|end") else "", column


def _spell_number(cell: str) -> str:
    if digits := re.fullmatch(r"((?:19|20)\d\d)([01]\d)([0-3]\d)?(?:\.0|([0-2]\d)(\d\d)(\d\d)?)?", cell):
        day = "-".join(filter(None, digits.groups()[:3]))
        return f"{day} {digits[4]}:{digits[5]}:{digits[6] or '00'}" if digits[4] else day
    value = float(cell.replace(",", ".")) if re.fullmatch(r"[0-9]+([.,][0-9]+)?", cell) else 0
    if 32_000 < value < 73_000:
        wall_at = datetime.fromtimestamp(round((value - _SPREADSHEET_EPOCH_DAYS) * 1440) * 60, UTC)
        return f"{wall_at:%Y-%m-%d %H:%M}" if value % 1 else f"{wall_at:%Y-%m-%d}"
    for per_second in (1, 1000):
        if 6e8 < value / per_second < 4.1e9:
            return datetime.fromtimestamp(round(value / per_second), UTC).isoformat()
    return cell


def _spell_fraction(cell: str) -> str:
    if not re.fullmatch(r"[01]([.,][0-9]+)?", cell):
        return cell
    return "{}:{:02}".format(*divmod(round(float(cell.replace(",", ".")) * DAY_S / 60), 60))


def with_whole_dates(columns: list[Column]) -> list[Column]:
    """Joins Year, Month and Day into a date, Hour and Minute into a time, and AM or PM to its time."""

    def headed(word: str) -> Column | None:
        plain = (column for column in columns if not any(map(parse_stamps, column.sample)))
        return next((column for column in plain if column.says(rf"^(\w+ )?{word}$")), None)

    def join(heading: str, parts: list[Column], cells: Iterator[str]) -> list[Column]:
        whole = Column(heading, tuple(cells), parts[0].place)
        return [whole if c is parts[0] else c for c in columns if all(c is not part for part in parts[1:])]

    year, month, day, hour, minute = map(headed, ("year", "month", "day", "hour", "minute"))
    dated = any(stamps[0].date for c in columns for stamps in map(parse_stamps, c.sample[:3]) if stamps)
    if year and month and not dated:
        months = (str(month_number(cell.lower()) or cell) for cell in month.cells)
        numbers = zip(year.cells, months, *([day.cells] if day else []), strict=True)
        columns = join("Date", [year, month, *([day] if day else [])], map("-".join, numbers))
    if hour and minute:
        columns = join("Time", [hour, minute], map("{}:{:0>2}".format, hour.cells, minute.cells))
    for before, column in pairwise(list(columns)):
        if {cell.lower() for cell in column.sample} <= {"am", "pm"}:
            columns = join(before.heading, [before, column], map("{} {}".format, before.cells, column.cells))
    return columns
