"""A made-up climate, weather files written from it, and the shipped and reference years."""

from functools import cache
from pathlib import Path

import numpy as np
import yaml

from tariffs.terms.climate import Climate
from tariffs.weather.files import read_weather
from tariffs.weather.synthesis import typical_year

BOOKS = Path(__file__).parents[3] / "tariffs" / "books"
SLUGS = ["core", "csu", "hce", "nwrec", "pvrea"]

GHI = [2.4, 3.3, 4.5, 5.5, 6.2, 7.0, 6.7, 6.0, 5.0, 3.8, 2.7, 2.1]
TEMPERATURES = [-3, -1, 4, 8, 14, 20, 23, 21, 16, 9, 3, -2]
PLAINS = Climate(
    station="Plains",
    source="Made up for tests",
    latitude=40,
    longitude=-105,
    elevation_m=1600,
    months=[
        {
            "month": number + 1,
            "ghi_kwh_m2_day": GHI[number],
            "dni_kwh_m2_day": 3 + GHI[number] / 2,
            "morning_share": 0.55,
            "temperature_c": TEMPERATURES[number],
            "daily_range_c": 14,
            "day_to_day_c": 5,
        }
        for number in range(12)
    ],
)


@cache
def shipped_year(slug):
    return typical_year(Climate(**yaml.safe_load((BOOKS / f"{slug}.yaml").read_text())["climate"]))


@cache
def tmy3_year(shared, slug):
    return read_weather((shared / "weather" / f"{slug}.tmy3.csv.gz").read_bytes())


def hours_of_plains():
    """Month, day, hour from 0, then whole GHI, DNI, DHI, temperature and wind."""
    year = typical_year(PLAINS)
    stamps = np.arange("2021-01-01", "2022-01-01", dtype="datetime64[h]").tolist()
    series = (year.ghi_w_m2, year.dni_w_m2, year.dhi_w_m2, year.temperature_c, year.wind_m_s)
    rows = np.rint(series).astype(int).T.tolist()
    return [(at.month, at.day, at.hour, *row) for at, row in zip(stamps, rows, strict=True)]


def tmy3_lines():
    return [
        '700000,"PLAINS, NORTH",CO,-7.0,40.0,-105.0,1600',
        "Date (MM/DD/YYYY),Time (HH:MM),GHI (W/m^2),DNI (W/m^2),DHI (W/m^2),Dry-bulb (C),Wspd (m/s)",
        *(
            f"{month:02}/{day:02}/{1990 + month},{hour + 1:02}:00,{ghi},{dni},{dhi},{air},{wind}"
            for month, day, hour, ghi, dni, dhi, air, wind in hours_of_plains()
        ),
    ]


def epw_lines():
    return [
        "LOCATION,Plains,CO,USA,Made up,700000,40.0,-105.0,-7.0,1600",
        *["COMMENTS,"] * 7,
        *(
            f"1999,{month},{day},{hour + 1},60,?,{air},0,0,0,0,0,0,{ghi},{dni},{dhi},0,0,0,0,0,{wind}"
            f"{',0' * 10},999,0,0"
            for month, day, hour, ghi, dni, dhi, air, wind in hours_of_plains()
        ),
    ]


def nsrdb_lines(minutes=(30,)):
    return [
        "Source,Location ID,City,State,Country,Latitude,Longitude,Time Zone,Elevation,Local Time Zone",
        "NSRDB,12345,-,-,-,40.0,-105.0,-7,1600,-7",
        "Year,Month,Day,Hour,Minute,DNI,DHI,GHI,Temperature,Wind Speed,Surface Albedo",
        *(
            f"2020,{month},{day},{hour},{minute},{dni},{dhi},{ghi},{air},{wind},0.15"
            for month, day, hour, ghi, dni, dhi, air, wind in hours_of_plains()
            for minute in minutes
        ),
    ]


def as_file(lines):
    return "\r\n".join(lines).encode()
