"""Knows an account or meter number that a spreadsheet has spoiled. Several homes may now share it."""

import re
from collections.abc import Iterable

from accounts.readers.errors import quoted
from tariffs.models import Utility

MOST_LOST_ZEROS = 10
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


def with_lost_zeros(utility: Utility, numbers: Iterable[str]) -> dict[str, str]:
    """For each number that the utility has on record only with zeros in front, that number."""
    bare = {number for number in numbers if number.isdecimal() and not number.startswith("0")}
    padded = utility.occupancies.filter(number__gte="0", number__lt="1")
    if not (bare and padded.exists()):
        return {}
    spellings = ["0" * zeros + number for number in bare for zeros in range(1, MOST_LOST_ZEROS + 1)]
    return {
        number.lstrip("0"): number
        for number in padded.filter(number__in=spellings).values_list("number", flat=True)
    }


def check_number(column: str, number: str) -> None:
    if problem := spoiled(number):
        raise ValueError(f"The {column} {quoted(number)} {problem}")
