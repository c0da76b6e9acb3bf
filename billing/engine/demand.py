"""Billing demand: the peak, then power factor, ratchet, floor, and less another demand."""

from decimal import Decimal
from fractions import Fraction

import numpy as np

from accounts.usage.series import Bools
from billing.engine.exact import Exact
from billing.engine.measure import Measured
from billing.engine.peaks import coincident_kw, peak_kw
from billing.engine.plan import Plan
from tariffs.terms.book import named
from tariffs.terms.charges import Demand, RatchetBasis
from tariffs.terms.questions import POWER_FACTOR


def billing_kw(plan: Plan, measured: Measured, name: str, lean: int) -> Exact:
    demand, answers = plan.demands[name], measured.plans.judge.answers
    kw = _corrected_kw(measured, demand, lean, any_hour=False)
    contract_kw = answers.get(demand.floor_fact or "")
    if floor_kw := max(demand.floor_kw or 0, contract_kw if isinstance(contract_kw, Decimal) else 0):
        floored = kw.at_least(Exact.of([Fraction(floor_kw)]))
    else:
        floored = kw
    if demand.ratchet_percent:
        share = Fraction(demand.ratchet_percent) / 100
        looks_at = _looks_at(measured, demand, kw.top.shape[1])
        if demand.ratchet_basis == RatchetBasis.BILLED:
            floored = _ratchet_on_billed(floored, share, looks_at, demand.ratchet_periods)
        else:
            if demand.ratchet_basis == RatchetBasis.ANY_HOUR:
                kw = _corrected_kw(measured, demand, lean, any_hour=True)
            highest = Exact((kw.top[:, None, :] * looks_at).max(axis=2), kw.bottom, kw.bound)
            floored = floored.at_least(highest.scaled(share))
        floored = floored.last(measured.shape[1])
    return floored.above(billing_kw(plan, measured, demand.less, -lean)) if demand.less else floored


def _corrected_kw(measured: Measured, demand: Demand, lean: int, *, any_hour: bool) -> Exact:
    window = None if any_hour else demand.window
    runs = measured.plans.questions.runs(demand.minutes, window, with_history=bool(demand.ratchet_percent))
    kw = (coincident_kw if demand.coincident and not any_hour else peak_kw)(measured, runs, lean)
    factor = measured.plans.judge.answers.get(POWER_FACTOR)
    if demand.power_factor and isinstance(factor, Decimal) and factor < demand.power_factor:
        return kw.scaled(1 + Fraction(demand.power_factor - factor))
    return kw


def _looks_at(measured: Measured, demand: Demand, periods: int) -> Bools:
    """For each period, which periods set its ratchet."""
    ago = np.arange(periods)[:, None] - np.arange(periods)
    looks_at: Bools = (ago >= (0 if demand.ratchet_counts_own_period else 1)) & (
        ago <= demand.ratchet_periods
    )
    if demand.ratchet_season:
        months = named(measured.plans.book.seasons, demand.ratchet_season).months
        every = measured.calendar.earlier + measured.calendar.periods
        looks_at &= [period.billing_month in months for period in every]
    return looks_at


def _ratchet_on_billed(kw: Exact, share: Fraction, looks_at: Bools, reach: int) -> Exact:
    # A ratcheted demand outranks its source only once that is out of reach, so shares nest this deep.
    room = share.denominator ** (len(looks_at) // reach + 1)
    billed = kw.scaled(Fraction(room * share.numerator)).top // share.numerator
    for period in range(1, len(looks_at)):
        earlier = (billed[:, :period] * looks_at[period, :period]).max(axis=1)
        billed[:, period] = np.maximum(billed[:, period], earlier * share.numerator // share.denominator)
    return Exact(billed, kw.bottom * room, kw.bound * room)
