"""What one more kWh or kW costs in each slot. These floats steer choices; they never reach a bill."""

from dataclasses import dataclass

import numpy as np

from accounts.usage.series import Bools
from billing.engine.pricing import Priced, Row
from tariffs.terms.charges import Per, Stage
from tariffs.terms.times import EventKind
from tariffs.weather.year import Floats


@dataclass(frozen=True, eq=False)
class DemandPrice:
    per_kw: Floats  # in each period
    mask: Bools  # of the whole grid
    length: int  # slots
    floor_kw: Floats  # below which shaving earns nothing


def energy_prices(priced: Priced, *, with_events: bool = True) -> tuple[Floats, Floats]:
    """The first meter's price to buy, and to sell, in each slot of the whole grid."""
    calendar = priced.quantities.measured.calendar
    buy, sell = np.zeros((2, calendar.slots))
    period = calendar.period_of_day[calendar.day_of_slot]
    for row in priced.rows:
        item = row.item
        counts = not item.charge.event or (with_events and item.events)
        if item.slots and counts and row.price is item.price:
            prices = float(item.ratio * item.factor) * item.slots.mask * _is_last_block(priced, row)[period]
            if item.charge.per == Per.KWH_RECEIVED:
                sell[calendar.priced] -= prices
            else:
                buy[calendar.priced] += prices
    return buy, (buy.copy() if priced.plan.netting else sell)


def netted_prices(priced: Priced) -> tuple[Floats, Floats]:
    """As `energy_prices`, but a kWh in a bank that is never used up is worth only its payout."""
    buy, sell = energy_prices(priced)
    if priced.plan.netting is None:
        return buy, sell
    span = priced.quantities.measured.calendar.priced
    for bank, ledger in zip(priced.plan.netting.banks, priced.ledgers, strict=True):
        if not ledger.billed_wh[0].any():
            payouts = [i for i in priced.plan.items if i.charge.per == Per.KWH_BANKED]
            payout = max((-float(i.price) for i in payouts if i.charge.window in bank.windows), default=0.0)
            buy[span][bank.slots.mask] = sell[span][bank.slots.mask] = payout
    return buy, sell


def _is_last_block(priced: Priced, row: Row) -> Bools:
    """The periods in which the next kWh falls in this row's block."""
    shape, charge = priced.total_cents.shape, row.item.charge

    def is_reached(other: Row) -> Bools:
        assert other.quantity
        return np.broadcast_to(other.quantity.top > 0, shape)[0]  # type: ignore[no-any-return]

    last = is_reached(row).copy() if charge.above else np.ones(shape[1], np.bool_)
    for other in priced.rows if charge.up_to is not None else ():
        if other.item.charge.above == charge.up_to and other.item.slots is row.item.slots and other.quantity:
            last &= ~is_reached(other)
    return last


def demand_prices(priced: Priced) -> list[DemandPrice]:
    """Ratchets are not followed. A demand that is less another is split into its two peaks."""
    measured, plan = priced.quantities.measured, priced.plan
    calendar, questions = measured.calendar, measured.plans.questions
    per_kw: dict[str, Floats] = {}
    floors: dict[str, Floats] = {}
    for row in priced.rows:
        item, charge = row.item, row.item.charge
        if charge.per in (Per.KW, Per.KW_DAY) and charge.stage == Stage.BASE and row.price is item.price:
            time = item.day_count if charge.per == Per.KW_DAY else item.months
            price = (
                float(item.ratio * item.factor) * (time.floats() if time else 1) * _is_last_block(priced, row)
            )
            demand = plan.demands[charge.demand or ""]
            per_kw[demand.name] = per_kw.get(demand.name, 0) + price
            billed = priced.quantities.kw(item).floats()[0] > 0
            if demand.less:
                per_kw[demand.less] = per_kw.get(demand.less, 0) - price * billed
            floors[demand.name] = np.full(len(calendar.periods), float(demand.floor_kw or 0))
    found = []
    for name, floor_kw in floors.items():
        demand = plan.demands[name]
        runs = questions.runs(demand.minutes, demand.window)
        mask = runs.mask
        if demand.coincident:
            called = questions.during(e for e in measured.plans.events if e.kind == EventKind.SYSTEM_PEAK)
            known = np.logical_or.reduceat(called[calendar.priced], calendar.edges[:-1] - calendar.edges[0])
            mask = mask.copy()
            mask[calendar.priced] &= called[calendar.priced] | ~np.repeat(known, np.diff(calendar.edges))
        found.append(DemandPrice(np.maximum(per_kw[name], 0), mask, runs.length, floor_kw))
    return found
