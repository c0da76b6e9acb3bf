"""Small made-up meters, and their bills under a shipped book."""

from datetime import date, datetime
from decimal import ROUND_HALF_UP, Decimal

import numpy as np

from accounts.usage.series import Usage
from billing.compare import compare, parse_scenario
from tariffs.bookfile.read import shipped_book

TODAY = date(2026, 12, 1)
STEP_S = 900


def cents(quantity, price):
    """One line of a bill."""
    return (Decimal(str(quantity)) * Decimal(str(price))).quantize(Decimal("0.01"), ROUND_HALF_UP)


def amounts(bill):
    """In order of size, so that a test need not know the order of the lines."""
    return sorted(line.amount for line in bill.lines)


def lines_of(*quantities_and_prices):
    """What `amounts` should give for these lines."""
    return sorted(cents(*pair) for pair in quantities_and_prices)


def amount_of(bill, label):
    return sum(line.amount for line in bill.lines if line.label == label)


class Meter:
    """Quarter hours of a steady load, from the start of one local day to the start of another."""

    def __init__(self, slug, start="2026-04-01", end="2026-05-01", kw=0):
        self.book = shipped_book(slug)
        self.start_s = self._seconds(start)
        slots = (self._seconds(end) - self.start_s) // STEP_S
        self.delivered_wh = np.full(slots, round(kw * 250), np.int64)
        self.received_wh = np.zeros(slots, np.int64)

    def _seconds(self, local):
        return int(datetime.fromisoformat(local).replace(tzinfo=self.book.zone).timestamp())

    def _slots(self, local, minutes):
        first = (self._seconds(local) - self.start_s) // STEP_S
        assert 0 <= first <= len(self.delivered_wh) - minutes // 15
        return slice(first, first + minutes // 15)

    def draws(self, kw, at, minutes=60):
        """In place of the steady load, from a local time such as "2026-04-10 17:00"."""
        self.delivered_wh[self._slots(at, minutes)] = round(kw * 250)
        return self

    def sends(self, kw, at, minutes=60):
        self.received_wh[self._slots(at, minutes)] = round(kw * 250)
        return self.draws(0, at, minutes)

    def event(self, kind, at, minutes=60, **more):
        start_s = self._seconds(at)
        start, end = (datetime.fromtimestamp(s, self.book.zone) for s in (start_s, start_s + minutes * 60))
        return {"kind": kind, "start": start.isoformat(), "end": end.isoformat(), **more}

    def compare(self, **scenario):
        estimated = np.zeros(len(self.delivered_wh), bool)
        usage = Usage(self.start_s, STEP_S, self.delivered_wh.copy(), self.received_wh.copy(), estimated)
        return compare(usage, self.book, parse_scenario({"utility": self.book.slug, **scenario}), today=TODAY)

    def rate(self, code, **scenario):
        """One rate's result: its bills, notes and reasons."""
        (result,) = self.compare(rates=[code], **scenario).rates
        return result

    def bill(self, code, **scenario):
        """The last bill."""
        return self.rate(code, **scenario).bills[-1]

    def offered(self, facts=None, **scenario):
        """The codes of the rates that an account with these facts may have."""
        return {rate.code for rate in self.compare(facts=facts or {}, **scenario).rates if rate.eligible}
