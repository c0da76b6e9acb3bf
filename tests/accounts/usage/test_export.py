"""A member's exported files read back whole."""

import numpy as np
import pytest
from lxml import etree

from accounts.readers import read_usage
from accounts.usage.arrays import join, make_readings
from accounts.usage.export import to_csv, to_green_button
from tests.accounts.usage.samples import DENVER, HOUR, at, listed, ragged, run

READ_DATES = [at(f"2024-{month:02}-15") for month in range(1, 13)]
BILLS = make_readings(READ_DATES[:-1], READ_DATES[1:], 500_000 + 1000 * np.arange(11), 7, [6500] * 10 + [-1])
MIDNIGHTS = [at(f"2024-03-{day:02}") for day in range(8, 14)]
RECORDS = {
    "quarter hours in spring": run("2024-03-09", 900, np.arange(300) * 37 % 900),
    "mixed lengths with gaps": ragged(1),
    "days": make_readings(MIDNIGHTS[:-1], MIDNIGHTS[1:], [9000, 8000, 9500, 0, 1]),
    "bills with demand": BILLS,
    "bills, then hours": join([BILLS, run("2024-12-15", HOUR, [5, 9, 7] * 16)]),
    "hours, then bills": join([run("2024-01-13", HOUR, [5, 9, 7] * 16), BILLS]),
    "one reading": run("2024-06-01 13:00", HOUR, [1234]),
    "all zero": run("2024-06-01", HOUR, [0] * 48),
    "whole days of UTC": run("2024-06-01 18:00", HOUR, ([300] * 6 + [700] * 11 + [1500] * 7) * 2),
    "a gap at 2 AM UTC in spring": join(
        [run("2024-03-09 16:00", HOUR, [5, 9, 7]), run("2024-03-09 20:00", HOUR, [4, 8])]
    ),
}


@pytest.mark.parametrize("export", [to_csv, to_green_button])
@pytest.mark.parametrize("record", RECORDS)
def test_an_export_reads_back_whole(export, record):
    (meter,) = read_usage(export(RECORDS[record], DENVER), "export", DENVER).meters
    assert listed(meter.readings) == listed(RECORDS[record])


def test_the_csv_gives_local_times_with_their_offsets():
    assert to_csv(run("2024-11-03 01:00", HOUR, [1250], [5]), DENVER).decode().splitlines() == [
        "start,end,delivered_kwh,received_kwh",
        "2024-11-03T01:00:00-06:00,2024-11-03T01:00:00-07:00,1.250,0.005",
    ]


def test_a_meters_name_stays_text_in_the_feed():
    root = etree.fromstring(to_green_button(BILLS, DENVER, "<b>Barn\0 & shed</b>"))
    assert root.findtext("{*}entry/{*}title") == "<b>Barn & shed</b>"
