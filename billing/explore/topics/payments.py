"""Ordinary billing, prepaid and budget plans side by side, as what leaves the member's pocket each month."""

from decimal import Decimal

import numpy as np

from billing.compare import ProgramTerms
from billing.compare.paying import budget_payments
from billing.compare.programs import conflict
from billing.engine.exact import dollars
from billing.explore import drawing
from billing.explore.report import Section
from billing.explore.topics.monthly import Column, table_by_bill
from billing.explore.trial import Trial
from billing.templatetags.figures import money
from billing.whatif.prepaid import Replay
from tariffs.terms.schedules import ProgramKind

WAYS_TO_PAY = (ProgramKind.PREPAID, ProgramKind.BUDGET_BILLING)


def payments_section(trial: Trial, replay: Replay | None = None) -> Section:
    bills = [bill.total for bill in trial.result.bills]
    columns: list[Column] = []
    words = ["Each way of paying covers the same bills. Only the timing differs."]
    if replay:
        paid = np.add.reduceat(replay.paid_cents - replay.to_debt_cents, trial.calendar.first_days)
        columns.append(("Prepaid", [dollars(cents) for cents in paid]))
        left, debt = (
            dollars(replay.balance_cents[-1]),
            ", besides what goes to your debt" * bool(replay.debt_cents),
        )
        words.append(f"Prepaid is what you pay in{debt}. It ends {_standing(-left)}.")
    book, joined = trial.subject.book, trial.after.scenario.programs or {}
    others = [p for p in book.programs if p.code in joined and p.kind not in WAYS_TO_PAY]
    for plan in (p for p in book.programs if p.kind == ProgramKind.BUDGET_BILLING):
        if plan.has_ended(trial.subject.day) or not plan.serves(trial.after.every.customer_class):
            continue
        if clash := next(filter(None, (conflict(plan, other) for other in others)), None):
            words.append(clash)
        elif year := budget_payments(trial.result, plan, joined.get(plan.code, ProgramTerms())):
            columns.append((plan.name, year.payments))
            words.append(f"{plan.name}: {plan.summary} It ends {_standing(year.owed[-1])}.")
        else:
            words.append(f"{plan.name} is not shown: it needs a year of usage.")
    traces = [drawing.bars("Ordinary bill", trial.names, bills, drawing.GREY)]
    traces += [drawing.line(name, trial.names, sums) | {"mode": "lines+markers"} for name, sums in columns]
    table = table_by_bill(trial, "What you pay for each month", [("Ordinary bill", bills), *columns])
    return Section(
        "What you pay each month", words, drawing.by_bill(traces, drawing.DOLLARS), table, is_open=True
    )


def _standing(owed: Decimal) -> str:
    if not owed:
        return "with nothing owed"
    return f"with {money(owed)} still owed" if owed > 0 else f"with {money(-owed)} to your credit"
