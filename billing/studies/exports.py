"""A study as CSV, a row at a time."""

import csv
import io
from collections.abc import Iterable, Iterator
from datetime import timedelta
from decimal import Decimal
from itertools import islice

from accounts.spreadsheets import inert
from accounts.usage.words import kwh
from billing.models.studies import Study, StudyMeter
from billing.studies.basis import MADE_UP, basis_of
from billing.studies.report.tables import MONEY, Cell, Kind, Report, amount

Row = Iterable[Cell | Decimal]

_BILLS = 13  # a year that opens and closes between reads has a part bill at each end
_METER_COLUMNS = (
    *("meter", "made_up", "left_out_because", "delivered_kwh", "received_kwh", "class", "rate", "solar"),
    *("first_day", "last_day", "current_bills", "proposed_bills", "change", "change_percent"),
    *("current_revenue", "proposed_revenue", "cheapest_rate", "cheapest_bills", "revenue_at_risk"),
    *(f"{side}_bill_{number}" for side in ("current", "proposed") for number in range(1, _BILLS + 1)),
)


def as_csv(rows: Iterable[Row]) -> Iterator[str]:
    yield "\ufeff"  # without it, Excel misreads UTF-8
    rest = iter(rows)
    while some := list(islice(rest, 200)):
        text = io.StringIO()
        csv.writer(text, quoting=csv.QUOTE_NONNUMERIC).writerows(map(inert, row) for row in some)
        yield text.getvalue()


def summary_rows(study: Study) -> Iterator[Row]:
    yield ["Impact study", str(study)]
    if study.is_made_up:
        yield ["Note", MADE_UP]
    yield from basis_of(study)
    for section in Report.model_validate(study.report).sections:
        yield from ([], [section.title], *([words] for words in section.says))
        for table in section.tables:
            yield from ([], [table.caption], [head for head, _ in table.columns])
            for row in table.rows + table.foot:
                yield [_figure(cell, kind) for cell, (_, kind) in zip(row, table.columns, strict=True)]


def _figure(cell: Cell, kind: Kind) -> Cell | Decimal:
    return amount(cell) if kind in MONEY and isinstance(cell, int) else cell


def meter_rows(study: Study) -> Iterator[Row]:
    yield _METER_COLUMNS
    # Short queries, so that a slow download holds no cursor open.
    for first in range(0, study.size or 0, 500):
        for meter in study.meters.filter(position__range=(first, first + 499)).order_by("position"):
            row: list[Cell | Decimal] = [
                meter.label,
                _yes(study.is_made_up),
                meter.left_out,
                kwh(meter.delivered_wh),
                kwh(meter.received_wh),
            ]
            figures = [] if meter.left_out else _figures(meter)
            yield [*row, *figures, *[None] * (len(_METER_COLUMNS) - len(row) - len(figures))]


def _figures(meter: StudyMeter) -> list[Cell | Decimal]:
    assert meter.start_date
    assert meter.end_date
    return [
        *(meter.customer_class, meter.rate, _yes(meter.solar)),
        *(meter.start_date.isoformat(), (meter.end_date - timedelta(days=1)).isoformat()),
        *map(amount, (meter.before_cents, meter.after_cents, meter.after_cents - meter.before_cents)),
        None if meter.percent is None else round(meter.percent, 2),
        *map(amount, (meter.before_revenue_cents, meter.after_revenue_cents)),
        *(meter.cheapest_rate, amount(meter.cheapest_cents), amount(meter.at_risk_cents)),
        *(
            amount(bills[number]) if number < len(bills) else None
            for bills in (meter.before_bills, meter.after_bills)
            for number in range(_BILLS)
        ),
    ]


def _yes(truth: bool) -> str:
    return "yes" if truth else "no"
