"""A charge: a quantity, narrowed or adjusted, times a price."""

from enum import StrEnum
from typing import Annotated, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from tariffs.terms.base import Code, Name, Number, Size, Term
from tariffs.terms.times import EventKind


class Stage(StrEnum):
    """The order of a bill. A percentage applies to the sum of the stages before its own."""

    BASE = "base"
    DEMAND_MINIMUM = "demand-minimum"  # tops the demand charges (not coincident ones) up to its amount
    MINIMUM = "minimum"  # tops the lines so far up to the highest of these
    YEARLY_MINIMUM = "yearly-minimum"  # tops the year up, on its last bill, to the year's sum of these
    ADJUSTMENT = "adjustment"
    GREEN = "green"
    PERCENTAGE = "percentage"
    SERVICE = "service"  # fees that percentage riders leave alone
    FRANCHISE = "franchise"
    TAX = "tax"
    CREDIT = "credit"  # may make the bill negative
    CARRIED_CREDIT = "carried-credit"  # what exceeds the bill goes to the next


class Per(StrEnum):
    MONTH = "month"
    DAY = "day"
    KWH = "kwh"  # delivered, or what is left of it after net metering
    KW = "kw"  # of `demand`, a month
    KW_DAY = "kw-day"
    DOLLAR = "dollar"  # the price is a fraction: 0.02 is 2%
    KWH_RECEIVED = "kwh-received"
    KWH_BANKED = "kwh-banked"  # in the bank (of `window`, if given) when it is settled
    KWH_GREEN = "kwh-green"  # the subscribed percentage
    GREEN_BLOCK = "green-block"
    KWH_GARDEN = "kwh-garden"  # made by the member's share in the period before
    KWH_SAVED = "kwh-saved"  # below the baseline, in each `event`
    KWH_ADDED = "kwh-added"  # above the baseline, in each `event`


class BlockUnit(StrEnum):
    MONTH = "month"
    DAY = "day"
    KW = "kw"  # kWh for each kW of `demand`


class Baseline(StrEnum):
    LIKE_DAYS = "like-days"  # the same hours on the ten latest like days without an event; whole kWh
    JUST_BEFORE = "just-before"  # the load in the 15 minutes before the event


class RatchetBasis(StrEnum):
    OWN_PEAK = "own-peak"  # this demand's peaks, in its window
    ANY_HOUR = "any-hour"  # the peaks at any hour
    BILLED = "billed"  # this demand as billed, earlier ratchets included


class Demand(Term):
    """A billing demand. In order: the peak, power factor, ratchet, floor, then less another demand."""

    name: Name
    minutes: Annotated[Literal[5, 10, 15, 20, 30, 60], BeforeValidator(int)] = 15
    window: Name | None = None
    coincident: bool = False  # the average over the system-peak event, not the member's own peak
    power_factor: Annotated[Size, Field(le=1)] | None = None  # raised by the account's shortfall from this
    ratchet_percent: Annotated[Size, Field(le=100)] | None = None
    ratchet_periods: Annotated[int, Field(ge=1, le=36)] = 11  # before this one
    ratchet_counts_own_period: bool = True  # "the last 12 months"; false for "the preceding 11"
    ratchet_basis: RatchetBasis = RatchetBasis.OWN_PEAK
    ratchet_season: Name | None = None  # only bills of these months set the ratchet
    floor_kw: Size | None = None
    floor_fact: Code | None = None  # a number of kW in the account's contract
    less: Name | None = None  # another demand; the rest is never below zero


class Charge(Term):
    label: Name
    per: Per
    price: Number | None = None  # negative for a credit
    value: Code | None = None  # a named dated value, in place of a price
    credit: bool = False  # the value is paid to the member
    stage: Stage = Stage.BASE
    source: str = ""  # the sheet, where it is not the version's

    window: Name | None = None
    season: Name | None = None
    demand: Name | None = None
    event: EventKind | None = None  # only during these events; `window` then says when they may be called
    events_a_year: Annotated[int, Field(ge=1, le=366)] | None = None  # at most
    baseline: Baseline = Baseline.LIKE_DAYS

    above: Size | None = None  # the block, in the charge's own unit
    up_to: Size | None = None
    block_per: BlockUnit = BlockUnit.MONTH
    block_of_all_hours: bool = False  # blocks fill with all the bill's kWh, and this window takes its share

    times: Code | None = None  # a numeric fact or a value: lamps, kVA, a share
    times_rest_of: Code | None = None  # one minus a fraction that is a fact or a value
    floor_fact: Code | None = None  # kWh a month that a contract bills at the least
    cap_per_kwh: Size | None = None  # the amount is at most this for each kWh billed
    replaced_by_green: bool = False  # not charged on the share that green power covers

    option: Name | None = None  # the green power source that it prices
    rates: tuple[Code, ...] = ()  # in a rider or program: only on these rates
    when: Name | None = None  # a condition that must hold
    unless: Name | None = None

    @property
    def has_block(self) -> bool:
        return bool(self.above) or self.up_to is not None

    @model_validator(mode="after")
    def _is_whole(self) -> Self:
        for fault, says in (
            ((self.price is None) == (self.value is None), "give either a price or a named value"),
            (
                self.credit and not self.value,
                "“credit” goes with a named value; make a price negative instead",
            ),
            (
                (self.per in (Per.KW, Per.KW_DAY) or self.block_per == BlockUnit.KW) != bool(self.demand),
                "a charge per kW, or with blocks per kW, names a billing demand, and no other charge does",
            ),
            (
                bool(self.window) and self.per not in (Per.KWH, Per.KWH_RECEIVED, Per.KWH_BANKED),
                "only a charge per kWh takes a window; a demand's hours belong to its billing demand",
            ),
            (
                self.per in (Per.KWH_SAVED, Per.KWH_ADDED) and not self.event,
                "a rebate names its kind of event",
            ),
            (
                bool(self.event) and self.per not in (Per.KWH, Per.KWH_SAVED, Per.KWH_ADDED),
                "only a charge or rebate per kWh takes an event",
            ),
            (self.up_to is not None and self.up_to <= (self.above or 0), "the block ends before it starts"),
            (
                self.has_block
                and self.per not in (Per.KWH, Per.KWH_RECEIVED, Per.KW, Per.KW_DAY, Per.DOLLAR),
                "only kWh, kW and dollars come in blocks",
            ),
            (
                self.per == Per.DOLLAR and self.stage == Stage.BASE,
                "a percentage comes after the base charges",
            ),
            (bool(self.floor_fact) and self.per != Per.KWH, "only kWh take a contract's floor"),
        ):
            if fault:
                raise ValueError(says)
        return self
