"""Lays new readings over the meters' stored ones, many meters to a commit."""

from collections import defaultdict
from collections.abc import Iterable
from datetime import date

from django.db import transaction

from accounts.meters.report import Report
from accounts.meters.stays.register import Register
from accounts.models import Meter, MeterMonth, ServiceAccount
from accounts.store.changes import usage_changed
from accounts.store.months import Packed, corrected_months, months_touched, unpack_months
from accounts.usage.arrays import interval_minutes
from accounts.usage.series import Readings
from tariffs.models import Utility

# Small enough that a member's upload never waits long for SQLite's one write lock.
METERS_A_COMMIT = 200
READINGS_A_COMMIT = 250_000


def latest_readings(meter_id: int) -> Readings:
    """Those of a meter's last month."""
    months = MeterMonth.objects.filter(meter=meter_id).order_by("-month")
    return unpack_months(months.values_list("packed", flat=True)[:1])


def known_step_s(meter_id: int) -> int | None:
    minutes = interval_minutes(latest_readings(meter_id))
    return minutes and 60 * minutes


def store_meters(
    readings: Iterable[tuple[int, Readings]],
    meters: int,
    filed_by: Meter.FiledBy,
    utility: Utility,
    report: Report,
) -> None:
    """Takes (meter id, readings) pairs. `meters` is how many to expect, for the progress bar."""
    register, batch, held = Register(utility, report.news), dict[int, Readings](), 0

    def commit(done: int) -> None:
        with transaction.atomic():
            _store(batch, register, report)
            Meter.objects.filter(pk__in=batch).exclude(filed_by__in=(filed_by, Meter.FiledBy.METER)).update(
                filed_by=filed_by
            )
            report.saving(done, meters, "meters")
        batch.clear()

    for done, (meter_id, newer) in enumerate(readings):
        if meter_id in batch or len(batch) >= METERS_A_COMMIT or held >= READINGS_A_COMMIT:
            commit(done)
            held = 0
        if len(newer):
            batch[meter_id], held = newer, held + len(newer)
    if batch:
        commit(meters)


def _store(batch: dict[int, Readings], register: Register, report: Report) -> None:
    zone = register.utility.zone
    list(Meter.objects.select_for_update(no_key=True).filter(pk__in=batch).order_by("pk").values("pk"))
    spans = defaultdict(list)
    for meter_id, newer in batch.items():
        spans[months_touched(newer, zone)].append(meter_id)
    stored: dict[int, dict[date, Packed]] = defaultdict(dict)
    row_ids = {}
    for span, meter_ids in spans.items():
        rows = MeterMonth.objects.filter(meter__in=meter_ids, month__range=span)
        for row_id, meter_id, month, packed in rows.values_list("pk", "meter", "month", "packed"):
            stored[meter_id][month], row_ids[meter_id, month] = packed, row_id
    changes = {
        (meter_id, month): packed
        for meter_id, newer in batch.items()
        for month, packed in corrected_months(stored[meter_id], newer, zone).items()
    }
    MeterMonth.objects.filter(pk__in=[row_ids[key] for key in changes if key in row_ids]).delete()
    MeterMonth.objects.bulk_create(
        MeterMonth(meter_id=meter_id, month=month, packed=packed)
        for (meter_id, month), packed in changes.items()
        if packed
    )
    changed = {meter_id for meter_id, _ in changes}
    register.begin_swaps({meter_id: int(batch[meter_id].start_s[0]) for meter_id in changed})
    for account in (
        ServiceAccount.objects.filter(occupancy__meters__meter__in=changed).distinct().order_by("pk")
    ):
        usage_changed(account)
    report.loaded += sum(map(len, batch.values()))
    report.changed += len(changed)
