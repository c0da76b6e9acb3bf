"""Copies a SQLite database out and back, by SQLite's own means."""

import shutil
import sqlite3
import tempfile
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import IO

from django.db import connection

from config.backup.errors import Refused


def _path() -> Path:
    return Path(connection.settings_dict["NAME"])


@contextmanager
def _scratch() -> Iterator[Path]:
    """Beside the database, since /tmp may be small."""
    with tempfile.TemporaryDirectory(dir=_path().parent) as folder:
        yield Path(folder, "copy.sqlite3")


@contextmanager
def unpacked(dumped: IO[bytes], path: Path) -> Iterator[sqlite3.Connection]:
    with path.open("wb") as file:
        shutil.copyfileobj(dumped, file)
    with closing(sqlite3.connect(path)) as copy:
        if (verdict := copy.execute("PRAGMA quick_check").fetchone()[0]) != "ok":
            raise Refused(f"The database in the backup is damaged ({verdict}).")
        yield copy


def dump(target: IO[bytes]) -> None:
    """One read transaction, which holds up no writer."""
    with _scratch() as path, connection.cursor() as cursor:
        cursor.execute("VACUUM INTO %s", [str(path)])
        with path.open("rb") as copy:
            shutil.copyfileobj(copy, target)


def holds_data() -> bool:
    return _path().exists() and _path().stat().st_size > 0


def load(dumped: IO[bytes]) -> None:
    connection.close()
    with _scratch() as path, unpacked(dumped, path) as copy:
        try:
            # One transaction, so that a crash leaves the old data or the new.
            with closing(sqlite3.connect(_path(), timeout=30)) as live:
                copy.backup(live)
        except sqlite3.DatabaseError as error:
            if error.sqlite_errorcode not in (sqlite3.SQLITE_NOTADB, sqlite3.SQLITE_CORRUPT):
                raise
            # What is there is too damaged to write to.
            for suffix in ("-wal", "-shm"):
                Path(f"{_path()}{suffix}").unlink(missing_ok=True)
            path.replace(_path())
