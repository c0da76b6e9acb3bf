"""A heat pump in the territory's typical temperatures, against the heat that it replaces."""

from dataclasses import dataclass
from decimal import Decimal
from itertools import pairwise
from typing import Literal
from zoneinfo import ZoneInfo

import numpy as np
from pydantic import Field

from accounts.usage.series import Ints, Usage
from billing.whatif.fuel import FuelSaved, fuel_saved
from billing.whatif.meter import Settings, add_load, run_edges, whole_wh
from tariffs.terms.clock import DAY_S, HOUR_S, local_clock
from tariffs.weather.year import Floats, Weather, lay_on_grid

BALANCE_C = 15.5  # 60 °F; above it, people, appliances and the sun keep a house warm
LOSS_W_PER_C_FT2 = 0.12
_MILD_C, _COLD_C = 8.3, -15.0  # the rating points: 47 °F and 5 °F
_COLD_CAPACITY_SHARE = 0.75
_BTU_PER_WH = 3.412142
_MOST_HEAT_SHARE = 0.7  # of a month's use, where no mild month shows what else the home uses


@dataclass(frozen=True)
class Fuel:
    name: str
    unit: str
    btu_per_unit: float
    usual_efficiency: float


FUELS = {
    "propane": Fuel("propane", "gallons", 91_452, 0.85),
    "gas": Fuel("natural gas", "therms", 100_000, 0.85),
    "oil": Fuel("heating oil", "gallons", 138_500, 0.82),
    "resistance": Fuel("electric resistance heat", "kWh", 1000 * _BTU_PER_WH, 1),
}


class HeatPump(Settings):
    replaces: Literal["propane", "gas", "oil", "resistance"] = "propane"
    floor_area_ft2: float = Field(1800, ge=100, le=100_000, description="Used if the fuel is not known")
    yearly_fuel: float | None = Field(None, gt=0, le=10**6, description="Gallons, therms or kWh for heat")
    fuel_price: Decimal | None = Field(None, ge=0, le=100, description="Dollars a gallon or therm")
    furnace_efficiency: float | None = Field(None, ge=0.4, le=1)
    cop_47f: float = Field(3.6, ge=1, le=6, description="Heat given for each unit of electricity at 47 °F")
    cop_5f: float = Field(1.9, ge=1, le=4, description="The same at 5 °F")
    meets_load_to_f: float = Field(5, ge=-30, le=50, description="Below this, backup heat helps")
    stops_below_f: float = Field(-15, ge=-40, le=50, description="Below this, backup heat does it all")
    backup: Literal["resistance", "furnace"] = "resistance"


@dataclass(frozen=True, eq=False)
class _Heating:
    """Watts in each hour of the typical year."""

    replaced_w: Floats  # heat that the old system no longer gives
    electric_w: Floats


def add_heat_pump(usage: Usage, pump: HeatPump, weather: Weather, zone: ZoneInfo) -> Usage:
    """Apply it before solar and batteries: resistance heat is looked for in the energy bought."""
    load_wh, removed_wh = heat_pump_load_wh(usage, pump, weather, zone)
    return add_load(usage, load_wh - removed_wh)


def heat_pump_load_wh(usage: Usage, pump: HeatPump, weather: Weather, zone: ZoneInfo) -> tuple[Ints, Ints]:
    """The heat pump's own use with its backup, and the resistance heat that leaves the meter."""
    heating = _heating(pump, weather)
    electric_wh = _on_grid(heating.electric_w, usage, weather)
    if pump.replaces != "resistance":
        return whole_wh(electric_wh), np.zeros(len(usage), np.int64)
    heat_wh = _on_grid(heating.replaced_w, usage, weather)
    removed_wh = np.floor(_metered_heat_wh(usage, heat_wh, zone))
    kept_share = np.minimum(electric_wh / np.maximum(heat_wh, 1e-9), 1)
    return whole_wh(removed_wh * kept_share), removed_wh.astype(np.int64)


def heat_pump_fuel_saved(usage: Usage, pump: HeatPump, weather: Weather) -> FuelSaved | None:
    """None where it replaces resistance heat, whose saving is on the electric bill."""
    if pump.replaces == "resistance":
        return None
    heat_wh = _on_grid(_heating(pump, weather).replaced_w, usage, weather).sum()
    fuel = FUELS[pump.replaces]
    return fuel_saved(fuel.name, heat_wh / _heat_wh_per_unit(pump), fuel.unit, pump.fuel_price)


def electricity_per_heat(pump: HeatPump, temperature_c: Floats) -> Floats:
    """Electricity for each unit of heat that the house needs, with resistance heat as the backup."""
    share = _pumped_share(pump, temperature_c)
    return share / _cop(pump, temperature_c) + 1 - share


def _heating(pump: HeatPump, weather: Weather) -> _Heating:
    temperature_c = weather.temperature_c
    degrees_c = np.maximum(BALANCE_C - temperature_c, 0)
    loss_w_per_c = pump.floor_area_ft2 * LOSS_W_PER_C_FT2
    if pump.yearly_fuel is not None:
        loss_w_per_c = pump.yearly_fuel * _heat_wh_per_unit(pump) / max(degrees_c.sum(), 1)
    needed_w = loss_w_per_c * degrees_c
    if pump.backup == "furnace" and pump.replaces != "resistance":
        pumped_w = needed_w * _pumped_share(pump, temperature_c)
        return _Heating(pumped_w, pumped_w / _cop(pump, temperature_c))
    return _Heating(needed_w, needed_w * electricity_per_heat(pump, temperature_c))


def _heat_wh_per_unit(pump: HeatPump) -> float:
    fuel = FUELS[pump.replaces]
    return fuel.btu_per_unit / _BTU_PER_WH * (pump.furnace_efficiency or fuel.usual_efficiency)


def _through_rating_points(cold: float, mild: float, temperature_c: Floats) -> Floats:
    return cold + (mild - cold) * (temperature_c - _COLD_C) / (_MILD_C - _COLD_C)


def _cop(pump: HeatPump, temperature_c: Floats) -> Floats:
    return np.maximum(_through_rating_points(pump.cop_5f, pump.cop_47f, temperature_c), 1)


def _pumped_share(pump: HeatPump, temperature_c: Floats) -> Floats:
    """The share of the house's need that the compressor meets: its output falls as the need grows."""
    sized_for_c, stops_c = (pump.meets_load_to_f - 32) / 1.8, (pump.stops_below_f - 32) / 1.8
    output = _through_rating_points(_COLD_CAPACITY_SHARE, 1, temperature_c)
    sized_output = _through_rating_points(_COLD_CAPACITY_SHARE, 1, np.array(sized_for_c))
    covered_c = (BALANCE_C - sized_for_c) * output / sized_output
    share: Floats = np.clip(covered_c / np.maximum(BALANCE_C - temperature_c, 1e-9), 0, 1)
    return share * (temperature_c >= stops_c)


def _on_grid(hourly_w: Floats, usage: Usage, weather: Weather) -> Floats:
    power_w = lay_on_grid(hourly_w, weather.site, usage.start_s, usage.step_s, len(usage))
    return np.maximum(power_w, 0) * (usage.step_s / HOUR_S)


def _metered_heat_wh(usage: Usage, modelled_wh: Floats, zone: ZoneInfo) -> Floats:
    """The part of each slot's use taken to be resistance heat.

    A typical year's cold days are not the member's, so the model gives only each month's amount. That
    follows the member's own readings, and never exceeds what they used above their leanest month.
    """
    months = list(pairwise(run_edges(local_clock(usage.start_s, usage.step_s, len(usage), zone).month)))
    means_wh = [
        usage.delivered_wh[first:end].mean()
        for first, end in months
        if (end - first) * usage.step_s >= 27 * DAY_S
    ]
    heat_wh = np.where(modelled_wh > 1e-6, usage.delivered_wh, 0).astype(np.float64)
    for first, end in months:
        used_wh = usage.delivered_wh[first:end].sum()
        most_wh = (
            used_wh - min(means_wh) * (end - first) if len(means_wh) >= 10 else used_wh * _MOST_HEAT_SHARE
        )
        month_wh = max(min(modelled_wh[first:end].sum(), most_wh), 0)
        heat_wh[first:end] *= min(month_wh / max(heat_wh[first:end].sum(), 1), 1)
    return heat_wh
