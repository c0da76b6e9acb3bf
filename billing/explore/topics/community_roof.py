"""What the price of a community solar share would do as panels on the member's own roof."""

from decimal import ROUND_DOWN, Decimal
from typing import NamedTuple

from billing.compare import BadScenario, ProgramTerms, RateResult
from billing.compare.gains import own_saving
from billing.compare.sizes import largest_kw
from billing.explore.overlay import usual_rate
from billing.explore.report import Section, Table
from billing.explore.topics.solar import LARGEST_KW, SolarTopic
from billing.explore.trial import Trial
from billing.templatetags.figures import quantity, whole_dollars
from billing.whatif.solar import Solar
from billing.whatif.subscription import ShareGain, Subscription

TITLE = "The same money on your roof"


class Roof(NamedTuple):
    kw: Decimal
    price: Decimal
    result: RateResult


def roof_sections(trial: Trial, subscription: Subscription, gain: ShareGain, per_w: Decimal) -> list[Section]:
    if SolarTopic.why_not(trial.subject) or trial.before.scenario.changes.solar or not trial.calendar.is_year:
        return []
    if not gain.cost or gain.net_gain is None:
        return [
            Section(TITLE, ["Enter the share’s price to see what the same money would do as rooftop panels."])
        ]
    worth = subscription.worth_of_a_dollar_a_year
    budget = gain.cost * 12 / trial.months * worth
    try:
        roof = _roof_for(trial, budget, per_w)
    except BadScenario as refusal:
        return [Section(TITLE, [refusal.says])]
    if roof is None:
        return [
            Section(TITLE, [f"{whole_dollars(budget)} would not buy panels that the utility allows you."])
        ]
    saving = own_saving(roof.result, trial.before.every)
    roof_gain = saving - roof.price / worth
    rows = [
        ("kWh made", quantity(gain.made_kwh, 0), quantity(roof.result.energy.generated_kwh, 0)),
        ("Off your bills", whole_dollars(gain.bill_saving), whole_dollars(saving)),
        ("Cost, with interest", whole_dollars(gain.cost), whole_dollars(roof.price / worth)),
    ]
    foot = ("Net gain", whole_dollars(gain.net_gain), whole_dollars(roof_gain))
    better = "roof" if roof_gain > gain.net_gain else "share"
    words = (
        f"Over {subscription.years} years the share costs {whole_dollars(budget)} in today’s money. "
        f"{whole_dollars(roof.price)} buys {quantity(roof.kw)} kW on an unshaded south roof, priced on "
        f"{roof.result.name}. The {better} does better, by {trial.dollars(roof_gain - gain.net_gain)}."
    )
    table = Table("A share against rooftop panels", ("Each year", "The share", "The roof"), rows, foot)
    return [Section(TITLE, [words, *trial.battery_note()], table=table)]


def _roof_for(trial: Trial, budget: Decimal, per_w: Decimal) -> Roof | None:
    """The most panels that the money buys and the utility allows."""
    topic, before = SolarTopic(trial.subject, {}), trial.before.every
    program = topic.program
    if not topic.is_valid():
        return None
    fee = before.book.connection_fee(program, float(budget / per_w) / 1000)
    terms = ProgramTerms(existing_kw=topic.get("existing"))
    usage = before.rate(trial.before.result.code).quote.usage
    most = largest_kw(
        program, terms, Solar(kw_dc=1), before.customer_class, usage, trial.calendar, before.inputs.weather
    )
    kw = min((budget - fee) / per_w / 1000, Decimal(LARGEST_KW if most is None else f"{most:.1f}"))
    kw = kw.quantize(Decimal("0.01"), ROUND_DOWN)
    if kw <= 0:
        return None
    result = usual_rate(trial.instead(topic.overlay() | topic.sized(kw)))
    return Roof(kw, kw * 1000 * per_w + fee, result) if result.eligible else None
