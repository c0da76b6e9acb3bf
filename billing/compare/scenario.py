"""What to price: the scenario JSON, and its refusals."""

import re
from datetime import date
from decimal import Decimal
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field, ValidationError, field_validator

from billing.whatif.battery import Battery
from billing.whatif.habits import EventResponse, Shift, Stagger
from billing.whatif.heat_pump import HeatPump
from billing.whatif.investment import BatteryInvestment, Investment, ShortInvestment
from billing.whatif.meter import Settings
from billing.whatif.prepaid import Dollars, Habit
from billing.whatif.solar import Solar
from billing.whatif.subscription import Subscription
from billing.whatif.vehicle import Vehicle
from tariffs.terms.json_text import MOST_DEPTH, TooDeep, read_json
from tariffs.terms.refusals import problem_words
from tariffs.terms.times import Event

AS_BILLED = "as-billed"
NET_METERING, GREEN_POWER, COMMUNITY_SOLAR = "net-metering", "green-power", "community-solar"
MAX_SCENARIO_BYTES = 200_000
EARLIEST, LATEST = date(1900, 1, 1), date(2200, 1, 1)


class BadScenario(ValueError):
    """The scenario cannot be priced. `field` is the place at fault, like "programs.green-power.percent"."""

    def __init__(self, field: str, says: str) -> None:
        super().__init__(f"{field}: {says}" if field else says)
        self.field, self.says = field, says


class TookTooLong(BadScenario):
    """Nothing is wrong with the scenario, but its battery was not planned in time."""


def _not_yes_or_no(given: Any) -> Any:
    if isinstance(given, bool):
        raise ValueError("must be a number")
    return given


def _written_date(given: Any) -> Any:
    """pydantic would take a bare number for a time stamp."""
    if isinstance(given, date) or (isinstance(given, str) and re.match(r"\d{4}-\d\d-\d\d", given)):
        return given
    raise ValueError("must be a date like 2026-01-31")


Count = Annotated[int, BeforeValidator(_not_yes_or_no)]
Amount = Annotated[Decimal, Field(ge=0, le=10**9, decimal_places=10)]
Day = Annotated[date, BeforeValidator(_written_date), Field(ge=EARLIEST, le=LATEST)]
Text = Annotated[str, Field(max_length=200)]


class ProgramTerms(Settings):
    """Each kind of program takes only its own options."""

    joined: bool = Field(False, description="The account is already in it, so its being closed is no bar")
    opening_bank_kwh: Amount | None = Field(
        None, description="One pass from this balance, not a settled year"
    )
    rollover: bool = Field(False, description="Keep the bank in place of the yearly payout")
    existing_kw: Amount | None = Field(None, description="Panels already on the roof, kW DC")
    percent: Annotated[Amount, Field(le=100)] | None = None
    blocks: Annotated[Count, Field(ge=0, le=100_000)] | None = None
    source: Text | None = None
    monthly_kwh: Amount | None = Field(None, description="What a community solar share makes")
    kw: Annotated[Amount, Field(le=100_000)] | None = Field(None, description="The size of the share")
    credit_per_kwh: Annotated[Amount, Field(le=10)] | None = Field(
        None, description="The credit in an offer, where the utility has no program"
    )
    subscription: Subscription | None = Field(None, description="What a community solar share costs")
    habit: Habit | None = Field(None, description="How a prepaid balance is topped up")
    monthly_payment: Dollars | None = Field(None, description="On a budget plan, if above the plan's own")


class Changes(Settings):
    """Applied in this order."""

    heat_pump: HeatPump | None = None
    shift: Shift | None = None
    stagger: Stagger | None = None
    event_response: EventResponse | None = None
    vehicle: Vehicle | None = None
    solar: Solar | None = None
    battery: Battery | None = None


class Costs(Settings):
    """What the equipment of each change costs. Giving one asks for its payback."""

    heat_pump: ShortInvestment | None = None
    vehicle: ShortInvestment | None = None
    solar: Investment | None = None
    battery: BatteryInvestment | None = None


class Scenario(Settings):
    utility: Text
    current_rate: Text | None = None
    rates: Annotated[tuple[Text, ...], Field(min_length=1, max_length=200)] | None = None
    prices_on: Day | Literal["as-billed"] | None = None
    read_day: Annotated[Count, Field(ge=1, le=31)] | None = None
    read_dates: Annotated[tuple[Day, ...], Field(max_length=400)] = ()
    facts: dict[str, Any] = {}
    values: dict[str, Annotated[Decimal, Field(ge=-(10**9), le=10**9, decimal_places=10)]] = {}
    events: Annotated[tuple[Event, ...], Field(max_length=1000)] = ()
    programs: dict[str, ProgramTerms] | None = Field(
        None, description="Left out: net metering if the meter sends energy back, and otherwise none"
    )
    changes: Changes = Changes()
    costs: Costs = Costs()

    @field_validator("prices_on", mode="before")
    @classmethod
    def _date_or_as_billed(cls, given: Any) -> Any:
        try:
            day = date.fromisoformat(given) if isinstance(given, str) and given != AS_BILLED else given
        except ValueError:
            day = False
        if day is None or day == AS_BILLED or (isinstance(day, date) and EARLIEST <= day <= LATEST):
            return day
        raise ValueError(f"must be a date like 2026-01-31, or “{AS_BILLED}”")

    def but(self, **fields: Any) -> "Scenario":
        """A copy with some fields replaced, checked as if it had been typed."""
        return parse_scenario(dict(self) | fields)

    def as_json(self) -> dict[str, Any]:
        return self.model_dump(mode="json", exclude_defaults=True)


def parse_scenario(given: str | bytes | dict[str, Any]) -> Scenario:
    data = given if isinstance(given, dict) else _from_json(given)
    try:
        return Scenario.model_validate(data)
    except ValidationError as refusal:
        error = refusal.errors()[0]
        field = ".".join(str(step)[:60] for step in error["loc"])
        says = "is not a key of a scenario" if error["type"] == "extra_forbidden" else problem_words(error)
        if error["type"] == "value_error" and isinstance(error["input"], dict):
            raise BadScenario(field, f"{says[:1].upper()}{says[1:]}.") from None
        raise BadScenario(field, f"This {says}.") from None


def _from_json(text: str | bytes) -> dict[str, Any]:
    if len(text) > MAX_SCENARIO_BYTES:
        raise BadScenario("", f"The scenario is larger than {MAX_SCENARIO_BYTES // 1000} kB.")
    try:
        data = read_json(text.removeprefix("\ufeff") if isinstance(text, str) else text)
    except TooDeep:
        raise BadScenario("", f"The scenario is nested more than {MOST_DEPTH} deep.") from None
    except ValueError as error:
        raise BadScenario("", f"The scenario is not valid JSON ({error}).") from None
    if not isinstance(data, dict):
        raise BadScenario("", 'The scenario must be a JSON object, such as {"utility": "…"}.')
    return data
