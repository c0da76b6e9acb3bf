"""A comparison as pages show it. It is read from JSON, so a saved one and a fresh one look the same."""

from collections import Counter
from dataclasses import dataclass
from datetime import date, timedelta
from decimal import Decimal
from functools import cached_property
from typing import Any

from pydantic import BaseModel

from billing import charts
from billing.compare import Advice, Comparison, verdict_of
from billing.compare.output import as_json
from billing.compare.scenario import AS_BILLED
from billing.compare.verdict import WORTH_SWITCHING
from billing.engine.periods import SHORTEST_YEAR_DAYS
from tariffs.terms.book import Book, named
from tariffs.terms.charges import Per
from tariffs.terms.schedules import Rate, Version
from tariffs.terms.week import WeekGrid, week_grids

CHARTED_RATES = 3
OLD_BOOK = timedelta(days=2 * 365)
_ABOUT_A_YEAR = range(360, 371)


class Line(BaseModel):
    label: str
    quantity: Decimal
    unit: str
    price: Decimal
    amount: Decimal
    source: str


class Bill(BaseModel):
    start: date
    end: date
    partial: bool
    total: Decimal
    lines: list[Line]

    @property
    def last(self) -> date:
        return self.end - timedelta(days=1)

    @property
    def month(self) -> date:
        """A day of the month in which most of it falls."""
        return self.start + (self.last - self.start) / 2


class Priced(BaseModel):
    code: str
    name: str
    current: bool
    eligible: bool
    reasons: list[str]
    caveats: list[str]
    notes: list[str]
    left_out: list[str]
    total: Decimal
    low: Decimal
    high: Decimal
    bills: list[Bill]

    @property
    def has_range(self) -> bool:
        return self.high - self.low >= 1

    @property
    def costliest(self) -> Bill:
        return max(self.bills, key=lambda bill: bill.total)


@dataclass(frozen=True)
class Row:
    """A rate's bills, beside its terms."""

    priced: Priced
    rate: Rate
    report: "Report"

    @property
    def against(self) -> Decimal | None:
        """What it costs beyond the member's own rate, or beyond the cheapest where that is not known."""
        base = self.report.current or next(iter(self.report.ranked), None)
        return None if base is None or base is self else self.priced.total - base.priced.total

    @property
    def version(self) -> Version:
        return self.rate.version_on(self.report.prices_on or self.report.last)

    @property
    def grids(self) -> list[WeekGrid]:
        return week_grids(self.report.book, self.version)

    @property
    def has_demand(self) -> bool:
        return any(charge.per in (Per.KW, Per.KW_DAY) for charge in self.version.charges)


class Report:
    """`result` is `as_json` of a comparison, and `words` its verdict's sentence in three parts."""

    def __init__(self, result: dict[str, Any], words: list[str], book: Book) -> None:
        self.book, self.words = book, words
        self.start, self.end = date.fromisoformat(result["start"]), date.fromisoformat(result["end"])
        self.last, self.days = self.end - timedelta(days=1), (self.end - self.start).days
        self.prices_on = None if result["prices_on"] == AS_BILLED else date.fromisoformat(result["prices_on"])
        self.delivered_kwh = Decimal(result["usage"]["delivered_kwh"])
        self.received_kwh = Decimal(result["usage"]["received_kwh"])
        self.usage_notes: list[str] = result["notes"]
        self.advice = Advice(result["verdict"]["advice"])
        priced = map(Priced.model_validate, result["rates"])
        self.rows = [Row(one, book.rate(one.code), self) for one in priced]
        self.current = next((row for row in self.rows if row.priced.current), None)
        self.best = self.row(result["verdict"]["rate"])
        open_to_them = (row for row in self.rows if row.priced.eligible)
        self.ranked = sorted(open_to_them, key=lambda row: (row.priced.total, not row.priced.current))

    def row(self, code: str | None) -> Row | None:
        return next((row for row in self.rows if row.priced.code == code), None)

    @property
    def is_year(self) -> bool:
        return self.days >= SHORTEST_YEAR_DAYS

    @property
    def span(self) -> str:
        """What the totals cover, to follow a sum of money."""
        days = "this day" if self.days == 1 else f"these {self.days} days"
        return "a year" if self.days in _ABOUT_A_YEAR else f"for {days}"

    @property
    def is_scaled(self) -> bool:
        return self.is_year and self.days not in _ABOUT_A_YEAR

    @property
    def suggests_move(self) -> bool:
        return self.advice in (Advice.SWITCH, Advice.MUST_MOVE)

    @property
    def contender(self) -> Row | None:
        """A rate whose range leaves the answer open: it may beat the best, or is a best that may not save."""
        if self.best is None:
            return None
        if self.advice == Advice.UNSURE:
            return self.best if self.best.priced.has_range else None
        to_beat = self.best.priced.low - WORTH_SWITCHING * self.days / 365
        others = (row for row in self.ranked if row.priced.has_range and not row.priced.current)
        return min(
            (row for row in others if row.priced.low < to_beat), key=lambda r: r.priced.low, default=None
        )

    @cached_property
    def listed(self) -> list[Row]:
        """The ranked rates, after the member's own if they cannot keep it."""
        return (
            [self.current, *self.ranked] if self.current and not self.current.priced.eligible else self.ranked
        )

    @cached_property
    def featured(self) -> list[Row]:
        """The member's own rate, the one that the verdict names, and the next cheapest."""
        rows = {row.priced.code: row for row in (self.current, self.best, *self.ranked) if row}
        return list(rows.values())[:CHARTED_RATES]

    @property
    def unfeatured(self) -> list[Row]:
        return [row for row in self.ranked if all(row is not other for other in self.featured)]

    @cached_property
    def barred(self) -> list[tuple[list[str], list[Row]]]:
        """The rates that they cannot have, gathered under the same reasons."""
        groups: dict[tuple[str, ...], list[Row]] = {}
        for row in self.rows:
            if not row.priced.eligible:
                # The other requirements of a closed rate are beside the point.
                reasons = row.priced.reasons[:1] if row.rate.closed else row.priced.reasons
                groups.setdefault(tuple(reasons), []).append(row)
        return [(list(reasons), rows) for reasons, rows in groups.items()]

    @property
    def barred_count(self) -> int:
        return len(self.rows) - len(self.ranked)

    @property
    def has_ranges(self) -> bool:
        return any(row.priced.has_range for row in self.listed)

    @property
    def has_demand(self) -> bool:
        return any(row.has_demand for row in self.listed)

    @property
    def left_out(self) -> list[str]:
        names = dict.fromkeys(name for row in self.listed for name in row.priced.left_out)
        return [named(self.book.values, name).label for name in names]

    @property
    def notes(self) -> list[tuple[list[str], str]]:
        """Each note once, with the names of its rates unless it is true of them all."""
        whose: dict[str, list[str]] = {note: [] for note in self.usage_notes}
        for row in self.listed:
            for note in dict.fromkeys(row.priced.notes):
                whose.setdefault(note, []).append(row.priced.name)
        notes = [([] if len(names) == len(self.listed) else names, note) for note, names in whose.items()]
        return sorted(notes, key=lambda note: bool(note[0]))

    @property
    def months(self) -> list[tuple[str, list[Bill]]]:
        """Each period's name, with its bill under each featured rate."""
        periods = [list(bills) for bills in zip(*(row.priced.bills for row in self.featured), strict=True)]
        names = [f"{bills[0].month:%b %Y}" for bills in periods]
        if max(Counter(names).values(), default=0) > 1:
            names = [f"{bills[0].start:%b} {bills[0].start.day}, {bills[0].start.year}" for bills in periods]
        return list(zip(names, periods, strict=True))

    @property
    def figure(self) -> charts.Figure:
        names = [name for name, _ in self.months]
        series = {
            f"{row.priced.name} ({'yours' if row.priced.current else row.priced.code})": [
                bill.total for bill in row.priced.bills
            ]
            for row in self.featured
        }
        ticks = {"tickvals": names, "ticktext": [name[:3] for name in names]}
        return charts.bars(names, series, xaxis=ticks, showlegend=True)

    def book_age_years(self, today: date) -> int:
        """Whole years, or 0 unless the book is old enough to warn of."""
        age = today - self.book.published
        return age.days // 365 if age >= OLD_BOOK else 0


def report_of(comparison: Comparison) -> Report:
    return Report(as_json(comparison), list(verdict_of(comparison).words), comparison.book)
