"""Whether an account may have a rate with its programs, and if not, why."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date

import numpy as np

from accounts.usage.series import Bools
from billing.engine.conditions import FAILS, HOLDS, UNKNOWN, Truth
from billing.engine.measure import Measured
from tariffs.terms.book import Book, named
from tariffs.terms.describe import condition_words, date_words, listing, sentence
from tariffs.terms.questions import CLASS
from tariffs.terms.schedules import Choice, CustomerClass, Rate


@dataclass(frozen=True)
class Standing:
    reasons: tuple[str, ...]  # why the account cannot have it
    caveats: tuple[str, ...]  # requirements that nothing yet shows to be met or unmet


def standing_of(rate: Rate, measured: Measured, day: date, *, is_current: bool) -> Standing:
    """For the first meter."""
    tests = [(says, np.ravel(truth)[0]) for says, truth in _tests(rate, measured, day, is_current)]
    return Standing(*(tuple(says for says, truth in tests if truth == kind) for kind in (FAILS, UNKNOWN)))


def may_have(rate: Rate, measured: Measured, day: date, *, is_current: bool) -> Bools:
    """For every meter."""
    allowed = np.ones(measured.shape[0], np.bool_)
    for _, truth in _tests(rate, measured, day, is_current):
        allowed &= truth != FAILS
    return allowed


def _tests(rate: Rate, measured: Measured, day: date, is_current: bool) -> Iterator[tuple[str, Truth]]:
    book, judge = measured.plans.book, measured.plans.judge
    if rate.ends and rate.has_ended(day):
        yield f"This rate is not offered from {date_words(rate.ends)}.", FAILS
    # The utility has already put the member on their own rate.
    if not is_current:
        if rate.closed:
            opens = judge.truth(rate.open_when, measured.gauge) if rate.open_when else FAILS
            yield "This rate is closed to anyone not already on it.", np.where(opens == HOLDS, HOLDS, FAILS)
        yield from _requirements(rate, measured, "")
    for terms in measured.plans.account.programs:
        program = book.program(terms.code)
        if program.rates and rate.code not in program.rates:
            yield f"{program.name} does not go with this rate.", FAILS
        if program.ends and program.has_ended(day):
            yield f"{program.name} is not offered from {date_words(program.ends)}.", FAILS
        if not terms.joined:
            if program.closed:
                yield f"{program.name} is closed to anyone not already in it.", FAILS
            yield from _requirements(program, measured, f"{program.name}: ")


def _requirements(choice: Choice, measured: Measured, prefix: str) -> Iterator[tuple[str, Truth]]:
    book, judge = measured.plans.book, measured.plans.judge
    if not choice.serves(CustomerClass(str(judge.answers.get(CLASS, CustomerClass.RESIDENTIAL)))):
        yield (
            f"{prefix}Only for {listing(choice.classes, 'or').replace('ev-', 'public EV ')} accounts.",
            FAILS,
        )
    for name in choice.conditions:
        yield prefix + _wording(book, name), judge.truth(name, measured.gauge)


def _wording(book: Book, name: str) -> str:
    condition = named(book.conditions, name)
    return condition.says or sentence(f"only where {condition_words(book, condition)}")
