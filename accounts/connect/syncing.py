"""Brings a grant's readings up to date, and decides when to ask again."""

import re
from contextlib import suppress
from datetime import datetime, time, timedelta
from typing import Any

from django.conf import settings
from django.db import transaction
from django.db.models import Q
from django.utils import timezone

from accounts.atom import Entry, feed_of
from accounts.connect.client import Denied, TryLater, client_for
from accounts.connect.fetching import Fetcher, Missing, Preparing, window
from accounts.connect.grants import start_sync
from accounts.jobs import JobRefused, report_progress
from accounts.models import Grant, Job, UsageSource
from accounts.readers import Ambiguous, Answers, Unreadable, choose_meter, read_usage
from accounts.readers.green_button.clock import READ_AS_LOCAL
from accounts.store.changes import lock
from accounts.store.sources import add_to_source
from accounts.store.uploads import ask

USUAL_HISTORY, LONGEST_HISTORY = timedelta(days=730), timedelta(days=3 * 366)
# Readings arrive late and are revised.
READ_AGAIN = timedelta(days=14)
# The custodian's clock may be behind ours, and refuses a time in its future.
CLOCK_SLACK = timedelta(minutes=2)
FIRST_WAIT, LONGEST_WAIT = timedelta(minutes=15), timedelta(days=1)
NIGHT_BEGINS, NIGHT_MINUTES = time(2), 180
WITHDRAWN = "Your permission has expired, or was withdrawn at your utility."
PAUSED = "Your utility has paused Green Button for now. What we fetched before is still here."


def _live() -> Q:
    """Grants that may be fetched."""
    demo = Q() if settings.RATELENS_DEMO else Q(custodian__utility__isnull=False)
    return ~Q(state=Grant.State.ENDED) & Q(custodian__enabled=True) & demo


def sync_due(job: Job) -> int:
    now = timezone.now()
    due = list(Grant.objects.filter(_live(), due_at__lte=now).order_by("due_at").values_list("pk", flat=True))
    for grant_id in due:
        with suppress(Grant.DoesNotExist, UsageSource.DoesNotExist):  # unlinked meanwhile
            start_sync(Grant.objects.get(pk=grant_id), now)
    return len(due)


def sync(job: Job) -> None:
    """The utility's failures are the grant's state, shown on the usage page; they do not fail the job."""
    grant = Grant.objects.filter(pk=job.arguments["grant"]).exclude(state=Grant.State.ENDED).first()
    if grant is None:
        raise JobRefused("This link has ended.")
    if not Grant.objects.filter(_live(), pk=grant.pk).exists():
        raise JobRefused(PAUSED, retryable=True)
    now = timezone.now()
    try:
        _fetch_and_store(grant, job, now)
    except Denied:
        _update(grant, state=Grant.State.ENDED, problem=WITHDRAWN, access_token="", refresh_token="")
    except Preparing:
        _back_off(grant, now, state=Grant.State.WAITING, problem="")
    except TryLater as error:
        _back_off(grant, now, error.wait_seconds, problem=f"{error}. We will keep trying by ourselves.")
    except Ambiguous as question:
        ask(grant.source, question)
        _update(grant, due_at=next_night(grant, now), problem="")
    except Unreadable as refusal:
        _back_off(grant, now, problem=f"We could not read what your utility sent. {refusal}")
    _cross_off_notifications(grant, now)


def _fetch_and_store(grant: Grant, job: Job, now: datetime) -> None:
    def on_page(page: int) -> None:
        report_progress(job, 85 - 70 * 0.9**page, "Fetching your usage…")

    on_page(0)
    with client_for(grant.custodian) as client:
        fetcher = Fetcher(grant, client, now, on_page)
        notified: list[Entry] = []
        for uri in grant.notified_uris:
            with suppress(Missing):  # A prepared batch is kept only for a while.
                notified += fetcher.entries(uri)
        # Until a first answer has come, only one that we waited for can stand for the whole history.
        if notified and (grant.synced_at or grant.state == Grant.State.WAITING):
            entries = notified
        else:
            entries = fetcher.entries(grant.resource_uri, window(_since(grant, now), now - CLOCK_SLACK))
    report_progress(job, 90, "Saving your usage…")
    # A batch that we did not ask for says nothing of the days before it.
    is_whole = entries is not notified or grant.state == Grant.State.WAITING
    _store(grant, entries, now if is_whole else grant.synced_at, now)


def _since(grant: Grant, now: datetime) -> datetime:
    granted = re.search(r"HistoryLength=([1-9]\d{0,9})", grant.scope)
    history = min(timedelta(seconds=int(granted[1])), LONGEST_HISTORY) if granted else USUAL_HISTORY
    if grant.synced_at is None or grant.source.end_at is None:
        return now - history
    return max(min(grant.synced_at, grant.source.end_at) - READ_AGAIN, now - history)


def _store(grant: Grant, entries: list[Entry], synced_at: datetime | None, now: datetime) -> None:
    source, meter = grant.source, None
    if any(b"IntervalReading" in entry.xml for entry in entries if entry.kind == "IntervalBlock"):
        answers = Answers(**source.answers)
        feed = feed_of(dict.fromkeys(entry.xml for entry in entries))
        found = read_usage(feed, "usage.xml", source.account.zone, answers)
        meter, source.notes = choose_meter(found, answers), list(found.notes)
        # The first fetch is long enough to show the custodian's clock; a night's could be judged wrongly.
        source.answers = {"clock": "local" if READ_AS_LOCAL in found.notes else "utc"} | source.answers
    with transaction.atomic():
        lock(source.account)
        if not Grant.objects.filter(pk=grant.pk).exists():
            return
        if meter:
            add_to_source(source, meter.readings)
            source.save(update_fields=["answers"])
        _update(
            grant,
            state=Grant.State.ACTIVE,
            synced_at=synced_at,
            due_at=next_night(grant, now),
            failures=0,
            problem="",
        )


def next_night(grant: Grant, now: datetime) -> datetime:
    """Each grant has a minute of its own, so that the custodian is not asked for everything at once."""
    zone = grant.source.account.zone
    tonight = datetime.combine(now.astimezone(zone).date(), NIGHT_BEGINS, zone)
    tonight += timedelta(minutes=grant.pk * 37 % NIGHT_MINUTES)
    return tonight if tonight > now else tonight + timedelta(days=1)


def _back_off(grant: Grant, now: datetime, asked_seconds: int = 0, **fields: Any) -> None:
    failures = min(grant.failures, 1000)
    wait = max(FIRST_WAIT * 2 ** min(failures, 10), timedelta(seconds=asked_seconds))
    _update(grant, failures=failures + 1, due_at=now + min(wait, LONGEST_WAIT), **fields)


@transaction.atomic
def _cross_off_notifications(grant: Grant, now: datetime) -> None:
    """Each is tried once, so that a bad one blocks nothing: the ordinary fetch covers the same days."""
    current = Grant.objects.select_for_update().filter(pk=grant.pk).first()
    if current and current.notified_uris:
        # One that came while this job ran could not start another.
        newer = [uri for uri in current.notified_uris if uri not in grant.notified_uris]
        _update(grant, notified_uris=newer, due_at=now if newer else current.due_at)


def _update(grant: Grant, **fields: Any) -> None:
    Grant.objects.filter(pk=grant.pk).update(**fields)
