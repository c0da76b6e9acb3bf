"""Knows an account or meter number that a spreadsheet has spoiled. Several homes may now share it."""

import re

from accounts.readers.errors import quoted
from tariffs.models import Utility

_MONTH = "(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)"
_AS_A_NUMBER = r"\d+([.,]\d+)?e[+-]\d+|\d+[.,]\d+e\d+|\d+[.,]0+|\d{1,3}(,\d{3})+(\.0+)?|\$[\d.,]+"
_AS_A_DATE = rf"\d\d?-{_MONTH}(-\d+)?|{_MONTH}-\d\d|\d\d?/\d\d?/\d\d(\d\d)?"
_REWRITTEN = re.compile(f"{_AS_A_NUMBER}|{_AS_A_DATE}", re.IGNORECASE)
# Words for "no value", error codes such as #REF!, and cells with no letter or digit.
_STAND_IN = re.compile(
    r"\W*(n\W?a|nan|inf|null|none|nil|blank|true|false|unknown|missing|tbd)\W*|#[a-z/0]+[!?]|\\N|[\W_]+",
    re.IGNORECASE,
)


def spoiled(number: str) -> str:
    """What is wrong with a number, as the end of a sentence that names it; or nothing."""
    if _REWRITTEN.fullmatch(number):
        return "looks as if a spreadsheet rewrote it. Export the file again, or keep that column as text."
    if _STAND_IN.fullmatch(number):
        return "stands for a missing number. Give the real one."
    return ""


def without_zeros(utility: Utility) -> dict[str, str]:
    """The utility's account numbers that begin with a zero, by what a spreadsheet would make of each."""
    padded = utility.occupancies.filter(number__startswith="0").values_list("number", flat=True)
    return {number.lstrip("0"): number for number in padded.iterator() if number.isdecimal()}


def check_number(column: str, number: str) -> None:
    if problem := spoiled(number):
        raise ValueError(f"The {column} {quoted(number)} {problem}")
