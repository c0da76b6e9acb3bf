"""`ratelens load_books`."""

from typing import Any

from django.core.management.base import BaseCommand, CommandError

from tariffs.bookfile.read import BadBook
from tariffs.store import load_books


class Command(BaseCommand):
    help = "Loads what is new in the shipped rate books. What staff changed or removed stays so."

    def handle(self, *args: Any, **options: Any) -> None:
        try:
            lines = load_books()
        except BadBook as error:
            raise CommandError(str(error)) from None
        for line in lines if options["verbosity"] else ():
            self.stdout.write(line)
