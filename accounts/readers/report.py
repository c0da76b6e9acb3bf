"""What a file holds, as the JSON of `ratelens usage` and the API, and as text."""

from typing import Any
from zoneinfo import ZoneInfo

from accounts.readers.meters import UsageFile
from accounts.usage.summary import summarise
from accounts.usage.words import counted, kwh, say_dates, say_interval


def usage_json(file: UsageFile, zone: ZoneInfo) -> dict[str, Any]:
    """Each meter as it was read, before any gap is filled. Every `end` is exclusive."""
    meters, notes = [], list(file.notes)
    for meter in file.meters:
        summary = summarise(meter.readings, zone, meter.duplicates)
        meters.append(
            {
                "name": meter.name,
                "start": summary.start_at.isoformat(),
                "end": summary.end_at.isoformat(),
                "interval_minutes": summary.interval_minutes,
                "delivered_kwh": str(summary.delivered_kwh),
                "received_kwh": str(summary.received_kwh),
                "readings": summary.count,
                "gaps": len(summary.gaps),
                "duplicates": summary.duplicates,
            }
        )
        found = list(summary.notes)
        if meter.duplicates:
            found.append(f"We found {counted(meter.duplicates, 'repeated reading')} and counted each once.")
        notes += [f"{meter.name}: {note}" if len(file.meters) > 1 else note for note in found]
    return {"meters": meters, "notes": notes}


def usage_text(file: UsageFile, zone: ZoneInfo) -> str:
    paragraphs = []
    for meter in file.meters:
        readings = meter.readings
        paragraphs.append(
            f"{meter.name}\n"
            f"  Dates          {say_dates(readings.start_s[0], readings.end_s[-1], zone)}\n"
            f"  Readings       {len(readings):,}, {say_interval(meter.interval_minutes)}\n"
            f"  From the grid  {kwh(readings.delivered_wh.sum()):,} kWh\n"
            f"  Sent back      {kwh(readings.received_wh.sum()):,} kWh"
        )
    return "\n\n".join([*paragraphs, *usage_json(file, zone)["notes"]])
