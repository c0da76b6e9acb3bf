from datetime import date
from decimal import Decimal
from itertools import pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from billing.engine import calendar_for
from tests.billing.meters import DENVER, amounts, book_with, numbers, priced, put, quantities, steady

WEEKDAYS = ["mon", "tue", "wed", "thu", "fri"]
FLAT = book_with(
    {"per": "month", "price": "31"}, {"per": "day", "price": "1"}, {"per": "kwh", "price": "0.1"}
)


def peak_book(*, observed=True, start="17:00", end="21:00", days=WEEKDAYS):
    hours = {"start": start, "end": end, "days": days, "except_holidays": "Holidays"}
    holidays = ["New Year's Day", "Independence Day", "Christmas Day"]
    return book_with(
        {"per": "kwh", "price": "0.3", "window": "Peak"},
        holiday_calendars=[{"name": "Holidays", "holidays": holidays, "observed": observed}],
        windows=[{"name": "Peak", "hours": [hours]}],
    )


def spans(result):
    return [(bill.start.isoformat(), bill.end.isoformat(), bill.partial) for bill in result.bills]


def test_the_spring_day_has_23_hours():
    assert quantities(priced(steady("2026-03-08", "2026-03-09"), FLAT).bills[0])[1:] == [1, 23]


def test_the_autumn_day_has_25_hours():
    assert quantities(priced(steady("2026-11-01", "2026-11-02"), FLAT).bills[0])[1:] == [1, 25]


@pytest.mark.parametrize(("day", "hours"), [("2026-03-08", 2), ("2026-11-01", 4)])
def test_a_window_follows_the_local_clock_through_a_change(day, hours):
    book = peak_book(start="00:00", end="03:00", days=[])
    end = day[:-1] + str(int(day[-1]) + 1)
    assert quantities(priced(steady(day, end), book).bills[0]) == [hours]


def test_a_leap_february_has_29_days():
    bill = priced(steady("2028-02-01", "2028-03-01"), FLAT).bills[0]
    assert amounts(bill) == ["31.00", "29.00", "69.60"]


@pytest.mark.parametrize(("observed", "peak_days"), [(True, 22), (False, 23)])
def test_a_saturday_holiday_is_observed_on_friday(observed, peak_days):
    # July 2026 has 23 weekdays, and the fourth is a Saturday.
    bill = priced(steady("2026-07-01", "2026-08-01"), peak_book(observed=observed)).bills[0]
    assert quantities(bill) == [peak_days * 4]


def test_next_new_years_day_can_be_observed_in_december():
    # December 2027 has 23 weekdays; the 25th and January 1 are Saturdays.
    assert quantities(priced(steady("2027-12-01", "2028-01-01"), peak_book()).bills[0]) == [21 * 4]


def test_a_reading_belongs_to_the_window_in_which_it_starts():
    usage = put(
        put(steady("2026-06-01", "2026-06-02", 0), "2026-06-01T16:45", 1, 2), "2026-06-01T20:45", 4, 8
    )
    assert quantities(priced(usage, peak_book()).bills[0]) == [6]


def test_the_latest_twelve_whole_periods_are_priced():
    found = spans(priced(steady("2024-10-10", "2026-03-20", minutes=60), FLAT))
    assert (len(found), found[0], found[-1]) == (
        12,
        ("2025-03-01", "2025-04-01", False),
        ("2026-02-01", "2026-03-01", False),
    )


def test_with_less_than_a_year_partial_periods_are_prorated_and_marked():
    result = priced(steady("2026-01-22", "2026-03-01"), FLAT)
    assert spans(result) == [("2026-01-22", "2026-02-01", True), ("2026-02-01", "2026-03-01", False)]
    assert amounts(result.bills[0]) == ["10.00", "10.00", "24.00"]


def test_a_partial_period_prorates_blocks_demand_and_the_minimum():
    book = book_with(
        {"per": "kwh", "price": "0.1", "up_to": 300},
        {"per": "kwh", "price": "0.2", "above": 300},
        {"per": "kw", "price": "9", "demand": "Peak"},
        {"per": "month", "price": "150", "stage": "minimum"},
        demands=[{"name": "Peak"}],
    )
    bill = priced(steady("2026-06-01", "2026-06-11"), book).bills[0]
    assert amounts(bill) == ["10.00", "28.00", "3.00", "9.00"]


def test_a_read_day_past_the_end_of_a_month_takes_its_last_day():
    result = priced(steady("2026-01-31", "2026-04-30", minutes=60), FLAT, read_day=31)
    assert [start for start, _, _ in spans(result)] == ["2026-01-31", "2026-02-28", "2026-03-31"]


def test_real_read_dates_cut_the_bills_and_go_on_monthly():
    result = priced(
        steady("2026-01-05", "2026-04-09"), FLAT, read_dates=["2026-01-05", "2026-02-03", "2026-03-09"]
    )
    assert spans(result) == [
        ("2026-01-05", "2026-02-03", False),
        ("2026-02-03", "2026-03-09", False),
        ("2026-03-09", "2026-04-09", False),
    ]


@pytest.mark.parametrize(("by_billing_month", "days"), [(True, "31"), (False, "16")])
def test_a_season_goes_by_billing_month_or_by_date_of_use(by_billing_month, days):
    season = {"name": "Summer", "months": [6], "by_billing_month": by_billing_month}
    book = book_with({"per": "day", "price": "1", "season": "Summer"}, seasons=[season])
    assert quantities(priced(steady("2026-05-17", "2026-06-17"), book, read_day=17).bills[0]) == numbers(days)


@settings(derandomize=True, max_examples=60, deadline=None)
@given(st.integers(0, 10**4), st.integers(24, 9500), st.integers(1, 31))
def test_periods_follow_each_other_and_a_short_record_loses_no_slot(hours_in, slots, read_day):
    calendar = calendar_for(1_735_714_800 + 3600 * hours_in, 3600, slots, DENVER, read_day)
    assert all(
        one.end_date == other.start_date for one, other in pairwise(calendar.earlier + calendar.periods)
    )
    assert (calendar.edges[1:] > calendar.edges[:-1]).all()
    if any(period.partial for period in calendar.periods) or len(calendar.periods) < 12:
        assert calendar.priced == slice(0, slots)


CHANGING = book_with(
    rate={
        "versions": [
            {
                "effective": day,
                "charges": [
                    {"label": "Service", "per": "month", "price": service},
                    {"label": "Meter", "per": "month", "price": "5"},
                    {"label": "Energy", "per": "kwh", "price": energy},
                ],
            }
            for day, service, energy in (("2026-01-01", "30", "0.1"), ("2026-06-11", "60", "0.2"))
        ]
    }
)


def test_as_billed_splits_a_period_where_prices_change():
    bill = priced(steady("2026-06-01", "2026-07-01"), CHANGING, prices_on="as-billed").bills[0]
    assert {line.label: str(line.amount) for line in bill.lines} == {
        "Service (Jun 1 to Jun 10)": "10.00",
        "Service (Jun 11 to Jun 30)": "40.00",
        "Meter": "5.00",
        "Energy (Jun 1 to Jun 10)": "24.00",
        "Energy (Jun 11 to Jun 30)": "96.00",
    }


def test_one_dates_prices_apply_to_every_period():
    assert priced(steady("2026-04-01", "2026-05-01"), CHANGING).total == Decimal("209.00")


def test_a_date_before_the_first_price_takes_the_first_with_a_note():
    result = priced(steady("2026-04-01", "2026-05-01"), CHANGING, prices_on=date(2019, 1, 1))
    assert result.total == Decimal("107.00")
    assert result.notes == ("No earlier price is known for “Regular”, so that of January 1, 2026 is used.",)
