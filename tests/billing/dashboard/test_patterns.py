from datetime import date, datetime

import numpy as np
import pytest

from accounts.usage.arrays import take
from billing.dashboard.patterns import Patterns
from billing.operations import compare_account
from tests.accounts.factories import ZONE, make_account, steady_readings
from tests.billing.dashboard.conftest import address, words


def at(readings, local):
    return readings.start_s == datetime.fromisoformat(local).replace(tzinfo=ZONE).timestamp()


@pytest.fixture
def spiky(member, hills):
    """1 kW all year, but 6 kW on a July evening and 9 kW that morning. March 3 at 9 am has no reading."""
    readings = steady_readings()
    readings.delivered_wh[at(readings, "2025-07-14T18:00")] = 6000
    readings.delivered_wh[at(readings, "2025-07-14T08:00")] = 9000
    return make_account(member, hills, take(readings, ~at(readings, "2025-03-03T09:00")), rate_code="KW")


def test_the_hour_that_set_the_demand_charge_lies_in_its_window(spiky, member_client):
    page = words(member_client.get(address("patterns", spiky)))
    assert "Mon, Jul 14, 2025, 6 pm to 7 pm 6.00 kW $60.00" in page


def test_a_rate_without_demand_shows_the_busiest_hour_of_any(spiky, member_client):
    page = words(member_client.get(address("patterns", spiky), {"rate": "PEAK"}))
    assert "Mon, Jul 14, 2025, 8 am to 9 am 9.00 kW" in page
    assert "Peak Hours, which is not your rate" in page
    assert "17% in Peak: 4 pm to 8 pm every day" in page


def test_the_heat_map_has_local_hours_and_blanks_where_nothing_was_read(spiky):
    trace = Patterns(compare_account(spiky)).heat_map["data"][0]

    def cell(day, hour):
        return trace["z"][hour][trace["x"].index(day)]

    assert (cell("2025-07-14", 18), cell("2025-07-14", 17)) == (6, 1)
    assert cell("2025-03-03", 9) is None
    # The spring day has no 2 am, and the autumn day's two 1 ams are not added together.
    assert (cell("2025-03-09", 2), cell("2025-11-02", 1)) == (None, 1)


def test_a_typical_day_is_each_hours_mean_with_the_peak_shaded(spiky):
    day, figure = Patterns(compare_account(spiky), "PEAK").day_figures[2]
    assert (day.season, day.busiest, day.peak_words) == ("Summer", "8 am", "4 pm to 8 pm")
    assert day.kwh[18] == pytest.approx(1 + 5 / 92)
    assert [(shape["x0"], shape["x1"]) for shape in figure["layout"]["shapes"]] == [(15.5, 19.5)]


def test_quarter_hours_add_up_to_hours_and_months(member, hills):
    readings = steady_readings(date(2025, 1, 1), date(2025, 2, 1), wh=500, minutes=15)
    patterns = Patterns(compare_account(make_account(member, hills, readings)))
    assert [(day.season, set(day.kwh)) for day in patterns.days] == [("Winter", {2})]
    assert patterns.months == [(date(2025, 1, 1), [372] * 4, 1488)]
    assert np.unique(patterns.heat_map["data"][0]["z"]).tolist() == [2]
