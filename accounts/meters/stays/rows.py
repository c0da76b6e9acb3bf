"""Reads stays and their meters from the database, and writes back what changed."""

from collections.abc import Collection, Iterable
from datetime import UTC, datetime, timedelta
from typing import Any

from accounts.meters.stays.stay import NEVER, Stay, Use
from accounts.models import Meter, MeterMonth, Occupancy, StayMeter
from accounts.usage.packing import unpack
from tariffs.models import Utility
from tariffs.terms.clock import local_date

_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)
_FIELDS = [field.attname for field in Occupancy._meta.fields if not field.primary_key]

State = tuple[list[Any], list[dict[str, Any]]]


def stays_around(utility: Utility, numbers: Collection[str], meters: Collection[int]) -> list[Stay]:
    """The stays of these accounts and at these meters, and all that are tied to them by a shared meter."""
    stays: dict[int, Stay] = {}
    seen, zone = set(meters), utility.zone
    wanted = {*utility.occupancies.filter(number__in=numbers).values_list("pk", flat=True), *_stays_at(seen)}
    while wanted:
        stays |= {record.pk: Stay(record, zone) for record in Occupancy.objects.filter(pk__in=wanted)}
        reached = set()
        for row in StayMeter.objects.filter(occupancy__in=wanted):
            stays[row.occupancy_id].uses.append(_use_in(row, stays[row.occupancy_id]))
            reached.add(row.meter_id)
        wanted = set(_stays_at(reached - seen)) - set(stays)
        seen |= reached
    return [stays[pk] for pk in sorted(stays)]


def _stays_at(meters: Collection[int]) -> Iterable[int]:
    return StayMeter.objects.filter(meter__in=meters).values_list("occupancy", flat=True)


def _use_in(row: StayMeter, stay: Stay) -> Use:
    start_s, end_s, taken_s = (seconds_of(at) for at in (row.start_at, row.end_at, row.taken_at))
    free_s = seconds_of(row.free_at, 0)
    return Use(stay, row.meter_id, row.recorded_at, row.from_date, free_s, taken_s, start_s, end_s)


def seconds_of(at: datetime | None, otherwise: int = NEVER) -> int:
    return int(at.timestamp()) if at else otherwise


def _columns(use: Use, position: int) -> dict[str, Any]:
    def at(instant_s: int, unset: int = NEVER) -> datetime | None:
        return None if instant_s == unset else _EPOCH + timedelta(seconds=instant_s)

    return {
        "meter_id": use.meter,
        "position": position,
        "recorded_at": use.recorded_at,
        "from_date": use.from_date,
        "free_at": at(use.free_s, 0),
        "taken_at": at(use.taken_s),
        "start_at": at(use.start_s),
        "end_at": at(use.end_s),
    }


def state_of(stay: Stay) -> State:
    """All that is stored of a stay, to compare with itself at another time."""
    fields = [getattr(stay.record, name) for name in _FIELDS]
    return fields, [_columns(use, position) for position, use in enumerate(stay.uses)]


def save_stays(stays: list[Stay], stored: dict[Stay, State]) -> None:
    """`stored` has each stay as it was read. One that is not in it is new."""
    states = {stay: state_of(stay) for stay in stays}
    for stay, (fields, _) in stored.items():
        if states[stay][0] != fields:
            stay.record.save()
    Occupancy.objects.bulk_create(stay.record for stay in stays if stay not in stored)
    rewritten = [stay for stay in stays if stay not in stored or states[stay][1] != stored[stay][1]]
    StayMeter.objects.filter(occupancy__in=[stay.record for stay in rewritten if stay in stored]).delete()
    StayMeter.objects.bulk_create(
        StayMeter(occupancy=stay.record, **columns) for stay in rewritten for columns in states[stay][1]
    )


def remember_use(meter: int, until_s: int) -> None:
    """Keeps a meter's past from its next home, even once the stay that it served is no longer on record."""
    until_at = _EPOCH + timedelta(seconds=until_s)
    Meter.objects.filter(pk=meter).exclude(used_until_at__gte=until_at).update(used_until_at=until_at)


def recall_use(new: Iterable[Use]) -> None:
    """Has the undated swaps among some new uses begin after their meters' remembered past."""
    swaps = [use for use in new if use.is_undated_swap]
    used = Meter.objects.filter(pk__in=[swap.meter for swap in swaps], used_until_at__isnull=False)
    until = dict(used.values_list("pk", "used_until_at"))
    for swap in swaps:
        swap.free_s = seconds_of(until.get(swap.meter), 0)


def first_reading_s(utility: Utility, meter: int, since_s: int) -> int:
    """The start of a meter's first reading at or after an instant, or NEVER."""
    if since_s == NEVER:
        return NEVER
    months = MeterMonth.objects.filter(
        meter=meter, month__gte=local_date(since_s, utility.zone).replace(day=1)
    )
    # The first month's readings may all be too early. The second's cannot.
    for packed in months.order_by("month").values_list("packed", flat=True)[:2]:
        starts_s = unpack(packed).start_s
        if starts_s[-1] >= since_s:
            return int(starts_s[starts_s.searchsorted(since_s)])
    return NEVER
