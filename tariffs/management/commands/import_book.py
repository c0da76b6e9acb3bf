"""`ratelens import_book FILE`."""

from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser

from tariffs.bookfile.formats import MOST_BYTES, read_incoming
from tariffs.bookfile.read import BadBook
from tariffs.models import Utility
from tariffs.store.guard import Refused
from tariffs.store.importing import import_book


class Command(BaseCommand):
    help = (
        "Imports a YAML rate book or URDB tariffs: as a new utility, or as drafts for the one of that slug."
    )

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path)
        parser.add_argument("--slug", default="", help="the utility's short name; URDB needs one")
        parser.add_argument("--timezone", default="", help="of a new utility; URDB needs one")
        parser.add_argument("--name", default="", help="of a new utility, in place of the file's")
        parser.add_argument("--dry-run", action="store_true", help="say what would be added, and add nothing")

    def handle(self, *args: Any, file: Path, slug: str, timezone: str, name: str, **options: Any) -> None:
        dry_run = options["dry_run"]
        if known := Utility.objects.filter(slug=slug).first():
            timezone = timezone or known.timezone
        try:
            with file.open("rb") as stream:
                data = stream.read(MOST_BYTES + 1)
            incoming = read_incoming(data, file.name, slug=slug, timezone=timezone, name=name)
            into = Utility.objects.filter(slug=incoming.book.slug).first()
            outcome = import_book(incoming.book, into, "ratelens import_book", dry_run=dry_run)
        except OSError as error:
            raise CommandError(f"{file} cannot be read: {error.strerror}.") from None
        except (BadBook, Refused) as error:
            raise CommandError(f"Nothing was imported.\n{error}") from None
        for heading, lines in (
            ("Note", incoming.notes),
            ("Would add" if dry_run else "Added", outcome.added or ["nothing"]),
            ("Left out", [*incoming.refused, *outcome.left_out]),
        ):
            for line in lines:
                self.stdout.write(f"{heading}: {line}")
