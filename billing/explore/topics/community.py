"""Community solar: a share of an array elsewhere, whose output earns credits on the bill."""

import math
from collections.abc import Iterator
from decimal import Decimal
from functools import cached_property

from billing.compare.gains import gain_of_share
from billing.compare.scenario import COMMUNITY_SOLAR
from billing.explore.fields import choice, number, round_up, slider
from billing.explore.overlay import Overlay
from billing.explore.report import Answer, Report, Stat, cents_words
from billing.explore.topic import Topic, stated
from billing.explore.topics import equipment
from billing.explore.topics.community_roof import roof_sections
from billing.explore.topics.monthly import bills_section
from billing.explore.topics.solar import LARGEST_KW, USUAL_PRICE_PER_W
from billing.explore.trial import Trial
from billing.templatetags.figures import money, quantity, whole_dollars
from billing.whatif.solar import COMMUNITY_KW, yearly_kwh
from billing.whatif.subscription import ShareGain, Subscription
from tariffs.terms.charges import Per
from tariffs.terms.schedules import Program, ProgramKind

_PRICES = {
    "per-kwh": ("For each kWh that it makes", "Price (cents a kWh)", 100),
    "monthly": ("A monthly lease", "Lease ($ a month)", 10**6),
    "up-front": ("Bought up front", "Price of the share ($)", 10**8),
}
_STARTING_SHARE = 0.8  # of the year's use


class CommunityTopic(Topic):
    slug, title = "community-solar", "Community solar"
    blurb = "A share of a solar garden: the credits on your bill, less what the share costs."
    kinds = (ProgramKind.COMMUNITY_SOLAR,)
    more = ("years", "interest", "roof_price")

    @cached_property
    def is_offer(self) -> bool:
        return not self.programs(self.subject)

    @cached_property
    def program(self) -> Program:
        if self.is_offer:
            return Program(code=COMMUNITY_SOLAR, name="Your offer", kind=ProgramKind.COMMUNITY_SOLAR)
        return super().program

    @property
    def intro(self) -> str:
        return "If you hold an offer from someone else, try its terms here." if self.is_offer else self.blurb

    def prepare(self) -> None:
        fields, use_kwh = self.fields, max(self.subject.yearly_net_kwh, 1200)
        self.ask_for_program("Program")
        if self.is_offer:
            fields["credit"] = number("Credit in the offer (cents a kWh)", None, 0, 100, places=3)
        units = [("kw", "kW, from an offer")] * (not self.subject.why_no_weather)
        fields["unit"] = choice("The share is given in", [*units, ("kwh", "kWh a month, from a statement")])
        self.size_field = "kw" if self.given("unit") == "kw" and units else "kwh"
        if self.size_field == "kw":
            full_kw = use_kwh / yearly_kwh(COMMUNITY_KW, self.subject.weather)
            start = f"{min(full_kw * _STARTING_SHARE, LARGEST_KW):.1f}"
            fields["kw"] = slider("Size of the share", start, "0.1", LARGEST_KW, "0.1", "kW")
            self.widen("kw", round_up(full_kw * 1.5))
        else:
            start = str(min(round(use_kwh / 12 * _STARTING_SHARE), 10**7))
            fields["kwh"] = slider("What it makes each month", start, 1, 10**7, 1, "kWh")
            self.widen("kwh", round_up(use_kwh / 8))
        fields["paid"] = choice("How you pay for it", ((paid, words[0]) for paid, words in _PRICES.items()))
        paid = self.given("paid") if self.given("paid") in _PRICES else "per-kwh"
        self.price_name = paid.replace("-", "_")
        _, label, most = _PRICES[paid]
        fields[self.price_name] = number(
            label, None, 0, most, "From your offer.", places=3 if most == 100 else 2
        )
        self.ask_for_values()
        fields["years"] = number("Years in the contract", 20, 1, 50, places=0)
        fields["interest"] = number("Interest (%)", 5, 0, 40, "On a loan, or that savings would earn.")
        fields["roof_price"] = number("Rooftop panels, to compare ($ a watt)", USUAL_PRICE_PER_W, "0.1", 20)

    def waiting_for(self) -> Answer | None:
        if self.is_offer and self.get("credit") is None:
            return Answer(
                f"{self.subject.book.name} has ",
                "no community solar program",
                ". Enter an offer’s credit to try it.",
            )
        return None

    def overlay(self) -> Overlay:
        is_per_kwh = self.get("paid") == "per-kwh"
        subscription = {
            "paid": self.get("paid"),
            "price": self.share(self.price_name) if is_per_kwh else self.get(self.price_name),
            "years": int(self.get("years")),
            "interest": self.share("interest"),
        }
        size = {"kw": self.get("kw"), "monthly_kwh": self.get("kwh"), "credit_per_kwh": self.share("credit")}
        return self.joining(size | {"subscription": stated(subscription)})

    def summary(self) -> str:
        size = f"{quantity(self.get(self.size_field))} {'kW' if self.size_field == 'kw' else 'kWh a month'}"
        return f"{size} of community solar"

    def limit_words(self, trial: Trial) -> str:
        percent, before = self.program.max_percent_of_use, trial.before.every.energy
        most_kwh = (before.delivered_kwh - before.received_kwh) * (percent or 0) / 100
        made_kwh = gain_of_share(trial.after.comparison, trial.result, self.program.code, Decimal(0)).made_kwh
        if not 0 < most_kwh < made_kwh:
            return ""
        most = self.get(self.size_field) * most_kwh / made_kwh
        size = (
            f"{math.floor(most * 10) / 10:g} kW" if self.size_field == "kw" else f"{math.floor(most):,} kWh"
        )
        return f"Choose {size} or less."

    def report(self, trial: Trial) -> Report:
        program = self.program
        subscription = (trial.after.scenario.programs or {})[program.code].subscription or Subscription()
        gain = gain_of_share(trial.after.comparison, trial.result, program.code, trial.own_saving)
        report = Report(_answer(trial, gain))
        report.stats = [trial.bill_stat(), Stat(f"kWh made {trial.span}", quantity(gain.made_kwh, 0))]
        if gain.cost is not None:
            report.stats.append(Stat(f"The share costs {trial.span}", whole_dollars(trial.yearly(gain.cost))))
        if gain.break_even_price is not None and gain.bill_saving > 0:
            price, unit = _price_words(subscription, gain.break_even_price)
            report.stats.append(Stat("Break-even price", price, unit))
            report.details.append(f"You come out ahead if the share costs less than {price} {unit}.")
        if gain.flow:
            report.stats[1] = equipment.payback_stats(gain.flow)[0]
        late = (
            "Each month’s credit comes on the next bill. What exceeds a bill is carried forward, never "
            "paid out."
        )
        report.sections = [
            bills_section(trial, "With the share", [f"{late} The share’s own price is not on these bills."]),
            *roof_sections(trial, subscription, gain, self.get("roof_price")),
            *equipment.cash_flow_section(gain.flow),
        ]
        if program.closed:
            report.warnings.append(
                f"{program.name} is closed. These figures hold only for a share already in it."
            )
        credit = -sum(
            (i.price for i in trial.result.quote.plan.items if i.charge.per == Per.KWH_GARDEN), Decimal(0)
        )
        if (unused := credit * gain.made_kwh - trial.saving_on_rate) > 12 and trial.calendar.is_year:
            report.warnings.append(
                f"About {trial.dollars(unused)} of credit would go unused: your bills are too small."
            )
        if self.is_offer:
            report.warnings.append(
                f"{self.subject.book.name} has no community solar program. These are your offer’s terms."
            )
        report.assumptions = list(self._assumptions(trial, subscription, credit))
        return report

    def _assumptions(self, trial: Trial, subscription: Subscription, credit: Decimal) -> Iterator[str]:
        yield (
            f"Each kWh earns a credit of {cents_words(credit)} on {trial.result.name}, this year. The "
            "credit and the share’s price are taken to stay level; check how your contract raises its "
            "price."
        )
        if self.size_field == "kw":
            yield (
                "The garden is a fixed array on the ground, facing south at 30°, in a typical year. One "
                "that follows the sun makes more."
            )
        if subscription.paid == "up-front":
            yield f"The price is spread over {subscription.years} years, at {self.get('interest')}% interest."
        if most := self.program.max_percent_of_use:
            yield f"A share may make at most {quantity(most)}% of what you use in a year."


def _price_words(subscription: Subscription, price: Decimal) -> tuple[str, str]:
    if subscription.paid == "per-kwh":
        return cents_words(price), "a kWh"
    return (money(price), "a month") if subscription.paid == "monthly" else (whole_dollars(price), "up front")


def _answer(trial: Trial, gain: ShareGain) -> Answer:
    if gain.net_gain is None:
        return trial.says("This share", ", before what you pay for it.")
    side = "ahead" if gain.net_gain >= 0 else "behind"
    return Answer(
        f"After paying for the share{trial.on_rate}, you would be ", trial.dollars(gain.net_gain), f" {side}."
    )
