"""A job that a command or a web process works on itself, and that keeps its place in a lane meanwhile."""

import time
import uuid
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial

from django.db import transaction
from django.utils import timezone

from accounts.jobs import running
from accounts.jobs.lanes import waiting_in
from accounts.jobs.queueing import send
from accounts.jobs.sweeping import release_dead
from accounts.models import Job

POLL_SECONDS = 0.5


def reserve(job: Job) -> None:
    """Keeps workers off a job. Call it in the transaction that submitted the job, then use `working_on`."""
    job.state, job.claim, job.heartbeat_at = Job.State.RUNNING, uuid.uuid4(), timezone.now()
    job.save(update_fields=["state", "claim", "heartbeat_at"])


@contextmanager
def working_on(job: Job) -> Iterator[None]:
    """Ends a reserved job with the block, unless the block hands it over.

    If this process is killed, the scheduler gives the job to a worker, as it does any that has gone silent.
    """
    try:
        with running.heartbeat(job):
            yield
    except BaseException:
        running.finish(job, Job.State.FAILED, error=running.FAULT)
        raise
    running.finish(job, Job.State.DONE, progress=100)


def hand_over(job: Job) -> None:
    """Leaves the rest of a reserved job to the workers."""
    Job.objects.filter(id=job.id, claim=job.claim).update(state=Job.State.QUEUED, claim=None)
    job.refresh_from_db(fields=["state"])
    transaction.on_commit(partial(send, job))


def wait_for_turn(job: Job, on_wait: Callable[[Job], None] = lambda ahead: None) -> None:
    """Does the earlier jobs of the lane that no worker has taken, and waits for those that one has."""
    announced = None
    while ahead := waiting_in(job.lane).filter(created_at__lt=job.created_at).first():
        if ahead != announced:
            on_wait(announced := ahead)
        if ahead.state == Job.State.QUEUED:
            running.run(ahead.id)
        else:
            time.sleep(POLL_SECONDS)
            release_dead(timezone.now())
