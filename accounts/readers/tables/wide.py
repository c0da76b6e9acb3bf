"""Wide tables, with a day in each row and a time in each column, rewritten with a reading in each row."""

from itertools import chain
from zoneinfo import ZoneInfo

import numpy as np

from accounts.readers.tables.column import Column
from accounts.readers.tables.headings import END, meaning, says
from accounts.readers.tables.layout import Layout, slot_of
from accounts.readers.tables.stamp_columns import NONE
from accounts.readers.tables.times import Moments, Times, seconds_of
from accounts.readers.timeline import LocalZone
from accounts.usage.series import Ints
from tariffs.terms.clock import DAY_S


def lengthwise(layout: Layout, header: tuple[str, ...], times: Times, zone: ZoneInfo) -> tuple[Layout, Times]:
    slots = layout.slots
    seconds, marks = _slot_times(slots, times.marks)
    spare = np.array([second in seconds[:place] for place, second in enumerate(seconds)])
    spare |= seconds > DAY_S if marks == "end" else seconds >= DAY_S
    long_days = _long_days(times, zone)
    columns = [
        _without_padding(slot, long_days) if extra else slot.cells
        for slot, extra in zip(slots, spare, strict=True)
    ]
    # The unit may be in each time's heading, or only in that of the day's total.
    units = (meaning(heading).unit for heading in (slots[0].heading, *header))
    heading = next(filter(None, units), "Energy" if meaning(slots[0].heading).energy else "")
    readings = Column(heading, tuple(chain.from_iterable(zip(*columns, strict=True))), slots[0].place)

    def repeated(alike: list[Column]) -> list[Column]:
        return [Column(c.heading, tuple(cell for cell in c.cells for _ in slots), c.place) for c in alike]

    long = Layout(
        meters=repeated(layout.meters),
        accounts=repeated(layout.accounts),
        labels=repeated(layout.labels[:10]),
        figures=[readings],
    )
    second = np.tile(seconds, len(times.at.day))
    at = Moments(np.repeat(times.at.day, len(slots)), second, np.full(len(second), NONE))
    return long, Times(at, marks=marks, counted=True, zone=times.zone)


def _slot_times(slots: list[Column], marks: str | None) -> tuple[Ints, str | None]:
    """Each column's second of the day, and whether that is the start or the end of its reading."""
    headed = [found for slot in slots if (found := slot_of(slot.heading))]
    kinds, numbers = {kind for kind, _ in headed}, np.array([number for _, number in headed])
    # The long autumn day may run on past the last heading.
    step = numbers[1] - numbers[0]
    last = numbers[-1] or numbers[-2] + step
    numbers = np.append(numbers, last + step * np.arange(1, len(slots) - len(headed) + 1))
    heading = slots[0].heading
    if kinds == {"count"}:
        return seconds_of(numbers, heading)
    if "range" in kinds or (not numbers[0] and not says(heading, END)):
        return numbers, "start"
    if numbers[0] and not numbers[len(headed) - 1]:
        numbers[len(headed) - 1] = DAY_S
    return numbers, "end" if says(heading, END) or numbers.max() >= DAY_S else marks


def _long_days(times: Times, zone: ZoneInfo) -> list[bool]:
    day = times.at.day
    real = day[day != NONE]
    moves = LocalZone.around(real * DAY_S, times.zone or zone).moves(forward=False) if len(real) else ()
    return list(np.isin(day, [begins_s // DAY_S for begins_s, _ in moves]))


def _without_padding(slot: Column, long_days: list[bool]) -> tuple[str, ...]:
    """A column for the repeated autumn hour may hold zeros on all other days."""
    return tuple(c if long or c.strip("0.,") else "" for c, long in zip(slot.cells, long_days, strict=True))
