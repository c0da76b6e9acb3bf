"""Keeps members' linked accounts in step with the utility's records."""

from collections.abc import Iterable

from django.db import transaction

from accounts.models import Occupancy, ServiceAccount
from accounts.store.changes import save_account, usage_changed

FOLLOWED = ("rate_code", "read_day", "read_dates", "facts")


def copy_billing(occupancy: Occupancy, account: ServiceAccount) -> None:
    """What the utility knows replaces what the member said; the member's other answers stay."""
    for name, value in occupancy.settled.items():
        setattr(account, name, value)
    account.facts = account.facts | occupancy.facts


@transaction.atomic
def follow(changed: Iterable[Occupancy]) -> None:
    links = ServiceAccount.objects.filter(occupancy__in=list(changed)).select_related("occupancy")
    for account in links.select_for_update(of=["self"]).order_by("pk"):
        assert account.occupancy
        copy_billing(account.occupancy, account)
        save_account(account, FOLLOWED)
        usage_changed(account)


@transaction.atomic
def unlink(account: ServiceAccount) -> None:
    """The utility's readings stop showing. The rate and read dates stay, and are the member's to edit."""
    account.occupancy = None
    account.save(update_fields=["occupancy"])
    usage_changed(account)
