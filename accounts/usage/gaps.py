"""Estimates missing slots from the same time on like days."""

import numpy as np

from accounts.usage.series import Bools, Ints
from tariffs.terms.clock import DAY_S

# Days to look at, in order of likeness: the same weekday close by, the days around, then further weeks.
_LIKE_DAYS = ((7, 14), (1, 2, 3, 4, 5, 6), (21, 28, 35))


def fill_from_like_days(slot_wh: Ints, missing: Bools, wall_s: Ints, step_s: int) -> Ints:
    """Gives each missing slot the mean of its time of day on the likest days that were read."""
    if not missing.any() or not slot_wh.any():
        return slot_wh
    reach = _LIKE_DAYS[-1][-1]
    day = (wall_s // DAY_S) - (wall_s.min() // DAY_S) + reach
    time = wall_s % DAY_S // step_s
    by_day = np.full((day.max() + reach + 1, DAY_S // step_s), np.nan)
    by_day[day[~missing], time[~missing]] = slot_wh[~missing]

    filled_wh, wanted = slot_wh.copy(), np.flatnonzero(missing)
    for distances in _LIKE_DAYS:
        shifts = np.array([*distances, *(-distance for distance in distances)])
        like_wh = by_day[day[wanted, None] + shifts, time[wanted, None]]
        found = np.any(~np.isnan(like_wh), axis=1)
        filled_wh[wanted[found]] = np.rint(np.nanmean(like_wh[found], axis=1))
        wanted = wanted[~found]
    filled_wh[wanted] = round(slot_wh[~missing].mean())
    return filled_wh
