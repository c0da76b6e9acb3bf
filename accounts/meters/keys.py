"""Finds the meter that a row of readings belongs to, from the meter or the account that it names."""

from itertools import groupby
from operator import itemgetter

import numpy as np

from accounts.meters.cells import BAD
from accounts.meters.numbers import spoiled
from accounts.meters.stays.stay import NEVER
from accounts.models import StayMeter
from accounts.usage.series import Ints
from tariffs.models import Utility

# Keys from here up stand for accounts that have had several meters. Below it, a key is a meter's id.
_SEVERAL = 2**48


class MeterKeys:
    """For a file that names meters."""

    def __init__(self, utility: Utility) -> None:
        self.keys = dict(utility.meters.values_list("number", "pk").iterator())

    def key_of(self, number: str) -> int:
        return BAD if spoiled(number) else self.keys.get(number, BAD)

    def meters_at(self, keys: Ints, start_s: Ints) -> Ints:
        return keys


class AccountKeys(MeterKeys):
    """For a file that names accounts. A row belongs to the meter that served the account at its time."""

    def __init__(self, utility: Utility) -> None:
        self.keys = {}
        self.spans: list[list[tuple[int, int, int]]] = []
        uses = StayMeter.objects.filter(occupancy__utility=utility)
        uses = uses.order_by("occupancy__number", "occupancy", "position")
        rows = uses.values_list("occupancy__number", "meter", "start_at", "end_at").iterator()
        for number, group in groupby(rows, itemgetter(0)):
            own = list(group)
            if len({meter for _, meter, _, _ in own}) == 1:
                self.keys[number] = own[0][1]
                continue
            self.keys[number] = _SEVERAL + len(self.spans)
            self.spans.append(
                [
                    (meter, int(start_at.timestamp()), int(end_at.timestamp()) if end_at else NEVER)
                    for _, meter, start_at, end_at in own
                    if start_at
                ]
            )

    def meters_at(self, keys: Ints, start_s: Ints) -> Ints:
        """BAD where no meter served the account then, or two did."""
        meters = np.where(keys >= _SEVERAL, BAD, keys)
        rows = np.flatnonzero(keys >= _SEVERAL)
        for row, key, at_s in zip(rows.tolist(), keys[rows].tolist(), start_s[rows].tolist(), strict=True):
            serving = [
                meter for meter, first_s, end_s in self.spans[key - _SEVERAL] if first_s <= at_s < end_s
            ]
            if len(serving) == 1:
                meters[row] = serving[0]
        return meters
