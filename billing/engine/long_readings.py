"""The extremes that a reading longer than a slot allows, since only its sum is known."""

import numpy as np

from accounts.usage.series import Bools, Ints
from billing.engine.measure import Measured
from tariffs.terms.clock import HOUR_S
from tariffs.weather.year import Floats

# A month's energy could in theory pass in an hour. No service could carry that, so a ceiling is assumed.
PEAK_TO_AVERAGE = 20
PEAK_TO_BUSIEST_READING = 4
LEAST_CEILING_W = 12_000


class LongReadings:
    """The slots of the long readings, cut where a period ends. Arrays over `pieces` are per cut reading."""

    def __init__(self, measured: Measured) -> None:
        self.measured, totals, calendar = measured, measured.totals, measured.calendar
        marks = np.zeros(calendar.slots + 1, np.int64)
        np.add.at(marks, totals.first, 1)
        np.add.at(marks, totals.end, -1)
        self.slots = np.flatnonzero(marks.cumsum()[:-1] > 0)
        opens = np.isin(self.slots, np.union1d(totals.first, calendar.all_edges))
        self.firsts, self.piece = np.flatnonzero(opens), opens.cumsum() - 1
        self.lengths = np.diff(self.firsts, append=len(self.slots))
        self.is_hour_or_less = self.lengths * calendar.step_s <= HOUR_S

    def sums(self, slot_wh: Ints) -> Ints:
        return np.add.reduceat(slot_wh[:, self.slots], self.firsts, 1, np.int64)

    def ceiling_w(self) -> Ints:
        """The most power that each meter is assumed ever to draw, as a column."""
        measured, calendar = self.measured, self.measured.calendar
        per_hour = HOUR_S // calendar.step_s
        period_w = measured.delivered() * per_hour // np.diff(calendar.edges)
        reading_w = self.sums(measured.delivered_wh) * per_hour // self.lengths
        ceiling = np.maximum(PEAK_TO_AVERAGE * period_w.max(1), PEAK_TO_BUSIEST_READING * reading_w.max(1))
        least_w = max(LEAST_CEILING_W, int(measured.totals.demand_w.max()))
        return np.maximum(ceiling, least_w)[:, None]  # type: ignore[no-any-return]

    def flattened(self, inside: Bools) -> Ints:
        """Delivered energy with the lowest peak in a window: level, or all outside it where that can be."""
        level_wh = self.sums(self.measured.delivered_wh) // self.lengths
        confined = np.logical_and.reduceat(inside[self.slots], self.firsts)
        flat_wh = self.measured.delivered_wh.copy()
        flat_wh[:, self.slots] = (level_wh * confined)[:, self.piece]
        return flat_wh

    def most_w(self, minutes: int) -> Ints:
        """In each slot, the highest demand that its long reading could hide."""
        most_w = -(-self.sums(self.measured.delivered_wh) * 60 // minutes)
        most_w = np.where(self.is_hour_or_less, most_w, np.minimum(most_w, self.ceiling_w()))
        slot_w = np.zeros(self.measured.delivered_wh.shape, np.int64)
        slot_w[:, self.slots] = most_w[:, self.piece]
        return slot_w

    def packed(self, slot_wh: Ints, order: Floats) -> Ints:
        """Each reading's energy, moved into its slots of the lowest `order`, up to the ceiling in each."""
        sums_wh = self.sums(slot_wh)
        ceiling_wh = self.ceiling_w() * self.measured.calendar.step_s // HOUR_S
        room_wh = np.where(self.is_hour_or_less, sums_wh, np.maximum(ceiling_wh, -(-sums_wh // self.lengths)))
        place = np.arange(len(self.slots)) - self.firsts[self.piece]
        room_wh = room_wh[:, self.piece]
        moved_wh = slot_wh.astype(np.int64)
        ranked = self.slots[np.lexsort((order[self.slots], self.piece))]
        moved_wh[:, ranked] = np.clip(sums_wh[:, self.piece] - place * room_wh, 0, room_wh)
        return moved_wh
