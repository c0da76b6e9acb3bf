"""Deletes a service account, or a member with all that is theirs."""

from django.db import transaction

from accounts.models import ServiceAccount
from accounts.store.changes import lock


@transaction.atomic
def delete_account(account: ServiceAccount) -> None:
    lock(account)
    account.delete()
