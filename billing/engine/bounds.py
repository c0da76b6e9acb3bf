"""The least and the most that a rate could cost, where the usage cannot settle its bills."""

from dataclasses import dataclass

import numpy as np

from accounts.usage.series import Ints, Usage
from billing.engine.long_readings import LongReadings
from billing.engine.marginal import energy_prices
from billing.engine.measure import Measured
from billing.engine.peaks import HIGH, LOW, is_too_coarse, system_peaks
from billing.engine.pricing import Priced, price
from tariffs.terms.charges import Per
from tariffs.terms.clock import DAY_S, HOUR_S

_FINEST_METER_MINUTES = 15
_GAP_NOTE = "Some readings are estimates. The range allows for real use from half to twice the estimate."


@dataclass(frozen=True, eq=False)
class Bounds:
    """Cents as cases × periods. A case is one guess at any gaps, and is the same for every rate."""

    low_cents: Ints
    high_cents: Ints
    reasons: tuple[str, ...]


def gap_cases(usage: Usage, measured: Measured) -> Measured | None:
    """The usage with its estimates halved, and doubled. Less than a day of them changes too little."""
    calendar = measured.calendar
    if np.count_nonzero(usage.estimated[calendar.priced]) * calendar.step_s < DAY_S:
        return None
    delivered, received = (
        np.where(usage.estimated, [wh // 2, wh * 2], wh) for wh in (usage.delivered_wh, usage.received_wh)
    )
    return Measured(measured.plans, delivered, received[::-1], usage.totals)


def bounds_of(priced: Priced, gaps: Measured | None) -> Bounds:
    measured = priced.quantities.measured
    reasons = _reasons(priced)
    if not reasons and not gaps:
        return Bounds(priced.total_cents, priced.total_cents, ())
    cases = price(priced.plan, gaps) if gaps else priced
    low, high = (_extreme(priced, gaps or measured, lean) if reasons else cases for lean in (LOW, HIGH))
    as_read = cases.total_cents
    if np.array_equal(low.total_cents, as_read) and np.array_equal(high.total_cents, as_read):
        reasons = []
    # Banks and credits move cents between bills, so an extreme is judged by its whole year.
    low_cents = np.where((low.total_cents - as_read).sum(1, keepdims=True) < 0, low.total_cents, as_read)
    high_cents = np.where((high.total_cents - as_read).sum(1, keepdims=True) > 0, high.total_cents, as_read)
    return Bounds(low_cents, high_cents, (*reasons, _GAP_NOTE) if gaps else tuple(reasons))


def sliding_notes(priced: Priced) -> tuple[str, ...]:
    """Readings as long as a demand's window settle it, unless the meter itself keeps finer ones."""
    measured = priced.quantities.measured
    minutes = measured.calendar.step_s // 60
    own = {demand.minutes for demand in priced.plan.demands.values() if not demand.coincident}
    if len(measured.totals) or minutes <= _FINEST_METER_MINUTES or minutes not in own:
        return ()
    return (
        f"Demand is taken from your highest {minutes}-minute reading. A meter that records shorter steps "
        f"can find a busier {minutes} minutes across two readings, so the real bill may be higher.",
    )


def _extreme(priced: Priced, measured: Measured, lean: int) -> Priced:
    if len(measured.totals):
        buy, sell = energy_prices(priced)
        long = LongReadings(measured)
        # Against a bank, exports do the most good beside the imports, and those are in the cheapest hours.
        sell_order = buy if priced.plan.netting else sell * lean
        delivered_wh = long.packed(measured.delivered_wh, buy * -lean)
        moved = Measured(measured.plans, delivered_wh, long.packed(measured.received_wh, sell_order))
        moved.moved_from = measured
        measured = moved
    return price(priced.plan, measured, lean)


def _reasons(priced: Priced) -> list[str]:
    plan, measured = priced.plan, priced.quantities.measured
    calendar, totals = measured.calendar, measured.totals
    reasons = []
    longest_s = calendar.step_s * (int((totals.end - totals.first).max()) if len(totals) else 1)
    if longest_s > HOUR_S:
        reasons.append(
            "Your readings are totals for long stretches, so they do not show when you used power. "
            "The range runs from the cheapest timing to the dearest."
        )
        if plan.demands and (totals.demand_w < 0).any():
            ceiling_kw = int(LongReadings(measured).ceiling_w()[0, 0]) / 1000
            reasons.append(f"The range assumes that your demand never passed {ceiling_kw:,.0f} kW.")
    elif minutes := [d.minutes for d in plan.demands.values() if is_too_coarse(d.minutes, longest_s)]:
        reasons.append(
            f"This rate charges for your busiest {min(minutes)} minutes, which readings of "
            f"{longest_s // 60} minutes cannot show. The real bill is likely to be higher."
        )
    if any(demand.coincident for demand in plan.demands.values()):
        peaks = system_peaks(measured.plans, len(calendar.periods))
        if unknown := len(calendar.periods) - len({period for period, _, _ in peaks}):
            reasons.append(
                f"The hour of the system peak is not recorded for {unknown} of these bills. "
                "They use your own peak; the real bill is likely to be lower."
            )
        elif any((at - calendar.start_s) % calendar.step_s for _, *span in peaks for at in span):
            reasons.append("The system peak starts or ends in the middle of a reading.")
    for item in plan.items:
        if item.lacks_events and item.charge.per == Per.KWH:
            count = f"{item.charge.events_a_year} " if item.charge.events_a_year else ""
            reasons.append(f"The range allows for {count}{item.charge.event} events on your heaviest days.")
    return list(dict.fromkeys(reasons))
