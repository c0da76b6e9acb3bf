"""How the change falls on members: its spread, by size of use, with solar, and at its worst."""

from collections import Counter
from collections.abc import Callable
from decimal import Decimal
from typing import Any

from django.db.models import F

from billing.models.studies import Study
from billing.studies.report.bins import NO_CHANGE, Bins
from billing.studies.report.sums import (
    CHANGE,
    MONTHS,
    STEEP_PERCENT,
    Sum,
    Sums,
    class_order,
    priced_meters,
    ranked,
    size_edges,
)
from billing.studies.report.tables import (
    METERS,
    MONTHLY,
    Cell,
    Chart,
    Kind,
    Section,
    Table,
    class_words,
    per,
    percent_of,
    say,
)
from tariffs.terms.base import plain

HARDEST = 10
_POINTS = {"5th percentile": 0.05, "25th": 0.25, "Median": 0.5, "75th": 0.75, "95th": 0.95}
_KWH = ("Average kWh a month", Kind.COUNT)
_STEEP = (f"Meters up over {STEEP_PERCENT}%", Kind.COUNT)


def spread(study: Study, sums: Sums) -> Section:
    whole = sums.whole
    steep = f"{whole.steep:,}" if whole.steep else "none"
    says = [
        f"Over a year, {whole.rising:,} of the {whole.meters:,} meters would pay more, and {steep} "
        f"would pay over {STEEP_PERCENT}% more. A bill here is the average month’s, with any taxes and fees.",
        "The median is the meter in the middle. One meter in twenty is below the 5th percentile, and one in "
        "twenty is above the 95th.",
    ]
    if unbilled := whole.meters - sums.by_percent.total():
        says.append(f"The percentages leave out the meters that pay nothing now: {unbilled:,} of them.")
    tables = [
        _histogram("Change in the monthly bill, in dollars", sums.dollar_bins, sums.by_dollars, _dollars),
        _histogram(
            "Change in the bill, in percent", sums.percent_bins, sums.by_percent, lambda n: f"{plain(n)}%"
        ),
        *_points(study, sums),
    ]
    tables = [table for table in tables if table.rows]
    return Section(slug="spread", title="The spread of bill changes", says=says, tables=tables)


def _dollars(edge: Decimal) -> str:
    return f"${edge:,.{0 if edge == int(edge) else 2}f}"


def _histogram(caption: str, bins: Bins, counts: Counter[int], edge: Callable[[Decimal], str]) -> Table:
    numbers = range(min(counts), max(counts) + 1) if counts else range(0)
    return Table(
        caption=caption,
        columns=[("Change", Kind.TEXT), METERS, ("Share", Kind.SHARE)],
        rows=[
            [bins.words(number, edge), counts[number], percent_of(counts[number], counts.total())]
            for number in numbers
            if counts[number] or number != NO_CHANGE
        ],
        chart=Chart(columns=[1], across="", up="Meters", style="spread"),
    )


def _points(study: Study, sums: Sums) -> list[Table]:
    in_dollars: list[list[Cell]] = []
    in_percent: list[list[Cell]] = []
    for name in sorted(sums.classes, key=class_order):
        meters, shares = priced_meters(study).filter(customer_class=name), tuple(_POINTS.values())
        in_dollars.append([class_words(name), *(per(one, MONTHS) for one in ranked(meters, CHANGE, shares))])
        percents = ranked(meters, F("percent"), shares)
        in_percent.append([class_words(name), *(one and round(one, 4) for one in percents)])
    return [
        Table(
            caption=f"From the smallest changes to the largest, {words}",
            columns=[("Class", Kind.TEXT), *((head, kind) for head in _POINTS)],
            rows=rows,
        )
        for words, kind, rows in (
            ("in dollars a month", Kind.CENTS_CHANGE, in_dollars),
            ("in percent", Kind.PERCENT, in_percent),
        )
    ]


def _size_words(customer_class: str, band: int) -> str:
    edges = size_edges(customer_class)
    if band in (0, len(edges)):
        return f"{edges[-1]:,} or more" if band else f"Under {edges[0]:,}"
    return f"{edges[band - 1]:,} to {edges[band]:,}"


def by_size(sums: Sums) -> Section:
    tables = [
        Table(
            caption=f"{class_words(name)}: the average monthly bill by size of use",
            columns=[("kWh a month", Kind.TEXT), METERS, *MONTHLY, _STEEP],
            rows=[
                [_size_words(name, band), one.meters, *one.monthly_bill(), one.steep]
                for (its, band), one in sorted(sums.sizes.items())
                if its == name
            ],
            foot=[["All", whole.meters, *whole.monthly_bill(), whole.steep]],
            chart=Chart(columns=[5], across="kWh a month", up="Change in the bill"),
        )
        for name, whole in sorted(sums.classes.items(), key=lambda item: class_order(item[0]))
    ]
    says = "Use is what the meter takes from the grid, so solar panels make it smaller."
    return Section(slug="size", title="By size of use", says=[says], tables=tables)


def solar(sums: Sums) -> Section:
    title, with_solar = "Members with solar", {name for name, has in sums.solar if has}
    if not with_solar:
        return Section(slug="solar", title=title, says=["No meter in this study sends energy to the grid."])
    groups = sorted(sums.solar.items(), key=lambda item: (class_order(item[0][0]), not item[0][1]))
    table = Table(
        caption="The average monthly bill, with solar and without",
        columns=[("Group", Kind.TEXT), METERS, _KWH, *MONTHLY],
        rows=[
            [
                f"{class_words(name)}, {'with' if has else 'without'} solar",
                one.meters,
                one.monthly_kwh,
                *one.monthly_bill(),
            ]
            for (name, has), one in groups
            if name in with_solar
        ],
    )
    says = (
        "A meter counts as solar if it sends energy to the grid. Its bills are those of an ordinary year of "
        "net metering, not the first, with any payout for spare energy."
    )
    return Section(slug="solar", title=title, says=[says], tables=[table])


def hardest_hit(study: Study, sums: Sums) -> Section:
    title = "Who is hit hardest"
    if not sums.whole.rising:
        return Section(slug="hardest", title=title, says=["No meter’s year of bills would rise."])
    tables = [
        _groups(sums),
        _worst(study, "The largest rises in percent", F("percent")),
        _worst(study, "The largest rises in dollars", CHANGE),
    ]
    says = "Groups overlap: each meter is in one by its rate and one by its use. On paper, no meter is named."
    return Section(slug="hardest", title=title, says=[says], tables=[table for table in tables if table.rows])


def _groups(sums: Sums) -> Table:
    groups = {f"{class_words(name)} on rate {code}": one for (name, code), one in sums.rates.items()}
    groups |= {f"{class_words(name)} with solar": one for (name, has), one in sums.solar.items() if has}
    for (name, band), one in sums.sizes.items():
        groups[f"{class_words(name)} using {_size_words(name, band).lower()} kWh a month"] = one
    rising = [name for name, one in groups.items() if one.after_cents > one.before_cents > 0]
    worst = sorted(rising, key=lambda name: (-groups[name].after_cents / groups[name].before_cents, name))[:5]
    return Table(
        caption="The groups whose average monthly bill rises most, in percent",
        columns=[("Group", Kind.TEXT), METERS, *MONTHLY],
        rows=[[name, groups[name].meters, *groups[name].monthly_bill()] for name in worst],
    )


def _worst(study: Study, caption: str, figure: Any) -> Table:
    meters = priced_meters(study).annotate(figure=figure).filter(figure__gt=0)
    rows: list[list[Cell]] = []
    for meter in meters.order_by("-figure", "position")[:HARDEST]:
        (one := Sum()).add(meter)
        rate = f"{meter.rate}, with solar" if meter.solar else meter.rate
        other = None if meter.cheapest_rate == meter.rate else meter.cheapest_rate
        way_out = other and f"{other} saves {say(per(one.saved_cents, MONTHS), Kind.CENTS)}"
        rows.append([rate, meter.label, one.monthly_kwh, *one.monthly_bill(), way_out])
    columns = [("Rate", Kind.TEXT), ("Meter", Kind.PRIVATE), ("kWh", Kind.COUNT), *MONTHLY]
    return Table(
        caption=f"{caption}, in the average month",
        columns=[*columns, ("Cheaper rate", Kind.PRICE)],
        rows=rows,
    )
