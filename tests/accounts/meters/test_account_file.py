"""Loading the utility's accounts."""

from datetime import date

import pytest

from accounts.meters import account_spool
from accounts.models import Occupancy
from tests.accounts.factories import link_account, load_file, make_utility

ACCOUNTS = """
    Account Number,Meter,Moved in,moved_out,email,rate,read_day,town
    100,M1,2020-01-01,,Pat@Example.org,saver,17,alder
    200,M2,3/5/2021,2024-01-01,,SHOP,,Elsewhere
"""


def test_each_row_becomes_a_stay_with_its_billing(utility):
    load = load_file(utility, ACCOUNTS)
    assert load.outcome == "2 accounts loaded, 2 accounts changed, 0 bad rows."
    home, shop = Occupancy.objects.order_by("number")
    assert (home.meters.get().meter.number, home.email, home.rate_code, home.read_day) == (
        "M1",
        "pat@example.org",
        "saver",
        17,
    )
    assert home.facts == {"class": "residential", "municipality": "Alder"}
    assert (shop.moved_in_date, shop.moved_out_date) == (date(2021, 3, 5), date(2024, 1, 1))
    assert shop.facts == {"class": "commercial"}


def test_loading_again_changes_nothing_and_a_missing_column_erases_nothing(utility):
    load_file(utility, ACCOUNTS)
    assert load_file(utility, ACCOUNTS).changed == 0
    assert load_file(utility, "account,meter,moved_in,rate\n100,M1,2020-01-01,FLAT").changed == 1
    stay = Occupancy.objects.get(number="100")
    assert (stay.rate_code, stay.email, stay.facts["municipality"]) == ("FLAT", "pat@example.org", "Alder")


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        (",M2,2020-01-01,,,,", "account is empty"),
        ("2,M2,soon,,,,", "is not a date"),
        ("2,M2,2020-01-01,2019-01-01,,,", "must be after"),
        ("2,M2,2020-01-01,,nobody,,", "not an address"),
        ("2,M2,2020-01-01,,,GOLD,", "not in the rate book"),
        ("2,M2,2020-01-01,,,,32", "from 1 to 31"),
        ("2,M2,2020-01-01", "this row has 3"),
        ('2,"M2,2020-01-01,,,,', "this row has 2"),
        ("2\0,M2,2020-01-01,,,,", "not plain text"),
        ("1,M2,2020-01-01,,,,", "Line 2 has the same account"),
        ("2,M1,2020-01-01,,,,", "on the same day"),
    ],
)
def test_a_bad_row_is_named_and_its_neighbours_are_kept(utility, row, cause):
    heading = "account,meter,moved_in,moved_out,email,rate,read_day"
    load = load_file(utility, f"{heading}\n1,M1,2020-01-01,,,,\n{row}\n\n3,M3,2020-01-01,,,,\n")
    [bad] = load.bad_rows
    assert bad["where"] == "line 3"
    assert cause in bad["problem"]
    assert set(Occupancy.objects.values_list("number", flat=True)) == {"1", "3"}


@pytest.mark.parametrize("column", ["account", "meter"])
def test_a_number_that_a_spreadsheet_spoiled_is_a_bad_row(utility, column):
    rewritten = [
        "1.00234E+11",
        "1,00234e+11",
        "1E+11",
        "1.5E11",
        "100234.0",
        "100234.000",
        "$100234.00",
        "1/5/24",
        "100,234",
        "1-Oct",
        "Oct-01",
    ]
    missing = [
        "n/a",
        "N.A.",
        "#N/A",
        "NULL",
        "nan",
        "FALSE",
        "(blank)",
        "#REF!",
        "#DIV/0!",
        "########",
        "-",
        "\\N",
    ]
    real = ["100234", "00100234", "12E345", "1234.01", "10-01", "NA-17", "#4471", "0"]
    other = "meter" if column == "account" else "account"
    rows = (f"{number};X{n};2020-01-01" for n, number in enumerate([*rewritten, *missing, *real]))
    load = load_file(utility, "\n".join([f"{column};{other};moved_in", *rows]))
    causes = ["a spreadsheet rewrote it"] * len(rewritten) + ["stands for a missing number"] * len(missing)
    assert all(cause in bad["problem"] for cause, bad in zip(causes, load.bad_rows, strict=True))
    loaded = Occupancy.objects.values_list(
        "number" if column == "account" else "meters__meter__number", flat=True
    )
    assert sorted(loaded) == sorted(real)


def test_a_number_that_has_lost_its_zeros_does_not_become_a_second_account(utility):
    load_file(utility, "account,moved_in\n0066001,2020-01-01")
    [bad] = load_file(utility, "account,moved_in,moved_out\n66001,2020-01-01,2025-01-01").bad_rows
    assert ('"66001" looks like "0066001"' in bad["problem"], Occupancy.objects.count()) == (True, 1)
    assert load_file(utility, "account,moved_in\n66001,2020-01-01\n0066001,2020-01-01").loaded == 2


def test_one_number_on_every_row_is_stopped_at_a_limit(utility, monkeypatch):
    monkeypatch.setattr(account_spool, "MAX_ROWS_AN_ACCOUNT", 2)
    load = load_file(utility, "account,moved_in\n1,2020-01-01\n1,2021-01-01\n1,2022-01-01")
    assert (load.loaded, [bad["where"] for bad in load.bad_rows]) == (2, ["line 4"])


def test_a_swaps_date_needs_its_meter(utility):
    assert (
        "needs the column “meter”" in load_file(utility, "account,moved_in,meter_from\n1,2020-01-01,").error
    )


def test_a_file_that_cannot_keep_occupants_apart_is_refused(utility):
    assert "moved_in" in load_file(utility, "account,meter\n1,M1").error
    assert not Occupancy.objects.exists()


def test_a_misspelt_column_is_pointed_out(utility):
    load = load_file(utility, "account,moved_in,mooved_out\n1,2020-01-01,2021-01-01")
    assert load.notes == ['These columns were not used: "mooved_out".']


def test_a_corrected_date_moves_the_same_persons_stay_but_never_a_strangers(utility):
    load_file(utility, "account,moved_in,email\n1,2020-01-01,pat@example.org")
    load_file(utility, "account,moved_in,email\n1,2020-06-01,pat@example.org")
    assert Occupancy.objects.get().moved_in_date == date(2020, 6, 1)
    load_file(utility, "account,moved_in,email\n1,2024-01-01,sam@example.org")
    assert Occupancy.objects.get(email="pat@example.org").end_date() == date(2024, 1, 1)


def test_two_utilities_may_use_the_same_numbers(utility):
    load_file(utility, ACCOUNTS)
    assert load_file(make_utility("hill"), ACCOUNTS).changed == 2


def test_a_linked_member_follows_a_new_rate_and_read_dates(utility, account):
    load_file(utility, ACCOUNTS)
    link_account(account, "100")
    load_file(utility, "account,meter,moved_in,rate,read_dates\n100,M1,2020-01-01,FLAT,2025-01-14 2025-02-12")
    account.refresh_from_db()
    assert (account.rate_code, account.read_day, account.read_dates) == (
        "FLAT",
        12,
        ["2025-01-14", "2025-02-12"],
    )
