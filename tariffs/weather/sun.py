"""Where the sun stands in each hour of a typical year."""

from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np

from tariffs.terms.clock import HOUR_S
from tariffs.weather.year import DAYS, HOURS, Floats, Site

_COMMON_YEAR_START_S = 1_640_995_200  # 2022, midway between leap years


@dataclass(frozen=True, eq=False)
class Sun:
    """The sun at the middle of the part of each hour in which it is up."""

    up_share: Floats  # of the hour
    zenith: Floats  # degrees, as seen through the air
    azimuth: Floats  # degrees east of north
    solar_hour: Floats  # 12 at solar noon
    airmass: Floats  # relative to overhead
    extraterrestrial_w_m2: Floats

    @property
    def cos_zenith(self) -> Floats:
        return np.cos(np.radians(self.zenith))


@lru_cache(maxsize=16)
def sun_at(site: Site) -> Sun:
    from pvlib import atmosphere, irradiance

    elevation = _position(site, np.arange(HOURS + 1.0))["apparent_elevation"].to_numpy()
    at_start, at_end = elevation[:-1], elevation[1:]
    up_share = np.clip(np.maximum(at_start, at_end) / np.maximum(np.abs(at_end - at_start), 1e-9), 0, 1)
    middle = np.where(at_end > at_start, 1 - up_share / 2, up_share / 2)
    position = _position(site, np.arange(HOURS, dtype=np.float64) + np.where(up_share > 0, middle, 0.5))
    zenith = np.minimum(position["apparent_zenith"].to_numpy(), 89.9)
    return Sun(
        up_share=up_share,
        zenith=zenith,
        azimuth=position["azimuth"].to_numpy(),
        solar_hour=position["solar_time"].to_numpy(),
        airmass=atmosphere.get_relative_airmass(zenith),
        extraterrestrial_w_m2=np.repeat(irradiance.get_extra_radiation(np.arange(1, DAYS + 1)), 24),
    )


def _position(site: Site, hours: Floats) -> Any:
    import pandas as pd
    from pvlib import solarposition

    instants_s = (_COMMON_YEAR_START_S - site.utc_offset_s + hours * HOUR_S).astype(np.int64)
    return solarposition.ephemeris(
        pd.to_datetime(instants_s, unit="s", utc=True), site.latitude, site.longitude
    )
