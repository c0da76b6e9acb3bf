"""Gives each stay its one meter for its whole length, so that every member sees just what they saw before."""

from datetime import datetime, time
from itertools import islice
from typing import Any
from zoneinfo import ZoneInfo

from django.db import migrations
from django.db.models import Min, OuterRef, Subquery
from django.utils import timezone

BATCH = 2000


def fill_stay_meters(apps: Any, _: Any) -> None:
    occupancy, stay_meter = apps.get_model("accounts", "Occupancy"), apps.get_model("accounts", "StayMeter")
    later = occupancy.objects.filter(meter=OuterRef("meter"), moved_in_date__gt=OuterRef("moved_in_date"))
    occupancy.objects.update(
        followed_date=Subquery(later.order_by("moved_in_date").values("moved_in_date")[:1])
    )
    for utility in apps.get_model("tariffs", "Utility").objects.all():
        zone, stays = ZoneInfo(utility.timezone), occupancy.objects.filter(utility=utility)
        # When each stay was loaded was not recorded. It was no earlier than this.
        recorded_at = utility.meter_loads.aggregate(first=Min("created_at"))["first"] or timezone.now()
        stays.update(recorded_date=recorded_at.astimezone(zone).date())
        rows = stays.values_list("pk", "meter", "moved_in_date", "moved_out_date", "followed_date").iterator()
        while batch := list(islice(rows, BATCH)):
            uses = []
            for pk, meter, *days in batch:
                start_at, left_at, taken_at = (day and datetime.combine(day, time(), zone) for day in days)
                end_at = min(filter(None, (left_at, taken_at)), default=None)
                times = {"start_at": start_at, "end_at": end_at, "taken_at": taken_at}
                uses.append(stay_meter(occupancy_id=pk, meter_id=meter, recorded_at=recorded_at, **times))
            stay_meter.objects.bulk_create(uses)


def put_loads_in_order(apps: Any, _: Any) -> None:
    for load in apps.get_model("accounts", "MeterLoad").objects.filter(finished_at=None, job__isnull=False):
        load.job.lane = f"meter-data-{load.utility_id}"
        load.job.save(update_fields=["lane"])


class Migration(migrations.Migration):
    dependencies = [("accounts", "0006_stay_meters")]

    operations = [migrations.RunPython(fill_stay_meters), migrations.RunPython(put_loads_in_order)]
