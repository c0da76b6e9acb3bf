"""What the front page reminds staff of."""

from datetime import date

import pytest

from tariffs.store import upkeep
from tests.tariffs.valley import book_with


@pytest.mark.parametrize(
    ("review", "last_fresh_day", "first_stale_day"),
    [
        ("monthly", date(2024, 1, 31), date(2024, 2, 1)),
        ("quarterly", date(2024, 3, 31), date(2024, 4, 1)),
        ("yearly", date(2024, 12, 31), date(2025, 1, 1)),
    ],
)
def test_a_value_goes_stale_when_its_next_amount_is_due(review, last_fresh_day, first_stale_day):
    value = book_with("review: monthly", f"review: {review}").values[0]
    assert not upkeep.is_stale(value, last_fresh_day)
    assert upkeep.is_stale(value, first_stale_day)


def test_the_value_of_an_ended_rider_is_not_asked_for():
    book = book_with("    rates: [R, TOU, GS]\n", "    ends: 2025-01-01\n")
    assert [value.name for value in upkeep.used_values(book, date(2024, 12, 31))] == ["pca", "avoided_cost"]
    assert [value.name for value in upkeep.used_values(book, date(2025, 1, 1))] == ["avoided_cost"]


def test_the_last_twelve_whole_months_each_need_a_system_peak():
    months = upkeep.months_without_system_peak(
        book_with("{kind: critical-peak", "{kind: system-peak"), date(2024, 9, 9)
    )
    assert [month.month for month in months] == [9, 10, 11, 12, 1, 2, 3, 4, 5, 6, 8]
