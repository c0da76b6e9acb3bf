"""A stay and its meters, held in memory while a load or a staff user changes them."""

from collections.abc import Mapping, Sequence
from copy import copy
from dataclasses import dataclass, field, replace
from datetime import date, datetime
from typing import Any
from zoneinfo import ZoneInfo

from accounts.models import Occupancy
from tariffs.terms.clock import local_date, midnight_s

NEVER = 2**62  # as an instant, later than any other

# A meter as a file names it: any `meter_from` date, and its id.
Named = tuple[date | None, int]


@dataclass(eq=False)
class Use:
    """One meter's service to one stay. `StayMeter` stores it, and describes each field."""

    stay: "Stay"
    meter: int
    recorded_at: datetime
    from_date: date | None = None
    free_s: int = 0
    taken_s: int = NEVER
    start_s: int = NEVER
    end_s: int = NEVER
    # What settling found of an undated swap, which is not stored: that the new meter's readings cannot safely
    # be called this stay's, or that the old meter went on reading after them.
    is_blocked: bool = False
    old_meter_reads_on: bool = False

    @property
    def serves(self) -> bool:
        return self.start_s < self.end_s

    @property
    def is_last(self) -> bool:
        return self is self.stay.uses[-1]

    @property
    def is_undated_swap(self) -> bool:
        return self.from_date is None and self is not self.stay.uses[0]

    @property
    def stated_start_s(self) -> int | None:
        """When it begins, as far as the accounts say. For an undated swap, only readings can tell."""
        if self.is_undated_swap:
            return None
        return max(self.stay.start_s, midnight_s(self.from_date, self.stay.zone) if self.from_date else 0)


@dataclass(eq=False)
class Stay:
    record: Occupancy
    zone: ZoneInfo
    uses: list[Use] = field(default_factory=list)  # oldest first

    @property
    def start_s(self) -> int:
        return midnight_s(self.record.moved_in_date, self.zone)

    @property
    def end_s(self) -> int:
        end_date = self.record.end_date()
        return midnight_s(end_date, self.zone) if end_date else NEVER

    def copy(self) -> "Stay":
        twin = Stay(copy(self.record), self.zone)
        twin.uses = [replace(use, stay=twin) for use in self.uses]
        return twin

    def meters_from(self, day: date) -> list[Named]:
        """The meters that someone would have who took this stay's place on a day."""
        last = self.uses[-1]
        later = [use for use in self.uses if use.serves and use.end_s > midnight_s(day, self.zone)]
        if not (later and last.serves):
            return [(None, last.meter)]
        return [
            (day, later[0].meter),
            *((local_date(use.start_s, self.zone), use.meter) for use in later[1:]),
        ]

    def end_by(self, day: date) -> None:
        """Records that the next occupant arrived on this day, unless one is known to have come sooner."""
        self.record.followed_date = min(self.record.followed_date or day, day)

    def reopen(self) -> None:
        """Forgets who followed. Anyone who still does is found again when the stays are next settled."""
        self.record.followed_date = None
        for use in self.uses:
            use.taken_s = NEVER

    def update(self, fields: Mapping[str, Any]) -> None:
        """Sets what the utility says of the stay. A new date past the next arrival overrules that."""
        record = self.record
        dates = [fields.get(name) for name in ("moved_in_date", "moved_out_date")]
        moved_in, moved_out = (
            new if new != old else None
            for new, old in zip(dates, (record.moved_in_date, record.moved_out_date), strict=True)
        )
        followed = record.followed_date
        if followed and ((moved_in and moved_in >= followed) or (moved_out and moved_out > followed)):
            self.reopen()
        for name, value in fields.items():
            setattr(record, name, value)

    def take_meters(self, named: Sequence[Named], now: datetime) -> None:
        """Takes what a file says: nothing, one meter with no date, or dated meters from the oldest on."""
        if dated := [(day, meter) for day, meter in named if day]:
            self._restate_meters(dated, now)
        elif named:
            self._name_meter(named[0][1], now)

    def _name_meter(self, meter: int, now: datetime) -> None:
        """A meter that is not the stay's latest has been swapped in."""
        named = [place for place, use in enumerate(self.uses) if use.meter == meter]
        if named:
            # Going back to a meter calls off the later swaps that never began, or that left it no time.
            back_to, later = self.uses[named[-1]], self.uses[named[-1] + 1 :]
            later = [use for use in later if use.serves and (back_to.serves or not use.is_undated_swap)]
            self.uses[named[-1] + 1 :] = later
        if not self.uses or self.uses[-1].meter != meter:
            self.uses.append(Use(self, meter, now))

    def _restate_meters(self, dated: Sequence[tuple[date, int]], now: datetime) -> None:
        """Dated meters replace all that was known from the first of their days on."""
        moved_in_date, (first_date, first_meter) = self.record.moved_in_date, dated[0]
        first_s = midnight_s(first_date, self.zone)
        known = {(use.from_date, use.meter): use for use in self.uses if not use.is_undated_swap}
        kept = [use for use in self.uses if first_date > moved_in_date and _may_begin_before(use, first_s)]
        while kept and kept[-1].meter == first_meter:
            kept.pop()
        for day, meter in dated:
            if day <= moved_in_date:
                kept = []
            if not kept or kept[-1].meter != meter:
                # With no date of its own, a first meter follows any correction of the move-in date.
                from_date = None if day == moved_in_date else day
                kept.append(known.get((from_date, meter)) or Use(self, meter, now, from_date))
        self.uses = kept


def _may_begin_before(use: Use, instant_s: int) -> bool:
    if use.stated_start_s is None:
        return not use.serves or use.start_s < instant_s
    return use.stated_start_s < instant_s
