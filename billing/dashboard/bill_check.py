"""One real bill against ours for the same days, and what it shows of figures that the book leaves out."""

from dataclasses import dataclass, replace
from datetime import date, timedelta
from decimal import ROUND_HALF_UP, Decimal
from functools import cached_property

import numpy as np

from accounts.usage.series import Totals, Usage
from accounts.usage.words import kwh, say_dates
from billing.compare import RateResult, Scenario
from billing.compare.scenario import AS_BILLED
from billing.engine import Bill
from billing.engine.exact import dollars
from billing.operations import compare_usage
from tariffs.terms.book import Book
from tariffs.terms.charges import Stage
from tariffs.terms.clock import midnight_s
from tariffs.terms.inputs import Value

FRACTION = "fraction"
# No real tax, fee or adjustment is larger; a gap that needs more has another cause.
_MOST = {FRACTION: Decimal("0.2"), "$ per kWh": Decimal("0.15")}
_MOST_PLACES = 7


class CannotCheck(ValueError):
    """Its message is a sentence for the member."""


@dataclass(frozen=True)
class Ours:
    """Our bill between two read dates, on the member's rate at the prices of the time."""

    usage: Usage
    book: Book
    scenario: Scenario
    result: RateResult
    period: int

    @property
    def bill(self) -> Bill:
        return self.result.bills[self.period]

    @property
    def kwh(self) -> Decimal:
        return kwh(self.result.quote.measured.delivered()[0, self.period])

    @property
    def range(self) -> tuple[Decimal, Decimal]:
        bounds = self.result.quote.bounds
        cents = np.concatenate((bounds.low_cents[:, self.period], bounds.high_cents[:, self.period]))
        return min(dollars(cents.min()), self.bill.total), max(dollars(cents.max()), self.bill.total)

    def given(self, values: dict[str, Decimal]) -> "Ours":
        scenario = self.scenario.but(values=self.scenario.values | values)
        result = compare_usage(self.usage, scenario, book=self.book).rates[0]
        return replace(self, scenario=scenario, result=result)

    def amount_of(self, value: Value) -> Decimal:
        rows = (
            r
            for r in self.result.quote.priced.rows
            if value.name in (r.item.charge.value, r.item.charge.times)
        )
        return dollars(sum(np.atleast_2d(row.cents)[0, self.period] for row in rows))

    @cached_property
    def unknowns(self) -> list[Value]:
        """The values with no figure that would add a line to this bill, in the order of a bill."""
        candidates = [
            value
            for value in self.book.values
            if not value.amounts
            and value.name not in self.scenario.values
            and (value in self.result.quote.plan.left_out or (value.optional and value.unit in _MOST))
        ]
        probed = self.given(dict.fromkeys((value.name for value in candidates), Decimal("0.1")))
        stages = {
            name: list(Stage).index(item.charge.stage)
            for item in probed.result.quote.plan.items
            for name in (item.charge.value, item.charge.times)
        }
        return sorted(filter(probed.amount_of, candidates), key=lambda value: stages[value.name])


def our_bill(usage: Usage, book: Book, scenario: Scenario, start: date, end: date) -> Ours:
    """`start` and `end` are read dates. Raises `CannotCheck`."""
    if not scenario.current_rate:
        raise CannotCheck("Tell us which rate you are on first, in this account’s details.")
    # Read dates well clear of this bill still give its ratchets and banks the right history.
    near = timedelta(days=15)
    others = (day for day in scenario.read_dates if day < start - near or day > end + near)
    read_dates = sorted({start, end, *others})[-400:]
    scenario = scenario.but(rates=[scenario.current_rate], prices_on=AS_BILLED, read_dates=read_dates)
    end_s = midnight_s(end, book.zone)
    # Only the latest twelve bills are priced, so an older one needs the usage cut short.
    for stretch in (usage, _until(usage, end_s)) if usage.start_s < end_s else ():
        result = compare_usage(stretch, scenario, book=book).rates[0] if len(stretch) else None
        for period, bill in enumerate(result.bills if result else ()):
            if result and (bill.start, bill.end, bill.partial) == (start, end, False):
                return Ours(stretch, book, scenario, result, period)
    covered = say_dates(usage.start_s, usage.end_s, book.zone)
    raise CannotCheck(f"Your usage runs from {covered}. Choose a bill that lies within those dates.")


def _until(usage: Usage, end_s: int) -> Usage:
    slots, totals = (end_s - usage.start_s) // usage.step_s, usage.totals
    kept = totals.first < slots
    return replace(
        usage,
        delivered_wh=usage.delivered_wh[:slots],
        received_wh=usage.received_wh[:slots],
        estimated=usage.estimated[:slots],
        totals=Totals(totals.first[kept], np.minimum(totals.end[kept], slots), totals.demand_w[kept]),
    )


def figure_for(ours: Ours, value: Value, amount: Decimal, *, is_total: bool = False) -> Decimal | None:
    """The figure of fewest digits that makes the value's line, or the whole bill, come to `amount`."""

    def amount_at(figure: Decimal) -> Decimal:
        tried = ours.given({value.name: figure})
        return tried.bill.total if is_total else tried.amount_of(value)

    base = amount_at(Decimal(0))
    if not (slope := amount_at(Decimal(1)) - base):
        return None
    exact = (amount - base) / slope
    if abs(exact) > _MOST.get(value.unit, 10**6) or (exact < 0 and value.unit == FRACTION):
        return None
    figures = dict.fromkeys(
        exact.quantize(Decimal(1).scaleb(-places), ROUND_HALF_UP) for places in range(2, _MOST_PLACES + 1)
    )
    return min(figures, key=lambda figure: abs(amount_at(figure) - amount))
