"""Finds the meter that a row of readings belongs to, from the meter or the account that it names."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from accounts.meters.cells import BAD
from accounts.meters.numbers import spoiled
from accounts.meters.stays.rows import seconds_of
from accounts.meters.stays.stay import NEVER
from accounts.meters.storing import latest_readings
from accounts.models import Meter, StayMeter
from accounts.usage.series import Ints
from tariffs.models import Utility

_TIME_BITS = 33  # enough for any reading's start, in seconds


class MeterKeys:
    """For a file that names meters. A key is a meter's id."""

    filed_by = Meter.FiledBy.METER

    def __init__(self, utility: Utility) -> None:
        self.keys = dict(utility.meters.values_list("number", "pk").iterator())

    def key_of(self, number: str) -> int:
        return BAD if spoiled(number) else self.keys.get(number, BAD)

    def meters_at(self, keys: Ints, start_s: Ints) -> Ints:
        return keys

    def sole_meters(self, keys: Ints) -> Ints:
        """The meter of each key that has had just one, and otherwise BAD."""
        return keys


class _Span(NamedTuple):
    account: str
    meter: int
    start_s: int
    end_s: int


class AccountKeys(MeterKeys):
    """For a file that names accounts. A row belongs to the meter that served the account at its time."""

    filed_by = Meter.FiledBy.ACCOUNT

    def __init__(self, utility: Utility) -> None:
        by_account, by_meter = _spans_of(utility)
        self.keys = {number: key for key, number in enumerate(by_account)}
        # One sorted list for all accounts: a key and an instant packed together, and the meter from then on.
        places, meters, sole = [-1], [BAD], []
        for key, own in enumerate(by_account.values()):
            sole.append(own[0].meter if len({span.meter for span in own}) == 1 else BAD)
            for start_s, meter in _meters_over_time(own, sole[-1], by_meter):
                places.append((key << _TIME_BITS) + start_s)
                meters.append(meter)
        self.places, self.meters, self.sole = np.array(places), np.array(meters), np.array([*sole, BAD])

    def meters_at(self, keys: Ints, start_s: Ints) -> Ints:
        """BAD where the account had no meter of its own then, or had two."""
        places = np.where((keys < 0) | (start_s < 0), -1, (keys << _TIME_BITS) + start_s)
        found: Ints = self.meters[self.places.searchsorted(places, side="right") - 1]
        return found

    def sole_meters(self, keys: Ints) -> Ints:
        found: Ints = self.sole[np.maximum(keys, -1)]
        return found


def _spans_of(utility: Utility) -> tuple[dict[str, list[_Span]], dict[int, list[_Span]]]:
    by_account: dict[str, list[_Span]] = defaultdict(list)
    by_meter: dict[int, list[_Span]] = defaultdict(list)
    uses = StayMeter.objects.filter(occupancy__utility=utility).order_by("occupancy", "position")
    columns = ("occupancy__number", "meter", "start_at", "end_at", "position", "from_date", "free_at")
    waiting = []
    for number, meter, start_at, end_at, position, from_date, free_at in uses.values_list(
        *columns
    ).iterator():
        own, span = by_account[number], _Span(number, meter, seconds_of(start_at), seconds_of(end_at))
        if position and not (start_at or from_date) and own[-1].start_s < own[-1].end_s == NEVER:
            waiting.append((own, len(own), seconds_of(free_at, 0)))
        own.append(span)
        by_meter[meter].append(span)
    for own, place, free_s in waiting:
        # No row names the new meter, so its first reading is the account's next, once others have left it.
        old, new = own[place - 1], own[place]
        latest = latest_readings(old.meter)
        others_s = (span.end_s for span in by_meter[new.meter] if span.start_s < NEVER)
        swap_s = max([old.start_s, free_s, *latest.end_s[-1:].tolist(), *others_s])
        if len(latest):
            own[place - 1 : place + 1] = old._replace(end_s=swap_s), new._replace(start_s=swap_s)
    return by_account, by_meter


def _meters_over_time(
    own: list[_Span], sole: int, by_meter: dict[int, list[_Span]]
) -> Iterator[tuple[int, int]]:
    """An account that has had one meter keeps it outside its stays too, except while it is someone else's."""
    others = [span for span in by_meter.get(sole, ()) if span.account != own[0].account]
    if sole != BAD and not others:
        yield 0, sole
        return
    edges_s = {max(at_s, 0) for span in (*own, *others) for at_s in (span.start_s, span.end_s)}
    for start_s, _ in pairwise(sorted({0, NEVER, *edges_s})):
        serving = [span.meter for span in own if span.start_s <= start_s < span.end_s]
        is_others = any(span.start_s <= start_s < span.end_s for span in others)
        yield start_s, serving[0] if len(serving) == 1 else BAD if serving or is_others else sole
