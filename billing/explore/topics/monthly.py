"""Figures for each bill, as a chart with its table."""

from collections.abc import Callable, Sequence
from decimal import Decimal

import numpy as np

from accounts.usage.series import Ints
from accounts.usage.words import kwh
from billing.explore import drawing
from billing.explore.report import Section, Table, rows_of
from billing.explore.trial import Trial
from billing.templatetags.figures import money, quantity

Column = tuple[str, Sequence[Decimal]]


def whole_kwh(amount: Decimal) -> str:
    return quantity(amount, 0)


def kwh_by_bill(trial: Trial, slot_wh: Ints) -> list[Decimal]:
    calendar = trial.calendar
    return [
        kwh(wh) for wh in np.add.reduceat(slot_wh[calendar.priced], calendar.edges[:-1] - calendar.edges[0])
    ]


def table_by_bill(
    trial: Trial, caption: str, columns: Sequence[Column], say: Callable[[Decimal], str] = money
) -> Table:
    rows = rows_of(trial.names, *(map(say, figures) for _, figures in columns))
    foot = ("Total", *(say(sum(figures, Decimal(0))) for _, figures in columns))
    return Table(caption, ("Bill", *(name for name, _ in columns)), rows, foot)


def bills_section(trial: Trial, after: str, words: Sequence[str] = ()) -> Section:
    old, new = ([bill.total for bill in side.result.bills] for side in (trial.before, trial.after))
    traces = [drawing.bars("Before", trial.names, old, drawing.GREY), drawing.bars(after, trial.names, new)]
    table = table_by_bill(trial, "Each bill, before and after", [("Before", old), (after, new)])
    return Section("Your bills, month by month", words, drawing.by_bill(traces, drawing.DOLLARS), table)
