"""Undoes any change that would leave members with a faulty book."""

from collections.abc import Collection, Iterator
from contextlib import contextmanager

from django.db import transaction
from pydantic import ValidationError

from tariffs.models import Utility
from tariffs.store.read import read_raw
from tariffs.terms.book import Book
from tariffs.terms.checks import check_book
from tariffs.terms.faults import Fault, errors_among
from tariffs.terms.refusals import faults_of


class Refused(ValueError):
    """The change was not made. Each reason is a sentence."""

    def __init__(self, *reasons: str) -> None:
        super().__init__("\n".join(reasons))
        self.reasons = list(reasons)


def examine(utility: Utility, draft_ids: Collection[int] = ()) -> tuple[Book | None, list[Fault]]:
    """The book as it is stored now, if it can be read at all, and its faults."""
    raw = read_raw(utility, draft_ids)
    try:
        book = Book.model_validate(raw)
    except ValidationError as refusal:
        return None, list(faults_of(refusal, Book, raw))
    return book, check_book(book)


def new_faults(before: list[Fault], after: list[Fault]) -> list[Fault]:
    known = set(map(str, before))
    return [fault for fault in after if str(fault) not in known]


@contextmanager
def guarded(utility: Utility) -> Iterator[None]:
    """One transaction, in turn with other staff's. It is refused if it brings in an error."""
    with transaction.atomic():
        Utility.objects.select_for_update(no_key=True).get(pk=utility.pk)
        before = examine(utility)[1]
        yield
        after = examine(Utility.objects.get(pk=utility.pk))[1]
        if errors := errors_among(new_faults(before, after)):
            raise Refused(*map(str, errors))
