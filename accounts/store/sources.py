"""Adds readings to an account, and takes them away again."""

from collections.abc import Iterable
from datetime import UTC, datetime, timedelta
from hashlib import sha256

from django.db import transaction
from django.utils import timezone

from accounts.models import ServiceAccount, UsageMonth, UsageSource
from accounts.store.changes import lock, usage_changed
from accounts.store.months import corrected_months, months_touched, unpack_months
from accounts.usage.packing import pack
from accounts.usage.series import Readings

NAME_LENGTH = 200


class HasRealUsage(Exception):
    """Made-up usage is never mixed with real usage."""

    def __init__(self) -> None:
        super().__init__(
            "This account has real usage, so it takes no sample. Add another account to try one."
        )


def has_real_usage(account: ServiceAccount) -> bool:
    return bool(account.occupancy_id) or account.sources.filter(made_up=False, end_at__isnull=False).exists()


def drop_made_up(account: ServiceAccount) -> None:
    account.sources.filter(made_up=True).delete()


@transaction.atomic
def store_readings(
    account: ServiceAccount,
    readings: Readings,
    name: str,
    *,
    kind: UsageSource.Kind = UsageSource.Kind.UPLOAD,
    notes: Iterable[str] = (),
) -> UsageSource:
    """Adds at least one reading as a source that the member can undo. The same again becomes the newest.

    A sample replaces the last sample, and raises `HasRealUsage` where there is real usage.
    """
    lock(account)
    source, is_new = account.sources.get_or_create(
        digest=digest_of_readings(readings),
        defaults={
            "kind": kind,
            "name": name[:NAME_LENGTH],
            "made_up": kind == UsageSource.Kind.SAMPLE,
            "notes": list(notes),
        },
    )
    if is_new:
        add_to_source(source, readings)
    else:
        make_newest(source)
    return source


def digest_of_readings(readings: Readings) -> str:
    return sha256(pack(readings)).hexdigest()


def make_newest(source: UsageSource) -> None:
    """For a source that was sent again, so that it wins over its equals. Call it with the account locked."""
    newest = source.account.sources.last()
    if newest and newest != source:
        # Another machine's clock may be ahead of this one's.
        source.added_at = max(timezone.now(), newest.added_at + timedelta(microseconds=1))
        source.save(update_fields=["added_at"])
        usage_changed(source.account)


@transaction.atomic
def add_to_source(source: UsageSource, readings: Readings) -> None:
    """Lays readings over those that the source has, and saves the source."""
    account = source.account
    lock(account)
    if source.made_up and has_real_usage(account):
        raise HasRealUsage
    account.sources.filter(made_up=True).exclude(pk=source.pk).delete()
    stored = source.months.filter(month__range=months_touched(readings, account.zone))
    changes = corrected_months(dict(stored.values_list("month", "packed")), readings, account.zone)
    source.months.filter(month__in=changes).delete()
    UsageMonth.objects.bulk_create(
        UsageMonth(source=source, month=month, packed=packed) for month, packed in changes.items() if packed
    )
    start_at, end_at = (
        datetime.fromtimestamp(int(s), UTC) for s in (readings.start_s[0], readings.end_s[-1])
    )
    source.start_at = min(start_at, source.start_at or start_at)
    source.end_at = max(end_at, source.end_at or end_at)
    source.question = {}
    source.save(update_fields=["start_at", "end_at", "question", "notes", "duplicates"])
    if changes:
        usage_changed(account)


@transaction.atomic
def replace_readings(source: UsageSource, readings: Readings) -> None:
    """As `add_to_source`, but in place of all that the source had."""
    source.months.all().delete()
    source.start_at = source.end_at = None
    add_to_source(source, readings)


def readings_in(source: UsageSource) -> Readings:
    return unpack_months(month.packed for month in source.months.all())


@transaction.atomic
def remove_source(source: UsageSource) -> None:
    """Undoes an upload: the account's usage is as if it had never come."""
    lock(source.account)
    had_readings = source.months.exists()
    source.delete()
    if had_readings:
        usage_changed(source.account)
