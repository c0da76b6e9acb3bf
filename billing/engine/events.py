"""Energy in called events: against a baseline for a rebate, or at its worst where none is recorded."""

import numpy as np

from accounts.usage.series import Ints
from billing.engine.items import Item
from billing.engine.measure import Measured
from billing.engine.slots import Slots, slots_of
from tariffs.terms.charges import Baseline, Per
from tariffs.terms.clock import DAY_S
from tariffs.terms.times import EventKind

LIKE_DAYS = 10
_LOOK_BACK_DAYS = 60
_JUST_BEFORE_S = 15 * 60
_SATURDAY = 5


def rebated_wh(item: Item, measured: Measured) -> Ints:
    """What was saved below the baseline, or added above it. An event with no history earns nothing."""
    calendar, slot_wh = measured.calendar, measured.as_read.delivered_wh
    total_wh = np.zeros(measured.shape, np.int64)
    for event in item.events:
        span = slots_of(event, calendar)
        length, first = span.stop - span.start, span.start - calendar.priced.start
        if not length or first < 0 or not item.days[calendar.day_of_slot[first]]:
            continue
        like_days = item.charge.baseline == Baseline.LIKE_DAYS
        usual = _on_like_days(measured, span) if like_days else _just_before(measured, span)
        if not len(usual):
            continue
        saved_wh = slot_wh[:, usual].sum(axis=1) * length // len(usual) - slot_wh[:, span].sum(axis=1)
        counted_wh = np.maximum(saved_wh if item.charge.per == Per.KWH_SAVED else -saved_wh, 0)
        period = calendar.period_of_day[calendar.day_of_slot[first]]
        total_wh[:, period] += (counted_wh + 500) // 1000 * 1000 if like_days else counted_wh
    return total_wh


def _just_before(measured: Measured, span: slice) -> Ints:
    return np.arange(max(span.start - max(_JUST_BEFORE_S // measured.calendar.step_s, 1), 0), span.start)


def _on_like_days(measured: Measured, span: slice) -> Ints:
    """The same clock hours on the latest weekdays, or weekend days, on which no event was called."""
    calendar, clock, event = measured.calendar, measured.calendar.clock, span.start
    called = [e for e in measured.plans.events if e.kind != EventKind.SYSTEM_PEAK]
    busy_days = clock.day[measured.plans.questions.during(called)]
    before = np.arange(max(event - _LOOK_BACK_DAYS * DAY_S // calendar.step_s, 0), event)
    starts = before[clock.minute[before] == clock.minute[event]]
    starts = starts[(clock.weekday[starts] >= _SATURDAY) == (clock.weekday[event] >= _SATURDAY)]
    starts = starts[~np.isin(clock.day[starts], busy_days)][-LIKE_DAYS:]
    return np.ravel(starts[:, None] + np.arange(span.stop - span.start))


def worst_events_wh(measured: Measured, slots: Slots, events_a_year: int | None) -> Ints:
    """The energy that events would catch if called, for their whole window, on the heaviest days."""
    daily_wh = measured.daily(slots)
    if events_a_year:
        np.put_along_axis(daily_wh, np.argsort(-daily_wh, axis=1)[:, events_a_year:], 0, axis=1)
    return np.add.reduceat(daily_wh, measured.calendar.first_days, 1)
