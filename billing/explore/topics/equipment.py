"""What the pages of equipment share: its costs as controls, and its payback in words and as a chart."""

from decimal import Decimal
from typing import Any

from django import forms

from billing.explore import drawing
from billing.explore.fields import number
from billing.explore.report import Section, Stat, Table
from billing.explore.topic import Topic, stated
from billing.templatetags.figures import quantity, whole_dollars
from billing.whatif.investment import CashFlow, Investment

COST_FIELDS = ("rebate", "tax_credit", "upkeep", "years", "fade", "growth", "interest")


def cost_fields(usual: type[Investment]) -> dict[str, forms.Field]:
    start = usual(cost=Decimal(0))
    fields: dict[str, forms.Field] = {
        "rebate": number("Rebates ($)", 0, 0, 10**8),
        "tax_credit": number(
            "Tax credit (%)", 0, 0, 100, "We assume none. Enter one only if you are sure of it."
        ),
        "upkeep": number("Upkeep ($ a year)", 0, 0, 10**7),
        "years": number("Years it will last", start.years, 1, 50, places=0),
        "fade": number("Output lost each year (%)", start.degradation * 100, 0, 20),
        "growth": number("Yearly rise in prices (%)", start.price_growth * 100, -10, 20),
        "interest": number(
            "Interest (%)", start.interest * 100, 0, 40, "On a loan, or that savings would earn."
        ),
    }
    return {name: field for name, field in fields.items() if name != "fade" or start.degradation}


def costs(topic: Topic, price: Decimal) -> dict[str, Any]:
    return stated(
        {
            "cost": price,
            "fee": topic.get("fee"),
            "rebate": topic.get("rebate"),
            "tax_credit_share": topic.share("tax_credit"),
            "yearly_upkeep": topic.get("upkeep"),
            "years": int(topic.get("years")),
            "degradation": topic.share("fade"),
            "price_growth": topic.share("growth"),
            "interest": topic.share("interest"),
        }
    )


def costs_if_given(topic: Topic, change: str) -> dict[str, Any]:
    return {} if topic.get("cost") is None else {change: costs(topic, topic.get("cost"))}


def payback_words(flow: CashFlow | None) -> str:
    """The end of the answer's sentence."""
    if flow is None:
        return "."
    if flow.payback_years is None:
        return f", but not pay for itself within {len(flow.years)} years."
    return f", and pay for itself in {years_words(flow)}." if flow.payback_years else "."


def years_words(flow: CashFlow) -> str:
    if flow.payback_years is None:
        return f"Over {len(flow.years)} years"
    return f"{quantity(flow.payback_years)} year{'s' * (flow.payback_years != 1)}"


def payback_stats(flow: CashFlow | None) -> list[Stat]:
    if flow is None:
        return []
    outcome = "Gain" if flow.lifetime_gain >= 0 else "Loss"
    with_interest = (
        f"{whole_dollars(abs(flow.present_value))} {'gain' if flow.present_value >= 0 else 'loss'}"
    )
    return [
        Stat("Payback", years_words(flow), f"on {whole_dollars(flow.net_cost)}"),
        Stat(
            f"{outcome} in {len(flow.years)} years",
            whole_dollars(abs(flow.lifetime_gain)),
            f"{with_interest} after interest",
        ),
    ]


def cash_flow_section(flow: CashFlow | None) -> list[Section]:
    if flow is None:
        return []
    numbers = list(range(len(flow.years) + 1))
    balances = [-flow.net_cost, *(year.balance for year in flow.years)]
    ahead = [(number, balance) for number, balance in enumerate(balances) if balance >= 0]
    behind = [(number, balance) for number, balance in enumerate(balances) if balance < 0]
    traces = [
        drawing.bars(name, [number for number, _ in bars], [balance for _, balance in bars], color)
        for name, bars, color in (
            ("Ahead", ahead, drawing.BRAND),
            ("Still to earn back", behind, drawing.AMBER),
        )
    ]
    figure = drawing.figure(
        traces, drawing.DOLLARS, x_title="Years from now", range=[-0.6, numbers[-1] + 0.6]
    )
    figure["layout"]["barmode"] = "relative"
    rows = [("Now", whole_dollars(-flow.net_cost), whole_dollars(-flow.net_cost))]
    rows += [
        (str(year.number), whole_dollars(year.saving), whole_dollars(year.balance)) for year in flow.years
    ]
    words = (
        f"You pay {whole_dollars(flow.net_cost)} at the start. Each bar is all you have saved by then, less "
        "that."
    )
    table = Table("Cash flow, year by year", ("Year", "Saved that year", "Running total"), rows)
    return [Section(f"Your money over {len(flow.years)} years", [words], figure, table)]


def cost_assumptions(investment: Investment) -> list[str]:
    def percent(share: Decimal) -> str:
        return f"{quantity(share * 100)}%"

    fades = f", and the saving fades by {percent(investment.degradation)} a year" * bool(
        investment.degradation
    )
    credit = investment.tax_credit_share
    return [
        f"Prices change by {percent(investment.price_growth)} a year{fades}. Payback leaves interest out; "
        f"“after interest” counts it at {percent(investment.interest)} a year. Rates and programs can "
        "change.",
        f"The tax credit of {percent(credit)} is the one you entered."
        if credit
        else "No tax credit is assumed.",
    ]
