"""The very moment that set each month's demand charge."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime
from decimal import Decimal

import numpy as np

from accounts.usage.series import Bools
from billing.dashboard.break_even import peak_starts
from billing.engine import Quote
from billing.engine.exact import dollars
from billing.engine.pricing import Row
from tariffs.terms.charges import Demand, Per, Stage
from tariffs.terms.clock import HOUR_S
from tariffs.terms.describe import demand_words, time_words

_ANY_HOUR = Demand(name="Any hour", minutes=60)


@dataclass(frozen=True)
class Peak:
    at: datetime
    until: datetime
    kw: float
    billed_kw: float  # after any ratchet, floor or power factor
    charge: Decimal
    is_estimate: bool

    @property
    def hours(self) -> str:
        return " to ".join(time_words(60 * at.hour + at.minute) for at in (self.at, self.until))

    @property
    def is_adjusted(self) -> bool:
        return abs(self.billed_kw - self.kw) >= 0.05


@dataclass(frozen=True)
class Peaks:
    measure: str  # how the rate measures this demand; empty where it charges for none
    months: list[Peak]


def _rows(quote: Quote) -> list[Row]:
    charged = (row for row in quote.priced.rows if row.item.charge.stage in (Stage.BASE, Stage.ADJUSTMENT))
    return [row for row in charged if row.item.charge.per in (Per.KW, Per.KW_DAY)]


def demands_of(quote: Quote) -> list[Demand]:
    """Those that the member's own peak sets."""
    names = dict.fromkeys(row.item.charge.demand or "" for row in _rows(quote))
    return [demand for name in names if not (demand := quote.plan.demands[name]).coincident]


def peaks_of(quote: Quote, is_read: Bools) -> list[Peaks]:
    """For each demand charged or, with none, each bill's busiest hour. `is_read` marks priced slots."""
    book = quote.measured.plans.book
    found = [Peaks(demand_words(book, d), list(_months(quote, d, is_read))) for d in demands_of(quote)]
    return found or [Peaks("", list(_months(quote, _ANY_HOUR, is_read)))]


def _months(quote: Quote, demand: Demand, is_read: Bools) -> Iterator[Peak]:
    usage, calendar = quote.usage, quote.measured.calendar
    runs = quote.measured.plans.questions.runs(demand.minutes, demand.window)
    rows = [row for row in _rows(quote) if row.item.charge.demand == demand.name]
    billed_kw = quote.priced.quantities.kw(rows[0].item).floats()[0] if rows else None
    length_s = runs.length * usage.step_s
    for period, start in enumerate(peak_starts(quote, runs)):
        if start is None:
            continue
        at_s, first = usage.start_s + start * usage.step_s, start - calendar.priced.start
        kw = int(usage.delivered_wh[start : start + runs.length].sum()) * HOUR_S / length_s / 1000
        yield Peak(
            at=datetime.fromtimestamp(at_s, calendar.zone),
            until=datetime.fromtimestamp(at_s + length_s, calendar.zone),
            kw=kw,
            billed_kw=kw if billed_kw is None else float(billed_kw[period]),
            charge=dollars(sum(np.atleast_2d(row.cents)[0, period] for row in rows)),
            is_estimate=not is_read[first : first + runs.length].all(),
        )
