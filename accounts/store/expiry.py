"""Clears out what linking and loading leave behind."""

from datetime import datetime, timedelta

from accounts.models import LinkCode, StoredFile
from accounts.store.files import drop_ownerless

KEEP_FAILED_LOADS = timedelta(days=30)


def clear_leftovers(now: datetime) -> None:
    drop_ownerless(now)
    # A code that was never sent stays for as long as staff are shown its mail.
    LinkCode.objects.filter(expires_at__lt=now, mail=None).delete()
    StoredFile.objects.filter(load__isnull=False, created_at__lt=now - KEEP_FAILED_LOADS).delete()
