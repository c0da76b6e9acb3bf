"""Some utilities write their local clock's time as if it were UTC. This finds them out."""

from dataclasses import replace
from zoneinfo import ZoneInfo

import numpy as np

from accounts.readers.answers import Answers
from accounts.readers.channels import Channel, Flow, added_up
from accounts.readers.timeline import LocalZone, standard_offset_s
from accounts.usage.arrays import SHORTEST_DAY_S, distinct
from accounts.usage.grid import DAYLIGHT_SHAPE, HOUSEHOLD_SHAPE
from accounts.usage.series import Ints
from tariffs.terms.clock import DAY_S, HOUR_S, wall_seconds

# How much better a day's shape must fit the local clock than UTC, as a difference of correlations.
_CLEARLY_BETTER = 0.4
READ_AS_LOCAL = "The file writes local times as if they were UTC, so we read them as local times."


def on_true_clock(
    channels: list[Channel], zone: ZoneInfo, answers: Answers, notes: list[str]
) -> list[Channel]:
    if answers.clock == "utc" or not channels:
        return channels
    if answers.clock is None:
        energy = [channel for channel in channels if channel.flow is not Flow.DEMAND] or channels
        if not _written_as_local(max(energy, key=len), zone, notes):
            return channels
        notes.append(READ_AS_LOCAL)
    return [_as_local(channel, zone, answers.clock == "standard") for channel in channels]


def _written_as_local(channel: Channel, zone: ZoneInfo, notes: list[str]) -> bool:
    start_s, end_s = channel.start_s, channel.end_s
    if np.array_equal(wall_seconds(start_s, zone), start_s):
        return False
    if np.median(end_s - start_s) >= SHORTEST_DAY_S:
        return not np.any(start_s % DAY_S)
    shown = LocalZone.around(start_s, zone).changes_shown(start_s)
    whole_days = (start_s.min() % DAY_S == 0, end_s.max() % DAY_S == 0)
    # One missing hour alone could be an outage; a doubled one could not.
    if shown or not all(whole_days):
        return any(shown) and (any(whole_days) or sum(shown) > 1 or len(distinct(start_s)) < len(start_s))
    local_fit, utc_fit = _fit(channel, start_s), _fit(channel, wall_seconds(start_s, zone))
    if local_fit > max(utc_fit + _CLEARLY_BETTER, _CLEARLY_BETTER):
        return True
    if utc_fit < _CLEARLY_BETTER:
        notes.append(
            "The file's days run from midnight UTC, and we took its times as UTC. "
            "If your usage shows at the wrong hours, its clock is local."
        )
    return False


def _fit(channel: Channel, wall_s: Ints) -> float:
    """How like a home's day the readings are on this clock, from -1 to 1."""
    hour = wall_s % DAY_S // HOUR_S
    by_hour = np.bincount(hour, channel.wh, 24) / np.maximum(np.bincount(hour, minlength=24), 1)
    if not np.all(np.isfinite(by_hour)) or not 1e-6 < np.ptp(by_hour) < 1e15:
        return 0
    if channel.flow is Flow.RECEIVED:
        return float(np.corrcoef(np.abs(by_hour) + np.arange(24) * 1e-6, DAYLIGHT_SHAPE)[0, 1])
    return float(np.corrcoef(by_hour, HOUSEHOLD_SHAPE)[0, 1])


def _as_local(channel: Channel, zone: ZoneInfo, standard: bool) -> Channel:
    start_s, end_s = channel.start_s, channel.end_s
    if standard:
        offset_s = standard_offset_s(int(start_s[0]), zone)
        return replace(channel, start_s=start_s - offset_s, end_s=end_s - offset_s)
    local = LocalZone.around(np.append(start_s, end_s), zone)
    if np.median(end_s - start_s) >= SHORTEST_DAY_S:
        return replace(channel, start_s=local.plain(start_s), end_s=local.plain(end_s))
    instants_s, surplus = local.instants(start_s)
    moved = replace(channel, start_s=instants_s, end_s=instants_s + end_s - start_s)
    return added_up([moved.only(~surplus), moved.only(surplus)]) if surplus.any() else moved
