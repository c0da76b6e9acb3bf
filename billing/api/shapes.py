"""The schema of the answers that the commands print too."""

from datetime import date, datetime
from typing import Any

from pydantic import BaseModel, Field

from billing.compare import Advice

Outcome = dict[str, Any]


class BillLine(BaseModel):
    label: str
    quantity: str
    unit: str
    price: str
    amount: str
    source: str


class Bill(BaseModel):
    start: date
    end: date
    partial: bool
    total: str
    lines: list[BillLine]


class Energy(BaseModel):
    delivered_kwh: str
    received_kwh: str
    generated_kwh: str


class VersionUsed(BaseModel):
    code: str
    effective: date


class PricedRate(BaseModel):
    code: str
    name: str
    current: bool
    eligible: bool
    reasons: list[str] = Field(description="Why the account cannot have it")
    caveats: list[str] = Field(description="Requirements to check")
    notes: list[str]
    left_out: list[str] = Field(description="Values that count as zero because nobody has entered them")
    versions: list[VersionUsed]
    usage: Energy
    total: str
    low: str
    high: str
    bills: list[Bill]
    banks: list[Outcome] = Field([], description="With net metering: each bank, month by month")
    payback: Outcome = Field({}, description="For each change whose cost is given")
    fuel_saved: Outcome = {}
    green_power: Outcome = {}
    community_solar: Outcome = {}
    prepaid: Outcome = {}
    budget_billing: Outcome = {}


class Verdict(BaseModel):
    advice: Advice
    rate: str | None
    saving: str
    sentence: str


class BookUsed(BaseModel):
    title: str
    published: date


class Comparison(BaseModel):
    utility: str
    book: BookUsed
    prices_on: str = Field(description="A date, or `as-billed`")
    start: date
    end: date
    usage: Energy
    notes: list[str]
    verdict: Verdict
    rates: list[PricedRate]


class Meter(BaseModel):
    name: str
    start: datetime
    end: datetime
    interval_minutes: int | None
    delivered_kwh: str
    received_kwh: str
    readings: int
    gaps: int
    duplicates: int


class UsageRead(BaseModel):
    meters: list[Meter]
    notes: list[str]
