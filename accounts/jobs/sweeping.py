"""The scheduler's round: sends again what a worker or the broker lost, and submits what is due."""

from datetime import datetime, timedelta

from django.db.models import DateTimeField, F, Q, Value
from django.db.models.functions import Coalesce

from accounts.jobs.queueing import send, submit
from accounts.jobs.registry import handlers
from accounts.jobs.running import is_due
from accounts.models import Job

DEAD_AFTER = timedelta(seconds=20)
MAX_ATTEMPTS = 3
SHORTEST_WAIT = timedelta(seconds=15)
LONGEST_WAIT = timedelta(minutes=10)
SENDS_PER_SWEEP = 500
INTERRUPTED = f"The work was interrupted {MAX_ATTEMPTS} times and has been stopped. Please try again."


def sweep(now: datetime) -> None:
    release_dead(now)
    _resend_lost(now)
    _submit_due(now)


def release_dead(now: datetime) -> None:
    dead = Job.objects.filter(state=Job.State.RUNNING, heartbeat_at__lt=now - DEAD_AFTER)
    dead.filter(attempts__gte=MAX_ATTEMPTS).update(
        state=Job.State.FAILED, claim=None, error=INTERRUPTED, finished_at=now
    )
    dead.update(state=Job.State.QUEUED, claim=None, sent_at=None)


def _resend_lost(now: datetime) -> None:
    """A lost message looks like one in a long queue, so the wait doubles with each sending."""
    queued = Job.objects.filter(is_due(now)).alias(
        since_sent=Value(now, DateTimeField()) - F("sent_at"),
        age_when_sent=F("sent_at") - Coalesce("due_at", "created_at"),
    )
    overdue = Q(sent_at__lt=now - SHORTEST_WAIT, since_sent__gt=F("age_when_sent"))
    lost = queued.filter(Q(sent_at=None) | overdue | Q(sent_at__lt=now - LONGEST_WAIT))
    for job in lost.order_by("created_at").only("kind")[:SENDS_PER_SWEEP]:
        if not send(job):
            break


def _submit_due(now: datetime) -> None:
    for kind, handler in handlers().items():
        if handler.every is None:
            continue
        current = Q(created_at__gt=now - handler.every) | Q(state__in=Job.ACTIVE_STATES)
        if not Job.objects.filter(current, kind=kind, owner=None).exists():
            submit(kind)
