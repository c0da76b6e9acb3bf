"""One pass over a study's meters, which keeps sums and never the meters."""

from bisect import bisect_right
from collections import Counter, defaultdict
from dataclasses import dataclass, field
from typing import Any

from django.db.models import F, QuerySet

from billing.models.studies import Study, StudyMeter
from billing.studies.report.bins import Bins, bins_between
from billing.studies.report.tables import Cell, moved, per
from tariffs.terms.schedules import CustomerClass

MONTHS = 12
CHANGE = F("after_cents") - F("before_cents")
STEEP_PERCENT = 10
_HOME_KWH = (250, 500, 750, 1000, 1500, 2000, 3000)
_OTHER_KWH = (500, 1500, 5000, 20_000, 100_000)
_CLASSES = list(CustomerClass)
_FIELDS = (
    *("customer_class", "rate", "solar", "delivered_wh", "before_cents", "after_cents", "percent"),
    *(
        "before_revenue_cents",
        "after_revenue_cents",
        "cheapest_rate",
        "cheapest_cents",
        "at_risk_cents",
        "unsure",
    ),
)


@dataclass
class Sum:
    meters: int = 0
    rising: int = 0
    steep: int = 0
    wh: int = 0
    before_cents: int = 0
    after_cents: int = 0
    before_revenue_cents: int = 0
    after_revenue_cents: int = 0
    saved_cents: int = 0
    at_risk_cents: int = 0
    unsure_cents: int = 0

    def add(self, row: Any) -> None:
        self.meters += 1
        self.rising += row.after_cents > row.before_cents
        self.steep += (row.percent or 0) > STEEP_PERCENT
        self.wh += row.delivered_wh
        self.before_cents += row.before_cents
        self.after_cents += row.after_cents
        self.before_revenue_cents += row.before_revenue_cents
        self.after_revenue_cents += row.after_revenue_cents
        self.saved_cents += row.after_cents - row.cheapest_cents
        self.at_risk_cents += row.at_risk_cents
        self.unsure_cents += row.at_risk_cents * row.unsure

    @property
    def monthly_kwh(self) -> int:
        return per(self.wh, 1000 * MONTHS * self.meters)

    def revenue(self) -> list[Cell]:
        return moved(self.before_revenue_cents, self.after_revenue_cents)

    def monthly_bill(self) -> list[Cell]:
        bills = MONTHS * self.meters
        return moved(per(self.before_cents, bills), per(self.after_cents, bills))


def _sums() -> defaultdict[Any, Sum]:
    return defaultdict(Sum)


@dataclass
class Sums:
    dollar_bins: Bins  # of the change in a month's bill
    percent_bins: Bins
    whole: Sum = field(default_factory=Sum)
    classes: dict[str, Sum] = field(default_factory=_sums)
    rates: dict[tuple[str, str], Sum] = field(default_factory=_sums)
    sizes: dict[tuple[str, int], Sum] = field(default_factory=_sums)
    solar: dict[tuple[str, bool], Sum] = field(default_factory=_sums)
    moves: dict[tuple[str, str], Sum] = field(default_factory=_sums)
    by_dollars: Counter[int] = field(default_factory=Counter)
    by_percent: Counter[int] = field(default_factory=Counter)

    def add(self, row: Any) -> None:
        its = row.customer_class
        size = bisect_right(size_edges(its), row.delivered_wh / 1000 / MONTHS)
        groups = (
            self.classes[its],
            self.rates[its, row.rate],
            self.sizes[its, size],
            self.solar[its, row.solar],
        )
        for group in (self.whole, *groups):
            group.add(row)
        if row.cheapest_rate != row.rate:
            self.moves[row.rate, row.cheapest_rate].add(row)
        self.by_dollars[self.dollar_bins.of((row.after_cents - row.before_cents) / 100 / MONTHS)] += 1
        if row.percent is not None:
            self.by_percent[self.percent_bins.of(row.percent)] += 1


def size_edges(customer_class: str) -> tuple[int, ...]:
    """In kWh a month."""
    return _HOME_KWH if customer_class == CustomerClass.RESIDENTIAL else _OTHER_KWH


def class_order(customer_class: str) -> int:
    return _CLASSES.index(CustomerClass(customer_class))


def priced_meters(study: Study) -> QuerySet[StudyMeter]:
    return study.meters.filter(left_out="")


def ranked(meters: QuerySet[StudyMeter], figure: Any, shares: tuple[float, ...]) -> list[Any]:
    """Percentiles, as a spreadsheet would give them from the export. The database does the sorting."""
    figures = meters.annotate(figure=figure).filter(figure__isnull=False).values_list("figure", flat=True)
    count = figures.count()

    def at(share: float) -> Any:
        place, past = divmod(round(share * (count - 1), 6), 1)
        pair = list(figures.order_by("figure")[int(place) : int(place) + 2])
        return pair[0] + past * (pair[-1] - pair[0])

    return [at(share) if count else None for share in shares]


def sums_of(study: Study) -> Sums:
    meters, ends = priced_meters(study), (0.02, 0.98)
    sums = Sums(
        bins_between(*((cents or 0) / 100 / MONTHS for cents in ranked(meters, CHANGE, ends))),
        bins_between(*(percent or 0 for percent in ranked(meters, F("percent"), ends))),
    )
    for row in meters.values_list(*_FIELDS, named=True).iterator(chunk_size=500):
        sums.add(row)
    return sums
