"""Loads the shipped books."""

from hashlib import sha256
from pathlib import Path

from django.db import transaction

from tariffs.bookfile.read import SHIPPED, read_book
from tariffs.models import Seed, Utility
from tariffs.store.tables import HEAD
from tariffs.store.write import Writer
from tariffs.terms.book import Book


@transaction.atomic
def create_utility(book: Book) -> Utility:
    """A new utility with the whole book published."""
    utility = Utility.objects.create(**{name: getattr(book, name) for name in HEAD})
    writer = Writer(utility, publish=True)
    writer.add_book(book)
    writer.finish()
    utility.refresh_from_db()
    return utility


def load_books(folder: Path = SHIPPED) -> list[str]:
    """Returns a line for each book that was loaded."""
    lines = []
    for path in sorted(folder.glob("*.yaml")):
        data = path.read_bytes()
        if not Seed.objects.filter(slug=path.stem).exists():
            with transaction.atomic():
                lines.append(f"Loaded {create_utility(read_book(data, path.name))}.")
                Seed.objects.create(slug=path.stem, digest=sha256(data).hexdigest())
    return lines
