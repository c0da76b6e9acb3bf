"""Keeps members' linked accounts in step with the utility's records."""

from collections.abc import Collection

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
def refresh_links(meter_ids: Collection[int]) -> None:
    """Call it when any stay at these meters changed, since one occupant's arrival ends another's stay."""
    links = ServiceAccount.objects.filter(occupancy__meter__in=meter_ids).select_related("occupancy")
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


@transaction.atomic
def delete_occupancy(occupancy: Occupancy) -> None:
    for account in occupancy.links.all():
        unlink(account)
    # This arrival may be all that ends the stay before it, whose occupant must not see what came after.
    for earlier in occupancy.meter.occupancies.filter(moved_in_date__lt=occupancy.moved_in_date):
        earlier.moved_out_date = earlier.end_date()
        earlier.save(update_fields=["moved_out_date"])
    occupancy.delete()


def void_emailed_codes(occupancy: Occupancy) -> None:
    """Call it when the email on file changes: the old address may be someone else's."""
    occupancy.codes.filter(asked_by__isnull=False).delete()
