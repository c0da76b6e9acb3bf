"""Typing in bills or days."""

import pytest

from accounts.store import readings_for
from tests.accounts.factories import kwh_of

BILLS = {
    "start": "2025-01-14",
    "date-1": "2025-02-12",
    "kwh-1": "610",
    "date-2": "2025-03-14",
    "kwh-2": "580.5",
}


def test_bills_keep_their_read_dates_and_demand(member_client, url, account):
    member_client.post(url("typed"), BILLS | {"kw-2": "6.4", "received-1": "20"})
    readings = readings_for(account)
    # The second bill holds the spring clock change.
    assert ((readings.end_s - readings.start_s) / 3600).tolist() == [29 * 24, 30 * 24 - 1]
    assert readings.delivered_wh.tolist() == [610_000, 580_500]
    assert (readings.received_wh.tolist(), readings.demand_w.tolist()) == ([20_000, 0], [-1, 6400])


def test_a_bill_left_empty_is_a_gap_and_not_part_of_the_next(member_client, url, account):
    member_client.post(url("typed"), BILLS | {"kwh-1": ""})
    readings = readings_for(account)
    assert ((readings.end_s - readings.start_s) / 3600).tolist() == [30 * 24 - 1]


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
        ({"kw-1": "0.1"}, "demand too low"),
    ],
)
def test_figures_that_cannot_be_right_are_explained(member_client, url, account, changes, cause):
    assert cause in member_client.post(url("typed"), BILLS | changes).text
    assert kwh_of(account) == 0
