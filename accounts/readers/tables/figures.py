"""A column's figures, and what must be settled before they are watt-hours: mark, unit, running count."""

import re
from dataclasses import dataclass, replace

import numpy as np

from accounts.readers.answers import Answers
from accounts.readers.channels import W_PER, WH_PER, Channel, Floats, Flow
from accounts.readers.errors import Ambiguous, quoted
from accounts.readers.registers import keeps_rising, level_in_steps
from accounts.readers.tables.column import Column
from accounts.readers.tables.headings import Meaning, meaning, says
from accounts.readers.tables.numbers import (
    decimal_mark_shown,
    is_number,
    likely_decimal_mark,
    parse_numbers,
    unit_in,
)
from accounts.readers.tables.series import Rows
from accounts.usage.arrays import SHORTEST_DAY_S
from accounts.usage.series import Ints
from tariffs.terms.clock import HOUR_S

_NO_READING = re.compile(
    r"(?i)[-–—?*. ]*|-9{3,5}(\.0*)?|#?n/?a|nan|null|none|nil|missing|unknown|unavailable|not available"
    r"|no (data|ct|read(ing)?)"
)
_COUNTS = (
    r"cumulative|register|odometer|lifetime|running|counter|index|dial|state|reads?|readings?|accumulated"
)
_PLAIN_HEADINGS = ("delivered_kwh", "received_kwh")  # usage by definition
_STAND_INS = (-999, -9999, -99999)  # for a missing reading
_SAMPLE = 400
# An average power that no home reaches, and that figures in the wrong unit easily do.
_UNLIKELY_KW = 50
_UNIT_NAMES = {
    "kwh": "Kilowatt-hours (kWh): the energy used in each reading",
    "kw": "Kilowatts (kW): the average power during each reading",
    "wh": "Watt-hours (Wh)",
    "w": "Watts (W)",
}


@dataclass(frozen=True, eq=False)
class Figures:
    """One column's figures in one series of rows. NaN is a missing reading."""

    name: str
    meaning: Meaning
    rows: Rows
    values: Floats
    column: Column
    from_dial: bool = False  # worked out from the dial at each end of the row

    @property
    def flow(self) -> Flow:
        return self.meaning.flow or Flow.USED

    @property
    def is_power(self) -> bool:
        return self.meaning.unit in W_PER

    def says(self, pattern: str) -> bool:
        return says(self.name, pattern)


def read_column(
    column: Column, beside: list[Column], row_s: int, answers: Answers
) -> tuple[Floats, str | None]:
    """The column's figures, and their unit if the cells give it."""
    values = parse_numbers(column.cells, _decimal_mark(column, beside, row_s, answers))
    if np.all(np.isin(values[values < 0], _STAND_INS)):
        values[values < 0] = np.nan
    unit = next(filter(None, map(unit_in, column.sample)), None)
    for scales in (WH_PER, W_PER):
        if unit in scales:
            factors = {
                cell: scales.get(unit_in(cell) or unit, np.nan) / scales[unit] for cell in set(column.cells)
            }
            values = values * np.array([factors[cell] for cell in column.cells])
    return values, unit


def _decimal_mark(column: Column, beside: list[Column], row_s: int, answers: Answers) -> str:
    if answers.decimal_mark:
        return "," if answers.decimal_mark == "comma" else "."
    distinct = [cell for cell in dict.fromkeys(column.cells) if not cell.isdecimal()]
    distinct = distinct[:: len(distinct) // _SAMPLE + 1]
    if not distinct:
        return "."
    mark = decimal_mark_shown(distinct) or decimal_mark_shown(cell for c in beside[:30] for cell in c.sample)
    if mark := mark or likely_decimal_mark([*distinct, *column.sample]):
        return mark
    if row_s >= SHORTEST_DAY_S and meaning(column.heading).unit == "wh":
        # A day takes thousands of watt-hours.
        return "." if any("," in cell for cell in distinct) else ","
    example = next(filter(is_number, distinct), distinct[0])
    raise Ambiguous(
        f"Is the decimal mark in figures such as {quoted(example)} a point or a comma?",
        "decimal_mark",
        {"point": "A point: 1,234 is over a thousand", "comma": "A comma: 1,234 is a little over one"},
    )


def unreadable_rows(figures: Figures) -> list[int]:
    blank = figures.rows.index[np.isnan(figures.values)].tolist()
    return [row for row in blank if not _NO_READING.fullmatch(figures.column.cells[row])]


def looks_like_a_count(figures: Figures) -> bool:
    """Whether the figures rise as a meter's dial does. A few rising figures need a heading that says so."""
    known = figures.values[~np.isnan(figures.values)]
    if figures.is_power or len(known) < 2 or figures.name.lower() in _PLAIN_HEADINGS:
        return False
    if not np.ptp(known):
        return figures.says("cumulative|register|odometer|lifetime")
    if not keeps_rising(known):
        # A net meter's count falls too, but stands far higher than any of its steps.
        high_wh = np.median(np.abs(known)) * WH_PER.get(figures.meaning.unit or "", 1e3)
        return bool(high_wh > 100_000 and level_in_steps(known) > 100)
    rises = np.diff(known)
    high = known[0] > 3 * np.median(rises[rises > 0])
    return bool(np.count_nonzero(rises) >= 8 or (figures.says(_COUNTS) and high))


def is_count(figures: Figures, wall_s: Ints, answers: Answers) -> bool:
    if answers.figures:
        return answers.figures == "register"
    if not looks_like_a_count(figures):
        return False
    hours = max(float(np.median(np.abs(np.diff(wall_s)))), 1) / HOUR_S
    kw_as_usage = np.nanmedian(figures.values) * WH_PER.get(figures.meaning.unit or "", 1e3) / 1e3 / hours
    rising = keeps_rising(figures.values)
    if not rising and abs(kw_as_usage) < _UNLIKELY_KW and not figures.says(_COUNTS):
        return False  # steady bills
    if figures.says(_COUNTS) or (
        kw_as_usage > _UNLIKELY_KW if rising else level_in_steps(figures.values) > 1000
    ):
        return True
    if rising and figures.meaning.flow and not figures.says("total"):
        return False
    habit = "keep rising" if rising else "are large and barely change"
    raise Ambiguous(
        f"The figures under {quoted(figures.name)} {habit}. Are they the usage in each interval, "
        "or the meter's running count?",
        "figures",
        {"usage": "The usage in each interval", "register": "The meter's running count"},
    )


def in_watt_hours(channel: Channel, figures: Figures, answers: Answers, notes: list[str]) -> Channel:
    """Power over an hour or less is an average, and gives energy; over a day or a bill it is a peak."""
    lengths_s, unit = channel.end_s - channel.start_s, figures.meaning.unit
    if unit not in WH_PER and channel.flow is not Flow.DEMAND:
        unit = answers.unit or unit
    unit = unit or _likely_unit(figures, channel.wh, lengths_s, notes)
    if unit in WH_PER:
        return replace(channel, wh=channel.wh * WH_PER[unit])
    average = np.median(lengths_s) <= HOUR_S or figures.says("avg|average|mean") or not figures.is_power
    if channel.flow is Flow.DEMAND or not average:
        return replace(channel, flow=Flow.DEMAND, wh=channel.wh * W_PER[unit])
    return replace(channel, wh=channel.wh * W_PER[unit] * lengths_s / HOUR_S, from_power=True)


def _likely_unit(figures: Figures, values: Floats, lengths_s: Ints, notes: list[str]) -> str:
    """Kilowatt-hours, if nothing else would give another result and make sense."""
    usual_s = np.median(lengths_s)
    kw_if_kwh = np.abs(values).sum() / lengths_s.sum() * HOUR_S
    energy = figures.meaning.energy and not figures.says("load|power")
    units = ["kwh"] if energy or usual_s >= HOUR_S else ["kwh", "kw"]
    if kw_if_kwh > _UNLIKELY_KW:
        units += [unit.removeprefix("k") for unit in units]
    if len(units) > 1:
        choices = {unit: _UNIT_NAMES[unit] for unit in units}
        raise Ambiguous(f"What unit are the figures under {quoted(figures.name)} in?", "unit", choices)
    notes.append("The file does not give its unit; we took the figures as kilowatt-hours (kWh).")
    return "kwh"
