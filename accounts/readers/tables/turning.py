"""Turns a table whose dates run across the page into one whose dates run down it."""

import re
from itertools import zip_longest

from accounts.readers import limits
from accounts.readers.sources.text import Row
from accounts.readers.tables.numbers import is_number
from accounts.readers.tables.stamps import is_date

_PROSE_ROWS = 60
_MOST_LABELS = 6


def upright(rows: list[Row]) -> list[Row]:
    for place, row in enumerate(rows[:_PROSE_ROWS]):
        labels = next((count for count, cell in enumerate(row[:_MOST_LABELS]) if is_date(cell)), None)
        cells = [cell for cell in row[labels:][:50] if cell] if labels else []
        if labels is None or len(cells) < 3 or not all(map(is_date, cells[:-1])) or is_number(cells[-1]):
            continue
        body = [below for below in rows[place + 1 : place + limits.MAX_COLUMNS] if any(below)]
        if not body or any(map(is_date, body[0][:50])) or not any(map(is_number, body[0][labels:])):
            continue
        limits.Allowance().spend(cells=len(body) * max(map(len, (row, *body))))
        # The lines under the dates are times of day, or else series such as "grid_return, kWh".
        timed = [below for below in body if re.match(r"\D{0,9}\d", below[0])]
        if len(timed) >= max(12, len(body) - 5):
            body = timed
        named = [(" ".join(filter(None, below[:labels])), *below[labels:]) for below in body]
        return [*rows[:place], *zip_longest(("Date", *row[labels:]), *named, fillvalue="")]
    return rows
