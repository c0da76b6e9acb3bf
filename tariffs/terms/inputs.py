"""What a book cannot say by itself: dated values, facts about the account, and conditions on them."""

from datetime import date
from enum import StrEnum
from typing import Self

from pydantic import model_validator

from tariffs.terms.base import Code, Name, Number, Term


class Review(StrEnum):
    MONTHLY = "monthly"
    QUARTERLY = "quarterly"
    YEARLY = "yearly"


class DatedAmount(Term):
    effective: date
    amount: Number


class Value(Term):
    """A named price or fraction that changes by itself. With no amount it is zero, and bills say so."""

    name: Code
    label: Name
    unit: str = ""  # "$ per kWh", "fraction"
    help: str = ""
    amounts: tuple[DatedAmount, ...] = ()
    review: Review | None = None  # how often staff should enter a new amount
    from_account: bool = False  # left to contract: the account supplies it, not staff
    optional: bool = False  # most accounts have none, so its absence needs no note


class FactKind(StrEnum):
    YES_NO = "yes-no"
    NUMBER = "number"
    CHOICE = "choice"


class Fact(Term):
    """A question about the account. Unanswered, it takes its default, or stays unknown."""

    name: Code
    question: Name
    kind: FactKind
    help: str = ""
    unit: str = ""  # of a number, as a bill line prints it: "kVA", "lamp"
    choices: tuple[Name, ...] = ()
    at_most: Number | None = None  # a number is never negative, nor above this
    default: str | None = None  # "true", "false", a number or a choice


class Measure(StrEnum):
    """What a condition can read from the usage, over the periods that are priced."""

    PEAK_KW = "peak-kw"  # the highest 15-minute demand
    DAILY_KWH = "daily-kwh"  # the highest period's average
    MONTHLY_KWH = "monthly-kwh"  # the highest period's
    YEARLY_KWH = "yearly-kwh"
    LOAD_FACTOR = "load-factor"  # a fraction
    SEASON_SHARE = "season-share"  # the fraction of kWh used in `season`


class Condition(Term):
    """A test that holds, fails or is unknown.

    It tests one of: a `fact`; a `measure` of the usage; whether the member has a `program`; or other
    conditions. Given both a fact and a measure, the measure stands in while the fact is unanswered.
    A yes-no fact holds when yes. An unknown condition bars no rate, and sets off no charge.
    """

    name: Name
    says: str = ""  # the requirement in a member's words: "Only for homes heated by electricity."
    fact: Code | None = None
    measure: Measure | None = None
    season: Name | None = None
    program: Code | None = None
    any_of: tuple[Name, ...] = ()
    all_of: tuple[Name, ...] = ()
    one_of: tuple[Name, ...] = ()  # answers that pass
    above: Number | None = None
    at_least: Number | None = None
    at_most: Number | None = None
    below: Number | None = None
    opposite: bool = False

    @property
    def has_bounds(self) -> bool:
        return any(bound is not None for bound in (self.above, self.at_least, self.at_most, self.below))

    @model_validator(mode="after")
    def _tests_one_thing(self) -> Self:
        if sum(map(bool, (self.fact or self.measure, self.program, self.any_of, self.all_of))) != 1:
            raise ValueError("a condition tests one of: a fact or measure, a program, or other conditions")
        if self.measure and not self.has_bounds:
            raise ValueError("a condition on usage needs a lower or an upper bound")
        if (self.measure == Measure.SEASON_SHARE) != bool(self.season):
            raise ValueError("a season goes with the season's share of use, and with nothing else")
        return self
