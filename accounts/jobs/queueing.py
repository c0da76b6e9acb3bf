"""Submits, cancels and retries jobs."""

import logging
from collections.abc import Mapping
from datetime import datetime, timedelta
from functools import partial
from typing import Any

from django.db import transaction
from django.db.models import Q
from django.utils import timezone

from accounts.jobs.lanes import waiting_in
from accounts.jobs.registry import Queue, handlers
from accounts.models import Job, User

logger = logging.getLogger(__name__)


def submit(
    kind: str,
    arguments: Mapping[str, Any] | None = None,
    *,
    owner: User | None = None,
    next_url: str = "",
    back_url: str = "",
    lane: str = "",
) -> Job:
    """Records a job, and hands it to the workers once the current transaction commits.

    Jobs that share a `lane` run in order. Those who submit to one lane must take turns, under a lock.
    """
    if kind not in handlers():
        raise LookupError(f"No handler is registered for the job kind {kind!r}.")
    job = Job.objects.create(
        kind=kind,
        arguments=dict(arguments or {}),
        owner=owner,
        next_url=next_url,
        back_url=back_url,
        lane=lane,
        created_at=_place_in(lane),
    )
    # By then the caller may have reserved it.
    transaction.on_commit(lambda: job.state == Job.State.QUEUED and send(job))
    return job


def _place_in(lane: str) -> datetime:
    """Now, or just after the lane's last job if another machine's clock has put that in the future."""
    now = timezone.now()
    last = waiting_in(lane).last() if lane else None
    return max(now, last.created_at + timedelta(microseconds=1)) if last else now


def send_next_in(lane: str) -> None:
    """Call it when a job ends. The message for the next may have come before its turn, and been dropped."""
    if lane and (job := waiting_in(lane).first()) and job.state == Job.State.QUEUED:
        transaction.on_commit(partial(send, job))


def send(job: Job) -> bool:
    """Tells the broker of a job. If the broker is down the row waits, and the scheduler sends it later."""
    from kombu.exceptions import OperationalError

    from config.celery import run_job

    known = handlers().get(job.kind)
    queue = known.queue if known else Queue.MEMBERS
    try:
        with run_job.app.connection_for_write() as connection:
            connection.ensure_connection(max_retries=0)
            options: dict[str, Any] = {"queue": queue.value, "connection": connection, "retry": False}
            run_job.apply_async((str(job.id),), **options)
    except (OperationalError, OSError) as error:
        logger.warning("The broker did not take job %s (%s); it will be sent again.", job.id, error)
        return False
    Job.objects.filter(id=job.id).update(sent_at=timezone.now())
    return True


def cancel(job: Job) -> bool:
    """Stops a job: a running one ends at its next progress report. False if it had already ended."""
    active = Job.objects.filter(id=job.id, state__in=Job.ACTIVE_STATES)
    changed = active.update(state=Job.State.CANCELLED, claim=None, finished_at=timezone.now())
    job.refresh_from_db()
    send_next_in(job.lane)
    return bool(changed)


def retry(job: Job) -> bool:
    """Queues a failed or cancelled job afresh, or a postponed one at once. False if it is none of these."""
    stopped = Q(state__in=(Job.State.FAILED, Job.State.CANCELLED))
    postponed = Q(state=Job.State.QUEUED, due_at__isnull=False)
    changed = Job.objects.filter(stopped | postponed, id=job.id).update(
        state=Job.State.QUEUED,
        progress=0,
        message="",
        error="",
        refused=False,
        attempts=0,
        due_at=None,
        sent_at=None,
        finished_at=None,
    )
    job.refresh_from_db()
    if changed:
        transaction.on_commit(partial(send, job))
    return bool(changed)
