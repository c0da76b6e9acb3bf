"""Copies of rows, from which staff make what differs a little from something frozen."""

from datetime import date
from itertools import count
from typing import Any, TypeVar

from django.db import transaction

from tariffs.models import Row, Schedule, Version, Window
from tariffs.models.base import NamedRow
from tariffs.store.guard import lock
from tariffs.store.history import record

R = TypeVar("R", bound=Row)
N = TypeVar("N", bound=NamedRow)


def copy_row(row: R, **changes: Any) -> R:
    """A saved copy, with its lists in their order."""
    cells = {f.attname: f.value_from_object(row) for f in row._meta.concrete_fields if not f.primary_key}
    copy = type(row)(**cells | changes)
    copy.save()
    for field in row._meta.many_to_many:
        links = getattr(row, field.name).through.objects.filter(**{field.m2m_field_name(): row})
        for item_id in links.order_by("pk").values_list(field.m2m_reverse_field_name(), flat=True):
            getattr(copy, field.name).add(item_id)
    return copy


@transaction.atomic
def copy_shared(row: N, who: object) -> N:
    """A window, season or the like that nothing uses yet, under a free name."""
    lock(row.utility)
    taken = set(type(row).objects.filter(utility=row.utility).values_list("name", flat=True))
    name = next(name for number in count(2) if (name := f"{row.name[:190]} ({number})") not in taken)
    copy = copy_row(row, name=name)
    for hours in row.hours.order_by("pk") if isinstance(row, Window) else ():
        copy_row(hours, window_id=copy.pk)
    record(who, copy, f"Copied from “{row.name}”.")
    return copy


def _list_beside(original: Schedule, copy: Schedule) -> None:
    """The riders, programs and charges that name the original come to name the copy too."""
    for relation in (original.additions, original.added_charges):
        through: Any = relation.through
        _key, owner, listed = through._meta.fields
        # Straight into the table: no bill has been priced on the copy, so no published price changes.
        owners = through.objects.filter(**{listed.name: original}).values_list(owner.name, flat=True)
        through.objects.bulk_create([through(None, owner_id, copy.pk) for owner_id in owners])


@transaction.atomic
def copy_schedule(
    original: Schedule, like: Version | None, who: object, *, code: str, name: str, effective: date
) -> Schedule:
    """A rate, rider or program that members do not see yet, with a draft of the charges of `like`."""
    lock(original.utility)
    fresh = {"shown": False, "standard": False, "ends": None, "merged_into_id": None}
    copy = copy_row(original, code=code, name=name, **fresh)
    _list_beside(original, copy)
    if like:
        draft = Version.objects.create(schedule=copy, effective=effective, units_percent=like.units_percent)
        for charge in like.charges.all():
            copy_row(charge, version_id=draft.pk)
    record(who, copy, f"Copied from {like or original}.")
    return copy
