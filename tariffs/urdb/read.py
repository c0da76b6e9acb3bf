"""URDB tariffs as one book, or as a book each."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from pydantic import ValidationError

from tariffs.terms.book import Book, Doubt
from tariffs.terms.checks import check_book
from tariffs.terms.faults import errors_among
from tariffs.terms.refusals import problem_words
from tariffs.terms.schedules import Program, ProgramKind, Version
from tariffs.urdb.energy import SETTLEMENT_MONTH
from tariffs.urdb.files import MOST_TARIFFS, BadUrdb, records_in
from tariffs.urdb.rates import PHASES, UNDATED, Draft, code_for, draft_rate
from tariffs.urdb.shelf import Shelf
from tariffs.urdb.tariff import Tariff, fields_of, parse_tariff, tidy

TITLE = "OpenEI Utility Rate Database"
MOST_IN_A_BOOK = 10_000

_PROGRAM_NAMES = {ProgramKind.NET_METERING: "Net metering", ProgramKind.NET_BILLING: "Net billing"}


@dataclass(frozen=True)
class Converted:
    book: Book  # it has no rates if every tariff was refused
    notes: list[str]  # what is assumed or left out
    refused: list[str]  # whole tariffs that are left out, each with its reason


@dataclass(frozen=True)
class Refused:
    label: str
    name: str
    reason: str

    def __str__(self) -> str:
        return (
            f"Tariff {self.label}{f' (“{self.name}”)' if self.name else ''} cannot be priced. {self.reason}"
        )


@dataclass(frozen=True)
class Single:
    """A tariff in a book of its own."""

    label: str
    tariff: Tariff
    draft: Draft
    book: Book


def read_each(
    data: bytes, *, timezone: str, slug: str = "urdb", most: int = MOST_TARIFFS
) -> Iterator[Single | Refused]:
    """One at a time, so that a whole database need not be held as books."""
    head = _head(timezone, slug, None)
    for number, record in enumerate(records_in(data, most), 1):
        label, name, shelf = f"number-{number}", "", Shelf()
        try:
            fields = fields_of(record)
            label, name = tidy(fields["label"], 200) or label, tidy(fields.get("name", ""), 200)
            tariff = parse_tariff(fields)
            draft = draft_rate(tariff, code_for(label), shelf)
        except BadUrdb as error:
            yield Refused(label, name, str(error))
        else:
            yield Single(label, tariff, draft, _book(head, [draft], shelf))


def read_urdb(data: bytes, *, timezone: str, slug: str, name: str | None = None) -> Converted:
    """Raises `BadUrdb` where the file as a whole cannot be read."""
    head, shelf, new_code = _head(timezone, slug, name), Shelf(), _code_giver()
    drafts, refused = [], []
    for entry in read_each(data, timezone=timezone, most=MOST_IN_A_BOOK):
        if isinstance(entry, Single) and (faults := errors_among(check_book(entry.book))):
            refused.append(str(Refused(entry.label, entry.draft.rate.name, str(faults[0]))))
        elif isinstance(entry, Single):
            drafts.append(draft_rate(entry.tariff, new_code(entry.label), shelf))
        else:
            refused.append(str(entry))
    notes = [(draft.rate.code, note) for draft in drafts for note in (*draft.notes, *draft.export_notes)]
    doubts = tuple(Doubt(text=note, about=code) for code, note in notes)
    book = _book(head | {"doubts": doubts}, drafts, shelf)
    said = [f"Rate {code}: {note}" for code, note in notes]
    if len(utilities := {draft.utility for draft in drafts} - {""}) > 1:
        said.insert(0, f"These tariffs are of {len(utilities)} utilities, and are all put in one book.")
    if any(book.windows):
        said.append("URDB knows no holidays, so a holiday is priced as an ordinary day.")
    return Converted(book, said, refused)


def _code_giver() -> Callable[[str], str]:
    taken: set[str] = set()

    def new_code(label: str) -> str:
        code, number = code_for(label), 1
        while code.casefold() in taken:
            number += 1
            code = f"{code_for(label)}-{number}"
        taken.add(code.casefold())
        return code

    return new_code


def _head(timezone: str, slug: str, name: str | None) -> dict[str, Any]:
    head = {"slug": slug, "timezone": timezone, "title": TITLE} | ({"name": name} if name else {})
    try:
        Book.model_validate({"name": slug, "published": UNDATED} | head)
    except ValidationError as refusal:
        error = refusal.errors()[0]
        what = {"slug": "short name", "timezone": "time zone"}.get(str(error["loc"][0]), "name")
        raise BadUrdb(f"Check the {what}: {problem_words(error)}.") from None
    return head


def _book(head: dict[str, Any], drafts: Sequence[Draft], shelf: Shelf) -> Book:
    sections = shelf.sections()
    found = {
        "name": next((tidy(draft.utility, 200) for draft in drafts if draft.utility), head["slug"]),
        "published": max((draft.rate.versions[0].effective for draft in drafts), default=UNDATED),
        "facts": (PHASES,) if any(condition.fact for condition in sections["conditions"]) else (),
        "rates": tuple(draft.rate for draft in drafts),
        "programs": tuple(
            _program(kind, its)
            for kind in _PROGRAM_NAMES
            if (its := [d for d in drafts if d.exports == kind])
        ),
    }
    return Book.model_validate(found | sections | head)


def _program(kind: ProgramKind, drafts: Sequence[Draft]) -> Program:
    charges = tuple(
        charge.model_copy(update={"rates": (draft.rate.code,), "source": draft.rate.source})
        for draft in drafts
        for charge in draft.export_charges
    )
    start = min(draft.rate.versions[0].effective for draft in drafts)
    return Program(
        code=kind.value,
        name=_PROGRAM_NAMES[kind],
        kind=kind,
        rates=tuple(draft.rate.code for draft in drafts),
        versions=(Version(effective=start, charges=charges),),
        settlement_month=SETTLEMENT_MONTH if kind == ProgramKind.NET_METERING else None,
    )
