"""The controls of a what-if. Each has a starting value, and says what to enter when it is out of range."""

from collections.abc import Iterable
from decimal import Decimal
from typing import Any

from django import forms

from billing.templatetags.figures import quantity
from tariffs.terms.base import plain
from tariffs.terms.describe import time_words

Bound = Decimal | int | str


def number(
    label: str,
    initial: Bound | None,
    low: Bound,
    high: Bound,
    hint: str = "",
    *,
    places: int = 2,
    **more: Any,
) -> forms.DecimalField:
    """It may be left empty if it starts empty."""
    says = f"Enter {'a' if places else 'a whole'} number from {quantity(low, 5)} to {quantity(high, 5)}."
    digits = f"Use at most {places} digits after the point." if places else says
    faults = ("required", "invalid", "min_value", "max_value", "max_digits", "max_whole_digits")
    return forms.DecimalField(
        label=label,
        initial=None if initial is None else plain(Decimal(initial)),
        required=initial is not None,
        min_value=Decimal(low),
        max_value=Decimal(high),
        decimal_places=places,
        help_text=hint,
        error_messages=dict.fromkeys(faults, says) | {"max_decimal_places": digits},
        **more,
    )


def slider(
    label: str, initial: Bound, low: Bound, high: Bound, step: Bound, unit: str, hint: str = ""
) -> forms.DecimalField:
    words = {"data-prefix": unit} if unit == "$" else {"data-unit": unit}
    widget = forms.NumberInput({"type": "range", "step": str(step)} | words)
    return number(
        label, initial, low, high, hint, places=2 if unit in ("$", "kW", "kWh") else 0, widget=widget
    )


def choice(
    label: str, options: Iterable[tuple[str, str]], initial: str = "", hint: str = "", *, listed: bool = False
) -> forms.Field:
    """Long options are `listed` as radio buttons, since a drop-down would cut them short."""
    options = list(options)
    faults = dict.fromkeys(("required", "invalid_choice"), "Choose one from the list.")
    return forms.ChoiceField(
        label=label,
        choices=options,
        initial=initial or options[0][0],
        help_text=hint,
        error_messages=faults,
        widget=forms.RadioSelect if listed else forms.Select,
    )


def hour(label: str, initial: int) -> forms.Field:
    return choice(
        label, ((str(hour), time_words(60 * hour).capitalize()) for hour in range(24)), str(initial)
    )


def round_up(figure: float) -> int:
    """The next of 1, 2, 3, 5, 10, 15, 20, 30, 50, 100, 150 …"""
    steps = (round(10**power * times) for power in range(10) for times in (1, 1.5, 2, 3, 5))
    return next((step for step in steps if step >= figure), 10**10)
