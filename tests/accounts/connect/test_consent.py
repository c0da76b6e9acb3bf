"""Giving permission, and taking it back."""

import json

import pytest
from django.db import connection
from django.urls import reverse
from django.utils import timezone

from accounts.connect.demo.custodian import Answer
from accounts.jobs import submit
from accounts.models import Custodian, Grant, Revocation, UsageSource
from accounts.store.removal import delete_account, delete_member
from accounts.store.utility_change import change_utility
from accounts.tasks import KEEP_LINKS
from tests.accounts.factories import kwh_of, make_utility

CALLBACK = "/green-button/callback/"


def test_consent_brings_the_history_and_keeps_the_scope_as_granted(consent, account):
    grant = consent()
    assert (kwh_of(account), grant.state) == (240, "active")
    assert "IntervalDuration=3600" in grant.scope


def test_no_token_or_secret_is_stored_in_the_clear(consent, custodian):
    grant = consent()
    with connection.cursor() as cursor:
        cursor.execute(
            "SELECT access_token, refresh_token, client_secret FROM accounts_grant, accounts_custodian"
        )
        stored = " ".join(cursor.fetchone())
    secrets = (grant.access_token, grant.refresh_token, "s3cret")
    assert all(secret and secret not in stored for secret in secrets)


def test_changing_the_utility_ends_the_grant_and_keeps_what_was_fetched(consent, account):
    consent()
    change_utility(account, make_utility("hill"))
    assert (Grant.objects.count(), Revocation.objects.count(), kwh_of(account)) == (0, 1, 240)


def test_consent_begun_before_a_change_of_utility_links_nothing(member_client, account, remote, asked):
    query = asked()
    change_utility(account, make_utility("hill"))
    page = member_client.get(
        CALLBACK, {"code": remote.approve(query)[1], "state": query["state"]}, follow=True
    )
    assert ("has another utility now" in page.text, Grant.objects.count()) == (True, 0)


def test_saying_no_links_nothing(member_client, asked):
    page = member_client.get(CALLBACK, {"error": "access_denied", "state": asked()["state"]}, follow=True)
    assert "You did not give permission" in page.text
    assert not UsageSource.objects.exists()


def test_a_return_that_this_browser_did_not_start_is_turned_away(client, other_member, remote, asked):
    query = asked()
    code = remote.approve(query)[1]
    client.get(CALLBACK, {"code": code, "state": "another"})
    client.logout()
    client.force_login(other_member)
    client.get(CALLBACK, {"code": code, "state": query["state"]})
    assert (remote.requests, Grant.objects.count()) == ([], 0)


@pytest.mark.parametrize(
    ("answer", "cause"),
    [
        (Answer(400, b'{"error": "invalid_grant"}'), "did not confirm"),
        (Answer(401, b'{"error": "invalid_client"}'), "registration"),
        (Answer(500), "busy or down"),
        (Answer(200, b"<html>"), "could not understand"),
        (Answer(200, b'{"token_type": "Bearer"}'), "no token"),
        (Answer(200, json.dumps({"access_token": "a"}).encode()), "did not say where"),
    ],
)
def test_a_failed_exchange_says_why_and_links_nothing(member_client, url, remote, consent, answer, cause):
    remote.canned["token"] = [answer]
    assert consent() is None
    assert cause in member_client.get(url("upload")).text


def test_a_withdrawal_at_the_utility_asks_the_member_to_link_again(
    member_client, url, remote, consent, notify, account
):
    remote.withdraw(consent().subscription)
    notify()
    grant = Grant.objects.get()
    assert (grant.state, grant.refresh_token, kwh_of(account)) == ("ended", "", 240)
    assert "Link again" in member_client.get(url("usage")).text

    remote.last_s += 86400
    assert consent().state == "active"
    assert (kwh_of(account), UsageSource.objects.count()) == (264, 1)


@pytest.mark.parametrize(("answers", "kwh_left"), [({}, 240), ({"forget": "on"}, 0)])
def test_unlinking_tells_the_utility(
    member_client, url, remote, consent, run_jobs, account, answers, kwh_left
):
    subscription = consent().subscription
    member_client.post(url("disconnect"), answers)
    run_jobs()
    assert (remote.state_of(subscription), Grant.objects.count(), kwh_of(account)) == (None, 0, kwh_left)


@pytest.mark.parametrize("delete", [delete_account, lambda account: delete_member(account.owner)])
def test_deleting_tells_the_utility_even_one_with_no_revocation_endpoint(
    remote, consent, run_jobs, account, delete
):
    Custodian.objects.update(revocation_url="")
    subscription = consent().subscription
    delete(account)
    run_jobs()
    assert (remote.state_of(subscription), Revocation.objects.count()) == (None, 0)


def test_a_utility_that_is_down_is_told_later(member_client, url, remote, consent, run_jobs):
    subscription = consent().subscription
    remote.canned["revoke"] = [Answer(503)]
    member_client.post(url("disconnect"))
    run_jobs()
    assert remote.state_of(subscription)
    Revocation.objects.update(due_at=timezone.now())
    submit(KEEP_LINKS)
    run_jobs()
    assert remote.state_of(subscription) is None


def test_removing_the_registration_keeps_members_readings(consent, custodian, account):
    consent()
    custodian.delete()
    assert (Grant.objects.count(), Revocation.objects.count(), kwh_of(account)) == (0, 0, 240)


def test_the_demonstration_is_gone_when_its_flag_is_off(member_client, url, settings):
    assert "pretend utility" in member_client.get(url("connect")).text
    settings.RATELENS_DEMO = False
    assert "Green Button</a>" not in member_client.get(url("upload")).text
    pages = [
        reverse("accounts:demo"),
        reverse("accounts:demo_authorize"),
        reverse("accounts:demo_api", args=["token"]),
    ]
    assert [member_client.get(page).status_code for page in pages] == [404] * 3
