"""Readings that came under an account's number are that account's, whichever meter it turns out to have had.

They are stored under the meter that was thought to serve it then. When a swap is reported late, or a wrong
meter is put right, they move, or the member would lose them to the old meter's next home.
"""

from collections.abc import Iterator, Mapping
from zoneinfo import ZoneInfo

from django.db.models import QuerySet

from accounts.meters.stays.stay import Stay
from accounts.models import Meter, MeterMonth
from accounts.store.months import unpack_months
from accounts.usage.arrays import take
from accounts.usage.merge import merge
from accounts.usage.packing import pack, split_by_month
from accounts.usage.series import Readings
from tariffs.terms.clock import local_date

# A meter, and the start and end of a time.
Span = tuple[int, int, int]
_LATEST_S = 2**32  # after any reading


def spans_of(stay: Stay) -> list[Span]:
    return [(use.meter, use.start_s, min(use.end_s, _LATEST_S)) for use in stay.uses if use.serves]


def refile(before: Mapping[Stay, list[Span]], zone: ZoneInfo) -> bool:
    """Takes the stays' spans as they were. True if any reading moved."""
    moves = [
        (old, new, readings)
        for stay, spans in before.items()
        for old, new in _changes(spans, spans_of(stay))
        if _came_by_account(old[0], stay) and len(readings := _readings_in(old, zone))
    ]
    # Nothing is overwritten: a meter that has readings for the time keeps them, unless they are leaving too.
    while blocked := [move for move in moves if not _has_room(move[1], {old for old, _, _ in moves}, zone)]:
        moves = [move for move in moves if not any(move is other for other in blocked)]
    for old, _, _ in moves:
        _rewrite(old, [], zone)
    for _, new, readings in moves:
        _rewrite(new, [readings], zone)
    Meter.objects.filter(pk__in=[new[0] for _, new, _ in moves], filed_by="").update(
        filed_by=Meter.FiledBy.ACCOUNT
    )
    return bool(moves)


def _changes(before: list[Span], after: list[Span]) -> Iterator[tuple[Span, Span]]:
    """Each time for which the stay had one meter, and now has another."""
    for old, old_start_s, old_end_s in before:
        for new, new_start_s, new_end_s in after:
            start_s, end_s = max(old_start_s, new_start_s), min(old_end_s, new_end_s)
            if old != new and start_s < end_s:
                yield (old, start_s, end_s), (new, start_s, end_s)


def _came_by_account(meter_id: int, stay: Stay) -> bool:
    meter = Meter.objects.get(pk=meter_id)
    return meter.filed_by == Meter.FiledBy.ACCOUNT or (
        not meter.filed_by and meter.number == stay.record.number
    )


def _has_room(span: Span, leaving: set[Span], zone: ZoneInfo) -> bool:
    there = _readings_in(span, zone)
    for meter, start_s, end_s in leaving:
        if meter == span[0]:
            there = _outside(there, start_s, end_s)
    return not len(there)


def _outside(readings: Readings, start_s: int, end_s: int) -> Readings:
    return take(readings, (readings.start_s < start_s) | (readings.start_s >= end_s))


def _months(span: Span, zone: ZoneInfo) -> QuerySet[MeterMonth]:
    meter, start_s, end_s = span
    months = local_date(start_s, zone).replace(day=1), local_date(end_s, zone)
    return MeterMonth.objects.filter(meter=meter, month__range=months)


def _readings_in(span: Span, zone: ZoneInfo) -> Readings:
    """Those that start in it."""
    readings = unpack_months(_months(span, zone).values_list("packed", flat=True))
    return take(readings, (readings.start_s >= span[1]) & (readings.start_s < span[2]))


def _rewrite(span: Span, readings: list[Readings], zone: ZoneInfo) -> None:
    """Puts these in place of the readings that start in a span."""
    rows = _months(span, zone)
    kept = _outside(unpack_months(rows.values_list("packed", flat=True)), *span[1:])
    rows.delete()
    MeterMonth.objects.bulk_create(
        MeterMonth(meter_id=span[0], month=month, packed=pack(part))
        for month, part in split_by_month(merge(kept, *readings), zone).items()
    )
