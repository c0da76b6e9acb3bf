"""Revenue by class, rate and charge, and what is at risk if members choose well."""

from collections import Counter, defaultdict
from decimal import Decimal
from itertools import zip_longest

from billing.studies.books import Terms, billed_rate
from billing.studies.report.sums import MONTHS, Sums, class_order
from billing.studies.report.tables import (
    METERS,
    REVENUE,
    Cell,
    Chart,
    Kind,
    Section,
    Table,
    class_words,
    moved,
    per,
    percent_of,
    say,
)
from billing.studies.tally import AFTER, BEFORE, PASSED_ON, UNIT_STEPS, Entry, Tally
from tariffs.terms.base import plain
from tariffs.terms.charges import Per, Stage
from tariffs.terms.describe import dollars

_STAGES = list(Stage)
_OTHER = "Other charges"
_BASE = {
    Per.MONTH: "Fixed charges",
    Per.DAY: "Fixed charges",
    Per.KWH: "Energy",
    Per.KW: "Demand",
    Per.KW_DAY: "Demand",
}
_LATER = {
    **dict.fromkeys((Stage.DEMAND_MINIMUM, Stage.MINIMUM, Stage.YEARLY_MINIMUM), "Minimum bills"),
    Stage.ADJUSTMENT: "Adjustments",
    Stage.GREEN: "Green power",
    Stage.PERCENTAGE: "Percentage riders",
    Stage.SERVICE: _OTHER,
    **dict.fromkeys((Stage.CREDIT, Stage.CARRIED_CREDIT), "Credits"),
    **dict.fromkeys(PASSED_ON, "Taxes and franchise fees"),
}


def rate_words(terms: Terms, code: str) -> str:
    now = billed_rate(terms.after, code).code
    return f"{code}: {terms.after.book.rate(code).name}" + ("" if now == code else f", to be billed as {now}")


def revenue(sums: Sums, tally: Tally, terms: Terms) -> Section:
    whole, kwh = sums.whole, ("MWh", Kind.COUNT)
    foot = [["All", whole.meters, per(whole.wh, 10**6), *whole.revenue()]]
    classes = sorted(sums.classes.items(), key=lambda item: class_order(item[0]))
    by_class = Table(
        caption="A year’s revenue by class",
        columns=[("Class", Kind.TEXT), METERS, kwh, *REVENUE],
        rows=[[class_words(name), one.meters, per(one.wh, 10**6), *one.revenue()] for name, one in classes],
        foot=foot,
    )
    by_rate = Table(
        caption="A year’s revenue by rate",
        columns=[("Rate", Kind.TEXT), METERS, kwh, *REVENUE],
        rows=[
            [_name(sums, terms, key), one.meters, per(one.wh, 10**6), *one.revenue()]
            for key in rates_in_order(sums)
            for one in [sums.rates[key]]
        ],
        foot=foot,
    )
    says = "Revenue is what members are billed, less taxes and franchise fees, which are passed on."
    return Section(
        slug="revenue", title="Revenue", says=[says], tables=[by_class, by_rate, _by_kind(sums, tally)]
    )


def rates_in_order(sums: Sums) -> list[tuple[str, str]]:
    return sorted(sums.rates, key=lambda key: (class_order(key[0]), -sums.rates[key].meters, key[1]))


def _name(sums: Sums, terms: Terms, key: tuple[str, str]) -> str:
    serves_several = sum(code == key[1] for _, code in sums.rates) > 1
    return rate_words(terms, key[1]) + (f" ({key[0]})" if serves_several else "")


def _by_kind(sums: Sums, tally: Tally) -> Table:
    cents: Counter[tuple[str, int]] = Counter()
    for entry, amount in tally.cents.items():
        kind = _LATER.get(Stage(entry.stage)) or _BASE.get(Per(entry.per), _OTHER)
        cents[kind, entry.side] += amount
    passed_on = _LATER[Stage.TAX]
    rows: dict[str, list[Cell]] = {
        kind: [kind, *moved(cents[kind, BEFORE], cents[kind, AFTER])]
        for kind in (*_BASE.values(), *_LATER.values())
        if cents[kind, BEFORE] or cents[kind, AFTER]
    }
    foot: list[list[Cell]] = [["Revenue", *sums.whole.revenue()]]
    if passed_on in rows:
        foot += [rows.pop(passed_on), ["Billed", *moved(sums.whole.before_cents, sums.whole.after_cents)]]
    return Table(
        caption="A year’s revenue by kind of charge",
        columns=[("Charge", Kind.TEXT), *REVENUE],
        rows=list(rows.values()),
        foot=foot,
        chart=Chart(columns=[1, 2], across="", up="Revenue in a year"),
    )


def proof(sums: Sums, tally: Tally, terms: Terms) -> Section:
    tables = []
    for key in rates_in_order(sums):
        before, after, change, _ = sums.rates[key].revenue()
        table = Table(
            caption=_name(sums, terms, key),
            columns=[
                ("Charge", Kind.TEXT),
                *(("Current units", Kind.COUNT), ("Current price", Kind.PRICE), ("Current", Kind.DOLLARS)),
                *(("Proposed units", Kind.COUNT), ("Proposed price", Kind.PRICE), ("Proposed", Kind.DOLLARS)),
                ("Change", Kind.DOLLARS_CHANGE),
            ],
            rows=_lines(tally, key),
            foot=[["Revenue", "", "", before, "", "", after, change]],
        )
        tables.append(table)
    says = (
        "Each line of each bill is rounded to the cent, so a sum can differ a little from units times price."
    )
    return Section(slug="proof", title="Revenue by charge, rate by rate", says=[says], tables=tables)


def _lines(tally: Tally, key: tuple[str, str]) -> list[list[Cell]]:
    lines: dict[tuple[str, str, str], tuple[list[Entry], list[Entry]]] = defaultdict(lambda: ([], []))
    for entry, cents in tally.cents.items():
        if (entry.customer_class, entry.rate) == key and cents and entry.stage not in PASSED_ON:
            lines[entry.stage, entry.label, entry.unit][entry.side].append(entry)
    rows: list[list[Cell]] = []
    for (_, label, unit), sides in sorted(lines.items(), key=lambda line: _STAGES.index(Stage(line[0][0]))):
        for before, after in zip_longest(*sides):
            words = label if unit == "bill" else f"{label} ({unit})"
            change = tally.cents[after] - tally.cents[before]
            rows.append([words, *_side(tally, before), *_side(tally, after), change])
    return rows


def _side(tally: Tally, entry: Entry | None) -> list[Cell]:
    if entry is None or not entry.price:
        return [None, None, entry and tally.cents[entry]]
    price = Decimal(entry.price)
    words = f"{plain(price * 100)}%" if entry.per == Per.DOLLAR and entry.unit == "$" else dollars(price)
    return [round(tally.steps[entry] / UNIT_STEPS, 3), words, tally.cents[entry]]


def at_risk(sums: Sums) -> Section:
    title, whole = "Revenue at risk", sums.whole
    if not sums.moves:
        says = ["At the proposed prices, every meter is already on the cheapest rate that it may have."]
        return Section(slug="risk", title=title, says=says)
    movers = sum(move.meters for move in sums.moves.values())
    share = say(percent_of(whole.at_risk_cents, whole.after_revenue_cents), Kind.SHARE)
    left = whole.after_revenue_cents - whole.at_risk_cents - whole.before_revenue_cents
    says = [
        f"At the proposed prices, {movers:,} of the {whole.meters:,} meters would pay less on another "
        f"rate that they may have. If all of them moved, with no change of habits, revenue would fall by "
        f"{say(whole.at_risk_cents, Kind.DOLLARS)} a year ({share}). The change from current revenue would "
        f"then be {say(left, Kind.DOLLARS_CHANGE)}.",
    ]
    if whole.unsure_cents:
        says.append(
            f"Of that fall, {say(whole.unsure_cents, Kind.DOLLARS)} is on rates with a requirement that the "
            "accounts do not show to be met or unmet."
        )
    says.append("The fall includes whatever members could already save by moving at the current prices.")
    moves = sorted(sums.moves.items(), key=lambda item: (-item[1].at_risk_cents, item[0]))
    table = Table(
        caption="If every meter moved to its cheapest rate",
        columns=[
            ("Move", Kind.TEXT),
            METERS,
            ("Average saving a month", Kind.CENTS),
            ("Revenue lost a year", Kind.DOLLARS),
        ],
        rows=[
            [f"From {old} to {new}", one.meters, per(one.saved_cents, MONTHS * one.meters), one.at_risk_cents]
            for (old, new), one in moves
        ],
        foot=[["All", movers, per(whole.saved_cents, MONTHS * movers), whole.at_risk_cents]],
    )
    return Section(slug="risk", title=title, says=says, tables=[table])
