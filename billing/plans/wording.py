"""A chosen combination as steps that a member can take, each with its own share of the saving."""

from decimal import Decimal

from billing.compare import Comparison
from billing.compare.verdict import whole_dollars
from billing.plans.choices import BATTERY_HOURS, Choice, Household, Measure, renewable_kwh, share_kwh
from billing.plans.results import MemberPlan, Step
from billing.whatif.investment import level_yearly_cost
from tariffs.terms.base import plain
from tariffs.terms.describe import dollars, listing
from tariffs.terms.schedules import Choice as Joinable

NOUNS = {
    Measure.RATE: "another rate",
    Measure.SHIFT: "shifted use",
    Measure.SOLAR: "rooftop solar",
    Measure.SHARE: "community solar",
    Measure.BATTERY: "a battery",
    Measure.GREEN: "green power",
}


def describe(household: Household, choice: Choice, baseline: Comparison) -> MemberPlan:
    priced = before = baseline
    steps = []
    for measure in choice.measures:
        priced = household.on_its_rate(choice.up_to(measure))
        steps.append(_step(household, choice, measure, before, priced))
        before = priced
    result = priced.rates[0]
    used_kwh, covered_kwh = renewable_kwh(priced, result)
    title = listing(NOUNS[measure] for measure in choice.measures) or "do nothing"
    return MemberPlan(
        title=f"Switch to {result.name}"
        if choice.measures == (Measure.RATE,)
        else title[0].upper() + title[1:],
        rate_code=result.code,
        rate_name=result.name,
        steps=steps,
        bills=priced.per_year(result.total),
        low=priced.per_year(result.low),
        high=priced.per_year(result.high),
        renewable_percent=min(int(100 * covered_kwh / used_kwh), 100) if used_kwh else 100,
        notes=[
            *result.reasons,
            *(f"Check that you qualify: {says}" for says in result.caveats),
            *result.notes,
        ],
        scenario=priced.scenario.as_json(),
    )


def _step(
    household: Household, choice: Choice, measure: Measure, before: Comparison, after: Comparison
) -> Step:
    joins, action, details = _words(household, choice, measure, after)
    if joins and joins.minimum_stay_months:
        details.append(f"You must stay for at least {joins.minimum_stay_months} months.")
    unknown = set(after.rates[0].quote.plan.left_out) - set(before.rates[0].quote.plan.left_out)
    details += sorted(
        f"“{value.label}” has no published figure, and is counted as zero." for value in unknown
    )
    cost, up_front = household.subscription(choice, after) * (measure == Measure.SHARE), Decimal(0)
    if bought := household.equipment(choice, after).get(measure):
        cost, up_front = level_yearly_cost(bought), bought.net_cost
        terms = f"{bought.years} years at {plain(bought.interest * 100)}% interest"
        details.append(f"It costs {whole_dollars(up_front)}, or {whole_dollars(cost)} a year over {terms}.")
    return Step(
        measure=measure,
        code=joins.code if joins else "",
        action=action,
        details=details,
        bill_saving=before.per_year(before.rates[0].total) - after.per_year(after.rates[0].total),
        cost=cost,
        up_front=up_front,
    )


def _words(
    household: Household, choice: Choice, measure: Measure, priced: Comparison
) -> tuple[Joinable | None, str, list[str]]:
    book, result, wishes = priced.book, priced.rates[0], household.wishes
    if measure == Measure.RATE:
        only_with = (
            "" if result.eligible else "It opens to you only with the steps below, and comes with them."
        )
        details = list(filter(None, [result.rate.summary, only_with]))
        return result.rate if result.eligible else None, f"Switch to {result.name}", details
    if measure == Measure.SHIFT and wishes.shift:
        car = ["Set the car to charge in the cheapest hours."] if wishes.vehicle else []
        how = "Run the dryer, dishwasher and water heater at other times of the same day."
        return None, f"Move {wishes.shift.share:.0%} of your peak-hour use to cheaper hours", [how, *car]
    if measure == Measure.SOLAR and choice.solar:
        program = book.program(choice.solar.program)
        made = f"They would make about {priced.per_year(result.energy.generated_kwh):,.0f} kWh a year."
        return (
            program,
            f"Put up {choice.solar.kw:g} kW of solar panels",
            [f"{made} Apply for {program.name}."],
        )
    if measure == Measure.SHARE and choice.share and wishes.community_solar:
        made = f"It would make about {priced.per_year(share_kwh(result)):,.0f} kWh a year"
        price = f"{made}, for which you pay {dollars(wishes.community_solar.price_per_kwh)} each."
        joins = book.program(choice.share.program) if wishes.community_solar.credit_per_kwh is None else None
        return joins, f"Take a {choice.share.kw:g} kW share of community solar", [price]
    if measure == Measure.GREEN and (green := choice.green):
        program, source = book.program(green.program), f"{green.source or 'green'} power"
        if green.blocks:
            size = f"{green.blocks * (program.block_kwh or 0):,.0f} kWh of {source} a month"
            return program, f"Buy {size}", [f"That is {green.blocks} of the blocks sold in {program.name}."]
        return program, f"Buy {source} for {plain(green.percent or Decimal(0))}% of your use", []
    size = f"{choice.battery_kwh:g} kWh, {choice.battery_kwh / BATTERY_HOURS:g} kW"
    return (
        None,
        f"Install a battery ({size})",
        ["Its saving assumes perfect foresight, so a real one saves less."],
    )
