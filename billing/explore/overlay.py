"""A what-if as an overlay: the keys of a scenario that differ from the account as it is today."""

from dataclasses import dataclass
from typing import Any

from billing.compare import Comparison, RateResult, Scenario, parse_scenario
from billing.explore.subject import Subject

Overlay = dict[str, Any]

_BY_NAME = ("programs", "changes", "costs", "facts", "values")


def combined(under: Overlay, over: Overlay) -> Overlay:
    """Programs, changes, costs, facts and values are laid over by name; other keys are replaced."""
    both = (key for key in _BY_NAME if isinstance(under.get(key), dict) and isinstance(over.get(key), dict))
    return under | over | {key: under[key] | over[key] for key in both}


def laid_over(base: Scenario, overlay: Overlay) -> Scenario:
    """A program that the overlay gives as null is left. Raises `BadScenario`."""
    fields = combined(base.as_json(), overlay)
    if isinstance(programs := fields.get("programs"), dict):
        fields["programs"] = {code: terms for code, terms in programs.items() if terms is not None}
    return parse_scenario(fields)


def usual_rate(comparison: Comparison) -> RateResult:
    """The member's own rate, or else the cheapest that they could move to."""
    current = comparison.current
    if current and current.eligible:
        return current
    return next(iter(comparison.ranked), current or comparison.rates[0])


def own_rate(subject: Subject) -> RateResult:
    return subject.today.current or usual_rate(subject.today)


@dataclass(frozen=True, eq=False)
class Priced:
    scenario: Scenario
    every: Comparison  # on every rate, but without a battery, which is planned for one rate at a time
    comparison: Comparison  # the whole scenario, on the rate of `result` at least
    result: RateResult


def survey(subject: Subject, scenario: Scenario) -> Comparison:
    """Every rate, without any battery. It has no bearing on who may have a rate."""
    if scenario.changes.battery:
        scenario = scenario.but(changes=dict(scenario.changes) | {"battery": None}, costs={})
    return subject.price(scenario)


def price_on(subject: Subject, scenario: Scenario, every: Comparison, code: str) -> Priced:
    whole = subject.price(scenario.but(rates=[code])) if scenario.changes.battery else every
    return Priced(scenario, every, whole, whole.rate(code))


def price_usual(subject: Subject, scenario: Scenario, wanted: str = "") -> Priced:
    """On the `wanted` rate if the member may have it, and otherwise on the usual one."""
    every = survey(subject, scenario)
    code = wanted if any(r.code == wanted for r in every.ranked) else usual_rate(every).code
    return price_on(subject, scenario, every, code)
