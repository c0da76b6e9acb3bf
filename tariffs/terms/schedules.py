"""The three things that a book prices, each in dated versions: rates, riders and programs."""

from datetime import date
from enum import StrEnum
from itertools import pairwise
from typing import Annotated, Self

from pydantic import Field, model_validator

from tariffs.terms.base import Code, Month, Name, Number, Size, Term
from tariffs.terms.charges import Charge


class CustomerClass(StrEnum):
    RESIDENTIAL = "residential"
    COMMERCIAL = "commercial"  # industry too: a rate's conditions sort businesses by size
    IRRIGATION = "irrigation"
    LIGHTING = "lighting"
    UNMETERED = "unmetered"
    EV_CHARGING = "ev-charging"
    MILITARY = "military"


class Version(Term):
    """The charges in force from one date until the next version's."""

    effective: date
    source: str = ""  # the sheet or page of the book
    charges: tuple[Charge, ...] = ()
    units_percent: Annotated[Number, Field(gt=-100, le=100)] | None = None  # billed kWh and kW change by this


class Schedule(Term):
    code: Code
    name: Name  # as the bill prints it
    summary: str = ""  # one plain line
    suits: str = ""
    source: str = ""  # the sheet that gives its terms
    conditions: tuple[Name, ...] = ()  # all must hold: who may have a rate or program, who pays a rider
    versions: tuple[Version, ...] = ()
    ends: date | None = None  # the first day without it

    @model_validator(mode="after")
    def _versions_follow_each_other(self) -> Self:
        for earlier, later in pairwise(self.versions):
            if later.effective <= earlier.effective:
                raise ValueError(f"the version of {later.effective} overlaps the one of {earlier.effective}")
        return self

    def version_on(self, day: date) -> Version:
        """The version in force; a day before the first known one takes the first."""
        return next((v for v in reversed(self.versions) if v.effective <= day), self.versions[0])

    def has_ended(self, day: date) -> bool:
        return self.ends is not None and day >= self.ends


class Choice(Schedule):
    """A schedule that a member signs up for."""

    classes: tuple[CustomerClass, ...] = ()  # none means all
    closed: bool = False  # to those not already on it
    minimum_stay_months: Annotated[int, Field(ge=0, le=600)] = 0

    def serves(self, customer_class: CustomerClass) -> bool:
        return not self.classes or customer_class in self.classes


class Alias(Term):
    """Another code that bills print for a rate, and the yes-no fact or the program that it implies."""

    code: Code
    fact: Code | None = None
    program: Code | None = None


class Rate(Choice):
    aliases: tuple[Alias, ...] = ()
    standard: bool = False  # what a member of its class is on unless they chose otherwise
    open_when: Name | None = None  # a condition that opens a closed rate
    merged_into: Code | None = None  # whose prices apply once it ends

    def aliases_in(self, alias: Alias) -> tuple[Alias, ...]:
        """An alias, and those that it only adds letters to: “08S” says all that “08” does."""
        return tuple(
            other
            for other in self.aliases
            if alias.code.startswith(other.code) and all(map(str.isalpha, alias.code[len(other.code) :]))
        )


class Rider(Schedule):
    """Charges added to rates, for every account that meets its conditions."""

    rates: tuple[Code, ...] = ()  # none means all


class ProgramKind(StrEnum):
    NET_METERING = "net-metering"  # kWh are netted and banked
    NET_BILLING = "net-billing"  # kWh received are bought
    GREEN_POWER = "green-power"
    COMMUNITY_SOLAR = "community-solar"
    PREPAID = "prepaid"
    BUDGET_BILLING = "budget-billing"
    REBATE = "rebate"


class BudgetMethod(StrEnum):
    ROLLING = "rolling"  # a twelfth of the last twelve bills, plus a twelfth of the balance
    FIXED = "fixed"  # eleven equal payments, then a settlement


class Program(Choice):
    """Something a member joins on top of a rate. Its code is its key in a scenario's `programs`."""

    kind: ProgramKind
    rates: tuple[Code, ...] = ()  # the only rates that it goes with; none means all
    excludes: tuple[Code, ...] = ()  # other programs; it need be said on one side only
    assumed: str = ""  # which of its terms the book does not give, and staff should confirm

    # Panels, shares and blocks
    min_kw: Size | None = None
    max_kw: Size | None = None
    max_kw_business: Size | None = None  # where it differs from a home's
    limits_are_ac: bool = False
    min_percent_of_use: Size | None = None
    max_percent_of_use: Size | None = None
    either_minimum: bool = False  # reaching `min_kw` or `min_percent_of_use` is enough
    interconnection_fee: Size | None = None

    # Net metering
    settlement_month: Month | None = None  # none: the bank is never paid out
    rollover_allowed: bool = False
    time_of_day_banks_printed: bool = False  # otherwise a bank for each window is an assumption

    # Green power
    min_percent: Size | None = None
    min_percent_business: Size | None = None
    percent_step: Size | None = None
    block_kwh: Size | None = None

    # Ways to pay
    minimum_payment: Size | None = None
    opening_balance: Size | None = None
    warning_days: Annotated[int, Field(ge=0, le=60)] | None = None
    debt_share_percent: Annotated[Size, Field(le=100)] | None = None
    budget_method: BudgetMethod | None = None
    budget_divisor: Annotated[int, Field(ge=1, le=12)] | None = None  # of the last twelve bills

    @property
    def for_own_panels(self) -> bool:
        return self.kind in (ProgramKind.NET_METERING, ProgramKind.NET_BILLING)
