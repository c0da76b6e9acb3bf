"""What a what-if's page says, in a form that one template can draw."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from datetime import timedelta
from decimal import Decimal
from typing import Any, NamedTuple

from billing.engine import Calendar
from tariffs.terms.week import WeekGrid

Number = Decimal | float | int


class Answer(NamedTuple):
    """One sentence, cut around its figure."""

    before: str
    figure: str = ""
    after: str = ""


class Stat(NamedTuple):
    label: str
    figure: str
    hint: str = ""


@dataclass(frozen=True)
class Table:
    """Each row begins with its heading; the other cells are figures."""

    caption: str
    heads: Sequence[str]
    rows: Sequence[Sequence[str]]
    foot: Sequence[str] = ()
    marked: int | None = None  # a row


@dataclass(frozen=True)
class Section:
    """With a `figure`, the table gives the chart's figures, and is folded away unless it `is_open`."""

    title: str
    words: Sequence[str] = ()
    figure: dict[str, Any] | None = None
    table: Table | None = None
    is_open: bool = False
    points: Sequence[str] = ()
    grids: Sequence[WeekGrid] = ()


@dataclass
class Report:
    answer: Answer
    details: list[str] = field(default_factory=list)  # under the answer
    warnings: list[str] = field(default_factory=list)
    stats: list[Stat] = field(default_factory=list)
    sections: list[Section] = field(default_factory=list)
    assumptions: list[str] = field(default_factory=list)


def bill_names(calendar: Calendar) -> list[str]:
    """Each bill's month, or its last day where two bills end in one month."""
    last_days = [period.end_date - timedelta(days=1) for period in calendar.periods]
    names = [f"{day:%b %Y}" for day in last_days]
    return names if len(set(names)) == len(names) else [f"{d:%b} {d.day}, {d.year}" for d in last_days]


def rows_of(*columns: Iterable[str]) -> list[tuple[str, ...]]:
    return list(zip(*columns, strict=True))


def cents_words(price: Decimal) -> str:
    """6.97¢"""
    return f"{price * 100:,.2f}".rstrip("0").rstrip(".").replace("-", "−") + "¢"
