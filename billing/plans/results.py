"""What a search finds, as it is stored and as the API gives it. Dollars are a year's."""

from datetime import date
from decimal import Decimal
from typing import Any, Literal

from pydantic import BaseModel

from billing.plans.choices import Measure


class Step(BaseModel):
    measure: Measure
    code: str  # of the rate or program to ask the utility for, if any
    action: str
    details: list[str]
    bill_saving: Decimal  # given the steps before it
    cost: Decimal  # its subscription, or its equipment paid off over its life
    up_front: Decimal

    @property
    def net_saving(self) -> Decimal:
        return self.bill_saving - self.cost


class MemberPlan(BaseModel):
    title: str
    rate_code: str
    rate_name: str
    steps: list[Step]  # none: do nothing
    bills: Decimal
    low: Decimal
    high: Decimal
    renewable_percent: int
    notes: list[str]
    scenario: dict[str, Any]  # gives these bills through `compare`

    @property
    def other_costs(self) -> Decimal:
        return sum((step.cost for step in self.steps), Decimal(0))

    @property
    def all_in(self) -> Decimal:
        return self.bills + self.other_costs

    @property
    def up_front(self) -> Decimal:
        return sum((step.up_front for step in self.steps), Decimal(0))

    @property
    def bill_saving(self) -> Decimal:
        return sum((step.bill_saving for step in self.steps), Decimal(0))

    @property
    def net_saving(self) -> Decimal:
        return self.bill_saving - self.other_costs


class Found(BaseModel):
    format: Literal[1] = 1
    words: tuple[str, str, str]  # the answer: before its figure, the figure, and after it
    plans: list[MemberPlan]  # the best first; doing nothing is always among them
    passed_over: list[str]  # what was considered and is in no plan, and why
    combinations: int
    is_exhaustive: bool
    start: date
    end: date
    prices_on: date
    notes: list[str]
