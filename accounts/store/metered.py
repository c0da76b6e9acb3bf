"""The readings that the utility's meters took for one stay, or for one home over several stays."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date, timedelta
from zoneinfo import ZoneInfo

import numpy as np
from django.db.models import Max, QuerySet

from accounts.models import MeterMonth, Occupancy, StayMeter
from accounts.store.months import unpack_months
from accounts.usage.arrays import between, join, take
from accounts.usage.series import Readings
from tariffs.terms.clock import DAY_S, local_date, midnight_s

FAR_FUTURE = date(2200, 1, 1)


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
    parts: list[Readings] = []
    next_start_s = None
    for stretch in reversed(stretches):
        rows = _months(stretch, zone).filter(month__gte=since).values_list("packed", flat=True)
        readings = between(unpack_months(rows), stretch.start_s, stretch.latest_s)
        # A swap's date gives no hour, so the old meter has that day until the new one's first reading.
        is_same_day = next_start_s is not None and next_start_s < stretch.end_s + DAY_S
        part = _until(readings, next_start_s if next_start_s and is_same_day else stretch.end_s)
        next_start_s = int(part.start_s[0]) if len(part) else next_start_s
        parts.append(part)
    return parts[0] if len(parts) == 1 else join(parts)


def _until(readings: Readings, swap_s: int) -> Readings:
    """A meter counts nothing once it is taken out, so its last reading keeps all its energy and ends then."""
    if not len(readings) or readings.end_s[-1] <= swap_s:
        return readings
    kept = take(readings, readings.start_s < swap_s)
    return replace(kept, end_s=np.minimum(kept.end_s, swap_s))


def _months(stretch: Stretch, zone: ZoneInfo) -> QuerySet[MeterMonth]:
    is_swapped = stretch.end_s < stretch.latest_s
    first, last = local_date(stretch.start_s, zone), local_date(stretch.end_s - 1, zone)
    span = first.replace(day=1), last + timedelta(days=is_swapped)
    return MeterMonth.objects.filter(meter=stretch.meter, month__range=span)
