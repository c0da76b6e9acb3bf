"""Finds every encrypted value in the database, and the key that opens it."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from typing import Any

from cryptography.fernet import InvalidToken
from django.apps import apps
from django.db import connection
from django.db.models import QuerySet, TextField
from django.db.models.functions import Cast

from accounts.models.fields import SecretTextField, cipher_for

BATCH = 500


def secret_fields() -> list[SecretTextField]:
    fields = (field for model in apps.get_models() for field in model._meta.local_concrete_fields)
    return [field for field in fields if isinstance(field, SecretTextField)]


def secret_columns() -> set[tuple[str, str]]:
    """Each is a table and a column."""
    return {(field.model._meta.db_table, str(field.column)) for field in secret_fields()}


def rows_of(field: SecretTextField) -> QuerySet[Any]:
    """The rows that hold a value, each with that value still encrypted as `stored`."""
    rows: QuerySet[Any] = field.model._base_manager.annotate(stored=Cast(field.name, TextField()))
    return rows.filter(stored__gt="")


def batches_of(field: SecretTextField) -> Iterator[list[tuple[Any, str]]]:
    """Primary keys with their encrypted values. No query stays open between two batches."""
    rest = rows = rows_of(field).order_by("pk").values_list("pk", "stored")
    while batch := list(rest[:BATCH]):
        yield batch
        rest = rows.filter(pk__gt=batch[-1][0])


def stored_secrets() -> Iterator[str]:
    """Also of a database that has yet to be migrated, as one is when it is backed up before an upgrade."""
    tables = connection.introspection.table_names()
    for field in secret_fields():
        if (table := field.model._meta.db_table) in tables and field.column in _columns_of(table):
            yield from (stored for batch in batches_of(field) for _, stored in batch)


def _columns_of(table: str) -> list[str]:
    with connection.cursor() as cursor:
        return [column.name for column in connection.introspection.get_table_description(cursor, table)]


def key_that_opens(stored: str, keys: Sequence[str]) -> str | None:
    for key in keys:
        with suppress(InvalidToken):
            cipher_for(key).extract_timestamp(stored)  # checks the signature, and spares the decrypting
            return key
    return None


def count_by_key(secrets: Iterable[str], keys: Sequence[str]) -> Counter[str | None]:
    """How many of the encrypted values each key opens. Those that none opens are counted under None."""
    return Counter(key_that_opens(stored, keys) for stored in secrets)
