"""A seeded typical year that keeps a climate's monthly figures, with cloudy days and cold snaps."""

from functools import lru_cache

import numpy as np

from tariffs.terms.climate import Climate
from tariffs.terms.clock import HOUR_S, Ints
from tariffs.weather.sun import Sun, sun_at
from tariffs.weather.year import (
    DAYS,
    DAYS_BEFORE_MONTH,
    DAYS_IN_MONTH,
    HOURS,
    MONTH_OF_DAY,
    MONTH_OF_HOUR,
    Floats,
    Site,
    Weather,
)

# How alike one day or hour is to the next (lag-one correlations).
_CLOUD_DAY_MEMORY = 0.3
_CLOUD_HOUR_MEMORY = 0.75
_TEMPERATURE_DAY_MEMORY = 0.65
_WIND_HOUR_MEMORY = 0.85

_CLEAN_AIR_TURBIDITY = 2.5  # Linke; the clearest hours, which clouds then dim
_CLOUD_CONTRAST = 2.5  # most hours are either sunny or not
_LEAST_DIFFUSE_SHARE = 0.08
_COLDEST_HOUR, _WARMEST_HOUR = 5.5, 14.5


@lru_cache(maxsize=16)
def typical_year(climate: Climate, seed: int = 0) -> Weather:
    site = Site(
        climate.station,
        climate.latitude,
        climate.longitude,
        climate.elevation_m,
        utc_offset_s=round(climate.longitude / 15) * HOUR_S,
    )
    random = np.random.default_rng(seed)
    sun = sun_at(site)
    clear_day = _standard_in_each_month(_wander(random, DAYS, _CLOUD_DAY_MEMORY))
    clear_hour = 0.75 * np.repeat(clear_day, 24) + 0.66 * _wander(random, HOURS, _CLOUD_HOUR_MEMORY)
    dni, dhi = _sunlight(climate, site, sun, clear_hour)
    return Weather(
        site=site,
        ghi_w_m2=dni * sun.cos_zenith + dhi,
        dni_w_m2=dni,
        dhi_w_m2=dhi,
        temperature_c=_temperatures(climate, sun, clear_day, random),
        wind_m_s=_winds(climate, sun, random),
        albedo=_monthly(climate, "albedo")[MONTH_OF_HOUR],
    )


def _monthly(climate: Climate, figure: str) -> Floats:
    return np.array([getattr(month, figure) for month in climate.months], np.float64)


def _wander(random: np.random.Generator, count: int, memory: float) -> Floats:
    """Standard normal values, each correlated with the last."""
    echo = memory ** np.arange(40) * np.sqrt(1 - memory**2)
    return np.convolve(random.standard_normal(count + len(echo) - 1), echo, "valid")


def _sums(values: Floats, group: Ints) -> Floats:
    return np.bincount(group, values).astype(np.float64)


def _month_means(values: Floats, month: Ints) -> Floats:
    return _sums(values, month) / _sums(np.ones_like(values), month)


def _standard_in_each_month(daily: Floats) -> Floats:
    centred = daily - _month_means(daily, MONTH_OF_DAY)[MONTH_OF_DAY]
    return centred / np.sqrt(_month_means(centred**2, MONTH_OF_DAY))[MONTH_OF_DAY]


def _scaled_to(values: Floats, group: Ints, totals: Floats) -> Floats:
    return values * (totals / np.maximum(_sums(values, group), 1e-9))[group]


def _logistic(values: Floats) -> Floats:
    return np.asarray(1 / (1 + np.exp(-values)))


def _sunlight(climate: Climate, site: Site, sun: Sun, clear_hour: Floats) -> tuple[Floats, Floats]:
    """Direct normal and diffuse light: a clear sky, clouded until each month has its figures."""
    from pvlib import atmosphere, clearsky

    airmass = atmosphere.get_absolute_airmass(sun.airmass, atmosphere.alt2pres(site.elevation_m))
    clear = clearsky.ineichen(
        sun.zenith, airmass, _CLEAN_AIR_TURBIDITY, site.elevation_m, sun.extraterrestrial_w_m2
    )
    clear_dni, clear_dhi, clear_ghi = (clear[part] * sun.up_share for part in ("dni", "dhi", "ghi"))

    # Mountain afternoons cloud over, which parts an east roof from a west one.
    morning = _monthly(climate, "morning_share")
    direct_wh = _monthly(climate, "dni_kwh_m2_day") * DAYS_IN_MONTH * 1000
    before_noon = np.clip(12.5 - sun.solar_hour, 0, 1)
    dni, clearness = np.zeros(HOURS), np.zeros(HOURS)
    for part_of_hour, share in ((before_noon, morning), (1 - before_noon, 1 - morning)):
        half = clear_hour + _clearing(clear_dni * part_of_hour, clear_hour, direct_wh * share)
        dni += clear_dni * part_of_hour * _logistic(_CLOUD_CONTRAST * half)
        clearness += part_of_hour * half

    global_wh = _monthly(climate, "ghi_kwh_m2_day") * DAYS_IN_MONTH * 1000
    beam_wh = _sums(dni * sun.cos_zenith, MONTH_OF_HOUR)
    kept_beam_wh = np.minimum(beam_wh, global_wh * (1 - _LEAST_DIFFUSE_SHARE))
    dni *= (kept_beam_wh / np.maximum(beam_wh, 1e-9))[MONTH_OF_HOUR]

    # Broken cloud scatters more light than either a clear sky or a thick overcast.
    sunny = _logistic(_CLOUD_CONTRAST * clearness)
    scattered = sunny * clear_dhi + (1 - sunny) * clear_ghi * (0.1 + 0.7 * _logistic(clearness))
    return dni, _scaled_to(scattered, MONTH_OF_HOUR, global_wh - kept_beam_wh)


def _clearing(clear_dni: Floats, clear_hour: Floats, wanted_wh: Floats) -> Floats:
    """How much clearer than `clear_hour` each month must be to let its direct sun through."""
    low, high = np.full(12, -8.0), np.full(12, 8.0)
    for _ in range(20):
        middle = (low + high) / 2
        sunny = _logistic(_CLOUD_CONTRAST * (clear_hour + middle[MONTH_OF_HOUR]))
        too_dull = _sums(clear_dni * sunny, MONTH_OF_HOUR) < wanted_wh
        low, high = np.where(too_dull, middle, low), np.where(too_dull, high, middle)
    return low[MONTH_OF_HOUR]


def _temperatures(climate: Climate, sun: Sun, clear_day: Floats, random: np.random.Generator) -> Floats:
    means_c = _monthly(climate, "temperature_c")
    middays = np.arange(DAYS) + 0.5
    season_c = np.interp(middays, DAYS_BEFORE_MONTH + DAYS_IN_MONTH / 2, means_c, period=DAYS)
    spell = _wander(random, DAYS, _TEMPERATURE_DAY_MEMORY) + 0.3 * clear_day
    spell -= 0.1 * spell**2  # cold snaps go deeper than warm spells
    daily_c = season_c + _standard_in_each_month(spell) * _monthly(climate, "day_to_day_c")[MONTH_OF_DAY]

    range_c = _monthly(climate, "daily_range_c")[MONTH_OF_DAY] * np.maximum(1 + 0.25 * clear_day, 0.2)
    phase = np.interp(
        (sun.solar_hour - _COLDEST_HOUR) % 24, [0, _WARMEST_HOUR - _COLDEST_HOUR, 24], [0, np.pi, 2 * np.pi]
    )
    days = (np.arange(HOURS) + 0.5) / 24
    swing_c = -np.cos(phase) / 2 * np.interp(days, middays, range_c, period=DAYS)
    hourly_c: Floats = np.interp(days, middays, daily_c, period=DAYS) + swing_c
    return hourly_c + (means_c - _month_means(hourly_c, MONTH_OF_HOUR))[MONTH_OF_HOUR]


def _winds(climate: Climate, sun: Sun, random: np.random.Generator) -> Floats:
    """Rayleigh-distributed speeds, strongest in the afternoon."""
    gusts = np.hypot(_wander(random, HOURS, _WIND_HOUR_MEMORY), _wander(random, HOURS, _WIND_HOUR_MEMORY))
    by_hour = 1 + 0.25 * np.cos((sun.solar_hour - _WARMEST_HOUR) * np.pi / 12)
    return _scaled_to(gusts * by_hour, MONTH_OF_HOUR, _monthly(climate, "wind_m_s") * DAYS_IN_MONTH * 24)
