"""What reading a file gives, and the choice of the meter to price."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from accounts.readers.answers import NO_ANSWERS, Answers
from accounts.readers.errors import Ambiguous, Unreadable
from accounts.usage import arrays
from accounts.usage.series import Readings
from accounts.usage.words import kwh, say_interval
from tariffs.terms.clock import DAY_S

ALL_METERS = "all"
UNNAMED = "Electric meter"


@dataclass(frozen=True, eq=False)
class Meter:
    name: str
    readings: Readings
    duplicates: int = 0  # repeated readings that were counted once
    production: bool = False  # it measures solar panels, and is not the billing meter

    @property
    def interval_minutes(self) -> int | None:
        """1440 for daily readings; None for monthly or irregular ones."""
        return arrays.interval_minutes(self.readings)


@dataclass(frozen=True, eq=False)
class UsageFile:
    meters: tuple[Meter, ...]
    notes: tuple[str, ...] = ()


def choose_meter(file: UsageFile, answers: Answers = NO_ANSWERS) -> Meter:
    """The meter to price. One that never drew from the grid, such as a solar meter, is not a rival."""
    drawing = [meter for meter in file.meters if meter.readings.delivered_wh.any() and not meter.production]
    billing = drawing or list(file.meters)
    named = [meter for meter in file.meters if meter.name.casefold() == (answers.meter or "").casefold()]
    if named:
        return named[0]
    if len(billing) == 1 and answers.meter in (None, ALL_METERS):
        return billing[0]
    if answers.meter in (None, ALL_METERS) and _one_after_another(billing):
        readings = arrays.join([meter.readings for meter in billing])
        return Meter(billing[-1].name, readings, sum(meter.duplicates for meter in billing))
    if answers.meter == ALL_METERS:
        return _added_up(billing)
    choices = {meter.name: f"{meter.name}: {_delivered(meter)} kWh" for meter in billing}
    if len(billing) > 1 and _read_together(billing):
        choices[ALL_METERS] = "All of them, added up"
    problem = "This file has no meter of that name." if answers.meter else "This file holds several meters."
    preview = [(meter.name, say_interval(meter.interval_minutes), _delivered(meter)) for meter in billing]
    heading = ("Meter", "Readings", "kWh")
    raise Ambiguous(f"{problem} Which one should we use?", "meter", choices, [heading, *preview])


def _delivered(meter: Meter) -> str:
    return f"{kwh(meter.readings.delivered_wh.sum()):,.0f}"


def _one_after_another(meters: list[Meter]) -> bool:
    """Whether each meter replaced the one before."""
    spans_s = sorted((meter.readings.start_s[0], meter.readings.end_s[-1]) for meter in meters)
    return all(0 <= later[0] - earlier[1] <= 2 * DAY_S for earlier, later in pairwise(spans_s))


def _read_together(meters: list[Meter]) -> bool:
    """Whether readings that overlap in time always start and end together."""
    every = arrays.join([meter.readings for meter in meters])
    alike = (every.start_s[1:] == every.start_s[:-1]) & (every.end_s[1:] == every.end_s[:-1])
    return bool(np.all(alike | (every.start_s[1:] >= every.end_s[:-1])))


def _added_up(meters: list[Meter]) -> Meter:
    if not _read_together(meters):
        raise Unreadable("These meters were read at different times and cannot be added up; choose one.")
    every = arrays.join([meter.readings for meter in meters])
    start_s, firsts = np.unique(every.start_s, return_index=True)
    sums_wh = (np.add.reduceat(wh, firsts) for wh in (every.delivered_wh, every.received_wh))
    return Meter("All meters", arrays.make_readings(start_s, every.end_s[firsts], *sums_wh))
