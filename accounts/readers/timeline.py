"""Turns times on a local clock into instants, under every convention for the clock changes."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime, timedelta
from zoneinfo import ZoneInfo

import numpy as np

from accounts.usage.arrays import LONGEST_DAY_S, SHORTEST_DAY_S, commonest, distinct
from accounts.usage.series import Bools, Ints
from tariffs.terms.clock import DAY_S, HOUR_S, clock_changes

# A different spacing must last this many readings to be a new interval rather than a few gaps.
_SETTLED_RUN = 12


@dataclass(frozen=True)
class LocalZone:
    """A zone's clock changes around some local times."""

    changes_s: Ints
    offsets_s: Ints

    @classmethod
    def around(cls, wall_s: Ints, zone: ZoneInfo) -> "LocalZone":
        return cls(*clock_changes(int(wall_s.min()) - 2 * DAY_S, int(wall_s.max()) + 2 * DAY_S, zone))

    def plain(self, wall_s: Ints) -> Ints:
        """A repeated time is taken as the first, and a skipped one as if the clock had not yet moved."""
        settled_s = self.changes_s[1:] + np.maximum(self.offsets_s[1:], self.offsets_s[:-1])
        return wall_s - self.offsets_s[np.searchsorted(settled_s, wall_s, side="right")]

    def moves(self, forward: bool) -> Iterator[tuple[int, int]]:
        """The local time at which each skipped or repeated stretch begins, and its length."""
        for change_s, before_s, after_s in zip(
            self.changes_s[1:], self.offsets_s, self.offsets_s[1:], strict=False
        ):
            if (after_s > before_s) == forward:
                yield int(change_s + min(before_s, after_s)), int(abs(after_s - before_s))

    def instants(self, wall_s: Ints) -> tuple[Ints, Bools]:
        """The instants of readings that start at these times, in the order written.

        Also marks the readings at a time that never was, for which there is no free place either side.
        """
        instants_s, surplus = self.plain(wall_s), np.zeros(len(wall_s), np.bool_)
        for begins_s, length_s in self.moves(forward=False):
            self._place_repeats(wall_s, instants_s, begins_s, length_s)
        for begins_s, length_s in self.moves(forward=True):
            near = _near(wall_s, begins_s, length_s)
            written = set(wall_s[near].tolist())
            for row in near[(wall_s[near] >= begins_s) & (wall_s[near] < begins_s + length_s)]:
                if wall_s[row] + length_s not in written:
                    continue
                if wall_s[row] - length_s in written:
                    surplus[row] = True
                else:
                    instants_s[row] -= length_s
        return instants_s, surplus

    def _place_repeats(self, wall_s: Ints, instants_s: Ints, begins_s: int, length_s: int) -> None:
        near = _near(wall_s, begins_s, length_s)
        around = wall_s[np.abs(wall_s - begins_s) < DAY_S]
        copies = commonest(np.unique(around, return_counts=True)[1]) if len(around) > 8 else 1
        first_s = int(self.plain(np.array([begins_s - length_s]))[0])
        phases_s = (wall_s[near] - begins_s) % length_s
        for phase_s in distinct(phases_s):
            rows = near[phases_s == phase_s]
            rows = rows[np.argsort(wall_s[rows], kind="stable")]
            if len(rows) == 4 and copies == 1:
                # Four real hours under three names: whichever name came twice, they are in order.
                instants_s[rows] = first_s + phase_s + length_s * np.arange(4)
                continue
            repeated = rows[wall_s[rows] == begins_s + phase_s]
            if len(repeated) > copies:
                instants_s[repeated[1::2]] += length_s

    def changes_shown(self, start_s: Ints) -> list[bool]:
        """For each clock change in the series, whether its hour is missing or doubled as on this clock."""
        shown, ordered_s = [], np.sort(start_s)
        for forward in (True, False):
            for begins_s, length_s in self.moves(forward):
                edges_s = begins_s + length_s * np.arange(-1, 3)
                before, within, after = np.diff(np.searchsorted(ordered_s, edges_s)).tolist()
                if before and after:
                    shown.append(before == after and within == (0 if forward else 2 * before))
        return shown

    def repeats_an_hour(self, wall_s: Ints) -> bool:
        return any(
            max(Counter(wall_s[_near(wall_s, *move)].tolist()).values(), default=0) == 2
            for move in self.moves(forward=False)
        )


def _near(wall_s: Ints, begins_s: int, length_s: int) -> Ints:
    return np.flatnonzero((wall_s >= begins_s - length_s) & (wall_s < begins_s + 2 * length_s))


def usual_step_s(times_s: Ints) -> int | None:
    steps_s = np.diff(distinct(times_s))
    return commonest(steps_s) if len(steps_s) else None


def lengths_from_spacing(start_s: Ints, usual_s: int) -> Ints:
    """Each reading lasts until the next, unless that is a gap. The interval may change part-way."""
    distinct_s, place = np.unique(start_s, return_inverse=True)
    steps_s = np.diff(distinct_s)
    if not len(steps_s):
        return np.full(len(start_s), usual_s)
    daily = (steps_s >= SHORTEST_DAY_S) & (steps_s <= LONGEST_DAY_S)
    kinds_s = np.where(daily, DAY_S, steps_s)
    firsts = np.flatnonzero(np.diff(kinds_s, prepend=0))
    runs = np.diff(firsts, append=len(steps_s))
    settled = (kinds_s == usual_s) | ((np.repeat(runs, runs) >= _SETTLED_RUN) & ((kinds_s <= HOUR_S) | daily))
    if np.mean(settled) < 0.5 and len(steps_s) > 2 * _SETTLED_RUN and np.any(steps_s % usual_s):
        settled = steps_s <= 3 * np.median(steps_s)  # a logger that writes when it likes
    latest = np.maximum.accumulate(np.where(settled, np.arange(len(steps_s)), -1))
    expected_s = np.where(latest >= 0, steps_s[latest], usual_s)
    lengths_s: Ints = np.append(np.minimum(steps_s, expected_s), expected_s[-1])[place]
    return lengths_s


def standard_offset_s(wall_s: int, zone: ZoneInfo) -> int:
    at = datetime.fromtimestamp(wall_s, zone)
    return int(((at.utcoffset() or timedelta()) - (at.dst() or timedelta())).total_seconds())
