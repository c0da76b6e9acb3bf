"""An electric vehicle charged at home, against the gasoline that it saves."""

from decimal import Decimal

import numpy as np

from billing.compare.gains import fuel_saved, payback
from billing.explore import drawing
from billing.explore.fields import choice, hour, number, slider
from billing.explore.overlay import Overlay
from billing.explore.report import Answer, Report, Section, Stat, Table, cents_words, rows_of
from billing.explore.topic import Topic, stated
from billing.explore.topics import equipment
from billing.explore.trial import Trial
from billing.templatetags.figures import money, quantity, whole_dollars
from billing.whatif.investment import ShortInvestment
from billing.whatif.vehicle import CHARGING_EFFICIENCY
from tariffs.terms.clock import HOUR_S
from tariffs.terms.describe import time_words

_CHARGERS = {"7.2": "7.2 kW (240 volts)", "1.4": "1.4 kW (a wall outlet)", "3.8": "3.8 kW", "11.5": "11.5 kW"}
_CHARGING = {"arrival": "On arrival", "cheapest": "At the cheapest hours"}


def against_fuel(trial: Trial, thing: str, fuel: str, saved: Decimal) -> Answer:
    net = saved + trial.saving
    verb = "save you" if net >= 0 else "cost you"
    return Answer(
        f"{thing}{trial.on_rate} would {verb} ",
        trial.dollars(net),
        f", counting the {fuel} saved but not its own price.",
    )


def fuel_details(trial: Trial, fuel: str, saved: Decimal) -> str:
    verb = "rise" if trial.saving <= 0 else "fall"
    return (
        f"Your electric bills {verb} by {trial.dollars(trial.saving)}, and you save {trial.dollars(saved)} "
        f"on {fuel}."
    )


class VehicleTopic(Topic):
    slug, title = "vehicle", "An electric vehicle"
    blurb = "What charging at home adds to your bills, at which hours, against the gasoline saved."
    more = ("arrival", "departure", "efficiency", "cost", *equipment.COST_FIELDS)
    places = {"changes.vehicle": "miles"}

    def prepare(self) -> None:
        self.fields |= {
            "miles": slider("Miles a year, charged at home", 12_000, 500, 50_000, 500, "miles"),
            "charger": choice("Charger", _CHARGERS.items()),
            "charging": choice("It charges", _CHARGING.items()),
            "mpg": number("Miles a gallon, of the car it replaces", 28, 5, 100),
            "gas": number("Gasoline ($ a gallon)", "3.25", 0, 100, "Only a starting figure. Enter your own."),
            "arrival": hour("Home from", 18),
            "departure": hour("Leaves at", 7),
            "efficiency": number("Miles for each kWh", "3.3", "0.5", 10, "A pickup gets about 2."),
            "cost": number(
                "Extra cost of the car and charger ($)", None, 0, 10**7, "Enter it to see the payback."
            ),
            **equipment.cost_fields(ShortInvestment),
        }

    def overlay(self) -> Overlay:
        vehicle = {
            "miles_per_year": self.get("miles"),
            "miles_per_kwh": self.get("efficiency"),
            "charger_kw": self.get("charger"),
            "charging": self.get("charging"),
            "arrival_hour": self.get("arrival"),
            "departure_hour": self.get("departure"),
            "miles_per_gallon": self.get("mpg"),
            "fuel_price": self.get("gas"),
        }
        costs = equipment.costs_if_given(self, "vehicle")
        return {"changes": {"vehicle": stated(vehicle)}, "costs": costs}

    def summary(self) -> str:
        return f"Electric car, {quantity(self.get('miles'))} miles"

    def report(self, trial: Trial) -> Report:
        comparison, investment = trial.after.comparison, trial.after.scenario.costs.vehicle
        fuel = fuel_saved(comparison, "vehicle")
        assert fuel
        saved = fuel.dollars or Decimal(0)
        flow = payback(comparison, "vehicle", investment, trial.own_saving) if investment else None
        miles = self.get("miles") * trial.calendar.days / 365
        on_gas = f"{cents_words(self.get('gas') / self.get('mpg'))} on gasoline"
        return Report(
            against_fuel(trial, "An electric vehicle", "gasoline", saved),
            [fuel_details(trial, "gasoline", saved)],
            stats=[
                trial.bill_stat(),
                Stat("Each mile", cents_words(-trial.saving / miles), on_gas),
                Stat("Gallons saved", quantity(fuel.amount, 0), whole_dollars(saved)),
                *equipment.payback_stats(flow)[:1],
            ],
            sections=[self._timing_section(trial), _day_section(trial), *equipment.cash_flow_section(flow)],
            assumptions=[
                f"The car goes the same distance each day, at {quantity(self.get('efficiency'))} miles a "
                f"kWh, and loses {1 - CHARGING_EFFICIENCY:.0%} in charging. Gasoline costs "
                f"{money(self.get('gas'))} a gallon.",
                "Public charging, upkeep, insurance and registration fees are left out.",
                *(equipment.cost_assumptions(investment) if investment else ()),
            ],
        )

    def _timing_section(self, trial: Trial) -> Section:
        vehicle, rates = self.overlay()["changes"]["vehicle"], trial.after.every.ranked
        before = trial.before.every.rate(trial.before.result.code).total
        added = {}
        for charging in _CHARGING:
            overlay = {"changes": {"vehicle": vehicle | {"charging": charging}}}
            is_shown = charging == self.get("charging")
            results = rates if is_shown else trial.variant(overlay, *(rate.code for rate in rates)).rates
            added[charging] = [result.total - before for result in results]
        rows = rows_of((rate.name for rate in rates), *(map(whole_dollars, sums) for sums in added.values()))
        least, at, how = min((cost, at, how) for how, sums in added.items() for at, cost in enumerate(sums))
        words = f"Charging {_CHARGING[how].lower()} on {rates[at].name} costs least: {trial.dollars(least)}"
        words += " more than now." if least >= 0 else " less than now."
        table = Table(f"What charging adds to your bills {trial.span}", ("Rate", *_CHARGING.values()), rows)
        return Section("When to charge", [words, *trial.battery_note()], table=table)


def _day_section(trial: Trial) -> Section:
    priced = trial.calendar.priced
    hours, names = trial.calendar.clock.minute[priced] // 60, [time_words(60 * hour) for hour in range(24)]
    slots = np.maximum(np.bincount(hours, minlength=24), 1)
    sides = {}
    for name, side in (("Before", trial.before), ("With the car", trial.after)):
        usage = side.result.quote.usage
        sides[name] = (
            np.bincount(hours, usage.delivered_wh[priced], 24) / slots * HOUR_S / usage.step_s / 1000
        )
    traces = [
        drawing.line(name, names, kw.tolist(), color, shape="hvh")
        for (name, kw), color in zip(sides.items(), (drawing.GREY, drawing.BRAND), strict=True)
    ]
    rows = rows_of(names, *([f"{kw:,.2f}" for kw in side] for side in sides.values()))
    table = Table("Average power drawn in each hour, in kW", ("Hour from", *sides), rows)
    return Section(
        "Your average day", (), drawing.figure(traces, drawing.KW, type="category", dtick=6), table
    )
