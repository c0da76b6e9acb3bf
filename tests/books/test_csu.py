"""Colorado Springs' rates, and who may have them."""

from decimal import Decimal

import pytest

from tariffs.bookfile.read import SHIPPED, read_checked_book, shipped_book
from tests.books.csu_prices import YEARS, late_in, printed, two_seasons
from tests.books.pricing import Meter, amount_of, amounts, cents, lines_of

# What `two_seasons` measures. A demand is in kW-days.
ANY_RATE = {
    "day": 31,
    "meter day": 31,
    "kWh": 36_500,
    "winter kWh": 16_000,
    "summer kWh": 20_500,
    "winter on-peak kWh": 4000,
    "summer on-peak kWh": 6000,
    "critical kWh": 6000,
    "demand": 10_000 * 31,
    "winter demand": 10_000 * 15,
    "summer demand": 10_000 * 16,
}
STANDARD = {
    "winter off-peak kWh": 12_000,
    "summer off-peak kWh": 14_500,
    "on-peak demand": 6000 * 31,
    "off-peak demand": (10_000 - 6000) * 31,
}
PLUS = {
    "winter off-peak kWh": 10_000,
    "winter saver kWh": 2000,
    "summer off-peak kWh": 11_500,
    "summer saver kWh": 3000,
}
FROZEN = {
    "on-peak kWh": 4500,
    "off-peak kWh": 32_000,
    "on-peak demand": 4500 * 31,
    "off-peak demand": (10_000 - 4500) * 31,
}
# The rates of each kind, what they measure, and their cost adjustment.
KINDS = [
    ("E1R ETR-F E1C ENM ECS-F E2C ELG E2T ELL", {}, [(36_500, "0.0233")]),
    ("ETR ECS ECM ECL EIS E8T E8S ETX ECD", STANDARD, [(10_000, "0.0411"), (26_500, "0.0206")]),
    ("ETC ETL", FROZEN, [(4500, "0.0411"), (32_000, "0.0206")]),
    (
        "ETR-P ECS-P ECM-P ECL-P EIS-P E8T-P E8S-P ELG-P ECD-P",
        PLUS,
        [(10_000, "0.0500"), (21_500, "0.0200"), (5000, "0.0160")],
    ),
]
CAPACITY = {
    "0.0066": "E1R ETR E1C ENM ECS",
    "0.0056": "E2C ETC ECM ECL",
    "0.0048": "ETL EIS",
    "0.0045": "E8T",
    "0.0053": "E8S",
    "0.0036": "ELG ELL",
    "0.0034": "ETX",
    "0.0046": "ECD",
    "0.0032": "E2T",
}
METERED = {code: (measured, eca) for codes, measured, eca in KINDS for code in codes.split()}
BUSINESS = {"class": "commercial"}
SOLAR = {"net-metering": {}}


def assert_lines(bill, expected):
    assert sorted(line.price for line in bill.lines) == sorted(Decimal(price) for _, price in expected)
    assert amounts(bill) == lines_of(*expected)


def test_the_book_passes_every_check_without_a_warning():
    assert read_checked_book((SHIPPED / "csu.yaml").read_bytes(), "csu.yaml")[1] == []


def test_every_rate_is_priced_by_a_test_here():
    others = {"ETLO", "ETLW", "ECW", "E7SL", "EV-L2", "EV-DCFC"}
    assert {rate.code for rate in shipped_book("csu").rates} == METERED.keys() | others


@pytest.mark.parametrize("year", YEARS)
def test_each_metered_rate_bills_the_printed_prices_of_each_year(year):
    meter = two_seasons()
    codes = [code for code in METERED if (code, year) != ("ELL", 2025)]
    events = [meter.event("critical-peak", "2026-06-09 18:00")]
    for result in meter.compare(rates=codes, prices_on=late_in(year), read_day=17, events=events).rates:
        measured, eca = METERED[result.code]
        (ecc,) = (price for price, classes in CAPACITY.items() if result.code[:3] in classes.split())
        base = [((ANY_RATE | measured)[charge], price) for charge, price in printed(result.code, year)]
        assert_lines(result.bills[0], [*base, *eca, (36_500, ecc)])


@pytest.mark.parametrize("year", YEARS)
@pytest.mark.parametrize("code", ["ETLO", "ETLW"])
def test_the_non_demand_options_start_summer_in_may(code, year):
    meter = Meter("csu", "2026-04-17", "2026-05-17", kw=10)
    measured = {"day": 30, "winter kWh": 14 * 240, "summer kWh": 16 * 240}
    base = [(measured[charge], price) for charge, price in printed(code, year)]
    bill = meter.bill(code, prices_on=late_in(year), read_day=17)
    assert_lines(bill, [*base, (7200, "0.0233"), (7200, "0.0048")])


@pytest.mark.parametrize("year", YEARS)
def test_wheeling_is_one_charge_on_demand(year):
    ((_, price),) = printed("ECW", year)
    assert_lines(Meter("csu", kw=100).bill("ECW", prices_on=late_in(year)), [(3000, price)])


def test_the_wheeling_price_of_2026_waits_until_april():
    assert Meter("csu", kw=100).bill("ECW", prices_on="2026-03-31").total == Decimal("241.80")


@pytest.mark.parametrize("year", YEARS)
def test_each_street_light_has_its_printed_price(year):
    lights = list(enumerate(printed("E7SL", year), 1))
    facts = {name: count for count, (name, _) in lights}
    bill = Meter("csu", kw=1).bill("E7SL", prices_on=late_in(year), facts=facts)
    assert_lines(bill, [*((count, price) for count, (_, price) in lights), (720, "0.0233"), (720, "0.0032")])


@pytest.mark.parametrize("year", YEARS)
@pytest.mark.parametrize("code", ["EV-L2", "EV-DCFC"])
def test_public_charging_is_on_peak_even_on_a_holiday(code, year):
    meter = Meter("csu", "2026-05-01", "2026-06-01").draws(7, "2026-05-25 18:00").draws(9, "2026-05-23 18:00")
    measured = {"on-peak kWh": 7, "off-peak kWh": 9, "idle minute": 20}
    bill = meter.bill(code, prices_on=late_in(year), facts={"idle_minutes": 20})
    assert_lines(bill, [(measured[charge], price) for charge, price in printed(code, year)])


@pytest.mark.parametrize(
    ("year", "observed", "working_day"),
    [(2026, "07-03", "07-06"), (2027, "07-05", "07-02")],
    ids=["Saturday to Friday", "Sunday to Monday"],
)
def test_a_weekend_holiday_is_off_peak_on_the_day_that_it_is_observed(year, observed, working_day):
    meter = Meter("csu", f"{year}-07-01", f"{year}-08-01")
    meter.draws(10, f"{year}-{observed} 18:00").draws(3, f"{year}-{working_day} 18:00")
    bill = meter.bill("ETR")
    assert amount_of(bill, "Summer off-peak energy") == cents(10, "0.0726")
    assert amount_of(bill, "Summer on-peak energy") == cents(3, "0.2903")


@pytest.mark.parametrize(
    ("code", "start", "end", "label", "hours", "price"),
    [
        ("ETR", "2026-03-01", "2026-04-01", "Winter on-peak energy", 22 * 4, "0.1451"),
        ("ETR-P", "2026-04-01", "2026-05-01", "Winter off-peak saver energy", 30 * 4, "0.0508"),
        ("ETC", "2026-03-01", "2026-04-01", "On-peak energy", 22 * 6, "0.1467"),
        ("ETC", "2026-04-01", "2026-05-01", "On-peak energy", 22 * 7, "0.1467"),
    ],
)
def test_each_window_has_its_printed_hours(code, start, end, label, hours, price):
    assert amount_of(Meter("csu", start, end, kw=1).bill(code), label) == cents(hours, price)


def test_the_ratchet_holds_68_percent_of_an_earlier_on_peak_demand_except_on_etx():
    meter = Meter("csu", "2026-03-01", "2026-05-01", kw=200).draws(1000, "2026-03-10 18:00")
    assert amount_of(meter.bill("E8T"), "Off-peak demand") == cents((680 - 200) * 30, "0.5446")
    assert amount_of(meter.bill("ETL"), "Off-peak demand") == cents((680 - 200) * 30, "0.5820")
    assert amount_of(meter.bill("ELG"), "Demand") == cents(680 * 30, "0.8593")
    assert amount_of(meter.bill("E8T-P"), "Winter demand") == cents(200 * 30, "0.3250")
    assert amount_of(meter.bill("ETX"), "Off-peak demand") == 0


def test_a_poor_power_factor_raises_industrial_demand_and_not_commercial():
    meter, facts = Meter("csu", kw=100), {"power_factor": "0.85"}
    assert amount_of(meter.bill("EIS", facts=facts), "On-peak demand") == cents(110 * 30, "0.8817")
    assert amount_of(meter.bill("ECL", facts=facts), "Winter demand") == cents(100 * 30, "0.0182")


def test_a_large_load_pays_for_its_contracts_demand_and_energy():
    facts = {"contract_kw": 15_000, "contract_kwh": 9_000_000}
    demand = [(450_000, price) for price in ("0.8593", "0.0859", "0.4110")]
    bill = Meter("csu", kw=10_000).bill("ELL", facts=facts)
    assert_lines(bill, [(30, "8.9065"), *demand, (9_000_000, "0.0233"), (9_000_000, "0.0036")])


@pytest.mark.parametrize("year", YEARS[1:])
def test_after_ten_years_a_large_load_has_a_68_percent_ratchet_and_no_surcharges(year):
    meter = Meter("csu", "2026-03-01", "2026-05-01", kw=10_000).draws(20_000, "2026-03-10 18:00")
    (_, daily), (_, demand), *_ = printed("ELL", year)
    bill = meter.bill("ELL", prices_on=late_in(year), facts={"large_load_established": True})
    assert_lines(bill, [(30, daily), (13_600 * 30, demand), (7_200_000, "0.0233"), (7_200_000, "0.0036")])


def test_a_market_agreement_takes_the_place_of_both_adjustments():
    values = {"purchased_energy_price": "0.05", "purchased_capacity_price": "0.2"}
    bill = Meter("csu", kw=10_000).bill("ELL", facts={"market_supply": True}, values=values)
    demand = [(300_000, price) for price in ("0.8593", "0.0859", "0.4110", "0.2")]
    assert_lines(bill, [(30, "8.9065"), *demand, (7_200_000, "0.05")])


def test_the_misprinted_code_finds_the_frozen_home_rate():
    assert shipped_book("csu").rate("EIR").code == "E1R"


@pytest.mark.parametrize(
    ("scenario", "codes"),
    [
        ({}, "ETR ETR-P ETR-F"),
        ({"current_rate": "E1R"}, "E1R ETR ETR-P ETR-F"),
        ({"facts": {"meter_opt_out": True}}, "ETR-F"),
        ({"current_rate": "ETR", "programs": SOLAR}, "E1R"),
        ({"programs": {"community-solar": {"monthly_kwh": 300}}}, "ETR ETR-F"),
        ({"facts": {"class": "military"}}, "ECD ECD-P"),
        ({"facts": {"class": "military", "wheeled": True}}, "ECW"),
        ({"facts": {"class": "lighting"}}, "E7SL"),
        ({"facts": {"class": "lighting", "traffic_signals": True}}, "E2T"),
        ({"facts": {"class": "unmetered"}}, "ENM"),
    ],
)
def test_an_account_is_offered_the_rates_that_the_book_allows(scenario, codes):
    assert Meter("csu", kw=1).offered(**scenario) == set(codes.split())


def test_adding_panels_moves_a_home_to_the_frozen_rate():
    result = Meter("csu", kw=1).compare(current_rate="ETR", changes={"solar": {"kw_dc": 3}})
    assert [rate.code for rate in result.ranked] == ["E1R"]
    assert "Net Metering" in result.rate("ETR").reasons[0]


@pytest.mark.parametrize(
    ("kw", "codes"),
    [
        (9.9, "ECS ECS-P ECS-F"),
        (10, "ECM ECM-P"),
        (50, "ECL ECL-P"),
        (100, "EIS EIS-P"),
        (500, "E8T E8T-P"),
        (4000, "E8S E8S-P"),
        (10_000, "ELL"),
    ],
)
def test_a_business_is_sorted_by_its_highest_quarter_hour(kw, codes):
    meter = Meter("csu", kw=1).draws(kw, "2026-04-10 12:00", 15)
    assert meter.offered(BUSINESS) == set(codes.split())


def test_a_steady_load_of_4000_kw_may_also_have_large_power_and_light():
    assert Meter("csu", kw=4000).offered(BUSINESS) == {"E8S", "E8S-P", "ELG", "ELG-P"}


@pytest.mark.parametrize(("kw", "codes"), [(1, "E1C"), (2, "E2C ETC"), (50, "ETL"), (600, "E8T")])
def test_net_metering_moves_a_business_to_the_frozen_rate_for_its_size(kw, codes):
    meter = Meter("csu", "2026-01-01", "2027-01-01", kw=kw)
    assert meter.offered(BUSINESS, programs=SOLAR) == set(codes.split())


@pytest.mark.parametrize(("busy_month", "code"), [("07", "ETLO"), ("01", "ETLW")])
def test_a_non_demand_option_needs_three_quarters_of_the_use_in_its_season(busy_month, code):
    meter = Meter("csu", "2026-01-01", "2027-01-01", kw=1).draws(200, f"2026-{busy_month}-01", 20 * 24 * 60)
    assert meter.offered(BUSINESS, programs=SOLAR) == {"ETL", code}


@pytest.mark.parametrize(("at", "kwh"), [("07-14 17:00", 20), ("07-14 16:00", 10), ("07-18 17:00", 0)])
def test_a_bill_says_when_a_critical_peak_was_recorded_outside_on_peak_hours(at, kwh):
    meter = Meter("csu", "2026-07-01", "2026-08-01", kw=10)
    result = meter.rate("ETR-P", events=[meter.event("critical-peak", f"2026-{at}", minutes=120)])
    assert sum(line.quantity for line in result.bills[0].lines if "Critical" in line.label) == kwh
    assert any("outside them" in note for note in result.notes) == (kwh < 20)
