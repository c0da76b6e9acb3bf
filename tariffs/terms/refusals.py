"""Why data is not a term, in words for the person who wrote it."""

from collections.abc import Iterator
from difflib import get_close_matches
from typing import Any, get_args

from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from tariffs.terms.faults import Fault, Path, fault_at

_MUST_BE = {
    "tuple_type": "a list",
    "model_type": "a set of keys and values",
    "string_type": "text",
    "decimal_parsing": "a number, without $ or commas",
    "decimal_type": "a number",
    "finite_number": "a number",
    "float_": "a number",
    "int_": "a whole number",
    "bool_": "true or false",
    "date_": "a date like 2026-01-31",
    "datetime_": "a time like 2026-07-14T17:00:00-06:00",
    "timezone_aware": "a time with its offset, like 2026-07-14T17:00:00-06:00",
}
_PATTERNS = {
    "start": "a time like 16:00",
    "end": "a time like 21:00, or 24:00 for midnight",
    "slug": "small letters, digits and hyphens",
}


def problem_words(error: ErrorDetails) -> str:
    """What is wrong with one value, to follow the name of its field."""
    kind, field = error["type"], str(error["loc"][-1]) if error["loc"] else ""
    if kind == "value_error":
        return error["msg"].removeprefix("Value error, ").removesuffix(".")
    if kind == "missing":
        return "is missing"
    if kind == "string_pattern_mismatch":
        return (
            f"must be {_PATTERNS.get(field, 'letters, digits, dots, hyphens and underscores, with no space')}"
        )
    if wanted := next((words for prefix, words in _MUST_BE.items() if kind.startswith(prefix)), None):
        return f"must be {wanted}"
    return f"must {error['msg'].partition(' should ')[2]}" if " should " in error["msg"] else error["msg"]


def _keys_at(term: type[BaseModel], path: Path) -> list[str]:
    for step in path:
        if isinstance(step, str):
            term = get_args(term.model_fields[step].annotation)[0]
    return list(term.model_fields)


def faults_of(refusal: ValidationError, term: type[BaseModel], data: Any) -> Iterator[Fault]:
    for error in refusal.errors():
        path, given = error["loc"], error["input"]
        field = next((step for step in reversed(path) if isinstance(step, str)), "")
        if error["type"] == "extra_forbidden":
            close = get_close_matches(field, _keys_at(term, path[:-1]), 1)
            says = f"“{field[:80]}” is not a key here" + (f"; write “{close[0]}”" if close else "")
        elif error["type"] == "value_error" and (isinstance(given, dict) or field == "timezone"):
            says = problem_words(error)
        else:
            words = "must be a whole number" if error["type"] == "value_error" else problem_words(error)
            says = f"“{field}” {words}" + (f", not “{given[:60]}”" if isinstance(given, str) else "")
        yield fault_at(data, path, says)
