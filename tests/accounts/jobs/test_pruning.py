"""Finished jobs of every kind are deleted in the end."""

from datetime import timedelta

import pytest
from django.utils import timezone

from accounts.jobs import housekeeping
from accounts.jobs.housekeeping import prune
from accounts.jobs.registry import handlers
from accounts.jobs.sweeping import sweep
from accounts.models import Job


def job_from(days_ago, kind="trial", state="done", **fields):
    at = timezone.now() - timedelta(days=days_ago)
    return Job.objects.create(kind=kind, state=state, **{"created_at": at, "finished_at": at} | fields)


def test_every_kind_goes_within_a_month_and_nothing_fresh_or_unfinished_does(member, monkeypatch):
    monkeypatch.setattr(housekeeping, "BATCH", 2)
    kept = set()
    for kind in (*handlers(), "of-an-earlier-release"):
        job_from(31, kind)
        job_from(31, kind, "failed", owner=member)
        job_from(31, kind, "cancelled", finished_at=None)
        kept |= {job_from(0.5, kind), job_from(90, kind, "queued"), job_from(90, kind, "running")}
    housekeeping.clear_expired(Job())
    assert set(Job.objects.all()) == kept


def test_frequent_kinds_go_sooner(db):
    for kind in ("email-link-code", "green-button-round", "send-mail"):
        job_from(2, kind)
    job_from(8, "refresh-comparisons")
    kept = {job_from(6, "refresh-comparisons"), job_from(29, "find-plans")}
    prune(timezone.now())
    assert set(Job.objects.all()) == kept


def test_a_rare_scheduled_job_is_not_repeated_early(register, broker):
    register(print, every=timedelta(days=90))
    last = job_from(60)
    prune(timezone.now())
    sweep(timezone.now())
    assert list(Job.objects.all()) == [last]


@pytest.mark.parametrize(("state", "is_kept"), [("done", False), ("failed", True), ("cancelled", True)])
def test_a_row_keeps_the_job_that_says_why_it_stopped(account, state, is_kept):
    rows = [
        account.sources.create(job=job_from(31, state=state)),
        account.plan_searches.create(wishes={}, job=job_from(31, state=state)),
        account.comparisons.create(prices="today", job=job_from(31, state=state)),
        account.utility.meter_loads.create(job=job_from(31, state=state)),
    ]
    prune(timezone.now())
    for row in rows:
        row.refresh_from_db()
        assert bool(row.job) == is_kept
        row.delete()
    prune(timezone.now())
    assert not Job.objects.exists()
