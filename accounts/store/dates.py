"""Dates as members and utilities' systems write them."""

import re
from contextlib import suppress
from datetime import date, datetime
from itertools import pairwise

from accounts.readers.errors import quoted
from accounts.readers.limits import FIRST_YEAR, LAST_YEAR
from accounts.usage.summary import LONGEST_BILL_DAYS
from accounts.usage.words import say_date

MAX_READ_DATES = 400


def parse_date(text: str) -> date:
    for layout in ("%Y-%m-%d", "%m/%d/%Y"):
        with suppress(ValueError):
            day = datetime.strptime(text, layout).date()  # noqa: DTZ007
            if FIRST_YEAR - 100 <= day.year <= LAST_YEAR:
                return day
    raise ValueError(f"{quoted(text)} is not a date. Write it like 2026-03-17 or 3/17/2026.")


def parse_read_dates(text: str) -> list[str]:
    """Read dates, apart by spaces, commas or semicolons, as an account stores them."""
    days = sorted({parse_date(word) for word in re.split(r"[\s,;]+", text) if word})
    for earlier, later in pairwise(days):
        if (later - earlier).days > LONGEST_BILL_DAYS:
            raise ValueError(f"A read date is missing between {say_date(earlier)} and {say_date(later)}.")
    if len(days) == 1:
        raise ValueError("Give at least two read dates: a bill runs from one to the next.")
    return [day.isoformat() for day in days[-MAX_READ_DATES:]]
