"""Finds the tables in a sheet: each header, the rows of readings under it, and the prose above it."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import islice, pairwise, zip_longest
from operator import itemgetter

from accounts.readers import limits
from accounts.readers.errors import Unreadable
from accounts.readers.sources.text import Row
from accounts.readers.tables.context import Context, context_of, flow_named, meter_named
from accounts.readers.tables.headings import SIDE_DATE, SUMS, is_clock_heading, meaning, says
from accounts.readers.tables.numbers import is_number
from accounts.readers.tables.stamps import is_date, parse_stamps
from accounts.readers.tables.turning import upright
from accounts.readers.tables.undated import months_by_years, under_their_titles

_PROSE_ROWS = 60
_MOST_ROWS_ABOVE = 5000
_MOST_ODD_ROWS = 60_000
_MOST_BLOCKS = 25_000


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

    def check_widths(self, most: limits.Limits) -> None:
        """A comma inside an unquoted figure splits it, and the first half would pass for the whole."""
        width, lengths = len(self.header), list(map(len, self.rows))
        limits.Allowance(most).spend(cells=max(lengths) * len(lengths))
        if not 0 < width < 12 or max(lengths) <= width:
            return
        for row, line in zip(self.rows, self.lines, strict=True):
            if len(row) > width and _has_split_figure(row[self.dated[0] + 1 :], surely=any(row[width:])):
                raise Unreadable(
                    f"Line {line:,} has more cells than the header, as if a comma had split a figure; "
                    "save the file with a point as its decimal mark and no thousands separator."
                )

    def preview(self) -> list[Row]:
        return [row for row in (self.header, *self.rows[:10]) if any(row)]


def _has_split_figure(cells: Row, surely: bool) -> bool:
    """With only empty cells past the header, only a leading zero, as in 1,05, gives the split away."""
    pattern = r"-?\d+,(\d+|\d{3}\.\d+)" if surely else r"-?\d+,0\d{1,2}"
    return any(re.fullmatch(pattern, f"{a},{b}") for a, b in pairwise(cells) if a.lstrip("-").isdecimal())


def find_sections(rows: list[Row], title: str = "") -> list[Section]:
    """The sheet's tables. Blocks under one header that continue one another in time are joined."""
    sections = _sections(months_by_years(rows) or upright(rows), title)
    if all(section.is_stray for section in sections) and (dated := under_their_titles(rows)):
        return _sections(dated, title) or sections
    return sections


def _sections(rows: list[Row], title: str) -> list[Section]:
    if max(map(len, rows), default=0) > limits.MAX_COLUMNS:
        if any(any(row[limits.MAX_COLUMNS :]) for row in rows):
            raise limits.past_limit(f"has more than {limits.MAX_COLUMNS:,} columns")
        rows = [row[: limits.MAX_COLUMNS] for row in rows]
    blocks = list(islice(_blocks(rows, title), _MOST_BLOCKS + 1))
    if len(blocks) > _MOST_BLOCKS:
        raise limits.past_limit(f"repeats its header more than {_MOST_BLOCKS:,} times")
    if len(blocks) == 1:
        return blocks
    runs: dict[tuple[Row, Context], list[tuple[Section, set[object]]]] = {}
    for block in blocks:
        places = [
            *block.dated,
            *(i for i, cell in enumerate(block.rows[0]) if ":" in cell and parse_stamps(cell)),
        ]
        times = _times_in(block.rows, sorted(set(places)))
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


def _times_in(rows: list[Row], places: list[int]) -> set[object]:
    if min(map(len, rows)) <= places[-1]:
        rows = [row + ("",) * (places[-1] + 1 - len(row)) for row in rows]
    return set(map(itemgetter(*places), rows))


def _blocks(rows: list[Row], title: str) -> Iterator[Section]:
    """Each run of rows under a header. A block is filled in after it is yielded."""
    section, starts = None, set[str]()
    context, headed, odd_rows = Context(), False, 0
    prose: list[Row] = [(title,)]
    first = prose_line = 0  # the place of the first date, and the line of the latest prose
    for line, row in enumerate(rows, start=1):
        if section and not headed:
            # A date that begins like an earlier one needs no second look until it is read.
            start = row[first][:8] if first < len(row) else ""
            if start in starts or (any(row) and _continues(row, section.dated)):
                if start not in starts and start:
                    dated = _is_dated(row, section.dated)
                    starts |= {start} if dated else set()
                    odd_rows = odd_rows if dated else _counted(odd_rows)
                section.rows.append(row)
                section.lines.append(line)
                if prose:
                    prose.clear()
                continue
        if not any(row):
            continue
        if (headed or not section) and (places := _dates_in(row, prose)):
            header, above = header_of(prose, places)
            context = context_of(above, context, first=section is None)
            section, starts = Section(header, context, [row], [line], places), set()
            first = places[0]
            if header and prose_line > 1 and _is_mistyped(prose[-1], row):
                section.rows.insert(0, prose[-1])
                section.lines.insert(0, prose_line)
            prose, headed = [], False
            yield section
            continue
        prose, prose_line, odd_rows = [*prose[-_PROSE_ROWS:], row], line, _counted(odd_rows)
        if not section and odd_rows > _MOST_ROWS_ABOVE:
            return
        if section and not headed and (is_header(row) or _names_a_series(row)):
            headed = True
            prose += [] if is_header(row) else [section.header]


def _is_mistyped(above: Row, first: Row) -> bool:
    """Whether the line above the first good row is a reading too, with a date that cannot be read."""
    figures = list(map(is_number, above))
    return any(figures) and figures == list(map(is_number, first)) and not is_header(above)


def is_header(row: Row) -> bool:
    # The lines above each day's block recur, and are looked at several times each.
    return (_is_short_header if len(row) < 20 and sum(map(len, row)) < 500 else _is_header)(row)


@lru_cache(maxsize=64)
def _is_short_header(row: Row) -> bool:
    return _is_header(row)


def _is_header(row: Row) -> bool:
    cells = [cell for cell in row if cell]
    if len(cells) < 2 or any(map(is_date, cells)):
        return False
    if len(cells) >= 12:
        # A wide table's columns may be numbered; any other figures make this a row of totals.
        numbered = all(re.fullmatch(r"(?i)\d+(\.0+|e\+00)?", cell) for cell in cells if is_number(cell))
        return not is_number(cells[0]) and numbered and not says(cells[0], SUMS)
    named = any(is_clock_heading(cell) and len(cell) < 60 for cell in cells)
    return named and not any(map(is_number, cells))


def _names_a_series(row: Row) -> bool:
    """A line such as "Meter: 42" or "Received" starts a new table, even with no header of its own."""
    return bool(meter_named(row) or flow_named(row))


def _is_dated(row: Row, dated: list[int]) -> bool:
    return any(is_number(row[place]) or is_date(row[place]) for place in dated if place < len(row))


def _counted(odd_rows: int) -> int:
    if odd_rows >= _MOST_ODD_ROWS:
        raise limits.past_limit(f"has more than {_MOST_ODD_ROWS:,} lines that are not readings")
    return odd_rows + 1


def _continues(row: Row, dated: list[int]) -> bool:
    """Whether a row belongs to the table above. A mistyped date does, so that it is reported."""
    if _is_dated(row, dated):
        return True
    cells = [row[place] for place in dated if place < len(row)]
    if any(says(cell, SUMS) for cell in row[:3]) or not any(map(is_number, row)) or is_header(row):
        return False
    if not any(cells):
        return any(parse_stamps(cell) for cell in row)
    return bool(re.match(r"[\d#]", cells[0])) or (
        len(cells[0]) < 25 and not meter_named(row) and ":" not in cells[0]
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
