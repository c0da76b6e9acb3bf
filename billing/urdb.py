"""Prices one usage under every tariff in a URDB file. Plain Python: no database or clock."""

import json
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from accounts.usage.series import Usage
from accounts.usage.words import counted
from billing.compare import BadScenario, Comparison, ProgramTerms, RateResult, Scenario, compare
from billing.compare.comparison import has_panels
from billing.compare.output import as_json, as_table, rate_json
from tariffs.terms.describe import dollars
from tariffs.terms.questions import CLASS
from tariffs.urdb import BadUrdb
from tariffs.urdb.read import Refused, Single, read_each

# A result holds arrays as long as the usage, so only the cheapest are kept whole.
_KEPT_WHOLE = 25
_REASONS_SHOWN = 5


@dataclass(frozen=True, eq=False, kw_only=True)
class TariffResult(RateResult):
    label: str
    remarks: tuple[str, ...]  # what reading the tariff assumed or left out

    @property
    def code(self) -> str:
        """A label need not be fit to be a book's code."""
        return self.label

    @property
    def notes(self) -> tuple[str, ...]:
        return self.remarks + super().notes


class _Row(NamedTuple):
    is_barred: bool
    total: Decimal
    number: int
    label: str
    name: str


def compare_tariff(usage: Usage, single: Single, today: date) -> Comparison:
    """The account is taken to be of the tariff's own sector, and in its solar program if it exports."""
    book, draft, exports = single.book, single.draft, has_panels(usage)
    scenario = Scenario(
        utility=book.slug,
        rates=(draft.rate.code,),
        facts={CLASS: draft.rate.classes[0]} if draft.rate.classes else {},
        programs={program.code: ProgramTerms(joined=True) for program in book.programs if exports},
    )
    comparison = compare(usage, book, scenario, today=today)
    remarks = (*draft.notes, *(draft.export_notes if exports else ()))
    result = TariffResult(**vars(comparison.rates[0]), label=single.label, remarks=remarks)
    return replace(comparison, rates=(result,))


def compare_each(usage: Usage, data: bytes, timezone: str, today: date) -> Iterator[Comparison | Refused]:
    for entry in read_each(data, timezone=timezone):
        if isinstance(entry, Refused):
            yield entry
            continue
        try:
            yield compare_tariff(usage, entry, today)
        except BadScenario as error:
            yield Refused(entry.label, entry.draft.rate.name, str(error))


def report(usage: Usage, data: bytes, timezone: str, today: date, *, in_json: bool) -> list[str]:
    """The text to print, in pieces. Raises `BadUrdb` if no tariff can be priced."""
    tally = _Tally()
    pieces: list[str] = []
    for outcome in compare_each(usage, data, timezone, today):
        if isinstance(outcome, Refused):
            tally.refused.append(outcome)
            continue
        tally.add(outcome)
        if in_json:
            rate = json.dumps(rate_json(outcome.rates[0], outcome.notes))
            pieces.append(f",\n{rate}" if pieces else rate)
    if not tally.rows:
        raise BadUrdb(_why_none(tally.refused))
    if not in_json:
        return [tally.table()]
    head = as_json(tally.cheapest()) | {"refused": [_refusal_json(refusal) for refusal in tally.refused]}
    del head["rates"]
    return [json.dumps(head, indent=1).removesuffix("\n}"), ',\n "rates": [\n', *pieces, "\n]}"]


def _refusal_json(refusal: Refused) -> dict[str, str]:
    return {"code": refusal.label, "name": refusal.name, "reason": refusal.reason}


def _why_none(refused: list[Refused]) -> str:
    heading = [f"None of the {len(refused):,} tariffs can be priced."] if len(refused) > 1 else []
    return "\n".join([*heading, *map(str, refused[:_REASONS_SHOWN])])


@dataclass
class _Tally:
    rows: list[_Row] = field(default_factory=list)
    refused: list[Refused] = field(default_factory=list)
    kept: dict[_Row, Comparison] = field(default_factory=dict)
    shared_notes: tuple[str, ...] = ()

    def add(self, comparison: Comparison) -> None:
        result = comparison.rates[0]
        before = self.shared_notes if self.rows else comparison.notes
        self.shared_notes = tuple(note for note in before if note in comparison.notes)
        row = _Row(not result.eligible, result.total, len(self.rows), result.code, result.name)
        self.rows.append(row)
        self.kept[row] = comparison
        if len(self.kept) > _KEPT_WHOLE:
            best, *_, other, last = sorted(self.kept)
            # However many tie for first, the verdict needs the next dearer.
            del self.kept[other if best.total == other.total != last.total else last]

    def cheapest(self) -> Comparison:
        comparisons = [self.kept[row] for row in sorted(self.kept)]
        results = tuple(comparison.rates[0] for comparison in comparisons)
        return replace(comparisons[0], rates=results, notes=self.shared_notes)

    def table(self) -> str:
        paragraphs = [as_table(self.cheapest())]
        if others := sorted(row for row in self.rows if row not in self.kept):
            lines = (
                f"{row.label}  {dollars(row.total):>14}  {row.name}{' (not open to you)' * row.is_barred}"
                for row in others
            )
            paragraphs.append(
                "\n".join([f"{counted(len(others), 'more tariff')}; --json gives their notes:", *lines])
            )
        if self.refused:
            paragraphs.append("\n".join(map(str, self.refused)))
        return "\n\n".join(paragraphs)
