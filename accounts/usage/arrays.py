"""Building, slicing and joining `Readings`."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from accounts.usage.series import NO_DEMAND, Bools, Ints, Readings
from tariffs.terms.clock import DAY_S, HOUR_S

SHORTEST_DAY_S = DAY_S - HOUR_S
LONGEST_DAY_S = DAY_S + HOUR_S


def make_readings(
    start_s: ArrayLike,
    end_s: ArrayLike,
    delivered_wh: ArrayLike,
    received_wh: ArrayLike = 0,
    demand_w: ArrayLike = NO_DEMAND,
) -> Readings:
    """Readings from lists or arrays; a single number stands for every reading."""
    shape = np.shape(start_s)
    given = (start_s, end_s, delivered_wh, received_wh, demand_w)
    return Readings(*(np.broadcast_to(column, shape).astype(np.int64) for column in given))


def no_readings() -> Readings:
    return make_readings([], [], [])


def columns(readings: Readings) -> tuple[Ints, Ints, Ints, Ints, Ints]:
    return readings.start_s, readings.end_s, readings.delivered_wh, readings.received_wh, readings.demand_w


def take(readings: Readings, which: Ints | Bools | slice) -> Readings:
    return Readings(*(column[which] for column in columns(readings)))


def between(readings: Readings, start_s: int, end_s: int) -> Readings:
    """The readings that lie wholly between two instants."""
    return take(readings, (readings.start_s >= start_s) & (readings.end_s <= end_s))


def join(parts: Sequence[Readings]) -> Readings:
    """Readings that do not overlap one another, as one record in time order."""
    if not parts:
        return no_readings()
    joined = Readings(*(np.concatenate(column) for column in zip(*map(columns, parts), strict=True)))
    return take(joined, np.argsort(joined.start_s, kind="stable"))


def distinct(values: Ints) -> Ints:
    """As `np.unique`, whose hashing is many times slower than a sort on instants that are nearly in order."""
    ordered = np.sort(values, kind="stable")
    firsts: Bools = np.diff(ordered, prepend=ordered[:1] - 1) != 0
    return ordered[firsts]


def among(values: Ints, others: Ints) -> Bools:
    """As `np.isin`, and quicker for the same reason."""
    ordered = np.sort(others, kind="stable")
    return np.searchsorted(ordered, values, side="right") > np.searchsorted(ordered, values)


def commonest(values: Ints) -> int:
    kinds, counts = np.unique(values, return_counts=True)
    return int(kinds[counts.argmax()])


def interval_minutes(readings: Readings) -> int | None:
    """The length of most readings: 1440 for daily ones, None for monthly or irregular ones."""
    if not len(readings):
        return None
    lengths_s = readings.end_s - readings.start_s
    lengths_s = np.where((lengths_s >= SHORTEST_DAY_S) & (lengths_s <= LONGEST_DAY_S), DAY_S, lengths_s)
    usual_s = commonest(lengths_s)
    if usual_s > DAY_S or usual_s % 60 or np.mean(lengths_s == usual_s) < 0.5:
        return None
    return usual_s // 60


def share_out(amounts: Ints, owner: Ints, weights: Ints) -> Ints:
    """Splits each whole amount among its parts by weight, losing nothing. `owner` is sorted."""
    if not len(owner):
        return np.zeros(0, np.int64)
    opens = np.concatenate([[True], owner[1:] != owner[:-1]])
    firsts, group = np.flatnonzero(opens), np.cumsum(opens) - 1
    running = np.cumsum(weights)
    running -= (running - weights)[firsts][group]
    reached: Ints = np.rint(amounts[owner] * (running / np.add.reduceat(weights, firsts)[group])).astype(
        np.int64
    )
    shares: Ints = np.where(opens, reached, np.diff(reached, prepend=0))
    return shares
