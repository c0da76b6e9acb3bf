"""Tables whose rows have no whole date: the day is in a title, or the year is across the top."""

import re
from itertools import takewhile

from accounts.readers.sources.text import Row
from accounts.readers.tables.headings import SIDE_DATE, says
from accounts.readers.tables.numbers import is_number
from accounts.readers.tables.stamps import is_date, month_number, parse_stamps

_MOST_ROWS = 50_000
_PROSE_ROWS = 60
_YEAR = re.compile(r"\b(?:19|20)\d\d\b")
_DATE = re.compile(
    r"(?i)\b(?:\d{1,4}[-/.]\d\d?[-/.]\d{1,4}|[a-z]{3,9}\.? \d\d?,? \d{4}|\d\d?[ -][a-z]{3,9}[ -]\d{4})\b"
)
_NOT_THE_DAY = f"{SIDE_DATE}|generated|printed|exported|as of|run"


def under_their_titles(rows: list[Row]) -> list[Row]:
    """Rows that begin with a time take the one date that the lines above them give, or nothing."""
    if len(rows) > _MOST_ROWS:
        return []
    dated: list[Row] = []
    days: set[str] = set()
    in_table = found = False
    for row in rows:
        stamps = parse_stamps(row[0]) if row else ()
        if stamps and not stamps[0].date and any(map(is_number, row[1:20])):
            if len(days) != 1:
                return []
            dated.append((min(days), *row))
            in_table = found = True
            continue
        line = " ".join(row[:20])[:300]
        named = set() if says(line, _NOT_THE_DAY) else set(filter(is_date, _DATE.findall(line)))
        days, in_table = (named, False) if named and in_table else (days | named, in_table)
        heads = not named and bool(row) and says(row[0], "time|hour|interval|start|period") and any(row[1:])
        dated.append(("Date", *row) if heads else () if named else row)
    return dated if found else []


def months_by_years(rows: list[Row]) -> list[Row]:
    """A month in each row, if the sheet has months down the side and years across the top, or the reverse."""
    filled = [row[:30] for row in rows if any(row)] if len(rows) <= _PROSE_ROWS else []
    for place, header in enumerate(filled):
        for turned in (False, True):
            body = (_month_cells(header, row, turned) for row in filled[place + 1 :])
            readings = [reading for row in takewhile(bool, body) for reading in row]
            if len({month[-2:] for month, _, _ in readings}) >= 6:
                return [*filled[:place], *_by_month(readings)]
    return []


def _month_cells(header: Row, row: Row, turned: bool) -> list[tuple[str, str, str]]:
    """The month, heading and figure of each cell."""
    cells = []
    for heading, cell in zip(header[1:], row[1:], strict=False):
        named, month_name = (row[0], heading) if turned else (heading, row[0])
        if (month := month_number(month_name.lower())) and (year := _YEAR.search(named[:80])):
            cells.append((f"{year[0]}-{month:02}", _YEAR.sub("", named).strip() or "Usage", cell))
    return cells


def _by_month(readings: list[tuple[str, str, str]]) -> list[Row]:
    headings = list(dict.fromkeys(heading for _, heading, _ in readings))
    cells = {(month, heading): cell for month, heading, cell in readings}
    months = sorted({month for month, _ in cells})
    return [("Month", *headings), *((m, *(cells.get((m, h), "") for h in headings)) for m in months)]


def lacks_years(rows: list[Row]) -> bool:
    """Whether the rows begin with dates such as "Jun 10" or "6/10"."""
    parts = [
        re.fullmatch(r"\d\d?/\d\d?|([a-z]+)[ -]\d\d?|\d\d?[ -]([a-z]+)", row[0].lower())
        for row in rows[:_PROSE_ROWS]
        if row
    ]
    return sum(not part.lastindex or bool(month_number(part[part.lastindex])) for part in parts if part) >= 3
