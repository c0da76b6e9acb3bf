"""`ratelens import_book FILE`."""

from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser

from tariffs.bookfile.read import BadBook, read_checked_book
from tariffs.bookfile.syntax import MOST_BYTES
from tariffs.models import Utility
from tariffs.store.guard import Refused
from tariffs.store.importing import import_book


class Command(BaseCommand):
    help = "Imports a YAML rate book: as a new utility, or as drafts for the one that has its slug."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path)
        parser.add_argument("--dry-run", action="store_true", help="say what would be added, and add nothing")

    def handle(self, *args: Any, file: Path, dry_run: bool, **options: Any) -> None:
        try:
            with file.open("rb") as stream:
                book, warnings = read_checked_book(stream.read(MOST_BYTES + 1), file.name)
            into = Utility.objects.filter(slug=book.slug).first()
            outcome = import_book(book, into, "ratelens import_book", dry_run=dry_run)
        except OSError as error:
            raise CommandError(f"{file} cannot be read: {error.strerror}.") from None
        except (BadBook, Refused) as error:
            raise CommandError(f"Nothing was imported.\n{error}") from None
        for heading, lines in (
            ("Warning", warnings),
            ("Would add" if dry_run else "Added", outcome.added or ["nothing"]),
            ("Left out", outcome.left_out),
        ):
            for line in lines:
                self.stdout.write(f"{heading}: {line}")
