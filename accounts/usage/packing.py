"""Readings as compact bytes, for a database row per meter and month.

Version 1 is the byte 1, a 32-bit count, then one zlib stream of five columns: the time since the last
reading ended, length, delivered, received and demand. A column is its least value (64 bits), a width in
bytes, and each value's excess over the least, one byte plane after another. All is little-endian.
"""

import struct
import zlib
from datetime import date
from zoneinfo import ZoneInfo

import numpy as np

from accounts.usage.arrays import take
from accounts.usage.series import Ints, Readings
from tariffs.terms.clock import wall_seconds

VERSION = 1
_HEAD = struct.Struct("<BI")
_COLUMN_HEAD = struct.Struct("<qB")


class Damaged(ValueError):
    """The bytes are not packed readings that this version can open."""


def pack(readings: Readings) -> bytes:
    pauses_s = readings.start_s - np.concatenate([[0], readings.end_s])[:-1]
    lengths_s = readings.end_s - readings.start_s
    columns = (pauses_s, lengths_s, readings.delivered_wh, readings.received_wh, readings.demand_w)
    return _HEAD.pack(VERSION, len(readings)) + zlib.compress(b"".join(map(_pack_column, columns)))


def unpack(packed: bytes | memoryview) -> Readings:
    try:
        version, count = _HEAD.unpack_from(packed)
        if version != VERSION:
            raise Damaged(f"These readings are packed in version {version}, which needs a newer RateLens.")
        pauses_s, lengths_s, *amounts = _unpack_columns(zlib.decompress(packed[_HEAD.size :]), count)
    except (struct.error, zlib.error) as error:
        raise Damaged("These packed readings are damaged.") from error
    end_s = np.cumsum(pauses_s + lengths_s)
    return Readings(end_s - lengths_s, end_s, *amounts)


def split_by_month(readings: Readings, zone: ZoneInfo) -> dict[date, Readings]:
    """Readings by the first day of the local month in which they start; `arrays.join` undoes it.

    A bill-long reading stays whole, so it can reach into the months after its own.
    """
    months = wall_seconds(readings.start_s, zone).astype("datetime64[s]").astype("datetime64[M]")
    return {month.item(): take(readings, months == month) for month in np.unique(months)}


def _pack_column(values: Ints) -> bytes:
    least = int(values.min()) if len(values) else 0
    excess = (values - least).astype("<u8")
    width = (int(excess.max(initial=0)).bit_length() + 7) // 8
    return _COLUMN_HEAD.pack(least, width) + excess.view(np.uint8).reshape(-1, 8)[:, :width].T.tobytes()


def _unpack_columns(body: bytes, count: int) -> list[Ints]:
    columns, place = [], 0
    for _ in range(5):
        least, width = _COLUMN_HEAD.unpack_from(body, place)
        place += _COLUMN_HEAD.size
        if width > 8 or place + width * count > len(body):
            raise struct.error
        excess = np.zeros((count, 8), np.uint8)
        excess[:, :width] = np.frombuffer(body, np.uint8, width * count, place).reshape(width, count).T
        columns.append(excess.view("<i8").ravel() + least)
        place += width * count
    return columns
