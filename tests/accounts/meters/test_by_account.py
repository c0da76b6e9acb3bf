"""Readings that name an account stay with that account, whatever becomes of its meters."""

from datetime import date, timedelta

import pytest

from tests.accounts.factories import link_account, load_file, make_account
from tests.accounts.meters.homes import load, read, seen

DATED = "account,meter,moved_in,meter_from\n"
ALL_OF_IT = [(20, "2026-01-01", "2026-04-01")]


@pytest.fixture
def link(utility, member):
    return lambda number: link_account(make_account(member, utility), number)


def read_for(utility, number, first, end):
    """Account 200 uses 20 Wh a day."""
    first, end = map(date.fromisoformat, (first, end))
    days = (first + timedelta(days=n) for n in range((end - first).days))
    rows = (f"{number},{day},{day + timedelta(days=1)},{number // 10}" for day in days)
    return load_file(utility, "\n".join(["account,start,end,wh", *rows]))


@pytest.fixture
def present(utility, link):
    load(utility, "account,meter,moved_in\n100,M-1,2021-06-01\n200,M-1,2026-01-01")
    read_for(utility, 200, "2026-01-01", "2026-04-01")
    return link("200")


def test_a_former_occupants_late_rows_do_not_overwrite_the_present_ones(utility, present, link):
    done = read_for(utility, 100, "2025-12-30", "2026-01-03")
    assert [bad["where"] for bad in done.bad_rows] == ["line 4", "line 5"]
    assert "no meter of its own at that time" in done.bad_rows[0]["problem"]
    assert (seen(link("100")), seen(present)) == ([(10, "2025-12-30", "2026-01-01")], ALL_OF_IT)


def test_rows_from_before_a_move_in_are_kept_while_they_are_nobody_elses(utility, present, link):
    assert read_for(utility, 100, "2021-05-20", "2021-06-01").bad_rows == []
    load(utility, "account,moved_in\n100,2021-05-25")
    assert seen(link("100")) == [(10, "2021-05-25", "2021-06-01")]


def test_they_follow_a_swap_that_is_reported_late(utility, present, link):
    load(utility, f"{DATED}200,M-2,2026-01-01,2026-02-10\n300,M-1,2026-03-01,")
    assert (seen(present), seen(link("300"))) == (ALL_OF_IT, [])
    read_for(utility, 200, "2026-02-01", "2026-05-01")
    assert (seen(present), seen(link("300"))) == ([(20, "2026-01-01", "2026-05-01")], [])


def test_a_swap_with_no_date_begins_with_the_accounts_next_reading(utility, present, link):
    load(utility, "account,meter,moved_in\n200,M-2,2026-01-01")
    read_for(utility, 200, "2026-03-25", "2026-06-01")
    load(utility, f"{DATED}900,M-1,2010-01-01,2026-05-01")
    assert (seen(present), seen(link("900"))) == ([(20, "2026-01-01", "2026-06-01")], [])


def test_a_mistyped_meter_takes_no_rows_to_a_neighbour(utility, present, link):
    load(utility, "account,meter,moved_in\n900,M-9,2026-02-01")
    load(utility, "account,meter,moved_in\n200,M-9,2026-01-01")
    read_for(utility, 200, "2026-04-01", "2026-05-01")
    assert seen(link("900")) == []


def test_they_survive_a_utilitys_first_file_with_meter_numbers(utility, link):
    load(utility, "account,moved_in\n200,2026-01-01")
    read_for(utility, 200, "2026-01-01", "2026-04-01")
    load(utility, f"{DATED}200,M-1,2026-01-01,2015-01-01")
    assert seen(link("200")) == ALL_OF_IT


def test_they_are_not_crossed_when_crossed_meters_are_put_right(utility, present, link):
    load(utility, "account,meter,moved_in\n900,M-9,2026-01-01")
    read_for(utility, 900, "2026-01-01", "2026-02-01")
    load(utility, f"{DATED}200,M-9,2026-01-01,2026-01-01\n900,M-1,2026-01-01,2026-01-01")
    assert (seen(present), seen(link("900"))) == (ALL_OF_IT, [(90, "2026-01-01", "2026-02-01")])


def test_a_meter_whose_own_number_was_ever_named_keeps_its_readings(utility, present):
    read(utility, 1, "2026-04-01", "2026-04-02")
    read_for(utility, 200, "2026-04-02", "2026-04-03")
    load(utility, f"{DATED}200,M-2,2026-01-01,2026-01-01")
    assert seen(present) == []
