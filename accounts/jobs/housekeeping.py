"""Clears out what has expired."""

from datetime import timedelta

from django.core.management import call_command

from accounts.jobs.registry import Queue, handler, handlers
from accounts.models import Job

KEEP_SCHEDULED_JOBS = timedelta(days=30)


@handler("housekeeping", title="Clearing expired records", queue=Queue.BULK, every=timedelta(days=1))
def clear_expired(job: Job) -> None:
    call_command("clearsessions")
    for kind, known in handlers().items():
        if known.every:
            cutoff = job.created_at - known.every - KEEP_SCHEDULED_JOBS
            Job.objects.filter(kind=kind, owner=None, finished_at__lt=cutoff).delete()
