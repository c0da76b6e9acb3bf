"""Clears out expired sessions and finished jobs."""

from datetime import datetime, timedelta

from django.apps import apps
from django.core.management import call_command
from django.db.models import Exists, OuterRef, Q
from django.db.models.functions import Coalesce

from accounts.jobs.registry import USUAL_KEEP, Queue, handler, handlers
from accounts.models import Job

BATCH = 500  # so that no deletion holds SQLite's write lock for long


@handler("housekeeping", title="Clearing expired records", queue=Queue.BULK, every=timedelta(days=1))
def clear_expired(job: Job) -> None:
    call_command("clearsessions")
    prune(job.created_at)


def prune(now: datetime) -> None:
    """Deletes the finished jobs of every kind, even one that no handler knows any more."""
    finished = Job.objects.exclude(state__in=Job.ACTIVE_STATES).order_by()
    spare = finished.filter(Q(state=Job.State.DONE) | ~_is_pointed_at())
    for kind in list(finished.values_list("kind", flat=True).distinct()):
        known = handlers().get(kind)
        # The scheduler learns from a kind's last job when the next is due.
        keep = max(known.keep, known.every or timedelta()) if known else USUAL_KEEP
        old = spare.alias(at=Coalesce("finished_at", "created_at")).filter(kind=kind, at__lt=now - keep)
        while keys := list(old.values_list("pk", flat=True)[:BATCH]):
            old.filter(pk__in=keys).delete()


def _is_pointed_at() -> Q:
    """A study, a load or an upload that stopped learns why from its job, and needs the job to go on."""
    found = Q()
    for model in apps.get_models():
        for field in model._meta.concrete_fields:
            if field.related_model is Job:
                found |= Q(Exists(model._base_manager.filter(**{field.name: OuterRef("pk")})))
    return found
