"""A known series, written in many layouts, zones and encodings, reads back whole."""

import gzip
import random
from datetime import date, timedelta
from zoneinfo import ZoneInfo

import pytest

from tests.accounts.readers.layouts import LAYOUTS, TABLES, green_button
from tests.accounts.readers.samples import expected, home, rows, workbook, zipped

# Each zone with days on which its clock changes.
CHANGES = {
    "America/Denver": ["2024-03-10", "2024-11-03"],
    "America/New_York": ["2025-03-09", "2025-11-02"],
    "America/Anchorage": ["2023-03-12", "2023-11-05"],
    "America/Phoenix": ["2024-02-29", "2024-12-31"],
    "Europe/Berlin": ["2024-03-31", "2024-10-27"],
    "Australia/Adelaide": ["2024-04-07", "2024-10-06"],
}
SAVES = [
    lambda text: text.encode(),
    lambda text: text.replace("\n", "\r\n").encode("utf-8-sig"),
    lambda text: text.encode("utf-16"),
    lambda text: gzip.compress(text.encode()),
    lambda text: zipped({"folder/usage.dat": text, "index.html": "<html>Your usage</html>"}),
]
RESAVES = {
    "upper case": lambda text: text.upper().replace("AMERICA/DENVER", "America/Denver"),
    "lower case": str.lower,
    "a title": lambda text: f"My electricity, downloaded 1/2/2025\n\n{text}",
    "empty rows": lambda text: text.replace("\n", "\n\n"),
    "old Mac line ends": lambda text: text.replace("\n", "\r"),
    "a legacy code page": lambda text: f"Café\n{text}".encode("cp1252"),
}


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize("zone_name", CHANGES)
def test_a_series_across_each_clock_change_reads_back_whole(layout, zone_name):
    dice, zone = random.Random(f"{layout.__name__} {zone_name}"), ZoneInfo(zone_name)
    # Spring and autumn take turns, so that every layout and every zone meets both.
    change = CHANGES[zone_name][(LAYOUTS.index(layout) + list(CHANGES).index(zone_name)) % 2]
    first = date.fromisoformat(change) - timedelta(dice.randint(0, 1))
    readings = home(str(first), 2, dice.choice([15, 30, 60]), zone, solar=True, seed=dice.random())
    assert rows(dice.choice(SAVES)(layout(readings)), zone) == expected(readings)


@pytest.mark.parametrize("layout", LAYOUTS)
def test_a_home_that_sends_nothing_back_reads_back_whole(layout):
    readings = home("2024-06-20", 2)
    assert rows(layout(readings)) == expected(readings)


@pytest.mark.parametrize("layout", TABLES)
@pytest.mark.parametrize("resave", RESAVES)
def test_a_resaved_table_reads_as_the_clean_one(layout, resave):
    readings = home("2024-11-02", 2, solar=True)
    assert rows(RESAVES[resave](layout(readings))) == expected(readings)


@pytest.mark.parametrize("layout", TABLES[:7])
def test_a_table_saved_as_a_workbook_reads_as_the_text(layout):
    readings = home("2024-11-02", 3, solar=True)
    cells = [line.split(",") for line in layout(readings).splitlines()]
    assert rows(workbook(Usage=cells)) == expected(readings)


def test_the_order_of_a_feeds_entries_means_nothing():
    readings = home("2024-06-20", 2, solar=True)
    head, _, rest = green_button(readings).partition("<entry>")
    entries = rest.removesuffix("</feed>").split("<entry>")
    for seed in range(10):
        random.Random(seed).shuffle(entries)
        assert rows("<entry>".join([head, *entries]) + "</feed>") == expected(readings)
