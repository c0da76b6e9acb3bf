"""Chooses the step of a grid, so that a few odd readings cannot make all of it fine."""

from zoneinfo import ZoneInfo

import numpy as np

from accounts.usage.arrays import join, make_readings, share_out, take
from accounts.usage.series import Bools, Ints, Readings
from tariffs.terms.clock import HOUR_S, local_date, midnight_s

# Readings that are out of step with the rest are odd if they cover no more than this share of the time.
MOST_ODD = 0.01
# Minutes, coarsest first. None is over 15, so a reading that starts and ends on a quarter hour is never odd.
_BEATS = (15, 12, 10, 6, 5, 4, 3, 2, 1)


def grid_for(readings: Readings, zone: ZoneInfo) -> tuple[int, int]:
    """The grid's start and step. Only readings of an hour or less can make the step finer."""
    first_s, lengths_s = int(readings.start_s[0]), readings.end_s - readings.start_s
    minutes = _usual_minutes(take(readings, lengths_s <= HOUR_S), MOST_ODD * lengths_s.sum())
    if len(minutes):
        origin_s, step_s = 60 * int(minutes[0]), 60 * int(np.gcd.reduce(minutes - minutes[0], initial=60))
    else:
        origin_s, step_s = midnight_s(local_date(first_s, zone), zone), HOUR_S
    return first_s - (first_s - origin_s) % step_s, step_s


def _usual_minutes(short: Readings, most_odd_s: float) -> Ints:
    """The minutes past the hour at which readings start or end, less those that only odd readings need."""
    spans = short.start_s // 60 % 60 * 60 + short.end_s // 60 % 60
    span_s = np.bincount(spans, short.end_s - short.start_s)
    starts, ends = np.divmod(np.flatnonzero(span_s), 60)
    span_s, minutes = span_s[span_s > 0], np.union1d(starts, ends)
    for beat in _BEATS:
        in_step_s = np.bincount(starts % beat, span_s * (starts % beat == ends % beat), minlength=1)
        if span_s.sum() - in_step_s.max() <= most_odd_s:
            break
    usual: Ints = minutes[minutes % beat == in_step_s.argmax()]
    return usual


def odd_among(readings: Readings, start_s: int, step_s: int) -> Bools:
    """The readings of an hour or less that start or end inside a slot."""
    astray = ((readings.start_s - start_s) % step_s >= 60) | ((readings.end_s - start_s) % step_s >= 60)
    return astray & (readings.end_s - readings.start_s <= HOUR_S)


def cut_at_slots(readings: Readings, odd: Bools, start_s: int, step_s: int) -> Readings:
    """The same, with each odd reading cut where a slot ends, and its energy shared by time."""
    whole = take(readings, odd)
    first = (whole.start_s - start_s) // step_s
    owner, slot = each_slot(first, (whole.end_s - 1 - start_s) // step_s + 1)
    from_s = np.maximum(whole.start_s[owner], start_s + step_s * slot)
    until_s = np.minimum(whole.end_s[owner], start_s + step_s * (slot + 1))
    amounts_wh = (share_out(wh, owner, until_s - from_s) for wh in (whole.delivered_wh, whole.received_wh))
    return join([take(readings, ~odd), make_readings(from_s, until_s, *amounts_wh)])


def each_slot(first: Ints, end: Ints) -> tuple[Ints, Ints]:
    """For every slot of some runs: the run that it belongs to, and its number."""
    counts = end - first
    owner = np.repeat(np.arange(len(first)), counts)
    return owner, np.arange(len(owner)) + (first - np.cumsum(counts) + counts)[owner]
