"""Figures that a member typed from their bills."""

from collections.abc import Sequence

from accounts.models import ServiceAccount, UsageSource
from accounts.store.sources import store_readings
from accounts.usage.summary import TypedBill, readings_from_bills
from accounts.usage.words import counted


def store_bills(account: ServiceAccount, bills: Sequence[TypedBill]) -> UsageSource:
    """Raises `BadBills`, with a sentence, for figures that cannot be right."""
    readings = readings_from_bills(bills, account.zone)
    daily = all((bill.end_date - bill.start_date).days == 1 for bill in bills)
    name = counted(len(bills), "typed day" if daily else "typed bill")
    return store_readings(account, readings, name, kind=UsageSource.Kind.TYPED)
