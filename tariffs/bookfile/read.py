"""Reads a YAML rate book into frozen terms."""

from collections.abc import Callable, Iterable, Iterator
from functools import cache
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from tariffs.bookfile.syntax import BadSyntax, parse
from tariffs.terms import faults
from tariffs.terms.book import Book
from tariffs.terms.checks import check_book, check_names
from tariffs.terms.faults import Fault, errors_among, fault_at
from tariffs.terms.references import SCHEDULES
from tariffs.terms.refusals import faults_of

SHIPPED = Path(__file__).resolve().parent.parent / "books"

_MOST_FAULTS = 30
_MOST_FAULTS_READ = 20_000
_MOST_CHARGES = 20_000


class BadBook(ValueError):
    """The file is not a rate book. Each fault names its place."""

    def __init__(self, faults: list[str]) -> None:
        if len(faults) > _MOST_FAULTS:
            faults = [*faults[:_MOST_FAULTS], f"There are {len(faults) - _MOST_FAULTS} more faults."]
        super().__init__("\n".join(faults))
        self.faults = faults


def _entries(holder: dict[str, Any], key: str) -> Iterator[tuple[int, dict[str, Any]]]:
    """The mappings in a list, copied so that YAML's repeats stay apart. Validation refuses other shapes."""
    if isinstance(items := holder.get(key), list):
        holder[key] = [dict(item) if isinstance(item, dict) else item for item in items]
        yield from ((index, item) for index, item in enumerate(holder[key]) if isinstance(item, dict))


def _new_prices(version: dict[str, Any], earlier: list[dict[str, Any]]) -> Iterator[str]:
    """A version that gives only `prices`, by label, has the charges of the version before it."""
    prices = version.pop("prices")
    if not isinstance(prices, dict) or "charges" in version or not earlier:
        yield "“prices” gives, in place of “charges”, a new price for each label of the version before"
        return
    labels = [charge.get("label") for charge in earlier]
    for label in prices:
        if labels.count(label) != 1:
            yield f"“{label}” is not the label of one charge in the version before"
    version["charges"] = [
        charge | {"price": prices[label]} if isinstance(label, str) and label in prices else charge
        for label, charge in zip(labels, earlier, strict=True)
    ]


def _expand(raw: dict[str, Any]) -> Iterator[Fault]:
    count = 0
    for section in SCHEDULES:
        for index, schedule in _entries(raw, section):
            charges: list[dict[str, Any]] = []
            for number, version in _entries(schedule, "versions"):
                for says in _new_prices(version, charges) if "prices" in version else ():
                    yield fault_at(raw, (section, index, "versions", number, "prices"), says)
                charges = [charge for _, charge in _entries(version, "charges")]
                if (count := count + len(charges)) > _MOST_CHARGES:
                    yield fault_at(raw, (), f"it has more than {_MOST_CHARGES:,} charges")
                    return


def _validate(raw: Any) -> Book | list[Fault]:
    if not isinstance(raw, dict):
        return [fault_at(raw, (), "it is not a rate book, which starts with keys such as “slug” and “name”")]
    if raw.get("format", "1") != "1":
        says = "this RateLens reads format 1; a book in a later format needs a later RateLens"
        return [fault_at(raw, ("format",), says)]
    if found := list(_expand(raw)):
        return found
    try:
        return Book.model_validate(raw)
    except ValidationError as refusal:
        # Putting each fault into words takes far longer than finding it.
        if (count := refusal.error_count()) > _MOST_FAULTS_READ:
            return [fault_at(raw, (), f"it has {count:,} faults, so it is not a rate book")]
        return list(faults_of(refusal, Book, raw))


def _located(found: Iterable[Fault], name: str, lines: dict[faults.Path, int]) -> list[str]:
    sentences = []
    for fault in found:
        nearest = (fault.path[:length] for length in range(len(fault.path), 0, -1))
        line = next((f", line {lines[path]}" for path in nearest if path in lines), "")
        sentences.append(f"{name}{line}: {fault}")
    return sentences


def _read(data: bytes, name: str, check: Callable[[Book], list[Fault]]) -> tuple[Book, list[str]]:
    try:
        raw, lines = parse(data)
    except BadSyntax as error:
        raise BadBook(
            [f"{name}{f', line {error.line}' if error.line else ''}: {fault_at(None, (), str(error))}"]
        ) from None
    book = _validate(raw)
    found = check(book) if isinstance(book, Book) else book
    if errors_among(found) or not isinstance(book, Book):
        raise BadBook(_located(errors_among(found), name, lines))
    return book, _located(found, name, lines)


def read_book(data: bytes, name: str) -> Book:
    """A book whose names all lead somewhere. Its prices are not checked."""
    return _read(data, name, check_names)[0]


def read_checked_book(data: bytes, name: str) -> tuple[Book, list[str]]:
    """A book that passes every check, and its warnings."""
    return _read(data, name, check_book)


@cache
def shipped_book(slug: str) -> Book:
    path = SHIPPED / f"{slug}.yaml"
    return read_book(path.read_bytes(), path.name)
