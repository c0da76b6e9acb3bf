"""A few answers in, ranked rates out: the bills of made-up households that fit the answers."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from functools import lru_cache, partial
from typing import Annotated, Any, Self

import numpy as np
from pydantic import Field, model_validator

from accounts.usage.series import Bools, Ints, Usage
from billing.compare import BadScenario, Comparison, RateResult, Scenario, compare, parse_scenario
from billing.compare.facts import HEAT_PUMP
from billing.compare.verdict import WORTH_SWITCHING, whole_dollars
from billing.engine import price
from billing.engine.eligibility import may_have
from billing.engine.exact import CENT
from billing.operations import today_in, weather_of
from billing.public.households import HOUSEHOLDS, made_up_wh, measured, scaled_to_bill, usage_of
from billing.whatif.end_uses import Calendar, calendar_for
from billing.whatif.meter import Settings
from billing.whatif.typical import Heating, Kind, TypicalLoad
from config.turns import take_turn
from tariffs.models import Utility
from tariffs.store import book_for
from tariffs.terms.book import Book
from tariffs.terms.describe import dollars
from tariffs.terms.questions import CLASS
from tariffs.terms.schedules import CustomerClass
from tariffs.weather.year import Floats, Weather

CLASSES = {"home": CustomerClass.RESIDENTIAL, "business": CustomerClass.COMMERCIAL}
ELECTRIC_HEAT, ELECTRIC_WATER_HEATER = "electric_heat", "electric_water_heater"
MOST_KWH, MOST_DOLLARS = 5_000_000, 500_000
_GUESSED_PRICE = 0.15  # dollars a kWh, only to start the search from
_NEAR_ENOUGH = 0.03
# Real homes differ more than made-up ones do, so their spread is stretched: see docs/estimates.md.
STRETCH = 2


class Household(Settings):
    """What a visitor knows without looking anything up. Give either `monthly_kwh` or `bill`."""

    utility: Annotated[str, Field(max_length=50)]
    kind: Kind = "home"
    monthly_kwh: float | None = Field(None, ge=1, le=MOST_KWH, description="In an average month")
    bill: float | None = Field(None, ge=1, le=MOST_DOLLARS, description="One month's bill, in dollars")
    bill_month: int | None = Field(None, ge=1, le=12, description="Of `bill`; none means an average month")
    heating: Heating = "fuel"
    ev: bool = False
    cooling: bool = False
    current_rate: Annotated[str, Field(max_length=200)] | None = None
    facts: dict[str, Any] = {}

    @model_validator(mode="after")
    def _has_one_size(self) -> Self:
        if (self.monthly_kwh is None) == (self.bill is None):
            raise ValueError("give either the kWh in a month or a bill in dollars")
        return self

    def __hash__(self) -> int:
        return hash(self.model_dump_json())


@dataclass(frozen=True, eq=False)
class RateEstimate:
    """Dollars a year. `result` is the most typical household's, and the ranges come from them all."""

    result: RateResult
    low: Decimal
    high: Decimal
    cheapest_for: int  # how many of the households
    is_near_a_limit: bool  # some of the households may not have it
    least_saving: Decimal  # against the baseline
    most_saving: Decimal

    @property
    def total(self) -> Decimal:
        return self.result.total

    @property
    def has_range(self) -> bool:
        """Rounding each bill to the cent moves a year by a dollar or so, which is no range."""
        return self.high - self.low > 2


@dataclass(frozen=True, eq=False)
class Estimate:
    household: Household
    usage: Usage  # of the most typical household
    comparison: Comparison  # of that usage
    rates: tuple[RateEstimate, ...]  # those that are open to it, cheapest first; then the rest
    baseline: RateEstimate | None  # the visitor's own rate, or else the standard one
    households: int

    @property
    def ranked(self) -> list[RateEstimate]:
        return [rate for rate in self.rates if rate.result.eligible]

    @property
    def monthly_kwh(self) -> int:
        return round(self.comparison.energy.delivered_kwh / 12)

    @property
    def billed_on(self) -> RateResult:
        """The rate on which a bill in dollars was turned into kWh."""
        results = _likeliest_first(self.comparison)
        return next((result for result in results if result.is_current or result.eligible), results[0])

    @property
    def missed_bill(self) -> Decimal | None:
        """The typical household's bill, if it could not be brought near the one that was given."""
        given, month, billed = self.household.bill, self.household.bill_month, self.billed_on
        found = billed.bills[month - 1].total if month else billed.total / 12
        return found if given and abs(float(found) / given - 1) > _NEAR_ENOUGH else None

    @property
    def best(self) -> RateEstimate | None:
        """The cheapest that saves across its range; or the cheapest that may; or else the baseline."""
        ranked, base = self.ranked, self.baseline
        if base is None or not base.result.eligible:
            return ranked[0] if ranked else None
        worthwhile = [rate for rate in ranked if base.total - rate.total >= WORTH_SWITCHING]
        return next((rate for rate in worthwhile if rate.least_saving > 0), (*worthwhile, base)[0])

    @property
    def saving(self) -> Decimal:
        """Of `best` against the baseline; zero where there is none to keep."""
        best, base = self.best, self.baseline
        return base.total - best.total if best and base and base.result.eligible else Decimal(0)

    @property
    def words(self) -> tuple[str, str, str]:
        """The answer as a sentence: before its figure, the figure, and after it."""
        if (best := self.best) is None:
            return "None of these rates fits your answers.", "", ""
        name, figure = best.result.name, f"{whole_dollars(self.saving or best.total)} a year"
        own = "your rate" if self.comparison.current else "the standard rate"
        if self.saving:
            verb = "looks" if best.least_saving > 0 else "may be"
            return f"{name} {verb} about ", figure, f" cheaper than {own}."
        if len(self.ranked) == 1:
            return f"{name} is the only rate that fits: about ", figure, "."
        if best.total > self.ranked[0].total:
            return f"No rate beats {own}, {name}, by much: it costs about ", figure, "."
        who = f"Your rate, {name}," if best.result.is_current else name
        return f"{who} looks cheapest: about ", figure, "."

    @property
    def sentence(self) -> str:
        return "".join(self.words)


def estimate(household: Household) -> Estimate:
    """At today's prices. Raises `BadScenario`, whose `field` is a key of `Household`."""
    utility = Utility.objects.on_site().filter(slug=household.utility.replace("\0", "")).first()
    if utility is None:
        slugs = ", ".join(Utility.objects.on_site().values_list("slug", flat=True))
        raise BadScenario("utility", f"There is no such utility here. Choose one of: {slugs or 'none yet'}.")
    book = book_for(utility)
    try:
        weather = weather_of(book)
    except BadScenario as refusal:
        raise BadScenario("utility", f"{refusal.says} Without it we cannot make an estimate.") from None
    return estimate_with(household, book, weather, today_in(book.zone))


@lru_cache(maxsize=12)
def estimate_with(household: Household, book: Book, weather: Weather, today: date) -> Estimate:
    """The same, with no database or clock. The households live through the last calendar year."""
    take_turn()
    if not book.rates_for(CLASSES[household.kind], today):
        raise BadScenario("kind", f"{book.name} has published no rates for a {household.kind}.")
    year = calendar_for(weather, date(today.year - 1, 1, 1), date(today.year, 1, 1), book.zone)
    trial = _Trial(household, book, _scenario(household, book), year, today)
    if household.bill is None:
        return trial.estimate(trial.loads([household.monthly_kwh or 0] * HOUSEHOLDS))
    return trial.estimate(trial.loads_for_bill(household.bill))


def implied_facts(heating: Heating) -> dict[str, bool]:
    """What the kind of heating says to a book's questions. Most homes heat water as they heat rooms."""
    electric = heating != "fuel"
    return {ELECTRIC_HEAT: electric, ELECTRIC_WATER_HEATER: electric, HEAT_PUMP: heating == "heat-pump"}


def _scenario(household: Household, book: Book) -> Scenario:
    asked = {fact.name for fact in book.facts}
    implied = {name: answer for name, answer in implied_facts(household.heating).items() if name in asked}
    facts = implied | household.facts | {CLASS: CLASSES[household.kind].value}
    return parse_scenario({"utility": book.slug, "current_rate": household.current_rate, "facts": facts})


def _usual(comparison: Comparison) -> RateResult | None:
    """The rate that the visitor is on, as far as we can tell."""
    return comparison.current or next((r for r in comparison.ranked if r.rate.standard), None)


def _likeliest_first(comparison: Comparison) -> list[RateResult]:
    return sorted(comparison.rates, key=lambda result: (not result.is_current, not result.rate.standard))


@dataclass(frozen=True, eq=False)
class _Trial:
    household: Household
    book: Book
    scenario: Scenario
    year: Calendar
    today: date

    def loads(self, monthly_kwh: list[float]) -> Ints:
        answers = self.household.model_dump(include={"kind", "heating", "ev", "cooling"})
        return made_up_wh(TypicalLoad(monthly_kwh=1, **answers), monthly_kwh, self.year)

    def compare(self, wh: Ints) -> Comparison:
        return compare(usage_of(wh, self.year), self.book, self.scenario, today=self.today)

    def loads_for_bill(self, bill: float) -> Ints:
        """One household finds the rough size, since size changes both its peaks and a business's rate."""
        rough = self._with_bill(self.loads([bill / _GUESSED_PRICE]), bill, within=0.05)
        rough_kwh = min(max(float(rough.sum()) / 12_000, 1), MOST_KWH)
        return self._with_bill(self.loads([rough_kwh] * HOUSEHOLDS), bill, within=0.002)

    def _with_bill(self, wh: Ints, bill: float, *, within: float) -> Ints:
        """Those that come nearest to the bill, which jumps where size moves one to another rate."""
        results = _likeliest_first(self.compare(wh[0]))
        bill_of = partial(self._bills, results)
        if (least := float(bill_of(wh[:1] * 0)[0])) >= bill:
            cost = dollars(Decimal(f"{least:.2f}"))
            raise BadScenario("bill", f"A month with no use at all costs {cost}. Give a higher bill.")
        scaled = scaled_to_bill(wh, bill_of, least, bill, within=within)
        off = np.abs(bill_of(scaled) / bill - 1)
        return np.asarray(scaled[off <= max(_NEAR_ENOUGH, np.median(off))])

    def _bills(self, results: list[RateResult], wh: Ints) -> Floats:
        """Each household's bill in dollars, on the first of the rates that it may have."""
        meters, month = measured(results[0].quote.measured.plans, wh), self.household.bill_month
        allowed = [r.is_current | may_have(r.rate, meters, self.today, is_current=False) for r in results]
        chosen, bills = np.argmax(allowed, axis=0), np.zeros(len(wh))
        for row in set(chosen.tolist()):
            cents = price(results[row].quote.plan, meters).total_cents
            bills += (chosen == row) * (cents[:, month - 1] if month else cents.mean(axis=1)) / 100
        return bills

    def estimate(self, wh: Ints) -> Estimate:
        cents, allowed = self._price_all(wh)
        typical = _most_typical(cents, allowed)
        comparison = self.compare(wh[typical])
        cheapest = np.where(allowed, cents, cents.max()).min(axis=0)
        ordered = [*comparison.ranked, *(result for result in comparison.rates if not result.eligible)]
        base = (usual := _usual(comparison)) or ordered[0]
        rates = {}
        for row, result in enumerate(comparison.rates):
            low, high = _span(cents[row], typical)
            least, most = _span(cents[comparison.rates.index(base)] - cents[row], typical)
            # What the engine cannot know, such as critical-peak events, widens every household's range.
            under, over = result.total - result.low, result.high - result.total
            rates[result] = RateEstimate(
                result,
                low=max(low - under, min(result.low, Decimal(0))),
                high=high + over,
                cheapest_for=int((allowed[row] & (cents[row] == cheapest)).sum()),
                is_near_a_limit=not allowed[row].all(),
                least_saving=least - (over + base.total - base.low) * (result is not base),
                most_saving=most + (under + base.high - base.total) * (result is not base),
            )
        usage, baseline = usage_of(wh[typical], self.year), rates[usual] if usual else None
        return Estimate(
            self.household, usage, comparison, tuple(map(rates.__getitem__, ordered)), baseline, len(wh)
        )

    def _price_all(self, wh: Ints) -> tuple[Ints, Bools]:
        """Rates × households: a year's cents, and whether the household may have the rate."""
        results = self.compare(wh[0]).rates
        meters = measured(results[0].quote.measured.plans, wh)
        cents = [price(result.quote.plan, meters).total_cents.sum(axis=1) for result in results]
        allowed = [may_have(r.rate, meters, self.today, is_current=r.is_current) for r in results]
        return np.array(cents), np.array(allowed)


def _span(cents: Ints, typical: int) -> tuple[Decimal, Decimal]:
    stretched = cents[typical] + STRETCH * (cents - cents[typical])
    return CENT * int(stretched.min()), CENT * int(stretched.max())


def _most_typical(cents: Ints, allowed: Bools) -> int:
    """Of the households with the usual choice of rates, the one nearest to the mean bills and gaps."""
    usual = allowed.mean(axis=1) >= 0.5
    bills = cents[usual if usual.any() else slice(None)].astype(np.float64)
    off = bills - bills.mean(axis=1, keepdims=True)
    distance = (off**2).sum(axis=0) + 4 * ((off - off.mean(axis=0)) ** 2).sum(axis=0)
    return int(np.lexsort((distance, (allowed != usual[:, None]).sum(axis=0)))[0])
