"""Records that an account changed, and tells whoever keeps results made from it."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from functools import partial

from django.db import transaction
from django.db.models import F
from django.dispatch import Signal

from accounts.models import ServiceAccount

# Sent with `account` after the commit that changed its usage or its settings.
account_changed = Signal()

SETTINGS = ("name", "utility", "rate_code", "read_day", "read_dates", "facts", "values", "programs")


def save_account(account: ServiceAccount, fields: Iterable[str] = (*SETTINGS, "study_consent")) -> None:
    """Saves a new account, or the settings of an old one without overwriting what a worker just changed."""
    account.save(update_fields=None if account.pk is None else fields)
    _announce(account)


def lock(account: ServiceAccount) -> None:
    """Makes others who would change this account's usage wait until the transaction ends."""
    ServiceAccount.objects.select_for_update().filter(pk=account.pk).values("pk").first()


@contextmanager
def editing(account: ServiceAccount) -> Iterator[None]:
    """Reads the account afresh and locks it, so that changing a part of it undoes nobody else's change."""
    with transaction.atomic():
        account.refresh_from_db(from_queryset=ServiceAccount.objects.select_for_update())
        yield


def usage_changed(account: ServiceAccount) -> None:
    """Call it in the transaction that changed the readings."""
    ServiceAccount.objects.filter(pk=account.pk).update(usage_revision=F("usage_revision") + 1)
    account.refresh_from_db(fields=["usage_revision"])
    _announce(account)


def _announce(account: ServiceAccount) -> None:
    transaction.on_commit(partial(account_changed.send, ServiceAccount, account=account))
