"""Readings as compact bytes."""

from datetime import date

import pytest

from accounts.usage.arrays import join, make_readings, no_readings
from accounts.usage.packing import Damaged, pack, split_by_month, unpack
from tests.accounts.usage.samples import DENVER, HOUR, at, listed, ragged, run

BILL = make_readings([at("2024-06-15")], [at("2024-07-15")], [10**12], [5], [7500])


@pytest.mark.parametrize("readings", [no_readings(), BILL, ragged(1), ragged(2, 3000)])
def test_packed_readings_unpack_exactly(readings):
    assert listed(unpack(memoryview(pack(readings)))) == listed(readings)


def test_a_month_of_quarter_hours_takes_about_two_bytes_a_reading():
    assert len(pack(run("2024-06-01", 900, ragged(1, 2880).delivered_wh))) < 2 * 2880


@pytest.mark.parametrize("packed", [b"", pack(ragged(1))[:-9], b"\x01\xff\xff\xff\x7f" + pack(ragged(1))[5:]])
def test_damaged_bytes_are_refused(packed):
    with pytest.raises(Damaged, match="damaged"):
        unpack(packed)


def test_a_later_version_is_refused_by_name():
    with pytest.raises(Damaged, match="version 2"):
        unpack(b"\x02" + pack(BILL)[1:])


def test_months_are_cut_at_local_midnight_and_join_again():
    readings = run("2024-06-30 22:00", HOUR, [1, 2, 3])
    months = split_by_month(readings, DENVER)
    assert {month: part.delivered_wh.tolist() for month, part in months.items()} == {
        date(2024, 6, 1): [1, 2],
        date(2024, 7, 1): [3],
    }
    assert listed(join(list(months.values())[::-1])) == listed(readings)
