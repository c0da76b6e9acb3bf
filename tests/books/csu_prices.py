"""Colorado Springs' printed rate table, and a meter whose quantities are easy to read off."""

import csv
from collections import defaultdict
from pathlib import Path

from tests.books.pricing import Meter

YEARS = (2025, 2026, 2027, 2028, 2029)


def printed(schedule, year):
    """Each charge of a schedule with its price, from the book's table and not from the YAML."""
    return [(row["charge"], row[str(year)]) for row in _TABLE[schedule]]


def late_in(year):
    """A date on which that year's column is in force."""
    return f"{year}-12-01"


def two_seasons():
    """A bill read on the 17th: 15 days of winter, 16 of summer, and seven single hours of use."""
    meter = Meter("csu", "2026-05-17", "2026-06-17")
    meter.draws(10_000, "2026-05-19 02:00").draws(2000, "2026-05-19 10:00").draws(4000, "2026-05-19 18:00")
    meter.draws(7000, "2026-06-09 02:00").draws(3000, "2026-06-09 10:00").draws(4500, "2026-06-09 14:00")
    return meter.draws(6000, "2026-06-09 18:00")


_TABLE = defaultdict(list)
for _row in csv.DictReader(Path(__file__).with_suffix(".tsv").read_text().splitlines(), delimiter="\t"):
    _TABLE[_row["schedule"]].append(_row)
