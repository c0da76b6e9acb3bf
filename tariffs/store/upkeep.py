"""What a book needs from staff month by month."""

from collections.abc import Iterator
from datetime import date, timedelta

from tariffs.terms.book import Book, named
from tariffs.terms.charges import Charge, Per, Stage
from tariffs.terms.inputs import Review, Value
from tariffs.terms.times import EventKind

_MONTHS = {Review.MONTHLY: 1, Review.QUARTERLY: 3, Review.YEARLY: 12}


def live_charges(book: Book, today: date) -> Iterator[Charge]:
    """Those in force today, and those to come."""
    for schedule in book.schedules:
        if schedule.versions and not schedule.has_ended(today):
            since = schedule.version_on(today).effective
            yield from (
                c for version in schedule.versions if version.effective >= since for c in version.charges
            )


def _staff_values(book: Book, names: set[str | None]) -> list[Value]:
    return [value for value in book.values if value.name in names and not value.from_account]


def used_values(book: Book, today: date) -> list[Value]:
    """The values that staff supply and that bills still depend on."""
    charges = live_charges(book, today)
    return _staff_values(book, {name for c in charges for name in (c.value, c.times, c.times_rest_of)})


def cost_adjustments(book: Book, today: date) -> list[Value]:
    return _staff_values(book, {c.value for c in live_charges(book, today) if c.stage == Stage.ADJUSTMENT})


def avoided_costs(book: Book, today: date) -> list[Value]:
    """What the utility pays for a member's surplus."""
    bought = (Per.KWH_BANKED, Per.KWH_RECEIVED)
    paid = (c.value for c in live_charges(book, today) if c.per in bought and c.stage != Stage.ADJUSTMENT)
    return _staff_values(book, set(paid))


def is_missing(value: Value) -> bool:
    return not value.amounts and not value.optional


def is_stale(value: Value, today: date) -> bool:
    if not (value.amounts and value.review):
        return False
    latest = value.amounts[-1].effective
    return (today.year - latest.year) * 12 + today.month - latest.month >= _MONTHS[value.review]


def called_events(book: Book, today: date) -> list[EventKind]:
    """The kinds of event that a bill can depend on."""
    charges = list(live_charges(book, today))
    kinds = {charge.event for charge in charges}
    if any(named(book.demands, charge.demand).coincident for charge in charges if charge.demand):
        kinds.add(EventKind.SYSTEM_PEAK)
    return [kind for kind in EventKind if kind in kinds]


def months_without_system_peak(book: Book, today: date) -> list[date]:
    """The first day of each of the last twelve whole months that needs a peak and has none."""
    if EventKind.SYSTEM_PEAK not in called_events(book, today):
        return []
    peaks = (event.start for event in book.events if event.kind == EventKind.SYSTEM_PEAK)
    recorded = {start.astimezone(book.zone).date().replace(day=1) for start in peaks}
    months = [today.replace(day=1)]
    for _ in range(12):
        months.append((months[-1] - timedelta(days=1)).replace(day=1))
    return [month for month in reversed(months[1:]) if month not in recorded]
