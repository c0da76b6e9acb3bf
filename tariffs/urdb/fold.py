"""What an ordinary account pays under a rate on a day, with riders, values and percentages folded in."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal

from tariffs.terms.book import Book, named
from tariffs.terms.charges import Charge, Per, Stage
from tariffs.terms.describe import condition_words
from tariffs.terms.inputs import Condition
from tariffs.terms.questions import CLASS
from tariffs.terms.schedules import CustomerClass, Rate, Schedule

STAGES = list(Stage)

_ZERO, _ONE = Decimal(0), Decimal(1)


@dataclass(frozen=True)
class Part:
    """A charge at its price, which URDB splits into the rate's own and the adjustments to it."""

    charge: Charge
    rate: Decimal
    adj: Decimal = _ZERO

    @property
    def price(self) -> Decimal:
        return self.rate + self.adj

    def scaled(self, factor: Decimal) -> "Part":
        """As if its quantity were so many times greater, which fills its block sooner."""
        edges = {key: edge / factor for key in ("above", "up_to") if (edge := getattr(self.charge, key))}
        return Part(self.charge.model_copy(update=edges), self.rate * factor, self.adj * factor)


def left_out(charge: Charge, why: str) -> str:
    return f"“{charge.label}” is left out: {why}."


class Ordinary:
    """An account that gives each question's default answer, and is in no program."""

    def __init__(self, book: Book, rate: Rate, day: date, notes: list[str]) -> None:
        self.book, self.rate, self.day, self.notes = book, rate, day, notes
        self.answers = {fact.name: fact.default for fact in book.facts if fact.default is not None}
        self.answers[CLASS] = rate.classes[0] if rate.classes else CustomerClass.RESIDENTIAL

    def parts(self) -> list[Part]:
        parts: list[Part] = []
        units = _ONE
        for schedule in (self.rate, *self._riders()):
            parts += self.parts_of(schedule)
            units *= 1 + (schedule.version_on(self.day).units_percent or _ZERO) / 100
        metered = (Per.KWH, Per.KW, Per.KW_DAY)
        return self._with_percentages([p.scaled(units) if p.charge.per in metered else p for p in parts])

    def parts_of(self, schedule: Schedule) -> Iterator[Part]:
        for charge in schedule.version_on(self.day).charges if schedule.versions else ():
            if (charge.rates and self.rate.code not in charge.rates) or not self._applies(charge):
                continue
            price = charge.price if charge.value is None else self._amount(charge.value, charge)
            times = self._amount(charge.times, charge) if charge.times else _ONE
            rest = (charge.times_rest_of and self._amount(charge.times_rest_of, None)) or _ZERO
            if price is not None and times and times * (1 - rest) > 0:
                price = -price if charge.credit else price
                is_own = schedule is self.rate and charge.stage == Stage.BASE
                part = Part(charge, price) if is_own else Part(charge, _ZERO, price)
                yield part.scaled(times * (1 - rest))

    def _riders(self) -> Iterator[Schedule]:
        for rider in self.book.riders_on(self.rate):
            if rider.has_ended(self.day) or not rider.versions:
                continue
            if unmet := [name for name in rider.conditions if not self._holds(name)]:
                words = condition_words(self.book, named(self.book.conditions, unmet[0]))
                self.notes.append(f"The rider “{rider.name}” is left out: it applies only where {words}.")
            else:
                yield rider

    def _applies(self, charge: Charge) -> bool:
        if charge.when and not self._holds(charge.when):
            self.notes.append(left_out(charge, f"it applies only where “{charge.when}” holds"))
        elif charge.unless and self._holds(charge.unless):
            self.notes.append(left_out(charge, f"it does not apply where “{charge.unless}” holds"))
        else:
            if name := charge.when or charge.unless:
                self.notes.append(f"“{charge.label}” is given for all, though it turns on “{name}”.")
            return True
        return False

    def _holds(self, name: str) -> bool | None:
        condition = named(self.book.conditions, name)
        if others := condition.any_of or condition.all_of:
            truths, settles = [self._holds(other) for other in others], bool(condition.any_of)
            truth = settles if settles in truths else None if None in truths else not settles
        elif condition.fact in self.answers:
            truth = _passes(condition, self.answers[condition.fact])
        else:
            truth = False if condition.program else None
        return None if truth is None else truth != condition.opposite

    def _amount(self, name: str, needed_by: Charge | None) -> Decimal | None:
        value = next((value for value in self.book.values if value.name == name), None)
        if value and value.amounts:
            known = [amount for amount in value.amounts if amount.effective <= self.day]
            return (known or value.amounts[:1])[-1].amount
        if needed_by and value:
            self.notes.append(left_out(needed_by, f"“{value.label}” has no figure"))
        elif needed_by:
            question, answer = named(self.book.facts, name).question, self.answers.get(name, "0")
            says = f"“{needed_by.label}” takes {answer} as the answer to “{question}”"
            self.notes.append(says if Decimal(answer) else left_out(needed_by, f"it turns on “{question}”"))
        return Decimal(self.answers[name]) if name in self.answers else None

    def _with_percentages(self, parts: list[Part]) -> list[Part]:
        """URDB has no percentages, so each one raises the prices of the stages before its own."""
        folded = [part for part in parts if part.charge.per != Per.DOLLAR]
        for index, stage in enumerate(STAGES):
            share = _ZERO
            for part in (p for p in parts if p.charge.per == Per.DOLLAR and p.charge.stage == stage):
                if part.charge.has_block or part.charge.season:
                    self.notes.append(left_out(part.charge, "URDB has no percentage by size or season"))
                else:
                    share += part.price
                    self.notes.append(f"“{part.charge.label}” is a percentage, so it is added to each price.")
            folded = [
                replace(part, adj=part.adj + part.price * share)
                if part.charge.stage in STAGES[:index]
                else part
                for part in folded
            ]
        return folded


def _passes(condition: Condition, answer: str) -> bool:
    if not condition.has_bounds:
        return answer.casefold() in [passing.casefold() for passing in condition.one_of or ["true"]]
    number = Decimal(answer)
    return (
        (condition.above is None or number > condition.above)
        and (condition.at_least is None or number >= condition.at_least)
        and (condition.at_most is None or number <= condition.at_most)
        and (condition.below is None or number < condition.below)
    )
