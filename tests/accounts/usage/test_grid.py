"""Laying readings on a grid, and filling its gaps."""

import numpy as np
import pytest

from accounts.usage import grid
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
    assert (usage.step_s, usage.delivered_wh.sum()) == (HOUR, 300 * 600_000 + 5)


def test_a_grid_that_would_be_too_large_keeps_the_latest_readings(monkeypatch):
    monkeypatch.setattr(grid, "MOST_SLOTS", 2 * 1440)
    usage = lay_out(run("2024-06-01", 60, [1] * 5 * 1440), DENVER)
    assert (usage.start_s, len(usage)) == (at("2024-06-04"), 2 * 1440)
    assert "only your latest readings" in usage.notes[0]


def recut(readings, first, end, minutes, delivered):
    """With some readings replaced by others of these lengths, from the same start."""
    edges_s = readings.start_s[first] + 60 * np.cumsum([0, *minutes])
    others = take(readings, ~np.isin(np.arange(len(readings)), range(first, end)))
    return join([others, make_readings(edges_s[:-1], edges_s[1:], delivered)])


@pytest.mark.parametrize("minutes", [5, 10, 15, 20, 30, 60])
@pytest.mark.parametrize("place", [0, 200, 399])
def test_a_reading_split_in_two_leaves_the_grid_as_it_was(minutes, place):
    even = run("2024-06-01", 60 * minutes, range(100, 500))
    usage = lay_out(recut(even, place, place + 1, [3, minutes - 3], [40, 60 + place]), DENVER)
    assert (usage.start_s, usage.step_s) == (at("2024-06-01"), 60 * minutes)
    assert usage.delivered_wh.tolist() == list(range(100, 500))
    assert (usage.estimated.any(), len(usage.totals)) == (False, 0)
    assert "2 readings out of step" in usage.notes[0]


def test_an_odd_reading_across_two_slots_is_shared_by_time():
    usage = lay_out(recut(run("2024-06-01", 900, [10] * 400), 4, 6, [22, 8], [2200, 80]), DENVER)
    assert usage.delivered_wh[3:7].tolist() == [10, 1500, 700 + 80, 10]


def test_the_unread_part_of_a_slot_is_estimated_and_not_taken_as_zero():
    usage = lay_out(recut(run("2024-06-01", 900, [150] * 400), 100, 101, [7], [20]), DENVER)
    assert (np.flatnonzero(usage.estimated).tolist(), usage.delivered_wh[100]) == ([100], 20 + 80)
    assert "missing for 8 minutes" in usage.notes[1]


def test_a_first_reading_that_starts_late_does_not_move_the_grid():
    late = make_readings([at("2024-06-01 00:07")], [at("2024-06-01 00:15")], [80])
    usage = lay_out(join([late, run("2024-06-01 00:15", 900, [150] * 400)]), DENVER)
    assert (usage.start_s, usage.step_s, usage.delivered_wh[:2].tolist()) == (
        at("2024-06-01"),
        900,
        [80, 150],
    )
    assert not usage.estimated.any()


@pytest.mark.parametrize(("quarters", "step_s"), [(4, 900), (5, 60)])
def test_minutes_set_the_step_once_they_cover_over_a_hundredth_of_the_time(quarters, step_s):
    minutes = [1] * 15 * quarters
    usage = lay_out(recut(run("2024-06-01", 900, [15] * 400), 8, 8 + quarters, minutes, minutes), DENVER)
    assert (usage.step_s, usage.delivered_wh.sum()) == (step_s, 6000)


def test_a_few_quarter_hours_among_hours_keep_their_demand():
    usage = lay_out(recut(run("2024-06-01", HOUR, [400] * 400), 1, 2, [15] * 4, [0, 900, 0, 0]), DENVER)
    assert (usage.step_s, usage.delivered_wh.max(), usage.notes) == (900, 900, ())


@pytest.mark.parametrize("seed", range(10))
def test_odd_readings_anywhere_lose_no_energy(seed):
    dice = np.random.default_rng(seed)
    edges_s = at("2024-10-20") + np.union1d(900 * np.arange(3001), 60 * dice.integers(0, 45_000, 12))
    edges_s = np.delete(edges_s, dice.integers(1, 3000, 5))
    readings = make_readings(edges_s[:-1], edges_s[1:], *dice.integers(0, 900, (2, len(edges_s) - 1)))
    usage = lay_out(readings, DENVER)
    assert (usage.step_s, len(usage), usage.estimated.any()) == (900, 3000, False)
    assert usage.delivered_wh.sum() == readings.delivered_wh.sum()
    assert usage.received_wh.sum() == readings.received_wh.sum()
