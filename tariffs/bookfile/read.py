"""Reads a YAML rate book into frozen terms."""

from functools import cache
from pathlib import Path
from typing import Any

import yaml
from pydantic import ValidationError

from tariffs.terms.book import Book

SHIPPED = Path(__file__).resolve().parent.parent / "books"

# Every scalar stays text until its field reads it: YAML would make 0.1 a float and 17:00 the number 1020.
_Loader = getattr(yaml, "CBaseLoader", yaml.BaseLoader)


class BadBook(ValueError):
    """The file is not a rate book. Each fault names its place."""

    def __init__(self, faults: list[str]) -> None:
        super().__init__("\n".join(faults))
        self.faults = faults


def _expand_new_prices(schedule: dict[str, Any]) -> None:
    """A version that gives only `prices`, by label, has the charges of the version before it."""
    charges: list[dict[str, Any]] = []
    for version in schedule.get("versions", []):
        if "prices" in version:
            prices = version.pop("prices")
            labels = [charge["label"] for charge in charges]
            for label in prices:
                if labels.count(label) != 1:
                    raise BadBook([f"{schedule['code']}: “{label}” is not one charge of the version before."])
            version["charges"] = [
                c | {"price": prices[c["label"]]} if c["label"] in prices else c for c in charges
            ]
        charges = version.get("charges", [])


def read_book(data: bytes, name: str) -> Book:
    raw = yaml.load(data, _Loader)
    for section in ("rates", "riders", "programs"):
        for schedule in raw.get(section, []):
            _expand_new_prices(schedule)
    try:
        return Book.model_validate(raw)
    except ValidationError as error:
        raise BadBook(
            [f"{name}: {'.'.join(map(str, e['loc']))}: {e['msg']}" for e in error.errors()]
        ) from None


@cache
def shipped_book(slug: str) -> Book:
    path = SHIPPED / f"{slug}.yaml"
    return read_book(path.read_bytes(), path.name)
