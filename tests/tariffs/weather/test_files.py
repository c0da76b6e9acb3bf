import gzip
import zlib

import numpy as np
import pytest

from tariffs.weather import files
from tariffs.weather.files import WeatherFileError, read_weather
from tariffs.weather.packing import StoredWeatherError, pack_weather, unpack_weather
from tariffs.weather.synthesis import typical_year
from tariffs.weather.year import Site
from tests.tariffs.weather.samples import PLAINS, as_file, epw_lines, nsrdb_lines, tmy3_lines

SERIES = ("ghi_w_m2", "dni_w_m2", "dhi_w_m2", "temperature_c", "wind_m_s")


@pytest.mark.parametrize(
    ("lines", "station", "albedo"),
    [(tmy3_lines, "PLAINS, NORTH", 0.2), (epw_lines, "Plains", 0.2), (nsrdb_lines, "NSRDB 12345", 0.15)],
)
def test_each_format_gives_the_hours_that_were_written(lines, station, albedo):
    weather = read_weather(gzip.compress(as_file(lines()), 1))
    assert weather.site == Site(station, 40, -105, 1600, -7 * 3600)
    for name in SERIES:
        assert (getattr(weather, name) == np.rint(getattr(typical_year(PLAINS), name))).all()
    assert (weather.albedo == albedo).all()


def test_half_hours_are_averaged_and_a_leap_day_is_dropped():
    leap_day = [f"2020,2,29,{hour},{minute},0,0,0,55,1,0.2" for hour in range(24) for minute in (15, 45)]
    weather = read_weather(as_file(nsrdb_lines((15, 45)) + leap_day))
    assert (weather.temperature_c == np.rint(typical_year(PLAINS).temperature_c)).all()


def test_readings_on_the_hour_are_instants_not_the_hour_that_follows():
    written = np.rint(typical_year(PLAINS).ghi_w_m2)
    weather = read_weather(as_file(nsrdb_lines((0,))))
    assert weather.ghi_w_m2[9] == (written[9] + written[10]) / 2


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (b"", "not a TMY3, EPW or NSRDB"),
        (b"start,delivered_kwh\n2025-01-01T00:00,1\n", "not a TMY3, EPW or NSRDB"),
        (bytes(range(256)), "not a TMY3, EPW or NSRDB"),
        (b"PK\x03\x04", "zip archive"),
        (gzip.compress(b"weather" * 100)[:20], "damaged"),
        (b"LOCATION,Plains", "missing or unreadable"),
        (b"LOCATION,Plains,CO,USA,Made up,700000,40.0,-105.0,-7.0,1600", "has 0 rows"),
        (b"LOCATION,Plains,CO,USA,Made up,700000,140.0,-105.0,-7.0,1600", "out of range"),
    ],
    ids=range(8),
)
def test_other_files_are_refused_in_words(content, words):
    with pytest.raises(WeatherFileError, match=words):
        read_weather(content)


@pytest.mark.parametrize(
    ("line", "text", "words"),
    [
        (100, "", "8,759 of the year's 8,760 hours"),
        (3, "01/01/1991,02:00,0,0,0,1,1", "8,760 rows, for 8,759"),
        (3, "01/01/1991,01:00,0,0,0,-9900,1", "line 3, the temperature"),
        (3, "01/01/1991,01:00,0", "line 3, the direct irradiance"),
        (3, "13/01/1991,01:00,0,0,0,1,1", "Line 3 has an impossible date"),
        (2, "Date (MM/DD/YYYY),Time (HH:MM),GHI (W/m^2)", "no column for direct irradiance"),
        (1, "700000,PLAINS,CO,-7.0,40.0,105.0,1600", "sunlight at night"),
    ],
)
def test_a_faulty_year_is_refused_with_its_cause(line, text, words):
    lines = tmy3_lines()
    lines[line - 1] = text
    with pytest.raises(WeatherFileError, match=words):
        read_weather(as_file(lines))


def test_a_file_that_unpacks_too_large_is_refused(monkeypatch):
    monkeypatch.setattr(files, "MAX_BYTES", 1_000_000)
    with pytest.raises(WeatherFileError, match="over 1 MB"):
        read_weather(gzip.compress(b"0" * 2_000_000))


def test_stored_weather_is_small_and_comes_back_as_it_was():
    weather = read_weather(as_file(tmy3_lines()))
    packed = pack_weather(weather)
    back = unpack_weather(memoryview(packed))
    assert len(packed) < 50_000
    assert back.site == weather.site
    assert all((getattr(back, name) == getattr(weather, name)).all() for name in (*SERIES, "albedo"))
    assert unpack_weather(packed) is back


def test_version_one_bytes_still_open():
    site = b'{"station": "A", "latitude": 1, "longitude": 2, "elevation_m": 3, "utc_offset_s": 0}\n'
    body = np.repeat([500, 600, 70, -125, 31, 20], 8760).astype("<i2").tobytes()
    weather = unpack_weather(b"RLW\x01" + zlib.compress(site + body))
    assert [getattr(weather, name)[0] for name in (*SERIES, "albedo")] == [500, 600, 70, -12.5, 3.1, 0.2]


@pytest.mark.parametrize(("packed", "words"), [(b"RLW\x02", "this version"), (b"RLW\x01xx", "damaged")])
def test_unreadable_stored_weather_says_why(packed, words):
    with pytest.raises(StoredWeatherError, match=words):
        unpack_weather(packed)
