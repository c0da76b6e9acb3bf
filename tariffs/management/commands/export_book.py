"""`ratelens export_book SLUG`."""

from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser

from tariffs.bookfile.write import write_book
from tariffs.store import UnknownUtility, book_for


class Command(BaseCommand):
    help = "Prints a utility's published rate book as YAML."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("slug")

    def handle(self, *args: Any, slug: str, **options: Any) -> None:
        try:
            self.stdout.write(write_book(book_for(slug)), ending="")
        except UnknownUtility as error:
            raise CommandError(str(error)) from None
