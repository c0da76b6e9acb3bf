from datetime import date
from zoneinfo import ZoneInfo

import numpy as np
import pytest
from pydantic import ValidationError

from tariffs.terms.climate import Climate
from tariffs.terms.clock import midnight_s
from tariffs.weather.synthesis import typical_year
from tariffs.weather.year import DAYS_IN_MONTH, MONTH_OF_HOUR, Site, lay_on_grid
from tests.tariffs.weather.samples import GHI, PLAINS, SLUGS, TEMPERATURES, shipped_year, tmy3_year

DENVER = ZoneInfo("America/Denver")
SITE = Site("Plains", 40, -105, 1600, -7 * 3600)
HOUR_NUMBERS = np.arange(8760.0)


def daily_means(hourly):
    return np.bincount(MONTH_OF_HOUR, hourly) / DAYS_IN_MONTH


def hours_from(day, count):
    return lay_on_grid(HOUR_NUMBERS, SITE, midnight_s(day, DENVER), 3600, count).tolist()


def test_a_climate_needs_its_twelve_months():
    with pytest.raises(ValidationError, match="one row for each month"):
        Climate(**PLAINS.model_dump() | {"months": PLAINS.months[1:]})


@pytest.mark.parametrize("seed", [0, 1])
def test_the_year_keeps_the_monthly_figures(seed):
    year = typical_year(PLAINS, seed)
    assert daily_means(year.ghi_w_m2) / 1000 == pytest.approx(GHI)
    assert daily_means(year.dni_w_m2) / 1000 == pytest.approx(3 + np.array(GHI) / 2, rel=0.001)
    assert daily_means(year.temperature_c) / 24 == pytest.approx(TEMPERATURES)
    assert daily_means(year.wind_m_s) / 24 == pytest.approx(3.5)
    assert year.dni_w_m2.reshape(365, 24)[:, :12].sum() / year.dni_w_m2.sum() == pytest.approx(0.55, abs=0.01)


def test_the_year_has_dull_days_cold_snaps_and_dark_nights():
    year = typical_year(PLAINS)
    june = year.ghi_w_m2[MONTH_OF_HOUR == 5].reshape(30, 24)
    assert june.sum(axis=1).min() < 0.6 * 7000
    assert not june[:, :4].any()
    assert year.temperature_c.min() < -3 - 7 - 8  # January's mean, its usual night, and a cold spell


def test_a_seed_always_gives_the_same_year():
    again = typical_year.__wrapped__(PLAINS)
    assert (again.ghi_w_m2 == typical_year(PLAINS).ghi_w_m2).all()
    assert (again.ghi_w_m2 != typical_year(PLAINS, 1).ghi_w_m2).any()


@pytest.mark.parametrize("latitude", [71, -35, 0])
def test_figures_that_cannot_all_be_true_still_give_a_possible_year(latitude):
    year = typical_year(PLAINS.model_copy(update={"latitude": latitude}))
    assert (year.dhi_w_m2 >= 0).all()
    assert ((year.dni_w_m2 >= 0) & (year.dni_w_m2 < 1415)).all()


@pytest.mark.parametrize("slug", SLUGS)
def test_heating_and_the_coldest_hour_are_near_the_stations(shared, slug):
    made, real = shipped_year(slug).temperature_c, tmy3_year(shared, slug).temperature_c
    assert np.maximum(15.5 - made, 0).sum() == pytest.approx(np.maximum(15.5 - real, 0).sum(), rel=0.04)
    assert made.min() == pytest.approx(real.min(), abs=5)


def test_summer_midnight_is_the_last_hour_of_the_standard_day_before():
    assert hours_from(date(2025, 1, 1), 2) == [0, 1]
    assert hours_from(date(2025, 7, 1), 2) == [181 * 24 - 1, 181 * 24]


def test_a_leap_day_repeats_the_day_before():
    assert hours_from(date(2024, 2, 28), 72)[::24] == [58 * 24, 58 * 24, 59 * 24]


def test_the_year_repeats():
    assert hours_from(date(2025, 12, 31), 26)[-3:] == [8759, 0, 1]


@pytest.mark.parametrize("step_s", [60, 300, 900, 1800])
def test_short_slots_keep_each_hours_mean_and_make_no_new_extreme(step_s):
    sunlight = typical_year(PLAINS).ghi_w_m2
    slots = lay_on_grid(sunlight, SITE, midnight_s(date(2025, 1, 1), DENVER), step_s, 240 * 3600 // step_s)
    assert slots.reshape(240, -1).mean(axis=1) == pytest.approx(sunlight[:240], abs=1e-6)
    assert -1e-6 < slots.min() < slots.max() < sunlight[:240].max() + 1e-6


def test_slots_that_straddle_two_hours_take_from_both():
    start_s = midnight_s(date(2025, 1, 2), DENVER) + 1800
    assert lay_on_grid(HOUR_NUMBERS, SITE, start_s, 3600, 2) == pytest.approx([24.5, 25.5])
