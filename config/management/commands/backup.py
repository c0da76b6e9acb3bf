"""`ratelens backup FILE`."""

import sqlite3
from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.management.base import BaseCommand, CommandError, CommandParser
from django.db import DatabaseError
from django.utils import timezone

from config import backup
from config.backup.keys import fingerprint, mark
from config.outage import outage_behind
from config.stopping import stoppable


class Command(BaseCommand):
    help = "Writes all of the site's data to one file. The site may keep running."
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path)
        parser.add_argument("--replace", action="store_true", help="write over FILE if it exists")

    def handle(self, *args: Any, file: Path, replace: bool, **options: Any) -> None:
        try:
            if file.exists() and not file.is_file():
                raise CommandError(f"{file} is not a file. Name one, such as ratelens.zip.")
            if file.exists() and not replace:
                raise CommandError(f"{file} exists. Choose another name, or add --replace.")
            with stoppable():
                made = backup.back_up(file, timezone.now())
        except KeyboardInterrupt:
            raise CommandError("Stopped. No backup was made.") from None
        except OSError as error:
            raise CommandError(f"No backup was made. Cannot write {file}: {error.strerror}.") from error
        except (backup.Refused, DatabaseError, sqlite3.Error) as error:
            raise CommandError(f"No backup was made. {outage_behind(error) or error}") from error
        self.stdout.write(f"Wrote {file} ({file.stat().st_size / 10**6:,.1f} MB).")
        self.stdout.write(
            "It holds members' data and the site's secret key. Keep it private."
            if made.secret_key
            else "It holds members' data, but not RATELENS_SECRET_KEY"
            f" (fingerprint {fingerprint(made.key_mark)}). Keep that too: a restore needs it."
        )
        for place, key_mark in enumerate(map(mark, settings.SECRET_KEY_FALLBACKS), 1):
            if key_mark in made.old_key_marks:
                self.stdout.write(
                    f"A restore also needs key {place} of RATELENS_OLD_SECRET_KEYS (fingerprint"
                    f" {fingerprint(key_mark)}). After `ratelens setup`, new backups will not."
                )
        if made.unopened:
            self.stderr.write(
                f"Secrets that none of the site's keys opens: {made.unopened:,}. A restore needs the key that"
                " encrypted them. Check RATELENS_SECRET_KEY and RATELENS_OLD_SECRET_KEYS."
            )
