from dataclasses import replace
from decimal import Decimal

import numpy as np
import pytest

from billing.whatif.heat_pump import HeatPump, add_heat_pump, heat_pump_fuel_saved
from billing.whatif.typical import TypicalLoad, typical_usage
from tariffs.weather.synthesis import typical_year
from tests.billing.whatif.samples import DENVER, YEAR, clock_of, usage_of
from tests.tariffs.weather.samples import PLAINS

HOUSE = {"floor_area_ft2": 1000, "cop_47f": 4, "cop_5f": 2}  # loses 120 W for each degree
EMPTY_DAY = usage_of([0] * 24)


def always(temperature_c):
    return replace(typical_year(PLAINS), temperature_c=np.full(8760, float(temperature_c)))


@pytest.mark.parametrize(
    ("temperature_c", "watts"),
    [
        (20, 0),
        (8.3, 216),  # 7.2 degrees × 120 W at a COP of 4
        (-15, 1830),  # 30.5 × 120 at 2
        (-20, 3398 / 1.5708 + 862),  # of 4,260 W, the compressor gives 3,660 × 0.6964 / 0.75
        (-30, 5460),  # 45.5 × 120, all from the backup
    ],
)
def test_power_follows_the_cold(temperature_c, watts):
    usage = add_heat_pump(EMPTY_DAY, HeatPump(**HOUSE), always(temperature_c), DENVER)
    assert usage.delivered_wh.mean() == pytest.approx(watts, abs=1)


def test_the_fuel_saved_is_the_heat_over_the_furnaces_efficiency():
    # 3,660 W for a day is 299,723 Btu: 3.7 therms at 80%
    pump = HeatPump(**HOUSE, replaces="gas", furnace_efficiency=0.8, fuel_price="1.10")
    saved = heat_pump_fuel_saved(EMPTY_DAY, pump, always(-15))
    assert (saved.amount, saved.unit, saved.dollars) == (Decimal("3.7"), "therms", Decimal("4.07"))


def test_a_furnace_kept_as_backup_burns_its_fuel_in_deep_cold():
    pump = HeatPump(backup="furnace")
    assert not add_heat_pump(EMPTY_DAY, pump, always(-30), DENVER).delivered_wh.any()
    assert heat_pump_fuel_saved(EMPTY_DAY, pump, always(-30)).amount == 0


def test_known_fuel_sizes_the_house():
    year, pump, weather = usage_of([0] * 8760), HeatPump(yearly_fuel=600), typical_year(PLAINS)
    assert heat_pump_fuel_saved(year, pump, weather).amount == 600
    heat_kwh = 600 * 91_452 * 0.85 / 3412
    assert 2.2 < heat_kwh / (add_heat_pump(year, pump, weather, DENVER).delivered_wh.sum() / 1000) < 3


def test_replacing_resistance_heat_lowers_winter_use_and_never_exports():
    weather, pump = typical_year(PLAINS), HeatPump(replaces="resistance")
    before = typical_usage(TypicalLoad(monthly_kwh=1800, heating="resistance"), weather, *YEAR)
    after = add_heat_pump(before, pump, weather, DENVER)
    month = clock_of(before).month
    kept = np.bincount(month, after.delivered_wh)[1:] / np.bincount(month, before.delivered_wh)[1:]
    assert 0.5 < kept[0] < 0.75
    assert kept[6] > 0.97
    assert not after.received_wh.any()
    assert heat_pump_fuel_saved(before, pump, weather) is None


def test_no_heat_is_taken_from_a_meter_that_shows_none():
    flat = usage_of([800] * 8760)
    after = add_heat_pump(flat, HeatPump(replaces="resistance"), typical_year(PLAINS), DENVER)
    assert (after.delivered_wh == 800).all()
