"""Columns of times and amounts as arrays. Cells recur, so each spelling is worked out once."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from datetime import datetime
from decimal import ROUND_HALF_UP, Decimal, InvalidOperation
from zoneinfo import ZoneInfo

import numpy as np

from accounts.readers.limits import FIRST_YEAR, LAST_YEAR, MAX_READING_WH
from accounts.usage.series import Ints

BAD = -2
EMPTY = -1
# A time is packed as its instant times four, plus what the local clock made of it.
PLAIN, REPEATED, SKIPPED = 0, 1, 2
MAX_REMEMBERED = 400_000
_US_LAYOUTS = [f"%m/%d/%Y{time}" for time in (" %H:%M", " %H:%M:%S", " %I:%M %p", " %I:%M:%S %p", "")]


class Column(dict[str, int]):
    def __init__(self, parse: Callable[[str], int]) -> None:
        self.parse = parse

    def __missing__(self, cell: str) -> int:
        self[cell] = parsed = self.parse(text) if (text := cell.strip()) else EMPTY
        return parsed

    def read(self, cells: Sequence[str]) -> Ints:
        if len(self) > MAX_REMEMBERED:
            self.clear()
        return np.fromiter(map(self.__getitem__, cells), np.int64, len(cells))


def amount(text: str, scale: int) -> int:
    with suppress(InvalidOperation):
        if 0 <= (figure := Decimal(text)) <= MAX_READING_WH // scale:
            return int((figure * scale).to_integral_value(ROUND_HALF_UP))
    return BAD


def packed_time(text: str, zone: ZoneInfo) -> int:
    written = _written(text)
    if written is None or not FIRST_YEAR <= written.year <= LAST_YEAR:
        return BAD
    if written.tzinfo:
        return 4 * int(written.timestamp())
    first_s, second_s = (int(written.replace(tzinfo=zone, fold=fold).timestamp()) for fold in (0, 1))
    return 4 * first_s + (PLAIN if first_s == second_s else REPEATED if first_s < second_s else SKIPPED)


def second_time_round(instant_s: int, zone: ZoneInfo) -> int:
    return int(datetime.fromtimestamp(instant_s, zone).replace(fold=1).timestamp())


def _written(text: str) -> datetime | None:
    with suppress(ValueError):
        return datetime.fromisoformat(text)
    for layout in _US_LAYOUTS:
        with suppress(ValueError):
            return datetime.strptime(text, layout)  # noqa: DTZ007
    return None
