"""The one way in which stays change: by a file of accounts, a new meter's readings, or a staff user."""

from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager
from datetime import date
from functools import cache, partial

from django.db import transaction
from django.utils import timezone

from accounts.meters.occupancies import follow
from accounts.meters.stays.news import News, Watch
from accounts.meters.stays.refiling import refile, spans_of
from accounts.meters.stays.rows import (
    first_reading_s,
    recall_use,
    remember_use,
    save_stays,
    state_of,
    stays_around,
)
from accounts.meters.stays.stay import Stay
from accounts.meters.stays.timeline import settle
from accounts.models import LinkCode, StayMeter
from tariffs.models import Utility

# When the next occupant arrived, and when each meter was taken.
Endings = tuple[date | None, list[int]]


class Register:
    """Make one for each load or edit. `news` gathers what staff should be told of it."""

    def __init__(self, utility: Utility, news: News) -> None:
        self.utility, self.news, self.now = utility, news, timezone.now()
        self.today = self.now.astimezone(utility.zone).date()
        # A file is saved in parts, and a later part may undo the cause of an ending, as when two accounts
        # exchange meters. So an ending is final only once the load is; until then, this has what it replaced.
        self._replaced: dict[int, Endings] = {}

    @contextmanager
    def editing(self, numbers: Collection[str] = (), meters: Collection[int] = ()) -> Iterator[list[Stay]]:
        """The stays of these accounts and at these meters, with their neighbours, to change or add to.

        When the block ends they are settled and saved, and linked accounts follow, all in one commit.
        """
        with transaction.atomic():
            lock_utility(self.utility)
            stays = stays_around(self.utility, numbers, meters)
            stored = {stay: state_of(stay) for stay in stays}
            emails = {stay: stay.record.email for stay in stays}
            spans = {stay: spans_of(stay) for stay in stays}
            known, watch = {use for stay in stays for use in stay.uses}, Watch(self.news, stays)
            for stay in stays:
                self._undo_endings(stay)

            yield stays

            recall_use([use for stay in stays for use in stay.uses if use not in known])
            endings = {stay: _endings(stay) for stay in stays}
            self._settle(stays)
            if refile(spans, self.utility.zone):
                self._settle(stays)
            save_stays(stays, stored)
            self._replaced |= {stay.record.pk: was for stay, was in endings.items() if was != _endings(stay)}
            changed = [stay for stay in stays if state_of(stay) != stored.get(stay)]
            self._remember_swaps(changed)
            # The address that a code went to may now be someone else's.
            readdressed = [stay.record for stay, email in emails.items() if stay.record.email != email]
            LinkCode.objects.filter(occupancy__in=readdressed, asked_by__isnull=False).delete()
            follow(stay.record for stay in changed if stay in stored)
            watch.tell(stays)

    def begin_swaps(self, first_s: Mapping[int, int]) -> None:
        """Call it with the start of the earliest reading that was just stored, for each meter."""
        swaps = StayMeter.objects.filter(meter__in=first_s, position__gt=0, from_date=None)
        rows = swaps.values_list("meter", "start_at")
        if meters := {meter for meter, at in rows if at is None or first_s[meter] < at.timestamp()}:
            with self.editing(meters=meters):
                pass

    def _settle(self, stays: list[Stay]) -> None:
        settle(stays, cache(partial(first_reading_s, self.utility)))

    def _remember_swaps(self, stays: list[Stay]) -> None:
        for stay in stays:
            for use in stay.uses:
                if use.serves and use.end_s < stay.end_s:
                    remember_use(use.meter, min(use.end_s, int(self.now.timestamp())))

    def _undo_endings(self, stay: Stay) -> None:
        if was := self._replaced.pop(stay.record.pk, None):
            stay.record.followed_date = was[0]
            for use, taken_s in zip(stay.uses, was[1], strict=False):
                use.taken_s = taken_s


def _endings(stay: Stay) -> Endings:
    return stay.record.followed_date, [use.taken_s for use in stay.uses]


def lock_utility(utility: Utility) -> None:
    """Makes others who would change this utility's stays or loads wait until the transaction ends."""
    Utility.objects.select_for_update(no_key=True).filter(pk=utility.pk).values("pk").first()
