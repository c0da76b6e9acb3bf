"""Solar panels: what they make, by pvlib after the PVWatts method, and what that does to a meter."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date
from functools import lru_cache, partial
from itertools import pairwise
from typing import Any, Literal
from zoneinfo import ZoneInfo

import numpy as np
from pydantic import Field

from accounts.usage.series import Ints, Usage
from billing.whatif.meter import Settings, add_load
from tariffs.terms.caching import cached_by_size
from tariffs.terms.clock import HOUR_S, midnight_s
from tariffs.weather.sun import sun_at
from tariffs.weather.year import HOURS, Floats, Weather, lay_on_grid

Mount = Literal["roof", "ground"]

# PVWatts version 8's defaults, for its standard module.
SYSTEM_LOSSES = 0.1408
DC_TO_AC_RATIO = 1.2
INVERTER_EFFICIENCY = 0.96
POWER_PER_C = -0.0037
COATING_REFRACTIVE_INDEX = 1.3
INSTALLED_NOCT_C: dict[Mount, float] = {"roof": 49, "ground": 45}


class Solar(Settings):
    kw_dc: float = Field(ge=0, le=10_000, description="The panels' rated size, kW DC")
    tilt: float = Field(20, ge=0, le=90, description="Degrees from flat")
    azimuth: float = Field(180, ge=0, le=360, description="Degrees from north: 90 is east, 180 south")
    shade: float = Field(0, ge=0, le=1, description="Share of output lost to trees and buildings")
    mount: Mount = "roof"


COMMUNITY_KW = Solar(kw_dc=1, tilt=30, mount="ground")


def add_solar(usage: Usage, solar: Solar, weather: Weather) -> Usage:
    made_wh = production_wh(solar, weather, usage.start_s, usage.step_s, len(usage))
    earlier_wh = 0 if usage.generated_wh is None else usage.generated_wh
    return replace(add_load(usage, -made_wh), generated_wh=earlier_wh + made_wh)


def production_wh(solar: Solar, weather: Weather, start_s: int, step_s: int, slots: int) -> Ints:
    """What the panels make in each slot. Slots round on their own, so more panels never make less in one."""
    per_kw_w = _slot_w_per_kw(weather, solar.tilt, solar.azimuth, solar.mount, start_s, step_s, slots)
    return np.rint(per_kw_w * (_unshaded_kw(solar) * step_s / HOUR_S)).astype(np.int64)


def hourly_w(solar: Solar, weather: Weather) -> Floats:
    """AC power in each hour of the typical year."""
    return _hourly_w_per_kw(weather, solar.tilt, solar.azimuth, solar.mount) * _unshaded_kw(solar)


def yearly_kwh(solar: Solar, weather: Weather) -> float:
    return float(hourly_w(solar, weather).sum() / 1000)


def kwh_between(solar: Solar, weather: Weather, dates: Sequence[date], zone: ZoneInfo) -> Floats:
    """Production from each local date to the next. With `COMMUNITY_KW`, it is per kW of a shared array."""
    hours = [(midnight_s(day, zone) - midnight_s(dates[0], zone)) // HOUR_S for day in dates]
    power_w = lay_on_grid(
        hourly_w(solar, weather), weather.site, midnight_s(dates[0], zone), HOUR_S, hours[-1]
    )
    return np.array([power_w[first:end].sum() / 1000 for first, end in pairwise(hours)])


def _unshaded_kw(solar: Solar) -> float:
    return solar.kw_dc * (1 - solar.shade)


@cached_by_size(32, len)
def _slot_w_per_kw(
    weather: Weather, tilt: float, azimuth: float, mount: Mount, start_s: int, step_s: int, slots: int
) -> Floats:
    return lay_on_grid(_hourly_w_per_kw(weather, tilt, azimuth, mount), weather.site, start_s, step_s, slots)


@lru_cache(maxsize=128)
def _hourly_w_per_kw(weather: Weather, tilt: float, azimuth: float, mount: Mount) -> Floats:
    from pvlib import inverter, pvsystem

    lit = np.flatnonzero((sun_at(weather.site).up_share > 0) & (weather.dni_w_m2 + weather.dhi_w_m2 > 0))
    on_glass_w_m2, on_cells_w_m2 = _light_on_panels(weather, lit, tilt, azimuth)
    conditions = np.column_stack((on_glass_w_m2, weather.wind_m_s[lit], weather.temperature_c[lit]))
    cell_c = _cell_temperatures(mount)(conditions)
    dc_w = pvsystem.pvwatts_dc(on_cells_w_m2, cell_c, 1000, POWER_PER_C) * (1 - SYSTEM_LOSSES)
    ac_w = np.zeros(HOURS)
    ac_w[lit] = inverter.pvwatts(dc_w, 1000 / DC_TO_AC_RATIO / INVERTER_EFFICIENCY, INVERTER_EFFICIENCY)
    return ac_w


def _light_on_panels(weather: Weather, lit: Ints, tilt: float, azimuth: float) -> tuple[Floats, Floats]:
    """The light that falls on the glass, by Perez's sky, and the part that is not reflected off it."""
    from pvlib import iam, irradiance

    sun = sun_at(weather.site)
    zenith, bearing = sun.zenith[lit], sun.azimuth[lit]
    dni, dhi = weather.dni_w_m2[lit], np.maximum(weather.dhi_w_m2[lit], 1e-3)
    incidence = irradiance.aoi(tilt, azimuth, zenith, bearing)
    beam = dni * np.maximum(np.cos(np.radians(incidence)), 0)
    sky = irradiance.perez(
        tilt, azimuth, dhi, dni, sun.extraterrestrial_w_m2[lit], zenith, bearing, sun.airmass[lit]
    )
    ground = irradiance.get_ground_diffuse(tilt, weather.ghi_w_m2[lit], weather.albedo[lit])
    # Brandemuehl and Beckman: the angles at which a beam would be reflected as much as diffuse light is.
    sky_angle = 59.7 - 0.1388 * tilt + 0.001497 * tilt**2
    ground_angle = 90 - 0.5788 * tilt + 0.002693 * tilt**2
    passed = partial(iam.physical, n_ar=COATING_REFRACTIVE_INDEX)
    on_cells = beam * passed(incidence) + sky * passed(sky_angle) + ground * passed(ground_angle)
    return beam + sky + ground, on_cells


@lru_cache
def _cell_temperatures(mount: Mount) -> Any:
    """Fuentes' heat balance by light, wind and air temperature, tabulated because it is a slow loop."""
    import pandas as pd
    from pvlib import temperature
    from scipy.interpolate import RegularGridInterpolator

    axes = ([0, 250, 500, 850, 1300], [0, 0.5, 1, 2, 3, 4.5, 6.5, 10, 20], [-30, 10, 50])
    grid = np.meshgrid(*axes, indexing="ij")
    # A day apart, no point is still warm from the one before.
    days = pd.date_range("2001-01-01", periods=grid[0].size, freq="D")
    light, wind, air = (pd.Series(values.ravel(), days, float) for values in grid)
    cell_c = temperature.fuentes(light, air, wind, INSTALLED_NOCT_C[mount]).to_numpy()
    return RegularGridInterpolator(axes, cell_c.reshape(grid[0].shape), bounds_error=False, fill_value=None)
