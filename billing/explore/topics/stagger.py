"""Running big appliances one at a time, to cut a demand charge."""

from decimal import Decimal

import numpy as np

from billing.compare import RateResult
from billing.explore import drawing
from billing.explore.fields import slider
from billing.explore.overlay import Overlay
from billing.explore.report import Answer, Report, Section, Stat, Table, rows_of
from billing.explore.topic import Topic, stated
from billing.explore.trial import Trial
from billing.templatetags.figures import whole_dollars
from tariffs.terms.charges import Per, Stage
from tariffs.weather.year import Floats

DEMAND = (
    "Demand is the most power that you draw at one time in a month, in kW. A clothes dryer draws about 5."
)


def billed_kw(result: RateResult) -> Floats | None:
    """On each bill, the demand that costs the most. None on a rate with no demand charge."""
    priced = result.quote.priced
    rows = [
        r
        for r in priced.rows
        if r.item.charge.per in (Per.KW, Per.KW_DAY) and r.item.charge.stage == Stage.BASE
    ]
    dearest = max(rows, key=lambda row: row.cents.sum(), default=None)
    return np.ravel(priced.quantities.kw(dearest.item).floats()) if dearest else None


def demand_cost(result: RateResult) -> Decimal:
    lines = (line for bill in result.bills for line in bill.lines)
    return sum((line.amount for line in lines if line.unit in ("kW", "kW-day")), Decimal(0))


class StaggerTopic(Topic):
    slug, title = "stagger", "Staggering appliances"
    blurb = "Run the oven, dryer and water heater one at a time, to cut a demand charge."
    needs_hours = True

    def prepare(self) -> None:
        self.fields["share"] = slider("Cut your highest draw by", 25, 0, 90, 1, "%", DEMAND)

    def overlay(self) -> Overlay:
        return {"changes": {"stagger": stated({"share": self.share("share")})}}

    def summary(self) -> str:
        return f"Stagger by {self.get('share')}%"

    def report(self, trial: Trial) -> Report:
        before, after = billed_kw(trial.before_on_rate), billed_kw(trial.result)
        if before is None or after is None:
            others = [result.name for result in trial.after.every.ranked if billed_kw(result) is not None]
            answer = Answer(f"{trial.result.name} has ", "no demand charge", ", so there is none to cut.")
            where = f"{others[0]} has one: choose it under “On every rate”." if others else ""
            return Report(answer, [DEMAND, where or "Nor has any other rate that is open to you."])
        costs = [whole_dollars(demand_cost(result)) for result in (trial.result, trial.before_on_rate)]
        traces = [
            drawing.bars("Before", trial.names, before.tolist(), drawing.GREY),
            drawing.bars("Staggered", trial.names, after.tolist()),
        ]
        rows = rows_of(trial.names, *([f"{kw:,.2f}" for kw in side] for side in (before, after)))
        table = Table("Billed demand, in kW", ("Bill", "Before", "Staggered"), rows)
        return Report(
            trial.says(f"Cutting your highest draw by {self.get('share')}%"),
            stats=[
                trial.bill_stat(),
                Stat("Demand charges", costs[0], f"{costs[1]} before"),
                Stat("Average billed demand", f"{after.mean():,.1f} kW", f"{before.mean():,.1f} kW before"),
            ],
            sections=[
                Section("Your demand, month by month", [DEMAND], drawing.by_bill(traces, drawing.KW), table)
            ],
            assumptions=[
                "Whatever would take you over the lower limit waits its turn on the same day, so you use "
                "the same energy. One slip in a month sets that month’s demand.",
                (
                    "The cut is to your highest single reading. A demand that is averaged over a longer "
                    "time falls less."
                ),
            ],
        )
