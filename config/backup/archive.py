"""The backup file: a zip of a manifest and the database."""

import zipfile
import zlib
from collections.abc import Callable
from datetime import datetime
from functools import partial
from importlib.metadata import version
from pathlib import Path
from typing import IO, Literal

from django.conf import settings
from django.db import connection
from django.db.migrations.loader import MigrationLoader
from django.db.migrations.recorder import MigrationRecorder
from pydantic import BaseModel, ValidationError

from accounts.keys.rotation import keys_in_use
from accounts.models.fields import site_keys
from config import environment
from config.backup import keys, postgresql, sqlite
from config.backup.drafts import replacing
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
    old_key_marks: list[str] = []  # of the old keys that something in the database still needed
    unopened: int = 0  # secrets that none of the site's keys opened


def back_up(path: Path, now: datetime) -> Manifest:
    if not (migrations := set(MigrationRecorder(connection).applied_migrations())):
        raise Refused("There is no site here to back up. Check RATELENS_HOME and DATABASE_URL.")
    in_use = keys_in_use(now)
    manifest = Manifest(
        release=version("ratelens"),
        made_at=now,
        vendor=connection.vendor,
        migrations=migrations,
        secret_key=None if environment.text("RATELENS_SECRET_KEY") else settings.SECRET_KEY,
        key_mark=keys.mark(settings.SECRET_KEY),
        old_key_marks=list(map(keys.mark, in_use.old_keys)),
        unopened=in_use.unopened,
    )
    dump = partial(sqlite.dump, beside=path) if manifest.vendor == "sqlite" else postgresql.dump
    # Readings and files are compressed already, so harder squeezing gains little.
    with replacing(path) as file, zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as made:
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
            key = _key_to_store(manifest)
            check_secrets = _key_check(manifest, key, without_key=without_key)
            if not replace and (sqlite if connection.vendor == "sqlite" else postgresql).holds_data():
                raise Refused("This site already has a database. Add --replace to discard all that is in it.")
            with archive.open(DATABASE[manifest.vendor]) as database:
                load(database, check_secrets)
    except (zipfile.BadZipFile, zlib.error, EOFError, KeyError, NotImplementedError, ValidationError):
        raise Refused(f"{path} is damaged, or is not a backup that this RateLens can read.") from None
    if key:
        with replacing(settings.RATELENS_HOME / environment.SECRET_KEY_FILE) as file:
            file.write(key.encode())
        # Setup follows in this process, and encrypts under the site's key.
        settings.SECRET_KEY = key
    return manifest


def _loader_for(manifest: Manifest) -> Callable[[IO[bytes], keys.CheckSecrets], None]:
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
    """The backup's own key, if the site lacks it and keeps its key in the data folder."""
    is_held = manifest.key_mark in map(keys.mark, site_keys())
    return None if is_held or environment.text("RATELENS_SECRET_KEY") else manifest.secret_key


def _key_check(manifest: Manifest, new_key: str | None, *, without_key: bool) -> keys.CheckSecrets:
    if without_key:
        return lambda secrets: None
    held = [new_key or settings.SECRET_KEY, *settings.SECRET_KEY_FALLBACKS]
    needed = [manifest.key_mark, *manifest.old_key_marks]
    keys.require_named(needed, held, is_first_inside=bool(manifest.secret_key))
    return partial(keys.require_opened, held)
