"""Northwestern's book. Every price here is copied from the printed book, not from the YAML."""

from decimal import Decimal

import pytest

from tariffs.bookfile.read import shipped_book
from tests.books.pricing import Meter, amount_of, amounts, cents, lines_of

# What `april` measures: 720 hours at 4 kW, a quarter hour at 24 kW, and 3 kW in the system's peak hour.
KWH, KW, SYSTEM_KW = 2884, 24, 3
AT_THE_SYSTEM_PEAK = [(KWH, "0.02776"), (SYSTEM_KW, "13.55"), (SYSTEM_KW, "10.00")]
ALL_ELECTRIC = {"electric_heat": True, "electric_water_heater": True}


def standard(kwh):
    return [(kwh, "0.04937"), (kwh, "0.01105"), (kwh, "0.04062")]


def interruptible(kwh):
    return [(kwh, "0.02894"), (kwh, "0.00170"), (kwh, "0.03440")]


PRICES = {
    "RESD1": [(1, 45), *standard(KWH)],
    "INT1": [(1, 50), *standard(KWH)],  # until the interruptible share is known
    "RESCP": [(1, 45), (1000, "0.10104"), (1884, "0.07104")],
    "RSHS1": [(1, 45), (1000, "0.10104"), (1884, "0.06604")],
    "RSHS2": [(1, 45), (1000, "0.10104"), (1884, "0.06604")],
    "INT3": [(1, 11), *interruptible(KWH)],
    "SPHB7": [(1, 45), *standard(2000), *interruptible(884)],
    "COM11": [(1, 50), (KWH, "0.04966"), (KWH, "0.01190"), (KWH, "0.04242")],
    "COMM2": [(1, 125), (KWH, "0.03840"), (KWH, "0.00065"), (KWH, "0.00556"), (KW, 8), (KW, 7), (KW, 6)],
    "COMM2-CP": [(1, 125), *AT_THE_SYSTEM_PEAK, (KWH, "0.00556"), (KW, 6)],
    "TOU27": [(1, 130), *AT_THE_SYSTEM_PEAK, (KWH, "0.02166"), (KW, 10)],
    "KVACP": [(1, 130), *AT_THE_SYSTEM_PEAK, (KWH, "0.00556"), (KW, 7)],
}


@pytest.fixture
def april():
    return Meter("nwrec", kw=4).draws(24, "2026-04-07 10:00", 15).draws(3, "2026-04-20 17:00")


def bill_of(april, code, **scenario):
    return april.bill(code, events=[april.event("system-peak", "2026-04-20 17:00")], **scenario)


def test_every_rate_has_its_prices_tested():
    assert {rate.code for rate in shipped_book("nwrec").rates} == {*PRICES, "LIGHT"}


@pytest.mark.parametrize("code", PRICES)
def test_a_rate_bills_its_printed_prices_and_any_cost_adjustment(april, code):
    assert amounts(bill_of(april, code)) == lines_of(*PRICES[code])
    assert amounts(bill_of(april, code, values={"gca": "-0.002"})) == lines_of(*PRICES[code], (KWH, "-0.002"))


@pytest.mark.parametrize(
    ("code", "heat_pump", "price", "discounted_kwh"),
    [
        ("RESCP", True, "0.07104", [3000] * 5 + [400] * 4 + [3000] * 3),
        ("RESCP", False, "0.07104", [3000] * 5 + [0] * 4 + [3000] * 3),
        ("RSHS1", True, "0.06604", [3500] * 3 + [2000] * 2 + [0] * 5 + [2000] * 2),
        ("RSHS2", True, "0.06604", [5250] * 3 + [3500] * 2 + [0] * 5 + [3500] * 2),
    ],
)
def test_each_month_has_its_printed_discount_block(code, heat_pump, price, discounted_kwh):
    meter = Meter("nwrec", "2025-01-01", "2026-01-01")
    for month in range(1, 13):
        meter.draws(35, f"2025-{month:02}-12 00:00", 200 * 60)  # 7,000 kWh
    bills = meter.rate(code, facts={"heat_pump": heat_pump}).bills
    for bill, kwh in zip(bills, discounted_kwh, strict=True):
        blocks = [(1000, "0.10104"), (kwh, price), (6000 - kwh, "0.10104")]
        assert amounts(bill) == lines_of((1, 45), *(blocks if kwh else standard(7000)))


def test_a_bill_takes_the_season_of_the_month_in_which_it_ends():
    meter = Meter("nwrec", "2026-05-17", "2026-06-17").draws(20, "2026-05-18 00:00", 100 * 60)
    assert amounts(meter.bill("RSHS1", read_day=17)) == lines_of((1, 45), *standard(2000))


def test_the_dual_meter_rate_splits_the_kwh_by_the_members_share(april):
    bill = april.bill("INT1", facts={"interruptible_share": "0.75"})
    assert amounts(bill) == lines_of((1, 50), *standard(721), *interruptible(2163))


@pytest.mark.parametrize(
    ("code", "kw", "price"), [("COMM2", 50, 6), ("COMM2-CP", 50, 6), ("TOU27", 4, 10), ("KVACP", 4, 7)]
)
def test_only_large_powers_distribution_demand_has_a_ratchet(code, kw, price):
    bill = Meter("nwrec", "2026-03-01", kw=4).draws(100, "2026-03-10 09:00", 15).bill(code)
    assert amount_of(bill, "Distribution demand") == kw * price
    assert amount_of(bill, "Generation demand") == (4 * 8 if code == "COMM2" else 0)


@pytest.mark.parametrize("code", ["COMM2", "COMM2-CP", "TOU27", "KVACP"])
def test_primary_metering_takes_2_percent_off_the_units_and_facilities_add_1_32_percent(april, code):
    fixed, *metered = PRICES[code]
    discounted = [(quantity * Decimal("0.98"), price) for quantity, price in metered]
    bill = bill_of(april, code, facts={"primary_metering": True, "facilities_cost": 5000})
    assert amounts(bill) == lines_of(fixed, *discounted, (5000, "0.0132"))


@pytest.mark.parametrize(
    ("code", "name", "amount", "extra"),
    [
        ("COMM2-CP", "peak_metering_charge", "30", "30"),
        ("KVACP", "power_factor_penalty", "80", "80"),
        ("RESD1", "sales_tax", "0.06", "20.18"),  # of 336.40
    ],
)
def test_a_figure_that_the_book_does_not_print_is_billed_once_given(april, code, name, amount, extra):
    assert bill_of(april, code, values={name: amount}).total == sum(lines_of(*PRICES[code])) + Decimal(extra)


@pytest.mark.parametrize(
    ("lamp", "unmetered", "metered"),
    [
        ("led_50", "11.31", "8.48"),
        ("led_73", "18.34", "13.80"),
        ("sodium_100", "11.31", "8.48"),
        ("sodium_250", "18.34", "13.80"),
        ("mercury_175", "12.48", "8.58"),
        ("mercury_400", "21.22", "16.24"),
    ],
)
def test_a_lamp_costs_less_on_the_members_meter(april, lamp, unmetered, metered):
    facts = {f"lamps_{lamp}": 2}
    assert amounts(april.bill("LIGHT", facts=facts)) == lines_of((2, unmetered))
    assert amounts(april.bill("LIGHT", facts=facts | {"lamps_on_meter": True})) == lines_of((2, metered))


def test_net_metering_is_on_assumed_terms_with_a_payout_in_march():
    meter = (
        Meter("nwrec", "2026-02-01", "2026-04-01")
        .sends(100, "2026-02-10 12:00")
        .draws(40, "2026-03-10 12:00")
    )
    scenario = {"programs": {"net-metering": {"opening_bank_kwh": 0}}, "values": {"avoided_cost": "0.03"}}
    rate = meter.rate("RESD1", **scenario)
    assert [bill.total for bill in rate.bills] == [45, 45 - cents(60, "0.03")]
    assert any("assumed" in note for note in rate.notes)


def test_the_other_printed_codes_name_their_rates():
    book = shipped_book("nwrec")
    printed = {"INT2": "INT1", "COM 11": "COM11", "PAY 14": "COM11", "TOU 27": "TOU27", "KVA CP": "KVACP"}
    printed |= dict.fromkeys(["COM12", "PAY 15", "COM50", "COM52"], "COMM2")
    assert {code: book.rate(code).code for code in printed} == printed


@pytest.mark.parametrize(
    ("facts", "codes"),
    [
        ({}, "RESD1"),
        ({"electric_heat": True}, "RESD1 SPHB7"),
        (ALL_ELECTRIC, "RESD1 SPHB7 INT1 RESCP RSHS1"),
        (ALL_ELECTRIC | {"heating_size": "20 to 40 kW"}, "RESD1 SPHB7 INT1 RESCP RSHS2"),
        (ALL_ELECTRIC | {"full_time_home": False}, "RESD1 SPHB7"),
        ({"heating_meter": True}, "RESD1 INT3"),
        ({"class": "commercial"}, "COM11 COMM2 COMM2-CP"),
        ({"class": "commercial", "transformer_kva": 75}, "COMM2 COMM2-CP"),
        ({"class": "commercial", "phases": 3, "transformer_kva": 1000}, "COMM2 COMM2-CP TOU27"),
        ({"class": "commercial", "phases": 3, "transformer_kva": 1500}, "TOU27 KVACP"),
    ],
)
def test_an_account_is_offered_the_rates_that_it_qualifies_for(april, facts, codes):
    assert april.offered(facts) == set(codes.split())
