"""On 1 kWh an hour, SAVER saves $198 a year against FLAT."""

import re
from datetime import date
from unittest.mock import Mock

import pytest
from django.core.mail.backends.locmem import EmailBackend
from django.test import Client

from accounts.jobs import submit
from accounts.models import Job
from accounts.store import store_readings
from billing.dashboard import alerts
from billing.dashboard.requests import file_request
from tests.accounts.factories import make_account, steady_readings
from tests.billing.dashboard.conftest import address

SITE = "http://localhost"


@pytest.fixture
def nightly(run_jobs, mailoutbox):
    """Call it to run the scheduled job; it gives all the mail so far."""

    def run():
        submit("find-savings")
        run_jobs()
        return mailoutbox

    return run


def test_nobody_is_emailed_unless_they_ask(account, nightly):
    assert nightly() == []


def test_emails_that_were_stopped_are_offered_again_at_the_same_sum(account, member_client, run_jobs):
    alerts.turn_on(account, 250, SITE)
    alerts.turn_off(account)
    member_client.get(address("comparison", account))
    run_jobs()
    assert '<option value="250" selected>' in member_client.get(address("comparison", account)).text


def test_a_saving_is_told_once(account, member_client, nightly):
    member_client.post(address("alert", account), {"least_dollars": 100})
    assert "it would save you $198 a year" in nightly()[0].body
    store_readings(account, steady_readings(wh=2000), "more.csv")
    member_client.post(address("alert", account), {"stop": 1})
    member_client.post(address("alert", account), {"least_dollars": 25})
    assert len(nightly()) == 1


def test_a_saving_below_the_members_sum_waits_until_it_grows(account, nightly):
    alerts.turn_on(account, 250, SITE)
    assert nightly() == []
    store_readings(account, steady_readings(wh=2000), "more.csv")
    assert "$636 a year" in nightly()[0].body


def test_part_of_a_year_a_sample_and_a_rate_already_asked_for_send_nothing(account, member, hills, nightly):
    short = make_account(member, hills, steady_readings(date(2025, 1, 1), date(2025, 9, 1)))
    sample = make_account(member, hills)
    store_readings(sample, steady_readings(), "Sample", kind="sample")
    file_request(account, rate="SAVER", holder="A. Member", account_number="1")
    for one in (account, short, sample):
        alerts.turn_on(one, 25, SITE)
    assert nightly() == []


def test_the_link_stops_them_without_signing_in_but_not_by_being_opened(account, nightly):
    alerts.turn_on(account, 25, SITE)
    link = re.fullmatch(f"<{SITE}(.*)>", nightly()[0].extra_headers["List-Unsubscribe"])[1]
    visitor = Client(enforce_csrf_checks=True)
    assert "Stop emails about savings?" in visitor.get(link).text
    visitor.post(link, {"List-Unsubscribe": "One-Click"})
    assert "These emails are stopped" in visitor.get(link).text


@pytest.mark.parametrize(("changes_mind", "count"), [(False, 1), (True, 0)])
def test_mail_that_was_not_taken_is_sent_later_unless_they_have_said_stop(
    account, nightly, monkeypatch, changes_mind, count
):
    alerts.turn_on(account, 25, SITE)
    with monkeypatch.context() as patch:
        patch.setattr(EmailBackend, "open", Mock(side_effect=ConnectionRefusedError))
        assert nightly() == nightly() == []
    if changes_mind:
        alerts.turn_off(account)
    Job.objects.update(due_at=None)
    assert len(nightly()) == count


def test_a_name_with_a_line_break_adds_no_header(member, hills, nightly):
    alerts.turn_on(make_account(member, hills, steady_readings(), name="Ann's\nBcc: x@example.org"), 25, SITE)
    assert nightly()[0].subject.endswith("A cheaper rate for Ann's Bcc: x@example.org")
