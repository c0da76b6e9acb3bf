"""Charges as URDB's numbered periods, with their tiers and their grids of months by hours."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from itertools import compress
from typing import Any

import numpy as np

from tariffs.terms.book import Book, named
from tariffs.terms.charges import BlockUnit, Charge, Per
from tariffs.terms.hours import Bools
from tariffs.terms.times import Hours
from tariffs.terms.week import Moments, window_of
from tariffs.urdb.fold import Part
from tariffs.urdb.tariff import rounded
from tariffs.urdb.tiers import UNITS

Json = dict[str, Any]

_WEDNESDAY, _SUNDAY = 2, 6
_UNIT_NAMES = {unit: name for name, unit in UNITS.items()}


def number(amount: Decimal) -> float:
    """Ten places are within what a float holds exactly as text."""
    return float(rounded(amount))


class Grids:
    def __init__(self, book: Book, notes: list[str]) -> None:
        self.book, self.notes = book, notes
        self._moments = Moments(book, [hour * 60 + 30 for hour in range(24)])

    def cover(self, charge: Charge) -> Bools:
        """As weekday or weekend × month × hour."""
        week = self._moments.of_charge(charge)[0].transpose(1, 0, 2)
        window = window_of(self.book, charge)
        spans = list(self._spans(window)) if window else []
        if (week[:5] != week[_WEDNESDAY]).any() or (week[5:] != week[_SUNDAY]).any():
            self.notes.append(
                f"URDB tells only weekdays from weekends, so “{window}” has Wednesday's and Sunday's hours."
            )
        if any(span.except_holidays for span in spans):
            self.notes.append("URDB knows no holidays, so they are priced as ordinary days.")
        if any(not edge.endswith(":00") for span in spans for edge in (span.start, span.end)):
            self.notes.append(f"URDB knows only whole hours, so “{window}” goes by the middle of each hour.")
        if charge.season and named(self.book.seasons, charge.season).by_billing_month:
            self.notes.append(f"“{charge.season}” goes by calendar month in URDB, not by the bill's month.")
        return np.stack((week[_WEDNESDAY], week[_SUNDAY]))

    def _spans(self, name: str) -> Iterator[Hours]:
        window = named(self.book.windows, name)
        yield from window.hours
        for other in window.outside:
            yield from self._spans(other)

    def periods(self, parts: Sequence[Part], *, energy: bool = False) -> tuple[list[list[Json]], list[Any]]:
        """Each period's tiers, and the weekday and weekend grids."""
        covers = np.array([self.cover(part.charge) for part in parts])
        cells = [tuple(cell) for cell in covers.reshape(len(parts), -1).T.tolist()]
        structure: list[list[Json]] = []
        numbers: dict[object, int] = {}
        period_of = {}
        for cell in dict.fromkeys(cells):
            here = list(compress(parts, cell))
            tiers = _tiers(here, energy)
            # Two windows at one price still have a peak each.
            windows = () if energy else tuple(window_of(self.book, part.charge) for part in here)
            if (key := (repr(tiers), windows)) not in numbers:
                numbers[key] = len(structure)
                structure.append(tiers)
            period_of[cell] = numbers[key]
        return structure, np.reshape([period_of[cell] for cell in cells], covers.shape[1:]).tolist()


def _tiers(parts: Sequence[Part], energy: bool) -> list[Json]:
    bought = [part for part in parts if part.charge.per not in (Per.KWH_RECEIVED, Per.KWH_BANKED)]
    sell = -sum((part.price for part in parts if part not in bought), Decimal(0))
    edges = sorted({edge for part in bought for edge in (part.charge.above, part.charge.up_to) if edge})
    unit = next((part.charge.block_per for part in bought if part.charge.has_block), BlockUnit.MONTH)
    tiers = []
    for start, end in zip([Decimal(0), *edges], [*edges, None], strict=True):
        inside = [p for p in bought if (p.charge.above or 0) <= start < (p.charge.up_to or start + 1)]
        tier: Json = {"rate": number(sum((part.rate for part in inside), Decimal(0)))}
        others = {"adj": sum((part.adj for part in inside), Decimal(0)), "sell": sell, "max": end}
        tier |= {key: number(amount) for key, amount in others.items() if amount}
        tiers.append(tier | {"unit": _UNIT_NAMES[unit]} if energy else tier)
    return tiers
