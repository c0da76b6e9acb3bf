"""The rows that the typing page shows: what is saved, with likely dates for what is not."""

from calendar import monthrange
from dataclasses import dataclass
from datetime import date, timedelta
from itertools import count, islice, takewhile

from accounts.usage.typed import TypedBill

DAY = timedelta(days=1)
EMPTY_BILLS, EMPTY_DAYS, UNDATED = 12, 31, 2
# With the empty rows that follow, a page stays within the 1,000 fields that Django takes from a form.
MOST_ROWS = 100
SHORTEST_BILL = timedelta(days=20)


@dataclass(frozen=True)
class Row:
    day: date | None  # the read date that ends a bill, or the day itself
    bill: TypedBill | None = None


@dataclass(frozen=True)
class Sheet:
    start_date: date
    rows: list[Row]


def sheet_for(
    saved: list[TypedBill], read_day: int, today: date, before: date | None, *, daily: bool
) -> Sheet:
    """The latest bills or days with room for newer ones, or else those that end by `before`."""
    saved = [bill for bill in saved if not before or bill.end_date <= before]
    if not saved:
        return _empty(before.day if before else read_day, before or today, daily)
    rows = _unsaved(saved[-1].end_date, before or today, daily, is_gap=bool(before))
    start_date = saved[-1].end_date
    for bill in reversed(saved):
        if len(rows) >= MOST_ROWS:
            break
        gap = _unsaved(bill.end_date, start_date, daily, is_gap=True)
        rows[:0] = [Row(bill.start_date if daily else bill.end_date, bill), *gap]
        start_date = bill.start_date
    return Sheet(start_date, rows + [Row(None)] * UNDATED)


def _empty(read_day: int, until: date, daily: bool) -> Sheet:
    if daily:
        return Sheet(until - DAY * EMPTY_DAYS, [Row(until - DAY * ago) for ago in range(EMPTY_DAYS, 0, -1)])
    dates = [_months_on(until, -ago, read_day) for ago in range(EMPTY_BILLS + 1, -1, -1)]
    start_date, *ends = [day for day in dates if day <= until][-EMPTY_BILLS - 1 :]
    return Sheet(start_date, [Row(day) for day in ends])


def _unsaved(since: date, until: date, daily: bool, *, is_gap: bool) -> list[Row]:
    """Empty rows from one date to another. A gap's last row ends it, since the next bill starts there."""
    if daily:
        return [Row(since + DAY * days) for days in range(min((until - since).days, EMPTY_DAYS))]
    latest = until - SHORTEST_BILL if is_gap else until
    monthly = (_months_on(since, months, since.day) for months in count(1))
    dates = list(islice(takewhile(lambda day: day <= latest, monthly), EMPTY_BILLS))
    if is_gap and since < until:
        dates.append(until)
    return [Row(day) for day in dates]


def _months_on(day: date, months: int, read_day: int) -> date:
    year, month = divmod(day.year * 12 + day.month - 1 + months, 12)
    return date(year, month + 1, min(read_day, monthrange(year, month + 1)[1]))
