"""Seeded 15-minute loads of made-up homes and businesses, with the spikes that real meters record."""

from dataclasses import replace
from datetime import date
from typing import Literal
from zoneinfo import ZoneInfo

import numpy as np
from pydantic import Field

from accounts.usage.series import Ints, Usage
from billing.whatif import end_uses
from billing.whatif.end_uses import SLOTS_A_DAY, SLOTS_AN_HOUR, STEP_S, Calendar, Kw
from billing.whatif.meter import Settings, whole_wh
from tariffs.weather.year import Floats, Weather

Heating = Literal["fuel", "resistance", "heat-pump"]
Kind = Literal["home", "business"]

TYPICAL_NOTE = "This usage is made up: a typical load for the climate, not readings from a meter."

_HOURS_OF_SLOTS = np.arange(SLOTS_A_DAY) / SLOTS_AN_HOUR


class TypicalLoad(Settings):
    monthly_kwh: float = Field(gt=0, le=10_000_000, description="The mean over the dates asked for")
    kind: Kind = "home"
    heating: Heating = "fuel"
    ev: bool = False
    cooling: bool = False
    seed: int = Field(0, ge=0, description="Each seed is another household with the same answers")


def typical_usage(
    load: TypicalLoad, weather: Weather, first_date: date, end_date: date, zone: ZoneInfo
) -> Usage:
    """From local midnight on `first_date` to that on `end_date`."""
    calendar = end_uses.calendar_for(weather, first_date, end_date, zone)
    return Usage(
        start_s=calendar.start_s,
        step_s=STEP_S,
        delivered_wh=typical_wh(load, calendar),
        received_wh=np.zeros(len(calendar), np.int64),
        estimated=np.zeros(len(calendar), np.bool_),
        notes=(TYPICAL_NOTE,),
    )


def typical_wh(load: TypicalLoad, calendar: Calendar) -> Ints:
    random = np.random.default_rng(load.seed)
    total_wh = round(load.monthly_kwh * 1000 * calendar.months)
    if not total_wh:
        return np.zeros(len(calendar), np.int64)
    mean_kw = total_wh / 1000 / len(calendar) * SLOTS_AN_HOUR
    build = _home_kw if load.kind == "home" else _business_kw
    kw = build(load, mean_kw, calendar, random).astype(np.float64)
    return whole_wh(kw * (total_wh / kw.sum()))


def _home_kw(load: TypicalLoad, mean_kw: float, calendar: Calendar, random: np.random.Generator) -> Kw:
    late_hours = random.normal(0, 0.8)
    at_home = _days_at_home(calendar, random)
    busy = at_home * random.lognormal(0, 0.35, len(at_home)) * np.where(calendar.weekday >= 5, 1.25, 1)
    busy /= busy.mean()

    weekday, weekend = (
        np.interp(_HOURS_OF_SLOTS - late_hours, np.arange(24) + 0.5, hours, period=24) / np.mean(hours)
        for hours in (end_uses.LIVING, end_uses.LIVING_WEEKEND)
    )
    living_kw = calendar.each_week(np.array([weekday] * 5 + [weekend] * 2) * 0.24 * random.lognormal(0, 0.25))
    living_kw *= calendar.each_day(np.sqrt(busy) * (1 + 0.15 * calendar.darkness))
    background_kw = living_kw + np.float32(0.18 * random.lognormal(0, 0.3))
    background_kw *= 1 + np.float32(0.4) * end_uses.flicker(len(calendar), random)
    heating_kw, cooling_kw = _comfort_kw(load, calendar, at_home, random)
    appliances = _home_appliances(load, random)

    car = _car(load, mean_kw, random)
    usual_kw = sum(float(kw.mean()) for kw in (background_kw, heating_kw, cooling_kw))
    size = (mean_kw - car.mean_kw) / (usual_kw + sum(appliance.mean_kw for appliance in appliances))
    power = size**0.2 if size < 1 else max(size**0.3, size / 4)
    appliances = [
        replace(one, kw=one.kw * power, runs_a_day=one.runs_a_day * size / power) for one in appliances
    ]
    appliances.append(car)
    kw = background_kw * np.float32(size) + end_uses.appliance_kw(
        appliances, busy, late_hours, calendar, random
    )
    return _with_comfort(kw, (heating_kw, cooling_kw), size, random)


def _car(load: TypicalLoad, mean_kw: float, random: np.random.Generator) -> end_uses.Appliance:
    """A car takes what cars take whatever the building's size, unless that would be most of the bill."""
    car = end_uses.CAR_CHARGER
    driving = min(random.lognormal(0, 0.25), mean_kw / 2 / car.mean_kw) * load.ev
    return replace(car, runs_a_day=car.runs_a_day * driving)


def _days_at_home(calendar: Calendar, random: np.random.Generator) -> Floats:
    """1 for each day, but little during about three trips a year."""
    at_home = np.ones(len(calendar.weekday))
    for first in random.integers(len(at_home), size=random.poisson(len(at_home) / 120)):
        at_home[first : first + random.integers(2, 9)] = 0.1
    return at_home


def _home_appliances(load: TypicalLoad, random: np.random.Generator) -> list[end_uses.Appliance]:
    all_electric = load.heating != "fuel"
    chances = (
        (end_uses.SMALL_APPLIANCES, 1),
        (end_uses.DISHWASHER, 0.75),
        (end_uses.RANGE, 1 if all_electric else 0.7),
        (end_uses.DRYER, 1 if all_electric else 0.8),
        (end_uses.WATER_HEATER, 0.9 if all_electric else 0.2),
    )
    return [
        replace(
            one, kw=one.kw * random.uniform(0.85, 1.15), runs_a_day=one.runs_a_day * random.lognormal(0, 0.25)
        )
        for one, chance in chances
        if random.random() < chance
    ]


def _comfort_kw(
    load: TypicalLoad, calendar: Calendar, used: Floats, random: np.random.Generator
) -> tuple[Kw, Kw]:
    """What heating and cooling a house of usual size need. A furnace needs only its fan."""
    loss_kw_per_c = 0.15 * random.lognormal(0, 0.2) * (0.03 if load.heating == "fuel" else 1)
    degrees_c = calendar.heat_pump_c if load.heating == "heat-pump" else calendar.resistance_c
    heating_kw = degrees_c * calendar.each_day(loss_kw_per_c * (0.6 + 0.4 * used))
    over_c = np.maximum(calendar.felt_c - np.float32(random.uniform(19, 23)), 0)
    kw_per_c = 0.17 * random.lognormal(0, 0.2) * load.cooling
    return heating_kw, over_c * calendar.each_day(kw_per_c * used * random.lognormal(0, 0.25, len(used)))


def _with_comfort(kw: Kw, needs_kw: tuple[Kw, Kw], size: float, random: np.random.Generator) -> Kw:
    for needed_kw in needs_kw:
        if most_kw := float(needed_kw.max()):
            kw += end_uses.cycling_kw(needed_kw, most_kw * random.uniform(0.85, 1.1), random) * np.float32(
                size
            )
    return kw


def _business_kw(load: TypicalLoad, mean_kw: float, calendar: Calendar, random: np.random.Generator) -> Kw:
    opens, closes = random.uniform(6, 9.5), random.uniform(16.5, 21)
    open_hours = np.clip(np.minimum(_HOURS_OF_SLOTS - opens + 1, closes + 1 - _HOURS_OF_SLOTS), 0, 1)
    open_days = np.where(np.arange(7) < random.choice([5, 5, 6, 7]), 1, 0.1)
    busy = open_days[calendar.weekday] * random.lognormal(0, 0.1, len(calendar.weekday))
    working_kw = calendar.each_week(np.tile(open_hours, (7, 1))) * calendar.each_day(busy)
    background_kw = working_kw + np.float32(random.uniform(0.35, 0.9))
    background_kw *= 1 + np.float32(0.12) * end_uses.flicker(len(calendar), random)
    setback = 0.45 + 0.45 * working_kw
    heating_kw, cooling_kw = (
        (kw * setback).astype(np.float32) for kw in _comfort_kw(load, calendar, np.ones(len(busy)), random)
    )

    car = _car(load, mean_kw, random)
    usual_kw = sum(float(kw.mean()) for kw in (background_kw, heating_kw, cooling_kw))
    size = (mean_kw - car.mean_kw) / (usual_kw + end_uses.MACHINES.mean_kw)
    # The larger the business, the more its many machines even each other out.
    power = size**0.7 if size > 1 else size
    machines = [replace(end_uses.MACHINES, kw=power)] * min(round(size / power), 6)
    machines.append(car)
    kw = background_kw * np.float32(size) + end_uses.appliance_kw(
        machines, busy / busy.mean(), 0, calendar, random
    )
    return _with_comfort(kw, (heating_kw, cooling_kw), size, random)
