"""Finds stays that may be on the wrong meter, or that may stand for several households.

RateLens 0.1.0 kept one meter for a stay, and overwrote it when a file named another or named none. Nothing
recorded the old one, so these checks go by the traces: readings that start late, or that have no account.
"""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, timedelta

from django.db.models import Exists, Max, Min, OuterRef

from accounts.meters.numbers import spoiled
from accounts.models import MeterMonth, ServiceAccount, StayMeter
from tariffs.models import Utility

MOST_CANDIDATES = 5
SPOILED = "Its {column} number looks spoiled by a spreadsheet, and may stand for several homes."
OWN_NUMBER = (
    "Its meter is its own number, and has no readings. A file with no meter column may have moved it."
)
NO_READINGS = "Its meter has no readings. If it was swapped in, the old meter's have been cut off."
LATE = "Its meter's readings begin in {first:%B %Y}. If it was swapped in, the old meter's have been cut off."
CANDIDATES = "Meters whose readings stopped then: {meters}."
NO_ACCOUNT = "It has readings from {first:%B %Y} to {last:%B %Y}, but no account."


@dataclass(frozen=True)
class Finding:
    account: str  # empty for a meter that has none
    moved_in_date: date | None
    meter: str
    is_linked: bool
    problem: str


def audit(utility: Utility) -> list[Finding]:
    """Those that touch a linked member come first."""
    return sorted(_Audit(utility).findings(), key=lambda one: (not one.is_linked, one.account, one.meter))


class _Audit:
    def __init__(self, utility: Utility) -> None:
        self.numbers = dict(utility.meters.values_list("pk", "number"))
        self.uses = StayMeter.objects.filter(occupancy__utility=utility)
        months = MeterMonth.objects.filter(meter__utility=utility).values("meter")
        rows = months.annotate(first=Min("month"), last=Max("month")).values_list("meter", "first", "last")
        # The first and last month of each meter's readings, and of the utility's.
        self.read: dict[int, tuple[date, date]] = {meter: (first, last) for meter, first, last in rows}
        self.first = min((first for first, _ in self.read.values()), default=date.max)
        self.last = max((last for _, last in self.read.values()), default=date.min)
        self.stopped_in = defaultdict(list)
        for meter, (_, last) in self.read.items():
            if last < self.last:
                self.stopped_in[last].append(meter)

    def findings(self) -> Iterator[Finding]:
        uses = self.uses.select_related("occupancy").annotate(
            is_linked=Exists(ServiceAccount.objects.filter(occupancy=OuterRef("occupancy"))),
            has_swapped=Exists(StayMeter.objects.filter(occupancy=OuterRef("occupancy"), position__gt=0)),
        )
        for use in uses.iterator():
            stay, meter = use.occupancy, self.numbers[use.meter_id]
            # A stay whose meters have been given a history has been looked at already.
            is_explained = use.has_swapped or use.from_date
            if problem := self._spoiled(use) or (not is_explained and self._moved(use)):
                yield Finding(stay.number, stay.moved_in_date, meter, use.is_linked, problem)
        for unused in self.read.keys() - set(self.uses.values_list("meter", flat=True)):
            first, last = self.read[unused]
            yield Finding("", None, self.numbers[unused], False, NO_ACCOUNT.format(first=first, last=last))

    def _spoiled(self, use: StayMeter) -> str:
        numbers = {"account": use.occupancy.number, "meter": self.numbers[use.meter_id]}
        return next((SPOILED.format(column=name) for name, number in numbers.items() if spoiled(number)), "")

    def _moved(self, use: StayMeter) -> str:
        stay = use.occupancy
        if (stay.end_date() or date.max) <= self.first or stay.moved_in_date.replace(day=1) > self.last:
            return ""  # No meter has readings for its time.
        if use.meter_id not in self.read:
            return OWN_NUMBER if self.numbers[use.meter_id] == stay.number else NO_READINGS
        first = self.read[use.meter_id][0]
        if first <= max(stay.moved_in_date, self.first):
            return ""
        month_before = (first - timedelta(days=1)).replace(day=1)
        stopped = [*self.stopped_in[month_before], *self.stopped_in[first]]
        meters = sorted(self.numbers[meter] for meter in stopped if self.read[meter][0] < first)
        if not 0 < len(meters) <= MOST_CANDIDATES:
            return LATE.format(first=first)
        return f"{LATE.format(first=first)} {CANDIDATES.format(meters=', '.join(meters))}"
