"""A prepaid balance replayed day by day. Money is in whole cents."""

from dataclasses import dataclass
from datetime import date, timedelta
from decimal import Decimal
from typing import Annotated, Literal

import numpy as np
from pydantic import Field

from accounts.usage.series import Bools, Ints
from billing.whatif.meter import Settings

Every = Literal["week", "two-weeks", "half-month", "month"]
Dollars = Annotated[Decimal, Field(ge=0, le=10**7, decimal_places=2)]

USUAL_WARNING_DAYS = 5
_RECENT_DAYS = 7  # over which a day's use is projected


class Habit(Settings):
    """How the member tops up."""

    when: Literal["payday", "low"] = "payday"
    amount: Annotated[Dollars, Field(gt=0)] | None = Field(
        None, description="Each payment. Left out: the smallest regular payment that keeps the power on"
    )
    every: Every = "two-weeks"
    first_payday: int = Field(0, ge=0, le=30, description="Days from the start")
    low_balance: Dollars | None = Field(None, description="Pay at or below this. Left out: at the warning")
    days_to_pay: int = Field(1, ge=1, le=30, description="From running low to paying")
    opening_balance: Dollars | None = Field(None, description="Left out: the program's, or nothing")
    debt: Dollars = Field(Decimal(0), description="Owed from before")
    debt_share: Annotated[Decimal, Field(gt=0, le=1, decimal_places=4)] | None = Field(
        None, description="Of each payment that goes to the debt, where the program does not say"
    )


@dataclass(frozen=True)
class Rules:
    """The program's terms, with the member's answers where it has none."""

    opening_cents: int = 0
    minimum_cents: int = 0
    warning_days: int = USUAL_WARNING_DAYS
    debt_share: Decimal = Decimal(0)


@dataclass(frozen=True, eq=False)
class Replay:
    """Each array has one figure for each day. A day without power is still charged for its real use."""

    first_date: date
    rules: Rules
    payment_cents: int
    smallest_cents: int | None  # None if the balance runs out before the first payday
    debt_cents: int
    charge_cents: Ints
    paid_cents: Ints  # in the morning, with the part that goes to the debt
    to_debt_cents: Ints
    balance_cents: Ints  # at the day's end
    is_low: Bools

    @property
    def is_off(self) -> Bools:
        return self.balance_cents <= 0

    @property
    def is_warned(self) -> Bools:
        """The first day of each low spell."""
        return self.is_low & ~np.concatenate(([False], self.is_low[:-1]))

    @property
    def debt_left_cents(self) -> int:
        return self.debt_cents - int(self.to_debt_cents.sum())

    @property
    def debt_cleared_date(self) -> date | None:
        if self.debt_left_cents or not self.debt_cents:
            return None
        return self.date_of(int(np.flatnonzero(self.to_debt_cents)[-1]))

    def date_of(self, day: int) -> date:
        return self.first_date + timedelta(days=day)

    def outages(self) -> list[tuple[int, int]]:
        """The first day of each run without power, and the day after its last."""
        edges = np.flatnonzero(np.diff(self.is_off, prepend=False, append=False)).tolist()
        return list(zip(edges[::2], edges[1::2], strict=True))


def cents(dollars: Decimal) -> int:
    return round(dollars * 100)


def replay(charge_cents: Ints, first_date: date, habit: Habit, rules: Rules) -> Replay:
    is_payday, debt_cents = paydays(first_date, len(charge_cents), habit), cents(habit.debt)
    smallest = smallest_payment(charge_cents, is_payday, debt_cents, rules)
    even_cents = -(-int(charge_cents.sum()) // max(int(is_payday.sum()), 1))
    payment = cents(habit.amount) if habit.amount else smallest or max(even_cents, rules.minimum_cents, 1)
    warn_cents = _projected_cents(charge_cents, rules.warning_days)
    low_cents = (
        warn_cents if habit.low_balance is None else np.full_like(warn_cents, cents(habit.low_balance))
    )

    paid, to_debt, balances = np.zeros((3, len(charge_cents)), np.int64)
    balance, owed = rules.opening_cents, debt_cents
    due_day = 0 if balance <= low_cents[0] else None
    for day, charge in enumerate(charge_cents.tolist()):
        if is_payday[day] if habit.when == "payday" else day == due_day:
            taken = min(int(payment * rules.debt_share), owed)
            paid[day], to_debt[day] = payment, taken
            balance, owed, due_day = balance + payment - taken, owed - taken, None
        balances[day] = balance = balance - charge
        if due_day is None and balance <= low_cents[day]:
            due_day = day + habit.days_to_pay
    is_low = balances <= warn_cents
    return Replay(
        first_date, rules, payment, smallest, debt_cents, charge_cents, paid, to_debt, balances, is_low
    )


def paydays(first_date: date, days: int, habit: Habit) -> Bools:
    """Monthly paydays keep the first one's day of the month; the second of two falls 15 days later."""
    since = np.arange(days) - habit.first_payday
    if habit.every in ("week", "two-weeks"):
        return (since >= 0) & (since % (7 if habit.every == "week" else 14) == 0)  # type: ignore[no-any-return]
    first = np.datetime64(first_date) + habit.first_payday
    months = first.astype("datetime64[M]") + np.arange(days // 28 + 2)
    starts, ends = months.astype("datetime64[D]"), (months + 1).astype("datetime64[D]")
    monthly = (np.minimum(starts + (first - starts[0]), ends - 1) - first).astype(np.int64)
    return np.isin(since, np.union1d(monthly, monthly + 15) if habit.every == "half-month" else monthly)


def smallest_payment(charge_cents: Ints, is_payday: Bools, debt_cents: int, rules: Rules) -> int | None:
    """The least that, paid on every payday, leaves a balance at the end of every day."""
    count, needed = is_payday.cumsum(), charge_cents.cumsum() - rules.opening_cents

    def lasts(payment: int) -> bool:
        to_debt = np.minimum(count * int(payment * rules.debt_share), debt_cents)
        return bool((count * payment - to_debt > needed).all())

    low = max(rules.minimum_cents, 1)
    high = max(int(needed.max()) + debt_cents + 1, low)
    if not lasts(high):
        return None
    while low < high:
        middle = (low + high) // 2
        low, high = (low, middle) if lasts(middle) else (middle + 1, high)
    return low


def _projected_cents(charge_cents: Ints, days: int) -> Ints:
    """What that many more days would cost, at the pace of the last week."""
    recent = np.convolve(charge_cents, np.ones(_RECENT_DAYS, np.int64))[: len(charge_cents)]
    counted = np.minimum(np.arange(len(charge_cents)) + 1, _RECENT_DAYS)
    return np.maximum(recent * days // counted, 0)
