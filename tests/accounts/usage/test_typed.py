"""The bills that a member types."""

from datetime import date
from decimal import Decimal

import pytest

from accounts.usage.typed import BadBills, TypedBill, bills_from_readings, check_bills, readings_from_bills
from tests.accounts.usage.samples import DENVER, at, listed

JUNE, JULY, AUGUST = (date(2024, month, 1) for month in (6, 7, 8))


def test_typed_bills_become_readings_in_order():
    bills = [
        TypedBill(JULY, AUGUST, Decimal(800)),
        TypedBill(JUNE, JULY, Decimal("700.5"), Decimal(20), Decimal(6)),
    ]
    assert listed(readings_from_bills(bills, DENVER)) == [
        [at("2024-06-01"), at("2024-07-01")],
        [at("2024-07-01"), at("2024-08-01")],
        [700_500, 800_000],
        [20_000, 0],
        [6000, -1],
    ]
    assert bills_from_readings(readings_from_bills(bills, DENVER), DENVER) == bills[::-1]


@pytest.mark.parametrize(
    ("bills", "cause"),
    [
        ([TypedBill(JULY, JUNE, Decimal(1))], "must end after it starts"),
        ([TypedBill(JUNE, date(2025, 6, 1), Decimal(1))], "runs for 365 days"),
        ([TypedBill(JUNE, JULY, Decimal(-1))], "negative or not a number"),
        ([TypedBill(JUNE, JULY, Decimal("NaN"))], "negative or not a number"),
        ([TypedBill(JUNE, JULY, Decimal(900), demand_kw=Decimal(1))], "demand too low"),
        ([TypedBill(JUNE, AUGUST, Decimal(1)), TypedBill(JULY, AUGUST, Decimal(1))], "overlap"),
    ],
)
def test_bills_that_cannot_be_right_are_refused(bills, cause):
    with pytest.raises(BadBills, match=cause):
        check_bills(bills, is_home=True)


@pytest.mark.parametrize(
    ("field", "is_home", "most"),
    [
        ("delivered_kwh", True, 69_120),  # 96 kW for 720 hours
        ("received_kwh", True, 69_120),
        ("demand_kw", True, 96),
        ("delivered_kwh", False, 36_000_000),
        ("demand_kw", False, 50_000),
    ],
)
def test_a_figure_is_refused_only_past_what_the_service_could_carry(field, is_home, most):
    def check(figure):
        check_bills(
            [TypedBill(JUNE, JULY, **{"delivered_kwh": Decimal(1), field: Decimal(figure)})], is_home=is_home
        )

    check(most)
    with pytest.raises(BadBills, match=f"the most is {most:,} kW") as refusal:
        check(most + 1)
    assert refusal.value.field == field
