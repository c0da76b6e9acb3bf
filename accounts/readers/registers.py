"""A meter's running count, turned into the energy between one reading and the next."""

import numpy as np

from accounts.readers.channels import Floats
from accounts.usage.series import Ints

# Usage falls about as often as it rises; a count falls only when it is reset or rolls over.
_MOST_FALLS = 0.1


def keeps_rising(figures: Floats) -> bool:
    steps = np.diff(figures[~np.isnan(figures)])
    rises, falls = np.count_nonzero(steps > 0), np.count_nonzero(steps < 0)
    return bool(rises and falls <= _MOST_FALLS * (rises + falls))


def level_in_steps(figures: Floats) -> float:
    """How many of their larger steps from zero the figures stand: a few for usage, hundreds for a count."""
    known = figures[~np.isnan(figures)]
    steps = np.abs(np.diff(known))
    if np.count_nonzero(steps) < max(8, len(steps) / 2):
        return 0
    return float(np.median(np.abs(known)) / np.quantile(steps, 0.95))


def _runs_both_ways(counts: Floats) -> bool:
    """A net meter's count falls often, and by a little; a reset or a rollover takes nearly all of it."""
    steps = np.diff(counts)
    falls = steps < 0
    if np.count_nonzero(falls) < max(3, len(steps) / 50):
        return False
    return bool(np.mean(np.abs(counts[1:][falls]) > -2 * steps[falls]) > 0.5)


def between_counts(at_s: Ints, counts: Floats, notes: list[str]) -> tuple[Ints, Ints, Floats]:
    """The start, end and rise of each stretch between two counts."""
    at_s, lasts = np.unique(at_s[::-1], return_index=True)
    counts = counts[::-1][lasts]
    net = _runs_both_ways(counts)
    if len(counts) > 2 and not net:
        # A monitor that restarts writes one low count and then carries on.
        dips = (counts[1:-1] < counts[:-2]) & (counts[2:] >= counts[:-2])
        steady = np.concatenate([[True], ~dips, [True]])
        at_s, counts = at_s[steady], counts[steady]
    rises = np.diff(counts)
    usual_most = rises.max(initial=0)
    for place in np.flatnonzero(rises < (-20 * usual_most if net else 0)).tolist():
        rises[place] = _rise_across_a_fall(counts[place], counts[place + 1], usual_most)
    known = ~np.isnan(rises)
    notes.append("The figures are the meter's running count, so we took the usage as the rise between them.")
    if not known.all():
        notes.append("Where the count goes backward, as when a meter is replaced, we left a gap.")
    return at_s[:-1][known], at_s[1:][known], rises[known]


def _rise_across_a_fall(before: float, after: float, usual_most: float) -> float:
    rolled_over = 10 ** len(str(int(min(abs(before), 1e15)))) - before + after
    if before > 9000 and 0 <= rolled_over <= 2 * usual_most:
        return float(rolled_over)
    return after if 0 <= after <= 2 * usual_most else np.nan
