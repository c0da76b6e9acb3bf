"""January 10 to February 9 is 720 kWh: $10 + $72 on FLAT."""

from datetime import date
from decimal import Decimal

import pytest

from accounts.store import store_readings
from billing.dashboard.check_page import Figure
from tests.accounts.factories import steady_readings
from tests.billing.dashboard.conftest import address, words

DATES = {"start": "2025-01-10", "end": "2025-02-09"}
LINES = {"lines_of": "2025-01-10_2025-02-09_2"}


@pytest.fixture
def check(account, member_client):
    return lambda **given: words(member_client.get(address("check", account), DATES | given))


def test_a_bill_that_agrees_says_so(check):
    assert "We match your bill to the cent." in check(total="$82.00")


def test_a_bill_before_the_latest_twelve_can_be_checked(account, check):
    store_readings(account, steady_readings(date(2026, 1, 1), date(2026, 9, 1)), "later.csv")
    assert "We match your bill to the cent." in check(total="82")


def test_a_total_alone_offers_each_missing_figure_in_turn(check):
    page = check(total="86.10")
    assert "Your bill is $4.10 more than ours." in page
    assert "Sales tax of 5% would bring ours to $86.10." in page
    assert "Power cost adjustment of $0.0057 per kWh would bring ours to $86.10." in page


def test_lines_give_the_adjustment_and_then_the_tax_on_top_of_it(check):
    # 720 × 0.0125 = 9.00, and 4% of 91.00 = 3.64.
    page = check(**LINES, **{"value-pca": "9.00", "value-tax": "3.64"})
    assert "Power cost adjustment of $0.0125 per kWh and Sales tax of 4% would bring ours to $94.64." in page


@pytest.mark.parametrize("credit", ["-3.60", "−3.60", "(3.60)", "$3.60 CR"])
def test_a_credit_is_read_as_bills_print_it(credit):
    assert Figure("Amount").clean(credit) == Decimal("-3.60")


def test_an_adjustment_may_be_a_credit(check):
    assert "of −$0.005 per kWh would bring ours to $78.40." in check(**LINES, **{"value-pca": "-3.60"})


def test_a_line_that_differs_is_named_and_no_tax_is_blamed(check):
    page = check(**LINES, line0="12.00", line1="72.00")
    assert "Your bill is $2.00 more than ours." in page
    assert "Service: your bill has $12.00, and we have $10.00" in page
    assert "would bring ours to" not in page


def test_amounts_typed_for_other_dates_are_dropped(check):
    assert "your bill has $12.00" not in check(lines_of="2025-03-01_2025-04-01_2", line0="12.00")


def test_different_usage_is_named_and_gives_no_figure(check):
    page = check(total="90", kwh="800")
    assert "Your bill has 800 kWh and our readings have 720." in page
    assert "would bring ours to" not in page


def test_a_gap_too_large_for_a_tax_gives_no_figure(check):
    assert "would bring ours to" not in check(total="820")


def test_bad_input_is_named(check):
    cases = [
        ({"start": "2024-12-10", "end": "2025-01-10"}, "Your usage runs from January 1, 2025 to December 31"),
        ({"start": "2025-12-10", "end": "2026-01-10"}, "Your usage runs from"),
        ({"start": "2019-01-10", "end": "2019-02-10"}, "Your usage runs from"),
        ({"end": "2025-01-10"}, "This must be after the first date."),
        ({"end": "2025-09-10"}, "Check one bill at a time"),
        ({"start": "0001-01-01", "end": "0001-02-01"}, "Check the year."),
        ({"total": "lots"}, "Enter a number."),
        ({"total": "NaN"}, "Enter a number."),
        (LINES | {"line0": "1e99"}, "There is a problem"),
    ]
    for given, says in cases:
        assert says in check(**given)


def test_a_kept_figure_reaches_the_comparison_until_it_is_removed(account, member_client, shown):
    member_client.post(address("values", account), {"value-pca": "0.01"})
    page = shown(account)
    assert "$1,083.60" in page
    assert "It uses your own figure for Power cost adjustment." in page
    member_client.post(address("values", account), {"forget": "pca"})
    assert "$1,083.60" not in shown(account)


@pytest.mark.parametrize("given", [{"value-tax": "4"}, {"value-tax": "many"}, {"value-other": "1"}])
def test_a_bad_figure_is_not_kept(account, member_client, given):
    member_client.post(address("values", account), given)
    account.refresh_from_db()
    assert account.values == {}
