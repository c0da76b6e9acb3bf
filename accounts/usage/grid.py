"""Lays a meter's readings out on an unbroken grid, ready to price."""

from zoneinfo import ZoneInfo

import numpy as np

from accounts.usage.arrays import SHORTEST_DAY_S, distinct, make_readings, share_out, take
from accounts.usage.gaps import fill_from_like_days
from accounts.usage.merge import amounts_within
from accounts.usage.series import NO_DEMAND, Ints, Readings, Totals, Usage
from accounts.usage.steps import cut_at_slots, each_slot, grid_for, odd_among
from accounts.usage.words import counted, say_dates, say_length
from tariffs.terms.clock import DAY_S, HOUR_S, wall_seconds
from tariffs.weather.year import Floats

# The longest gap that is filled: one missed bill, or less where that would leave too much estimated.
FILLED_GAPS_S = (35 * DAY_S, 7 * DAY_S, DAY_S)
MOST_ESTIMATED = 1 / 3
MOST_SLOTS = 1_500_000  # over 40 years of quarter hours, or nearly three of minutes
YEAR_S = 365 * DAY_S

# Assumed relative use in each local hour: low overnight, a rise at breakfast, a peak in the evening.
HOUSEHOLD_SHAPE = np.array(
    [32, 29, 27, 27, 27, 30, 37, 42, 41, 39, 38, 39, 40, 41, 42, 45, 50, 57, 61, 60, 57, 53, 46, 38]
)
# Never zero, so that energy received during a night-time reading still has somewhere to go.
DAYLIGHT_SHAPE = 1 + 10**6 * np.array([0] * 7 + [1, 4, 8, 11, 13, 13, 11, 8, 4, 1] + [0] * 7)


class TooLittleData(ValueError):
    """The readings cover too little time to price."""


def lay_out(readings: Readings, zone: ZoneInfo) -> Usage:
    """Usage at the finest step of all but the odd readings, with long readings spread out and gaps filled."""
    used = _usable_stretch(readings)
    notes = [_left_out_note(used, zone)] if len(used) < len(readings) else []
    start_s, step_s = grid_for(used, zone)
    if used.end_s[-1] - start_s > MOST_SLOTS * step_s:
        used = _usable_stretch(take(used, used.start_s >= used.end_s[-1] - MOST_SLOTS * step_s))
        start_s, step_s = grid_for(used, zone)
        notes = [f"We used only your latest readings, from {say_dates(start_s, used.end_s[-1], zone)}."]
    odd = odd_among(used, start_s, step_s)
    if odd.any():
        notes.append(_odd_note(take(used, odd), step_s, zone))
        used = cut_at_slots(used, odd, start_s, step_s)
    first, end = _slots_of(used, start_s, step_s)
    slots = int(end[-1])
    if slots == len(used) and np.all(used.end_s - used.start_s == step_s):
        exact = np.zeros(slots, np.bool_)
        return Usage(start_s, step_s, used.delivered_wh, used.received_wh, exact, notes=tuple(notes))

    wall_s = wall_seconds(start_s + step_s * np.arange(slots, dtype=np.int64), zone)
    counts = end - first
    owner, slot = each_slot(first, end)
    estimated = np.ones(slots, np.bool_)
    estimated[slot] = False
    shared, unread = _partly_read(used, start_s, step_s)
    estimated[shared] = True
    hour = wall_s[slot] % DAY_S // HOUR_S
    channels = []
    for amounts_wh, shape in ((used.delivered_wh, HOUSEHOLD_SHAPE), (used.received_wh, DAYLIGHT_SHAPE)):
        slot_wh = np.zeros(slots, np.int64)
        np.add.at(slot_wh, slot, share_out(amounts_wh, owner, shape[hour]))
        filled_wh = fill_from_like_days(slot_wh, estimated, wall_s, step_s)
        filled_wh[shared] = slot_wh[shared] + np.rint(filled_wh[shared] * unread).astype(np.int64)
        channels.append(filled_wh)

    if np.any(counts * step_s > HOUR_S):
        notes.append(
            "Some or all of your readings are totals for a day, a bill or several hours, so we spread "
            "them over the hours as a typical home would use them."
        )
    if estimated.any():
        notes.append(_gaps_note(used.start_s, used.end_s, zone))
    totals = _totals(first, end, used.demand_w, step_s)
    return Usage(start_s, step_s, channels[0], channels[1], estimated, totals, notes=tuple(notes))


def _usable_stretch(readings: Readings) -> Readings:
    """The latest stretch of a year with no gap too long to fill, or else the fullest."""
    lengths_s = readings.end_s - readings.start_s
    if lengths_s.sum() < SHORTEST_DAY_S:
        raise TooLittleData(
            f"These readings cover only {say_length(int(lengths_s.sum()))}, which is too little to price. "
            "Send at least a day, and a full year if you can."
        )
    pauses_s = readings.start_s[1:] - readings.end_s[:-1]
    for longest_s in FILLED_GAPS_S:
        firsts = np.concatenate([[0], np.flatnonzero(pauses_s > longest_s) + 1])
        ends = np.append(firsts[1:], len(readings))
        covered_s = np.add.reduceat(lengths_s, firsts)
        spans_s = readings.end_s[ends - 1] - readings.start_s[firsts]
        worth = np.where(spans_s >= YEAR_S, YEAR_S, covered_s)
        best = np.flatnonzero(worth == worth.max())[-1]
        if covered_s[best] >= max(SHORTEST_DAY_S, spans_s[best] * (1 - MOST_ESTIMATED)):
            return take(readings, slice(firsts[best], ends[best]))
    raise TooLittleData(
        "So many readings are missing that there is too little to price. "
        "Download your usage again, with every hour of every day."
    )


def _slots_of(readings: Readings, start_s: int, step_s: int) -> tuple[Ints, Ints]:
    first = (readings.start_s - start_s) // step_s
    return first, np.maximum((readings.end_s - start_s) // step_s, first + 1)


def _partly_read(readings: Readings, start_s: int, step_s: int) -> tuple[Ints, Floats]:
    """The slots in which an odd reading borders on a gap, and the share of each that was not read."""
    odd = distinct((readings.start_s[odd_among(readings, start_s, step_s)] - start_s) // step_s)
    if not len(odd):
        return odd, np.zeros(0)
    edges_s = (start_s + step_s * slot for slot in (odd, odd + 1))
    from_s, until_s = (np.clip(edge_s, readings.start_s[0], readings.end_s[-1]) for edge_s in edges_s)
    read_s = amounts_within(readings, readings.end_s - readings.start_s, make_readings(from_s, until_s, 0))
    unread_s = np.rint(until_s - from_s - read_s)
    return odd[unread_s > 0], unread_s[unread_s > 0] / step_s


def _totals(first: Ints, end: Ints, demand_w: Ints, step_s: int) -> Totals:
    """The readings longer than a slot, and the gaps after daily or monthly ones, as unknown in shape."""
    spread = end - first > 1
    coarse = (end - first) * step_s > HOUR_S
    gap = coarse[:-1] & (first[1:] - end[:-1] > 1)
    firsts = np.concatenate([first[spread], end[:-1][gap]])
    ends = np.concatenate([end[spread], first[1:][gap]])
    demands_w = np.concatenate([demand_w[spread], np.full(gap.sum(), NO_DEMAND)])
    order = np.argsort(firsts)
    return Totals(firsts[order], ends[order], demands_w[order])


def _left_out_note(used: Readings, zone: ZoneInfo) -> str:
    dates = say_dates(used.start_s[0], used.end_s[-1], zone)
    return f"Your readings have a gap too long to estimate, so we used only those from {dates}."


def _odd_note(odd: Readings, step_s: int, zone: ZoneInfo) -> str:
    return (
        f"We found {counted(len(odd), 'reading')} out of step with the rest "
        f"({say_dates(odd.start_s[0], odd.end_s[-1], zone)}), and counted that energy in the "
        f"{step_s // 60}-minute steps in which it fell."
    )


def _gaps_note(start_s: Ints, end_s: Ints, zone: ZoneInfo) -> str:
    pauses_s = np.maximum(start_s[1:] - end_s[:-1], 0)
    longest, count = int(pauses_s.argmax()), int(np.count_nonzero(pauses_s))
    dates = say_dates(end_s[longest], start_s[longest + 1], zone)
    where = dates if count == 1 else f"{counted(count, 'gap')}; the longest is {dates}"
    return (
        f"Readings are missing for {say_length(int(pauses_s.sum()))} ({where}). "
        "We estimated them from similar days."
    )
