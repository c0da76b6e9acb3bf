"""The admin's front page: this month's chores, and what waits on staff."""

from collections.abc import Callable, Iterator
from datetime import date
from typing import Any, NamedTuple

from django.http import HttpRequest

from tariffs import models
from tariffs.admin.pages import address, page_of, today_at
from tariffs.store import book_for, upkeep
from tariffs.terms.book import Book
from tariffs.terms.describe import date_words, listing
from tariffs.terms.times import EventKind


class Task(NamedTuple):
    title: str
    detail: str
    url: str
    badge: str = ""


# The apps above this one add their tabs, as labels and URL names, and what waits on a utility's staff.
other_tabs: dict[str, str] = {}
waiting_lists: list[Callable[[models.Utility], Iterator[Task]]] = []
# What waits on this user, whichever utility is showing.
user_lists: list[Callable[[HttpRequest], Iterator[Task]]] = []


def event_title(kind: EventKind) -> str:
    return f"Record {'an' if kind == EventKind.INTERRUPTION else 'a'} {kind.replace('-', ' ')}"


def _chores(utility: models.Utility, book: Book, today: date) -> Iterator[Task]:
    for title, page, values in (
        ("Enter the cost adjustment", "adjustment", upkeep.cost_adjustments(book, today)),
        ("Enter the avoided cost", "avoided_cost", upkeep.avoided_costs(book, today)),
    ):
        if values:
            latest = max((dated.effective for value in values for dated in value.amounts), default=None)
            detail = f"The latest is from {date_words(latest)}." if latest else "None is entered yet."
            yield Task(title, detail, address("utility", page, utility.pk))
    for kind in upkeep.called_events(book, today):
        last = max((event.start for event in book.events if event.kind == kind), default=None)
        detail = f"The latest was on {date_words(last)}." if last else "None is recorded yet."
        yield Task(event_title(kind), detail, address("event", "add", kind=kind, book=utility.slug))


def _gaps(utility: models.Utility, book: Book, today: date) -> Iterator[Task]:
    keys = dict(models.Value.objects.filter(utility=utility).values_list("name", "pk"))
    for value in upkeep.used_values(book, today):
        url = address("utility", "amount", utility.pk, keys[value.name])
        if upkeep.is_missing(value):
            yield Task(value.label, "Bills leave it out, and tell members so.", url, "Missing")
        elif upkeep.is_stale(value, today):
            latest = date_words(value.amounts[-1].effective)
            yield Task(value.label, f"It changes {value.review}; the latest is from {latest}.", url, "Stale")
    if months := upkeep.months_without_system_peak(book, today):
        which = (
            listing(f"{m:%B %Y}" for m in months)
            if len(months) < 4
            else f"{len(months)} of the last 12 months"
        )
        url = address("event", "add", kind=EventKind.SYSTEM_PEAK, book=utility.slug)
        yield Task("System peaks", f"None for {which}, so coincident demand is an estimate.", url, "Missing")
    if not book.climate and not utility.files.filter(kind=models.UtilityFile.Kind.WEATHER).exists():
        detail = "Members' estimates and solar figures, and made-up meters, need a climate or a weather file."
        yield Task("Weather", detail, page_of(utility), "Missing")


def front_page(request: HttpRequest, utility: models.Utility) -> dict[str, Any]:
    book, today = book_for(utility), today_at(utility)
    drafts = models.Version.objects.filter(schedule__utility=utility, status=models.Version.Status.DRAFT)
    assumed = models.Program.objects.filter(utility=utility).exclude(assumed="").order_by("pk")
    return {
        "utility": utility,
        "is_empty": not book.rates,
        "waiting": [task for tasks_of in waiting_lists for task in tasks_of(utility)]
        + [task for tasks_of in user_lists for task in tasks_of(request)],
        "chores": list(_chores(utility, book, today)),
        "gaps": list(_gaps(utility, book, today)),
        "drafts": [
            Task(str(draft.schedule), f"From {date_words(draft.effective)}.", page_of(draft), "Draft")
            for draft in drafts.select_related("schedule")
        ],
        "assumed": [Task(p.name, p.assumed, address("program", "change", p.pk), "Assumed") for p in assumed],
        "doubts": utility.doubts.filter(confirmed=False).select_related("about").order_by("pk"),
        "changes": utility.changes.all()[:5],
    }
