"""Clears out what linking and loading leave behind."""

from datetime import timedelta

from accounts.models import Job, LinkCode, StoredFile
from accounts.store.files import drop_ownerless

KEEP_FAILED_LOADS = timedelta(days=30)
KEEP_ERRANDS = timedelta(days=1)


def clear_leftovers(job: Job, errand_kinds: tuple[str, ...]) -> None:
    now = job.created_at
    drop_ownerless(now)
    LinkCode.objects.filter(expires_at__lt=now).delete()
    StoredFile.objects.filter(load__isnull=False, created_at__lt=now - KEEP_FAILED_LOADS).delete()
    Job.objects.filter(kind__in=errand_kinds, finished_at__lt=now - KEEP_ERRANDS).delete()
