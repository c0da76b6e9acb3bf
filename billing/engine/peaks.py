"""A period's highest demand: as read, and the least and most that the readings allow."""

from fractions import Fraction
from math import gcd

import numpy as np

from accounts.usage.series import NO_DEMAND, Ints
from billing.engine.exact import Exact
from billing.engine.long_readings import LongReadings
from billing.engine.measure import Measured, highest
from billing.engine.plan import Plans
from billing.engine.slots import Runs
from tariffs.terms.clock import HOUR_S
from tariffs.terms.times import EventKind

# Which way to settle whatever the usage leaves open.
LOW, AS_READ, HIGH = -1, 0, 1


def _kw(energy_wh: Ints, seconds: int) -> Exact:
    common = gcd(HOUR_S, seconds)
    by = HOUR_S // common
    return Exact(energy_wh if by == 1 else energy_wh * by, seconds // common * 1000)


def is_too_coarse(minutes: int, step_s: int) -> bool:
    return minutes * 60 % step_s != 0


def peak_kw(measured: Measured, runs: Runs, lean: int) -> Exact:
    measured, step_s = measured.as_read, measured.calendar.step_s
    # All of a run's energy could have passed in the tariff's shorter window.
    peak = _kw(measured.peak(runs), runs.minutes * 60 if lean == HIGH else runs.length * step_s)
    if not len(measured.totals):
        return peak
    if lean == HIGH:
        peak = peak.at_least(Exact(highest(LongReadings(measured).most_w(runs.minutes), runs), 1000))
    elif lean == LOW:
        flat_wh = LongReadings(measured).flattened(runs.mask)
        peak = peak.at_most(_kw(Measured(measured.plans, flat_wh, flat_wh).peak(runs), runs.length * step_s))
    return _with_billed(measured, runs, peak, lean)


def _with_billed(measured: Measured, runs: Runs, peak: Exact, lean: int) -> Exact:
    """A demand printed on a bill settles the same kind of demand, and bounds a wider or narrower kind."""
    totals, edges = measured.totals, measured.calendar.all_edges[-runs.periods - 1 :]
    period = np.searchsorted(edges, (totals.first + totals.end) // 2, "right") - 1
    inside = (period >= 0) & (period < runs.periods)
    billed_w = np.full(runs.periods, NO_DEMAND)
    np.maximum.at(billed_w, period[inside], totals.demand_w[inside])
    billed = Exact(np.maximum(billed_w, 0) * np.ones((measured.shape[0], 1), np.int64), 1000)
    its = measured.plans.billed_demand
    minutes, window = (its.minutes, its.window) if its else (runs.minutes, None)
    is_ceiling = window in (None, runs.window) and minutes <= runs.minutes
    is_floor = runs.window in (None, window) and minutes >= runs.minutes
    if lean == HIGH and not is_ceiling:
        billed = billed.at_least(peak)
    elif lean == LOW and not is_floor:
        billed = billed.at_most(peak)
    return billed.where(billed_w != NO_DEMAND, peak)


def system_peaks(plans: Plans, periods: int) -> list[tuple[int, int, int]]:
    """The period, start and end of each recorded system peak that lies within the last `periods`."""
    calendar = plans.calendar
    edges_s = calendar.start_s + calendar.all_edges[-periods - 1 :] * calendar.step_s
    events = [event for event in plans.events if event.kind == EventKind.SYSTEM_PEAK]
    spans = [(int(event.start.timestamp()), int(event.end.timestamp())) for event in events]
    return [
        (int(np.searchsorted(edges_s, start_s, "right")) - 1, start_s, end_s)
        for start_s, end_s in spans
        if edges_s[0] <= start_s < end_s <= edges_s[-1]
    ]


def coincident_kw(measured: Measured, runs: Runs, lean: int) -> Exact:
    """The average over the system peak. Where none is recorded: the member's own peak, or as low as none."""
    own = peak_kw(measured, runs, lean)
    result = own.scaled(Fraction(0)) if lean == LOW else own
    seen: set[int] = set()
    for period, start_s, end_s in system_peaks(measured.plans, runs.periods):
        here = np.arange(runs.periods) == period
        average = _average_kw(measured.as_read, start_s, end_s, lean)
        if average is not None:
            calendar = measured.calendar
            in_window = runs.mask[(start_s - calendar.start_s) // calendar.step_s]
            average = average.scaled(Fraction(int(in_window)))
            result = (average.at_least(result) if period in seen else average).where(here, result)
            seen.add(period)
    return result


def _average_kw(measured: Measured, start_s: int, end_s: int, lean: int) -> Exact | None:
    """None where a long reading hides the hour and a bound is wanted."""
    calendar, totals = measured.calendar, measured.totals
    first, end = (start_s - calendar.start_s) // calendar.step_s, calendar.slot_from(end_s)
    is_hidden = (totals.first < end) & (totals.end > first) & ((totals.first < first) | (totals.end > end))
    if lean != AS_READ and is_hidden.any():
        return None
    edges_s = calendar.start_s + calendar.step_s * np.arange(first, end + 1)
    inside_s = np.diff(np.clip(edges_s, start_s, end_s))
    if lean != AS_READ:
        inside_s = np.where(inside_s == calendar.step_s, inside_s, calendar.step_s * (lean == HIGH))
    common = int(np.gcd.reduce(inside_s, initial=calendar.step_s))
    weighted_wh = (measured.delivered_wh[:, first:end] * (inside_s // common)).sum(axis=1, keepdims=True)
    return Exact(weighted_wh).scaled(Fraction(common * HOUR_S, calendar.step_s * (end_s - start_s) * 1000))
