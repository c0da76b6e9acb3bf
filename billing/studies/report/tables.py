"""The shape of a report. The page, its charts and the export all read the same tables."""

from collections.abc import Iterator
from decimal import ROUND_HALF_UP, Decimal
from enum import StrEnum
from typing import Literal

from pydantic import BaseModel

from billing.compare.verdict import whole_dollars
from tariffs.terms.describe import dollars

Cell = int | float | str | None


class Kind(StrEnum):
    TEXT = "text"
    PRIVATE = "private"  # names a meter, so it is kept off paper that a board may publish
    PRICE = "price"  # already in words
    COUNT = "count"
    SHARE = "share"
    PERCENT = "percent"  # a change
    # The rest hold whole cents.
    DOLLARS = "dollars"
    DOLLARS_CHANGE = "dollars-change"
    CENTS = "cents"
    CENTS_CHANGE = "cents-change"


MONEY = (Kind.DOLLARS, Kind.DOLLARS_CHANGE, Kind.CENTS, Kind.CENTS_CHANGE)
_CHANGES = (Kind.PERCENT, Kind.DOLLARS_CHANGE, Kind.CENTS_CHANGE)


class Chart(BaseModel):
    """Bars of some of its table's columns, against the first."""

    columns: list[int]
    across: str
    up: str
    style: Literal["side-by-side", "spread"] = "side-by-side"


class Table(BaseModel):
    caption: str
    columns: list[tuple[str, Kind]]
    rows: list[list[Cell]]
    foot: list[list[Cell]] = []
    chart: Chart | None = None

    def said(self, rows: list[list[Cell]]) -> Iterator[list[tuple[str, str, Kind]]]:
        """Each cell's words, with its column's heading and kind."""
        for row in rows:
            yield [
                (say(cell, kind), head, kind) for cell, (head, kind) in zip(row, self.columns, strict=True)
            ]

    def body(self) -> list[list[tuple[str, str, Kind]]]:
        return list(self.said(self.rows))

    def totals(self) -> list[list[tuple[str, str, Kind]]]:
        return list(self.said(self.foot))


class Section(BaseModel):
    slug: str
    title: str
    says: list[str] = []
    tables: list[Table] = []


class Report(BaseModel):
    priced: int
    left_out: int
    before_cents: int  # revenue
    after_cents: int
    rising: int  # meters whose year of bills rises
    at_risk_cents: int
    middle_cents: int  # the median change in a month's bill
    sections: list[Section]

    @property
    def change_cents(self) -> int:
        return self.after_cents - self.before_cents


def amount(cents: Cell) -> Decimal:
    return Decimal(str(cents)).scaleb(-2)


def say(cell: Cell, kind: Kind) -> str:
    if cell is None or isinstance(cell, str):
        return "–" if cell is None else cell
    if kind in (Kind.DOLLARS, Kind.DOLLARS_CHANGE):
        words = whole_dollars(abs(amount(cell)))
    elif kind in MONEY:
        words = dollars(abs(amount(cell)))
    else:
        words = f"{abs(cell):,.0f}" if kind == Kind.COUNT else f"{abs(cell):,.1f}%"
    if not words.strip("$0.%"):
        return words
    return f"−{words}" if cell < 0 else f"+{words}" if kind in _CHANGES else words


def percent_of(part: int, whole: int) -> float | None:
    return round(100 * part / whole, 4) if whole > 0 else None


def per(total: int, count: int) -> int:
    """A mean, rounded as bills are."""
    return int((Decimal(total) / count).quantize(Decimal(1), ROUND_HALF_UP))


def moved(before: int, after: int) -> list[Cell]:
    """The four cells of `REVENUE` or `MONTHLY`."""
    return [before, after, after - before, percent_of(after - before, before)]


def class_words(customer_class: str) -> str:
    return customer_class.replace("-", " ").capitalize().replace("Ev ", "EV ")


METERS = ("Meters", Kind.COUNT)
REVENUE = [
    ("Current", Kind.DOLLARS),
    ("Proposed", Kind.DOLLARS),
    ("Change", Kind.DOLLARS_CHANGE),
    ("Percent", Kind.PERCENT),
]
MONTHLY = [
    ("Current bill", Kind.CENTS),
    ("Proposed bill", Kind.CENTS),
    ("Change", Kind.CENTS_CHANGE),
    ("Percent", Kind.PERCENT),
]
