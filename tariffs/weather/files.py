"""Reads a year of weather from a TMY3, EPW or NSRDB file, plain or gzipped."""

import csv
import gzip
import io
import zlib
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from tariffs.terms.clock import HOUR_S
from tariffs.weather.sun import sun_at
from tariffs.weather.year import DAYS_BEFORE_MONTH, DAYS_IN_MONTH, HOURS, Floats, Site, Weather

MAX_BYTES = 40_000_000  # a five-minute NSRDB year with every column is about half of this
_USUAL_ALBEDO = 0.2
_MOST_LIGHT_AT_NIGHT = 0.02

Row = list[str]


class WeatherFileError(ValueError):
    """The file cannot be used as a year of weather. The message says why, for the person who sent it."""


@dataclass(frozen=True)
class _Series:
    words: str
    low: float
    high: float
    headings: tuple[str, ...]  # in TMY3 and NSRDB files
    epw_column: int


_SERIES = {
    "ghi_w_m2": _Series("global irradiance (GHI)", 0, 1600, ("ghi (w/m^2)", "ghi"), 13),
    "dni_w_m2": _Series("direct irradiance (DNI)", 0, 1500, ("dni (w/m^2)", "dni"), 14),
    "dhi_w_m2": _Series("diffuse irradiance (DHI)", 0, 1200, ("dhi (w/m^2)", "dhi"), 15),
    "temperature_c": _Series("temperature in °C", -70, 60, ("dry-bulb (c)", "temperature", "tdry"), 6),
    "wind_m_s": _Series("wind speed", 0, 75, ("wspd (m/s)", "wind speed", "wspd"), 21),
    "albedo": _Series("albedo", 0, 1, ("alb (unitless)", "surface albedo", "albedo"), 32),
}


@dataclass(frozen=True)
class _Table:
    """What the formats share, once their headers are read."""

    site: Site
    rows: list[tuple[int, Row]]  # with their line numbers
    columns: dict[str, int]
    stamps: list[tuple[int, int, float]]  # month, day, and the hour of the day that each row stands for


def read_weather(content: bytes) -> Weather:
    table = _table(_rows(content))
    kept, hours = _one_year(table)
    rows = [table.rows[index] for index in kept]
    series = {name: _hourly_means(hours, _values(rows, name, table.columns.get(name))) for name in _SERIES}
    weather = Weather(table.site, **series)
    _check_daylight(weather)
    return weather


def _rows(content: bytes) -> list[Row]:
    if content.startswith(b"\x1f\x8b"):
        try:
            content = gzip.GzipFile(fileobj=io.BytesIO(content)).read(MAX_BYTES + 1)
        except (OSError, EOFError, zlib.error) as error:
            raise WeatherFileError("This gzip file is damaged. Download it again.") from error
    if len(content) > MAX_BYTES:
        raise WeatherFileError(f"This file holds over {MAX_BYTES // 10**6} MB. Send one year of weather.")
    if content.startswith(b"PK"):
        raise WeatherFileError("This is a zip archive or a workbook. Send the .epw or .csv file itself.")
    try:
        return list(csv.reader(io.StringIO(content.decode("utf-8-sig", "replace"), newline=None)))
    except csv.Error:
        return []


def _table(rows: list[Row]) -> _Table:
    first, second, third = ([cell.strip().lower() for cell in row] for row in [*rows, [], [], []][:3])
    try:
        if first[:1] == ["location"] and "latitude" not in first:
            return _epw(rows)
        if second[:1] == ["date (mm/dd/yyyy)"]:
            return _tmy3(rows, headings=second)
        if "latitude" in first:
            return _nsrdb(rows, site_headings=first, headings=third)
    except WeatherFileError:
        raise
    except (ValueError, LookupError) as error:
        raise WeatherFileError(
            "The station's position, time zone or elevation, or a row's date or time, is missing or "
            "unreadable. Send the file as it was downloaded."
        ) from error
    raise WeatherFileError("This is not a TMY3, EPW or NSRDB weather file.")


def _tmy3(rows: list[Row], headings: Row) -> _Table:
    _, station, _, utc_offset, latitude, longitude, elevation = rows[0][:7]
    body = _body(rows, 2)
    dates = (row[0].split("/") for _, row in body)
    ends = (int(row[1].split(":")[0]) for _, row in body)
    stamps = [(int(date[0]), int(date[1]), end - 0.5) for date, end in zip(dates, ends, strict=True)]
    return _Table(_site(station, latitude, longitude, elevation, utc_offset), body, _find(headings), stamps)


def _epw(rows: list[Row]) -> _Table:
    latitude, longitude, utc_offset, elevation = rows[0][6:10]
    body = _body(rows, 8)
    stamps = [(int(row[1]), int(row[2]), int(row[3]) - 0.5) for _, row in body]
    columns = {name: series.epw_column for name, series in _SERIES.items()}
    return _Table(_site(rows[0][1], latitude, longitude, elevation, utc_offset), body, columns, stamps)


def _nsrdb(rows: list[Row], site_headings: Row, headings: Row) -> _Table:
    about = dict(zip(site_headings, rows[1], strict=False))
    station = about.get("city", "").strip("- ") or f"NSRDB {about.get('location id', '')}"
    site = _site(station, about["latitude"], about["longitude"], about["elevation"], about["time zone"])
    month, day, hour = (headings.index(name) for name in ("month", "day", "hour"))
    minute = headings.index("minute") if "minute" in headings else None
    body = _body(rows, 3)
    stamps = [
        (int(row[month]), int(row[day]), int(row[hour]) + (0.5 if minute is None else int(row[minute]) / 60))
        for _, row in body
    ]
    return _Table(site, body, _find(headings), stamps)


def _body(rows: list[Row], header_lines: int) -> list[tuple[int, Row]]:
    return [(line, row) for line, row in enumerate(rows, 1) if line > header_lines and any(row)]


def _find(headings: Row) -> dict[str, int]:
    return {
        name: headings.index(heading)
        for name, series in _SERIES.items()
        for heading in series.headings
        if heading in headings
    }


def _site(station: str, latitude: str, longitude: str, elevation_m: str, utc_offset_h: str) -> Site:
    north, east, height_m, offset_h = map(float, (latitude, longitude, elevation_m, utc_offset_h))
    if not (abs(north) <= 90 and abs(east) <= 180 and -500 <= height_m <= 6000 and abs(offset_h) <= 14):
        raise WeatherFileError("The station's latitude, longitude, elevation or time zone is out of range.")
    return Site(station.strip(), north, east, height_m, round(offset_h * HOUR_S))


def _one_year(table: _Table) -> tuple[list[int], Floats]:
    """The rows in calendar order without 29 February, and their hours from the year's start."""
    hours = {}
    for index, (month, day, hour) in enumerate(table.stamps):
        if (month, day) == (2, 29):
            continue
        if not (1 <= month <= 12 and 1 <= day <= DAYS_IN_MONTH[month - 1] and 0 <= hour < 24):
            raise WeatherFileError(f"Line {table.rows[index][0]} has an impossible date or time.")
        hours[index] = (DAYS_BEFORE_MONTH[month - 1] + day - 1) * 24 + hour
    kept = sorted(hours, key=hours.__getitem__)
    in_order = np.array([hours[index] for index in kept], np.float64)
    if not kept or len(kept) % HOURS or not np.allclose(np.diff(in_order), HOURS / len(kept)):
        covered = len(np.unique(in_order.astype(np.int64)))
        raise WeatherFileError(
            f"A weather file must hold one whole year, with no time missing or repeated. This one has "
            f"{len(kept):,} rows, for {covered:,} of the year's {HOURS:,} hours."
        )
    return kept, in_order


def _number(row: Row, column: int) -> float:
    try:
        return float(row[column])
    except (ValueError, IndexError):
        return np.nan


def _values(rows: Sequence[tuple[int, Row]], name: str, column: int | None) -> Floats:
    series = _SERIES[name]
    values = np.array([np.nan if column is None else _number(row, column) for _, row in rows])
    if name == "albedo":  # often left out, or marked missing with 0 or 999
        return np.where((values > series.low) & (values < series.high), values, _USUAL_ALBEDO)
    if column is None:
        raise WeatherFileError(f"This file has no column for {series.words}. Download it with that included.")
    wrong = np.flatnonzero(~((values >= series.low) & (values <= series.high)))
    if len(wrong):
        raise WeatherFileError(f"On line {rows[wrong[0]][0]}, the {series.words} is missing or impossible.")
    return values


def _hourly_means(hours: Floats, values: Floats) -> Floats:
    middles = (np.arange(len(hours)) + 0.5) * (HOURS / len(hours))
    means: Floats = np.interp(middles, hours, values, period=HOURS).reshape(HOURS, -1).mean(axis=1)
    return means


def _check_daylight(weather: Weather) -> None:
    total = weather.ghi_w_m2.sum()
    if not total:
        raise WeatherFileError("This file records no sunlight at all.")
    if weather.ghi_w_m2[sun_at(weather.site).up_share == 0].sum() > _MOST_LIGHT_AT_NIGHT * total:
        raise WeatherFileError("This file has sunlight at night. Its time zone or longitude must be wrong.")
