"""A fault in a book, and its place in words."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

Path = tuple[str | int, ...]

NOUNS = {
    "holiday_calendars": "holiday calendar",
    "seasons": "season",
    "windows": "window",
    "hours": "hours",
    "facts": "account question",
    "values": "dated value",
    "amounts": "amount",
    "conditions": "condition",
    "demands": "billing demand",
    "rates": "rate",
    "riders": "rider",
    "programs": "program",
    "aliases": "alias",
    "versions": "version",
    "charges": "charge",
    "events": "event",
    "fees": "fee",
    "doubts": "doubt",
    "months": "month",
}


@dataclass(frozen=True)
class Fault:
    path: Path
    place: str
    says: str
    warning: bool = False  # it may be meant

    def __str__(self) -> str:
        sentence = f"{self.place}: {self.says}." if self.place else f"{self.says}."
        return sentence[0].upper() + sentence[1:]


def _part(holder: Any, step: str | int) -> Any:
    if isinstance(step, int):
        return holder[step] if isinstance(holder, Sequence) and step < len(holder) else None
    return holder.get(step) if isinstance(holder, Mapping) else getattr(holder, step, None)


def _title(item: Any, index: int) -> str:
    for key, form in (("code", "{}"), ("name", "“{}”"), ("label", "“{}”"), ("effective", "of {}")):
        if (text := _part(item, key)) and not isinstance(text, list | dict):
            return form.format(str(text)[:80])
    return str(index + 1)


def place_of(book: Any, path: Path) -> str:
    """Such as: rate A, version of 2026-01-01, charge “Energy”. The book may be terms or unchecked data."""
    words, holder, before = [], book, ""
    for step in path:
        holder = _part(holder, step)
        if step == "climate":
            words.append("climate")
        elif isinstance(step, int) and before in NOUNS and not isinstance(holder, str):
            words.append(f"{NOUNS[before]} {_title(holder, step)}")
        before = str(step)
    return ", ".join(words)


def fault_at(book: Any, path: Path, says: str, *, warning: bool = False) -> Fault:
    return Fault(path, place_of(book, path), says, warning)


def errors_among(faults: Iterable[Fault]) -> list[Fault]:
    return [fault for fault in faults if not fault.warning]
