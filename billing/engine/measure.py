"""Usage to billing quantities, in whole watt-hours, for many meters at once."""

from functools import cached_property

import numpy as np

from accounts.usage.series import NO_DEMAND, Ints, Totals
from billing.engine.plan import Plans
from billing.engine.slots import Runs, Slots
from tariffs.terms.clock import HOUR_S
from tariffs.terms.inputs import Condition, Measure
from tariffs.weather.year import Floats

_NO_TOTALS = Totals()
# Adding halves is quickest, but keeps an array for each: eight of them for an hour of minutes.
_MOST_BY_HALVES = 4


class Measured:
    """Meters × slots of usage. Each answer is meters × periods, and is worked out once for all the rates.

    `totals` are long readings that every meter shares, so it suits one member and their variants.
    """

    def __init__(
        self, plans: Plans, delivered_wh: Ints, received_wh: Ints, totals: Totals = _NO_TOTALS
    ) -> None:
        self.plans, self.calendar, self.totals = plans, plans.calendar, totals
        self.delivered_wh, self.received_wh = delivered_wh, received_wh
        self.shape = len(delivered_wh), len(self.calendar.periods)
        self.moved_from: Measured | None = None  # where these arrays are an extreme that the readings allow
        self._delivered: dict[Slots, Ints] = {}
        self._received: dict[Slots, Ints] = {}
        self._sums: dict[int, Ints] = {1: delivered_wh}
        self._peaks: dict[Runs, Ints] = {}

    @property
    def as_read(self) -> "Measured":
        return self.moved_from or self

    @cached_property
    def _delivered_cells(self) -> Ints:
        return np.add.reduceat(self.delivered_wh[:, self.calendar.priced], self.plans.cells.cuts, 1, np.int64)

    @cached_property
    def _received_cells(self) -> Ints:
        return np.add.reduceat(self.received_wh[:, self.calendar.priced], self.plans.cells.cuts, 1, np.int64)

    def _by_period(self, cells_wh: Ints, slots: Slots) -> Ints:
        chosen = self.plans.cells.chosen[slots]
        return np.add.reduceat(cells_wh if chosen is None else cells_wh * chosen, self.plans.cells.firsts, 1)

    def delivered(self, slots: Slots | None = None) -> Ints:
        slots = slots or self.plans.questions.everything
        if slots not in self._delivered:
            self._delivered[slots] = self._by_period(self._delivered_cells, slots)
        return self._delivered[slots]

    def received(self, slots: Slots | None = None) -> Ints:
        slots = slots or self.plans.questions.everything
        if slots not in self._received:
            self._received[slots] = self._by_period(self._received_cells, slots)
        return self._received[slots]

    def daily(self, slots: Slots, *, received: bool = False) -> Ints:
        """Meters × days."""
        slot_wh = (self.received_wh if received else self.delivered_wh)[:, self.calendar.priced]
        return np.add.reduceat(slot_wh * slots.mask, self.calendar.first_slots, 1, np.int64)

    def run_sums(self, length: int) -> Ints:
        """The energy delivered in the run of slots that starts at each."""
        if length not in self._sums and length > _MOST_BY_HALVES:
            running = np.pad(self.delivered_wh.cumsum(1, np.int64), ((0, 0), (1, 0)))
            self._sums[length] = running[:, length:] - running[:, :-length]
        elif length not in self._sums:
            half = length // 2
            first, rest = self.run_sums(half), self.run_sums(length - half)[:, half:]
            self._sums[length] = first[:, : rest.shape[1]] + rest
        return self._sums[length]

    def peak(self, runs: Runs) -> Ints:
        if runs not in self._peaks:
            self._peaks[runs] = highest(self.run_sums(runs.length), runs)
        return self._peaks[runs]

    def gauge(self, condition: Condition) -> Floats | None:
        """The figure that a condition tests, for each meter. None where the usage cannot show it."""
        measured, calendar, measure = self.as_read, self.calendar, condition.measure
        if measure is Measure.PEAK_KW:
            return measured._peak_kw
        kwh: Floats = measured.delivered() / 1000
        if measure is Measure.MONTHLY_KWH or measure is Measure.DAILY_KWH:
            days = [period.days for period in calendar.periods] if measure is Measure.DAILY_KWH else 1
            return np.asarray((kwh / days).max(axis=1))
        total_kwh: Floats = measured.delivered().sum(axis=1) / 1000
        if measure is Measure.YEARLY_KWH:
            return total_kwh * (1 if calendar.is_year else 365 / calendar.days)
        if measure is Measure.LOAD_FACTOR and measured._peak_kw is not None:
            return np.asarray(total_kwh / (calendar.days * 24 * np.maximum(measured._peak_kw, 1e-9)))
        if condition.season and calendar.is_year:
            season_kwh: Floats = measured.delivered(self.plans.seasons[condition.season]).sum(axis=1) / 1000
            return season_kwh / np.maximum(total_kwh, 1e-9)
        return None

    @cached_property
    def _peak_kw(self) -> Floats | None:
        totals, calendar = self.totals, self.calendar
        if len(totals):
            is_long = (totals.end - totals.first) * calendar.step_s > HOUR_S
            inside = is_long & (totals.end > calendar.priced.start) & (totals.first < calendar.priced.stop)
            if (billed_w := totals.demand_w[inside & (totals.demand_w != NO_DEMAND)]).size:
                return np.full(self.shape[0], billed_w.max() / 1000)
            if (totals.end - totals.first)[inside].sum() * 2 > calendar.priced.stop - calendar.priced.start:
                return None
        runs = self.plans.questions.runs(15, None)
        peak_kw: Floats = self.peak(runs).max(axis=1) * HOUR_S / (runs.length * calendar.step_s * 1000)
        return peak_kw


def highest(figures: Ints, runs: Runs) -> Ints:
    """Each period's highest figure among the slots at which a run may start; zero where none may."""
    if not len(runs.edges):
        return np.zeros((len(figures), runs.periods), np.int64)
    stretches = np.maximum.reduceat(figures[:, : runs.edges[-1]], runs.edges[:-1], 1)[:, ::2]
    peaks: Ints = np.maximum.reduceat(stretches, runs.firsts, 1, np.int64)
    if len(runs.present) == runs.periods:
        return peaks
    padded = np.zeros((len(figures), runs.periods), np.int64)
    padded[:, runs.present] = peaks
    return padded
