"""Figures as people and spreadsheets write them."""

import math
import re
from collections.abc import Iterable, Sequence
from functools import lru_cache

import numpy as np

from accounts.readers.channels import Floats

_NUMBER = re.compile(
    r"""[='"]*(?P<sign>[-+−–(])?\s?[$€£]?\s?(?P<late_sign>-)?
    (?P<digits>[.,]?\d(?:[\d.,]|['’\s](?=\d{3}))*)(?P<exponent>e[-+]?\d{1,3})?
    (?P<minus>-|\s?cr)?\)?"?\s?(?P<unit>[km]?wh?|therms?|ccf)?\s?(?:\*+|\(?(?:e|a|est\.?|estimated|actual)\)?)?""",
    re.VERBOSE | re.IGNORECASE | re.ASCII,
)
_PLAIN = re.compile(r"-?[0-9]{1,15}(\.[0-9]{1,20})?")
_POINTED = re.compile(r"-?(0\.[0-9]+|[0-9]{1,15}\.[0-9]{1,2})")  # a point that cannot mark thousands
_SPACES = str.maketrans("\xa0\u202f\u2009", "   ")
_GROUPED = {mark: re.compile(rf"[1-9]\d{{0,2}}(\{mark}\d{{3}})+") for mark in ".,"}
_OTHER = {".": ",", ",": "."}


def _match(cell: str) -> re.Match[str] | None:
    return _NUMBER.fullmatch(cell if cell.isascii() else cell.translate(_SPACES)) if len(cell) < 40 else None


@lru_cache(maxsize=4096)
def is_number(cell: str) -> bool:
    match = _match(cell)
    return match is not None and not all(math.isnan(_value(match, mark)) for mark in ".,")


def unit_in(cell: str) -> str:
    """The unit written after a figure, if any."""
    match = _match(cell)
    return (match["unit"] or "").lower() if match else ""


def decimal_mark_shown(cells: Iterable[str]) -> str | None:
    """The mark by which more of these figures can be read, if they show one."""
    lead = 0
    for cell in cells:
        if _POINTED.fullmatch(cell):
            lead += 1
        elif match := _match(cell):
            lead += math.isnan(_value(match, ",")) - math.isnan(_value(match, "."))
    return "." if lead > 0 else "," if lead < 0 else None


def likely_decimal_mark(cells: Iterable[str]) -> str | None:
    """For figures such as 1,234 that read either way: None unless their company leaves little doubt."""
    digits = [match["digits"] for match in filter(None, map(_match, cells))]
    hundreds = any(len(figure) == 3 and figure.isdecimal() for figure in digits)
    if any("," in figure for figure in digits):
        return "." if hundreds else None
    return None if hundreds and any("." in figure for figure in digits) else "."


def parse_numbers(cells: Sequence[str], decimal_mark: str) -> Floats:
    """NaN where a cell is not a figure."""
    values = {cell: _number(cell, decimal_mark) for cell in set(cells)}
    return np.fromiter(map(values.__getitem__, cells), np.float64, len(cells))


def _number(cell: str, decimal_mark: str) -> float:
    if decimal_mark == "." and _PLAIN.fullmatch(cell):
        return float(cell)
    match = _match(cell)
    value = _value(match, decimal_mark) if match else math.nan
    return value if math.isfinite(value) else math.nan


def _value(match: re.Match[str], decimal_mark: str) -> float:
    whole, _, fraction = re.sub(r"['’\s]", "", match["digits"]).partition(decimal_mark)
    grouping = _OTHER[decimal_mark]
    if grouping in whole and not _GROUPED[grouping].fullmatch(whole):
        return math.nan
    if fraction and not fraction.isdecimal():
        return math.nan
    value = float(f"0{whole.replace(grouping, '')}.{fraction}{match['exponent'] or ''}")
    negative = match["sign"] not in (None, "+") or match["late_sign"] or match["minus"]
    return -value if negative else value
