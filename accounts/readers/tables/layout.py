"""Gives each column of a table its part, from its heading and its cells."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import zip_longest

from accounts.readers.sources.text import Row
from accounts.readers.tables import headings
from accounts.readers.tables.clock_columns import numeric_clock, with_whole_dates, worded_clock
from accounts.readers.tables.column import Column
from accounts.readers.tables.headings import is_clock_heading, meaning
from accounts.readers.tables.numbers import is_number
from accounts.readers.tables.sections import Section
from accounts.readers.tables.stamps import is_date, parse_stamps
from accounts.readers.tables.unit_columns import with_own_units

_MOST_TURNS = 4
_DURATION = r"duration|length|days|interval (minutes|mins?|seconds|size)|^minutes$|^seconds$"
_SLOT_WORDS = re.compile(
    r"(?i)\b(kwh?|wh|usage|energy|consumption|qty|quantity|hour|hr|end(ing)?|begin(ning)?|start(ing)?|he"
    r"|interval|dst|repeat(ed)?|extra)\b|[()]"
)
_NOT_A_NAME = r"read(s|ings?)?|type|multiplier|status|date|time|name|address|class|value"
_PROSE = r"notes?|comments?|tariff|plan|schedule|address|utility|company|source|make|model|customer|events?"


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
    columns = with_own_units(with_whole_dates(columns))
    slots = _slot_places(section.header)
    if slots:
        columns = _with_empty_slots(columns, section.header, slots, len(section.rows))
    parts = [("slots", column) if column.place in slots else _part_of(column) for column in columns]
    if not any(part == "dates" for part, _ in parts):
        parts = [("dates", c) if not part and c.says(headings.SIDE_DATE) else (part, c) for part, c in parts]
    layout = Layout()
    for place, (part, column) in enumerate(parts):
        if part == "dates" and layout.dates and layout.figures and _starts_a_table(column, parts[place:]):
            yield from _by_turn(layout)
            layout = Layout(meters=layout.meters, accounts=layout.accounts)
        if part:
            getattr(layout, part).append(column)
    yield from _by_turn(layout)


def _by_turn(layout: Layout) -> Iterator[Layout]:
    """Columns under one heading, such as hourly and quarter-hourly "Usage", are series of their own."""
    turns: dict[int, list[Column]] = {}
    seen = Counter[str]()
    for column in layout.figures:
        turns.setdefault(seen[column.heading], []).append(column)
        seen[column.heading] += meaning(column.heading).energy and not meaning(column.heading).other
    if not 1 < len(turns) <= _MOST_TURNS or layout.slots:
        yield layout
        return
    for figures in turns.values():
        yield replace(layout, figures=figures)


def _starts_a_table(column: Column, rest: list[tuple[str, Column]]) -> bool:
    """Whether a second date opens a table of its own, rather than dating the first one's figures again."""
    figures_follow = any(part == "figures" and meaning(after.heading).energy for part, after in rest[:8])
    return figures_follow and not column.says(f"{headings.END}|read|bill(ing)?|service")


def slot_of(heading: str) -> tuple[str, int] | None:
    """A wide table's heading as ("time", second of the day), ("range", its start) or ("count", number)."""
    bare = _SLOT_WORDS.sub(" ", heading.replace("_", " ")).strip()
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
    if is_clock_heading(column.heading) and (clock := worded_clock(column)):
        return clock
    if stamps and 2 * len(stamps) >= len(column.sample):
        if column.says(headings.SIDE_DATE) and column.place:
            return "", column
        return "dates" if any(stamp.date for stamp in stamps) or is_date(column.cells[0]) else "times", column
    if numeric and is_clock_heading(column.heading) and (clock := numeric_clock(column)):
        return clock
    if column.says(headings.CHANNEL) and not meaning(column.heading).unit and len(set(column.cells)) <= 60:
        few = len(set(column.cells)) <= max(2, len(column.cells) // 2)
        if not numeric or (few and not column.says("read(ing)?s?|value")):
            return "labels", column
    if numeric and (meaning(column.heading).energy or 2 * numeric >= len(column.sample)):
        return "figures", column
    return "" if column.says(_PROSE) else "labels", column
