"""Readings as rows of packed months, for a member's source or a utility's meter alike."""

from collections.abc import Iterable, Mapping
from datetime import date, timedelta
from zoneinfo import ZoneInfo

import numpy as np

from accounts.usage.arrays import join, take
from accounts.usage.merge import merge
from accounts.usage.packing import pack, split_by_month, unpack
from accounts.usage.series import Readings
from accounts.usage.summary import LONGEST_BILL_DAYS
from tariffs.terms.clock import HOUR_S, local_date

Packed = bytes | memoryview


def unpack_months(rows: Iterable[Packed]) -> Readings:
    return join([unpack(packed) for packed in rows])


def months_touched(readings: Readings, zone: ZoneInfo) -> tuple[date, date]:
    """The first and last rows that could overlap these readings: a bill is kept in the month it starts."""
    first = local_date(int(readings.start_s[0]), zone) - timedelta(days=LONGEST_BILL_DAYS)
    return first.replace(day=1), local_date(int(readings.end_s[-1]), zone)


def corrected_months(stored: Mapping[date, Packed], newer: Readings, zone: ZoneInfo) -> dict[date, bytes]:
    """The months that differ once newer readings are laid over the stored ones. Emptied ones are b""."""
    older = _reaching(stored, int(newer.start_s[0]), zone)
    merged = merge(_unreplaced(join(list(older.values())), newer), newer) if older else newer
    months = dict.fromkeys(older, b"") | {m: pack(part) for m, part in split_by_month(merged, zone).items()}
    return {month: packed for month, packed in months.items() if packed != bytes(stored.get(month, b""))}


def _reaching(stored: Mapping[date, Packed], start_s: int, zone: ZoneInfo) -> dict[date, Readings]:
    """Leaves out earlier months that end before `start_s`, which a night's load would otherwise repack."""
    own_month = local_date(start_s, zone).replace(day=1)
    months = {month: unpack(packed) for month, packed in stored.items()}
    return {month: held for month, held in months.items() if month >= own_month or held.end_s[-1] > start_s}


def _unreplaced(older: Readings, newer: Readings) -> Readings:
    """From one sender, a newer hour corrects its older quarters. A day or a bill only adds a total."""
    short = take(newer, newer.end_s - newer.start_s <= HOUR_S)
    if not len(short):
        return older
    holder = np.searchsorted(short.start_s, older.start_s, side="right") - 1
    return take(older, (holder < 0) | (older.end_s > short.end_s[holder]))
