"""One meter's bills, line by line. These are built only when someone asks to see them."""

from datetime import date
from decimal import Decimal
from functools import partial
from typing import NamedTuple

from billing.engine.exact import CENT
from billing.engine.pricing import Priced
from tariffs.terms.charges import Stage

_ONE = Decimal(1)


class Line(NamedTuple):
    label: str
    quantity: Decimal
    unit: str
    price: Decimal
    amount: Decimal
    source: str  # the book and its sheet
    stage: Stage


# A third of the time of calling `Line`, and most of an itemised bill's time goes on its lines.
_line = partial(tuple.__new__, Line)


class Bill(NamedTuple):
    start: date
    end: date  # exclusive
    total: Decimal
    lines: list[Line]
    partial: bool  # the usage covers only some of its period


def bills_of(priced: Priced, meter: int = 0) -> list[Bill]:
    periods = priced.quantities.measured.calendar.periods
    lines: list[list[Line]] = [[] for _ in periods]
    for item, cents, quantity, price, unit, wording in priced.rows:
        amounts = (cents[meter] if cents.ndim > 1 else cents).tolist()
        labels = item.labels if wording == "{}" else [wording.format(item.charge.label)] * len(periods)
        source, stage = item.source, item.charge.stage
        if quantity is None or price is None:
            for bill, label, amount in zip(lines, labels, amounts, strict=True):
                if amount:
                    bill.append(Line(label, _ONE, unit, CENT * amount, CENT * amount, source, stage))
        elif price or not item.charge.value:
            for bill, label, count, amount in zip(
                lines, labels, quantity.decimals(meter), amounts, strict=True
            ):
                if count:
                    bill.append(_line((label, count, unit, price, CENT * amount, source, stage)))
    totals = priced.total_cents[meter].tolist()
    return [
        Bill(period.start_date, period.end_date, CENT * total, its_lines, period.partial)
        for period, total, its_lines in zip(periods, totals, lines, strict=True)
    ]
