"""Runs a job in a worker: claims the row, keeps its heartbeat, and records how it ended."""

import logging
import threading
import uuid
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from datetime import datetime
from typing import Any

from django.db import DatabaseError, connection
from django.db.models import F, Q
from django.utils import timezone

from accounts.jobs.lanes import has_turn
from accounts.jobs.queueing import send_next_in
from accounts.jobs.registry import handlers
from accounts.models import Job
from config.outage import outage_behind

logger = logging.getLogger(__name__)

HEARTBEAT_SECONDS = 3
FAULT = "Something went wrong on our side, and the work was not finished. Please try again."


class JobRefused(Exception):
    """The job cannot be done as asked. The message is a sentence for its owner.

    Pass `retryable=True` where the cause may pass, such as a utility's server being down.
    """

    def __init__(self, sentence: str, *, retryable: bool = False) -> None:
        super().__init__(sentence)
        self.retryable = retryable


class JobPostponed(Exception):
    """The job is to run again at `until`, and holds no worker meanwhile. The message says why."""

    def __init__(self, sentence: str, *, until: datetime) -> None:
        super().__init__(sentence)
        self.until = until


class JobWithdrawn(BaseException):
    """The job was cancelled or given to another worker. Not an Exception, so no handler swallows it."""


def report_progress(job: Job, percent: float, message: str | None = None) -> None:
    """Shows the owner how far a job has come, and ends the handler if the job was cancelled."""
    job.progress = max(0, min(100, int(percent)))
    if message is not None:
        job.message = message
    if not _update_if_held(job, progress=job.progress, message=job.message):
        raise JobWithdrawn


def run(job_id: uuid.UUID | str, *, raise_faults: bool = False) -> None:
    """Does a queued job whose turn has come. Any other is left alone, so a message may arrive twice."""
    job = _claim(job_id)
    if job is None:
        return
    try:
        with heartbeat(job):
            result = handlers()[job.kind].work(job)
        finish(job, Job.State.DONE, result=result, progress=100, next_url=job.next_url)
    except JobWithdrawn:
        logger.info("Job %s was withdrawn.", job)
    except JobPostponed as delay:
        waiting = {"state": Job.State.QUEUED, "claim": None, "sent_at": None, "attempts": 0}
        _update_if_held(job, due_at=delay.until, message=str(delay), **waiting)
    except JobRefused as refusal:
        finish(job, Job.State.FAILED, error=str(refusal), refused=not refusal.retryable)
    except Exception as error:
        if raise_faults:
            raise
        if outage := outage_behind(error):
            # Its heartbeat has stopped, so the scheduler starts it again, as it does after a killed worker.
            logger.warning("Job %s was interrupted. %s", job, outage)
            return
        logger.exception("Job %s failed.", job)
        finish(job, Job.State.FAILED, error=FAULT)


def is_due(now: datetime) -> Q:
    """A filter for the queued jobs that a worker may take."""
    return Q(state=Job.State.QUEUED) & (Q(due_at=None) | Q(due_at__lte=now)) & has_turn()


def _claim(job_id: uuid.UUID | str) -> Job | None:
    claim = uuid.uuid4()
    Job.objects.filter(is_due(timezone.now()), id=job_id).update(
        state=Job.State.RUNNING, claim=claim, attempts=F("attempts") + 1, heartbeat_at=timezone.now()
    )
    return Job.objects.filter(id=job_id, claim=claim).first()


def _update_if_held(job: Job, **fields: Any) -> bool:
    held = Job.objects.filter(id=job.id, state=Job.State.RUNNING, claim=job.claim)
    return bool(held.update(heartbeat_at=timezone.now(), **fields))


def finish(job: Job, state: Job.State, **fields: Any) -> None:
    if _update_if_held(job, state=state, finished_at=timezone.now(), **fields):
        send_next_in(job.lane)


@contextmanager
def heartbeat(job: Job) -> Iterator[None]:
    """Marks the job alive from a thread, so that a long silent step is not taken for a dead worker."""
    finished = threading.Event()

    def beat() -> None:
        while not finished.wait(HEARTBEAT_SECONDS):
            # A missed beat does no harm: the next one reconnects.
            with suppress(DatabaseError):
                _update_if_held(job)
            connection.close()

    threading.Thread(target=beat, daemon=True).start()
    try:
        yield
    finally:
        finished.set()
