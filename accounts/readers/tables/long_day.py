"""Hour 25 of the long autumn day: either its last hour, or the hour that the clock repeated."""

from dataclasses import replace
from zoneinfo import ZoneInfo

import numpy as np

from accounts.readers.answers import Answers
from accounts.readers.channels import Floats
from accounts.readers.tables.figures import Figures
from accounts.readers.tables.times import Times
from accounts.readers.timeline import LocalZone, usual_step_s
from accounts.usage.series import Ints
from tariffs.terms.clock import DAY_S, HOUR_S

_LIKE_DAYS = 14


def with_hour_25(times: Times, figures: Figures, zone: ZoneInfo, answers: Answers, notes: list[str]) -> Times:
    """Where the other hours go by the clock, gives hour 25 the time of the repeated hour."""
    filled = ~np.isnan(figures.values)
    own, values = times.at[figures.rows.index[filled]], figures.values[filled]
    shift_s = (usual_step_s(own.wall_s) or 0) if times.marks == "end" else 0
    if not np.any(own.second - shift_s >= DAY_S):
        return times
    local, second = LocalZone.around(own.wall_s, times.zone or zone), times.at.second.copy()
    shown = answers.clock == "local" or _spring_goes_by_the_clock(
        own.day, own.second - shift_s, values, local
    )
    for begins_s, length_s in local.moves(forward=False):
        day, repeated_s = divmod(begins_s, DAY_S)
        spare = (times.at.day == day) & (second - shift_s >= DAY_S)
        by_clock = shown
        if by_clock is None and spare.any():
            by_clock = _fits_the_clock(own.day - day, own.second - shift_s, values, repeated_s + length_s)
            notes.append(
                "The day on which the clock went back has 25 hours; we took the 25th as "
                + ("the hour that was repeated." if by_clock else "the last hour of the day.")
            )
        if by_clock:
            second[spare] += repeated_s - DAY_S
    return replace(times, at=replace(times.at, second=second))


def _spring_goes_by_the_clock(day: Ints, second: Ints, values: Floats, local: LocalZone) -> bool | None:
    """Whether the short day lacks the skipped hour, rather than its last. None if it shows neither."""
    for begins_s, length_s in local.moves(forward=True):
        used_s, skipped_s = second[(day == begins_s // DAY_S) & (values != 0)], begins_s % DAY_S
        in_skipped = np.any((used_s >= skipped_s) & (used_s < skipped_s + length_s))
        in_last = np.any(used_s >= DAY_S - length_s)
        if in_skipped != in_last:
            return bool(in_last)
    return None


def _fits_the_clock(days_away: Ints, second: Ints, values: Floats, after_s: int) -> bool:
    """Whether the long day is clearly more like the days around it if its hours go by the clock."""
    hour, own = second // HOUR_S, days_away == 0
    near = ~own & (np.abs(days_away) <= _LIKE_DAYS) & (hour < 24)
    if len(set(hour[near].tolist())) < 24:
        return False
    usual = np.bincount(hour[near], values[near]) / np.bincount(hour[near])
    hour, values = hour[own], values[own]
    by_clock = np.where(hour >= 24, after_s // HOUR_S - 1, hour)
    in_order = np.minimum(hour - (hour >= after_s // HOUR_S), 23)
    return bool(np.sum((values - usual[by_clock]) ** 2) < 0.6 * np.sum((values - usual[in_order]) ** 2))
