import pytest

from tests.billing.meters import amounts, book_with, numbers, priced, put, quantities, steady

WINDOWS = [
    {"name": "Peak", "hours": [{"start": "16:00", "end": "20:00"}]},
    {"name": "Off", "outside": ["Peak"]},
]
CONTRACT = [{"name": "contract_kw", "question": "Contract?", "kind": "number"}]


def billed_kw(usage, *others, scenario=None, **demand):
    book = book_with(
        {"per": "kw", "price": "1", "demand": "D"},
        demands=[{"name": "D"} | demand, *others],
        windows=WINDOWS,
        facts=CONTRACT,
        seasons=[{"name": "February", "months": [2]}],
    )
    return [sum(quantities(bill)) for bill in priced(usage, book, **scenario or {}).bills]


def june():
    return steady("2026-06-01", "2026-07-01", 0)


def with_peaks(*kws, first="2026-01"):
    year, month = map(int, first.split("-"))
    starts = [f"{year + (month + n - 1) // 12}-{(month + n - 1) % 12 + 1:02}-01" for n in range(len(kws) + 1)]
    usage = steady(starts[0], starts[-1], 0)
    for start, kw in zip(starts, kws, strict=False):
        put(usage, f"{start}T03:00", kw / 4)
    return usage


@pytest.mark.parametrize(("minutes", "kw"), [(15, 12), (30, 10), (60, 7)])
def test_demand_slides_across_clock_hours(minutes, kw):
    assert billed_kw(put(june(), "2026-06-10T10:30", 1, 2, 3, 1), minutes=minutes) == [kw]


def test_an_on_peak_run_lies_wholly_inside_the_window():
    usage = put(june(), "2026-06-10T19:30", 1, 1, 9, 9)
    assert billed_kw(usage, minutes=60, window="Peak") == [2]


def test_a_run_does_not_cross_a_read_date():
    usage = put(steady("2026-06-01", "2026-08-01", 0), "2026-06-30T23:30", 1, 1, 3, 3)
    assert billed_kw(usage, minutes=60) == [2, 6]


def test_energy_sent_back_sets_no_demand():
    assert billed_kw(put(put(june(), "2026-06-10T12:00", 9, received=True), "2026-06-10T12:00", 1)) == [4]


@pytest.mark.parametrize(("factor", "kw"), [("0.9", "42"), ("0.97", "40")])
def test_a_poor_power_factor_raises_demand(factor, kw):
    scenario = {"facts": {"power_factor": factor}}
    assert billed_kw(with_peaks(40), power_factor="0.95", scenario=scenario) == numbers(kw)


def test_a_ratchet_forgets_a_peak_after_its_periods():
    assert billed_kw(with_peaks(100, 8, 60, 8, 8), ratchet_percent=50, ratchet_periods=2) == [
        100,
        50,
        60,
        30,
        30,
    ]


def test_a_ratchet_on_billed_demand_feeds_itself():
    found = billed_kw(with_peaks(100, 0, 0, 0), ratchet_percent=60, ratchet_periods=1, ratchet_basis="billed")
    assert found == numbers(100, 60, 36, "21.6")


def test_a_ratchet_looks_before_the_priced_year():
    usage = with_peaks(100, 0, *[4] * 12, first="2025-01")
    assert billed_kw(usage, ratchet_percent=50) == [50] * 10 + [4, 4]


def test_only_a_seasons_bills_set_a_seasonal_ratchet():
    assert billed_kw(with_peaks(100, 40, 4), ratchet_percent=50, ratchet_season="February") == [100, 40, 20]


def test_off_peak_demand_is_ratcheted_on_any_hour_then_less_on_peak():
    usage = put(put(with_peaks(0, 20), "2026-01-05T17:00", 25), "2026-02-05T17:00", 10)
    terms = {"window": "Off", "ratchet_percent": 68, "ratchet_basis": "any-hour", "less": "On"}
    assert billed_kw(usage, {"name": "On", "window": "Peak"}, **terms) == [0, 28]


def test_the_higher_of_the_books_floor_and_the_contracts_applies():
    usage = with_peaks(10, 90)
    assert billed_kw(usage, floor_kw=25, floor_fact="contract_kw") == [25, 90]
    assert billed_kw(
        usage, floor_kw=25, floor_fact="contract_kw", scenario={"facts": {"contract_kw": 70}}
    ) == [70, 90]


def test_coincident_demand_is_the_average_over_the_system_peak_or_else_the_members_own():
    usage = put(with_peaks(100, 80), "2026-01-20T17:00", 1, 2, 3, 4, 5, 6, 7, 8, 9)
    event = {"kind": "system-peak", "start": "2026-01-20T17:00-07:00", "end": "2026-01-20T19:00-07:00"}
    assert billed_kw(usage, coincident=True, scenario={"events": [event]}) == [18, 80]


def test_a_daily_demand_price_takes_the_whole_periods_peak_in_each_season():
    book = book_with(
        {"per": "kw-day", "price": "0.1", "demand": "D", "season": "May"},
        {"per": "kw-day", "price": "0.2", "demand": "D", "season": "June"},
        demands=[{"name": "D"}],
        seasons=[{"name": "May", "months": [5]}, {"name": "June", "months": [6]}],
    )
    usage = put(steady("2026-05-17", "2026-06-17", 0), "2026-05-20T12:00", 2.5)
    assert amounts(priced(usage, book, read_day=17).bills[0]) == ["15.00", "32.00"]


def test_a_capped_demand_charge_is_billed_by_the_kwh():
    book = book_with(
        {"per": "kw", "price": "10", "demand": "D", "cap_per_kwh": "0.3"}, demands=[{"name": "D"}]
    )
    usage = put(with_peaks(40, 4), "2026-02-10T00:00", *[1] * 199)
    capped, plain = priced(usage, book).bills
    assert [(line.unit, str(line.amount)) for line in capped.lines + plain.lines] == [
        ("kWh", "3.00"),
        ("kW", "40.00"),
    ]


@pytest.mark.parametrize(("window", "kw"), [("Peak", 4), ("Off", 0)])
def test_a_coincident_demand_with_a_window_is_owed_only_if_the_system_peaks_in_it(window, kw):
    event = {"kind": "system-peak", "start": "2026-06-10T17:00-06:00", "end": "2026-06-10T18:00-06:00"}
    usage = steady("2026-06-01", "2026-07-01", 4)
    assert billed_kw(usage, coincident=True, window=window, scenario={"events": [event]}) == [kw]
