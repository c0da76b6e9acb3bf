"""Turns a study's solved prices into draft versions, which staff review and publish like any other."""

from datetime import date

from django.db import transaction

from billing.models.studies import Study
from billing.studies.books import schedule_in, solved_prices, terms_of, thawed
from tariffs.models import Version
from tariffs.store import book_for
from tariffs.store.guard import Refused, lock
from tariffs.store.history import record
from tariffs.store.versions import new_draft
from tariffs.terms import schedules
from tariffs.terms.book import Book

Name = tuple[str, str]  # a section of the book, and a code


@transaction.atomic
def make_drafts(study: Study, effective: date, who: object) -> list[Version]:
    """A draft that the study was run on takes the prices itself, if it has this date. Raises `Refused`."""
    lock(study.utility)
    frozen, solved = thawed(study.after_terms), terms_of(study).after.book
    drafts = []
    for name in dict.fromkeys((one.section, one.code) for one in solved_prices(study)):
        old, new = (_version(book, name, study.after_date) for book in (frozen, solved))
        if old != new:
            drafts.append(_draft(study, _row_of(study, name, old), new, effective, who))
    if not drafts:
        raise Refused("The solved prices are the proposed ones, so there is nothing to draft.")
    book = book_for(study.utility, drafts=drafts)
    for draft in drafts:
        name = draft.schedule.section, draft.schedule.code
        if _version(book, name, effective).charges != _version(solved, name, study.after_date).charges:
            raise _changed(name)
    study.offered.set(drafts)
    return drafts


def _version(book: Book, name: Name, day: date) -> schedules.Version:
    if (schedule := schedule_in(book, *name)) is None or not schedule.versions:
        raise _changed(name)
    return schedule.version_on(day)


def _changed(name: Name) -> Refused:
    return Refused(f"{name[1]} has changed since the study started. Run a new study on it as it is now.")


def _row_of(study: Study, name: Name, frozen: schedules.Version) -> Version:
    """The draft or published version that still says what the study froze."""
    rows = Version.objects.filter(
        schedule__utility=study.utility_id,
        schedule__section=name[0],
        schedule__code=name[1],
        effective=frozen.effective,
        status__in=(Version.Status.DRAFT, Version.Status.PUBLISHED),
    )
    for row in rows.order_by("status"):
        live = _version(book_for(study.utility, drafts=[row] if row.is_draft else []), name, row.effective)
        if (live.charges, live.units_percent) == (frozen.charges, frozen.units_percent):
            return row  # type: ignore[no-any-return]
    raise _changed(name)


def _draft(study: Study, like: Version, solved: schedules.Version, effective: date, who: object) -> Version:
    if like.is_draft and like.effective == effective:
        draft = like
    else:
        draft = new_draft(like.schedule, effective, who, like=like)
    # Rows for hidden rates are not among the terms, so the two lists are walked together.
    rows = iter(draft.charges.all())
    for charge in solved.charges:
        row = next((row for row in rows if (row.label, row.per) == (charge.label, charge.per)), None)
        if row and row.price != charge.price:
            row.price = charge.price
            row.save()
    record(who, draft, f"Prices set by the impact study “{study}”.")
    return draft
