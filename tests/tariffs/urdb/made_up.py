"""Small made-up URDB tariffs."""

import json

from tariffs.terms.checks import check_book
from tariffs.urdb import read_urdb
from tests.billing.meters import DENVER, priced

ALWAYS = [[0] * 24] * 12
# Period 1 from 4 pm to 8 pm
EVENINGS = [[0] * 16 + [1] * 4 + [0] * 4] * 12


def tariff(*tiers, **fields):
    """One energy period of these tiers; by default, ten cents a kWh."""
    return {
        "label": "T1",
        "name": "Test",
        "utility": "Test Power",
        "startdate": 1514793600,
        "energyratestructure": [list(tiers) or [{"rate": 0.1}]],
        "energyweekdayschedule": ALWAYS,
        "energyweekendschedule": ALWAYS,
    } | fields


def flat_demand(*tiers, **fields):
    """Free energy, and these tiers of demand all year."""
    return tariff({"rate": 0}, flatdemandstructure=[list(tiers)], flatdemandmonths=[0] * 12) | fields


def read(given):
    data = given if isinstance(given, bytes) else json.dumps(given).encode()
    converted = read_urdb(data, timezone=DENVER.key, slug="test")
    assert check_book(converted.book) == []
    return converted


def bills(usage, given, **scenario):
    book = read(given).book
    return [str(bill.total) for bill in priced(usage, book, rates=[book.rates[0].code], **scenario).bills]


def notes(given):
    return " ".join(read(given).notes)
