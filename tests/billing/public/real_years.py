"""Real homes' years beside the estimates for homes of their size, under each shipped book."""

from dataclasses import replace
from datetime import date, datetime
from functools import cache
from itertools import combinations
from zoneinfo import ZoneInfo

from accounts.readers import read_usage
from accounts.usage.grid import lay_out
from billing.compare import compare, parse_scenario
from billing.public.estimate import Household, estimate_with
from tariffs.bookfile.read import shipped_book
from tariffs.weather.synthesis import typical_year

TODAY = date(2026, 12, 1)
# The real years of homes without solar panels. All three have summer cooling.
REAL_HOMES = {
    "plain-15min-year.csv": "America/Los_Angeles",
    "texas-15min.csv": "America/Chicago",
    "opower-hourly-year.csv": "America/Los_Angeles",
}
# The books that offer a gas-heated home a choice of rates.
BOOKS = ("core", "csu", "hce", "pvrea")


@cache
def real_readings(shared, name):
    data = (shared / "usage-files" / name).read_bytes()
    return read_usage(data, name, ZoneInfo(REAL_HOMES[name])).meters[0].readings


@cache
def real_and_estimated(shared, name, slug):
    """The home is moved to the book's time zone with its clock times kept."""
    book, zone = shipped_book(slug), ZoneInfo(REAL_HOMES[name])
    usage = lay_out(real_readings(shared, name), zone)
    winter = datetime(2025, 1, 1, tzinfo=zone)
    ahead_s = int((zone.utcoffset(winter) - book.zone.utcoffset(winter)).total_seconds())
    moved = replace(usage, start_s=usage.start_s + ahead_s)
    real = compare(moved, book, parse_scenario({"utility": slug}), today=TODAY)
    monthly_kwh = float(real.per_year(real.energy.delivered_kwh)) / 12
    household = Household(utility=slug, monthly_kwh=monthly_kwh, cooling=True)
    return real, estimate_with(household, book, typical_year(book.climate), TODAY)


def yearly(real):
    return {result.code: real.per_year(result.total) for result in real.ranked}


def pairs_in_order(real, estimated):
    """For each two rates that differ in cost for the real home, whether the estimate orders them alike."""
    truth, guess = yearly(real), {rate.result.code: rate.total for rate in estimated.ranked}
    return [guess[a] < guess[b] for a, b in combinations(truth, 2) if truth[a] < truth[b]]
