"""A heat pump, against the fuel or the resistance heat that it replaces."""

from decimal import Decimal
from itertools import pairwise

from billing.compare.facts import ELECTRIC_HEAT, HEAT_PUMP
from billing.compare.gains import fuel_saved, payback
from billing.explore import drawing
from billing.explore.fields import choice, number, slider
from billing.explore.overlay import Overlay
from billing.explore.report import Report, Section, Stat
from billing.explore.subject import Subject
from billing.explore.topic import Topic, stated
from billing.explore.topics import equipment
from billing.explore.topics.monthly import bills_section, table_by_bill
from billing.explore.topics.vehicle import against_fuel, fuel_details
from billing.explore.trial import Trial
from billing.templatetags.figures import quantity, whole_dollars
from billing.whatif.heat_pump import FUELS
from billing.whatif.investment import ShortInvestment
from tariffs.terms.describe import listing
from tariffs.terms.inputs import FactKind

_STARTING_PRICES = {"propane": "2.75", "gas": "1.25", "oil": "3.75"}
_FACT = "fact_"


class HeatPumpTopic(Topic):
    slug, title = "heat-pump", "A heat pump"
    blurb = (
        "Heating with a heat pump in your winters, against the propane, gas, oil or baseboard heat it "
        "replaces."
    )
    more = ("backup", "mild", "cold", *equipment.COST_FIELDS)

    @classmethod
    def why_not(cls, subject: Subject) -> str | None:
        return subject.why_no_weather

    def prepare(self) -> None:
        fields = self.fields
        fields["replaces"] = choice(
            "You heat now with", ((key, f.name.capitalize()) for key, f in FUELS.items())
        )
        self.replaced = key = self.given("replaces") if self.given("replaces") in FUELS else "propane"
        unit = FUELS[key].unit
        fields["area"] = slider("Heated floor area", 1800, 100, 100_000, 50, "sq ft")
        self.widen("area", 6000)
        hint = "If you know it, it is a better guide than the floor area."
        fields[f"{key}_used"] = number(
            f"{unit[0].upper()}{unit[1:]} a year for heat".replace("KWh", "kWh"), None, 1, 10**6, hint
        )
        if key in _STARTING_PRICES:
            label, hint = (
                f"Its price ($ a {unit.removesuffix('s')})",
                "Only a starting figure. Enter your own.",
            )
            fields[f"{key}_price"] = number(label, _STARTING_PRICES[key], 0, 100, hint)
            backups = [("resistance", "Electric heating strips"), ("furnace", "Your present furnace")]
            fields["backup"] = choice("In the coldest hours, it is helped by", backups)
        fields["cost"] = number("Installed cost ($)", None, 0, 10**7, "Enter it to see the payback.")
        self._ask_about_heating()
        hint = "Heat given for each unit of electricity: the COP on its data sheet."
        fields["mild"] = number("Efficiency at 47 °F", "3.6", 1, 6, hint)
        fields["cold"] = number("Efficiency at 5 °F", "1.9", 1, 4)
        fields |= equipment.cost_fields(ShortInvestment)

    def _ask_about_heating(self) -> None:
        """The book's other questions on heating, whose answers may change with the work, and open rates."""
        for fact in self.subject.book.facts:
            if (
                fact.kind == FactKind.YES_NO
                and "heat" in fact.name
                and fact.name not in (HEAT_PUMP, ELECTRIC_HEAT)
            ):
                now = str(self.subject.scenario.facts.get(fact.name, fact.default)).lower() == "true"
                options, hint = (
                    [("false", "No"), ("true", "Yes")],
                    "Answer as it would be with the heat pump.",
                )
                self.fields[_FACT + fact.name] = choice(fact.question, options, str(now).lower(), hint)

    def overlay(self) -> Overlay:
        pump = {
            "replaces": self.replaced,
            "floor_area_ft2": self.get("area"),
            "yearly_fuel": self.get(f"{self.replaced}_used"),
            "fuel_price": self.get(f"{self.replaced}_price"),
            "backup": self.get("backup"),
            "cop_47f": self.get("mild"),
            "cop_5f": self.get("cold"),
        }
        return {
            "changes": {"heat_pump": stated(pump)},
            "costs": equipment.costs_if_given(self, "heat_pump"),
            "facts": {
                name.removeprefix(_FACT): self.get(name) for name in self.fields if name.startswith(_FACT)
            },
        }

    def summary(self) -> str:
        return f"Heat pump for {FUELS[self.replaced].name}"

    def report(self, trial: Trial) -> Report:
        comparison, investment = trial.after.comparison, trial.after.scenario.costs.heat_pump
        flow = payback(comparison, "heat_pump", investment, trial.own_saving) if investment else None
        old, new = (side.result.energy for side in (trial.before, trial.after))
        added_kwh = new.delivered_kwh - new.received_kwh - old.delivered_kwh + old.received_kwh
        stats = [
            trial.bill_stat(),
            Stat(f"{'More' if added_kwh >= 0 else 'Fewer'} kWh used", quantity(abs(added_kwh), 0)),
        ]
        if fuel := fuel_saved(comparison, "heat_pump"):
            saved = fuel.dollars or Decimal(0)
            report = Report(
                against_fuel(trial, "A heat pump", fuel.fuel, saved), [fuel_details(trial, fuel.fuel, saved)]
            )
            stats.append(
                Stat(f"{fuel.unit.capitalize()} saved", quantity(fuel.amount, 0), whole_dollars(saved))
            )
            report.sections.append(_fuel_section(trial, fuel.fuel))
        else:
            report = Report(
                trial.says("A heat pump", equipment.payback_words(flow) if trial.saving > 0 else ".")
            )
            words = (
                "We take as heating only what you used above your leanest month, up to what the house "
                "would need."
            )
            report.sections.append(bills_section(trial, "With a heat pump", [words]))
        were_open = {result.code for result in trial.before.every.ranked}
        if opened := [result.name for result in trial.after.every.ranked if result.code not in were_open]:
            report.details.append(f"It opens {listing(opened)} to you: see “On every rate”.")
        report.stats = stats + equipment.payback_stats(flow)[:1]
        report.sections += equipment.cash_flow_section(flow)
        size = (
            "the fuel that you use"
            if self.get(f"{self.replaced}_used")
            else "its floor area, with ordinary insulation"
        )
        report.assumptions = [
            f"The house needs heat below 60 °F, in a typical year at {self.subject.weather.site.station}. "
            f"How much is worked out from {size}.",
            "The heat pump does all the heating down to 5 °F, has help below that, and stops at −15 °F.",
            f"Your furnace turns {FUELS[self.replaced].usual_efficiency:.0%} of its fuel into heat. Any "
            "monthly fee for the fuel service is left out." * bool(fuel),
            "Summer cooling is left out.",
            *(equipment.cost_assumptions(investment) if investment else ()),
        ]
        return report


def _fuel_section(trial: Trial, fuel: str) -> Section:
    bills = zip(trial.before.result.bills, trial.result.bills, strict=True)
    periods = (slice(first, end) for first, end in pairwise(trial.calendar.edges.tolist()))
    fuels = (fuel_saved(trial.after.comparison, "heat_pump", slots) for slots in periods)
    columns = [
        (f"Saved on {fuel}", [(one and one.dollars) or Decimal(0) for one in fuels]),
        ("Added to the electric bill", [new.total - old.total for old, new in bills]),
    ]
    figure = drawing.by_bill(
        (drawing.bars(name, trial.names, sums) for name, sums in columns), drawing.DOLLARS
    )
    table = table_by_bill(trial, "Heating costs on each bill", columns)
    return Section("Fuel against electricity, month by month", (), figure, table)
