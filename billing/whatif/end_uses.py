"""The end uses of made-up homes and businesses: what runs, when, and how hard.

Each end use gives kW in every 15-minute slot. A larger home runs its appliances more often rather than at
a higher power, which is why demand grows more slowly than energy.
"""

from dataclasses import dataclass
from datetime import date
from functools import lru_cache
from zoneinfo import ZoneInfo

import numpy as np
from numpy.typing import NDArray

from accounts.usage.series import Ints
from billing.whatif.heat_pump import BALANCE_C, HeatPump, electricity_per_heat
from billing.whatif.meter import run_edges
from tariffs.terms.clock import local_clock, midnight_s
from tariffs.weather.year import Floats, Weather, lay_on_grid

Kw = NDArray[np.float32]  # single precision halves the time that a population takes

STEP_S = 900
SLOTS_AN_HOUR = 4
SLOTS_A_DAY = 96

# Relative use in each hour from midnight.
LIVING = (4, 3, 2, 2, 2, 3, 6, 8, 7, 6, 6, 6, 6, 6, 6, 7, 9, 12, 14, 15, 15, 13, 10, 6)
LIVING_WEEKEND = (5, 3, 2, 2, 2, 2, 4, 6, 8, 9, 9, 9, 9, 9, 9, 9, 10, 12, 14, 14, 14, 13, 10, 7)
_MEALS = (0, 0, 0, 0, 0, 1, 3, 5, 4, 3, 3, 5, 5, 3, 3, 5, 11, 16, 13, 7, 3, 2, 1, 0)
_CHORES = (1, 0, 0, 0, 0, 0, 1, 3, 5, 7, 8, 8, 8, 7, 7, 7, 7, 7, 7, 8, 8, 7, 5, 2)
_WASHING = (1, 1, 0, 0, 1, 4, 9, 11, 9, 7, 6, 5, 4, 4, 3, 4, 5, 6, 8, 8, 8, 7, 5, 3)
_EVENINGS = (2, 1, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 2, 2, 2, 4, 8, 13, 14, 11, 9, 8, 6, 4)
_WORKING = (0, 0, 0, 0, 0, 0, 0, 1, 3, 4, 4, 4, 4, 4, 4, 4, 3, 2, 0, 0, 0, 0, 0, 0)


@dataclass(frozen=True)
class Appliance:
    kw: float
    minutes: float
    runs_a_day: float
    start_hours: tuple[int, ...]

    @property
    def mean_kw(self) -> float:
        return self.kw * self.minutes * self.runs_a_day / 1440


RANGE = Appliance(2.6, 30, 0.8, _MEALS)
DRYER = Appliance(4.4, 40, 0.6, _CHORES)
DISHWASHER = Appliance(1.1, 50, 0.6, _EVENINGS)
SMALL_APPLIANCES = Appliance(1.3, 8, 6, LIVING)
WATER_HEATER = Appliance(4.5, 20, 4.5, _WASHING)
CAR_CHARGER = Appliance(7.2, 130, 0.6, _EVENINGS)
MACHINES = Appliance(0.6, 25, 5, _WORKING)


@dataclass(frozen=True, eq=False)
class Calendar:
    """What all the meters of one territory share over the same dates."""

    start_s: int
    day_firsts: Ints  # the first slot of each local day
    day_slots: Ints
    weekday: Ints  # of each day
    week_slot: Ints  # each slot's place in a week of 7 × 96
    months: float
    darkness: Floats  # of each day: 1 in midwinter, -1 in midsummer
    resistance_c: Kw  # degrees of heating
    heat_pump_c: Kw  # the same, times a heat pump's electricity for each unit of heat
    felt_c: Kw  # the temperature that cooling answers

    def __len__(self) -> int:
        return len(self.week_slot)

    def each_day(self, daily: Floats) -> Kw:
        return np.repeat(daily.astype(np.float32), self.day_slots)

    def each_week(self, weekly: Floats) -> Kw:
        return weekly.astype(np.float32).ravel().take(self.week_slot)


@lru_cache(maxsize=8)
def calendar_for(weather: Weather, first_date: date, end_date: date, zone: ZoneInfo) -> Calendar:
    if end_date <= first_date:
        raise ValueError("A typical load needs an end date after its first date.")
    start_s = midnight_s(first_date, zone)
    slots = (midnight_s(end_date, zone) - start_s) // STEP_S
    clock = local_clock(start_s, STEP_S, slots, zone)
    edges = np.array(run_edges(clock.day))
    dates = clock.day[edges[:-1]].astype("datetime64[D]")
    months = dates.astype("datetime64[M]")
    days_in_month = ((months + 1).astype("datetime64[D]") - months).astype(np.int64)
    day_of_year = (dates - dates.astype("datetime64[Y]")).astype(np.int64)

    def on_grid(hourly: Floats) -> Kw:
        return lay_on_grid(hourly, weather.site, start_s, STEP_S, slots).astype(np.float32)

    heating_c = np.maximum(BALANCE_C - weather.temperature_c, 0)
    # The sun warms a building, and walls pass the day's heat on over the next hours.
    sunlit_c = weather.temperature_c + weather.ghi_w_m2 / 300
    return Calendar(
        start_s=start_s,
        day_firsts=edges[:-1],
        day_slots=np.diff(edges),
        weekday=clock.weekday[edges[:-1]],
        week_slot=clock.weekday * SLOTS_A_DAY + clock.minute * SLOTS_AN_HOUR // 60,
        months=float((1 / days_in_month).sum()),
        darkness=np.cos(2 * np.pi * (day_of_year + 10) / 365) * np.sign(weather.site.latitude),
        resistance_c=on_grid(heating_c),
        heat_pump_c=on_grid(heating_c * electricity_per_heat(HeatPump(), weather.temperature_c)),
        felt_c=on_grid(np.mean([np.roll(sunlit_c, hours) for hours in range(6)], axis=0)),
    )


def appliance_kw(
    appliances: list[Appliance],
    busy: Floats,
    late_hours: float,
    calendar: Calendar,
    random: np.random.Generator,
) -> Kw:
    """Runs of random length, on days drawn in proportion to `busy`. Those past the end wrap to the start."""
    slots = len(calendar)
    instants, steps_kw = [], []
    for appliance in appliances:
        day_firsts = np.repeat(calendar.day_firsts, random.poisson(appliance.runs_a_day * busy))
        runs = len(day_firsts)
        hours = np.repeat(np.arange(24), appliance.start_hours)
        hour = (hours[random.integers(len(hours), size=runs)] + random.random(runs) + late_hours) % 24
        starts = day_firsts + hour * SLOTS_AN_HOUR
        lengths = np.minimum(appliance.minutes * 60 / STEP_S * random.gamma(5, 1 / 5, runs), SLOTS_A_DAY / 2)
        # An appliance cannot run twice at once, so a run waits for the one before it.
        before = np.cumsum(lengths) - lengths
        starts = np.maximum.accumulate(np.sort(starts) - before) + before
        instants += [starts, starts + lengths]
        steps_kw += [np.full(runs, appliance.kw), np.full(runs, -appliance.kw)]
    instant, step_kw = np.concatenate(instants), np.concatenate(steps_kw)
    slot = instant.astype(np.int64)
    late_kw = step_kw * (instant - slot)
    changes_kw = np.bincount(
        np.concatenate((slot, slot + 1)), np.concatenate((step_kw - late_kw, late_kw)), slots
    )
    running_kw = np.maximum(np.cumsum(changes_kw), 0).astype(np.float32)
    overrun_kw = running_kw[slots : 2 * slots]
    running_kw[: len(overrun_kw)] += overrun_kw
    return running_kw[:slots]


def cycling_kw(needed_kw: Kw, rating_kw: float, random: np.random.Generator) -> Kw:
    """A thermostat's load: on for a share of each slot that scatters about the need, and never above all."""
    needed_kw = np.minimum(needed_kw, np.float32(rating_kw))
    scatter_kw: Kw = np.minimum(needed_kw, np.float32(rating_kw) - needed_kw)
    return needed_kw + scatter_kw * flicker(len(needed_kw), random)


def flicker(slots: int, random: np.random.Generator) -> Kw:
    """Even noise from -1 to 1."""
    return random.random(slots, np.float32) * np.float32(2) - np.float32(1)
