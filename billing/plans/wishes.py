"""What a member would consider, and what they want. Anything left out is not considered."""

from decimal import Decimal
from enum import StrEnum

from pydantic import Field

from billing.whatif.habits import Shift
from billing.whatif.heat_pump import HeatPump
from billing.whatif.meter import Settings
from billing.whatif.vehicle import Vehicle


class Goal(StrEnum):
    BILL = "bill"  # the lowest bills and subscriptions, whatever the equipment costs
    COST = "cost"  # the lowest of those and the equipment, paid off over its life
    RENEWABLE = "renewable"  # the same, among plans that make or buy a renewable kWh for each one used


class Roof(Settings):
    most_kw: float = Field(ge=0.5, le=1000, description="The largest system that fits, kW DC")
    cost_per_watt: Decimal = Field(ge=0, le=20, description="Installed, after any incentive")
    tilt: float = Field(20, ge=0, le=90)
    azimuth: float = Field(180, ge=0, le=360)
    shade: float = Field(0, ge=0, le=0.9)


class Storage(Settings):
    most_kwh: float = Field(ge=1, le=5000, description="The largest battery, in usable kWh")
    cost_per_kwh: Decimal = Field(ge=0, le=10_000, description="Installed, after any incentive")


class Share(Settings):
    price_per_kwh: Decimal = Field(ge=0, le=10, description="What the subscription costs")
    credit_per_kwh: Decimal | None = Field(
        None, ge=0, le=10, decimal_places=10, description="In an offer, where the utility has no program"
    )


class Wishes(Settings):
    goal: Goal = Goal.COST
    other_rates: bool = True
    shift: Shift | None = None
    solar: Roof | None = None
    battery: Storage | None = None
    community_solar: Share | None = None
    green_power: bool = False
    interest: Decimal = Field(Decimal("0.05"), ge=0, le=Decimal("0.4"), description="Paid or forgone")
    vehicle: Vehicle | None = Field(None, description="Coming anyway, so it is in every plan")
    heat_pump: HeatPump | None = Field(None, description="Coming anyway, so it is in every plan")
