"""`ratelens restore FILE`."""

import sqlite3
from pathlib import Path
from typing import Any

from django.core.management import call_command
from django.core.management.base import BaseCommand, CommandError, CommandParser
from django.db import DatabaseError
from django.utils import timezone

from config import backup, launcher
from config.outage import outage_behind


class Command(BaseCommand):
    help = "Puts a backup in place of the site's data, then runs setup. Stop the site first."
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path)
        parser.add_argument("--replace", action="store_true", help="discard the data that the site has now")
        parser.add_argument("--without-key", action="store_true", help="go on though a secret key is lost")

    def handle(self, *args: Any, file: Path, replace: bool, without_key: bool, **options: Any) -> None:
        if not file.is_file():
            raise CommandError(f"There is no file {file}.")
        try:
            with launcher.home_lock(alone=True):
                made = backup.restore(file, replace=replace, without_key=without_key)
        except launcher.HomeInUse:
            raise CommandError("The site is running, or is being restored. Stop it first.") from None
        except (backup.Refused, DatabaseError, sqlite3.Error, OSError) as error:
            raise CommandError(f"The backup was not restored. {outage_behind(error) or error}") from error
        self.stdout.write(f"Restored the site as it was at {timezone.localtime(made.made_at):%F %R %Z}.")
        call_command("setup", stdout=self.stdout)
