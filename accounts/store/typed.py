"""An account's list of typed bills, and its list of typed days, which may lie within those bills.

A list is usually one source. Each set that a program adds is a source of its own, so that it can be undone;
the list is then those sources merged just as they are priced, and saving it makes them one again.
"""

from collections.abc import Collection, Sequence
from dataclasses import dataclass

from django.db import transaction

from accounts.models import ServiceAccount, UsageSource
from accounts.store.changes import lock
from accounts.store.sources import readings_in, remove_source, store_readings
from accounts.usage.arrays import LONGEST_DAY_S
from accounts.usage.merge import merge
from accounts.usage.typed import (
    BadBills,
    TypedBill,
    apply_changes,
    bills_from_readings,
    check_bills,
    readings_from_bills,
)
from accounts.usage.words import counted
from tariffs.terms.schedules import CustomerClass

NO_BILLS = "Enter at least one bill."


@dataclass(frozen=True)
class TypedList:
    bills: list[TypedBill]  # oldest first
    sources: list[UsageSource]
    had_overlaps: bool  # so that some of what was typed is replaced, or cut short


@dataclass(frozen=True)
class Edit:
    source: UsageSource | None  # none once the list is empty
    replaced: list[TypedBill]  # not shown to the member, but overlapped by what they changed
    kept_other_changes: bool  # to bills that they were shown and left alone


def typed_list(account: ServiceAccount, *, daily: bool) -> TypedList:
    sources = account.sources.filter(kind=UsageSource.Kind.TYPED).prefetch_related("months")
    typed = {source: readings_in(source) for source in sources}
    sets = {
        source: readings
        for source, readings in typed.items()
        if daily == all(readings.end_s - readings.start_s <= LONGEST_DAY_S)
    }
    merged = merge(*sets.values())
    typed_s = sum((readings.end_s - readings.start_s).sum() for readings in sets.values())
    had_overlaps = bool(typed_s > (merged.end_s - merged.start_s).sum())
    return TypedList(bills_from_readings(merged, account.zone), list(sets), had_overlaps)


def all_typed(account: ServiceAccount) -> list[TypedBill]:
    """The bills, and then the days."""
    return [bill for daily in (False, True) for bill in typed_list(account, daily=daily).bills]


def store_bills(account: ServiceAccount, bills: Sequence[TypedBill]) -> UsageSource:
    """Adds a set of bills or days, as the newest source. Raises `BadBills`."""
    if not bills:
        raise BadBills(NO_BILLS)
    _check(account, bills)
    return _store(account, bills)


@transaction.atomic
def edit_list(
    account: ServiceAccount, entered: Sequence[TypedBill], shown: Collection[TypedBill], *, daily: bool
) -> Edit:
    """Saves how `entered` differs from the bills that were `shown`, and no more. Raises `BadBills`."""
    if not (entered or shown):
        raise BadBills(NO_BILLS)
    _check(account, entered)
    lock(account)
    before = typed_list(account, daily=daily)
    bills = apply_changes(before.bills, shown, entered)
    stored = _replace(account, before.sources, [bills])
    replaced = sorted({*before.bills} - {*bills, *shown}, key=lambda bill: bill.start_date)
    return Edit(stored[0] if stored else None, replaced, not {*entered} <= {*bills})


@transaction.atomic
def replace_all(account: ServiceAccount, typed: Sequence[TypedBill]) -> None:
    """Makes these the account's only typed bills and days. Raises `BadBills`."""
    lists = [[bill for bill in typed if (bill.days == 1) == daily] for daily in (False, True)]
    for bills in lists:
        _check(account, bills)
    lock(account)
    _replace(account, list(account.sources.filter(kind=UsageSource.Kind.TYPED)), lists)


def _check(account: ServiceAccount, bills: Sequence[TypedBill]) -> None:
    check_bills(bills, is_home=account.customer_class == CustomerClass.RESIDENTIAL)


def _replace(
    account: ServiceAccount, sources: list[UsageSource], lists: list[list[TypedBill]]
) -> list[UsageSource]:
    stored = [_store(account, bills) for bills in lists if bills]
    for source in sources:
        if source not in stored:
            remove_source(source)
    return stored


def _store(account: ServiceAccount, bills: Sequence[TypedBill]) -> UsageSource:
    name = counted(len(bills), "typed day" if all(bill.days == 1 for bill in bills) else "typed bill")
    return store_readings(
        account, readings_from_bills(bills, account.zone), name, kind=UsageSource.Kind.TYPED
    )
