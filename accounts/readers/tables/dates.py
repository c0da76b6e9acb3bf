"""Settles whether a table's dates put the month, the day or the year first."""

from collections.abc import Collection, Iterable
from datetime import date

import numpy as np

from accounts.readers import limits
from accounts.readers.errors import Ambiguous
from accounts.readers.tables.stamps import WrittenDate, parse_stamps
from accounts.usage.words import say_date
from tariffs.terms.clock import day_number

_ORDERS = {"mdy": "Month first", "dmy": "Day first", "ymd": "Year first"}


def as_date(written: WrittenDate, order: str) -> date | None:
    """None if there is no such date. A whole month gives its first day."""
    if len(written.orders) == 1:
        order = written.orders[0]
    elif order not in written.orders or not written.parts[order.index("d")]:
        return None
    year, month, day = (written.parts[order.index(part)] for part in "ymd")
    if year < 100:
        year += 1900 if year >= limits.FIRST_YEAR % 100 else 2000
    try:
        return date(year, month, day or 1) if limits.FIRST_YEAR <= year <= limits.LAST_YEAR else None
    except (ValueError, OverflowError):
        return None


def date_order(dates: Collection[WrittenDate], daily: bool, monthly: bool = False) -> str:
    """The one order in which the dates exist and follow one another; otherwise a question.

    `daily` and `monthly` say what the table is otherwise known to be.
    """
    doubtful = sorted(written for written in dates if len(written.orders) > 1)
    read = {order: [as_date(written, order) for written in doubtful] for order in _ORDERS}
    fewest = min(days.count(None) for days in read.values())
    possible = [order for order, days in read.items() if days.count(None) == fewest]
    regular = [order for order in possible if _regular(read[order], daily, monthly)]
    orders = regular or possible
    orders = [order for order in orders if order != "ymd"] or orders
    differing = [days for days in zip(*(read[order] for order in orders), strict=True) if len(set(days)) > 1]
    if not differing:
        return orders[0]
    choices = {
        order: f"{_ORDERS[order]}: {say_date(day)}" if day else _ORDERS[order]
        for order, day in zip(orders, differing[0], strict=True)
    }
    raise Ambiguous("Do the dates in this file put the month first or the day first?", "date_order", choices)


def common_order(cells: Iterable[str]) -> str | None:
    """The order that the dates of several tables show between them, if they do."""
    try:
        return date_order({stamp.date for cell in cells for stamp in parse_stamps(cell) if stamp.date}, True)
    except Ambiguous:
        return None


def _regular(days: list[date | None], daily: bool, monthly: bool) -> bool:
    """Whether the dates run day after day, or week after week or bill after bill."""
    steps = np.diff(sorted({day_number(day) for day in days if day}))
    if not len(steps):
        return False
    by_day = np.mean(steps == 1) >= 0.5 and np.mean(steps > 20) <= 0.02
    periodic = np.all(steps == 7) or np.mean((steps >= 24) & (steps <= 38)) >= 0.75
    return bool((by_day and not monthly) or (periodic and not daily))
