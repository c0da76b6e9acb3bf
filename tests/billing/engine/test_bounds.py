from dataclasses import replace
from datetime import date, timedelta
from decimal import Decimal

import numpy as np
import pytest

from accounts.usage.arrays import make_readings
from accounts.usage.grid import lay_out
from billing.whatif.solar import Solar, add_solar
from billing.whatif.typical import TypicalLoad, typical_usage
from tariffs.bookfile.read import shipped_book
from tariffs.terms.clock import midnight_s
from tariffs.weather.synthesis import typical_year
from tests.billing.meters import DENVER, book_with, compared, priced, put, steady

WINDOWS = [
    {"name": "Peak", "hours": [{"start": "16:00", "end": "20:00"}]},
    {"name": "Off", "outside": ["Peak"]},
]
TIME_OF_USE = book_with(
    {"per": "kwh", "price": "0.3", "window": "Peak"},
    {"per": "kwh", "price": "0.1", "window": "Off"},
    windows=WINDOWS,
)


def demand_book(**demand):
    return book_with(
        {"per": "kw", "price": "10", "demand": "D"}, demands=[{"name": "D"} | demand], windows=WINDOWS
    )


def span(result):
    return result.low, result.total, result.high


def june_bill(kwh, demand_w=-1):
    edges = [midnight_s(date(2026, month, 1), DENVER) for month in (6, 7)]
    return lay_out(make_readings(edges[:1], edges[1:], kwh * 1000, 0, demand_w), DENVER)


def coarsened(usage, edges_s):
    firsts = (np.array(edges_s[:-1]) - usage.start_s) // usage.step_s
    sums = (np.add.reduceat(wh, firsts) for wh in (usage.delivered_wh, usage.received_wh))
    return make_readings(edges_s[:-1], edges_s[1:], *sums)


def test_hourly_readings_bound_15_minute_demand_and_settle_60_minute_demand():
    usage = put(steady("2026-06-01", "2026-07-01", minutes=60), "2026-06-10T12:00", 5)
    assert span(priced(usage, demand_book())) == (50, 50, 200)
    assert "busiest 15 minutes" in priced(usage, demand_book()).notes[0]
    assert span(priced(usage, demand_book(minutes=60))) == (50, 50, 50)


def test_a_monthly_total_runs_from_all_off_peak_to_all_on_peak():
    result = priced(june_bill(600), TIME_OF_USE)
    assert (result.low, result.high) == (60, 180)
    assert result.low < result.total < result.high


def test_a_monthly_total_settles_a_flat_rate():
    result = priced(june_bill(600), book_with({"per": "kwh", "price": "0.1"}))
    assert (span(result), result.notes) == ((60, 60, 60), ())


def test_a_monthly_total_bounds_demand_by_its_average_and_a_stated_ceiling():
    result = priced(june_bill(720), demand_book())
    assert (result.low, result.high) == (10, 200)
    assert "never passed 20 kW" in result.notes[1]


def test_a_billed_demand_settles_its_own_kind_and_caps_a_narrower_one():
    usage = june_bill(720, demand_w=7500)
    assert span(priced(usage, demand_book())) == (75, 75, 75)
    assert span(priced(usage, demand_book(window="Peak"))) == (0, 75, 75)
    assert span(priced(usage, demand_book(window="Peak"), current_rate="R")) == (75, 75, 75)


def test_unrecorded_critical_peaks_may_fall_on_the_heaviest_days():
    charge = {"per": "kwh", "price": "1", "event": "critical-peak", "window": "Peak", "events_a_year": 2}
    usage = put(put(steady("2026-06-01", "2026-08-01"), "2026-06-10T17:00", 5.25), "2026-07-10T03:00", 50)
    assert span(priced(usage, book_with(charge, windows=WINDOWS))) == (0, 0, 9 + 4)


def test_an_unrecorded_system_peak_runs_from_nothing_to_the_members_own():
    assert span(priced(steady("2026-06-01", "2026-07-01", 4), demand_book(coincident=True))) == (0, 40, 40)


def test_gaps_widen_the_range_but_do_not_hide_a_saving_that_holds_either_way():
    usage = steady("2026-06-01", "2026-07-01")
    usage = replace(usage, estimated=np.arange(len(usage)) < 10 * 96)
    dearer = {
        "code": "D",
        "name": "D",
        "versions": [{"effective": "2020-01-01", "charges": [{"label": "E", "per": "kwh", "price": "0.11"}]}],
    }
    cheap, dear = compared(usage, book_with({"per": "kwh", "price": "0.1"}, rates=[dearer])).rates
    assert span(cheap) == (60, 72, 96)
    assert cheap.quote.least_saving_over(dear.quote) == Decimal("6.00")


@pytest.mark.parametrize("slug", ["core", "hce", "csu", "pvrea", "nwrec"])
@pytest.mark.parametrize("solar_kw", [0, 4])
def test_the_real_bill_lies_within_the_range_from_coarser_readings(slug, solar_kw):
    book, first, end = shipped_book(slug), date(2026, 2, 1), date(2026, 8, 1)
    weather = typical_year(book.climate)
    usage = typical_usage(TypicalLoad(monthly_kwh=900), weather, first, end, book.zone)
    usage = add_solar(usage, Solar(kw_dc=solar_kw), weather)
    real = compared(usage, book).rates
    days = [first + timedelta(days=n) for n in range((end - first).days + 1)]
    daily, monthly = ([midnight_s(day, book.zone) for day in days if day.day <= last] for last in (31, 1))
    for edges_s in (list(range(usage.start_s, usage.end_s + 1, 3600)), daily, monthly):
        for true, coarse in zip(
            real, compared(lay_out(coarsened(usage, edges_s), book.zone), book).rates, strict=True
        ):
            is_by_the_hour = len(edges_s) > len(daily) and any(
                d.minutes == 60 for d in true.quote.plan.demands.values()
            )
            assert is_by_the_hour or coarse.low <= true.total <= coarse.high, (true.code, len(edges_s))


def test_hourly_readings_settle_an_hours_demand_with_a_word_on_finer_meters():
    usage, book = steady("2026-06-01", "2026-07-01", 1), demand_book(minutes=60)
    hourly = priced(steady("2026-06-01", "2026-07-01", 1, minutes=60), book)
    assert span(hourly) == (10, 10, 10)
    assert ["across two readings" in note for note in hourly.notes] == [True]
    assert not priced(usage, book).notes
