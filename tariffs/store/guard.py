"""Undoes any change that would leave members with a faulty book."""

from collections.abc import Collection, Iterator
from contextlib import contextmanager
from uuid import UUID

from django.db import transaction
from pydantic import ValidationError

from tariffs.models import Utility
from tariffs.store.read import read_raw
from tariffs.terms.book import Book
from tariffs.terms.checks import check_book
from tariffs.terms.faults import Fault, errors_among
from tariffs.terms.refusals import faults_of

Examined = tuple[Book | None, list[Fault]]

_latest: dict[int, tuple[UUID, Examined]] = {}


class Refused(ValueError):
    """The change was not made. Each reason is a sentence."""

    def __init__(self, *reasons: str) -> None:
        super().__init__("\n".join(reasons))
        self.reasons = list(reasons)


def _examine(utility: Utility, draft_ids: Collection[int]) -> Examined:
    raw = read_raw(utility, draft_ids)
    try:
        book = Book.model_validate(raw)
    except ValidationError as refusal:
        return None, list(faults_of(refusal, Book, raw))
    return book, check_book(book)


def examine(utility: Utility, draft_ids: Collection[int] = ()) -> Examined:
    """The book as it is stored now, if it can be read at all, and its faults."""
    current = Utility.objects.get(pk=utility.pk)
    if not draft_ids and (known := _latest.get(current.pk)) and known[0] == current.stamp:
        return known[1]
    examined = _examine(current, draft_ids)
    if not draft_ids and Utility.objects.filter(pk=current.pk, stamp=current.stamp).exists():
        _latest[current.pk] = current.stamp, examined
    return examined


def new_faults(before: list[Fault], after: list[Fault]) -> list[Fault]:
    known = set(map(str, before))
    return [fault for fault in after if str(fault) not in known]


def lock(utility: Utility) -> None:
    """Until the transaction ends, other staff's changes to this book wait."""
    Utility.objects.select_for_update(no_key=True).get(pk=utility.pk)


class Guard:
    """Make it inside a transaction before a change, and `check` after it."""

    def __init__(self, utility: Utility) -> None:
        lock(utility)
        self._utility = utility
        self._before = examine(utility)[1]

    def check(self) -> None:
        if errors := errors_among(new_faults(self._before, examine(self._utility)[1])):
            raise Refused(*map(str, errors))


@contextmanager
def guarded(utility: Utility) -> Iterator[None]:
    """One transaction, in turn with other staff's. It is refused if it brings in an error."""
    with transaction.atomic():
        guard = Guard(utility)
        yield
        guard.check()
