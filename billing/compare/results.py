"""What a comparison gives."""

from dataclasses import dataclass
from datetime import date
from decimal import ROUND_HALF_UP, Decimal

from accounts.usage.series import Usage
from accounts.usage.words import kwh
from billing.compare.programs import WeatherSource
from billing.compare.scenario import Scenario
from billing.engine import Bill, Calendar, Quote
from billing.engine.bounds import sliding_notes
from billing.engine.exact import CENT
from billing.whatif.battery import Dispatch
from tariffs.terms.book import Book
from tariffs.terms.schedules import CustomerClass, Rate

_YEAR_DAYS = range(360, 371)


@dataclass(frozen=True)
class Energy:
    """Over the priced periods, after any changes."""

    delivered_kwh: Decimal
    received_kwh: Decimal
    generated_kwh: Decimal


def energy_of(usage: Usage, calendar: Calendar) -> Energy:
    channels = (usage.delivered_wh, usage.received_wh, usage.generated_wh)
    return Energy(*(kwh(0 if wh is None else int(wh[calendar.priced].sum())) for wh in channels))


@dataclass(frozen=True, eq=False)
class RateResult:
    quote: Quote  # the engine's own figures: banks, quantities, and the usage after changes
    is_current: bool
    reasons: tuple[str, ...]  # why the member cannot have it
    caveats: tuple[str, ...]  # requirements that they should check
    dispatch: Dispatch | None = None
    size_faults: tuple[str, ...] = ()  # those of the reasons that another size would mend

    @property
    def rate(self) -> Rate:
        return self.quote.plan.rate

    @property
    def code(self) -> str:
        return self.rate.code

    @property
    def name(self) -> str:
        return self.rate.name

    @property
    def eligible(self) -> bool:
        return not self.reasons

    @property
    def total(self) -> Decimal:
        return self.quote.total

    @property
    def low(self) -> Decimal:
        return self.quote.low

    @property
    def high(self) -> Decimal:
        return self.quote.high

    @property
    def bills(self) -> list[Bill]:
        return self.quote.bills

    @property
    def notes(self) -> tuple[str, ...]:
        """What is left out or assumed, then why there is a range."""
        return self.quote.plan.notes + sliding_notes(self.quote.priced) + self.quote.bounds.reasons

    @property
    def energy(self) -> Energy:
        return energy_of(self.quote.usage, self.quote.measured.calendar)


@dataclass(frozen=True, eq=False)
class Inputs:
    """What a comparison was made from, so that it can be made again with one thing changed."""

    usage: Usage  # before any changes
    book: Book
    today: date
    weather: WeatherSource
    quick: bool


@dataclass(frozen=True, eq=False)
class Comparison:
    book: Book
    scenario: Scenario  # as priced, with the programs that were implied
    customer_class: CustomerClass
    calendar: Calendar
    prices_on: date | None  # none means as billed
    rates: tuple[RateResult, ...]  # in the order asked for
    notes: tuple[str, ...]  # about the usage and the scenario, whatever the rate
    inputs: Inputs

    @property
    def current(self) -> RateResult | None:
        return next((result for result in self.rates if result.is_current), None)

    @property
    def ranked(self) -> list[RateResult]:
        """Those that the member may have, cheapest first; of equals, their own."""
        return sorted((r for r in self.rates if r.eligible), key=lambda r: (r.total, not r.is_current))

    @property
    def energy(self) -> Energy:
        return (self.current or self.rates[0]).energy

    def rate(self, code: str) -> RateResult:
        return next(result for result in self.rates if result.code == code)

    def per_year(self, amount: Decimal) -> Decimal:
        """Scaled to 365 days unless the periods are a year already. Check `calendar.is_year` first."""
        days = self.calendar.days
        return amount if days in _YEAR_DAYS else (amount * 365 / days).quantize(CENT, ROUND_HALF_UP)
