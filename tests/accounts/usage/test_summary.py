"""What a member is shown of their readings."""

from decimal import Decimal

import pytest

from accounts.usage.arrays import join, make_readings
from accounts.usage.summary import summarise
from tests.accounts.usage.samples import DENVER, HOUR, at, run


def test_a_summary_gives_totals_by_local_day_and_names_the_gap():
    summary = summarise(
        join([run("2024-11-03", HOUR, [1000] * 25, 10), run("2024-11-06", HOUR, [500] * 2)]), DENVER
    )
    assert (summary.count, summary.interval_minutes) == (27, 60)
    assert (summary.delivered_kwh, summary.received_kwh) == (26, Decimal("0.25"))
    assert [(day.day.day, day.delivered_kwh) for day in summary.days] == [(3, 25), (6, 1)]
    assert summary.notes == ("Readings are missing for 2 days (November 4, 2024 to November 5, 2024).",)


def test_a_bill_is_shared_among_its_days():
    summary = summarise(make_readings([at("2024-06-01")], [at("2024-07-01")], [900_000]), DENVER)
    assert [day.delivered_kwh for day in summary.days] == [30] * 30
    assert summary.interval_minutes is None


def test_a_reading_that_no_home_could_draw_is_a_spike():
    summary = summarise(run("2024-06-01", 900, [300] * 95 + [25_000]), DENVER)
    assert [spike.kw for spike in summary.spikes] == [100]
    assert "up to 100 kW on June 1, 2024" in summary.notes[0]


@pytest.mark.parametrize("figures", [[300] * 95 + [5000], [25_000] * 96, [0] * 96])
def test_a_car_charging_a_factory_or_an_empty_house_has_no_spike(figures):
    assert summarise(run("2024-06-01", 900, figures), DENVER).spikes == ()
