from datetime import date
from decimal import Decimal

import numpy as np
import pytest

from billing.whatif.budget import budget_year
from billing.whatif.prepaid import Habit, Rules, paydays, replay
from billing.whatif.subscription import Subscription, share_gain
from tariffs.terms.schedules import BudgetMethod

START = date(2025, 1, 1)
NO_RULES = Rules()


def replayed(charges, rules=NO_RULES, **habit):
    return replay(np.array(charges), START, Habit(**habit), rules)


def test_a_weekly_payment_that_falls_short_leaves_the_last_days_dark():
    week = replayed([300] * 14, amount=18, every="week")
    assert week.balance_cents.tolist()[:8] == [1500, 1200, 900, 600, 300, 0, -300, 1200]
    assert week.outages() == [(5, 7), (11, 14)]
    assert week.smallest_cents == 2101  # seven days at $3, and a cent to stay above nothing


def test_the_warning_comes_once_when_five_days_use_is_left():
    month = replayed([200] * 20, amount=30, every="month")
    assert np.flatnonzero(month.is_warned).tolist() == [9]  # $30 less ten days at $2 is five days' use


def test_topping_up_when_low_pays_after_the_delay():
    low = replayed([400] * 9, Rules(opening_cents=1000), when="low", amount=20, low_balance=5, days_to_pay=2)
    assert np.flatnonzero(low.paid_cents).tolist() == [3, 8]
    assert low.balance_cents.tolist() == [600, 200, -200, 1400, 1000, 600, 200, -200, 1400]


def test_half_of_each_payment_goes_to_the_debt_until_it_is_paid():
    debt = replayed([100] * 28, Rules(debt_share=Decimal("0.5")), amount=20, every="week", debt=25)
    assert debt.to_debt_cents[::7].tolist() == [1000, 1000, 500, 0]
    assert (debt.debt_left_cents, debt.debt_cleared_date) == (0, date(2025, 1, 15))
    assert debt.balance_cents[-1] == 8000 - 2500 - 2800


def test_the_smallest_payment_is_never_below_the_minimum():
    assert replayed([10] * 28, Rules(minimum_cents=500), every="week").smallest_cents == 500


def test_no_payment_is_enough_if_the_balance_ends_before_payday():
    assert replayed([300] * 28, Rules(opening_cents=500), first_payday=3).smallest_cents is None


@pytest.mark.parametrize(
    ("every", "days"),
    [("month", [30, 58, 89]), ("half-month", [30, 45, 58, 73, 89]), ("two-weeks", [30, 44, 58, 72, 86])],
)
def test_a_payday_on_the_31st_falls_on_the_last_day_of_a_short_month(every, days):
    assert np.flatnonzero(paydays(START, 95, Habit(every=every, first_payday=30))).tolist() == days


@pytest.mark.parametrize("seed", range(25))
def test_money_is_conserved_and_a_cent_less_than_the_smallest_payment_fails(seed):
    random = np.random.default_rng(seed)
    charges = random.integers(0, 900, 120)
    rules = Rules(int(random.integers(3000)), debt_share=Decimal(int(random.integers(101))) / 100)
    habit = {
        "every": ("week", "two-weeks", "half-month", "month")[seed % 4],
        "debt": int(random.integers(300)),
    }
    safe = replayed(charges, rules, **habit)
    assert not safe.is_off.any()
    assert replayed(charges, rules, amount=Decimal(safe.smallest_cents - 1) / 100, **habit).is_off.any()
    spent = charges.sum() + safe.to_debt_cents.sum() + safe.balance_cents[-1]
    assert rules.opening_cents + safe.paid_cents.sum() == spent


BILLS = [Decimal(bill) for bill in [220, *[100] * 11]]


def test_a_fixed_budget_is_eleven_tenths_and_a_refund():
    year = budget_year(BILLS, BudgetMethod.FIXED, 10)
    assert year.payments == (*[132] * 11, -132)
    assert year.owed[-1] == 0


def test_a_rolling_budget_adds_a_twelfth_of_the_balance():
    year = budget_year(BILLS, BudgetMethod.ROLLING)
    assert year.payments[:3] == (110, Decimal("119.17"), Decimal("117.57"))  # owing 0, 110, then 90.83
    assert sum(year.payments) + year.owed[-1] == 1320


def test_a_chosen_budget_payment_counts_only_above_the_plans_own():
    firsts = [budget_year(BILLS, BudgetMethod.FIXED, 10, Decimal(asked)).payments[0] for asked in (50, 150)]
    assert firsts == [132, 150]


@pytest.mark.parametrize(
    ("terms", "cost", "break_even"),
    [
        ({"paid": "per-kwh", "price": "0.06"}, 360, "0.07"),
        ({"paid": "monthly", "price": 40}, 480, "35"),
        ({"paid": "up-front", "price": 6000, "interest": 0}, 300, "8400"),
        # An annuity table gives 12.46221 for 20 years at 5%.
        ({"paid": "up-front", "price": 6000}, "481.46", "5234.13"),
    ],
)
def test_a_share_gains_its_credits_less_its_price(terms, cost, break_even):
    gain = share_gain(Subscription(**terms), Decimal(6000), Decimal(420), Decimal(12), is_year=True)
    assert (gain.net_gain, gain.break_even_price) == (420 - Decimal(cost), Decimal(break_even))


def test_a_few_months_give_no_payback_or_break_even_for_a_bought_share():
    bought = Subscription(paid="up-front", price=6000)
    gain = share_gain(bought, Decimal(900), Decimal(60), Decimal(2), is_year=False)
    assert (gain.flow, gain.break_even_price) == (None, None)


def test_a_year_that_begins_mid_bill_pays_part_payments_at_its_ends():
    half, whole = Decimal("0.5"), Decimal(1)
    bills, shares = [Decimal(20), *[Decimal(100)] * 11, Decimal(80)], [half, *[whole] * 11, half]
    year = budget_year(bills, BudgetMethod.FIXED, shares=shares)
    assert year.payments == (50, *[100] * 11, 50)
