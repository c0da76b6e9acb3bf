"""`ratelens backup FILE`."""

from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser
from django.db import DatabaseError
from django.utils import timezone

from config import backup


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
            made = backup.back_up(file, timezone.now())
        except OSError as error:
            raise CommandError(f"Cannot write {file}: {error.strerror}.") from error
        except (backup.Refused, DatabaseError) as error:
            raise CommandError(f"No backup was made. {error}") from error
        self.stdout.write(f"Wrote {file} ({file.stat().st_size / 10**6:,.1f} MB).")
        self.stdout.write(
            "It holds members' data and the site's secret key. Keep it private."
            if made.secret_key
            else "It holds members' data, but not RATELENS_SECRET_KEY. Keep that too: a restore needs it."
        )
