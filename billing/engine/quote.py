"""One member's usage under each of a set of rates."""

from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property

from accounts.usage.series import Usage
from billing.engine.bills import Bill, bills_of
from billing.engine.bounds import Bounds, bounds_of, gap_cases
from billing.engine.exact import dollars
from billing.engine.measure import Measured
from billing.engine.plan import Plan, Plans
from billing.engine.pricing import Priced, price


@dataclass(frozen=True, eq=False)
class Quote:
    """Bills and bounds are worked out when first asked for, so a search pays only for totals."""

    usage: Usage
    priced: Priced

    @property
    def plan(self) -> Plan:
        return self.priced.plan

    @property
    def measured(self) -> Measured:
        return self.priced.quantities.measured

    @cached_property
    def total(self) -> Decimal:
        return dollars(self.priced.total_cents.sum())

    @cached_property
    def bills(self) -> list[Bill]:
        return bills_of(self.priced)

    @cached_property
    def bounds(self) -> Bounds:
        return bounds_of(self.priced, gap_cases(self.usage, self.measured))

    @property
    def low(self) -> Decimal:
        if not self.bounds.reasons:
            return self.total
        return min(self.total, dollars(self.bounds.low_cents.sum(axis=1).min()))

    @property
    def high(self) -> Decimal:
        if not self.bounds.reasons:
            return self.total
        return max(self.total, dollars(self.bounds.high_cents.sum(axis=1).max()))

    def least_saving_over(self, other: "Quote") -> Decimal:
        """What this saves against another quote on the same readings, however the unknowns fall."""
        savings_cents = other.bounds.low_cents.sum(axis=1) - self.bounds.high_cents.sum(axis=1)
        return min(other.total - self.total, dollars(savings_cents.min()))


def quote(usage: Usage, plans: Plans) -> list[Quote]:
    measured = Measured(plans, usage.delivered_wh[None], usage.received_wh[None], usage.totals)
    return [Quote(usage, price(plan, measured)) for plan in plans]
