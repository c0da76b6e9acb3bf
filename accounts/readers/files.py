"""The way in: one file or several, to meters."""

import csv
from collections.abc import Iterable
from datetime import datetime
from zoneinfo import ZoneInfo

import numpy as np

from accounts.readers.answers import NO_ANSWERS, Answers
from accounts.readers.errors import SEND_INSTEAD, Unreadable
from accounts.readers.meters import UNNAMED, Meter, UsageFile
from accounts.usage.arrays import commonest, make_readings
from accounts.usage.merge import merge


def read_usage(data: bytes, name: str, zone: ZoneInfo, answers: Answers = NO_ANSWERS) -> UsageFile:
    try:
        rows = list(csv.DictReader(data.decode("utf-8-sig").splitlines()))
        starts = [datetime.fromisoformat(row["start"]) for row in rows]
        start_s = np.array([int(at.replace(tzinfo=at.tzinfo or zone).timestamp()) for at in starts])
        delivered = [round(float(row["delivered_kwh"]) * 1000) for row in rows]
        received = [round(float(row.get("received_kwh") or 0) * 1000) for row in rows]
        readings = make_readings(start_s, start_s + commonest(np.diff(start_s)), delivered, received)
    except (ValueError, KeyError, TypeError, csv.Error) as error:
        raise Unreadable(f"We found no dates and readings in this file; {SEND_INSTEAD}.") from error
    return UsageFile((Meter(UNNAMED, readings),))


def read_usage_files(
    files: Iterable[tuple[bytes, str]], zone: ZoneInfo, answers: Answers = NO_ANSWERS
) -> UsageFile:
    """Several (data, name) files as one, oldest first."""
    found = [read_usage(data, name, zone, answers).meters[0].readings for data, name in files]
    return UsageFile((Meter(UNNAMED, merge(*found)),))
