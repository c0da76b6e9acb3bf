"""Laying readings on a grid, and filling its gaps."""

import numpy as np
import pytest

from accounts.usage.arrays import join, make_readings, take
from accounts.usage.grid import TooLittleData, lay_out
from tests.accounts.usage.samples import DAY, DENVER, HOUR, at, ragged, run


def test_regular_readings_are_the_grid_as_they_stand():
    usage = lay_out(run("2024-06-01", 900, range(96)), DENVER)
    assert (usage.start_s, usage.step_s, usage.delivered_wh.tolist()) == (
        at("2024-06-01"),
        900,
        list(range(96)),
    )
    assert (usage.estimated.any(), len(usage.totals), usage.notes) == (False, 0, ())


def test_an_hour_among_quarter_hours_is_spread_and_listed():
    usage = lay_out(join([run("2024-06-01", HOUR, [1000]), run("2024-06-01 01:00", 900, [7] * 96)]), DENVER)
    assert usage.delivered_wh[:5].tolist() == [250, 250, 250, 250, 7]
    assert (usage.totals.first.tolist(), usage.totals.end.tolist()) == ([0], [4])


def test_the_autumn_day_has_25_slots():
    usage = lay_out(make_readings([at("2024-11-03")], [at("2024-11-04")], [30_000]), DENVER)
    assert (len(usage), usage.delivered_wh.sum()) == (25, 30_000)


def test_a_bill_keeps_its_energy_and_demand_and_exports_by_day():
    usage = lay_out(
        make_readings([at("2024-06-01")], [at("2024-07-01")], [900_001], [200_000], [7500]), DENVER
    )
    assert (usage.delivered_wh.sum(), usage.received_wh.sum()) == (900_001, 200_000)
    assert usage.received_wh.reshape(30, 24)[:, :6].sum() == 0
    assert usage.totals.demand_w.tolist() == [7500]
    assert "typical home" in usage.notes[0]


@pytest.mark.parametrize("seed", range(5))
def test_no_energy_that_was_read_is_lost(seed):
    readings = ragged(seed)
    usage = lay_out(readings, DENVER)
    assert usage.delivered_wh[~usage.estimated].sum() == readings.delivered_wh.sum()
    assert usage.received_wh[~usage.estimated].sum() == readings.received_wh.sum()


def test_a_gap_is_filled_from_the_same_hour_and_weekday():
    # Each hour holds 1,000 times its day's number plus its hour; day 7 is missing.
    figures = np.array([1000 * day + hour for day in range(15) for hour in range(24)])
    figures[:24] += 600
    usage = lay_out(take(run("2024-06-01", HOUR, figures), np.arange(360) // 24 != 7), DENVER)
    assert np.flatnonzero(usage.estimated).tolist() == list(range(168, 192))
    assert usage.delivered_wh[168 + 18] == (618 + 14_018) // 2
    assert usage.notes == (
        "Readings are missing for 24 hours (June 8, 2024). We estimated them from similar days.",
    )


def test_a_gap_with_no_like_weekday_is_filled_from_the_days_around():
    readings = take(run("2024-06-01", HOUR, [100] * 24 + [0] * 24 + [300] * 24), np.arange(72) != 30)
    assert lay_out(readings, DENVER).delivered_wh[30] == 200


def test_a_gap_follows_the_local_clock_across_a_change():
    readings = run("2024-10-28", HOUR, [0] * (8 * 24 + 1))
    readings.delivered_wh[readings.start_s == at("2024-10-28 18:00")] = 5000
    usage = lay_out(take(readings, readings.start_s != at("2024-11-04 18:00")), DENVER)
    assert usage.delivered_wh[usage.estimated].tolist() == [5000]


def test_a_gap_too_long_to_fill_leaves_the_fuller_side():
    usage = lay_out(join([run("2024-01-01", HOUR, [5] * 240), run("2024-06-01", HOUR, [5] * 48)]), DENVER)
    assert (usage.start_s, len(usage)) == (at("2024-01-01"), 240)
    assert "January 1, 2024 to January 10, 2024" in usage.notes[0]


def test_less_than_a_day_is_too_little():
    with pytest.raises(TooLittleData, match="only 6 hours"):
        lay_out(run("2024-06-01", HOUR, [1] * 6), DENVER)


def test_one_hour_a_day_is_too_little():
    start_s = at("2024-06-01") + DAY * np.arange(60)
    with pytest.raises(TooLittleData, match="So many readings are missing"):
        lay_out(make_readings(start_s, start_s + HOUR, 500), DENVER)


def test_one_fine_reading_does_not_make_a_grid_of_decades_of_minutes():
    months = run("2000-01-01", 30 * DAY, [600_000] * 300)
    minute = make_readings(months.end_s[-1:], months.end_s[-1:] + 60, 5)
    usage = lay_out(join([months, minute]), DENVER)
    # 1,500,000 minutes hold 34 whole months of 30 days.
    assert usage.delivered_wh.sum() == 34 * 600_000 + 5
    assert "only your latest readings" in usage.notes[0]
