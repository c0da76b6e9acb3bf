"""Overlapping records of one meter become one: the finer reading wins, then the newer."""

from dataclasses import dataclass, field
from functools import reduce

import numpy as np
from numpy.typing import NDArray

from accounts.usage.arrays import LONGEST_DAY_S, distinct, join, no_readings, share_out, take
from accounts.usage.series import Ints, Readings
from tariffs.terms.clock import DAY_S, HOUR_S

# Lengths up to each bound are equally fine, so that a 23-hour day or a February does not outrank its peers.
_FINENESS_BOUNDS_S = np.array(
    [60 * minutes for minutes in (1, 2, 5, 10, 15, 20, 30)]
    + [HOUR_S * hours for hours in (1, 2, 4, 12)]
    + [LONGEST_DAY_S, 8 * DAY_S, 20 * DAY_S, 45 * DAY_S]
)


def fineness(lengths_s: Ints) -> Ints:
    """A rank for each reading's length; lower is finer."""
    return np.searchsorted(_FINENESS_BOUNDS_S, lengths_s)


def merge(*oldest_first: Readings) -> Readings:
    """One record from several.

    Where finer readings cover part of a coarse one, the rest of its time keeps the rest of its energy.
    """
    peers = [reduce(over_older, layers.values()) for layers in _best_first(oldest_first)]
    return reduce(_over_coarser, peers) if peers else no_readings()


def _best_first(oldest_first: tuple[Readings, ...]) -> list[dict[int, Readings]]:
    """For each fineness from the finest, the records' readings of it from the newest, by record."""
    layers: dict[int, dict[int, Readings]] = {}
    for index, readings in reversed(list(enumerate(oldest_first))):
        ranks = fineness(readings.end_s - readings.start_s)
        for rank in distinct(ranks).tolist():
            layers.setdefault(rank, {})[index] = take(readings, ranks == rank)
    return [layers[rank] for rank in sorted(layers)]


@dataclass
class Standing:
    """How one record fares in a merge."""

    is_used: bool = False
    # The records that take some of its time, by their place, and whether each does so by being finer.
    beaten_by: dict[int, bool] = field(default_factory=dict)


def standings(*oldest_first: Readings) -> list[Standing]:
    """What `merge` does with each of these records."""
    found = [Standing() for _ in oldest_first]
    if not found:
        return found
    edges_s = distinct(np.concatenate([edge for one in oldest_first for edge in (one.start_s, one.end_s)]))
    winners, winning_level = np.full(len(edges_s), -1), np.full(len(edges_s), -1)
    for level, layers in enumerate(_best_first(oldest_first)):
        for index, readings in layers.items():
            span = np.arange(*np.searchsorted(edges_s, [readings.start_s[0], readings.end_s[-1]]))
            own = span[_covering(readings, edges_s[span]) >= 0]
            won, lost = own[winners[own] < 0], own[winners[own] >= 0]
            found[index].is_used |= bool(len(won))
            for winner in distinct(winners[lost]).tolist():
                is_finer = winning_level[lost[winners[lost] == winner]].max() < level
                found[index].beaten_by.setdefault(winner, bool(is_finer))
            winners[won], winning_level[won] = index, level
    return found


def over_older(newer: Readings, older: Readings) -> Readings:
    """A newer reading is a correction, so it says nothing about the older one's remaining time."""
    uncovered = 1 - amounts_within(newer, newer.end_s - newer.start_s, older) / (older.end_s - older.start_s)
    return _fill_in(newer, older, older.delivered_wh * uncovered, older.received_wh * uncovered)


def _over_coarser(finer: Readings, coarser: Readings) -> Readings:
    delivered_wh = coarser.delivered_wh - amounts_within(finer, finer.delivered_wh, coarser)
    received_wh = coarser.received_wh - amounts_within(finer, finer.received_wh, coarser)
    return _fill_in(finer, coarser, delivered_wh, received_wh)


def amounts_within(top: Readings, amounts: Ints, under: Readings) -> NDArray[np.float64]:
    """How much of the top readings' amounts falls within each reading under them."""
    running = np.cumsum(amounts)
    edges_s = np.column_stack([top.start_s, top.end_s]).ravel()
    reached = np.column_stack([running - amounts, running]).ravel()
    return np.interp(under.end_s, edges_s, reached) - np.interp(under.start_s, edges_s, reached)


def _fill_in(
    top: Readings, under: Readings, delivered_wh: NDArray[np.float64], received_wh: NDArray[np.float64]
) -> Readings:
    """The top readings, plus the stretches of those under them that they leave uncovered."""
    edges_s = distinct(np.concatenate([top.start_s, top.end_s, under.start_s, under.end_s]))
    start_s, end_s = edges_s[:-1], edges_s[1:]
    owner = _covering(under, start_s)
    bare = (owner >= 0) & (_covering(top, start_s) < 0)
    start_s, end_s, owner = start_s[bare], end_s[bare], owner[bare]
    delivered, received = (
        share_out(np.rint(np.maximum(rest_wh, 0)).astype(np.int64), owner, end_s - start_s)
        for rest_wh in (delivered_wh, received_wh)
    )
    return join([top, Readings(start_s, end_s, delivered, received, under.demand_w[owner])])


def _covering(readings: Readings, instants_s: Ints) -> Ints:
    """The index of the reading that holds each instant, or -1."""
    index = np.searchsorted(readings.start_s, instants_s, side="right") - 1
    return np.where(instants_s < readings.end_s[index], index, -1)
