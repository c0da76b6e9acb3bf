"""Round-numbered bins for a spread of changes. Zero is always an edge, and has a bin to itself."""

from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal
from itertools import count
from math import ceil, floor

MOST_BINS = 10
NO_CHANGE = 0


@dataclass(frozen=True)
class Bins:
    """Bin n holds rises of more than n − 1 widths and at most n; bin −n the same falls."""

    width: Decimal
    lowest: int  # takes all below it too
    highest: int

    def of(self, change: float) -> int:
        widths = ceil(round(abs(change) / float(self.width), 9))
        return max(self.lowest, min(widths if change > 0 else -widths, self.highest))

    def words(self, number: int, say: Callable[[Decimal], str]) -> str:
        if number == NO_CHANGE:
            return "No change"
        way, near, far = (
            "Up" if number > 0 else "Down",
            (abs(number) - 1) * self.width,
            abs(number) * self.width,
        )
        if number in (self.lowest, self.highest):
            return f"{way} over {say(near)}"
        return f"{way} {say(near)} to {say(far)}" if near else f"{way} {say(far)} or less"


def bins_between(low: float, high: float) -> Bins:
    """They reach zero and one bin past each end, so that a rise is never counted among falls."""
    low, high = min(low, 0), max(high, 0)
    widths = (Decimal(step).scaleb(power) for power in count(-1) for step in (1, 2, 5))
    width = next(width for width in widths if high - low <= MOST_BINS * float(width))
    return Bins(width, min(floor(low / float(width)), -1) - 1, max(ceil(high / float(width)), 1) + 1)
