"""Keeping a link's usage current, whatever the utility's server does."""

from datetime import UTC, date, datetime, timedelta
from io import BytesIO

import pytest
from django.utils import timezone

from accounts.atom import Feed, feed_of
from accounts.connect.demo.custodian import Answer
from accounts.connect.grants import start_sync
from accounts.connect.syncing import next_night
from accounts.jobs import submit
from accounts.models import Custodian, Grant, Job
from accounts.tasks import KEEP_LINKS
from accounts.usage.export import to_green_button
from tests.accounts.factories import ZONE, kwh_of, steady_readings

DAY_S = 86400
TWO_DAYS = date(2025, 1, 1), date(2025, 1, 3)


def fetches(remote):
    return [fields for path, fields in remote.requests if path.startswith("resource")]


def refreshes(remote):
    return sum(fields.get("grant_type") == "refresh_token" for _, fields in remote.requests)


def minutes_until_due(grant):
    return round((grant.due_at - timezone.now()).total_seconds() / 60)


def test_a_year_comes_in_pages_with_no_hour_lost_or_doubled(remote, consent, account):
    remote.first_s = remote.last_s - 365 * DAY_S
    consent()
    assert (kwh_of(account), len(fetches(remote))) == (8760, 4)
    assert Grant.objects.get().source.answers == {"clock": "utc"}  # which every later fetch keeps to


def test_a_page_may_lean_on_the_one_before_for_its_units(remote, consent, account):
    *described, block = [e.xml for e in Feed(BytesIO(to_green_button(steady_readings(*TWO_DAYS), ZONE)))]
    first = feed_of([b'<link rel="next" href="?page=2"/>', *described])
    remote.canned["resource"] = [Answer(200, first), Answer(200, feed_of([block]))]
    consent()
    assert (kwh_of(account), fetches(remote)[1]) == (48, {"page": "2"})


def test_pages_that_lead_round_in_a_circle_are_given_up(remote, consent):
    remote.canned["resource"] = [Answer(200, feed_of([b'<link rel="next" href="?page=2"/>']))] * 5
    assert "never came to an end" in consent().problem


def test_the_nightly_round_reads_the_last_two_weeks_again_for_revisions(remote, consent, account, run_jobs):
    remote.first_s = remote.last_s - 30 * DAY_S
    consent()
    submit(KEEP_LINKS)
    assert len(run_jobs()) == 1  # not due yet

    remote.last_s, remote.wh = remote.last_s + DAY_S, 2000
    Grant.objects.update(due_at=timezone.now())
    submit(KEEP_LINKS)
    run_jobs()
    assert kwh_of(account) == 16 * 24 + 15 * 24 * 2


@pytest.mark.parametrize(("hour", "day"), [(7, 1), (20, 2)])
def test_the_next_sync_is_in_the_utilitys_small_hours(consent, hour, day):
    due = next_night(consent(), datetime(2026, 7, 1, hour, tzinfo=UTC)).astimezone(ZONE)
    assert (due.day, 2 <= due.hour < 5) == (day, True)


def test_an_expired_token_is_renewed_and_each_refresh_token_is_used_once(remote, consent, sync, account):
    consent()
    Grant.objects.update(expires_at=timezone.now())
    sync()
    remote.ahead_s = 7200  # now it has expired without our knowing
    remote.last_s += DAY_S
    assert (sync().state, refreshes(remote), kwh_of(account)) == ("active", 2, 264)


def test_a_new_refresh_token_outlives_a_fetch_that_fails_after_it(remote, consent, sync):
    consent()
    Grant.objects.update(expires_at=timezone.now())
    remote.canned["resource"] = [Answer(500)]
    assert sync().failures == 1
    Grant.objects.update(expires_at=timezone.now())
    assert sync().problem == ""


def test_a_revoked_grant_ends_the_link_and_is_not_asked_for_again(remote, consent, sync, run_jobs, account):
    remote.withdraw(consent().subscription)
    assert (sync().state, kwh_of(account)) == ("ended", 240)
    Grant.objects.update(due_at=timezone.now())
    submit(KEEP_LINKS)
    assert len(run_jobs()) == 1


@pytest.mark.parametrize("answer", [Answer(500), Answer(429), Answer(401, b'{"error": "invalid_client"}')])
def test_a_refresh_that_fails_through_no_act_of_the_members_is_tried_again(remote, consent, sync, answer):
    consent()
    Grant.objects.update(expires_at=timezone.now())
    remote.canned["token"] = [answer]
    assert (sync().state, sync().problem) == ("active", "")


def test_tokens_that_a_new_secret_key_cannot_open_ask_for_a_new_link(consent, sync, settings):
    consent()
    settings.SECRET_KEY = "another key altogether"
    assert sync().state == "ended"


def test_each_500_doubles_the_wait_and_loses_nothing(member_client, url, remote, consent, sync, account):
    consent()
    remote.canned["resource"] = [Answer(500), Answer(500), Answer(503, headers={"Retry-After": "36000"})]
    assert [minutes_until_due(sync()) for _ in range(3)] == [15, 30, 600]
    assert "busy or down (error 503)" in member_client.get(url("usage")).text
    assert (sync().failures, kwh_of(account)) == (0, 240)


def test_a_failure_on_the_second_page_is_made_up_for_whole(remote, consent, sync, account):
    remote.canned["resource"] = [Answer(200, feed_of([b'<link rel="next" href="?page=2"/>'])), Answer(500)]
    assert consent().synced_at is None
    sync()
    assert kwh_of(account) == 240


@pytest.mark.parametrize("body", [b"<html>Down for repairs</html>", b"<feed><entry>", b"{}"])
def test_an_answer_that_is_no_feed_is_reported_and_changes_nothing(remote, consent, sync, account, body):
    consent()
    remote.canned["resource"] = [Answer(200, body)]
    assert ("could not read" in sync().problem, kwh_of(account)) == (True, 240)


def test_after_a_202_the_notification_brings_the_usage(member_client, url, remote, consent, notify, account):
    grant = consent(slow=True)
    assert (grant.state, kwh_of(account)) == ("waiting", 0)
    assert "getting your usage ready" in member_client.get(url("usage")).text
    remote.finish_batch(grant.subscription)
    assert [notify().status_code for _ in range(2)] == [200, 200]
    grant.refresh_from_db()
    assert (grant.state, grant.notified_uris, kwh_of(account)) == ("active", [], 240)


def test_a_notification_that_never_comes_is_not_waited_for_for_ever(remote, consent, sync, account):
    grant = consent(slow=True)
    assert minutes_until_due(grant) == 15
    remote.finish_batch(grant.subscription)
    assert (sync().state, kwh_of(account)) == ("active", 240)


def test_a_prepared_batch_that_has_gone_is_asked_for_afresh(remote, consent, notify, account):
    remote.finish_batch(consent(slow=True).subscription)
    remote.canned["resource"] = [Answer(404)]
    notify()
    assert kwh_of(account) == 240


def test_a_notification_of_a_bad_address_blocks_nothing(consent, notify, sync):
    notify(f"<BatchList><resources>{consent().resource_uri}?bad</resources></BatchList>")
    assert "error 400" in Grant.objects.get().problem
    assert sync().problem == ""


def test_what_is_not_a_batch_list_is_refused(notify):
    assert [notify(body).status_code for body in (b"hello", b"<feed/>")] == [400, 400]


def test_a_feed_of_two_meters_asks_which_is_the_members(
    member_client, url, remote, consent, run_jobs, account
):
    meters = {"House": steady_readings(*TWO_DAYS), "Barn": steady_readings(*TWO_DAYS, wh=2000)}
    feeds = [to_green_button(readings, ZONE, name) for name, readings in meters.items()]
    remote.canned["resource"] = [Answer(200, feed_of(e.xml for f in feeds for e in Feed(BytesIO(f))))] * 2
    source = consent().source
    assert "one answer from you" in member_client.get(url("usage")).text
    barn = next(value for value, label in source.question["choices"] if "96 kWh" in label)
    member_client.post(url("source", source.uuid), {"answer": barn})
    run_jobs()
    assert kwh_of(account) == 96


def test_a_grant_has_one_job_at_a_time_and_a_watching_member_goes_first(consent):
    grant, now = consent(), timezone.now()
    nightly = start_sync(grant, now)
    assert start_sync(grant, now + timedelta(minutes=1)) == nightly
    watched = start_sync(grant, now, watched=True)
    assert list(Job.objects.filter(state="queued")) == [watched]
    assert watched.kind == "green-button-fetch"


def test_a_paused_registration_fetches_nothing(remote, consent, sync):
    consent()
    Custodian.objects.update(enabled=False)
    remote.requests.clear()
    assert ("paused" in sync().source.job.error, remote.requests) == (True, [])
