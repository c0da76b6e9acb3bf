"""Copies a SQLite database out and back."""

import shutil
import sqlite3
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager
from pathlib import Path
from typing import IO

from django.db import connection

from accounts.keys.encrypted import secret_columns
from config.backup.errors import Refused
from config.backup.keys import CheckSecrets

quoted = connection.ops.quote_name


def _path() -> Path:
    return Path(connection.settings_dict["NAME"])


@contextmanager
def _scratch(folder: Path) -> Iterator[tuple[sqlite3.Connection, IO[bytes]]]:
    """An empty database and its file, whose name is removed at once so that a kill leaves nothing behind."""
    with ExitStack() as held:
        with tempfile.NamedTemporaryFile(dir=folder) as named:
            path = Path(named.name)
            file = held.enter_context(path.open("r+b"))
            database = sqlite3.connect(path, isolation_level=None)
        yield held.enter_context(closing(database)), file


@contextmanager
def unpacked(dumped: IO[bytes], folder: Path, check_secrets: CheckSecrets) -> Iterator[sqlite3.Connection]:
    with _scratch(folder) as (copy, file):
        shutil.copyfileobj(dumped, file)
        file.flush()
        if (verdict := copy.execute("PRAGMA quick_check").fetchone()[0]) != "ok":
            raise Refused(f"The database in the backup is damaged ({verdict}).")
        if not copy.execute("SELECT 1 FROM sqlite_master WHERE name = 'django_migrations'").fetchone():
            raise Refused("The database in the backup is damaged (it is empty).")
        check_secrets(_secrets_in(copy))
        yield copy


def _secrets_in(copy: sqlite3.Connection) -> Iterator[str]:
    for table, column in secret_columns():
        if copy.execute("SELECT 1 FROM pragma_table_info(?) WHERE name = ?", [table, column]).fetchone():
            rows = copy.execute(f"SELECT {quoted(column)} FROM {quoted(table)}")
            yield from (stored for (stored,) in rows if stored)


def dump(target: IO[bytes], beside: Path) -> None:
    """One read transaction, which holds up no writer. It needs room beside the database or the backup.

    VACUUM INTO needs a file with a name, and SQLite's backup API copies the remains of deleted rows.
    """
    roomier = max(_path().parent, beside.resolve().parent, key=lambda folder: shutil.disk_usage(folder).free)
    with _scratch(roomier) as (copy, file):
        copy.executescript("PRAGMA journal_mode=OFF; PRAGMA synchronous=OFF; PRAGMA foreign_keys=OFF")
        copy.execute("ATTACH ? AS live", [str(_path())])
        copy.execute("BEGIN")
        parts = copy.execute(
            "SELECT type, name, sql FROM live.sqlite_master WHERE name NOT GLOB 'sqlite_*'"
            " ORDER BY type <> 'table', rowid"
        ).fetchall()
        for kind, name, definition in parts:
            copy.execute(definition)
            if kind == "table":
                copy.execute(f"INSERT INTO main.{quoted(name)} SELECT * FROM live.{quoted(name)}")
        # So that no new row takes the key of one that was deleted.
        copy.execute("DELETE FROM main.sqlite_sequence")
        copy.execute("INSERT INTO main.sqlite_sequence SELECT * FROM live.sqlite_sequence")
        copy.execute("COMMIT")
        shutil.copyfileobj(file, target)


def holds_data() -> bool:
    return _path().exists() and _path().stat().st_size > 0


def load(dumped: IO[bytes], check_secrets: CheckSecrets) -> None:
    connection.close()
    with unpacked(dumped, _path().parent, check_secrets) as copy:
        try:
            _put_in_place(copy)
        except sqlite3.DatabaseError as error:
            if error.sqlite_errorcode not in (sqlite3.SQLITE_NOTADB, sqlite3.SQLITE_CORRUPT):
                raise
            # What is there is too damaged to write to.
            for suffix in ("-wal", "-shm", ""):
                Path(f"{_path()}{suffix}").unlink(missing_ok=True)
            _put_in_place(copy)


def _put_in_place(copy: sqlite3.Connection) -> None:
    """One transaction, so that a crash leaves the old data or the new."""
    with closing(sqlite3.connect(_path(), timeout=30)) as live:
        copy.backup(live)
