"""Readings as rows of packed months, for a member's source or a utility's meter alike."""

from collections.abc import Iterable, Mapping
from datetime import date, timedelta
from zoneinfo import ZoneInfo

from accounts.usage.arrays import join
from accounts.usage.merge import merge
from accounts.usage.packing import pack, split_by_month, unpack
from accounts.usage.series import Readings
from accounts.usage.summary import LONGEST_BILL_DAYS
from tariffs.terms.clock import local_date

Packed = bytes | memoryview


def unpack_months(rows: Iterable[Packed]) -> Readings:
    return join([unpack(packed) for packed in rows])


def months_touched(readings: Readings, zone: ZoneInfo) -> tuple[date, date]:
    """The first and last rows that could overlap these readings: a bill is kept in the month it starts."""
    first = local_date(int(readings.start_s[0]), zone) - timedelta(days=LONGEST_BILL_DAYS)
    return first.replace(day=1), local_date(int(readings.end_s[-1]), zone)


def corrected_months(stored: Mapping[date, Packed], newer: Readings, zone: ZoneInfo) -> dict[date, bytes]:
    """The months that differ once newer readings are laid over the stored ones. Emptied ones are b""."""
    merged = merge(unpack_months(stored.values()), newer) if stored else newer
    months = dict.fromkeys(stored, b"") | {m: pack(part) for m, part in split_by_month(merged, zone).items()}
    return {month: packed for month, packed in months.items() if packed != bytes(stored.get(month, b""))}
