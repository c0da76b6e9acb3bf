"""One combination of measures, as a scenario, and what it costs beside the bills."""

from dataclasses import dataclass, replace
from decimal import Decimal
from enum import StrEnum
from typing import Any

from billing.compare import Comparison, RateResult, Scenario, compare
from billing.compare.gains import months_of, programs_of, with_fee
from billing.engine.exact import CENT
from billing.plans.wishes import Wishes
from billing.whatif.battery import Battery
from billing.whatif.investment import BatteryInvestment, Investment
from billing.whatif.solar import Solar
from tariffs.terms.schedules import ProgramKind

BATTERY_HOURS = 2  # to empty at full power


class Measure(StrEnum):
    """In the order in which a plan's steps are taken, and its saving is counted."""

    RATE = "rate"
    SHIFT = "shift"
    SOLAR = "solar"
    SHARE = "community-solar"
    BATTERY = "battery"
    GREEN = "green-power"


@dataclass(frozen=True)
class Sized:
    program: str
    kw: float


@dataclass(frozen=True)
class Green:
    program: str
    source: str | None
    percent: Decimal | None = None
    blocks: int | None = None


@dataclass(frozen=True)
class Choice:
    rate: str | None = None  # none: the member's own
    shift: bool = False
    solar: Sized | None = None
    share: Sized | None = None
    battery_kwh: float = 0
    green: Green | None = None

    @property
    def measures(self) -> tuple[Measure, ...]:
        parts = vars(self).values()
        return tuple(measure for measure, part in zip(Measure, parts, strict=True) if part)

    def up_to(self, last: Measure) -> "Choice":
        """Only its steps as far as this one."""
        later = list(vars(self))[list(Measure).index(last) + 1 :]
        return replace(self, **{name: getattr(Choice(), name) for name in later})


@dataclass(frozen=True, eq=False)
class Household:
    """A member's bills as they are, and their wishes."""

    today: Comparison
    wishes: Wishes

    def solar(self, kw: float) -> Solar:
        roof = self.wishes.solar
        assert roof
        return Solar(kw_dc=kw, tilt=roof.tilt, azimuth=roof.azimuth, shade=roof.shade)

    def scenario(self, choice: Choice, rates: tuple[str, ...] | None) -> Scenario:
        base, wishes = self.today.scenario, self.wishes
        programs: dict[str, Any] = dict(base.programs or {})
        vehicle = wishes.vehicle
        changes: dict[str, Any] = {"heat_pump": wishes.heat_pump, "vehicle": vehicle}
        if choice.shift:
            smart = vehicle and vehicle.model_copy(update={"charging": "cheapest"})
            changes |= {"shift": wishes.shift, "vehicle": smart}
        if choice.solar:
            changes["solar"] = self.solar(choice.solar.kw)
            programs.setdefault(choice.solar.program, {})
        if choice.share and wishes.community_solar:
            offer = wishes.community_solar
            programs[choice.share.program] = {
                "kw": str(choice.share.kw),
                "credit_per_kwh": offer.credit_per_kwh,
                "subscription": {"price": offer.price_per_kwh},
            }
        if choice.battery_kwh:
            changes["battery"] = Battery(kwh=choice.battery_kwh, kw=choice.battery_kwh / BATTERY_HOURS)
        if green := choice.green:
            programs[green.program] = {
                "percent": green.percent,
                "blocks": green.blocks,
                "source": green.source,
            }
        return base.but(programs=programs, changes=changes, rates=rates)

    def on_every_rate(self, choice: Choice) -> Comparison:
        return self._compare(self.scenario(choice, None), quick=False)

    def on_its_rate(self, choice: Choice, *, quick: bool = False) -> Comparison:
        return self._compare(self.scenario(choice, (choice.rate or self.own_rate,)), quick=quick)

    def _compare(self, scenario: Scenario, *, quick: bool) -> Comparison:
        given = self.today.inputs
        return compare(
            given.usage, given.book, scenario, today=given.today, weather=given.weather, quick=quick
        )

    @property
    def own_rate(self) -> str:
        assert self.today.current
        return self.today.current.code

    def equipment(self, choice: Choice, priced: Comparison) -> dict[Measure, Investment]:
        wishes, bought = self.wishes, {}
        if choice.solar and wishes.solar:
            cost = wishes.solar.cost_per_watt * 1000 * Decimal(str(choice.solar.kw))
            bought[Measure.SOLAR] = with_fee(priced, "solar", Investment(cost=cost, interest=wishes.interest))
        if choice.battery_kwh and wishes.battery:
            cost = wishes.battery.cost_per_kwh * Decimal(str(choice.battery_kwh))
            bought[Measure.BATTERY] = BatteryInvestment(cost=cost, interest=wishes.interest)
        return bought

    def subscription(self, choice: Choice, priced: Comparison) -> Decimal:
        """Dollars a year for a new community solar share."""
        if not (choice.share and self.wishes.community_solar):
            return Decimal(0)
        cost = share_kwh(priced.rates[0]) * self.wishes.community_solar.price_per_kwh
        return priced.per_year(cost.quantize(CENT))


def share_kwh(result: RateResult) -> Decimal:
    return Decimal(sum(sum(terms.garden_wh) for terms in result.quote.measured.plans.account.programs)) / 1000


def renewable_kwh(priced: Comparison, result: RateResult) -> tuple[Decimal, Decimal]:
    """The kWh used, and those made or bought renewable. Panels already there count as using less."""
    energy = result.energy
    used = max(energy.delivered_kwh - energy.received_kwh + energy.generated_kwh, Decimal(0))
    covered = energy.generated_kwh + share_kwh(result)
    for program in programs_of(priced, ProgramKind.GREEN_POWER):
        terms = (priced.scenario.programs or {})[program.code]
        covered += billed_kwh(result) * (terms.percent or 0) / 100
        covered += (terms.blocks or 0) * (program.block_kwh or 0) * months_of(priced.calendar)
    return used, covered


def billed_kwh(result: RateResult) -> Decimal:
    return sum(result.quote.priced.quantities.kwh().decimals(), Decimal(0))
