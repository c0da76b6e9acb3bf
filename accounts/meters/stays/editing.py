"""What staff do to one stay at a time."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any

from django.db import transaction
from django.utils import timezone

from accounts.meters.occupancies import unlink
from accounts.meters.stays.news import News
from accounts.meters.stays.register import Register
from accounts.meters.stays.rows import remember_use
from accounts.meters.stays.stay import Stay
from accounts.meters.stays.timeline import came_after, uses_by_meter
from accounts.models import Occupancy


def edit_occupancy(occupancy: Occupancy, fields: Mapping[str, Any]) -> News:
    """Sets only the fields given, so that what a load has just changed in the others stays."""
    with _editing(occupancy, news := News()) as (stay, _):
        stay.update(fields)
    return news


def reopen_occupancy(occupancy: Occupancy) -> News:
    """Undoes an ending that came of a mistake. It still ends at its own date, or when someone does follow."""
    with _editing(occupancy, news := News()) as (stay, _):
        stay.reopen()
    return news


@transaction.atomic
def delete_occupancy(occupancy: Occupancy) -> None:
    """Its readings stay with its meters, and no other stay grows to take them in."""
    with _editing(occupancy, News()) as (stay, stays):
        now_s, by_meter = int(timezone.now().timestamp()), uses_by_meter(stays)
        for use in (use for use in stay.uses if use.serves):
            until_s = min(use.end_s, now_s)
            remember_use(use.meter, until_s)
            for swap in by_meter[use.meter]:
                if swap.is_undated_swap and use.start_s < swap.stay.end_s and not came_after(use, swap):
                    swap.free_s = max(swap.free_s, until_s)
    for account in occupancy.links.all():
        unlink(account)
    occupancy.delete()


@contextmanager
def _editing(occupancy: Occupancy, news: News) -> Iterator[tuple[Stay, list[Stay]]]:
    with Register(occupancy.utility, news).editing([occupancy.number]) as stays:
        yield next(stay for stay in stays if stay.record == occupancy), stays
    news.check_for_readings()
