"""The prices themselves, current beside proposed, and the bills of typical members under each."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import zip_longest

from billing.compare import BadScenario, Scenario, compare
from billing.models.studies import Study
from billing.studies.books import SECTIONS, Side, Terms, billed_rate, schedule_in
from billing.studies.report.revenue import rate_words, rates_in_order
from billing.studies.report.sums import MONTHS, Sums
from billing.studies.report.tables import MONTHLY, Cell, Kind, Section, Table, moved, per
from billing.whatif.typical import TypicalLoad, typical_usage
from tariffs.terms.book import named
from tariffs.terms.charges import Charge
from tariffs.terms.describe import narrowing_words, price_words
from tariffs.terms.questions import CLASS
from tariffs.terms.schedules import CustomerClass, Schedule

MOST_TYPICAL_RATES = 4
_HOME_KWH = (250, 500, 750, 1000, 1500, 2000, 3000)
_OF_THE_MEAN = (0.25, 0.5, 1, 2, 4)


def price_changes(sums: Sums, terms: Terms) -> Section:
    book = terms.after.book
    in_use = {code for _, code in sums.rates} | {new for _, new in sums.moves}
    in_use |= {billed_rate(terms.after, code).code for code in in_use}
    rows = [
        row
        for section in SECTIONS
        for schedule in getattr(book, section)
        if _matters(section, schedule, in_use)
        for row in _changes(section, schedule.code, terms, in_use)
    ]
    if not rows:
        return Section(
            slug="prices", title="The prices", says=["No price that these meters pay would change."]
        )
    columns = [
        ("Charge", Kind.TEXT),
        ("Current", Kind.PRICE),
        ("Proposed", Kind.PRICE),
        ("Percent", Kind.PERCENT),
    ]
    table = Table(caption="Current and proposed prices", columns=columns, rows=rows)
    says = "Changes to the rates that these meters are on or would gain by, and to their riders and programs."
    return Section(slug="prices", title="The prices", says=[says], tables=[table])


def _matters(section: str, schedule: Schedule, in_use: set[str]) -> bool:
    if section == "rates":
        return schedule.code in in_use
    only = getattr(schedule, "rates", ())
    return not only or not in_use.isdisjoint(only)


def _charges(section: str, code: str, side: Side, in_use: set[str]) -> Iterator[Charge]:
    schedule = schedule_in(side.book, section, code)
    if schedule and section == "rates":
        schedule = billed_rate(side, code)
    if schedule and schedule.versions and (section == "rates" or not schedule.has_ended(side.day)):
        charges = schedule.version_on(side.day).charges
        yield from (charge for charge in charges if not charge.rates or not in_use.isdisjoint(charge.rates))


def _changes(section: str, code: str, terms: Terms, in_use: set[str]) -> Iterator[list[Cell]]:
    sides = terms.before, terms.after
    by_label: dict[str, tuple[list[Charge], list[Charge]]] = defaultdict(lambda: ([], []))
    for number, side in enumerate(sides):
        for charge in _charges(section, code, side, in_use):
            by_label[charge.label][number].append(_at_its_price(charge, side))
    for label, charges in by_label.items():
        for old, new in zip_longest(*charges):
            in_full = bool(old and new and _is_narrowed_otherwise(old, new, terms))
            before, after = _words(old, terms.before, in_full), _words(new, terms.after, in_full)
            if before != after:
                yield [f"{code}: {label}", before, after, _percent(old, new)]


def _percent(old: Charge | None, new: Charge | None) -> float | None:
    if old and new and old.price and new.price is not None and old.per == new.per:
        return round(float(100 * (new.price / old.price - 1)), 4)
    return None


def _is_narrowed_otherwise(old: Charge, new: Charge, terms: Terms) -> bool:
    plainly = {"when": None, "unless": None}
    before = narrowing_words(terms.before.book, old.model_copy(update=plainly))
    return before != narrowing_words(terms.after.book, new.model_copy(update=plainly))


def _words(charge: Charge | None, side: Side, in_full: bool) -> str | None:
    if charge is None:
        return None
    return ", ".join(
        [price_words(side.book, charge), *(narrowing_words(side.book, charge) if in_full else ())]
    )


def _at_its_price(charge: Charge, side: Side) -> Charge:
    """With a dated value's amount on the day, so that a change in that is listed too."""
    amounts = named(side.book.values, charge.value).amounts if charge.value else ()
    if not amounts:
        return charge
    amount = next((one for one in reversed(amounts) if one.effective <= side.day), amounts[0]).amount
    return charge.model_copy(
        update={"price": -amount if charge.credit else amount, "value": None, "credit": False}
    )


def typical_bills(study: Study, sums: Sums, terms: Terms) -> Section:
    title = "Typical bills"
    if not terms.packed_weather:
        says = "These need the territory’s climate or a weather file, and neither had been entered."
        return Section(slug="typical", title=title, says=[says])
    shaped = [
        key for key in rates_in_order(sums) if key[0] in (CustomerClass.RESIDENTIAL, CustomerClass.COMMERCIAL)
    ]
    largest = sorted(shaped, key=lambda key: -sums.rates[key].meters)[:MOST_TYPICAL_RATES]
    tables = [
        Table(
            caption=f"{rate_words(terms, code)}, in the average month",
            columns=[("kWh a month", Kind.COUNT), *MONTHLY],
            rows=list(_typical_rows(study, terms, name, code, sums.rates[name, code].monthly_kwh)),
        )
        for name, code in shaped
        if (name, code) in largest
    ]
    says = (
        "Made-up loads of each size, for the territory’s climate, on the rates with most meters. They have "
        "no solar and pay no town’s fee. A member who uses more at once pays more for any demand charge."
    )
    tables = [table for table in tables if table.rows]
    none = "They are made only for homes and businesses, and this study has none that can be priced so."
    return Section(slug="typical", title=title, says=[says if tables else none], tables=tables)


def _typical_rows(study: Study, terms: Terms, name: str, code: str, mean_kwh: int) -> Iterator[list[Cell]]:
    is_home = name == CustomerClass.RESIDENTIAL
    around_the_mean = (int(float(f"{min(max(mean_kwh, 100) * times, 10**7):.1g}")) for times in _OF_THE_MEAN)
    for kwh in _HOME_KWH if is_home else dict.fromkeys(around_the_mean):
        load = TypicalLoad(monthly_kwh=kwh, kind="home" if is_home else "business", cooling=True, seed=1)
        usage = typical_usage(load, terms.weather(), study.start_date, study.end_date, terms.before.book.zone)
        scenario = Scenario(
            utility=terms.before.book.slug, current_rate=code, rates=(code,), facts={CLASS: name}
        )
        try:
            totals = [
                compare(usage, side.book, scenario, today=side.day).rates[0].total
                for side in (terms.before, terms.after)
            ]
        except BadScenario:
            continue
        yield [kwh, *moved(*(per(int(total * 100), MONTHS) for total in totals))]
