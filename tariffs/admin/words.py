"""A row's fields in words: to show what is frozen, and to say in the history what changed."""

from collections.abc import Iterator
from datetime import datetime
from decimal import Decimal
from typing import Any

from django.utils.text import capfirst

from tariffs.models import Row, Utility
from tariffs.models.fields import ListField
from tariffs.store.tables import CHARGES, VERSIONS, table_of

Snapshot = dict[str, str | list[str]]


def field_words(row: Row | Utility, name: str) -> str:
    """Empty where nothing is entered."""
    field: Any = row._meta.get_field(name)
    held = getattr(row, name)
    if field.many_to_many:
        return ", ".join(str(getattr(item, "code", item)) for item in held.order_by("pk"))
    if isinstance(field, ListField):
        return ", ".join(field.options.get(item, item) for item in held)
    if isinstance(held, bool):
        return "yes" if held else "no"
    if isinstance(held, datetime) and isinstance(row, Row):
        return f"{held.astimezone(row.owner.zone):%Y-%m-%d %H:%M}"
    if held is None:
        return ""
    if field.choices:
        return str(getattr(row, f"get_{name}_display")())
    return f"{held:f}" if isinstance(held, Decimal) else str(held)


def label_of(row: Row | Utility, name: str) -> str:
    field: Any = row._meta.get_field(name)
    return str(capfirst(field.verbose_name))


def is_set(row: Row | Utility, name: str) -> bool:
    """Whether the field holds anything but its default."""
    field: Any = row._meta.get_field(name)
    if field.many_to_many:
        return bool(row.pk) and getattr(row, name).exists()
    return bool(field.value_from_object(row) != field.get_default())


def _own_fields(row: Row | Utility) -> list[str]:
    parent = table_of(type(row)).parent if isinstance(row, Row) else ""
    fields = (*row._meta.concrete_fields, *row._meta.many_to_many)
    return [f.name for f in fields if f.editable and not f.primary_key and f.name != parent]


def entered(row: Row | Utility, names: list[str] | None = None) -> list[tuple[str, str]]:
    """The label and words of each field that is set."""
    chosen = [name for name in (_own_fields(row) if names is None else names) if is_set(row, name)]
    return [(label_of(row, name), field_words(row, name)) for name in chosen]


def entered_words(row: Row | Utility) -> str:
    return "; ".join(f"{label[0].lower()}{label[1:]}: {words}" for label, words in entered(row))


def snapshot(row: Row | Utility) -> Snapshot:
    """The row with its parts, such as a window's hours. Versions and charges keep their own history."""
    shot: Snapshot = {label_of(row, name): field_words(row, name) for name in _own_fields(row)}
    for name, table in table_of(type(row)).children.items() if isinstance(row, Row) else ():
        if table not in (VERSIONS, CHARGES):
            parts = [entered_words(part) for part in getattr(row, name).all()]
            shot[str(capfirst(table.model._meta.verbose_name_plural))] = parts
    return shot


def differences(before: Snapshot, after: Snapshot) -> Iterator[str]:
    for label, now in after.items():
        was = before.get(label, [] if isinstance(now, list) else "")
        if isinstance(now, list):
            yield from (f"{label}, removed: {part}." for part in was if part not in now)
            yield from (f"{label}, added: {part}." for part in now if part not in was)
        elif now != was:
            yield f"{label}: {was or 'nothing'} → {now or 'nothing'}."
