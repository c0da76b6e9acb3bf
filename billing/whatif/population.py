"""Made-up populations for impact studies: many typical loads at once, some with solar panels."""

from dataclasses import dataclass
from datetime import date
from typing import Self
from zoneinfo import ZoneInfo

import numpy as np
from numpy.typing import NDArray
from pydantic import Field, model_validator

from accounts.usage.series import Usage
from billing.whatif.end_uses import STEP_S, calendar_for
from billing.whatif.meter import Settings
from billing.whatif.solar import Solar, production_wh, yearly_kwh
from billing.whatif.typical import TYPICAL_NOTE, Heating, Kind, TypicalLoad, typical_wh
from tariffs.weather.year import Weather

# Few, so that each is modelled once for the whole population.
_ROOFS = ((20, 180), (30, 180), (25, 135), (25, 225), (25, 90), (25, 270))
_HEATING_USE: dict[Heating, float] = {"fuel": 1, "heat-pump": 1.6, "resistance": 2.2}
_COOLING_USE, _CAR_USE = 1.15, 1.35
_SPREAD = {"home": 0.45, "business": 0.9}  # standard deviation of the logarithm of use


class Population(Settings):
    kind: Kind = "home"
    monthly_kwh: float = Field(850, ge=10, le=100_000, description="The expected mean, before solar")
    resistance_share: float = Field(0.12, ge=0, le=1)
    heat_pump_share: float = Field(0.08, ge=0, le=1)
    cooling_share: float = Field(0.6, ge=0, le=1)
    ev_share: float = Field(0.06, ge=0, le=1)
    solar_share: float = Field(0.08, ge=0, le=1)
    seed: int = Field(0, ge=0)

    @model_validator(mode="after")
    def _heating_adds_up(self) -> Self:
        if self.resistance_share + self.heat_pump_share > 1:
            raise ValueError("The shares with resistance heat and heat pumps cannot add up to more than all.")
        return self


@dataclass(frozen=True, eq=False)
class MadeUpMeters:
    """Whole watt-hours as meters × slots; a year takes 280 kB a meter, so ask for a few hundred at a time."""

    start_s: int
    step_s: int
    delivered_wh: NDArray[np.int32]
    received_wh: NDArray[np.int32]
    loads: tuple[TypicalLoad, ...]
    panels: tuple[Solar | None, ...]

    def usage(self, row: int) -> Usage:
        delivered_wh, received_wh = (wh[row].astype(np.int64) for wh in (self.delivered_wh, self.received_wh))
        estimated = np.zeros(len(delivered_wh), np.bool_)
        return Usage(self.start_s, self.step_s, delivered_wh, received_wh, estimated, notes=(TYPICAL_NOTE,))


def made_up_meters(
    population: Population, numbers: range, weather: Weather, first_date: date, end_date: date, zone: ZoneInfo
) -> MadeUpMeters:
    """A meter depends only on its number and the population, however the work is split into chunks."""
    calendar = calendar_for(weather, first_date, end_date, zone)
    delivered_wh, received_wh = np.zeros((2, len(numbers), len(calendar)), np.int32)
    loads, panels = [], []
    for row, number in enumerate(numbers):
        random = np.random.default_rng((population.seed, number))
        load = _draw_load(population, random)
        solar = _draw_panels(load, weather, random) if random.random() < population.solar_share else None
        net_wh = typical_wh(load, calendar)
        if solar:
            net_wh -= production_wh(solar, weather, calendar.start_s, STEP_S, len(calendar))
            received_wh[row] = np.maximum(-net_wh, 0)
        delivered_wh[row] = np.maximum(net_wh, 0)
        loads.append(load)
        panels.append(solar)
    return MadeUpMeters(calendar.start_s, STEP_S, delivered_wh, received_wh, tuple(loads), tuple(panels))


def _draw_load(population: Population, random: np.random.Generator) -> TypicalLoad:
    electric = (population.heat_pump_share, population.resistance_share)
    shares = (max(1 - sum(electric), 0), *electric)
    heating = list(_HEATING_USE)[random.choice(len(shares), p=shares)]
    cooling, ev = random.random() < population.cooling_share, random.random() < population.ev_share
    use = _HEATING_USE[heating] * _COOLING_USE**cooling * _CAR_USE**ev
    mean_use = (
        np.dot(shares, list(_HEATING_USE.values()))
        * (1 + (_COOLING_USE - 1) * population.cooling_share)
        * (1 + (_CAR_USE - 1) * population.ev_share)
    )
    spread = _SPREAD[population.kind]
    size = np.exp(spread * np.clip(random.standard_normal(), -3.5, 3.5) - spread**2 / 2)
    return TypicalLoad(
        monthly_kwh=round(population.monthly_kwh * size * use / mean_use, 1),
        kind=population.kind,
        heating=heating,
        ev=ev,
        cooling=cooling,
        seed=int(random.integers(2**53)),
    )


def _draw_panels(load: TypicalLoad, weather: Weather, random: np.random.Generator) -> Solar:
    """Panels that make from half of the year's use to a little more than all of it."""
    tilt, azimuth = _ROOFS[random.integers(len(_ROOFS))]
    kwh_per_kw = yearly_kwh(Solar(kw_dc=1, tilt=tilt, azimuth=azimuth), weather)
    kw_dc = 12 * load.monthly_kwh * random.uniform(0.5, 1.1) / max(kwh_per_kw, 1)
    return Solar(kw_dc=round(min(kw_dc, 25 if load.kind == "home" else 500), 1), tilt=tilt, azimuth=azimuth)
