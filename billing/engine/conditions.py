"""Whether a condition holds, fails or is unknown, for one account or for many meters."""

import operator
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass
from decimal import Decimal
from functools import reduce
from typing import Any

import numpy as np
from numpy.typing import NDArray

from billing.engine.account import Answer
from tariffs.terms.book import Book, named
from tariffs.terms.inputs import Condition

# With these, "any" is the maximum, "all" the minimum, and "not" the negative.
HOLDS, UNKNOWN, FAILS = 1, 0, -1

Truth = Any  # one of the three, or an array of them with one for each meter
Gauge = Callable[[Condition], NDArray[np.float64] | None]


@dataclass(frozen=True, eq=False)
class Judge:
    book: Book
    answers: Mapping[str, Answer]
    programs: Collection[str]

    def truth(self, name: str, gauge: Gauge | None = None) -> Truth:
        """Without a `gauge`, what turns on the usage is unknown."""
        condition = named(self.book.conditions, name)
        truth = self._test(condition, gauge)
        return -truth if condition.opposite else truth

    def usage_tests(self, name: str) -> list[Condition]:
        """The conditions within this one that must read the usage."""
        condition = named(self.book.conditions, name)
        if condition.measure:
            return [] if condition.fact in self.answers else [condition]
        return [test for other in condition.any_of + condition.all_of for test in self.usage_tests(other)]

    def _test(self, condition: Condition, gauge: Gauge | None) -> Truth:
        if condition.program:
            return HOLDS if condition.program in self.programs else FAILS
        if condition.fact and condition.fact in self.answers:
            return HOLDS if _passes(condition, self.answers[condition.fact]) else FAILS
        if condition.measure and gauge and (figures := gauge(condition)) is not None:
            return np.where(_within(condition, figures, float), HOLDS, FAILS)
        if others := condition.any_of or condition.all_of:
            truths = (self.truth(name, gauge) for name in others)
            return reduce(np.maximum if condition.any_of else np.minimum, truths)
        return UNKNOWN


def _passes(condition: Condition, answer: Answer) -> bool:
    if condition.has_bounds:
        return isinstance(answer, Decimal) and bool(_within(condition, answer, Decimal))
    if isinstance(answer, Decimal):
        return answer in map(Decimal, condition.one_of)
    return str(answer).casefold() in [passing.casefold() for passing in condition.one_of or ["true"]]


def _within(condition: Condition, figure: Any, like: Callable[[Decimal], Any]) -> Any:
    tests = (
        (operator.gt, condition.above),
        (operator.ge, condition.at_least),
        (operator.le, condition.at_most),
        (operator.lt, condition.below),
    )
    return reduce(operator.and_, (test(figure, like(bound)) for test, bound in tests if bound is not None))
