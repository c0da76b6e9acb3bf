"""Rooftop solar: the controls, and the answer."""

from decimal import Decimal

from billing.compare import ProgramTerms
from billing.compare.comparison import has_panels
from billing.compare.gains import payback, with_fee
from billing.compare.sizes import most_kw, with_existing
from billing.explore.fields import choice, number, round_up, slider
from billing.explore.overlay import Overlay
from billing.explore.report import Report, Stat
from billing.explore.subject import Subject
from billing.explore.topic import Topic, stated
from billing.explore.topics import equipment, solar_rules, solar_sizes
from billing.explore.topics.monthly import bills_section
from billing.explore.trial import Trial
from billing.templatetags.figures import money, quantity
from billing.whatif.investment import Investment
from billing.whatif.solar import Solar, yearly_kwh
from tariffs.terms.schedules import ProgramKind

USUAL_PRICE_PER_W = Decimal(3)
LARGEST_KW = 10_000
_STARTING_SHARE = 0.8  # of the year's use, which is within every usual limit
_FACING = {180: "South", 135: "Southeast", 225: "Southwest", 90: "East", 270: "West"}
_FACING |= {45: "Northeast", 315: "Northwest", 0: "North"}


class SolarTopic(Topic):
    slug, title = "solar", "Rooftop solar"
    blurb = (
        "What panels would save under your utility’s rules, the best size, and when they pay for themselves."
    )
    kinds, lacking = (ProgramKind.NET_METERING, ProgramKind.NET_BILLING), "program for rooftop solar"
    size_field = "kw"
    more = ("tilt", "shade", "fee", *equipment.COST_FIELDS)

    @classmethod
    def why_not(cls, subject: Subject) -> str | None:
        return super().why_not(subject) or subject.why_no_weather

    def prepare(self) -> None:
        subject = self.subject
        full_kw = subject.yearly_net_kwh / yearly_kwh(Solar(kw_dc=1), subject.weather)
        self.has_panels = has_panels(subject.usage)
        self.ask_for_program("How the utility credits you")
        program = self.program
        limit_kw = most_kw(program, subject.today.customer_class) or LARGEST_KW
        start_kw = min(
            max(full_kw * _STARTING_SHARE, float(program.min_kw or 1)), float(limit_kw), LARGEST_KW
        )
        label = "Panels to add" if self.has_panels else "Size of the system"
        hint = "A kW (kilowatt) is two or three panels."
        self.put_first(kw=slider(label, f"{start_kw:.1f}", "0.1", LARGEST_KW, "0.1", "kW", hint))
        self.widen("kw", round_up(max(2.2 * full_kw, 10, 2 * float(program.min_kw or 0))))
        fields, terms = self.fields, subject.joined.get(program.code, ProgramTerms())
        if self.has_panels:
            hint = "It starts as a guess from your meter. It counts towards the utility’s limit."
            existing_kw = with_existing(terms, subject.usage).existing_kw
            fields["existing"] = number("Panels you have now (kW)", existing_kw, 0, LARGEST_KW, hint)
        fields["facing"] = choice("The roof faces", ((str(angle), name) for angle, name in _FACING.items()))
        hint = "This is only a starting figure. Enter your installer’s quote."
        fields["price"] = number("Price ($ a watt, installed)", USUAL_PRICE_PER_W, 0, 20, hint)
        if program.rollover_allowed:
            options = [("payout", "Pay it out each year"), ("rollover", "Keep it for later bills")]
            fields["surplus"] = choice("Energy left in the bank", options, "rollover" * terms.rollover)
        self.ask_for_values()
        fields["tilt"] = slider("Slope of the roof", 20, 0, 90, 1, "°", "0° is flat; most are 15° to 35°.")
        fields["shade"] = slider("Sunshine lost to shade", 0, 0, 90, 1, "%")
        fields["fee"] = number("Fee to connect ($)", None, 0, 10**6, "Leave it empty for the rate book’s.")
        fields |= equipment.cost_fields(Investment)

    def overlay(self) -> Overlay:
        kept = self.subject.joined.get(self.program.code, ProgramTerms())
        terms = {
            "existing_kw": self.get("existing"),
            "rollover": self.get("surplus") == "rollover" or None,
            "opening_bank_kwh": kept.opening_bank_kwh,
        }
        return self.joining(terms) | self.sized(self.get("kw"))

    def sized(self, kw: Decimal) -> Overlay:
        roof = {"tilt": self.get("tilt"), "azimuth": self.get("facing"), "shade": self.share("shade")}
        return {
            "changes": {"solar": stated({"kw_dc": kw} | roof)},
            "costs": {"solar": equipment.costs(self, kw * 1000 * self.get("price"))},
        }

    def summary(self) -> str:
        return f"{quantity(self.get('kw'))} kW of solar"

    def limit_words(self, trial: Trial) -> str:
        most = solar_sizes.largest(self.program, trial)
        if most is None or most >= self.get("kw"):
            return ""
        return f"Choose {quantity(most)} kW or less." if most else "It leaves no room for more panels."

    def report(self, trial: Trial) -> Report:
        comparison, program, kw = trial.after.comparison, self.program, self.get("kw")
        assert trial.after.scenario.costs.solar
        investment = with_fee(comparison, "solar", trial.after.scenario.costs.solar)
        flow = payback(comparison, "solar", investment, trial.own_saving)
        doing = f"{'Adding' if self.has_panels else 'A system of'} {quantity(kw)} kW"
        report = Report(trial.says(doing, equipment.payback_words(flow) if trial.saving > 0 else "."))
        made_kwh, before = trial.result.energy.generated_kwh, trial.before.every.energy
        used_kwh = before.delivered_kwh - before.received_kwh
        covers = (
            f"{made_kwh / used_kwh:.0%} of what you {'buy' if self.has_panels else 'use'}"
            if used_kwh > 0
            else ""
        )
        report.stats = [
            trial.bill_stat(),
            Stat(f"kWh made {trial.span}", quantity(made_kwh, 0), covers),
            *equipment.payback_stats(flow),
        ]
        if flow:
            sizes = solar_sizes.sizes_of(trial, program, kw, self.sized)
            report.details.append(solar_sizes.best_words(sizes, investment.years))
            report.sections.append(solar_sizes.section(trial, sizes, kw))
        report.sections += [
            bills_section(trial, "With more panels" if self.has_panels else "With solar"),
            *solar_rules.energy_sections(trial, program),
            *equipment.cash_flow_section(flow),
            solar_rules.rules_section(trial, program),
        ]
        report.warnings += solar_rules.warnings(trial, program)
        fee = f", and {money(investment.fee)} to connect them" if investment.fee else ""
        report.assumptions = [
            f"The panels cost {money(self.get('price'))} a watt, {money(investment.cost)} in all{fee}.",
            f"They face {_FACING[int(self.get('facing'))].lower()} at {self.get('tilt')}°, and lose "
            f"{self.get('shade')}% to shade. Output is for a typical year at "
            f"{self.subject.weather.site.station}, cloudy days included, by the method of NREL’s PVWatts; "
            "it takes off 14% for wiring, dirt and the like, and nothing for snow. A real year can be a "
            "tenth higher or lower.",
            *equipment.cost_assumptions(investment),
        ]
        return report
