"""Columns that give the unit of the figures beside them."""

from dataclasses import replace
from itertools import islice

from accounts.readers.tables.column import Column
from accounts.readers.tables.headings import CHANNEL, METER, meaning, words_of
from accounts.readers.tables.numbers import is_number

_MOST_UNITS = 20


def with_own_units(columns: list[Column]) -> list[Column]:
    """Where several columns give units, each speaks only for its own figures, and joins their heading."""
    if any(column.heading.lower() == "kwhd" for column in columns):  # then KWHR is not "kilowatt-hours"
        spelled = {"kwhd": "kWh delivered", "kwhr": "kWh received"}
        columns = [replace(c, heading=spelled.get(c.heading.lower(), c.heading)) for c in columns]
    units = {place: _units_in(column) for place, column in enumerate(columns) if column.says("units?|uom")}
    units = {place: named for place, named in units.items() if named}
    replaced: dict[int, Column | None] = {}
    for place, named in units.items() if len(units) > 1 else ():
        column, beside = columns[place], columns[max(place - 1, 0) : place + 2]
        words = set(words_of(column.heading).split())
        owners = [other for other in beside if _is_measured(other) and other.place not in replaced]
        if owners and len(named) == 1:
            owner = max(owners, key=lambda other: bool(words & set(words_of(other.heading).split())))
            replaced[owner.place] = replace(owner, heading=f"{owner.heading} {min(named)}")
            replaced[column.place] = None
    return [kept for column in columns if (kept := replaced.get(column.place, column))]


def _units_in(column: Column) -> set[str]:
    cells = {cell.lower() for cell in islice(dict.fromkeys(column.cells), _MOST_UNITS)}
    return {cell for cell in cells if meaning(cell).unit or meaning(cell).fuel}


def _is_measured(column: Column) -> bool:
    names = column.says(f"{CHANNEL}|id|number|hour|^({METER})$")
    return not names and any(map(is_number, set(column.cells)))
