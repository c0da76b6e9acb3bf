"""A meter's readings as files for their owner to keep: plain CSV and Green Button XML."""

import re
from collections.abc import Iterator
from datetime import UTC, datetime
from uuid import NAMESPACE_URL, uuid5
from xml.sax.saxutils import escape
from zoneinfo import ZoneInfo

import numpy as np

from accounts.usage.arrays import columns, take
from accounts.usage.packing import split_by_month
from accounts.usage.series import NO_DEMAND, Ints, Readings
from accounts.usage.words import kwh

GENERATOR = "<generator>RateLens</generator>"
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_ESPI = 'xmlns="http://naesb.org/espi"'
# The field of Readings, and its ESPI flowDirection, kind and uom.
_CHANNELS = (("delivered_wh", 1, 12, 72), ("received_wh", 19, 12, 72), ("demand_w", 1, 8, 38))


def to_csv(readings: Readings, zone: ZoneInfo) -> bytes:
    def at(instant_s: int) -> str:
        return datetime.fromtimestamp(instant_s, zone).isoformat()

    billed = bool(np.any(readings.demand_w != NO_DEMAND))
    lines = ["start,end,delivered_kwh,received_kwh" + (",demand_kw" if billed else "")]
    rows = zip(*(column.tolist() for column in columns(readings)), strict=True)
    for start_s, end_s, delivered_wh, received_wh, demand_w in rows:
        line = f"{at(start_s)},{at(end_s)},{kwh(delivered_wh)},{kwh(received_wh)}"
        lines.append(f"{line},{'' if demand_w == NO_DEMAND else kwh(demand_w)}" if billed else line)
    return "\n".join([*lines, ""]).encode()


def to_green_button(readings: Readings, zone: ZoneInfo, name: str = "Electric meter") -> bytes:
    """An Atom feed of one usage point, with a block for each channel and month."""
    name = _NOT_XML.sub("", name)
    point = f"UsagePoint/{uuid5(NAMESPACE_URL, name)}"
    updated = f"{datetime.fromtimestamp(int(readings.end_s.max(initial=0)), UTC):%Y-%m-%dT%H:%M:%SZ}"
    entries = [
        f"<entry><id>{uuid5(NAMESPACE_URL, address).urn}</id>"
        f'<link rel="self" href="{address}"/><link rel="up" href="{address.rpartition("/")[0]}"/>'
        + "".join(f'<link rel="related" href="{link}"/>' for link in related)
        + f"<title>{escape(name)}</title><content>{content}</content><updated>{updated}</updated></entry>\n"
        for address, related, content in _resources(readings, zone, point)
    ]
    return (
        '<?xml version="1.0" encoding="UTF-8"?>\n<feed xmlns="http://www.w3.org/2005/Atom">'
        f"<id>{uuid5(NAMESPACE_URL, f'Batch/{point}').urn}</id><title>Green Button usage</title>"
        f"{GENERATOR}<updated>{updated}</updated>\n{''.join(entries)}</feed>\n"
    ).encode()


def _resources(readings: Readings, zone: ZoneInfo, point: str) -> Iterator[tuple[str, list[str], str]]:
    """Each entry's address, related links and content."""
    electricity = "<ServiceCategory><kind>0</kind></ServiceCategory>"
    yield point, [f"{point}/MeterReading"], f"<UsagePoint {_ESPI}>{electricity}</UsagePoint>"
    for number, (field, flow, kind, uom) in enumerate(_CHANNELS, start=1):
        recorded = take(readings, getattr(readings, field) != NO_DEMAND)
        if not len(recorded) or (field == "received_wh" and not readings.received_wh.any()):
            continue
        channel, reading_type = f"{point}/MeterReading/{number}", f"ReadingType/{number}"
        yield channel, [f"{channel}/IntervalBlock", reading_type], f"<MeterReading {_ESPI}/>"
        described = (
            f"<ReadingType {_ESPI}><accumulationBehaviour>4</accumulationBehaviour><commodity>1</commodity>"
            f"<flowDirection>{flow}</flowDirection><kind>{kind}</kind>"
            f"<powerOfTenMultiplier>0</powerOfTenMultiplier><uom>{uom}</uom></ReadingType>"
        )
        yield reading_type, [], described
        for month, part in split_by_month(recorded, zone).items():
            yield f"{channel}/IntervalBlock/{month:%Y%m}", [], _block(part, getattr(part, field))


def _block(readings: Readings, values: Ints) -> str:
    def period(start_s: int, end_s: int) -> str:
        return f"<duration>{end_s - start_s}</duration><start>{start_s}</start>"

    rows = zip(readings.start_s.tolist(), readings.end_s.tolist(), values.tolist(), strict=True)
    body = "".join(
        f"\n<IntervalReading><timePeriod>{period(start_s, end_s)}</timePeriod><value>{value}</value>"
        "</IntervalReading>"
        for start_s, end_s, value in rows
    )
    whole = period(readings.start_s[0], readings.end_s[-1])
    return f"<IntervalBlock {_ESPI}><interval>{whole}</interval>{body}</IntervalBlock>"
