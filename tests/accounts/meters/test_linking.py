"""Linking by account number and code, and whose usage a link shows."""

import re
from datetime import date, timedelta

import pytest
from django.utils import timezone

from accounts.meters import linking
from accounts.meters.stays import editing
from accounts.models import LinkCode, Occupancy
from accounts.store import account_changed, usage_for
from tests.accounts.factories import (
    kwh_of,
    link_account,
    load_file,
    long_csv,
    make_account,
    make_utility,
    steady_readings,
)

ACCOUNTS = """
    account,meter,moved_in,email,rate,read_day
    10-01,M1,2020-01-01,pat@example.org,SAVER,17
    20-02,M2,2020-01-01,,,
"""
JANUARY = date(2025, 1, 1), date(2025, 2, 1)
NEWCOMER = "account,meter,moved_in\n30-03,M1,2025-01-21"


@pytest.fixture(autouse=True)
def _records(utility):
    load_file(utility, ACCOUNTS)
    load_file(utility, long_csv({"M1": steady_readings(*JANUARY)}))


@pytest.fixture
def stay():
    return Occupancy.objects.get(number="10-01")


def test_an_emailed_code_brings_the_rate_read_day_and_usage(
    member_client, url, account, run_jobs, mailoutbox
):
    member_client.post(url("link"), {"number": " 10 01"})
    run_jobs()
    [mail] = mailoutbox
    assert mail.to == ["pat@example.org"]
    code = re.search(r"\w{4}-\w{4}", mail.body)[0]
    assert linking.bare(code) not in LinkCode.objects.get().digest.upper()
    reply = member_client.post(url("link_code"), {"number": "1001", "code": code.lower().replace("-", " ")})
    account.refresh_from_db()
    assert (reply.status_code, account.rate_code, account.read_day, kwh_of(account)) == (
        302,
        "SAVER",
        17,
        744,
    )


def test_a_real_number_one_without_email_and_a_false_one_get_the_same_answers(
    member_client, url, run_jobs, mailoutbox
):
    def answers(number):
        pages = [
            member_client.post(url("link"), {"number": number}, follow=True),
            member_client.post(url("link_code"), {"number": number, "code": "AAAA-AAAA"}),
        ]
        return [re.sub(r'value="[^"]*"', "", page.text) for page in pages]

    assert answers("10-01") == answers("20-02") == answers("99-99")
    assert {job.owner for job in run_jobs()} == {None}
    assert len(mailoutbox) == 1


def test_asking_is_limited_for_each_member_and_each_number(client, member, other_member, url, utility):
    client.force_login(member)
    assert [client.post(url("link"), {"number": "99"}).status_code for _ in range(6)] == [302] * 5 + [429]
    client.force_login(other_member)
    theirs = f"/accounts/{make_account(other_member, utility).uuid}/usage/link/"
    assert [client.post(theirs, {"number": number}).status_code for number in ("9-9", "98")] == [429, 302]


def test_after_ten_wrong_codes_even_the_right_one_must_wait(member_client, url, account, stay):
    code = linking.issue_code(stay, timezone.now())
    for _ in range(10):
        member_client.post(url("link_code"), {"number": "10-01", "code": "AAAA-AAAA"})
    assert member_client.post(url("link_code"), {"number": "10-01", "code": code}).status_code == 429
    assert kwh_of(account) == 0


def test_a_code_works_once_in_time_for_its_own_number_utility_and_asker(account, other_member, stay):
    now = timezone.now()
    code = linking.issue_code(stay, now, account.owner)
    for wrong in (
        (account, "20-02", code, now),
        (account, "10-01", code, now + timedelta(minutes=61)),
        (make_account(other_member), "10-01", code, now),
        (make_account(account.owner, make_utility("hill")), "10-01", code, now),
    ):
        with pytest.raises(linking.WrongCode):
            linking.link(*wrong)
    linking.link(account, "10-01", code, now)
    with pytest.raises(linking.WrongCode):
        linking.link(account, "10-01", code, now)


def test_a_new_email_on_file_voids_the_code_sent_to_the_old_one(utility, account, stay):
    linking.issue_code(stay, timezone.now(), account.owner)
    load_file(utility, ACCOUNTS.replace("pat@", "sam@"))
    assert not LinkCode.objects.exists()


def test_new_and_corrected_readings_reach_the_member(utility, account, django_capture_on_commit_callbacks):
    link_account(account, "10-01")
    assert usage_for(account).delivered_wh.sum() == 744_000
    told = []

    def listen(account, **_):
        told.append(account.pk)

    account_changed.connect(listen)
    with django_capture_on_commit_callbacks(execute=True):
        load_file(utility, "meter,start,kwh\nM1,2025-01-31 23:00,3\nM1,2025-02-01 00:00,5")
    account.refresh_from_db()
    assert (usage_for(account).delivered_wh.sum(), told) == (744_000 + 2000 + 5000, [account.pk])


def test_neither_occupant_sees_the_others_days(utility, account, other_member):
    link_account(account, "10-01")
    usage_for(account)
    load_file(utility, NEWCOMER)
    newcomer = link_account(make_account(other_member), "30-03")
    account.refresh_from_db()
    assert (usage_for(account).delivered_wh.sum(), kwh_of(newcomer)) == (20 * 24_000, 11 * 24)


def test_a_number_handed_to_a_new_occupant_sends_its_code_to_them(
    utility, member_client, url, run_jobs, mailoutbox
):
    load_file(utility, "account,meter,moved_in,email\n10-01,M1,2025-01-21,sam@example.org")
    member_client.post(url("link"), {"number": "10-01"})
    run_jobs()
    assert (mailoutbox[0].to, LinkCode.objects.get().occupancy.moved_in_date.day) == (["sam@example.org"], 21)


def test_a_bill_that_spans_a_move_is_shown_to_neither(utility, account, other_member):
    load_file(utility, "account,meter,moved_in\n40-04,M2,2025-01-21")
    load_file(utility, "meter,start,end,kwh\nM2,2025-01-01,2025-02-01,700")
    assert (
        kwh_of(link_account(account, "20-02"))
        == kwh_of(link_account(make_account(other_member), "40-04"))
        == 0
    )


def test_deleting_the_later_stay_does_not_open_its_days_to_the_earlier(utility, account):
    load_file(utility, NEWCOMER)
    link_account(account, "10-01")
    editing.delete_occupancy(Occupancy.objects.get(number="30-03"))
    assert kwh_of(account) == 20 * 24


def test_unlinking_hides_the_readings_and_keeps_the_rate(member_client, url, account):
    link_account(account, "10-01")
    assert "Unlink account 10-01?" in member_client.get(url("unlink")).text
    member_client.post(url("unlink"))
    account.refresh_from_db()
    assert (account.occupancy, account.rate_code, kwh_of(account)) == (None, "SAVER", 0)


@pytest.mark.parametrize(("number", "expected"), [("10-01", ("SAVER", 17)), ("20-02", ("FLAT", 5))])
def test_a_linked_member_can_change_only_what_the_utility_left_open(
    member_client, url, account, number, expected
):
    link_account(account, number)
    asked_for = member_client.get(url("edit")).context["form"].asked_for
    answers = {"customer_class": "residential", "rate_code": "FLAT", "read_day": 5, "name": "Cabin"}
    member_client.post(url("edit"), answers | {"asked_for": asked_for})
    account.refresh_from_db()
    assert (account.name, account.rate_code, account.read_day) == ("Cabin", *expected)
