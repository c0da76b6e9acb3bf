"""A scenario's facts and values, checked against the book's questions."""

from decimal import Decimal, InvalidOperation
from typing import Any

from billing.compare.scenario import BadScenario, Scenario
from billing.engine.account import Answer
from tariffs.terms.base import plain
from tariffs.terms.book import Book
from tariffs.terms.describe import listing
from tariffs.terms.inputs import Fact, FactKind
from tariffs.terms.questions import CLASS, POWER_FACTOR, TOWN
from tariffs.terms.schedules import CustomerClass

HEAT_PUMP, ELECTRIC_HEAT = "heat_pump", "electric_heat"
_LARGEST = Decimal(10**9)
_FINEST = Decimal("1e-10")

# One scenario can be tried at any utility, so every book takes these, whether or not it asks for them.
_EVERYWHERE = (
    Fact(name=TOWN, question="Town", kind=FactKind.CHOICE),
    Fact(name=POWER_FACTOR, question="Power factor", kind=FactKind.NUMBER, at_most=Decimal(1)),
    Fact(name="transformer_kva", question="Transformer size", kind=FactKind.NUMBER),
    Fact(name="phases", question="Phases", kind=FactKind.CHOICE, choices=("1", "3")),
    Fact(name=HEAT_PUMP, question="Heat pump", kind=FactKind.YES_NO),
)
_CLASS = Fact(name=CLASS, question="Class", kind=FactKind.CHOICE, choices=tuple(CustomerClass))
_CLASS_WORDS = {"home": "residential", "business": "commercial", "industrial": "commercial"}


def _questions(book: Book) -> dict[str, Fact]:
    return {fact.name: fact for fact in (*_EVERYWHERE, *book.facts, _CLASS)}


def usable_facts(book: Book, stored: dict[str, Any]) -> dict[str, Any]:
    """An account's answers, less those to questions that staff have since removed."""
    known = _questions(book)
    return {name: given for name, given in stored.items() if name in known}


def checked_facts(book: Book, scenario: Scenario) -> dict[str, Answer]:
    known = _questions(book)
    answers: dict[str, Answer] = {}
    if scenario.changes.heat_pump:
        answers = {name: True for name in (HEAT_PUMP, ELECTRIC_HEAT) if name in known}
    for name, given in scenario.facts.items():
        if name not in known:
            says = f"{book.name} asks nothing of that name. It asks about {listing(sorted(known))}."
            raise BadScenario(f"facts.{name[:60]}", says)
        if given is not None and given != "":
            answers.setdefault(name, _answer(known[name], given))
    return answers


def town_notes(book: Book, answers: dict[str, Answer]) -> list[str]:
    """A misspelt town must not lose its fee silently."""
    towns = next((fact.choices for fact in book.facts if fact.name == TOWN), ())
    if towns and TOWN in answers and answers[TOWN] not in towns:
        return [f"The rate book has no fee or rate for “{answers[TOWN]}”. It names {listing(towns)}."]
    return []


def checked_values(book: Book, scenario: Scenario) -> dict[str, Decimal]:
    known = {value.name: value for value in book.values}
    for name, amount in scenario.values.items():
        if name not in known:
            says = f"{book.name} has no value of that name. Its values: {listing(sorted(known)) or 'none'}."
            raise BadScenario(f"values.{name[:60]}", says)
        if known[name].unit == "fraction" and abs(amount) > 1:
            raise BadScenario(f"values.{name}", "This is a fraction: write 0.04 for 4%.")
    return scenario.values


def _answer(fact: Fact, given: Any) -> Answer:
    field, text = f"facts.{fact.name}", str(given).strip()[:200]
    if fact.kind == FactKind.YES_NO:
        if text.lower() not in ("true", "false"):
            raise BadScenario(field, "This must be true or false.")
        return text.lower() == "true"
    if fact.kind == FactKind.NUMBER:
        return _number(field, text, _LARGEST if fact.at_most is None else fact.at_most)
    wanted = text.casefold()
    wanted = _CLASS_WORDS.get(wanted, wanted) if fact.name == CLASS else wanted
    if found := [choice for choice in fact.choices if choice.casefold() == wanted]:
        return str(found[0])
    if fact.name == TOWN and isinstance(given, str):
        return text
    raise BadScenario(field, f"This must be {listing(fact.choices, 'or') or 'text'}.")


def _number(field: str, text: str, most: Decimal) -> Decimal:
    try:
        if 0 <= (number := Decimal(text)) <= most:
            return Decimal(plain(number.quantize(_FINEST)))
    except InvalidOperation:
        pass
    raise BadScenario(field, f"This must be a number from 0 to {most:,}.")
