"""The one place that turns UTC instants into a utility's local clock and back."""

from dataclasses import dataclass
from datetime import date, datetime, time, timedelta
from zoneinfo import ZoneInfo

import numpy as np
from numpy.typing import NDArray

from tariffs.terms.caching import cached_by_size

Ints = NDArray[np.int64]

HOUR_S = 3600
DAY_S = 86400
EPOCH = date(1970, 1, 1)


def day_number(day: date) -> int:
    return (day - EPOCH).days


def day_from_number(number: int) -> date:
    return EPOCH + timedelta(days=int(number))


def midnight_s(day: date, zone: ZoneInfo) -> int:
    """The instant at which a local day begins."""
    return int(datetime.combine(day, time(), zone).timestamp())


def local_date(instant_s: int, zone: ZoneInfo) -> date:
    return datetime.fromtimestamp(instant_s, zone).date()


def _offset_s(instant_s: int, zone: ZoneInfo) -> int:
    offset = datetime.fromtimestamp(instant_s, zone).utcoffset()
    return int(offset.total_seconds()) if offset else 0


def clock_changes(first_s: int, last_s: int, zone: ZoneInfo) -> tuple[Ints, Ints]:
    """The instants from which each UTC offset holds between two instants, and those offsets."""
    instants, offsets = [first_s], [_offset_s(first_s, zone)]
    for before in range(first_s, last_s, 7 * DAY_S):
        after = min(before + 7 * DAY_S, last_s)
        if _offset_s(after, zone) == offsets[-1]:
            continue
        while after - before > 1:
            middle = (before + after) // 2
            before, after = (middle, after) if _offset_s(middle, zone) == offsets[-1] else (before, middle)
        instants.append(after)
        offsets.append(_offset_s(after, zone))
    return np.array(instants, np.int64), np.array(offsets, np.int64)


def wall_seconds(instants_s: Ints, zone: ZoneInfo) -> Ints:
    """What the local clock shows at each instant, in seconds from a local 1970-01-01 00:00."""
    if not len(instants_s):
        return instants_s
    changes, offsets = clock_changes(int(instants_s.min()), int(instants_s.max()), zone)
    return instants_s + offsets[np.searchsorted(changes, instants_s, side="right") - 1]


@dataclass(frozen=True, eq=False)
class LocalClock:
    """The local day and time at which each slot of a grid starts. The arrays are shared and read-only."""

    day: Ints  # days since 1970-01-01
    minute: Ints  # of the day, 0 to 1439
    weekday: Ints  # Monday is 0
    month: Ints  # January is 1
    day_of_month: Ints


@cached_by_size(16, lambda clock: len(clock.day))
def local_clock(start_s: int, step_s: int, slots: int, zone: ZoneInfo) -> LocalClock:
    wall = wall_seconds(start_s + step_s * np.arange(slots, dtype=np.int64), zone)
    day, second = np.divmod(wall, DAY_S)
    dates = day.astype("datetime64[D]")
    months = dates.astype("datetime64[M]")
    arrays = (
        day,
        second // 60,
        (day + EPOCH.weekday()) % 7,
        months.astype(np.int64) % 12 + 1,
        (dates - months).astype(np.int64) + 1,
    )
    for array in arrays:
        array.flags.writeable = False
    return LocalClock(*arrays)
