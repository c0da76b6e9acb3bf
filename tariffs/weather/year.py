"""An hourly typical year of weather, and how to lay it on real dates."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from tariffs.terms.clock import HOUR_S, Ints

Floats = NDArray[np.float64]

DAYS_IN_MONTH = np.array([31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31])
DAYS_BEFORE_MONTH = np.cumsum(DAYS_IN_MONTH) - DAYS_IN_MONTH
MONTH_OF_DAY = np.repeat(np.arange(12), DAYS_IN_MONTH)  # January is 0
MONTH_OF_HOUR = np.repeat(MONTH_OF_DAY, 24)
DAYS = 365
HOURS = 24 * DAYS


@dataclass(frozen=True)
class Site:
    station: str
    latitude: float
    longitude: float
    elevation_m: float
    utc_offset_s: int  # of the clock that numbers the hours; it keeps no daylight saving


@dataclass(frozen=True, eq=False)
class Weather:
    """The means of 8,760 hours, from midnight on 1 January.

    Models cache by the object's identity, which `typical_year` and `unpack_weather` keep stable.
    """

    site: Site
    ghi_w_m2: Floats
    dni_w_m2: Floats
    dhi_w_m2: Floats
    temperature_c: Floats
    wind_m_s: Floats
    albedo: Floats


def lay_on_grid(hourly: Floats, site: Site, start_s: int, step_s: int, slots: int) -> Floats:
    """The mean of a typical-year series in each slot of a UTC grid; 29 February repeats the 28th.

    Within an hour the series slopes towards its neighbours, keeping the hour's mean and making no new
    highs or lows.
    """
    edges_s = start_s + site.utc_offset_s + step_s * np.arange(slots + 1, dtype=np.int64)
    hour, into_hour_s = np.divmod(edges_s, HOUR_S)
    which = _typical_hours(np.arange(hour[0], hour[-1] + 1))
    means, slopes = hourly[which], _slopes(hourly)[which]
    hour -= hour[0]
    part = into_hour_s / HOUR_S
    before = np.concatenate(([0.0], np.cumsum(means)))
    running_total = before[hour] + part * (means[hour] + slopes[hour] * (part - 1) / 2)
    return np.diff(running_total) * (HOUR_S / step_s)


def _typical_hours(hours_since_epoch: Ints) -> Ints:
    day, hour = np.divmod(hours_since_epoch, 24)
    dates = day.astype("datetime64[D]")
    months = dates.astype("datetime64[M]")
    month = months.astype(np.int64) % 12
    day_in_month = np.minimum((dates - months).astype(np.int64), DAYS_IN_MONTH[month] - 1)
    typical: Ints = (DAYS_BEFORE_MONTH[month] + day_in_month) * 24 + hour
    return typical


def _slopes(hourly: Floats) -> Floats:
    rise_in, rise_out = hourly - np.roll(hourly, 1), np.roll(hourly, -1) - hourly
    gentler = np.where(np.abs(rise_in) < np.abs(rise_out), rise_in, rise_out)
    return np.where(rise_in * rise_out > 0, gentler, 0.0)
