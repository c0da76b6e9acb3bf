"""Small files, written here with the standard library, and short ways to look at what was read."""

import random
import struct
import zipfile
from datetime import UTC, datetime, timedelta
from io import BytesIO
from typing import NamedTuple
from zoneinfo import ZoneInfo

from accounts.readers import Answers, choose_meter, read_usage

DENVER = ZoneInfo("America/Denver")


class Reading(NamedTuple):
    start: datetime
    end: datetime
    delivered: int
    received: int


def home(first_day, days, minutes=60, zone=DENVER, solar=False, seed=1):
    """Random watt-hours for whole local days; with solar, some go back around noon."""
    dice, midnight = random.Random(seed), datetime.fromisoformat(first_day)
    at, last = (day.replace(tzinfo=zone).astimezone(UTC) for day in (midnight, midnight + timedelta(days)))
    readings, step = [], timedelta(minutes=minutes)
    while at < last:
        sunny = solar and 10 <= at.astimezone(zone).hour < 15
        delivered = dice.choice([0, 0, dice.randint(1, 90)]) if sunny else dice.randint(100, 1900)
        received = dice.randint(100, 2500) if sunny else 0
        readings.append(Reading(at.astimezone(zone), (at + step).astimezone(zone), delivered, received))
        at += step
    return readings


def k(wh):
    return f"{wh / 1000:.3f}"


def table(header, line, readings):
    return "\n".join([header, *map(line, readings), ""])


def read(content, zone=DENVER, **answers):
    data = content.encode() if isinstance(content, str) else content
    return read_usage(data, "usage", zone, Answers(**answers))


def rows_of(readings):
    columns = (readings.start_s, readings.end_s, readings.delivered_wh, readings.received_wh)
    return list(zip(*(column.tolist() for column in columns), strict=True))


def rows(content, zone=DENVER, **answers):
    """The chosen meter's start, end, delivered and received, a row for each reading."""
    return rows_of(choose_meter(read(content, zone, **answers), Answers(**answers)).readings)


def expected(readings):
    return [(int(r.start.timestamp()), int(r.end.timestamp()), r.delivered, r.received) for r in readings]


def netted(readings):
    return [
        r._replace(delivered=max(r.delivered - r.received, 0), received=max(r.received - r.delivered, 0))
        for r in readings
    ]


def on_clock(content, spelling="%m-%d %H:%M", zone=DENVER, **answers):
    """Each reading's local start and end, and its delivered watt-hours."""
    return [
        (*(datetime.fromtimestamp(s, zone).strftime(spelling) for s in (start_s, end_s)), delivered)
        for start_s, end_s, delivered, _ in rows(content, zone, **answers)
    ]


def zipped(files, method=zipfile.ZIP_DEFLATED):
    packed = BytesIO()
    with zipfile.ZipFile(packed, "w", method) as archive:
        for name, content in files.items():
            archive.writestr(zipfile.ZipInfo(name, (2025, 1, 1, 0, 0, 0)), content, method)
    return packed.getvalue()


def restated(archive, **fields):
    """A zip of one file, whose directory says something else of it."""
    changed, entry = bytearray(archive), archive.rindex(b"PK\x01\x02")
    for name, value in fields.items():
        place, form = {"method": (10, "<H"), "checksum": (16, "<I"), "size": (24, "<I")}[name]
        struct.pack_into(form, changed, entry + place, value)
    return bytes(changed)


def workbook(**sheets):
    from openpyxl import Workbook

    book, saved = Workbook(), BytesIO()
    book.remove(book.active)
    for name, cells in sheets.items():
        sheet = book.create_sheet(name)
        for row in cells:
            sheet.append(row)
    book.save(saved)
    return saved.getvalue()


def entry(address, content, *related):
    links = [("self", address), ("up", address.rpartition("/")[0]), *(("related", to) for to in related)]
    tags = "".join(f'<link rel="{relation}" href="{to}"/>' for relation, to in links)
    return f"<entry>{tags}<content>{content}</content></entry>"


def usage_point(point="UsagePoint/7001", kind=0):
    content = f"<UsagePoint><ServiceCategory><kind>{kind}</kind></ServiceCategory></UsagePoint>"
    return [entry(point, content, f"{point}/MeterReading")]


def stream(figures, number=1, point="UsagePoint/7001", extra="", **described):
    """The entries of one MeterReading. `figures` are (start, duration, value); None leaves a field out."""
    described = {"uom": 72, "flowDirection": 1, "powerOfTenMultiplier": 0} | described
    fields = "".join(f"<{name}>{value}</{name}>" for name, value in described.items() if value is not None)
    body = "".join(
        f"<IntervalReading>{extra}<timePeriod><duration>{duration}</duration><start>{start}</start>"
        f"</timePeriod><value>{value}</value></IntervalReading>\n"
        for start, duration, value in figures
    )
    reading, kind = f"{point}/MeterReading/{number}", f"ReadingType/{point.replace('/', '')}-{number}"
    return [
        entry(reading, "<MeterReading/>", f"{reading}/IntervalBlock", kind),
        entry(kind, f"<ReadingType>{fields}</ReadingType>"),
        entry(f"{reading}/IntervalBlock/1", f"<IntervalBlock>{body}</IntervalBlock>"),
    ]


def figures_of(readings, value=lambda r: r.delivered):
    return [
        (start, end - start, value(r))
        for (start, end, *_), r in zip(expected(readings), readings, strict=True)
    ]


def feed(*parts):
    entries = "\n".join(entry for part in parts for entry in part)
    return (
        f'<?xml version="1.0" encoding="UTF-8"?>\n<feed xmlns="http://www.w3.org/2005/Atom">{entries}</feed>'
    )
