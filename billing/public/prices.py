"""A rate's, rider's or program's prices as a public page shows them: today's, earlier and scheduled."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from decimal import Decimal

from tariffs.terms.base import plain
from tariffs.terms.book import Book, named
from tariffs.terms.charges import Charge, Per, Stage
from tariffs.terms.describe import date_words, dollars, narrowing_words, sentence, unit_words
from tariffs.terms.inputs import Value
from tariffs.terms.schedules import Rate, Rider, Schedule, Version

OLD_AFTER = timedelta(days=730)
_MINIMUMS = {
    Stage.MINIMUM: "the least that a bill can be",
    Stage.DEMAND_MINIMUM: "the least that the demand charges can be",
    Stage.YEARLY_MINIMUM: "counts toward the least that a year's bills can be",
}


@dataclass(frozen=True)
class Price:
    label: str
    figure: str  # empty where the book has none
    unit: str
    terms: str  # what it applies to, and where its figure comes from


@dataclass(frozen=True)
class Column:
    effective: date
    state: str  # "Past", "Now" or "Scheduled"


@dataclass(frozen=True)
class History:
    """Rows of a label, a unit and one figure for each column."""

    title: str
    columns: list[Column]
    rows: list[tuple[str, str, list[str]]]

    @property
    def table(self) -> list[tuple[str, str, list[tuple[Column, str]]]]:
        return [(label, unit, list(zip(self.columns, row, strict=True))) for label, unit, row in self.rows]


def old_since(book: Book, today: date) -> date | None:
    """The date of the book's latest prices, if that is more than two years ago."""
    began = [v.effective for rate in book.rates for v in rate.versions if v.effective <= today]
    latest = max([book.published, *began])
    return latest if today - latest > OLD_AFTER else None


def shown_version(schedule: Schedule, today: date) -> Version | None:
    """The one in force; or the last, of a schedule that has ended; or the first, of one yet to start."""
    day = min(today, schedule.ends - timedelta(days=1)) if schedule.ends else today
    return schedule.version_on(day) if schedule.versions else None


def prices_of(book: Book, charges: Iterable[Charge], today: date) -> list[Price]:
    return [_price(book, charge, today) for charge in charges]


def rider_prices(book: Book, rider: Rider, rate: Rate, today: date) -> list[Price]:
    """Only those that can reach a bill under the rate."""
    version = shown_version(rider, today)
    charges = [c for c in (version.charges if version else ()) if not c.rates or rate.code in c.rates]
    return prices_of(book, (charge.model_copy(update={"rates": ()}) for charge in charges), today)


def histories(book: Book, schedule: Schedule, today: date) -> list[History]:
    """One table for the versions, and one for each value that has changed by itself."""
    valued = {c.value: c for version in schedule.versions for c in version.charges if c.value}
    values = [(named(book.values, name), charge) for name, charge in valued.items()]
    tables = [_of_versions(book, schedule, today), *(_of_value(*pair, today) for pair in values)]
    return [table for table in tables if len(table.columns) > 1 and table.rows]


def _figure(charge: Charge, price: Decimal) -> str:
    signed = -price if charge.credit else price
    figure = f"{plain(abs(signed) * 100)}%" if charge.per == Per.DOLLAR else dollars(abs(signed))
    return f"{figure} credit" if signed < 0 else figure


def _price(book: Book, charge: Charge, today: date) -> Price:
    if charge.option and charge.option.casefold() in charge.label.casefold():
        charge = charge.model_copy(update={"option": None})  # the label has said it
    narrowing = ", ".join(filter(None, [_MINIMUMS.get(charge.stage), *narrowing_words(book, charge)]))
    price, origin = charge.price, ""
    if charge.value:
        price, origin = _amount_of(named(book.values, charge.value), today)
    elif charge.event and not price:
        price, origin = None, "Each event is announced with its own price."
    terms = " ".join(filter(None, [narrowing and sentence(narrowing), origin]))
    return Price(charge.label, "" if price is None else _figure(charge, price), unit_words(charge), terms)


def _amount_of(value: Value, today: date) -> tuple[Decimal | None, str]:
    if not value.amounts:
        return None, "Set for each account." if value.from_account else "The rate book prints no figure."
    dated = next((a for a in reversed(value.amounts) if a.effective <= today), value.amounts[0])
    return (
        dated.amount,
        f"As set on {date_words(dated.effective)}; it can change.",
    )


def _columns(dates: Sequence[date], today: date, ends: date | None = None) -> list[Column]:
    now = None if ends and ends <= today else max((day for day in dates if day <= today), default=None)
    return [Column(day, "Now" if day == now else "Scheduled" if day > today else "Past") for day in dates]


def _of_versions(book: Book, schedule: Schedule, today: date) -> History:
    rows: dict[tuple[str, str, int], list[str]] = {}
    for column, version in enumerate(schedule.versions):
        labels, seen = Counter(charge.label for charge in version.charges), Counter[tuple[str, str]]()
        for charge in version.charges:
            if charge.price is not None:
                # Charges that share a label are told apart by what they apply to.
                apart = narrowing_words(book, charge) if labels[charge.label] > 1 else []
                key = charge.label, ", ".join([unit_words(charge), *apart])
                seen[key] += 1
                figures = rows.setdefault((*key, seen[key]), [""] * len(schedule.versions))
                figures[column] = _figure(charge, charge.price)
    columns = _columns([version.effective for version in schedule.versions], today, schedule.ends)
    return History("Prices by date", columns, [(label, unit, row) for (label, unit, _), row in rows.items()])


def _of_value(value: Value, charge: Charge, today: date) -> History:
    figures = [_figure(charge, dated.amount) for dated in value.amounts]
    columns = _columns([dated.effective for dated in value.amounts], today)
    return History(f"{value.label} by date", columns, [(charge.label, unit_words(charge), figures)])
