"""Sample bills for the preview of a draft: typical loads, priced by the book before it and after it."""

import calendar
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import date, datetime, timedelta
from decimal import Decimal
from functools import lru_cache
from typing import Any
from zoneinfo import ZoneInfo

from accounts.usage.series import Usage
from billing.compare import BadScenario, RateResult, compare, parse_scenario
from billing.compare.programs import green_sources
from billing.whatif.typical import TypicalLoad, typical_usage
from tariffs.admin import samples
from tariffs.admin.samples import NoSamples, Proposal, Sample, Shift
from tariffs.terms.book import Book, named
from tariffs.terms.charges import Charge, Per
from tariffs.terms.climate import Climate, ClimateMonth
from tariffs.terms.inputs import Fact, FactKind
from tariffs.terms.questions import CLASS
from tariffs.terms.schedules import CustomerClass, Program, ProgramKind, Rate, Schedule
from tariffs.weather.synthesis import typical_year
from tariffs.weather.year import Weather

_HOMES = {
    "Small home": TypicalLoad(monthly_kwh=400),
    "Typical home": TypicalLoad(monthly_kwh=900, cooling=True, seed=1),
    "All-electric home": TypicalLoad(monthly_kwh=2000, cooling=True, heating="resistance", seed=2),
}
_BUSINESSES = [
    ("Business", TypicalLoad(monthly_kwh=kwh, kind="business", cooling=True, seed=seed))
    for seed, kwh in enumerate((250, 1200, 5000, 25_000, 120_000, 600_000, 4_000_000))
]
_SMALL_LOADS = [("Small load", TypicalLoad(monthly_kwh=60, kind="business"))]
_KWH_A_MONTH_PER_KW = 110  # panels sized by this leave a surplus in a sunny place, so a payout shows
_NO_RATE = "There are no sample bills, as no published rate goes with it."

# For a utility that has entered no weather yet: each month's warmth in a made-up, middling climate.
_WARMTH = (0, 0.1, 0.3, 0.5, 0.75, 0.95, 1, 0.95, 0.75, 0.5, 0.25, 0.05)


@lru_cache(maxsize=4)
def _any_weather(zone: ZoneInfo) -> Weather:
    hours_east = (datetime(2025, 1, 1, tzinfo=zone).utcoffset() or timedelta()) / timedelta(hours=1)
    months = tuple(
        ClimateMonth(
            month=month,
            ghi_kwh_m2_day=2 + 4.5 * warmth,
            dni_kwh_m2_day=3 + 3 * warmth,
            temperature_c=25 * warmth,
            daily_range_c=11,
        )
        for month, warmth in enumerate(_WARMTH, 1)
    )
    place = {"latitude": 39, "longitude": max(-180, min(180, 15 * hours_east)), "elevation_m": 300}
    return typical_year(Climate(station="None", source="Made up", months=months, **place))


@lru_cache(maxsize=24)
def _year_of(load: TypicalLoad, weather: Weather, year: int, zone: ZoneInfo) -> Usage:
    return typical_usage(load, weather, date(year, 1, 1), date(year + 1, 1, 1), zone)


def _passing(book: Book, names: Iterable[str | None]) -> Iterator[tuple[str, Any]]:
    """Answers under which the conditions hold, as far as answers can make them."""
    for condition in (named(book.conditions, name) for name in names if name):
        if condition.opposite:
            continue
        yield from _passing(book, condition.all_of or condition.any_of[:1])
        if condition.one_of and condition.fact:
            yield condition.fact, condition.one_of[0]
        elif condition.fact and not condition.has_bounds:
            yield condition.fact, True
        elif condition.fact and not condition.measure:
            inside = (
                condition.at_least,
                condition.at_most,
                condition.above and condition.above * Decimal("1.1"),
            )
            yield (
                condition.fact,
                next((n for n in inside if n is not None), (condition.below or 1) * Decimal("0.9")),
            )


def _count(fact: Fact) -> Decimal:
    """One lamp, half of a share, or a usual transformer."""
    if fact.at_most is not None and fact.at_most <= 1:
        return fact.at_most / 2
    return Decimal(25 if fact.unit in ("kVA", "kW") else 1)


def _answers(book: Book, schedule: Schedule, charges: list[Charge]) -> dict[str, Any]:
    """Those of a member who meets the schedule's conditions and pays these charges."""
    multipliers = {name for charge in charges for name in (charge.times, charge.times_rest_of)}
    counted = [
        f
        for f in book.facts
        if f.name in multipliers and f.kind == FactKind.NUMBER and not Decimal(f.default or 0)
    ]
    wanted = [*schedule.conditions, *(charge.when for charge in charges[:1])]
    return {fact.name: _count(fact) for fact in counted} | dict(_passing(book, wanted))


def _joining(program: Program, load: TypicalLoad) -> dict[str, Any]:
    """The part of a scenario that puts a member in the program."""
    terms: dict[str, Any] = {"joined": True}
    if program.kind == ProgramKind.GREEN_POWER:
        terms |= {"percent": 100} if green_sources(program, Per.KWH_GREEN) else {"blocks": 2}
    elif program.kind == ProgramKind.COMMUNITY_SOLAR:
        terms["monthly_kwh"] = int(load.monthly_kwh / 2)
    panels = {"solar": {"kw_dc": round(min(load.monthly_kwh / _KWH_A_MONTH_PER_KW, 25), 1)}}
    return {"programs": {program.code: terms}, "changes": panels if program.for_own_panels else {}}


def _shifts(before: dict[str, Decimal], after: dict[str, Decimal]) -> list[Shift]:
    return [Shift(label, before.get(label), after.get(label)) for label in after | before]


def _by_line(result: RateResult | None) -> dict[str, Decimal]:
    sums: dict[str, Decimal] = defaultdict(Decimal)
    for bill in result.bills if result else ():
        for line in bill.lines:
            sums[line.label] += line.amount
    return dict(sums)


def _by_month(result: RateResult | None) -> dict[str, Decimal]:
    return {calendar.month_name[bill.start.month]: bill.total for bill in (result.bills if result else ())}


@dataclass(frozen=True)
class _Trial:
    proposal: Proposal
    schedule: Schedule
    rate: Rate
    answers: dict[str, Any]

    @property
    def customer_class(self) -> CustomerClass:
        classes = self.rate.classes or (CustomerClass.RESIDENTIAL,)
        return next(
            (c for c in classes if not isinstance(self.schedule, Program) or self.schedule.serves(c)),
            classes[0],
        )

    def loads(self) -> list[tuple[str, TypicalLoad]]:
        if self.customer_class == CustomerClass.RESIDENTIAL:
            return list(_HOMES.items())
        small = self.customer_class in (CustomerClass.LIGHTING, CustomerClass.UNMETERED)
        return _SMALL_LOADS if small else _BUSINESSES

    def priced(self, book: Book, load: TypicalLoad) -> RateResult:
        day, weather = self.proposal.effective, self.proposal.weather or _any_weather(book.zone)
        scenario = {"utility": book.slug, "rates": [self.rate.code], "prices_on": day}
        scenario["facts"] = self.answers | {CLASS: self.customer_class}
        if isinstance(self.schedule, Program) and any(p.code == self.schedule.code for p in book.programs):
            old = book.program(self.schedule.code)
            scenario |= _joining(old, load) if old.versions or old.for_own_panels else {}
        usage = _year_of(load, weather, day.year - 1, book.zone)
        return compare(usage, book, parse_scenario(scenario), today=day, weather=lambda: weather).rates[0]

    def samples(self, most: int) -> Iterator[Sample]:
        """For the loads that come nearest to qualifying for the rate."""
        tried = [(name, load, self.priced(self.proposal.after, load)) for name, load in self.loads()]
        fewest = min(len(after.reasons) for *_, after in tried)
        fitting = [entry for entry in tried if len(entry[2].reasons) == fewest]
        existed = any(rate.code == self.rate.code for rate in self.proposal.before.rates)
        first = max(0, (len(fitting) - most) // 2)
        for name, load, after in fitting[first : first + most]:
            before = self.priced(self.proposal.before, load) if existed else None
            on = "" if self.schedule is self.rate else f", on {self.rate.code}"
            year = Shift(
                f"{name}, {load.monthly_kwh:,.0f} kWh a month{on}",
                before.total if before else None,
                after.total,
            )
            lines, months = (_shifts(sums(before), sums(after)) for sums in (_by_line, _by_month))
            yield Sample(year, lines, months, [*self._assumed(), *after.notes])

    def _assumed(self) -> Iterator[str]:
        for name, answer in self.answers.items():
            question = named(self.proposal.after.facts, name).question
            yield f"Taken as {'yes' if answer is True else answer}: {question}"


def _changed(proposal: Proposal, schedule: Schedule) -> list[Charge]:
    """The draft's charges, those that differ from before first."""
    was = next((s for s in getattr(proposal.before, proposal.section) if s.code == proposal.code), None)
    old = was.version_on(proposal.effective).charges if was and was.versions else ()
    return sorted(schedule.version_on(proposal.effective).charges, key=lambda charge: charge in old)


def _rates_bearing(book: Book, schedule: Any, charges: list[Charge], day: date) -> list[Rate]:
    """One home's rate and one other that a rider or program goes with, the standard ones first."""
    codes = next((charge.rates for charge in charges[:1] if charge.rates), schedule.rates)
    rates = [
        rate
        for rate in sorted(book.rates, key=lambda rate: (rate.has_ended(day), not rate.standard))
        if not codes or rate.code in codes
        if not getattr(schedule, "classes", ()) or any(map(rate.serves, schedule.classes))
    ]
    homes = [rate for rate in rates if rate.serves(CustomerClass.RESIDENTIAL)]
    others = [rate for rate in rates if rate not in homes]
    return homes[:1] + sorted(others, key=lambda rate: not rate.serves(CustomerClass.COMMERCIAL))[:1]


@samples.register
def sample_bills(proposal: Proposal) -> list[Sample]:
    book = proposal.after
    schedule = next((s for s in getattr(book, proposal.section) if s.code == proposal.code), None)
    if schedule is None:
        raise NoSamples(_NO_RATE)
    charges, is_rate = _changed(proposal, schedule), isinstance(schedule, Rate)
    rates = (
        [book.rate(schedule.code)] if is_rate else _rates_bearing(book, schedule, charges, proposal.effective)
    )
    if not rates:
        raise NoSamples(_NO_RATE)
    trials = [_Trial(proposal, schedule, rate, _answers(book, schedule, charges)) for rate in rates]
    try:
        return [sample for trial in trials for sample in trial.samples(3 if is_rate else 2)]
    except BadScenario as error:
        raise NoSamples(f"The sample bills could not be worked out. {error.says}") from None
