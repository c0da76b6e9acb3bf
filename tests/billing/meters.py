"""Small made-up meters and books."""

from datetime import date, datetime
from decimal import Decimal
from zoneinfo import ZoneInfo

import numpy as np

from accounts.usage.series import Usage
from billing.compare import compare, parse_scenario
from tariffs.terms.book import Book
from tariffs.terms.clock import midnight_s

DENVER = ZoneInfo("America/Denver")
TODAY = date(2026, 12, 1)


def steady(start, end, kw=1, *, minutes=15, zone=DENVER, received_kw=0):
    """The same power from local midnight on one ISO date to that on another."""
    start_s, end_s = (midnight_s(date.fromisoformat(day), zone) for day in (start, end))
    slots = (end_s - start_s) // (minutes * 60)
    delivered, received = (np.full(slots, round(power * 1000 * minutes / 60)) for power in (kw, received_kw))
    return Usage(start_s, minutes * 60, delivered, received, np.zeros(slots, bool))


def put(usage, at, *kwh, zone=DENVER, received=False):
    """Sets consecutive readings, from a local ISO time on."""
    first = (int(datetime.fromisoformat(at).replace(tzinfo=zone).timestamp()) - usage.start_s) // usage.step_s
    (usage.received_wh if received else usage.delivered_wh)[first : first + len(kwh)] = np.rint(
        np.array(kwh) * 1000
    )
    return usage


def book_with(*charges, rate=None, rates=(), **sections):
    """A book whose rate R has these charges, each a dict whose label may be left out."""
    labelled = [{"label": f"Charge {number}"} | charge for number, charge in enumerate(charges, 1)]
    first = {"code": "R", "name": "Regular", "versions": [{"effective": "2020-01-01", "charges": labelled}]}
    head = {
        "slug": "test",
        "name": "Test Co-op",
        "timezone": DENVER.key,
        "title": "Tariff",
        "published": "2020-01-01",
    }
    return Book.model_validate(head | sections | {"rates": [first | (rate or {}), *rates]})


def compared(usage, book, **scenario):
    return compare(usage, book, parse_scenario({"utility": book.slug} | scenario), today=TODAY)


def priced(usage, book, **scenario):
    """The first rate's result."""
    return compared(usage, book, **scenario).rates[0]


def amounts(bill):
    return [str(line.amount) for line in bill.lines]


def quantities(bill):
    return [line.quantity for line in bill.lines]


def numbers(*texts):
    return [Decimal(str(text)) for text in texts]
