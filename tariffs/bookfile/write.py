"""Writes frozen terms as YAML that an analyst can read beside the printed book."""

from datetime import date
from decimal import Decimal
from enum import Enum
from itertools import pairwise
from typing import Any

import yaml

from tariffs.terms.book import Book
from tariffs.terms.references import SCHEDULES

_WIDTH = 120


class _Dumper(yaml.SafeDumper):
    def ignore_aliases(self, data: Any) -> bool:
        return True

    def increase_indent(self, flow: bool = False, indentless: bool = False) -> None:
        super().increase_indent(flow, False)

    def bare(self, text: str) -> yaml.Node:
        return self.represent_scalar(self.resolve(yaml.ScalarNode, text, (True, False)), text)  # type: ignore[no-untyped-call]

    def text(self, text: str) -> yaml.Node:
        return self.represent_scalar("tag:yaml.org,2002:str", text, "|" if "\n" in text else None)

    def items(self, items: Any) -> yaml.Node:
        nested = any(isinstance(item, dict) for item in items)
        return self.represent_sequence("tag:yaml.org,2002:seq", items, flow_style=not nested)

    def mapping(self, mapping: dict[str, Any]) -> yaml.Node:
        """What is short and flat, as most charges are, takes one line."""
        flat = not any(
            isinstance(v, dict) or (isinstance(v, tuple) and isinstance(v[0], dict))
            for v in mapping.values()
            if v
        )
        length = sum(len(key) + len(str(value)) + 4 for key, value in mapping.items())
        return self.represent_mapping(
            "tag:yaml.org,2002:map", mapping, flow_style=flat and length < _WIDTH - 14
        )


_Dumper.add_representer(str, _Dumper.text)
_Dumper.add_representer(dict, _Dumper.mapping)
_Dumper.add_representer(tuple, _Dumper.items)
_Dumper.add_representer(Decimal, lambda dumper, number: dumper.bare(f"{number:f}"))


def _simplified(data: Any) -> Any:
    if isinstance(data, dict):
        return {key: _simplified(value) for key, value in data.items()}
    if isinstance(data, tuple):
        return tuple(map(_simplified, data))
    return data.value if isinstance(data, Enum) else data


def _only_new_prices(earlier: tuple[Any, ...], later: tuple[Any, ...]) -> dict[str, Decimal] | None:
    labels = [charge["label"] for charge in earlier]
    unpriced = [[charge | {"price": None} for charge in charges] for charges in (earlier, later)]
    if not earlier or repr(unpriced[0]) != repr(unpriced[1]):
        return None
    changed = [new for old, new in zip(earlier, later, strict=True) if repr(old) != repr(new)]
    unique = all(labels.count(charge["label"]) == 1 for charge in changed)
    return {charge["label"]: charge["price"] for charge in changed} if unique else None


def _shorten(schedule: dict[str, Any]) -> None:
    versions = schedule.get("versions", ())
    for earlier, later in reversed(list(pairwise(versions))):
        if (prices := _only_new_prices(earlier.get("charges", ()), later.get("charges", ()))) is not None:
            del later["charges"]
            later["prices"] = prices
    if versions:
        schedule["versions"] = schedule.pop("versions")


def write_book(book: Book) -> str:
    data = {"format": book.format} | _simplified(book.model_dump(exclude_defaults=True))
    for section in SCHEDULES:
        for schedule in data.get(section, ()):
            _shorten(schedule)
    parts = []
    for key, value in data.items():
        node: Any = _Dumper(None, sort_keys=False).represent_data({key: value})  # type: ignore[arg-type]
        node.flow_style = False
        gap = "" if isinstance(value, str | int | date) else "\n"
        parts.append(gap + yaml.serialize(node, Dumper=_Dumper, allow_unicode=True, width=_WIDTH))
    return "".join(parts)
