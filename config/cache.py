"""The cache that holds rate limits when there is no Redis."""

import base64
import pickle
from datetime import UTC, datetime
from typing import Any

from django.conf import settings
from django.core.cache.backends import db
from django.core.cache.backends.base import DEFAULT_TIMEOUT
from django.db import connections, router
from django.utils import timezone

ALIAS = "cache"


class DatabaseCache(db.DatabaseCache):
    """Raises if a write fails. Django's own says that the key is taken, which reads as a limit reached."""

    _max_entries: int
    _table: str

    def add(self, key: Any, value: Any, timeout: Any = DEFAULT_TIMEOUT, version: int | None = None) -> bool:
        return self._write(self.make_and_validate_key(key, version), value, timeout, replace=False)

    def set(self, key: Any, value: Any, timeout: Any = DEFAULT_TIMEOUT, version: int | None = None) -> None:
        self._write(self.make_and_validate_key(key, version), value, timeout, replace=True)

    def _write(self, key: str, value: Any, timeout: Any, *, replace: bool) -> bool:
        """In one statement, so that two writers at once are not an error."""
        alias = router.db_for_write(self.cache_model_class)
        operations, now = connections[alias].ops, timezone.now()
        table, ends = operations.quote_name(self._table), self.get_backend_timeout(timeout)
        expires = datetime(9999, 1, 1, tzinfo=UTC) if ends is None else datetime.fromtimestamp(ends, UTC)
        packed = base64.b64encode(pickle.dumps(value, self.pickle_protocol)).decode()
        with connections[alias].cursor() as cursor:
            cursor.execute(f"SELECT COUNT(*) FROM {table}")
            if (count := cursor.fetchone()[0]) > self._max_entries:
                self._cull(alias, cursor, now, count)  # type: ignore[attr-defined]
            cursor.execute(
                f"INSERT INTO {table} (cache_key, value, expires) VALUES (%s, %s, %s) ON CONFLICT (cache_key)"
                f" DO UPDATE SET value = excluded.value, expires = excluded.expires"
                f" WHERE {table}.expires < %s OR %s",
                [key, packed, *map(operations.adapt_datetimefield_value, (expires, now)), replace],
            )
            return bool(cursor.rowcount)


class Router:
    """On SQLite the cache has a file of its own, so that counting a visit never waits for a meter load."""

    def db_for_read(self, model: Any, **_: Any) -> str | None:
        return ALIAS if model._meta.app_label == "django_cache" and ALIAS in settings.DATABASES else None

    db_for_write = db_for_read

    def allow_migrate(self, alias: str, app_label: str, **_: Any) -> bool:
        return ALIAS not in settings.DATABASES or (alias == ALIAS) == (app_label == "django_cache")
