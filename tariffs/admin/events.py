"""Called events: a critical peak, the hour of the system peak, a rebate or an interruption."""

from collections.abc import Iterator
from datetime import UTC, date, datetime, timedelta
from typing import Any

from django.contrib import admin
from django.http import HttpRequest

from tariffs import models
from tariffs.admin.base import BookAdmin
from tariffs.admin.forms import ClockField, Confirmable, DayField, TermForm
from tariffs.admin.front import event_title
from tariffs.admin.pages import today_at
from tariffs.store import book_for
from tariffs.terms.book import Book, named
from tariffs.terms.clock import local_clock
from tariffs.terms.describe import date_words, dollars, span_words, window_words
from tariffs.terms.hours import in_window
from tariffs.terms.times import EventKind

_ABOUT = {
    EventKind.CRITICAL_PEAK: "Members on a critical-peak rate pay its price for use in these hours.",
    EventKind.SYSTEM_PEAK: "Coincident demand is a member's average load over this time. Record one a month.",
}
_LONG = timedelta(hours=12)  # as long as a slip between am and pm makes it
_NOTICE = timedelta(days=31)


def _slips(event: models.Event, today: date) -> Iterator[str]:
    """A wrong year, or am for pm."""
    day, length = event.start.date(), event.end - event.start
    if day > today + (timedelta() if event.kind == EventKind.SYSTEM_PEAK else _NOTICE):
        yield f"{date_words(day)} is still to come. Check the date."
    if length > _LONG:
        hours = length / timedelta(hours=1)
        yield f"It lasts {hours:.3g} hours, to {date_words(event.end)}. Check am and pm."


def _oddities(book: Book, event: models.Event) -> Iterator[str]:
    """Where the event breaks the terms of the charges that go by it."""
    day = event.start.date()
    versions = [s.version_on(day) for s in book.schedules if s.versions and not s.has_ended(day)]
    charges = [charge for version in versions for charge in version.charges if charge.event == event.kind]
    others = [e for e in book.events if e.kind == event.kind and e.start.year == day.year]
    most = max((charge.events_a_year or 0 for charge in charges), default=0)
    if event.pk is None and 0 < most <= len(others):
        yield f"The rates allow {most} such events a year, and {day.year} already has {len(others)}."
    if charges and event.price is None and all(charge.price == 0 for charge in charges):
        yield "The rates give no price for such an event. Without an announced price it counts for nothing."
    minutes = int(event.end.timestamp() - event.start.timestamp()) // 60
    clock = local_clock(int(event.start.timestamp()), 60, minutes, book.zone)
    windows = [charge.window for charge in charges]
    if windows and not any(in_window(book, name, clock).all() for name in windows):
        hours = window_words(named(book.windows, windows[0] or ""))
        yield f"The rates allow such events only from {hours}."


class EventForm(TermForm, Confirmable):
    day = DayField(label="Date")
    from_time = ClockField(label="From")
    until_time = ClockField(label="Until")
    last_day = DayField(label="Ends on", required=False, help_text="Only if it lasts more than a day.")

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if self.instance.pk:
            zone = self.instance.utility.zone
            start, end = self.instance.start.astimezone(zone), self.instance.end.astimezone(zone)
            self.initial.update(day=start.date(), from_time=start.time(), until_time=end.time())
            self.initial["last_day"] = end.date() if end - start >= timedelta(days=1) else None

    def complete(self, row: Any) -> None:
        given, zone = self.cleaned_data, row.utility.zone
        overnight = timedelta(days=given["until_time"] < given["from_time"])
        row.start = datetime.combine(given["day"], given["from_time"], zone)
        row.end = datetime.combine(given["last_day"] or given["day"] + overnight, given["until_time"], zone)
        for name, moment in (("from_time", row.start), ("until_time", row.end)):
            if moment.astimezone(UTC).astimezone(zone).time() != moment.time():
                self.add_error(name, "The clocks went forward that night, so there was no such time.")
        self.instance.start, self.instance.end = row.start, row.end

    def clean(self) -> dict[str, Any] | None:
        cleaned = super().clean()
        if not self.errors:
            event = self.instance
            event.kind = self.cleaned_data.get("kind", event.kind)
            self._check_against_others(event)
        if not self.errors:
            self.ask_to_confirm(
                [*_slips(event, today_at(event.utility)), *_oddities(book_for(event.utility), event)]
            )
        return cleaned

    def _check_against_others(self, event: models.Event) -> None:
        others = event.utility.events.filter(kind=event.kind).exclude(pk=event.pk)
        if other := others.filter(start__lt=event.end, end__gt=event.start).first():
            self.add_error(None, f"It overlaps one that is already recorded: {other}.")
        elif event.kind == EventKind.SYSTEM_PEAK:
            month = f"{event.start:%B %Y}"
            for other in others.filter(
                start__range=(event.start - timedelta(32), event.start + timedelta(32))
            ):
                if f"{other.start.astimezone(event.utility.zone):%B %Y}" == month:
                    self.add_error("day", f"{month} already has its peak ({other}). Change that one instead.")


@admin.register(models.Event)
class EventAdmin(BookAdmin):
    about = "Critical peaks, system peaks, rebate hours and interruptions, on the utility's clock."
    form = EventForm
    list_display = ["date", "hours", "kind", "announced"]
    list_filter = ["kind"]
    list_select_related = ["utility"]
    ordering = ["-start"]

    @admin.display(ordering="start")
    def date(self, event: models.Event) -> str:
        return date_words(event.start.astimezone(event.utility.zone))

    def hours(self, event: models.Event) -> str:
        start, end = (edge.astimezone(event.utility.zone) for edge in (event.start, event.end))
        words = span_words(start.hour * 60 + start.minute, end.hour * 60 + end.minute)
        return f"{words} on {date_words(end)}" if end - start >= timedelta(days=1) else words

    @admin.display(description="Announced price")
    def announced(self, event: models.Event) -> str:
        return "" if event.price is None else f"{dollars(event.price)} per kWh"

    def _kind(self, request: HttpRequest) -> EventKind | None:
        return next((kind for kind in EventKind if kind == request.GET.get("kind")), None)

    def settled(self, request: HttpRequest) -> dict[str, Any]:
        return super().settled(request) | ({"kind": kind.value} if (kind := self._kind(request)) else {})

    def get_fieldsets(self, request: HttpRequest, obj: Any = None) -> Any:
        kind = [] if self._kind(request) and not obj else ["kind"]
        return [
            (None, {"fields": [*kind, ("day", "from_time", "until_time"), "sure"]}),
            ("More", {"fields": ["last_day", "price"], "classes": ["collapse"]}),
        ]

    def form_context(self, request: HttpRequest, row: Any) -> dict[str, Any]:
        if row or not (kind := self._kind(request)):
            return {"about": self.about}
        return {"title": event_title(kind), "about": _ABOUT.get(kind, self.about)}
