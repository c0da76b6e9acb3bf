"""Tells a custodian when a grant goes, however it goes: unlinked, or deleted with its account or member."""

from datetime import timedelta
from typing import Any

from django.db.models.signals import pre_delete
from django.dispatch import receiver
from django.utils import timezone

from accounts.jobs import submit
from accounts.models import Custodian, Grant, Job, Revocation

REVOKE = "green-button-revoke"
MAX_TRIES = 10
FIRST_WAIT = timedelta(minutes=15)


@receiver(pre_delete, sender=Grant)
def remember_to_revoke(instance: Grant, origin: Any, **_: Any) -> None:
    token = instance.refresh_token or instance.access_token
    custodian_goes_too = getattr(origin, "model", type(origin)) is Custodian
    if token and not custodian_goes_too:
        Revocation.objects.create(
            custodian_id=instance.custodian_id, token=token, authorization_uri=instance.authorization_uri
        )
        submit(REVOKE)


def revoke_due(job: Job) -> None:
    # Every process loads this module for its receiver; only a worker needs the OAuth client.
    from accounts.connect.client import Denied, TryLater, client_for

    now = timezone.now()
    for revocation in Revocation.objects.filter(due_at__lte=now).select_related("custodian"):
        row = Revocation.objects.filter(pk=revocation.pk)
        try:
            with client_for(revocation.custodian) as client:
                client.revoke(revocation.token, revocation.authorization_uri)
        except Denied:
            pass
        except TryLater:
            if revocation.failures + 1 < MAX_TRIES:
                row.update(failures=revocation.failures + 1, due_at=now + FIRST_WAIT * 2**revocation.failures)
                continue
        row.delete()
