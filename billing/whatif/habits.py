"""Changes of habit: moving use off the peak, staggering big appliances, and answering events."""

from itertools import pairwise
from zoneinfo import ZoneInfo

import numpy as np
from pydantic import Field

from accounts.usage.series import Bools, Ints, Usage
from billing.whatif.meter import Settings, add_load, run_edges, whole_wh
from tariffs.terms.clock import local_clock


class Shift(Settings):
    share: float = Field(ge=0, le=1, description="Of the energy bought in peak hours")


class Stagger(Settings):
    share: float = Field(0.25, ge=0, le=0.9, description="By which each month's highest demand is cut")


class EventResponse(Settings):
    share: float = Field(0.3, ge=0, le=1, description="Of the energy bought during events")


def shift_use(usage: Usage, shift: Shift, peak: Bools, zone: ZoneInfo, into: Bools | None = None) -> Usage:
    """Moves use out of `peak`, evenly into the same day's other slots, or only those of `into`."""
    days = local_clock(usage.start_s, usage.step_s, len(usage), zone).day
    day = days - days[0]
    taking = ~peak if into is None else into & ~peak
    takers = np.bincount(day, taking)[day]
    moved_wh = _share_bought(usage, shift.share, peak & (takers > 0))
    added_wh = whole_wh(np.bincount(day, moved_wh)[day] * taking / np.maximum(takers, 1))
    return add_load(usage, added_wh - moved_wh)


def cut_during_events(usage: Usage, response: EventResponse, events: Bools) -> Usage:
    """The energy is done without, not made up later."""
    return add_load(usage, -_share_bought(usage, response.share, events))


def stagger_appliances(usage: Usage, stagger: Stagger, zone: ZoneInfo, peak: Bools | None = None) -> Usage:
    """Load above a calendar month's lowered limit waits its turn, within the same day.

    Given `peak`, only the demand in those slots is cut, and the others may rise to the month's old high.
    """
    clock = local_clock(usage.start_s, usage.step_s, len(usage), zone)
    counted = np.ones(len(usage), np.bool_) if peak is None else peak
    limit_wh = np.empty(len(usage), np.int64)
    for first, end in pairwise(run_edges(clock.month)):
        month_wh, counts = usage.delivered_wh[first:end], counted[first:end]
        lowered_wh = round(month_wh.max(where=counts, initial=0) * (1 - stagger.share))
        limit_wh[first:end] = np.where(counts, lowered_wh, month_wh.max())
    staggered_wh = usage.delivered_wh.copy()
    for first, end in pairwise(run_edges(clock.day)):
        if (staggered_wh[first:end] > limit_wh[first:end]).any():
            staggered_wh[first:end] = _fit_day(staggered_wh[first:end], limit_wh[first:end])
    return add_load(usage, staggered_wh - usage.delivered_wh)


def _share_bought(usage: Usage, share: float, slots: Bools) -> Ints:
    return np.minimum(whole_wh(usage.delivered_wh.astype(np.float64) * slots * share), usage.delivered_wh)


def _fit_day(load_wh: Ints, limit_wh: Ints) -> Ints:
    """What finds no room later runs earlier instead; a day too full for its limit gets a higher one."""
    shortfall_wh = max(int(load_wh.sum() - limit_wh.sum()), 0)
    limit_wh = limit_wh + -(-shortfall_wh // len(load_wh))
    return _queue(_queue(load_wh, limit_wh)[::-1], limit_wh[::-1])[::-1]


def _queue(load_wh: Ints, limit_wh: Ints) -> Ints:
    """Load over the limit is served in the next slots with room; the last slot takes what remains."""
    over_wh = np.cumsum(load_wh - limit_wh)
    waiting_wh = over_wh - np.minimum(np.minimum.accumulate(over_wh), 0)
    waiting_wh[-1] = 0
    return load_wh - np.diff(waiting_wh, prepend=0)
