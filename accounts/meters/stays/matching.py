"""Decides which stay each row of an accounts file is about: a known one, a corrected one, or a new one."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from typing import Any

from accounts.meters.stays.stay import Named, Stay, Use

SLIGHT_CHANGE, LARGE_CHANGE = timedelta(days=31), timedelta(days=366)  # of a move-in date
NEWS_LAG = timedelta(days=90)  # how late a utility's records may learn of a move


@dataclass(eq=False)
class Entry:
    """All that a file says of one stay. It has a row for each meter, and most often just one."""

    lines: list[int]
    fields: dict[str, Any]
    meters: list[Named]  # oldest first; none if the file has no such column

    @property
    def moved_in_date(self) -> date:
        day: date = self.fields["moved_in_date"]
        return day


def match(
    entries: Sequence[Entry], stays: Sequence[Stay], by_meter: Mapping[int, list[Use]]
) -> dict[Entry, Stay]:
    """Pairs all of one account's entries in a file with its known stays. An entry left over is a new stay."""
    by_date = {stay.record.moved_in_date: stay for stay in stays}
    pairs = {entry: by_date.pop(entry.moved_in_date) for entry in entries if entry.moved_in_date in by_date}
    others = [(entry, stay) for entry in entries if entry not in pairs for stay in by_date.values()]
    for entry, stay in sorted(
        others, key=lambda pair: abs(pair[0].moved_in_date - pair[1].record.moved_in_date)
    ):
        if entry not in pairs and stay not in pairs.values() and _corrects(entry, stay, stays, by_meter):
            pairs[entry] = stay
    return pairs


def _corrects(entry: Entry, stay: Stay, namesakes: Sequence[Stay], by_meter: Mapping[int, list[Use]]) -> bool:
    """Whether an entry with another move-in date is the same people's same stay."""
    record, day = stay.record, entry.moved_in_date
    named, had = {meter for _, meter in entry.meters}, {use.meter for use in stay.uses}
    change = abs(day - record.moved_in_date)
    if named and not named & had and change > SLIGHT_CHANGE:
        return False  # another home
    if (
        day >= (record.end_date() or date.max)
        or (entry.fields.get("moved_out_date") or date.max) <= record.moved_in_date
    ):
        return False  # no day in common
    first, last = sorted((day, record.moved_in_date))
    # Someone whose own meter this later became, or who had it taken out, lives in another home.
    same_meter = by_meter[stay.uses[0].meter]
    neighbours = [*namesakes, *(use.stay for use in same_meter if use.is_last and use.start_s < stay.start_s)]
    if any(other is not stay and first <= other.record.moved_in_date <= last for other in neighbours):
        return False  # someone else moved in between the two dates
    if record.email and entry.fields.get("email"):
        return bool(record.email == entry.fields["email"])
    if change <= SLIGHT_CHANGE:
        return True
    if record.email and "email" in entry.fields:
        return False  # the email is gone too
    # The utility once said that these people were there. A move-in since it knew that is a new event.
    return day <= record.recorded_date - (NEWS_LAG if change > LARGE_CHANGE else timedelta())
