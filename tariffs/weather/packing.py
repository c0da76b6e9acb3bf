"""A `Weather` as compact, versioned bytes for the database."""

import json
import zlib
from dataclasses import asdict
from functools import lru_cache

import numpy as np

from tariffs.weather.year import HOURS, Site, Weather

# Version 1: this mark, then zlib of a line of JSON (the site) and these series as little-endian int16.
_MARK = b"RLW\x01"
_STEPS_PER_UNIT = {
    "ghi_w_m2": 1,
    "dni_w_m2": 1,
    "dhi_w_m2": 1,
    "temperature_c": 10,
    "wind_m_s": 10,
    "albedo": 100,
}


class StoredWeatherError(ValueError):
    """Stored weather is damaged, or was written by a later version."""


def pack_weather(weather: Weather) -> bytes:
    series = np.rint([getattr(weather, name) * steps for name, steps in _STEPS_PER_UNIT.items()])
    site = json.dumps(asdict(weather.site)).encode()
    return _MARK + zlib.compress(site + b"\n" + series.astype("<i2").tobytes(), 9)


def unpack_weather(packed: bytes | memoryview) -> Weather:
    """The same bytes give the same object, so that results cached for it are found again."""
    return _unpack(bytes(packed))


@lru_cache(maxsize=16)
def _unpack(packed: bytes) -> Weather:
    if not packed.startswith(_MARK):
        raise StoredWeatherError("The stored weather is not in a form that this version of RateLens reads.")
    try:
        site, _, body = zlib.decompress(packed[len(_MARK) :]).partition(b"\n")
    except zlib.error as error:
        raise StoredWeatherError("The stored weather is damaged. Upload the weather file again.") from error
    rows = np.frombuffer(body, "<i2").reshape(-1, HOURS)
    series = {name: row / steps for (name, steps), row in zip(_STEPS_PER_UNIT.items(), rows, strict=True)}
    return Weather(Site(**json.loads(site)), **series)
