"""A whole column of dates and times at once. Each distinct day and time of day is worked out only once."""

import re
from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import count
from typing import TypeVar

import numpy as np

from accounts.readers.tables.stamps import Stamp, WrittenDate, parse_clock, parse_date, parse_stamps
from accounts.usage.series import Ints

NONE = -(10**9)

Item = TypeVar("Item")
# The days and times of some cells, and those at which the ranges among them end.
Halves = tuple[Sequence[str], Sequence[str], Sequence[str], Sequence[str]]

_SAMPLE = 2000
_PIECE = 100_000
_BLANK = Stamp(None)
_DAY_AND_TIME = r"([\d/.-]{6,10}|[\w -]{6,20},? \d{4}),?[T ]+(\d\d?:[\d:.]+(?: ?[AP]M)?(?:Z| ?[-+][\d:]+)?)"
_USUAL = re.compile(rf"^(?:{_DAY_AND_TIME}(?: +(?:to|-) +{_DAY_AND_TIME})?|.*)$", re.I | re.M)


@dataclass(frozen=True)
class Written:
    """A stamp for each row. `date_place` is a row's place in `dates`; NONE stands for what is not given."""

    dates: list[WrittenDate | None]
    date_place: Ints
    second: Ints
    offset_s: Ints


def coded(cells: Sequence[Item]) -> tuple[list[Item], Ints]:
    """The distinct cells, and each cell's place among them."""
    places = defaultdict[Item, int](count().__next__)
    codes = np.fromiter(map(places.__getitem__, cells), np.int64, len(cells))
    return list(places), codes


def parse_column(cells: Sequence[str]) -> tuple[Written, Written]:
    """The first and last stamp of each cell, which differ only for a range."""
    if len(cells) <= _PIECE:
        return _parse_piece(cells)
    # Splitting takes several times the cells' own memory, so a long column is done in pieces.
    firsts, lasts = zip(
        *(_parse_piece(cells[at : at + _PIECE]) for at in range(0, len(cells), _PIECE)), strict=True
    )
    return _joined(firsts), _joined(lasts)


def _joined(pieces: Sequence[Written]) -> Written:
    dates: list[WrittenDate | None] = []
    places = []
    for piece in pieces:
        places.append(piece.date_place + len(dates))
        dates += piece.dates
    second, offset_s = (
        np.concatenate([p.second for p in pieces]),
        np.concatenate([p.offset_s for p in pieces]),
    )
    distinct, place = coded(dates)
    return Written(distinct, place[np.concatenate(places)], second, offset_s)


def _parse_piece(cells: Sequence[str]) -> tuple[Written, Written]:
    sample = cells[:: len(cells) // _SAMPLE + 1]
    seldom_repeat = len(set(sample)) > 0.99 * len(sample)
    distinct, place = (list(cells), np.arange(len(cells))) if seldom_repeat else coded(cells)
    days, times, last_days, last_times = _by_spaces(distinct) or _by_pattern(distinct)
    first = _from_halves(days, times)
    last = _from_halves(last_days, last_times) if any(last_days) else first
    unusual = np.flatnonzero((first.second == NONE) | (last.second == NONE)).tolist()
    stamps = [parse_stamps(distinct[row]) or (_BLANK,) for row in unusual]
    first, last = (
        _with(side, unusual, [cell[end] for cell in stamps]) for side, end in ((first, 0), (last, -1))
    )
    return _at(first, place), _at(last, place)


def _by_spaces(cells: list[str]) -> Halves | None:
    """The quick way, where every cell is "day time" or every cell is "day time to day time"."""
    words, many = " \0 ".join([*cells, ""]).split(), len(cells)
    if len(words) == 3 * many and set(words[2::3]) == {"\0"}:
        return words[::3], words[1::3], (), ()
    if len(words) == 6 * many and set(words[5::6]) == {"\0"} and set(words[2::6]) <= {"to", "-"}:
        return words[::6], words[1::6], words[3::6], words[4::6]
    return None


def _by_pattern(cells: list[str]) -> Halves:
    days, times, last_days, last_times = zip(*_USUAL.findall("\n".join(cells)), strict=True)
    return days, times, last_days, last_times


def _each(cells: Sequence[str], parse: Callable[[str], Item]) -> tuple[list[Item], Ints]:
    distinct, place = coded(cells)
    return list(map(parse, distinct)), place


def _from_halves(days: Sequence[str], times: Sequence[str]) -> Written:
    dates, date_place = _each(days, parse_date)
    clocks, clock_place = _each(times, parse_clock)
    second, offset_s = (_numbers([clock[part] if clock else None for clock in clocks]) for part in (0, 1))
    dated = np.array([date is not None for date in dates])[date_place]
    return Written(dates, date_place, np.where(dated, second[clock_place], NONE), offset_s[clock_place])


def _with(written: Written, rows: list[int], stamps: list[Stamp]) -> Written:
    dates, place = coded([stamp.date for stamp in stamps])
    date_place, second, offset_s = written.date_place.copy(), written.second.copy(), written.offset_s.copy()
    date_place[rows] = len(written.dates) + place
    second[rows] = _numbers([stamp.second for stamp in stamps])
    offset_s[rows] = _numbers([stamp.offset_s for stamp in stamps])
    return Written(written.dates + dates, date_place, second, offset_s)


def _numbers(given: list[int | None]) -> Ints:
    return np.array([NONE if number is None else number for number in given], np.int64)


def _at(written: Written, rows: Ints) -> Written:
    return Written(written.dates, written.date_place[rows], written.second[rows], written.offset_s[rows])
