"""Brings a whole book in: as a new utility, or as drafts for one that exists."""

from django.db import transaction

from tariffs.models import Utility
from tariffs.store.guard import Refused, guarded
from tariffs.store.history import record
from tariffs.store.merging import Outcome, merge_book
from tariffs.store.read import read_rows
from tariffs.store.tables import HEAD, SECTIONS
from tariffs.store.write import Writer, items_of
from tariffs.terms.book import Book
from tariffs.terms.checks import check_names
from tariffs.terms.faults import NOUNS


@transaction.atomic
def create_utility(book: Book) -> Utility:
    """A new utility with the whole book published."""
    if Utility.objects.filter(slug=book.slug).exists():
        raise Refused(
            f"There is already a utility “{book.slug}”. Import into it, or give another short name."
        )
    utility = Utility.objects.create(**{name: getattr(book, name) for name in HEAD})
    writer = Writer(utility, publish=True)
    writer.add_book(book)
    writer.finish()
    utility.refresh_from_db()
    return utility


def _contents(book: Book) -> Outcome:
    counts = {NOUNS.get(section, section): len(items_of(book, section)) for section in SECTIONS}
    lines = [f"{n} {noun}{'s' if n > 1 else ''}" for noun, n in counts.items() if n]
    return Outcome([f"Utility “{book.name}”, published at once", *lines])


def _merge(book: Book, utility: Utility) -> Outcome:
    with guarded(utility):
        outcome = merge_book(utility, book, publish=False)
        if faults := check_names(read_rows(utility, hidden_too=True)):
            raise Refused(*map(str, faults))
    if kept := [
        name.replace("_", " ") for name in HEAD if getattr(book, name) not in ("", getattr(utility, name))
    ]:
        outcome.left_out.append(f"The utility's own details are kept as they are: {', '.join(kept)}.")
    return outcome


@transaction.atomic
def import_book(book: Book, into: Utility | None, who: object, *, dry_run: bool = False) -> Outcome:
    """A refused import, like a dry run, changes nothing."""
    utility = into or create_utility(book)
    outcome = _merge(book, into) if into else _contents(book)
    if outcome.added:
        record(who, utility, "Imported: " + "; ".join(outcome.added) + ".")
    transaction.set_rollback(dry_run)
    return outcome
