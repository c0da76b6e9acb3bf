"""A version's life: drafted, reviewed, published, and perhaps superseded or withdrawn."""

from dataclasses import dataclass
from datetime import date, timedelta
from decimal import ROUND_HALF_UP, Decimal
from hashlib import sha256
from typing import Any

from django.db import transaction
from django.utils import timezone

from tariffs.models import Schedule, Section, Version
from tariffs.store.copying import copy_row
from tariffs.store.guard import Refused, examine, guarded, lock, new_faults
from tariffs.store.history import record
from tariffs.terms.book import Book
from tariffs.terms.charges import Per
from tariffs.terms.faults import Fault, errors_among
from tariffs.terms.references import SHARED

# Any other price is for so small a unit that rounding it to the cent would swallow the change.
_IN_CENTS = (Per.MONTH, Per.KW, Per.GREEN_BLOCK)


def raised(price: Decimal, percent: Decimal, per: str = Per.MONTH) -> Decimal:
    """Rounded to the places that the price is printed with: at least two, or four for a kWh or a day."""
    step = Decimal(1).scaleb(min(-2 if per in _IN_CENTS else -4, int(price.as_tuple().exponent)))
    return (price * (100 + percent) / 100).quantize(step, ROUND_HALF_UP)


def refuse_second_draft(schedule: Schedule, effective: date, other_than: Version | None = None) -> None:
    drafts = schedule.versions.filter(status=Version.Status.DRAFT, effective=effective)
    if any(draft != other_than for draft in drafts):
        raise Refused(f"It would overlap the draft of {schedule.code} that has the same date. Edit that one.")


@transaction.atomic
def new_draft(
    schedule: Schedule,
    effective: date,
    who: object,
    *,
    like: Version | None = None,
    percent: Decimal | None = None,
    source: str = "",
) -> Version:
    """A draft with the charges of `like`. `percent` changes their prices, but not percentages."""
    lock(schedule.utility)
    refuse_second_draft(schedule, effective)
    draft = Version(schedule=schedule, effective=effective, source=source)
    draft.units_percent = like.units_percent if like else None
    draft.save()
    for charge in like.charges.all() if like else ():
        price = (
            raised(charge.price, percent, charge.per)
            if percent and charge.price and charge.per != Per.DOLLAR
            else charge.price
        )
        copy_row(charge, version_id=draft.pk, price=price)
    origin = f" from {like}" if like else ""
    record(who, draft, f"Drafted{origin}{f', with prices changed by {percent:+f}%' if percent else ''}.")
    return draft


@dataclass(frozen=True)
class Review:
    """What publishing a draft would do."""

    before: Book | None
    after: Book | None  # none if the draft cannot be read as terms
    faults: list[Fault]
    fingerprint: str  # of the draft and of everything that it can depend on

    @property
    def errors(self) -> list[Fault]:
        return errors_among(self.faults)

    @property
    def warnings(self) -> list[Fault]:
        return [fault for fault in self.faults if fault.warning]


def review(draft: Version) -> Review:
    before, known = examine(draft.owner)
    after, found = examine(draft.owner, [draft.pk])
    terms = after.model_dump_json(include={*SHARED, draft.schedule.section}) if after else ""
    return Review(before, after, new_faults(known, found), sha256(terms.encode()).hexdigest())


def _set_status(versions: Any, status: str, **cells: Any) -> int:
    # The plain manager: a change of status is the one change that a frozen version takes.
    return Version._base_manager.filter(pk__in=versions).update(status=status, **cells)


def publish(draft: Version, user: Any, *, fingerprint: str | None = None, begins: bool = False) -> None:
    """It supersedes any published version of the same date. `fingerprint` is that of the review seen.

    Earlier dates take a first version's prices, unless it `begins` the charges: then they take none.
    """
    with guarded(draft.owner):
        if not Version.objects.filter(pk=draft.pk, status=Version.Status.DRAFT).exists():
            raise Refused(f"{draft} is not a draft any more.")
        draft.refresh_from_db()
        if fingerprint is not None and review(draft).fingerprint != fingerprint:
            raise Refused("The draft or the book changed after you opened the preview. Check it again.")
        published = draft.schedule.versions.filter(status=Version.Status.PUBLISHED)
        if begins and not published.exists():
            empty = Version.objects.create(schedule=draft.schedule, effective=draft.effective - timedelta(1))
            _set_status([empty.pk], Version.Status.PUBLISHED, published_at=timezone.now(), published_by=user)
        superseded = _set_status(published.filter(effective=draft.effective), Version.Status.SUPERSEDED)
        _set_status([draft.pk], Version.Status.PUBLISHED, published_at=timezone.now(), published_by=user)
        draft.refresh_from_db()
        Schedule.objects.filter(pk=draft.schedule_id).update(shown=True)
        draft.mark_changed()
        record(user, draft, f"Published{', superseding the version of the same date' if superseded else ''}.")


def withdraw(version: Version, user: Any, reason: str) -> None:
    """The version before it runs on. A rate or rider with no version left is hidden."""
    with guarded(version.owner):
        version.refresh_from_db()
        if not version.members_see_it:
            raise Refused(f"{version} is not published.")
        version.mark_changed()
        _set_status([version.pk], Version.Status.WITHDRAWN)
        version.refresh_from_db()
        schedule = version.schedule
        if (
            schedule.section != Section.PROGRAMS
            and not schedule.versions.filter(status=Version.Status.PUBLISHED).exists()
        ):
            Schedule.objects.filter(pk=schedule.pk).update(shown=False)
        record(user, version, f"Withdrawn: {reason}")


def version_in_force(schedule: Schedule, day: date) -> Version | None:
    """As `Schedule.version_on` chooses among the published ones."""
    published = [version for version in schedule.versions.all() if version.members_see_it]
    return next((v for v in reversed(published) if v.effective <= day), next(iter(published), None))
