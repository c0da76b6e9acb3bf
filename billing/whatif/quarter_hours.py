"""Groups short slots for planning a battery, and shares each group's plan among its slots again."""

from dataclasses import dataclass
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from accounts.usage.series import Ints, Usage
from tariffs.terms.clock import HOUR_S
from tariffs.weather.year import Floats

PLAN_STEP_S = 900
_HALVINGS = 32


@dataclass(frozen=True)
class Groups:
    """Runs of `size` slots that keep to the clock. The first lacks `missing` slots, and the last may too."""

    size: int
    missing: int
    slots: int

    @classmethod
    def of(cls, usage: Usage) -> Self:
        """Quarter hours, or the longest shorter step that the slots fill and that divides an hour."""
        sizes = range(2, PLAN_STEP_S // usage.step_s + 1)
        size = max((size for size in sizes if HOUR_S % (size * usage.step_s) == 0), default=1)
        return cls(size, usage.start_s // usage.step_s % size, len(usage))

    def rows(self, values: NDArray[Any], *, repeat_ends: bool = False) -> NDArray[Any]:
        """Groups × slots. A slot that is lacking holds zero, or else the nearest value."""
        lacking = self.missing, -(self.missing + self.slots) % self.size
        padded = np.pad(values, lacking, "edge") if repeat_ends else np.pad(values, lacking)
        return padded.reshape(-1, self.size)

    def flat(self, rows: Floats) -> Floats:
        return rows.ravel()[self.missing : self.missing + self.slots]

    def edges(self, slot_edges: Ints) -> Ints:
        """The first group that starts at or after each slot."""
        return -(-(slot_edges + self.missing) // self.size)


def off_the_top(amounts: Floats, heights: Floats, limits: Floats) -> Floats:
    """Shares each row's amount among its cells, highest first, so that what is left is as level as can be."""
    shares, busy = np.zeros(heights.shape), amounts > 0
    amounts, heights, limits = amounts[busy, None], heights[busy], limits[busy]
    low, high = (heights - limits).min(1, keepdims=True), heights.max(1, keepdims=True)
    for _ in range(_HALVINGS):
        level = (low + high) / 2
        enough = np.clip(heights - level, 0, limits).sum(1, keepdims=True) >= amounts
        low, high = np.where(enough, level, low), np.where(enough, high, level)
    shares[busy] = np.clip(heights - low, 0, limits)
    return shares
