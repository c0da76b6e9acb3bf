"""What a search for a revenue target found, and what it tried."""

from decimal import Decimal

from billing.studies.books import Terms
from billing.studies.levers import Lever
from billing.studies.report.tables import Cell, Kind, Section, Table, say
from billing.studies.solving import Search
from tariffs.terms.base import plain
from tariffs.terms.charges import Per
from tariffs.terms.describe import dollars, price_words


def target(search: Search, terms: Terms) -> Section:
    lever, goal = search.lever, f"The target of {say(search.target_cents, Kind.DOLLARS)} a year"
    gap = f"{say(abs(search.gap_cents), Kind.CENTS)} {'over' if search.gap_cents > 0 else 'under'}"
    if not search.gap_cents:
        outcome = f"{goal} is met exactly."
    elif search.is_met:
        outcome = f"{goal} is met to within the last digit of the prices: revenue is {gap} it."
    else:
        outcome = f"{goal} is not met. The nearest that this change came is {gap}."
    setting = _setting_words(lever, search.setting)
    change = (
        f"{lever.words} change by {setting}" if lever.is_percent else f"{lever.words}, is set to {setting}"
    )
    trials = Table(
        caption="Each setting that was tried, on every meter",
        columns=[("Setting", Kind.PRICE), ("Revenue", Kind.CENTS), ("From the target", Kind.CENTS_CHANGE)],
        rows=[
            [_setting_words(lever, one.setting), one.revenue_cents, one.revenue_cents - search.target_cents]
            for one in dict.fromkeys(search.trials)
        ],
    )
    says = [outcome, f"{change}. In the rest of this report, the proposed prices are the solved ones."]
    return Section(
        slug="target", title="The revenue target", says=says, tables=[trials, _solved(search, terms)]
    )


def _setting_words(lever: Lever, setting: Decimal) -> str:
    if lever.is_percent:
        return f"{setting:+.3f}%".replace("-", "−")
    return f"{plain(setting * 100)}%" if lever.targets[0].charge.per == Per.DOLLAR else dollars(setting)


def _solved(search: Search, terms: Terms) -> Table:
    rows: list[list[Cell]] = []
    for one, new in zip(search.lever.targets, search.lever.prices(search.setting), strict=True):
        if search.lever.is_percent and Decimal(new.price) == one.price:
            continue
        charges = one.charge, one.charge.model_copy(update={"price": Decimal(new.price)})
        rows.append([f"{one.code}: {one.charge.label}", *(price_words(terms.after.book, c) for c in charges)])
    columns = [("Charge", Kind.TEXT), ("First proposed", Kind.PRICE), ("Solved", Kind.PRICE)]
    return Table(caption="The solved prices", columns=columns, rows=rows)
