"""Laying new readings over stored months."""

from datetime import date

import numpy as np
import pytest

from accounts.store.months import corrected_months, unpack_months
from accounts.usage.arrays import join, make_readings
from accounts.usage.merge import merge
from accounts.usage.packing import pack, split_by_month
from tests.accounts.usage.samples import DAY, DENVER, HOUR, at, listed, run


def rows_of(readings):
    return {month: pack(part) for month, part in split_by_month(readings, DENVER).items()}


def test_a_night_changes_only_its_own_month():
    stored = rows_of(run("2024-05-01", HOUR, [5] * 24 * 70))
    changes = corrected_months(stored, run("2024-07-10", HOUR, [7] * 24), DENVER)
    assert list(changes) == [date(2024, 7, 1)]
    assert unpack_months(changes.values()).delivered_wh.tolist() == [5] * 24 * 9 + [7] * 24


@pytest.mark.parametrize("seed", range(20))
def test_a_bill_from_an_earlier_month_gives_way_to_the_hours_inside_it(seed):
    random = np.random.default_rng(seed)
    edges_s = at("2024-01-05") + DAY * np.cumsum([0, *random.integers(20, 70, 4)])
    older = join([run("2024-01-01", HOUR, [3] * 96), make_readings(edges_s[:-1], edges_s[1:], 900_000)])
    start_s = edges_s[0] + DAY * random.integers(0, (edges_s[-1] - edges_s[0]) // DAY) + HOUR * np.arange(48)
    newer = make_readings(start_s, start_s + HOUR, random.integers(0, 2000, 48))
    stored = rows_of(older)
    rows = stored | corrected_months(stored, newer, DENVER)
    assert listed(unpack_months(filter(None, rows.values()))) == listed(merge(older, newer))
