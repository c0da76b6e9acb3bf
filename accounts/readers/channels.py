"""What every reader finds: series of figures, each with its meter and its direction."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import Enum, auto

import numpy as np
from numpy.typing import NDArray

from accounts.usage.series import Bools, Ints

Floats = NDArray[np.float64]

WH_PER = {"wh": 1.0, "kwh": 1e3, "mwh": 1e6}
W_PER = {"w": 1.0, "kw": 1e3}


class Flow(Enum):
    DELIVERED = auto()  # from the grid
    RECEIVED = auto()  # sent back, with either sign
    NET = auto()  # delivered less received
    TOTAL = auto()  # delivered plus received
    USED = auto()  # called usage, or not called anything
    PRODUCED = auto()  # made by panels, whether or not it was sent back
    GENERATED = auto()  # utilities mean received by it, and home monitors produced
    DEMAND = auto()  # the highest power, in watts


@dataclass(frozen=True, eq=False)
class Channel:
    """Signed watt-hours, in the order written. They may repeat and overlap."""

    meter: str
    flow: Flow
    start_s: Ints
    end_s: Ints
    wh: Floats
    name: str = ""  # the heading or title that it had
    from_power: bool = False  # worked out from kW, and so second best to measured energy
    duplicates: int = 0  # repeats already taken out
    revised: int = 0  # those of them that gave another figure

    def __len__(self) -> int:
        return len(self.wh)

    def only(self, which: Ints | Bools) -> "Channel":
        return replace(self, start_s=self.start_s[which], end_s=self.end_s[which], wh=self.wh[which])


def in_time_order(channel: Channel) -> tuple[Channel, Bools]:
    """The channel sorted, and which readings cover the same time as the one before."""
    ordered = channel.only(np.lexsort((channel.end_s, channel.start_s)))
    again = np.zeros(len(channel), np.bool_)
    again[1:] = (np.diff(ordered.start_s) == 0) & (np.diff(ordered.end_s) == 0)
    return ordered, again


def without_repeats(channel: Channel) -> Channel:
    """In time order. Of readings that cover the same time, the last written stands."""
    ordered, again = in_time_order(channel)
    revised = int(np.count_nonzero(again[1:] & (np.diff(ordered.wh) != 0)))
    kept = ordered.only(~np.roll(again, -1))
    return replace(kept, duplicates=kept.duplicates + int(again.sum()), revised=kept.revised + revised)


def chained(channels: Sequence[Channel]) -> Channel:
    return replace(
        channels[0],
        start_s=np.concatenate([channel.start_s for channel in channels]),
        end_s=np.concatenate([channel.end_s for channel in channels]),
        wh=np.concatenate([channel.wh for channel in channels]),
    )


def added_up(parts: Sequence[Channel]) -> Channel:
    """Parts of one whole, such as the legs of a service or peak and off-peak."""
    ordered, again = in_time_order(chained([without_repeats(part) for part in parts]))
    firsts = np.flatnonzero(~again)
    return replace(ordered.only(firsts), wh=np.add.reduceat(ordered.wh, firsts))
