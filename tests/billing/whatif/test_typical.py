from datetime import date
from functools import cache
from zoneinfo import ZoneInfo

import numpy as np
import pytest
from pydantic import ValidationError

from billing.public.estimate import STRETCH
from billing.whatif.population import Population, made_up_meters
from billing.whatif.solar import add_solar
from billing.whatif.typical import TypicalLoad, typical_usage
from tariffs.terms.clock import DAY_S, wall_seconds
from tariffs.weather.synthesis import typical_year
from tests.billing.public.real_years import REAL_HOMES, real_readings
from tests.billing.whatif.samples import DENVER, YEAR, between, clock_of
from tests.tariffs.weather.samples import PLAINS


def year_of(**answers):
    return typical_usage(TypicalLoad(**{"monthly_kwh": 900} | answers), typical_year(PLAINS), *YEAR)


def traits(start_s, wh, zone):
    """Means over the months of the 15- and 60-minute peaks and load factors, and the shape of the day."""
    wall_s = wall_seconds(start_s, zone)
    month = (wall_s // DAY_S).astype("datetime64[D]").astype("datetime64[M]").astype(int) % 12
    per_hour = 3600 // int(np.median(np.diff(start_s)))
    kw = wh * per_hour / 1000
    hour = wall_s % DAY_S // 3600
    found = {"shape": np.bincount(hour, kw) / np.bincount(hour) / kw.mean(), "kwh": kw.mean() * 730}
    for minutes, window in {15: per_hour // 4, 60: per_hour}.items():
        if window:
            months = [np.convolve(kw[month == one], np.ones(window) / window, "valid") for one in set(month)]
            found[f"peak {minutes}"] = np.mean([means.max() for means in months])
            found[f"load factor {minutes}"] = np.mean([means.mean() / means.max() for means in months])
    return found


@cache
def real_and_made(shared, name):
    zone = ZoneInfo(REAL_HOMES[name])
    readings = real_readings(shared, name)
    real = traits(readings.start_s, readings.delivered_wh, zone)
    homes = [year_of(monthly_kwh=real["kwh"], cooling=True, seed=seed) for seed in range(20)]
    return real, [traits(home.slot_starts_s(), home.delivered_wh, DENVER) for home in homes]


@pytest.mark.parametrize("name", REAL_HOMES)
def test_a_real_homes_peaks_and_load_factor_are_within_the_range_that_estimates_allow(shared, name):
    real, made = real_and_made(shared, name)
    for trait in real.keys() - {"shape", "kwh"}:
        values = [home[trait] for home in made]
        low, middle, high = np.percentile(values, [0, 50, 100])
        assert STRETCH * (low - middle) <= real[trait] - middle <= STRETCH * (high - middle), trait
        # A smooth average would have a load factor near 0.6, and a quarter of the peak.
        assert real[trait] == pytest.approx(middle, rel=0.35), trait


@pytest.mark.parametrize("name", REAL_HOMES)
def test_the_day_has_a_real_homes_shape(shared, name):
    real, made = real_and_made(shared, name)
    shape = np.mean([home["shape"] for home in made], axis=0)
    assert np.corrcoef(shape, real["shape"])[0, 1] > 0.8
    assert shape[16:20].sum() / 24 == pytest.approx(real["shape"][16:20].sum() / 24, abs=0.08)


@pytest.mark.parametrize("kind", ["home", "business"])
@pytest.mark.parametrize("monthly_kwh", [0.001, 40, 912.5, 250_000])
def test_a_year_is_exactly_twelve_months_of_use(kind, monthly_kwh):
    usage = year_of(monthly_kwh=monthly_kwh, kind=kind, heating="heat-pump", ev=True, cooling=True)
    assert (len(usage), usage.delivered_wh.sum()) == (35040, round(monthly_kwh * 12_000))
    assert usage.delivered_wh.min() >= 0


def test_any_dates_can_be_asked_for():
    load, weather = TypicalLoad(monthly_kwh=900), typical_year(PLAINS)
    autumn_day = typical_usage(load, weather, date(2025, 11, 2), date(2025, 11, 3), DENVER)
    assert (len(autumn_day), autumn_day.delivered_wh.sum()) == (100, 30_000)
    assert (
        typical_usage(load, weather, date(2023, 6, 1), date(2025, 6, 1), DENVER).delivered_wh.sum() == 21.6e6
    )
    with pytest.raises(ValueError, match="end date after"):
        typical_usage(load, weather, date(2025, 1, 1), date(2025, 1, 1), DENVER)


def test_a_seed_is_one_household():
    assert (year_of(seed=1).delivered_wh == year_of(seed=1).delivered_wh).all()
    assert (year_of(seed=1).delivered_wh != year_of(seed=2).delivered_wh).mean() > 0.9


def test_heating_cooling_and_a_car_each_leave_their_mark():
    def january_over_july(usage):
        month = clock_of(usage).month
        return usage.delivered_wh[month == 1].sum() / usage.delivered_wh[month == 7].sum()

    answers = ({"cooling": True}, {}, {"heating": "heat-pump"}, {"heating": "resistance"})
    cooled, plain, pumped, resistance = (january_over_july(year_of(**one)) for one in answers)
    assert cooled < 1 < plain < pumped < resistance
    assert (
        np.percentile(year_of(ev=True).delivered_wh, 98)
        > 7000 / 4
        > np.percentile(year_of().delivered_wh, 98)
    )


def test_a_business_is_busy_in_working_hours():
    usage = year_of(kind="business", monthly_kwh=5000)
    working = between(usage, 10, 16) & (clock_of(usage).weekday < 5)
    assert usage.delivered_wh[working].mean() > 2 * usage.delivered_wh[between(usage, 0, 4)].mean()


def test_a_meter_is_the_same_in_any_chunk_and_on_its_own():
    population, weather = Population(solar_share=0.5), typical_year(PLAINS)
    meters = made_up_meters(population, range(8), weather, *YEAR)
    later = made_up_meters(population, range(5, 8), weather, *YEAR)
    assert (later.delivered_wh == meters.delivered_wh[5:]).all()
    assert 0 < meters.panels.count(None) < 8
    for row, (load, solar) in enumerate(zip(meters.loads, meters.panels, strict=True)):
        alone = typical_usage(load, weather, *YEAR)
        alone = add_solar(alone, solar, weather) if solar else alone
        assert (meters.usage(row).delivered_wh == alone.delivered_wh).all()
        assert (meters.usage(row).received_wh == alone.received_wh).all()


def test_a_population_has_the_mean_and_shares_asked_for():
    population = Population(monthly_kwh=1000, solar_share=0.2, resistance_share=0.3)
    meters = made_up_meters(
        population, range(800), typical_year(PLAINS), date(2025, 6, 1), date(2025, 6, 2), DENVER
    )
    assert np.mean([load.monthly_kwh for load in meters.loads]) == pytest.approx(1000, rel=0.07)
    assert np.mean([load.heating == "resistance" for load in meters.loads]) == pytest.approx(0.3, abs=0.05)
    assert meters.panels.count(None) / 800 == pytest.approx(0.8, abs=0.05)
    with pytest.raises(ValidationError, match="more than all"):
        Population(resistance_share=0.7, heat_pump_share=0.4)
