"""Gives each column of a table its part, from its heading and its cells."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import UTC, datetime
from itertools import pairwise, zip_longest

from accounts.readers.sources.text import Row
from accounts.readers.tables import headings
from accounts.readers.tables.headings import is_clock_heading, meaning, says
from accounts.readers.tables.numbers import is_number
from accounts.readers.tables.sections import Section
from accounts.readers.tables.stamps import is_date, month_number, parse_stamps
from accounts.usage.series import Ints
from tariffs.terms.clock import DAY_S

_SPREADSHEET_EPOCH_DAYS = 25569
_DURATION = r"duration|length|days|interval (minutes|mins?|seconds|size)|^minutes$|^seconds$"
_NOT_A_NAME = r"read(s|ings?)?|type|multiplier|status|date|time|name|address|class|value"
_PROSE = r"notes?|comments?|tariff|plan|schedule|address|utility|company|source|make|model|customer|events?"


@dataclass
class Column:
    heading: str
    cells: Row
    place: int
    sample: list[str] = field(init=False)  # some filled cells, from all along the column

    def __post_init__(self) -> None:
        filled = list(filter(None, self.cells))
        self.sample = filled[:: len(filled) // 37 + 1]

    def at(self, rows: Ints) -> "Column":
        """Only these rows, which are in order."""
        if len(rows) == len(self.cells):
            return self
        return Column(self.heading, tuple(map(self.cells.__getitem__, rows.tolist())), self.place)

    def says(self, pattern: str) -> bool:
        return says(self.heading, pattern)

    @property
    def is_money(self) -> bool:
        return any(sign in cell for cell in self.sample[:8] for sign in "$€£")

    @property
    def name(self) -> str:
        return self.heading or f"column {self.place + 1}"


@dataclass
class Layout:
    dates: list[Column] = field(default_factory=list)  # with or without a time of day
    times: list[Column] = field(default_factory=list)
    counts: list[Column] = field(default_factory=list)  # hours or intervals, numbered through the day
    durations: list[Column] = field(default_factory=list)
    zones: list[Column] = field(default_factory=list)
    meters: list[Column] = field(default_factory=list)
    accounts: list[Column] = field(default_factory=list)
    labels: list[Column] = field(default_factory=list)  # words that may tell one series from another
    figures: list[Column] = field(default_factory=list)
    slots: list[Column] = field(default_factory=list)  # figures headed by a time of day


def layouts_of(section: Section) -> Iterator[Layout]:
    """One layout, or several where tables stand side by side."""
    turned = enumerate(zip_longest(section.header, zip_longest(*section.rows, fillvalue="")))
    columns = [
        Column(heading or "", cells, place) for place, (heading, cells) in turned if cells and any(cells)
    ]
    columns = _with_whole_dates(columns)
    slots = _slot_places(section.header)
    if slots:
        columns = _with_empty_slots(columns, section.header, slots, len(section.rows))
    parts = [("slots", column) if column.place in slots else _part_of(column) for column in columns]
    if not any(part == "dates" for part, _ in parts):
        parts = [("dates", c) if not part and c.says(headings.SIDE_DATE) else (part, c) for part, c in parts]
    layout = Layout()
    for place, (part, column) in enumerate(parts):
        if part == "dates" and layout.dates and layout.figures and _starts_a_table(column, parts[place:]):
            yield layout
            layout = Layout(meters=layout.meters, accounts=layout.accounts)
        if part:
            getattr(layout, part).append(column)
    yield layout


def _starts_a_table(column: Column, rest: list[tuple[str, Column]]) -> bool:
    """Whether a second date opens a table of its own, rather than dating the first one's figures again."""
    figures_follow = any(part == "figures" and meaning(after.heading).energy for part, after in rest[:8])
    return figures_follow and not column.says(f"{headings.END}|read|bill(ing)?|service")


def slot_of(heading: str) -> tuple[str, int] | None:
    """A wide table's heading as ("time", second of the day), ("range", its start) or ("count", number)."""
    bare = re.sub(
        r"(?i)\b(kwh?|wh|usage|hour|ending|beginning|he|interval|dst|repeat(ed)?|extra)\b|[()_]", " ", heading
    ).strip()
    if (stamps := parse_stamps(bare)) and stamps[0].second is not None and not stamps[0].date:
        return "range" if len(stamps) == 2 else "time", stamps[0].second
    numbered = re.fullmatch(
        r"(?i)(?:h|hr|he|hour|int|i|p|period|kwh?|value|v|reading)?\s*0*(\d{1,4})(?:\*|x|\.0+|e\+00)?", bare
    )
    return ("count", int(numbered[1])) if numbered else None


def _slot_places(header: Row) -> set[int]:
    places = {place for place, heading in enumerate(header) if slot_of(heading)}
    if len(places) < 12:
        return set()
    # The long autumn day may run on past the last heading, by an hour's worth of columns.
    last = max(places)
    return places if any(header[last + 1 :]) else places | set(range(last + 1, last + 1 + len(places) // 24))


def _with_empty_slots(columns: list[Column], header: Row, slots: set[int], height: int) -> list[Column]:
    """A time with no readings at all still shows where the day's columns begin and end."""
    empty = {place for place in slots if place < len(header) and header[place]} - {c.place for c in columns}
    columns = columns + [Column(header[place], ("",) * height, place) for place in empty]
    return sorted(columns, key=lambda column: column.place)


def _part_of(column: Column) -> tuple[str, Column]:
    """The field of Layout that a column belongs in, or "" if it is of no use."""
    numeric = sum(map(is_number, column.sample))
    stamps = [stamps[0] for cell in column.sample if (stamps := parse_stamps(cell))]
    if column.says("time ?zone|tz|offset") and not any(stamp.date for stamp in stamps):
        return "zones", column
    if column.says(_DURATION) and not meaning(column.heading).unit:
        return "durations" if numeric else "", column
    named = not meaning(column.heading).unit and not column.says(f"{_NOT_A_NAME}|{headings.CHANNEL}")
    named &= len({cell for cell in column.sample if re.fullmatch(r"-?\d*[.,]\d+", cell)}) < 2
    if named and column.says(headings.METER) and (not meaning(column.heading).flow or column.says("point")):
        return "meters", column
    if named and column.says(headings.ACCOUNT) and not meaning(column.heading).flow:
        return "accounts", column
    if stamps and 2 * len(stamps) >= len(column.sample):
        if column.says(headings.SIDE_DATE) and column.place:
            return "", column
        return "dates" if any(stamp.date for stamp in stamps) or is_date(column.cells[0]) else "times", column
    if numeric and is_clock_heading(column.heading) and (clock := _numeric_clock(column)):
        return clock
    if column.says(headings.CHANNEL) and not meaning(column.heading).unit and len(set(column.cells)) <= 60:
        few = len(set(column.cells)) <= max(2, len(column.cells) // 2)
        if not numeric or (few and not column.says("read(ing)?s?|value")):
            return "labels", column
    if numeric and (meaning(column.heading).energy or 2 * numeric >= len(column.sample)):
        return "figures", column
    return "" if column.says(_PROSE) else "labels", column


def _numeric_clock(column: Column) -> tuple[str, Column] | None:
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


def _with_whole_dates(columns: list[Column]) -> list[Column]:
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
