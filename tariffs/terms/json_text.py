"""Reads JSON that came from outside. What passes is shallow enough for any code that walks it."""

import json
from collections.abc import Callable
from decimal import Decimal
from typing import Any

MOST_DEPTH = 20  # a scenario needs 5, and a reply from OpenEI 7


class TooDeep(ValueError):
    """Lists and objects lie within one another more than `MOST_DEPTH` deep."""


def read_json(text: str | bytes, *, parse_constant: Callable[[str], Any] | None = None) -> Any:
    """Keeps each number's digits. Raises `ValueError`, or its kind `TooDeep`."""
    try:
        data = json.loads(text, parse_float=Decimal, parse_constant=parse_constant)
    except RecursionError:
        raise TooDeep from None
    except ArithmeticError:
        raise ValueError("a number is too large") from None
    holders: list[Any] = [[data]]
    for _ in range(MOST_DEPTH + 1):
        insides = (holder.values() if isinstance(holder, dict) else holder for holder in holders)
        if not (holders := [item for inside in insides for item in inside if type(item) in (dict, list)]):
            return data
    raise TooDeep
