"""Proves by writing that the site can write. A full disk or a read-only database still answers a read."""

import errno
import os
import shutil
import tempfile
from pathlib import Path

from django.conf import settings
from django.db import DatabaseError, connection, transaction

from accounts.models import Job
from config.outage import Outage, outage_behind

# SQLite can go on writing for a while within the files that it has, so no write would show a full disk.
LEAST_FREE_BYTES = 2**20


def require_room() -> None:
    """In the folders that a web process writes to. Large uploads pass through the temporary one."""
    folders = {Path(tempfile.gettempdir())}
    if connection.vendor == "sqlite":
        folders |= {settings.RATELENS_HOME, Path(connection.settings_dict["NAME"]).parent}
    for folder in folders:
        total_bytes, _, free_bytes = shutil.disk_usage(folder)
        if total_bytes and free_bytes < LEAST_FREE_BYTES:
            raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC), str(folder))


def require_writable_database() -> None:
    """Changes nothing, and waits for no other writer."""
    if connection.vendor == "sqlite":
        _write_sqlite()
    else:
        _write_postgresql()


def _write_sqlite() -> None:
    with connection.cursor() as cursor:
        (wait_ms,) = cursor.execute("PRAGMA busy_timeout").fetchone()
        (version,) = cursor.execute("PRAGMA user_version").fetchone()
        cursor.execute("PRAGMA busy_timeout = 0")
        try:
            cursor.execute(f"PRAGMA user_version = {version}")  # writes a page, even with the same value
        except DatabaseError as error:
            # Pages are still served while a load holds the lock.
            if outage_behind(error) != Outage.DATABASE_BUSY:
                raise
        finally:
            cursor.execute(f"PRAGMA busy_timeout = {wait_ms}")


def _write_postgresql() -> None:
    with transaction.atomic(), connection.cursor() as cursor:
        # Refused by a standby, and to a role that may only read.
        cursor.execute(f"UPDATE {Job._meta.db_table} SET kind = kind WHERE false")
        cursor.execute("SELECT has_database_privilege(current_database(), 'TEMPORARY')")
        if cursor.fetchone()[0]:
            # A new table needs a new page on the disk, where a row might fit in an old one.
            cursor.execute("CREATE TEMPORARY TABLE readiness AS SELECT 1")
        transaction.set_rollback(True)
