"""The backup file: a zip of a manifest and the database."""

import os
import tempfile
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from datetime import datetime
from importlib.metadata import version
from pathlib import Path
from typing import IO, Literal

from django.conf import settings
from django.db import connection
from django.db.migrations.loader import MigrationLoader
from django.db.migrations.recorder import MigrationRecorder
from django.utils.crypto import salted_hmac
from pydantic import BaseModel, ValidationError

from config import environment
from config.backup import postgresql, sqlite
from config.backup.errors import Refused

MANIFEST = "manifest.json"
DATABASE = {"sqlite": "database.sqlite3", "postgresql": "database.sql"}


class Manifest(BaseModel):
    format: Literal[1] = 1
    release: str
    made_at: datetime
    vendor: Literal["sqlite", "postgresql"]
    migrations: set[tuple[str, str]]
    secret_key: str | None  # None if it came from the environment
    key_mark: str


def _mark(key: str) -> str:
    """Tells one key from another without giving it away."""
    return salted_hmac("ratelens.backup", "", key, algorithm="sha256").hexdigest()


@contextmanager
def _replacing(path: Path) -> Iterator[IO[bytes]]:
    """A file that only its owner can read, and that takes the name once it is whole and on the disk."""
    with tempfile.TemporaryDirectory(dir=path.parent, prefix=".unfinished-") as folder:
        draft = Path(folder, path.name)
        draft.touch(0o600)
        with draft.open("wb") as file:
            yield file
            file.flush()
            os.fsync(file.fileno())
        draft.replace(path)


def back_up(path: Path, now: datetime) -> Manifest:
    if not (migrations := set(MigrationRecorder(connection).applied_migrations())):
        raise Refused("There is no site here to back up. Check RATELENS_HOME and DATABASE_URL.")
    manifest = Manifest(
        release=version("ratelens"),
        made_at=now,
        vendor=connection.vendor,
        migrations=migrations,
        secret_key=None if environment.text("RATELENS_SECRET_KEY") else settings.SECRET_KEY,
        key_mark=_mark(settings.SECRET_KEY),
    )
    dump = sqlite.dump if manifest.vendor == "sqlite" else postgresql.dump
    # Readings and files are compressed already, so harder squeezing gains little.
    with _replacing(path) as file, zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as made:
        made.writestr(MANIFEST, manifest.model_dump_json())
        with made.open(DATABASE[manifest.vendor], "w", force_zip64=True) as database:
            dump(database)
    return manifest


def restore(path: Path, *, replace: bool = False, without_key: bool = False) -> Manifest:
    """Puts the backup in place of the site's data, wholly or not at all."""
    try:
        with zipfile.ZipFile(path) as archive:
            manifest = Manifest.model_validate_json(archive.read(MANIFEST))
            load = _loader_for(manifest)
            key = None if without_key else _key_to_store(manifest)
            if not replace and (sqlite if connection.vendor == "sqlite" else postgresql).holds_data():
                raise Refused("This site already has a database. Add --replace to discard all that is in it.")
            with archive.open(DATABASE[manifest.vendor]) as database:
                load(database)
    except (zipfile.BadZipFile, zlib.error, EOFError, KeyError, NotImplementedError, ValidationError):
        raise Refused(f"{path} is damaged, or is not a backup that this RateLens can read.") from None
    if key:
        with _replacing(settings.RATELENS_HOME / environment.SECRET_KEY_FILE) as file:
            file.write(key.encode())
    return manifest


def _loader_for(manifest: Manifest) -> Callable[[IO[bytes]], None]:
    ours = MigrationLoader(None).disk_migrations
    squashed = {name for migration in ours.values() for name in migration.replaces}
    if manifest.migrations - ours.keys() - squashed:
        raise Refused(f"The backup is from a later RateLens ({manifest.release}). Upgrade this one first.")
    if manifest.vendor == connection.vendor:
        return sqlite.load if manifest.vendor == "sqlite" else postgresql.load
    if manifest.vendor == "postgresql":
        raise Refused("The backup is of PostgreSQL, and this site is on SQLite. Set DATABASE_URL.")
    if ours.keys() - manifest.migrations:
        raise Refused("To move to PostgreSQL, first upgrade the SQLite site to this release and back it up.")
    return postgresql.load_sqlite


def _key_to_store(manifest: Manifest) -> str | None:
    """None if the site has the backup's key already. Refuses to lose the secrets that it opens."""
    if manifest.key_mark in map(_mark, (settings.SECRET_KEY, *settings.SECRET_KEY_FALLBACKS)):
        return None
    if manifest.secret_key and not environment.text("RATELENS_SECRET_KEY"):
        return manifest.secret_key
    where = f"is in the backup's {MANIFEST}" if manifest.secret_key else "was in the old site's environment"
    raise Refused(
        f"The backup needs another secret key, which {where}. Set RATELENS_SECRET_KEY to it, or add it to"
        " RATELENS_OLD_SECRET_KEYS. If it is lost, add --without-key: Green Button links will be lost."
    )
