"""A utility's settings, and a sixth utility made with no code."""

import io
from datetime import date

import pytest
from PIL import Image

from tariffs.models import Utility
from tariffs.store import book_for, weather_for
from tariffs.terms.checks import check_book
from tests.tariffs.admin.tab import Tab
from tests.tariffs.valley import prices
from tests.tariffs.weather import samples


def test_a_whole_utility_is_made_in_the_admin(root_tab, member, member_client):
    root_tab.follow("Add a utility").save(
        {
            "Name": "Mesa Electric",
            "Short name": "mesa",
            "Time zone": "Central",
            "Rate book's title": "Mesa rates",
            "Rate book's date": "2025-01-01",
            "Staff": member.email.upper(),
        }
    )
    tab = Tab(member_client).open("/admin/")
    tab.follow("time-of-use windows", "Add").save({"Name": "Peak", "From": "15:00", "Until": "19:00"})
    tab.follow("Add").save({"Name": "Other hours", "Peak": True})
    tab.follow("Home", "billing demands", "Add").save(
        {"Name": "Hourly", "Averaged over": "60", "Only in": "Peak"}
    )
    tab.follow("Home", "Add a rate").save({"Code": "H", "Name": "Home", "Residential": True})
    tab.follow("Enter its charges").fill({"Takes effect": "2025-01-01"}).press("Make the draft")
    tab.add_charge("A fixed charge", {"Label": "Service", "Price": "0.50", "Per": "day"})
    tab.add_charge("An energy price", {"Label": "Peak", "Price": "0.20", "Hours": "Peak"})
    tab.add_charge("An energy price", {"Label": "Rest", "Price": "0.08", "Hours": "Other hours"})
    tab.add_charge("A demand charge", {"Label": "Demand", "Price": "2.00", "Billing demand": "Hourly"})
    assert book_for("mesa").rates == ()
    assert "Service – $183.00 New" in tab.press("Save and preview").text  # the 366 days of 2024
    tab.press("Publish")

    book = book_for("mesa")
    assert (book.timezone, check_book(book)) == ("America/Chicago", [])
    version = book.rate("H").version_on(date(2025, 6, 1))
    assert prices(version) == {"Service": "0.50", "Peak": "0.20", "Rest": "0.08", "Demand": "2.00"}


def test_a_climate_is_entered_month_by_month(tab):
    tab.follow("Settings", "Monthly climate")
    tab.fill(
        {
            "Weather station": "Alder",
            "Source": "Made up",
            "Latitude": "40",
            "Longitude": "-105",
            "Elevation": "1500",
        }
    )
    for month in range(12):
        tab.fill(
            {"Sun on flat": "4", "Direct sun": "5", "Mean": str(month), "High less low": "10"}, nth=month
        )
    tab.fill({"Sun on flat": "400"}).press("Save")
    assert "less than or equal to 10" in tab.problems
    tab.save({"Sun on flat": "4"})
    assert [month.temperature_c for month in book_for("valley").climate.months] == list(range(12))


def picture(kind):
    Image.new("RGB", (1280, 160), "teal").save(file := io.BytesIO(), kind)
    return file.getvalue()


def test_a_logo_is_kept_as_a_small_png_and_can_be_removed(tab, valley):
    tab.follow("Settings").save({"Logo": ("logo.jpg", picture("JPEG")), "Brand color": "#0b5c8a"})
    logo = Image.open(io.BytesIO(valley.logo.content))
    assert (logo.format, logo.size) == ("PNG", (640, 80))
    tab.follow("Settings").save({"Remove the logo": True})
    assert valley.logo is None


def test_a_weather_file_stands_in_for_the_climate(tab):
    assert "need a climate or a weather file" in tab.text
    tab.follow("Settings").save({"Weather file": ("year.csv", samples.as_file(samples.tmy3_lines()))})
    assert "need a climate or a weather file" not in tab.text
    assert len(weather_for("valley").temperature_c) == 8760


@pytest.mark.parametrize(
    ("answers", "says"),
    [
        ({"Logo": ("logo.svg", b"<svg/>")}, "not a PNG, JPEG, GIF or WebP"),
        ({"Logo": ("cut.png", picture("PNG")[:100])}, "not a PNG, JPEG, GIF or WebP"),
        ({"Weather file": ("bills.csv", b"date,kwh\n2025-01-01,3\n")}, "Weather file: "),
        ({"Brand color": "#ffee00"}, "Choose a darker shade"),
        ({"Brand color": "red"}, "Write a color like"),
    ],
)
def test_a_bad_setting_is_refused_at_its_field(tab, valley, answers, says):
    assert says in tab.follow("Settings").fill(answers).press("Save").problems
    assert not valley.files.exists()


def test_a_utility_without_members_can_be_deleted_whole(valley, root_tab):
    root_tab.follow("Settings", "Delete").press("Delete")
    assert not Utility.objects.exists()
