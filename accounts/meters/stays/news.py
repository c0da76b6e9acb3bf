"""Tells staff what a change did to members: whose readings are now different, and what needs a look."""

from dataclasses import dataclass, field
from typing import Any

from accounts.meters.stays.stay import NEVER, Stay, Use
from accounts.meters.stays.timeline import uses_by_meter
from accounts.models import Meter, Occupancy, ServiceAccount
from accounts.store.metered import stay_readings
from accounts.usage.words import say_date, say_dates
from tariffs.terms.clock import local_date

CHANGED_VIEW = "Its linked member saw {before}. They now see {after}."
WARNINGS = {
    "no-readings": (
        "Its linked member is left with no readings. Check its meter and dates, or load its readings."
    ),
    "swap-unclear": (
        "We cannot tell when its meter became {meter}, because another account has had that meter or the old "
        "one. It gets no readings from {meter} until you give the day in a meter_from column."
    ),
    "both-meters-read": (
        "It changed to meter {meter} on {day}, at its first reading, but the old meter went on reading. "
        "Give the true day in a meter_from column, or the moved_in date if the old meter was never its own."
    ),
    "moved-out-kept": (
        "Its moved_out cell is empty, but it ended on {day} and has not been reopened. If they never left, "
        "clear that date under Utility accounts."
    ),
    "no-meter": (
        "Its meter, {meter}, went to another account on {day}. Load its new meter or its moved_out date."
    ),
    "still-ended": (
        "It still ends on {day}, though nobody is now recorded as moving in then. If they stayed on, load a "
        "later moved_out date, or choose “Reopen” under Utility accounts."
    ),
    "second-stay": (
        "The row for {day} was taken as another stay, which its linked member does not see. If it corrects "
        "their move-in date, delete the new stay under Utility accounts and edit theirs."
    ),
}

# Each meter of a stay, with its start and end. Both are NEVER for a swap that has yet to begin.
View = list[tuple[int, int, int]]


@dataclass
class News:
    """Its entries are those that `MeterLoad` stores. They are keyed so that a load can amend its own."""

    views: dict[int, dict[str, Any]] = field(default_factory=dict)
    warnings: dict[tuple[int, str], dict[str, Any]] = field(default_factory=dict)

    def warn(self, record: Occupancy, kind: str, holds: bool = True, **values: str) -> None:
        """Gives a warning or, if it does not hold, takes it back."""
        if holds:
            entry = {"stay": record.pk, "kind": kind, "account": record.number}
            self.warnings[record.pk, kind] = entry | {"problem": WARNINGS[kind].format(**values)}
        else:
            self.warnings.pop((record.pk, kind), None)

    def check_for_readings(self) -> None:
        """Call it last, since a zip's readings come after its accounts."""
        for pk in self.views:
            if record := Occupancy.objects.filter(pk=pk).select_related("utility").first():
                self.warn(record, "no-readings", not len(stay_readings(record, record.utility.zone)))


class Watch:
    """Remembers how some stays stood, to tell the news of how they stand after a change."""

    def __init__(self, news: News, stays: list[Stay]) -> None:
        links = ServiceAccount.objects.filter(occupancy__in=[stay.record for stay in stays])
        linked, by_meter = set(links.values_list("occupancy", flat=True)), uses_by_meter(stays)
        self.news = news
        self.views = {stay: _view(stay) for stay in stays if stay.record.pk in linked}
        self.ended_without_cause = {stay: _ends_without_cause(stay, by_meter) for stay in stays}

    def tell(self, stays: list[Stay]) -> None:
        """Call it once the stays are saved."""
        by_meter = uses_by_meter(stays)
        meters = {*by_meter, *(meter for view in self.views.values() for meter, _, _ in view)}
        numbers = dict(Meter.objects.filter(pk__in=meters).values_list("pk", "number"))
        for stay, before in self.views.items():
            self._compare(stay, _in_words(stay, before, numbers), _in_words(stay, _view(stay), numbers))
        linked_numbers = {stay.record.number for stay in self.views}
        for stay in stays:
            record, last = stay.record, stay.uses[-1]
            self.news.warn(record, "swap-unclear", last.is_blocked, meter=numbers[last.meter])
            day = _say_day(stay, last.start_s) if last.old_meter_reads_on else ""
            self.news.warn(record, "both-meters-read", bool(day), meter=numbers[last.meter], day=day)
            lost_meter = last.taken_s < stay.end_s and not last.is_blocked
            day = _say_day(stay, last.taken_s) if lost_meter else ""
            self.news.warn(record, "no-meter", lost_meter, meter=numbers[last.meter], day=day)
            if not _ends_without_cause(stay, by_meter):
                self.news.warn(record, "still-ended", False)
            elif not self.ended_without_cause.get(stay):
                self.news.warn(record, "still-ended", day=_say_day(stay, stay.end_s))
            if stay not in self.ended_without_cause and record.number in linked_numbers:
                self.news.warn(record, "second-stay", day=say_date(record.moved_in_date))

    def _compare(self, stay: Stay, before: str, after: str) -> None:
        record = stay.record
        before = self.news.views.get(record.pk, {}).get("before", before)
        if before == after:
            self.news.views.pop(record.pk, None)
        else:
            entry = {"stay": record.pk, "account": record.number}
            self.news.views[record.pk] = entry | {"before": before, "after": after}


def _ends_without_cause(stay: Stay, by_meter: dict[int, list[Use]]) -> bool:
    """Whether the arrival that ended a stay has since been corrected, moved or deleted."""
    day = stay.record.followed_date
    if day is None or day >= (stay.record.moved_out_date or day.max):
        return False
    meters = (use.meter for use in stay.uses if use.end_s >= stay.end_s)
    return not any(
        other.serves and other.stay.record.moved_in_date == day
        for meter in meters
        for other in by_meter[meter]
    )


def _view(stay: Stay) -> View:
    coming = stay.uses[-1] if stay.uses[-1].is_undated_swap and stay.end_s == NEVER else None
    return [(use.meter, use.start_s, use.end_s) for use in stay.uses if use.serves or use is coming]


def _in_words(stay: Stay, view: View, numbers: dict[int, str]) -> str:
    def when(start_s: int, end_s: int) -> str:
        if start_s == NEVER:
            return "from its first reading"
        return f"from {_say_day(stay, start_s)}" if end_s == NEVER else say_dates(start_s, end_s, stay.zone)

    return "; ".join(f"meter {numbers[meter]}, {when(*span)}" for meter, *span in view) or "no meter"


def _say_day(stay: Stay, instant_s: int) -> str:
    return say_date(local_date(instant_s, stay.zone))
