"""Quantities to cents, stage by stage, for meters × periods. Every bill in RateLens is made here."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from accounts.usage.series import Ints
from billing.engine.banks import Ledger, running_balance
from billing.engine.exact import Exact
from billing.engine.items import Item
from billing.engine.measure import Measured
from billing.engine.peaks import AS_READ
from billing.engine.plan import Plan
from billing.engine.quantities import Quantities
from tariffs.terms.charges import Per, Stage

_MINIMUMS = (Stage.DEMAND_MINIMUM, Stage.MINIMUM, Stage.YEARLY_MINIMUM)


class Row(NamedTuple):
    """One line of every bill. `cents` is meters × periods, or periods alone where the meters agree."""

    item: Item
    cents: Ints
    quantity: Exact | None = None  # none: a sum for the whole bill, such as a top-up
    price: Decimal | None = None
    unit: str = "bill"
    wording: str = "{}"  # around the charge's label

    @property
    def label(self) -> str:
        return self.wording.format(self.item.charge.label)


@dataclass(frozen=True, eq=False)
class Priced:
    plan: Plan
    rows: list[Row]
    total_cents: Ints  # meters × periods
    quantities: Quantities

    @property
    def ledgers(self) -> list[Ledger]:
        """One for each of `plan.netting.banks`."""
        return self.quantities.ledgers


def price(plan: Plan, measured: Measured, lean: int = AS_READ) -> Priced:
    quantities = Quantities(plan, measured, lean)
    rows: list[Row] = []
    total = np.zeros(measured.shape, np.int64)
    for stage, items in plan.stages:
        added = [row for item in items for row in _rows(item, quantities, total)]
        if stage in _MINIMUMS:
            so_far = _demand_cents(plan, rows, total) if stage is Stage.DEMAND_MINIMUM else total
            added = list(_top_ups(added, so_far, yearly=stage is Stage.YEARLY_MINIMUM))
        elif stage is Stage.CARRIED_CREDIT:
            added += _carried(added, total, twice=measured.calendar.is_year)
        for row in added:
            total = total + row.cents
        rows += added
    return Priced(plan, rows, total, quantities)


def _rows(item: Item, quantities: Quantities, subtotal_cents: Ints) -> tuple[Row, ...]:
    quantity = quantities.of(item, subtotal_cents)
    cents = quantity.cents(item.ratio)
    if (cap := item.charge.cap_per_kwh) is None:
        return (Row(item, cents, quantity, item.price, item.unit),)
    kwh = quantities.kwh(item.all_hours)
    most_cents = kwh.cents(Fraction(cap))
    capped = most_cents < cents
    return (
        Row(item, cents * ~capped, quantity.where(~capped), item.price, item.unit),
        Row(item, most_cents * capped, kwh.where(capped), cap, "kWh", "{} (at its cap)"),
    )


def _demand_cents(plan: Plan, rows: Sequence[Row], like: Ints) -> Ints:
    charges = ((row.cents, row.item.charge) for row in rows)
    own = (
        cents
        for cents, charge in charges
        if charge.per in (Per.KW, Per.KW_DAY) and not plan.demands[charge.demand or ""].coincident
    )
    return sum(own, np.zeros_like(like))


def _top_ups(minimums: Sequence[Row], so_far: Ints, *, yearly: bool) -> Iterator[Row]:
    """Rows of one label are one minimum: in parts, or at two prices within a period."""
    parts: dict[str, list[Row]] = {}
    for row in minimums:
        parts.setdefault(row.label, []).append(row)
    short = np.array([sum((row.cents for row in rows), -so_far) for rows in parts.values()])
    if yearly:
        short[:, :, -1] = short.sum(axis=2)
        short[:, :, :-1] = 0
    highest = short.argmax(axis=0)
    for index, rows in enumerate(parts.values()):
        yield Row(rows[-1].item, np.maximum(short[index], 0) * (highest == index), wording="{} (top-up)")


def _carried(credits: Sequence[Row], bill_cents: Ints, *, twice: bool) -> list[Row]:
    spare = -sum((row.cents for row in credits), np.maximum(bill_cents, 0))
    opening = np.zeros((len(spare), 1), np.int64)
    if twice:
        opening = running_balance(spare, opening)[:, -1:]
    forward = running_balance(spare, opening)
    brought = np.concatenate((opening, forward[:, :-1]), axis=1)
    return [
        Row(credits[0].item, -brought, wording="Credit brought from the last bill"),
        Row(credits[0].item, forward, wording="Credit carried to the next bill"),
    ]
