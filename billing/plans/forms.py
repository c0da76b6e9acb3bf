"""The questions that make a member's wishes."""

from decimal import Decimal
from typing import Any

from django import forms

from billing.compare import Comparison
from billing.compare.gains import programs_of
from billing.explore.topics.battery import USUAL_PRICE_PER_KWH
from billing.explore.topics.solar import USUAL_PRICE_PER_W
from billing.plans.options import open_programs, panel_options
from billing.plans.wishes import Goal, Wishes
from tariffs.terms.schedules import ProgramKind

GOALS = {
    Goal.COST: "The lowest cost, with any equipment paid off",
    Goal.BILL: "The lowest bills, whatever the equipment costs",
    Goal.RENEWABLE: "The cheapest way to be fully renewable",
}
DIRECTIONS = {180: "South", 135: "Southeast", 225: "Southwest", 90: "East", 270: "West"}
_ROUND_FIGURE = "After any incentive. The figure here is only a round guess: use a quote if you have one."

# Each thing to consider: its checkbox, and for each of its keys in `Wishes`, the field that gives it.
_PARTS = {
    "shift": {"share": "shift_percent"},
    "solar": {
        "most_kw": "roof_kw",
        "cost_per_watt": "cost_per_watt",
        "azimuth": "direction",
        "tilt": "tilt",
        "shade": "shade_percent",
    },
    "battery": {"most_kwh": "battery_kwh", "cost_per_kwh": "battery_cost"},
    "community_solar": {"price_per_kwh": "share_price", "credit_per_kwh": "share_credit"},
    "vehicle": {"miles_per_year": "miles"},
    "heat_pump": {"replaces": "replaces", "floor_area_ft2": "floor_area"},
}


def _box(label: str, help_text: str = "") -> forms.BooleanField:
    return forms.BooleanField(label=label, help_text=help_text, required=False)


def _number(
    label: str, least: str, most: str, initial: str | None, help_text: str = ""
) -> forms.DecimalField:
    return forms.DecimalField(
        label=label,
        help_text=help_text,
        required=False,
        initial=initial,
        min_value=Decimal(least),
        max_value=Decimal(most),
        decimal_places=5,
        widget=forms.NumberInput({"step": "any"}),
    )


class WishesForm(forms.Form):
    goal = forms.ChoiceField(
        label="What do you want most?", choices=GOALS.items(), initial=Goal.COST, widget=forms.RadioSelect
    )
    other_rates = forms.BooleanField(label="Another rate", required=False, initial=True)
    shift = _box("Using less at peak hours", "By running the same appliances at other times.")
    shift_percent = _number("Peak-hour use you could move (%)", "1", "100", "20")
    solar = _box("Solar panels on my roof")
    roof_kw = _number(
        "Largest system that fits (kW)", "0.5", "1000", "10", "Each kW takes about 60 square feet."
    )
    cost_per_watt = _number("Installed cost ($ per watt)", "0", "20", str(USUAL_PRICE_PER_W), _ROUND_FIGURE)
    direction = forms.TypedChoiceField(
        label="The roof faces", choices=DIRECTIONS.items(), coerce=int, required=False, empty_value=None
    )
    tilt = _number("Roof slope (degrees)", "0", "90", "20")
    shade_percent = _number("Output lost to shade (%)", "0", "90", "0")
    battery = _box("A home battery")
    battery_kwh = _number("Largest battery (kWh)", "1", "5000", "20")
    battery_cost = _number(
        "Installed cost ($ per kWh)", "0", "10000", str(USUAL_PRICE_PER_KWH), _ROUND_FIGURE
    )
    community_solar = _box("A share of community solar", "Panels somewhere else, credited on your bill.")
    share_price = _number("You would pay ($ per kWh)", "0", "10", None, "From the offer that you hold.")
    share_credit = _number(
        "Your bill would be credited ($ per kWh)",
        "0",
        "10",
        None,
        "Your utility has no program, so this comes from the offer too.",
    )
    green_power = _box("Green power", "Renewable energy bought through your utility.")
    vehicle = _box("An electric car")
    miles = _number("Miles a year", "100", "60000", "12000")
    heat_pump = _box("A heat pump")
    replaces = forms.ChoiceField(
        label="It replaces",
        required=False,
        choices={
            "propane": "Propane",
            "gas": "Natural gas",
            "oil": "Oil",
            "resistance": "Electric heat",
        }.items(),
    )
    floor_area = _number("Heated area (square feet)", "100", "100000", "1800")
    interest_percent = _number(
        "Interest rate (%)",
        "0",
        "40",
        "5",
        "What you would pay on a loan for equipment, or give up on savings.",
    )

    def __init__(self, data: Any, today: Comparison, earlier: Wishes | None = None) -> None:
        super().__init__(data, initial=_answers_in(earlier) if earlier else None)
        unoffered = {
            "solar": not panel_options(today),
            "green_power": not open_programs(today, ProgramKind.GREEN_POWER),
            "community_solar": bool(programs_of(today, ProgramKind.COMMUNITY_SOLAR)),
            "share_credit": bool(open_programs(today, ProgramKind.COMMUNITY_SOLAR)),
        }
        for name in (name for name, is_unoffered in unoffered.items() if is_unoffered):
            del self.fields[name]

    def groups(self) -> dict[str, list[tuple[forms.BoundField, list[forms.BoundField]]]]:
        """Each checkbox that is on offer, with its own questions."""
        names = {
            "considered": ("other_rates", "shift", "solar", "battery", "community_solar", "green_power"),
            "coming": ("vehicle", "heat_pump"),
        }
        return {
            group: [
                (self[box], [self[n] for n in self._asked(box).values()])
                for box in boxes
                if box in self.fields
            ]
            for group, boxes in names.items()
        }

    def _asked(self, box: str) -> dict[str, str]:
        return {key: name for key, name in _PARTS.get(box, {}).items() if name in self.fields}

    def clean(self) -> None:
        needed = [name for box in _PARTS if self.cleaned_data.get(box) for name in self._asked(box).values()]
        for name in [*needed, "interest_percent"]:
            if self.cleaned_data.get(name) in (None, "") and name not in self.errors:
                self.add_error(name, f"Answer “{self.fields[name].label}”.")

    def wishes(self) -> Wishes:
        def answer(name: str) -> Any:
            return self.cleaned_data[name] / 100 if name.endswith("_percent") else self.cleaned_data[name]

        asked = [name for name in ("goal", "other_rates", "green_power") if name in self.fields]
        given: dict[str, Any] = {name: answer(name) for name in asked}
        for box in filter(self.cleaned_data.get, _PARTS):
            given[box] = {key: answer(name) for key, name in self._asked(box).items()}
        return Wishes.model_validate(given | {"interest": answer("interest_percent")})


def _answers_in(wishes: Wishes) -> dict[str, Any]:
    def shown(name: str, figure: Any) -> Any:
        if isinstance(figure, float | Decimal):
            return f"{float(figure) * (100 if name.endswith('_percent') else 1):g}"
        return figure

    answers = {name: getattr(wishes, name) for name in ("goal", "other_rates", "green_power")}
    for box, names in _PARTS.items():
        if part := getattr(wishes, box):
            answers |= {box: True} | {name: shown(name, getattr(part, key)) for key, name in names.items()}
    return answers | {"interest_percent": shown("interest_percent", wishes.interest)}
