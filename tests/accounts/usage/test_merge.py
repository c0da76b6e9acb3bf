"""Overlapping records: the finer wins, then the newer."""

import numpy as np
import pytest

from accounts.usage.arrays import make_readings
from accounts.usage.merge import Standing, merge, standings
from tests.accounts.usage.samples import DAY, HOUR, at, listed, ragged, run


def test_the_newer_of_two_equal_readings_wins():
    merged = merge(run("2024-06-01", HOUR, [1, 2, 3]), run("2024-06-01 02:00", HOUR, [30, 40]))
    assert merged.delivered_wh.tolist() == [1, 2, 30, 40]


def test_finer_readings_win_however_old():
    quarters = run("2024-06-01", 900, [1, 2, 3, 4])
    assert listed(merge(quarters, run("2024-06-01", HOUR, [99]))) == listed(quarters)


def test_a_day_keeps_what_its_hours_leave_over():
    merged = merge(run("2024-06-01", DAY, [10_000], [900]), run("2024-06-01", HOUR, [1000, 500], [0, 100]))
    assert merged.delivered_wh.tolist() == [1000, 500, 8500]
    assert merged.received_wh.tolist() == [0, 100, 800]
    assert merged.start_s[2] == at("2024-06-01 02:00")


def test_a_shorter_month_is_not_finer_than_a_newer_longer_one():
    older = make_readings([at("2024-06-01")], [at("2024-06-29")], [100])
    newer = make_readings([at("2024-06-01")], [at("2024-07-03")], [200], [0], [4000])
    assert listed(merge(older, newer)) == listed(newer)


def test_nothing_merges_to_nothing():
    assert len(merge()) == 0


@pytest.mark.parametrize("seed", range(5))
def test_merging_the_same_record_again_changes_nothing(seed):
    readings = ragged(seed)
    assert listed(merge(readings, readings)) == listed(readings)


@pytest.mark.parametrize("seed", range(5))
def test_merged_readings_never_overlap_and_cover_all_that_was_read(seed):
    def quarters(readings):
        return [s for start, end, *_ in zip(*listed(readings), strict=True) for s in range(start, end, 900)]

    one, other = ragged(seed), ragged(seed + 100)
    merged = merge(one, other)
    assert quarters(merged) == sorted({*quarters(one), *quarters(other)})
    assert np.all(merged.delivered_wh >= 0)


def test_a_records_standing_names_those_that_beat_it():
    day, old, new = (
        run("2024-06-01", length_s, [1] * count) for length_s, count in ((DAY, 1), (HOUR, 2), (HOUR, 3))
    )
    assert standings(old, new, day) == [
        Standing(False, {1: False}),
        Standing(True),
        Standing(True, {1: True}),
    ]


@pytest.mark.parametrize("seed", range(5))
def test_standings_say_what_a_merge_does(seed):
    """A merged reading keeps its record's demand, which here names the record."""
    records = [ragged(seed + 10 * n, count) for n, count in enumerate((3, 40, 2, 60))]
    records = [make_readings(one.start_s, one.end_s, 0, 0, n) for n, one in enumerate(records)]
    merged = merge(*records)
    for n, (record, standing) in enumerate(zip(records, standings(*records), strict=True)):
        within = (merged.start_s[:, None] < record.end_s) & (merged.end_s[:, None] > record.start_s)
        users = set(merged.demand_w[within.any(axis=1)].tolist())
        assert (standing.is_used, set(standing.beaten_by)) == (n in users, users - {n})
