from decimal import Decimal

import numpy as np
import pytest
from pydantic import ValidationError

from billing.whatif.vehicle import Vehicle, add_vehicle, vehicle_fuel_saved
from tests.billing.whatif.samples import DENVER, between, usage_of

# 27 miles a day at 3 miles a kWh is 9 kWh in the car, and 10 at the meter.
CAR = {"miles_per_year": 27 * 365, "miles_per_kwh": 3, "charger_kw": 4}
DAYS = usage_of([0] * 72)


def second_night(usage):
    """Watt-hours by the hour of the clock."""
    return {slot % 24: int(usage.delivered_wh[slot]) for slot in range(36, 60) if usage.delivered_wh[slot]}


def test_charging_starts_on_arrival():
    assert second_night(add_vehicle(DAYS, Vehicle(**CAR), DENVER)) == {18: 4000, 19: 4000, 20: 2000}


def test_charging_takes_the_cheapest_hours_while_the_car_is_home():
    price = np.select([between(DAYS, 10, 14), between(DAYS, 22, 24), between(DAYS, 5, 6)], [1, 2, 3], 9.0)
    charged = add_vehicle(DAYS, Vehicle(**CAR, charging="cheapest"), DENVER, price)
    assert second_night(charged) == {22: 4000, 23: 4000, 5: 2000}


def test_at_one_price_it_charges_in_the_small_hours():
    charged = add_vehicle(DAYS, Vehicle(**CAR, charging="cheapest"), DENVER, np.ones(72))
    assert second_night(charged) == {1: 2000, 2: 4000, 3: 4000}


@pytest.mark.parametrize("hours", [(18, 7), (9, 15), (8, 8)])
def test_a_year_takes_the_energy_of_its_miles_within_the_chargers_power(hours):
    vehicle = Vehicle(**CAR, arrival_hour=hours[0], departure_hour=hours[1])
    charged = add_vehicle(usage_of([0] * 35040, step_s=900), vehicle, DENVER)
    assert (charged.delivered_wh.sum(), charged.delivered_wh.max()) == (3_650_000, 1000)


def test_fuel_is_priced_only_at_a_price_that_was_given():
    saved = vehicle_fuel_saved(DAYS, Vehicle(**CAR, miles_per_gallon=27, fuel_price="3.15"))
    assert (saved.amount, saved.unit, saved.dollars) == (3, "gallons", Decimal("9.45"))
    assert vehicle_fuel_saved(DAYS, Vehicle()).dollars is None


def test_what_cannot_be_done_is_refused():
    with pytest.raises(ValidationError, match="faster charger"):
        Vehicle(miles_per_year=30_000, charger_kw=1.4)
    with pytest.raises(ValueError, match="needs the price"):
        add_vehicle(DAYS, Vehicle(charging="cheapest"), DENVER)
