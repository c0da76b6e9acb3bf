"""Typing in bills or days."""

import random
from datetime import date, timedelta
from decimal import Decimal

import pytest

from accounts.store import readings_for, store_readings
from accounts.store.typed import all_typed, store_bills
from accounts.usage.typed import TypedBill, readings_from_bills
from tests.accounts.factories import kwh_of
from tests.accounts.pages.browsing import form_on

BILLS = {
    "start": "2025-01-14",
    "date-1": "2025-02-12",
    "kwh-1": "610",
    "date-2": "2025-03-14",
    "kwh-2": "580.5",
}


def opened(client, address):
    return {name: value or "" for name, value in form_on(client.get(address), "shown").items()}


def listed(account):
    return [(str(bill.start_date), str(bill.end_date), bill.delivered_kwh) for bill in all_typed(account)]


def test_bills_keep_their_read_dates_and_demand(member_client, url, account):
    member_client.post(url("typed"), BILLS | {"kw-2": "6.4", "received-1": "20"})
    readings = readings_for(account)
    # The second bill holds the spring clock change.
    assert ((readings.end_s - readings.start_s) / 3600).tolist() == [29 * 24, 30 * 24 - 1]
    assert readings.delivered_wh.tolist() == [610_000, 580_500]
    assert (readings.received_wh.tolist(), readings.demand_w.tolist()) == ([20_000, 0], [-1, 6400])


def test_a_bill_left_empty_is_a_gap_and_not_part_of_the_next(member_client, url, account):
    member_client.post(url("typed"), BILLS | {"kwh-2": "", "date-3": "2025-04-14", "kwh-3": "500"})
    assert listed(account) == [("2025-01-14", "2025-02-12", 610), ("2025-03-14", "2025-04-14", 500)]


@pytest.mark.parametrize("days_from_the_row_above", [-9, 0, 9])
def test_the_first_bill_starts_when_the_member_says_below_empty_rows(
    member_client, url, account, days_from_the_row_above
):
    form = opened(member_client, url("typed"))
    start = str(date.fromisoformat(form["date-10"]) + timedelta(days=days_from_the_row_above))
    member_client.post(url("typed"), form | {"start": start, "kwh-11": "700"})
    assert listed(account) == [(start, form["date-11"], 700)]


def test_a_suggested_start_that_was_left_alone_does_not_stretch_a_bill(member_client, url, account):
    form = opened(member_client, url("typed"))
    member_client.post(url("typed"), form | {"kwh-2": "700"})
    assert listed(account) == [(form["date-1"], form["date-2"], 700)]


def test_a_start_that_could_belong_to_an_empty_row_is_asked_about(member_client, url, account):
    assert "past the read date in empty row 1" in member_client.post(url("typed"), BILLS | {"kwh-1": ""}).text
    member_client.post(url("typed"), BILLS | {"kwh-1": "", "date-1": ""})
    assert listed(account) == [("2025-01-14", "2025-03-14", 580.5)]


@pytest.mark.parametrize("is_reopened", [True, False])
def test_right_then_wrong_then_right_prices_the_right_figures(member_client, url, account, is_reopened):
    member_client.post(url("typed"), BILLS)
    for kwh in ("6100", "610"):
        form = opened(member_client, url("typed")) if is_reopened else BILLS
        reply = member_client.post(url("typed"), form | {"kwh-1": kwh}, follow=True)
    assert reply.status_code == 200
    assert "We read 1,191 kWh" in member_client.get(url("usage")).text
    assert (kwh_of(account), account.sources.count()) == (Decimal("1190.5"), 1)


def test_the_list_reopens_and_a_bill_can_be_corrected_added_and_removed(member_client, url, account):
    member_client.post(url("typed"), BILLS | {"kw-2": "6.4", "received-1": "20"})
    form = opened(member_client, url("typed"))
    assert (BILLS | {"kw-2": "6.4", "received-1": "20", "date-3": "2025-04-14"}).items() <= form.items()
    member_client.post(
        url("typed"), form | {"kwh-1": "", "received-1": "", "date-2": "2025-03-13", "kwh-3": "500"}
    )
    assert listed(account) == [("2025-02-12", "2025-03-13", 580.5), ("2025-03-13", "2025-04-14", 500)]
    member_client.post(
        url("typed"), opened(member_client, url("typed")) | dict.fromkeys(["kwh-1", "kw-1", "kwh-2"], "")
    )
    assert not account.sources.exists()


def test_earlier_bills_are_added_without_losing_later_ones(member_client, url, account):
    member_client.post(url("typed"), BILLS)
    earlier = url("typed") + "?before=2025-01-14"
    member_client.post(earlier, opened(member_client, earlier) | {"kwh-12": "400"})
    assert (listed(account)[0], kwh_of(account)) == (("2024-12-14", "2025-01-14", 400), Decimal("1590.5"))


def test_a_second_tab_keeps_what_it_never_showed_and_says_what_it_replaces(member_client, url, account):
    member_client.post(url("typed"), BILLS)
    member_client.post(url("typed"), {"start": "2025-02-13", "date-1": "2025-03-15", "kwh-1": "590"})
    assert listed(account) == [("2025-01-14", "2025-02-12", 610), ("2025-02-13", "2025-03-15", 590)]
    assert "saved between February 12, 2025 and March 14, 2025" in member_client.get(url("usage")).text


JAN, FEB, MAR, APR = "2025-01-14", "2025-02-12", "2025-03-14", "2025-04-14"
KEPT, REPLACED = "Those changes are kept", "These replace overlapping figures"


@pytest.mark.parametrize(
    ("first", "second", "bills", "says"),
    [
        ({"kwh-1": "1"}, {"kwh-2": "2"}, [(JAN, FEB, 1), (FEB, MAR, 2)], KEPT),
        ({"kwh-1": ""}, {"kwh-2": "2"}, [(FEB, MAR, 2)], KEPT),
        ({"kwh-1": "1"}, {"kwh-2": ""}, [(JAN, FEB, 1)], KEPT),
        ({"kwh-1": "1"}, {"kwh-3": "3"}, [(JAN, FEB, 1), (FEB, MAR, 580.5), (MAR, APR, 3)], KEPT),
        ({"kwh-1": "1"}, {"kwh-1": "2"}, [(JAN, FEB, 2), (FEB, MAR, 580.5)], REPLACED),
        ({"kwh-1": "1"}, {"kwh-1": ""}, [(FEB, MAR, 580.5)], REPLACED),
        ({"date-1": "2025-02-10"}, {"kwh-1": "2"}, [(JAN, FEB, 2), (FEB, MAR, 580.5)], REPLACED),
    ],
)
def test_each_of_two_tabs_saves_only_what_it_changed(member_client, url, account, first, second, bills, says):
    member_client.post(url("typed"), BILLS)
    form = opened(member_client, url("typed"))
    for changes in (first, second):
        member_client.post(url("typed"), form | changes)
    page = member_client.get(url("usage")).text
    assert (listed(account), [words for words in (KEPT, REPLACED) if words in page]) == (bills, [says])


def test_a_post_may_name_the_bills_that_it_replaces_by_date_alone(member_client, url, account):
    member_client.post(url("typed"), BILLS)
    member_client.post(url("typed"), BILLS | {"shown": f"{JAN} {FEB}", "kwh-2": ""})
    assert listed(account) == [(JAN, FEB, 610)]


@pytest.mark.parametrize(("query", "days"), [("", 30), ("?by=day", 1)])
@pytest.mark.parametrize("seed", range(2))
def test_saving_a_long_list_with_gaps_as_it_stands_changes_nothing(
    member_client, url, account, query, days, seed
):
    dice, step = random.Random(seed), timedelta(days=days)
    starts = [date(1995, 1, 1) + step * n for n in dice.sample(range(300), 150)]
    store_bills(
        account, [TypedBill(day, day + step, Decimal("9.125"), Decimal(1), Decimal(5)) for day in starts]
    )
    before = all_typed(account)
    form = opened(member_client, url("typed") + query)
    assert member_client.post(url("typed") + query, form).status_code == 302
    assert (all_typed(account), len(before)) == (before, 150)


def test_days_within_a_bill_stay_when_the_bills_are_saved(member_client, url, account):
    member_client.post(url("typed") + "?by=day", {"date-1": "2025-01-20", "kwh-1": "20"})
    days = account.sources.get()
    member_client.post(url("typed"), BILLS)
    assert (listed(account)[-1], kwh_of(account)) == (("2025-01-20", "2025-01-21", 20), Decimal("1190.5"))
    assert member_client.get(url("source_edit", days.uuid))["Location"].endswith("?by=day")


def test_the_sets_that_the_first_release_kept_open_as_one_list_of_what_is_priced(member_client, url, account):
    sets = [
        [((1, 1), (2, 1), 600), ((2, 1), (3, 1), 560)],
        [((1, 1), (2, 1), 99_999_999)],
        [((2, 15), (3, 15), 500), ((5, 1), (6, 1), 400)],
    ]
    for bills in sets:
        typed = [TypedBill(date(2025, *start), date(2025, *end), Decimal(kwh)) for start, end, kwh in bills]
        store_readings(account, readings_from_bills(typed, account.zone), "typed", kind="typed")
    assert "more than once" in member_client.get(url("typed")).text
    form = opened(member_client, url("typed"))
    assert "too much for a home" in member_client.post(url("typed"), form).text
    assert (account.sources.count(), kwh_of(account)) == (3, 99_999_999 + 280 + 500 + 400)
    member_client.post(url("typed"), form | {"kwh-1": "600"})
    assert listed(account) == [
        ("2025-01-01", "2025-02-01", 600),
        ("2025-02-01", "2025-02-15", 280),  # the 14 of its 28 days that the later bill leaves
        ("2025-02-15", "2025-03-15", 500),
        ("2025-05-01", "2025-06-01", 400),
    ]
    assert account.sources.count() == 1


def test_days_can_be_typed_too(member_client, url, account):
    days = {"date-1": "2025-01-01", "kwh-1": "20", "date-2": "2025-01-02", "kwh-2": "25"}
    member_client.post(url("typed") + "?by=day", days)
    assert (account.sources.get().name, kwh_of(account)) == ("2 typed days", 45)


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"kwh-1": "", "kwh-2": ""}, "at least one bill"),
        ({"kwh-1": "-5"}, "greater than or equal to 0"),
        ({"date-2": "2025-02-01"}, "must end after it starts"),
        ({"date-2": "2098-01-01"}, "in the future"),
        ({"date-2": ""}, "Enter the date"),
        ({"kwh-2": "99999999"}, "Row 2, kWh used: 99,999,999 kWh from February 12, 2025 is too much"),
        ({"kw-1": "0.1"}, "demand too low"),
        ({"shown": "2025-01-14,2025-02-12,many,0,"}, "page is damaged"),
    ],
)
def test_figures_that_cannot_be_right_are_explained(member_client, url, account, changes, cause):
    assert cause in member_client.post(url("typed"), BILLS | changes).text
    assert kwh_of(account) == 0
