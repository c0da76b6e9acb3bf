"""Loads the shipped books, and later only what is new in them."""

from hashlib import sha256
from pathlib import Path

from django.db import transaction

from tariffs.bookfile.read import SHIPPED, read_book
from tariffs.models import Seed, Utility
from tariffs.store.guard import Refused, guarded
from tariffs.store.history import record
from tariffs.store.importing import create_utility
from tariffs.store.merging import keys_of, merge_book
from tariffs.terms.book import Book

_WHO = "ratelens load_books"


def _update(utility: Utility, book: Book, seen: set[str]) -> list[str]:
    with guarded(utility):
        outcome = merge_book(utility, book, publish=True, seen=seen)
        if outcome.added:
            record(_WHO, utility, "Added from the shipped book: " + "; ".join(outcome.added) + ".")
    lines = [f"Added: {line}." for line in outcome.added] + [f"Left out: {line}" for line in outcome.left_out]
    return [f"{utility}. {line}" for line in lines]


@transaction.atomic
def _load(book: Book, digest: str) -> list[str]:
    seed, first_time = Seed.objects.select_for_update().get_or_create(slug=book.slug)
    utility = Utility.objects.filter(slug=book.slug).first()
    lines = []
    if utility:
        lines = _update(utility, book, set(seed.keys))
    elif first_time:
        record(_WHO, create_utility(book), "Loaded from the shipped book.")
        lines = [f"Loaded {book.name}."]
    seed.digest, seed.keys = digest, sorted({*seed.keys, *keys_of(book)})
    seed.save()
    return lines


def load_books(folder: Path = SHIPPED) -> list[str]:
    """Returns a line for each thing done. What staff changed, withdrew or deleted stays so."""
    lines = []
    loaded = set(Seed.objects.values_list("digest", flat=True))
    for path in sorted(folder.glob("*.yaml")):
        data = path.read_bytes()
        if (digest := sha256(data).hexdigest()) not in loaded:
            try:
                lines += _load(read_book(data, path.name), digest)
            except Refused as refusal:
                lines.append(f"{path.name} was not loaded, as it clashes with what staff entered. {refusal}")
    return lines
