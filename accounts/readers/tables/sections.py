"""Finds the tables in a sheet: each header, the rows of readings under it, and the prose above it."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import pairwise, zip_longest

from accounts.readers import limits
from accounts.readers.channels import Flow
from accounts.readers.errors import Unreadable
from accounts.readers.sources.text import Row
from accounts.readers.tables.headings import ACCOUNT, METER, SIDE_DATE, is_clock_heading, meaning, says
from accounts.readers.tables.numbers import is_number
from accounts.readers.tables.stamps import is_date, parse_stamps
from accounts.readers.tables.turning import upright

SUMS = r"(sub ?)?totals?|sum|average|avg|mean|max(imum)?|min(imum)?"
_PROSE_ROWS = 60
_NO_DIGITS = str.maketrans("123456789", "000000000")


@dataclass(frozen=True)
class Context:
    """What the lines above a table say of it."""

    meter: str = ""
    unit: str | None = None
    flow: Flow | None = None
    fuel: str | None = None
    ends: bool = False  # times mark the ends of intervals
    zone: str = ""


@dataclass
class Section:
    header: Row
    context: Context
    rows: list[Row] = field(default_factory=list)
    lines: list[int] = field(default_factory=list)

    dated: list[int] = field(default_factory=list)  # the places of its dates

    @property
    def is_stray(self) -> bool:
        """A line or two of prose that happen to hold a date and a figure."""
        return not self.header and len(self.rows) <= 2

    def date_cells(self) -> set[str]:
        return {row[place] for row in self.rows for place in self.dated if place < len(row)}

    def is_sum(self, row: int) -> bool:
        return any(says(cell, SUMS) for cell in self.rows[row][:4])

    def check_widths(self) -> None:
        """A comma inside an unquoted figure splits it, and the first half would pass for the whole."""
        width = len(self.header)
        if not 0 < width < 12 or max(map(len, self.rows)) <= width:
            return
        for row, line in zip(self.rows, self.lines, strict=True):
            split = any(
                re.fullmatch(r"-?\d+ \d+(\.\d+)?", f"{a} {b}") for a, b in pairwise(row[self.dated[0] :])
            )
            if (
                split
                and len(row) > width
                and (any(row[width:]) or len(row) > len(min(self.rows[:50], key=len)))
            ):
                raise Unreadable(
                    f"Line {line:,} has more cells than the header, as if a comma had split a figure; "
                    "save the file with a point as its decimal mark and no thousands separator."
                )

    def preview(self) -> list[Row]:
        return [row for row in (self.header, *self.rows[:10]) if any(row)]


def find_sections(rows: list[Row], title: str = "") -> list[Section]:
    """The sheet's tables. Blocks under one header that continue one another in time are joined."""
    rows = upright(rows)
    if max(map(len, rows), default=0) > limits.MAX_COLUMNS:
        if any(any(row[limits.MAX_COLUMNS :]) for row in rows):
            raise limits.past_limit(f"has more than {limits.MAX_COLUMNS:,} columns")
        rows = [row[: limits.MAX_COLUMNS] for row in rows]
    blocks = list(_blocks(rows, title))
    if len(blocks) == 1:
        return [blocks[0][0]]
    runs: dict[tuple[Row, Context], list[tuple[Section, set[Row]]]] = {}
    for block, dated in blocks:
        places = [*dated, *(i for i, cell in enumerate(block.rows[0]) if ":" in cell and parse_stamps(cell))]
        times = {tuple(row[place] for place in places if place < len(row)) for row in block.rows}
        alike = runs.setdefault((block.header, block.context), [])
        for run, seen in alike:
            if 2 * len(times & seen) < min(len(times), len(seen)):
                run.rows += block.rows
                run.lines += block.lines
                seen |= times
                break
        else:
            alike.append((block, times))
        limits.check_tables(len(alike) + len(runs))
    return [run for alike in runs.values() for run, _ in alike]


def _blocks(rows: list[Row], title: str) -> Iterator[tuple[Section, list[int]]]:
    """Each run of rows under a header, with the places of its dates."""
    section, dated, shapes = None, [], set()
    context, prose, headed = Context(), [(title,)], False
    for line, row in enumerate(rows, start=1):
        if not any(row):
            continue
        if section and not headed:
            # A date shaped like an earlier one needs no second look until it is read.
            shape = row[dated[0]].translate(_NO_DIGITS) if dated[0] < len(row) else ""
            if shape in shapes or _continues(row, dated):
                shapes.add(shape or "0")
                section.rows.append(row)
                section.lines.append(line)
                prose.clear()
                continue
        if (headed or not section) and (places := _dates_in(row, prose)):
            header, above = header_of(prose, places)
            context = context_of(above, context, first=section is None)
            section, dated, shapes = Section(header, context, [row], [line], places), places, set()
            prose, headed = [], False
            yield section, dated
        else:
            prose = [*prose[-_PROSE_ROWS:], row]
            headed = headed or is_header(row) or _names_a_series(row)
            if section and headed and not any(map(is_header, prose)):
                prose.append(section.header)


def is_header(row: Row) -> bool:
    cells = [cell for cell in row if cell]
    if len(cells) < 2 or any(map(is_date, cells)):
        return False
    if len(cells) >= 12:
        return not is_number(cells[0])
    named = any(is_clock_heading(cell) and len(cell) < 60 for cell in cells)
    return named and not any(map(is_number, cells))


def _names_a_series(row: Row) -> bool:
    """A line such as "Meter: 42" or "Received" starts a new table, even with no header of its own."""
    return bool(_meter_named(row) or _flow_named(row))


def _continues(row: Row, dated: list[int]) -> bool:
    """Whether a row belongs to the table above. A mistyped date does, so that it is reported."""
    cells = [row[place] for place in dated if place < len(row)]
    if any(is_date(cell) or is_number(cell) for cell in cells):
        return True
    if any(says(cell, SUMS) for cell in row[:3]) or not any(map(is_number, row)) or is_header(row):
        return False
    if not any(cells):
        return any(parse_stamps(cell) for cell in row)
    return bool(re.match(r"[\d#]", cells[0])) or (
        len(cells[0]) < 25 and not _meter_named(row) and ":" not in cells[0]
    )


def _dates_in(row: Row, prose: list[Row]) -> list[int]:
    """Where the dates are, if this is a first row of readings."""
    headers = [above for above in prose[-4:] if is_header(above)]
    header = headers[-1] if headers else ()
    figures = [place for place, cell in enumerate(row) if is_number(cell)]
    places = [place for place, cell in enumerate(row) if is_date(cell)]
    if places and (figures or (header and places[0] < len(header) and is_clock_heading(header[places[0]]))):
        main = [place for place in places if place >= len(header) or not says(header[place], SIDE_DATE)]
        labelled = not figures and any(is_clock_heading(cell) for cell in row[: places[0]])
        return [] if labelled else main or places
    counted = [place for place in figures if place < len(header) and is_clock_heading(header[place])]
    return [place for place in counted if len(row[place]) >= 4 and len(figures) > 1][:1]


def header_of(prose: list[Row], dated: list[int]) -> tuple[Row, list[Row]]:
    """The header, joined from two rows where units or groups have their own, and the rows above it."""
    recent = range(len(prose) - 1, max(len(prose) - 6, -1), -1)
    place = next((place for place in recent if is_header(prose[place])), None)
    if place is None:
        last = prose[-1] if prose else ()
        wordy = sum(map(bool, last)) > 1 and not any(is_number(cell) or is_date(cell) for cell in last)
        fits = wordy and len(last) > dated[0] and not says(last[0], "units?|uom|name|address")
        return (last, prose[:-1]) if fits else ((), prose)
    header, above = prose[place], prose[:place]
    for below in prose[place + 1 :]:
        if any(meaning(cell).unit for cell in below[1:]) and not any(map(is_number, below)):
            header = _stacked(header, below)
        else:
            above.append(below)
    named = [cell for cell in header if cell]
    if place and len(set(named)) < len(named) < 12 and sum(map(bool, prose[place - 1])) > 1:
        header = _stacked(_spanned(prose[place - 1], len(header)), header)
    return header, above


def _stacked(upper: Row, lower: Row) -> Row:
    return tuple(" ".join(pair).strip() for pair in zip_longest(upper, lower, fillvalue=""))


def _spanned(row: Row, width: int) -> Row:
    """Repeats each merged cell across the columns that it heads."""
    cells = [""]
    for place in range(width):
        cells.append((row[place] if place < len(row) else "") or cells[-1])
    return tuple(cells[1:])


def context_of(prose: Iterable[Row], earlier: Context, first: bool) -> Context:
    rows = [row for row in prose if any(row)]
    lines = [" ".join(filter(None, row)) for row in rows]
    labels = [
        line for line in lines if len(line) < 120 and not says(line, f"address|name|location|{ACCOUNT}")
    ]
    units = {meaning(line).unit for line in labels if says(line, r"[km]?wh|kw|(kilo)?watts?")}
    fuels = {meaning(line).fuel for line in labels if not says(line, "company|co|inc|utilities|and|power")}
    electric = any(says(line, "electric(ity)?|kwh") for line in labels)
    meters = sorted(filter(None, map(_meter_named, rows)), key=lambda named: named[0])
    flows = [flow for row in rows if (flow := _flow_named(row, titles_count=not first))]
    zones = [line for line in labels if says(line, "time ?zone|times? (are )?in")]
    return Context(
        meter=meters[0][1] if meters else earlier.meter,
        unit="kwh" if "kwh" in units else units.pop() if len(units) == 1 else earlier.unit,
        flow=flows[-1] if flows else None,
        fuel=None if electric else min(filter(None, fuels), default=earlier.fuel),
        ends=earlier.ends
        or any(says(line, "(hour|interval|period) ending|end of (the |each )?interval") for line in lines),
        zone=zones[-1] if zones else earlier.zone,
    )


def _meter_named(row: Row) -> tuple[int, str] | None:
    """The name on a line such as "Meter Number,42", ranked so that a meter comes before its account."""
    cells = [cell for cell in row if cell]
    label, _, name = (":".join(cells[:2]) if cells else "").partition(":")
    name = name.strip(": '")
    for rank, pattern in enumerate((METER, ACCOUNT)):
        if name and len(name) < 40 and says(label, rf"^({pattern})( (number|no|id|serial))*$"):
            return rank, name
    return None


def _flow_named(row: Row, titles_count: bool = True) -> Flow | None:
    line = " ".join(filter(None, row))
    if len(line) > 80 or re.search(r"\d{2}", line) or says(line, f"csv|file|report|data export|{SUMS}"):
        return None
    if sum(map(bool, row)) > 1 or not titles_count:
        stated = says(
            line,
            "^(channel|direction|flow|register|type of readings?)|^(energy |kwh )?(received|delivered)( kwh)?$",
        )
        if not stated:
            return None
    flow = meaning(line).flow
    return None if flow is Flow.USED else flow
