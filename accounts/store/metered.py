"""The readings that the utility's meters took for one stay, or for one home over several stays."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import UTC, date, datetime, timedelta
from itertools import pairwise
from zoneinfo import ZoneInfo

import numpy as np
from django.db.models import Max, QuerySet

from accounts.models import MeterMonth, Occupancy, StayMeter
from accounts.store.months import unpack_months
from accounts.usage.arrays import between, columns, join, no_readings, take
from accounts.usage.series import Readings
from accounts.usage.summary import LONGEST_BILL_DAYS
from tariffs.terms.clock import DAY_S, local_date, midnight_s

FAR_FUTURE = date(2200, 1, 1)
_AROUND_A_SWAP = timedelta(days=2 * LONGEST_BILL_DAYS)


@dataclass(frozen=True)
class Stretch:
    """A time for which one meter served."""

    meter: int
    start_s: int
    end_s: int
    latest_s: int  # a reading that ends after this may be partly someone else's


def stretches_of(stay: Occupancy, uses: Sequence[StayMeter], zone: ZoneInfo) -> list[Stretch]:
    """Oldest first, as `uses` are."""
    start_s, end_s = (midnight_s(day, zone) for day in (stay.moved_in_date, stay.end_date() or FAR_FUTURE))
    stretches = []
    for use in uses:
        if use.start_at:
            ends_s = [min(end_s, int(at.timestamp())) if at else end_s for at in (use.end_at, use.taken_at)]
            stretches.append(Stretch(use.meter_id, max(start_s, int(use.start_at.timestamp())), *ends_s))
    return stretches


def stay_readings(stay: Occupancy, zone: ZoneInfo, since: date = date.min) -> Readings:
    """The readings that lie wholly within a stay, each from the meter that served it then."""
    return readings_over(stretches_of(stay, list(stay.meters.all()), zone), zone, since)


def latest_month(stay: Occupancy, zone: ZoneInfo) -> date | None:
    for stretch in reversed(stretches_of(stay, list(stay.meters.all()), zone)):
        if month := _months(stretch, zone).aggregate(latest=Max("month"))["latest"]:
            assert isinstance(month, date)
            return month
    return None


def readings_over(stretches: Sequence[Stretch], zone: ZoneInfo, since: date = date.min) -> Readings:
    """One record from several meters, starting with the month `since`."""
    # At a swap, what each meter read around it shows which reading was its first or its last.
    margin = _AROUND_A_SWAP if len(stretches) > 1 else timedelta()
    parts: list[Readings] = []
    stored = no_readings()
    for old, stretch in pairwise([None, *stretches]):
        assert stretch
        rows = _months(stretch, zone, margin).filter(month__gte=since)
        old_stored, stored = stored, unpack_months(rows.values_list("packed", flat=True))
        part = between(stored, stretch.start_s, stretch.latest_s)
        if old and old.end_s == stretch.start_s:
            if _begins_across(stored, old, stretch):
                part = join([take(stored, slice(1)), part])
            parts[-1], part = _handed_over(parts[-1], part, stretch.start_s, old_stored)
        elif old:
            parts[-1] = _until(parts[-1], old.end_s)
        parts.append(part)
    if parts:
        parts[-1] = _until(parts[-1], stretches[-1].end_s)
    return parts[0] if len(parts) == 1 else join(parts)


def _begins_across(stored: Readings, old: Stretch, new: Stretch) -> bool:
    """Whether a meter's first reading began before it was swapped in, and is all this home's."""
    if not (len(stored) and old.start_s <= stored.start_s[0] < new.start_s < stored.end_s[0] <= new.end_s):
        return False
    first_at, swap_at = (datetime.fromtimestamp(int(at_s), UTC) for at_s in (stored.start_s[0], new.start_s))
    return not StayMeter.objects.filter(meter=new.meter, start_at__lt=swap_at, end_at__gt=first_at).exists()


def _handed_over(
    old: Readings, new: Readings, swap_s: int, old_stored: Readings
) -> tuple[Readings, Readings]:
    """Two meters' readings with no overlap, and with no energy lost where one took over."""
    if not (len(old) and len(new) and new.start_s[0] < swap_s + DAY_S):
        return _until(old, swap_s), new
    new = Readings(*(column.copy() for column in columns(new)))
    has_stopped = old.end_s[-1] not in old_stored.start_s
    if has_stopped and (old.start_s[-1], old.end_s[-1]) == (new.start_s[0], new.end_s[0]):
        # Each reported its own part of one day or bill.
        new.delivered_wh[0] += old.delivered_wh[-1]
        new.received_wh[0] += old.received_wh[-1]
        new.demand_w[0] = max(new.demand_w[0], old.demand_w[-1])
        return take(old, slice(-1)), new
    # A swap's date gives no hour, so the old meter has that day until the new one's first reading.
    old = _until(old, max(swap_s, int(new.start_s[0])))
    new.start_s[0] = max([new.start_s[0], *old.end_s[-1:]])
    return old, new


def _until(readings: Readings, swap_s: int) -> Readings:
    """A meter counts nothing once it is taken out, so its last reading keeps all its energy and ends then."""
    if not len(readings) or readings.end_s[-1] <= swap_s:
        return readings
    kept = take(readings, readings.start_s < swap_s)
    return replace(kept, end_s=np.minimum(kept.end_s, swap_s))


def _months(stretch: Stretch, zone: ZoneInfo, margin: timedelta = timedelta()) -> QuerySet[MeterMonth]:
    first, last = local_date(stretch.start_s, zone) - margin, local_date(stretch.end_s - 1, zone) + margin
    return MeterMonth.objects.filter(meter=stretch.meter, month__range=(first.replace(day=1), last))
