"""An electric vehicle charged at home each night, and the gasoline that it saves."""

from decimal import Decimal
from typing import Literal, Self
from zoneinfo import ZoneInfo

import numpy as np
from pydantic import Field, model_validator

from accounts.usage.series import Ints, Usage
from billing.whatif.fuel import FuelSaved, fuel_saved
from billing.whatif.meter import Settings, add_load, slot_wh, whole_wh
from tariffs.terms.clock import DAY_S, HOUR_S, local_clock
from tariffs.weather.year import DAYS, Floats

CHARGING_EFFICIENCY = 0.9
_QUIETEST_MINUTE = 150  # 2:30 am, when charging is least likely to add to the home's own peak


class Vehicle(Settings):
    miles_per_year: float = Field(12_000, ge=0, le=100_000)
    miles_per_kwh: float = Field(3.3, ge=0.5, le=10, description="As the dashboard shows it")
    charger_kw: float = Field(7.2, ge=1, le=50)
    charging: Literal["arrival", "cheapest"] = "arrival"
    arrival_hour: int = Field(18, ge=0, le=23)
    departure_hour: int = Field(7, ge=0, le=23, description="The same as arrival if it is home all day")
    miles_per_gallon: float = Field(28, ge=5, le=100, description="Of the vehicle that it replaces")
    fuel_price: Decimal | None = Field(None, ge=0, le=100, description="Dollars a gallon")

    @property
    def hours_home(self) -> int:
        return (self.departure_hour - self.arrival_hour) % 24 or 24

    @property
    def daily_kwh(self) -> float:
        return self.miles_per_year / DAYS / self.miles_per_kwh / CHARGING_EFFICIENCY

    @model_validator(mode="after")
    def _charges_in_time(self) -> Self:
        if self.daily_kwh > self.charger_kw * self.hours_home:
            raise ValueError(
                f"These miles need {self.daily_kwh:.0f} kWh a day, more than this charger gives in "
                f"{self.hours_home} hours. Choose a faster charger, more hours or fewer miles."
            )
        return self


def add_vehicle(usage: Usage, vehicle: Vehicle, zone: ZoneInfo, price: Floats | None = None) -> Usage:
    return add_load(usage, vehicle_load_wh(usage, vehicle, zone, price))


def vehicle_load_wh(usage: Usage, vehicle: Vehicle, zone: ZoneInfo, price: Floats | None = None) -> Ints:
    """The charger's own use. Charging in the cheapest hours needs each slot's `price`."""
    clock = local_clock(usage.start_s, usage.step_s, len(usage), zone)
    day, minutes_home = np.divmod(clock.day * 1440 + clock.minute - vehicle.arrival_hour * 60, 1440)
    slots = np.flatnonzero(minutes_home < vehicle.hours_home * 60)
    stay = day[slots] - day[0]
    if vehicle.charging == "cheapest":
        if price is None:
            raise ValueError("Charging in the cheapest hours needs the price in each slot.")
        from_quietest = np.abs((clock.minute[slots] - _QUIETEST_MINUTE + 720) % 1440 - 720)
        slots = slots[np.lexsort((from_quietest, price[slots], stay))]

    # A stay that the usage's first or last midnight cuts short takes its share of a day's charge.
    stay_slots = np.bincount(stay)
    needed_wh = whole_wh(vehicle.daily_kwh * 1000 * stay_slots * usage.step_s / (vehicle.hours_home * HOUR_S))
    turn = np.arange(len(slots)) - (np.cumsum(stay_slots) - stay_slots)[stay]
    most_wh = slot_wh(vehicle.charger_kw, usage.step_s)
    load_wh = np.zeros(len(usage), np.int64)
    load_wh[slots] = np.clip(needed_wh[stay] - turn * most_wh, 0, most_wh)
    return load_wh


def vehicle_fuel_saved(usage: Usage, vehicle: Vehicle) -> FuelSaved:
    miles = vehicle.miles_per_year * (usage.end_s - usage.start_s) / (DAYS * DAY_S)
    return fuel_saved("gasoline", miles / vehicle.miles_per_gallon, "gallons", vehicle.fuel_price)
