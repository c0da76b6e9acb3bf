"""`ratelens export_book SLUG [--urdb CODE ...]`."""

import json
from datetime import date
from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser
from django.utils import timezone

from tariffs.bookfile.write import write_book
from tariffs.store import UnknownUtility, book_for
from tariffs.terms.book import Book, NotInBook
from tariffs.urdb import write_urdb


class Command(BaseCommand):
    help = "Prints a utility's published rate book as YAML, or some of its rates as URDB JSON."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("slug")
        parser.add_argument("--urdb", nargs="+", metavar="CODE", help="the rates to print as URDB JSON")
        parser.add_argument(
            "--on", type=date.fromisoformat, metavar="DATE", help="of those prices; default today"
        )

    def handle(self, *args: Any, slug: str, urdb: list[str] | None, on: date | None, **options: Any) -> None:
        if on and not urdb:
            raise CommandError("--on goes with --urdb. A YAML book holds the prices of every date.")
        try:
            book = book_for(slug)
            text = (
                self.as_urdb(book, urdb, on or timezone.localdate(timezone=book.zone))
                if urdb
                else write_book(book)
            )
        except (UnknownUtility, NotInBook) as error:
            raise CommandError(str(error)) from None
        self.stdout.write(text)

    def as_urdb(self, book: Book, codes: list[str], day: date) -> str:
        """What the format cannot carry is named on standard error."""
        exported = {rate.code: write_urdb(book, rate, day) for rate in map(book.rate, codes)}
        for code, one in exported.items():
            for note in one.notes:
                self.stderr.write(f"{code}: {note}", style_func=str)
        return json.dumps({"items": [one.tariff for one in exported.values()]}, indent=1)
