"""The vocabulary's choices, in an analyst's words. As functions, they are reworded with no migration."""

import calendar
from collections.abc import Mapping
from enum import StrEnum
from typing import Any

from tariffs.terms import charges, inputs, schedules, times

Choices = list[tuple[str, str]]


def _worded(options: type[StrEnum], words: Mapping[Any, str] | None = None) -> Choices:
    return [(o.value, (words or {}).get(o, o.value.replace("-", " ").capitalize())) for o in options]


def months() -> list[tuple[int, str]]:
    return [(month, calendar.month_name[month]) for month in range(1, 13)]


def month_ticks() -> Choices:
    return [(str(month), name[:3]) for month, name in months()]


def weekdays() -> Choices:
    return _worded(times.Weekday)


def holidays() -> Choices:
    return [(holiday.value, holiday.value) for holiday in times.Holiday]


def event_kinds() -> Choices:
    return _worded(times.EventKind)


def classes() -> Choices:
    return _worded(schedules.CustomerClass, {"ev-charging": "Public EV charging"})


def program_kinds() -> Choices:
    return _worded(schedules.ProgramKind)


def budget_methods() -> Choices:
    words = {
        "rolling": "A rolling average of the last twelve bills",
        "fixed": "Equal, then a true-up",
    }
    return _worded(schedules.BudgetMethod, words)


def reviews() -> Choices:
    return _worded(inputs.Review)


def fact_kinds() -> Choices:
    return _worded(inputs.FactKind, {"yes-no": "Yes or no", "number": "A number", "choice": "One of a list"})


def measures() -> Choices:
    words = {
        "peak-kw": "Highest 15-minute demand, kW",
        "daily-kwh": "kWh a day on the highest bill",
        "monthly-kwh": "kWh on the highest bill",
        "yearly-kwh": "kWh a year",
        "load-factor": "Load factor (0 to 1)",
        "season-share": "Share of kWh used in a season (0 to 1)",
    }
    return _worded(inputs.Measure, words)


def demand_minutes() -> list[tuple[int, str]]:
    return [(minutes, f"{minutes} minutes") for minutes in (5, 10, 15, 20, 30, 60)]


def ratchet_bases() -> Choices:
    words = {
        "own-peak": "Earlier peaks in this demand's hours",
        "any-hour": "Earlier peaks at any hour",
        "billed": "Earlier demand as billed",
    }
    return _worded(charges.RatchetBasis, words)


def units() -> Choices:
    words = {
        "month": "month",
        "day": "day",
        "kwh": "kWh",
        "kw": "kW a month",
        "kw-day": "kW a day",
        "dollar": "dollar of the bill (0.02 is 2%)",
        "kwh-received": "kWh sent to the grid",
        "kwh-banked": "kWh banked, at settlement",
        "kwh-green": "kWh of green power",
        "green-block": "block of green power",
        "kwh-garden": "kWh of community solar",
        "kwh-saved": "kWh saved in an event",
        "kwh-added": "kWh added in an event",
    }
    return _worded(charges.Per, words)


def stages() -> Choices:
    words = {
        "base": "Base charges",
        "demand-minimum": "Minimum for the demand charges",
        "minimum": "Minimum bill",
        "yearly-minimum": "Minimum for the year",
        "adjustment": "Cost adjustments",
        "green": "Green power",
        "percentage": "Percentage riders",
        "service": "Service fees",
        "franchise": "Franchise fees",
        "tax": "Taxes",
        "credit": "Credits and payouts",
        "carried-credit": "Credits that carry over to the next bill",
    }
    return _worded(charges.Stage, words)


def block_units() -> Choices:
    return _worded(charges.BlockUnit, {"month": "a month", "day": "a day", "kw": "for each kW of demand"})


def baselines() -> Choices:
    words = {
        "like-days": "The same hours on the ten latest like days",
        "just-before": "The 15 minutes before the event",
    }
    return _worded(charges.Baseline, words)
