"""The local clock, holidays and windows."""

from datetime import date
from zoneinfo import ZoneInfo

import numpy as np
import pytest

from tariffs.terms.clock import HOUR_S, local_clock, midnight_s
from tariffs.terms.hours import holiday_dates, in_window
from tariffs.terms.times import Holiday, HolidayCalendar
from tariffs.terms.week import week_grids
from tests.tariffs.valley import book_with

DENVER = ZoneInfo("America/Denver")


def clock_from(day, hours=24):
    return local_clock(midnight_s(day, DENVER), HOUR_S, hours, DENVER)


def test_the_spring_day_skips_two_oclock():
    assert (clock_from(date(2025, 3, 9)).minute // 60).tolist() == [0, 1, *range(3, 24), 0]


def test_the_autumn_day_has_one_oclock_twice():
    assert (clock_from(date(2025, 11, 2), 25).minute // 60).tolist() == [0, 1, 1, *range(2, 24)]


def test_every_holiday_has_its_date():
    days = holiday_dates(HolidayCalendar(name="All", holidays=tuple(Holiday)), 2025)
    assert " ".join(f"{day.month}/{day.day}" for day in sorted(days)) == (
        "1/1 1/20 2/17 4/18 5/26 6/19 7/4 9/1 10/13 11/11 11/27 11/28 12/24 12/25 12/31"
    )


@pytest.mark.parametrize(
    ("day", "peak_hours"),
    [
        (date(2026, 7, 2), [16, 17, 18, 19]),
        (date(2026, 7, 3), []),  # the Fourth is a Saturday
        (date(2021, 12, 31), []),  # and so is the next New Year's Day
        (date(2026, 7, 11), []),
    ],
)
def test_on_peak_leaves_out_weekends_and_observed_holidays(day, peak_hours):
    book, clock = book_with(), clock_from(day)
    on_peak = in_window(book, "On-peak", clock)
    assert np.flatnonzero(on_peak).tolist() == peak_hours
    assert (in_window(book, "Off-peak", clock) == ~on_peak).all()


def test_hours_past_midnight_go_by_each_readings_own_day():
    book = book_with('start: "16:00", end: "20:00"', 'start: "22:00", end: "02:00"')
    friday_and_saturday = in_window(book, "On-peak", clock_from(date(2025, 8, 1), 48))
    assert np.flatnonzero(friday_and_saturday).tolist() == [0, 1, 22, 23]


def test_the_week_has_a_grid_for_each_group_of_months():
    book = book_with("days: [mon,", "months: [6, 7, 8], days: [mon,")
    winter, summer = week_grids(book, book.rate("TOU").versions[0])
    assert (winter.months, summer.months) == ("September to May", "June to August")
    assert [hour for hour, band in enumerate(summer.days[0][1]) if band.shade == "peak"] == [16, 17, 18, 19]
    assert week_grids(book, book.rate("R").versions[0]) == []
