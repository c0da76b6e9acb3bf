"""The two shapes of a meter's record: `Readings` as they came, and `Usage` on a grid, ready to price."""

from dataclasses import dataclass, field
from datetime import UTC, datetime

import numpy as np
from numpy.typing import NDArray

Ints = NDArray[np.int64]
Bools = NDArray[np.bool_]

NO_DEMAND = -1


@dataclass(frozen=True, eq=False)
class Readings:
    """One meter's readings, in time order and never overlapping, of any lengths and with any gaps.

    Instants are seconds since the epoch; a reading includes its start and excludes its end.
    """

    start_s: Ints
    end_s: Ints
    delivered_wh: Ints
    received_wh: Ints
    demand_w: Ints  # the demand billed for a reading that is a whole bill, or NO_DEMAND

    def __len__(self) -> int:
        return len(self.start_s)


@dataclass(frozen=True, eq=False)
class Totals:
    """Runs of slots whose energy is known only in sum, because one long reading covered each run."""

    first: Ints = field(default_factory=lambda: np.empty(0, np.int64))
    end: Ints = field(default_factory=lambda: np.empty(0, np.int64))
    demand_w: Ints = field(default_factory=lambda: np.empty(0, np.int64))  # as billed, or NO_DEMAND

    def __len__(self) -> int:
        return len(self.first)


@dataclass(frozen=True, eq=False)
class Usage:
    """Whole watt-hours in every slot of an unbroken UTC grid whose step divides an hour.

    Slots that no reading covered are filled and marked `estimated`. A reading longer than a slot is
    spread over its slots and listed in `totals`, so that the engine can bound what it cannot know.
    """

    start_s: int
    step_s: int
    delivered_wh: Ints
    received_wh: Ints
    estimated: Bools
    totals: Totals = field(default_factory=Totals)
    generated_wh: Ints | None = None  # made by panels that a what-if added
    notes: tuple[str, ...] = ()

    def __len__(self) -> int:
        return len(self.delivered_wh)

    @property
    def end_s(self) -> int:
        return self.start_s + self.step_s * len(self)

    @property
    def start_at(self) -> datetime:
        return datetime.fromtimestamp(self.start_s, UTC)

    @property
    def end_at(self) -> datetime:
        return datetime.fromtimestamp(self.end_s, UTC)

    def slot_starts_s(self) -> Ints:
        return np.arange(self.start_s, self.end_s, self.step_s, dtype=np.int64)
