"""Starts loads from each door. A utility's loads apply one at a time, in the order sent."""

import tempfile
from collections.abc import Callable
from functools import partial
from typing import IO, Any

from django.core.files import File
from django.db import transaction
from django.db.models import Q
from django.utils import timezone

from accounts.jobs import JobRefused, report_progress, submit
from accounts.jobs.here import hand_over, reserve, wait_for_turn, working_on
from accounts.jobs.running import JobWithdrawn
from accounts.meters.loads import run_load
from accounts.meters.stays.register import lock_utility
from accounts.models import Job, MeterLoad, User
from accounts.readers import Unreadable
from accounts.store.files import keep, name_of, parts_of
from tariffs.models import Utility

LOAD = "load-meter-data"
MAX_SENT_BYTES = 2 * 10**9
TOO_LARGE = f"That is more than {MAX_SENT_BYTES // 10**9} GB. Gzip it, send it in parts, or use the command."
NOT_KEPT = "The file is no longer kept. Send it again."
OVERTAKEN = (
    "A later file has been loaded since this one stopped, and going on could undo it. "
    "Send this file again, and then the later ones."
)
STOPPED = "This load was stopped. What it had saved stays."


def start_load(utility: Utility, file: File[Any], sent_by: User) -> MeterLoad:
    """Keeps the file and has a worker load it. Raises `Unreadable` if it is past the limit."""
    if file.size > MAX_SENT_BYTES:
        raise Unreadable(TOO_LARGE)
    # A large file is slow to keep, and a small one sent meanwhile must not pass it.
    load, job = _take_place(utility, file.name, sent_by)
    with working_on(job):
        stored = keep(file)
        stored.load = load
        stored.save(update_fields=["load"])
        hand_over(job)
    return load


def load_here(
    utility: Utility, file: IO[bytes], name: str, on_wait: Callable[[MeterLoad], None] = lambda ahead: None
) -> MeterLoad:
    """Loads a file in this process, after those that were sent before it."""
    load, job = _take_place(utility, name, None)
    try:
        with working_on(job):
            wait_for_turn(job, lambda ahead: on_wait(MeterLoad.objects.get(pk=ahead.arguments["load"])))
            _run_in_turn(load, file, job)
    except (JobWithdrawn, JobRefused):
        load.refresh_from_db()
        load.error = STOPPED
    return load


def load_stored_file(job: Job) -> None:
    load = MeterLoad.objects.filter(pk=job.arguments["load"], finished_at=None).first()
    if load is None:
        return
    if reason := why_not_again(load):
        raise JobRefused(reason)
    stored = load.files.get()
    with tempfile.TemporaryFile() as file:
        file.writelines(parts_of(stored))
        _run_in_turn(load, file, job)
    stored.delete()


def why_not_again(load: MeterLoad) -> str:
    """Why a load that stopped cannot go on, or nothing if it can."""
    if not (load.job_id and load.files.exists()):
        return NOT_KEPT
    return OVERTAKEN if _is_overtaken(load) else ""


def _is_overtaken(load: MeterLoad) -> bool:
    """Whether a later load has saved anything, or may be about to. That happens only to one that stopped."""
    is_running = Q(started_at__isnull=False, finished_at=None, job__state__in=Job.ACTIVE_STATES)
    return load.utility.meter_loads.filter(Q(loaded__gt=0) | is_running, pk__gt=load.pk).exists()


@transaction.atomic
def _take_place(utility: Utility, name: str | None, sent_by: User | None) -> tuple[MeterLoad, Job]:
    lock_utility(utility)
    load = MeterLoad.objects.create(utility=utility, name=name_of(name), sent_by=sent_by)
    # The utility's work outlives the sender's sign-in, so the job has no owner.
    load.job = submit(LOAD, {"load": load.pk}, lane=f"meter-data-{utility.pk}")
    reserve(load.job)
    load.save(update_fields=["job"])
    return load, load.job


def _run_in_turn(load: MeterLoad, file: IO[bytes], job: Job) -> None:
    with transaction.atomic():
        lock_utility(load.utility)
        if _is_overtaken(load):
            raise JobRefused(OVERTAKEN)
        load.started_at = timezone.now()
        load.save(update_fields=["started_at"])
    run_load(load, file, partial(report_progress, job))
