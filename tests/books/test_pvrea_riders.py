"""Poudre Valley's riders and programs. Values that the book does not print are made up here."""

from decimal import Decimal

import pytest

from tests.books.pricing import Meter, amount_of, amounts, cents, lines_of

HOME = [(1, "24.50"), (1, "0.15"), (720, "0.09108")]  # 1 kW through April on A: $90.23


def demand_charges(bill):
    return sum(amount_of(bill, label) for label in ("Demand", "Non-coincident demand")) + standby(bill)


def standby(bill):
    return sum(line.amount for line in bill.lines if "standby" in line.label.lower())


@pytest.mark.parametrize(("metered_kw", "least"), [(220, "4600.00"), (475, "9029.75")])
def test_the_books_two_standby_examples(metered_kw, least):
    bill = Meter("pvrea", kw=metered_kw).bill("LP", facts={"standby_kw": 500})
    assert demand_charges(bill) == Decimal(least)
    assert bill.total == Decimal(least) + 108 + cents(metered_kw * 720, "0.05762")


@pytest.mark.parametrize(
    ("code", "reserved_kw", "price"),
    [
        ("A", 20, "2.11"),
        ("ATOU", 20, "2.11"),
        ("B", 30, "3.24"),
        ("IP", 50, "9.20"),
        ("LPP", 1400, "9.20"),
        ("LPP", 2000, "6.86"),
        ("LPP", 6000, "1.46"),
        ("1500PM", 4000, "6.86"),
        ("5000PMT", 9000, "1.46"),
    ],
)
def test_standby_is_priced_by_class_and_size(code, reserved_kw, price):
    bill = Meter("pvrea", kw=1).bill(code, facts={"standby_kw": reserved_kw})
    assert demand_charges(bill) == cents(reserved_kw, price)


def test_a_demand_above_the_reserve_becomes_the_reserve():
    meter = Meter("pvrea", "2026-03-01", "2026-05-01", kw=100).draws(700, "2026-03-10 12:00", 15)
    assert demand_charges(meter.bill("LP", facts={"standby_kw": 500})) == cents(700, "9.20")


def test_the_cost_adjustments_come_on_top_of_the_minimum():
    values = {"pca_energy": "0.004", "pca_demand": "0.50"}
    bill = Meter("pvrea", kw=1).bill("A", facts={"transformer_kva": 100}, values=values)
    assert bill.total == 100 + Decimal("2.88") + Decimal("0.50")


@pytest.mark.parametrize(
    ("code", "day", "kw"),
    [
        ("A", "2022-12-31", 0),
        ("BPPM", "2023-01-01", 100),
        ("BTOU", "2023-01-01", 0),
        ("LP", "2022-12-31", 100),
        ("IP", "2023-01-01", 100),
        ("1500PM", "2023-01-01", 1500),
        ("5000D", "2023-01-01", 5000),
        ("5000PMT", "2023-01-01", 0),
    ],
)
def test_the_demand_adjustment_applies_to_the_rates_that_schedule_r_lists(code, day, kw):
    bill = Meter("pvrea", kw=100).bill(code, prices_on=day, values={"pca_demand": "0.50"})
    assert amount_of(bill, "Power cost adjustment (demand)") == cents(kw, "0.50")


def test_a_bill_names_the_charges_that_the_book_does_not_print():
    notes = " ".join(Meter("pvrea", kw=1).rate("A").notes)
    assert all(name in notes for name in ("adjustment for energy", "adjustment for demand", "Sales tax"))


def test_renewable_blocks_bear_the_franchise_fee_and_the_tax():
    values = {"green_block_price": "0.50", "franchise_fee": "0.03", "sales_tax": "0.05"}
    bill = Meter("pvrea", kw=1).bill("A", programs={"green-power": {"blocks": 4}}, values=values)
    assert amounts(bill) == lines_of(*HOME, (4, "0.50"), ("92.23", "0.03"), ("95.00", "0.05"))


def test_on_bill_financing_is_a_line_of_its_own():
    bill = Meter("pvrea", kw=1).bill("A", values={"on_bill_financing": "42.50"})
    assert amounts(bill) == lines_of(*HOME, (1, "42.50"))


def test_the_bank_is_paid_out_in_march_and_the_minimum_stays():
    meter = Meter("pvrea", "2026-02-01", "2026-04-01")
    meter.sends(500, "2026-02-10 12:00").draws(10, "2026-03-10 12:00")
    scenario = {"facts": {"transformer_kva": 50}, "values": {"avoided_cost": "0.04"}}
    result = meter.rate("A", programs={"net-metering": {}}, **scenario)
    assert [bill.total for bill in result.bills] == [50, 50 - cents(490, "0.04")]


def test_adding_panels_moves_a_home_off_time_of_use():
    offered = Meter("pvrea", kw=1).offered(current_rate="ATOU", changes={"solar": {"kw_dc": 3}})
    assert offered == {"A", "APPM"}


@pytest.mark.parametrize(("facts", "service"), [({}, 29), ({"phases": 3}, 250)])
def test_a_qualifying_facility_pays_a_service_charge_and_sells_at_avoided_cost(facts, service):
    meter = Meter("pvrea").sends(100, "2026-04-10 10:00", 300)
    scenario = {"programs": {"qualifying-facility": {}}, "values": {"avoided_cost": "0.04"}}
    bill = meter.bill("LP", facts=facts, **scenario)
    assert amounts(bill) == lines_of((1, 108), (1, service), (500, "-0.04"))


def test_prepaying_takes_the_prepaid_rate_and_changes_no_price():
    (result,) = Meter("pvrea", kw=1).compare(programs={"prepaid": {}}).ranked
    assert result.code == "APPM"
    assert amounts(result.bills[0]) == lines_of(*HOME)
