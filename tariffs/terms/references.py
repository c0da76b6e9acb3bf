"""Which fields of a term name other terms."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from tariffs.terms.base import Term
from tariffs.terms.book import Doubt
from tariffs.terms.charges import Charge, Demand
from tariffs.terms.faults import Path
from tariffs.terms.inputs import Condition
from tariffs.terms.schedules import Alias, Program, Rate, Rider
from tariffs.terms.times import Hours, Window

SHARED = ("holiday_calendars", "seasons", "windows", "facts", "values", "conditions", "demands")
SCHEDULES = ("rates", "riders", "programs")

# For each field, the sections of the book in which its name may be found.
_TARGETS: dict[type[Term], dict[str, str]] = {
    Hours: {"except_holidays": "holiday_calendars"},
    Window: {"outside": "windows"},
    Condition: {
        "fact": "facts",
        "season": "seasons",
        "program": "programs",
        "any_of": "conditions",
        "all_of": "conditions",
    },
    Demand: {"window": "windows", "ratchet_season": "seasons", "floor_fact": "facts", "less": "demands"},
    Charge: {
        "value": "values",
        "window": "windows",
        "season": "seasons",
        "demand": "demands",
        "times": "facts values",
        "times_rest_of": "facts values",
        "floor_fact": "facts",
        "rates": "rates",
        "when": "conditions",
        "unless": "conditions",
    },
    Alias: {"fact": "facts", "program": "programs"},
    Rate: {"conditions": "conditions", "open_when": "conditions", "merged_into": "rates"},
    Rider: {"conditions": "conditions", "rates": "rates"},
    Program: {"conditions": "conditions", "rates": "rates", "excludes": "programs"},
    Doubt: {"about": "rates riders programs"},
}


class Reference(NamedTuple):
    path: Path  # of the field
    sections: list[str]
    key: str


def key_of(term: Any) -> str:
    """What other terms call it."""
    return str(term.code if hasattr(term, "code") else term.name)


def references(term: Any, path: Path = ()) -> Iterator[Reference]:
    """Those of a term and of every term inside it."""
    targets = _TARGETS.get(type(term), {})
    for name, held in vars(term).items():
        if held and name in targets:
            for key in held if isinstance(held, tuple) else (held,):
                yield Reference((*path, name), targets[name].split(), key)
        elif held and isinstance(held, tuple) and isinstance(held[0], Term):
            for index, item in enumerate(held):
                yield from references(item, (*path, name, index))
