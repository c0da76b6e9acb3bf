"""CORE's book. Every price here is copied from the printed book, not from the YAML."""

from decimal import Decimal

import pytest

from tariffs.bookfile.read import shipped_book
from tests.books.pricing import Meter, amount_of, amounts, cents, lines_of

OLD, NEW = "2024-02-29", "2024-03-01"

# What `april` measures. Its 720 hours at 2 kW, 120 of them on-peak, have three bursts on top.
KWH, ON_KWH, OFF_KWH = 1440 + 5 + 2 + 1, 240 + 2 + 1, 1200 + 5
HOUR_KW, ON_HOUR_KW, KW, ON_KW, SYSTEM_KW = 7, 4, 22, 10, 3

ON_PEAK_HOUR = (1, ON_HOUR_KW, KWH)
HOME_TIME_OF_USE = (1, ON_HOUR_KW, ON_KWH, OFF_KWH)
ANY_HOUR = (1, HOUR_KW, KWH)
BOTH_HOURS = (1, HOUR_KW, ON_HOUR_KW, KWH)
FLAT = (1, KW, KWH)
TWO_DEMANDS = (1, KW, ON_KW, KWH)
TWO_ENERGIES = (1, KW, ON_KWH, OFF_KWH)
COINCIDENT = (1, KW, SYSTEM_KW, KWH)

# The quantities that a rate bills; its old prices for them; its new ones, or the rate that it joins.
PRICES = {
    "A": (ON_PEAK_HOUR, "13.50 2.00 0.11627", "17.25 3.00 0.10994"),
    "CS": (ON_PEAK_HOUR, "13.50 2.00 0.11254", "A"),
    "AT": (HOME_TIME_OF_USE, "13.50 2.00 0.28075 0.08396", "17.25 2.63 0.27665 0.07758"),
    "CST": (HOME_TIME_OF_USE, "13.50 2.00 0.23308 0.07758", "AT"),
    "C": (ANY_HOUR, "13.50 14.00 0.07291", "17.25 12.80 0.07950"),
    "CSD": (ANY_HOUR, "13.50 12.00 0.06911", "C"),
    "CT": (BOTH_HOURS, "13.50 4.75 9.56 0.07291", "17.25 4.91 7.89 0.07950"),
    "CSDT": (BOTH_HOURS, "13.50 4.09 7.91 0.06911", "CT"),
    "I": (FLAT, "21.00 2.85 0.11205", "30.00 7.50 0.09455"),
    "IT": (TWO_ENERGIES, "21.00 none 0.41912 0.04948", "30.00 1.50 0.36998 0.04948"),
    "IS": (FLAT, "23.00 2.85 0.10069", "35.00 5.00 0.09652"),
    "SG1": (FLAT, "21.00 9.26 0.06964", "24.00 9.54 0.07325"),
    "E1": (FLAT, "21.00 4.63 0.10595", "SG1"),
    "SG1T": (TWO_DEMANDS, "21.00 4.38 4.88 0.06964", "24.00 4.51 5.03 0.07325"),
    "SG3": (FLAT, "30.00 12.72 0.06937", "33.00 12.94 0.06981"),
    "E3": (FLAT, "30.00 6.36 0.09359", "SG3"),
    "SG3T": (TWO_DEMANDS, "30.00 5.96 6.76 0.06937", "33.00 6.06 6.88 0.06981"),
    "ET": (TWO_ENERGIES, "30.00 2.00 0.25785 0.07677", "33.00 3.50 0.20648 0.06981"),
    "LPS": (FLAT, "86.60 14.35 0.06545", "100.00 14.65 0.06658"),
    "FP": (FLAT, "120.00 7.18 0.09479", "LPS"),
    "LPST": (TWO_DEMANDS, "86.60 6.54 7.81 0.06545", "100.00 6.68 7.97 0.06658"),
    "FPT": (TWO_ENERGIES, "120.00 2.00 0.20508 0.09491", "120.00 4.88 0.28437 0.06658"),
    "S": (FLAT, "120.00 18.73 0.05792", "135.00 20.60 0.05648"),
    "ST": (TWO_DEMANDS, "120.00 8.07 10.66 0.05792", "135.00 8.47 12.13 0.05648"),
    "SP": (FLAT, "120.00 16.67 0.05720", "135.00 18.33 0.05577"),
    "SPT": (TWO_DEMANDS, "120.00 7.18 9.49 0.05720", "135.00 7.54 10.80 0.05577"),
    "HLF": (FLAT, "265.00 24.96 0.04793", "311.00 25.51 0.04949"),
    "HLFT": (TWO_DEMANDS, "265.00 10.40 14.56 0.04793", "311.00 10.82 14.69 0.04949"),
    "HLFP": (FLAT, "265.00 22.21 0.04733", "311.00 22.70 0.04887"),
    "HLFPT": (TWO_DEMANDS, "265.00 9.26 12.96 0.04733", "311.00 9.63 13.07 0.04887"),
    "CPD": (COINCIDENT, "775.00 8.71 17.22 0.04383", "775.00 8.95 18.35 0.04187"),
    "CPS": (COINCIDENT, "775.00 7.32 16.97 0.04319", "775.00 7.52 18.08 0.04127"),
    "CPT": (COINCIDENT, "1650.00 2.60 16.71 0.04256", "1650.00 2.67 17.80 0.04066"),
    "F": (FLAT, "5.00 1.18 0.09484", "5.00 1.22 0.09769"),
}
A_BILL = Decimal("17.25") + 12 + Decimal("159.19")  # 4 kW at $3.00, and 1,448 kWh at $0.10994


@pytest.fixture
def april():
    meter = Meter("core", kw=2).draws(22, "2026-04-07 10:00", 15)
    return meter.draws(10, "2026-04-12 19:45", 15).draws(3, "2026-04-20 17:00")


def test_every_rate_has_its_prices_tested():
    assert {rate.code for rate in shipped_book("core").rates} == {*PRICES, "L"}


@pytest.mark.parametrize("day", [OLD, NEW])
@pytest.mark.parametrize("code", PRICES)
def test_a_rate_bills_its_printed_prices(april, code, day):
    quantities, old, new = PRICES[code]
    prices = old if day == OLD else PRICES[new][2] if new in PRICES else new
    expected = [pair for pair in zip(quantities, prices.split(), strict=True) if pair[1] != "none"]
    bill = april.bill(code, prices_on=day, events=[april.event("system-peak", "2026-04-20 17:00")])
    assert amounts(bill) == lines_of(*expected)


@pytest.mark.parametrize(
    ("lamp", "old", "new"),
    [
        ("mercury_175", "19.61", "20.20"),
        ("halide_175", "19.61", "20.20"),
        ("halide_250", "34.72", "35.76"),
        ("sodium_100", "28.09", "28.93"),
        ("sodium_150", "34.19", "35.22"),
        ("sodium_200", "44.52", "45.86"),
        ("sodium_400", "51.94", "53.50"),
    ],
)
def test_lighting_is_billed_by_the_lamp_with_no_cost_adjustment(april, lamp, old, new):
    for day, price in ((OLD, old), (NEW, new)):
        bill = april.bill("L", prices_on=day, facts={f"lamps_{lamp}": 3}, values={"wpca": "0.01"})
        assert amounts(bill) == lines_of((3, price))


def test_an_unmetered_device_is_billed_on_what_core_assessed():
    bill = Meter("core").bill("F", facts={"assessed_kw": "0.5", "assessed_kwh": 200}, values={"wpca": "0.01"})
    assert amounts(bill) == lines_of((1, 5), ("0.5", "1.22"), (200, "0.09769"))


@pytest.mark.parametrize(
    ("at", "on_peak"), [("15:45", False), ("16:00", True), ("19:45", True), ("20:00", False)]
)
def test_on_peak_is_four_to_eight_even_on_a_saturday_holiday(at, on_peak):
    bill = Meter("core", "2026-07-01", "2026-08-01").draws(40, f"2026-07-04 {at}", 15).bill("AT")
    assert amount_of(bill, "On-peak energy") == (cents(10, "0.27665") if on_peak else 0)


def test_the_coincident_rates_ratchet_on_half_the_demand_billed_before():
    meter = Meter("core", "2026-03-01", kw=100).draws(3000, "2026-03-10 09:00", 15)
    assert amount_of(meter.bill("CPD"), "Basic demand charge") == cents(1500, "8.95")


def test_the_cost_adjustment_then_the_franchise_fee_then_tax_come_before_the_paperless_credit(april):
    facts = {"municipality": "Centennial", "paperless": True}
    bill = april.bill("A", facts=facts, values={"wpca": "0.002", "sales_tax": "0.05"})
    # 188.44 + 2.90 = 191.34; 3% of it is 5.74; 5% of 197.08 is 9.85.
    assert bill.total == Decimal("191.34") + Decimal("5.74") + Decimal("9.85") - Decimal("0.55")


def test_the_paperless_credit_begins_in_march_2024(april):
    assert len(april.bill("A", prices_on=OLD, facts={"paperless": True}).lines) == 3


STEPPED = "Bennett,Kiowa,Deer Trail,Elizabeth,Palmer Lake,Larkspur,Castle Rock,Woodland Park,Foxfield"


@pytest.mark.parametrize(
    ("town", "fee"),
    [
        *((town, "392.17") for town in STEPPED.split(",")),  # 300.00, and 2% of 4,608.68
        ("Parker", "584.35"),
        ("Centennial", "438.26"),
        ("Castle Pines North", "438.26"),
        ("Sedalia", "0"),
    ],
)
def test_each_town_adds_its_own_franchise_fee(town, fee):
    before = Decimal("14608.68")  # 135.00 + 5,150.00 + 9,323.68
    meter = Meter("core", kw=229.248).draws(250, "2026-04-02 03:00")  # 165,079.312 kWh
    assert meter.bill("S").total == before
    assert meter.bill("S", facts={"municipality": town}).total == before + Decimal(fee)


def test_a_meter_read_by_hand_paid_a_fee_and_demand_at_any_hour_until_march_2024(april):
    facts = {"manual_read": True}
    bill = april.bill("A", prices_on=OLD, facts=facts)
    assert amounts(bill) == lines_of((1, "13.50"), (HOUR_KW, 2), (KWH, "0.11627"), (1, 20))
    assert april.bill("A", prices_on=NEW, facts=facts).total == A_BILL


@pytest.mark.parametrize(
    ("code", "day", "per_kw", "per_meter"),
    [
        ("LPS", NEW, "5.12", 100),
        ("ST", NEW, "5.12", 135),
        ("HLFP", NEW, "2.73", 311),
        ("CPD", NEW, "2.73", 775),
        ("CPS", NEW, "2.20", 775),
        ("CPT", NEW, "1.90", 1650),  # from the account's agreement
        ("CPD", OLD, "2.45", 775),
        ("LPS", OLD, 0, 0),
    ],
)
def test_standby_adds_the_reserved_capacity_and_each_extra_meter(april, code, day, per_kw, per_meter):
    scenario = {"prices_on": day, "values": {"transmission_standby_price": "1.90"}}
    standby = april.bill(code, facts={"standby_kw": 600, "standby_meters": 2}, **scenario)
    assert standby.total - april.bill(code, **scenario).total == cents(600, per_kw) + 2 * per_meter


def test_a_higher_demand_becomes_the_standby_capacity():
    meter = Meter("core", "2026-03-01", kw=100).draws(700, "2026-03-10 09:00", 15)
    assert amount_of(meter.bill("S", facts={"standby_kw": 600}), "Standby capacity") == cents(700, "5.12")


def test_the_power_factor_surcharge_is_the_accounts_own_figure_and_spares_homes(april):
    values = {"power_factor_surcharge": "12.34"}
    assert april.bill("SG3", values=values).total - april.bill("SG3").total == Decimal("12.34")
    assert april.bill("A", values=values).total == A_BILL


@pytest.mark.parametrize(("terms", "extra"), [({"percent": 100}, "7.96"), ({"blocks": 3}, "1.65")])
def test_green_power_is_all_the_kwh_or_blocks(april, terms, extra):
    assert april.bill("A", programs={"green-power": terms}).total == A_BILL + Decimal(extra)


def test_net_metering_banks_a_surplus_and_pays_out_the_rest_in_march():
    meter = (
        Meter("core", "2026-02-01", "2026-04-01").sends(100, "2026-02-10 12:00").draws(40, "2026-03-10 12:00")
    )
    rate = meter.rate(
        "A", programs={"net-metering": {"opening_bank_kwh": 0}}, values={"avoided_cost": "0.03"}
    )
    assert [bill.total for bill in rate.bills] == [Decimal("17.25"), Decimal("17.25") - cents(60, "0.03")]
    assert any("assumed" in note for note in rate.notes)


@pytest.mark.parametrize("program", ["prepaid", "budget-billing"])
def test_a_way_to_pay_leaves_the_bill_alone(april, program):
    rate = april.rate("A", programs={program: {}})
    assert (rate.eligible, rate.bills[0].total) == (True, A_BILL)


@pytest.mark.parametrize(
    "programs",
    [
        {"green-power": {"percent": 50}},
        {"green-power": {"blocks": 1}, "prepaid": {}},
        {"green-power": {"blocks": 1}, "budget-billing": {}},
        {"prepaid": {}, "net-metering": {}},
        {"prepaid": {}, "budget-billing": {}},
    ],
)
def test_terms_that_the_book_forbids_are_refused(april, programs):
    with pytest.raises(ValueError, match=r"100 percent|Renewable Energy Service|Prepaid Billing"):
        april.rate("A", programs=programs)


def test_prepaid_is_closed_to_a_medical_need_and_green_power_to_standby(april):
    assert april.offered({"medical_need": True}, programs={"prepaid": {}}) == set()
    facts = {"class": "commercial", "transformer_kva": 300, "standby_kw": 100}
    assert april.offered(facts, programs={"green-power": {"blocks": 1}}) == set()


@pytest.mark.parametrize(
    ("kw", "facts", "codes"),
    [
        (2, {"class": "residential"}, "A AT C CT"),
        (2, {"class": "residential", "municipality": "Parker"}, "A AT C CT"),
        (20, {"class": "irrigation"}, "I IT"),
        (80, {"class": "irrigation", "interruptible": True}, "I IT IS"),
        (20, {"phases": 1}, "SG1 SG1T"),
        (20, {"phases": 3}, "SG3 SG3T"),
        (20, {"phases": 3, "transformer_kva": 50}, "SG3 SG3T HLF HLFT"),
        (20, {"phases": 3, "transformer_kva": 75}, "LPS LPST HLF HLFT"),
        (20, {"phases": 1, "transformer_kva": 75}, "LPS LPST"),
        (80, {}, "LPS LPST HLF HLFT"),
        (300, {"transformer_kva": 500}, "LPS LPST S ST HLF HLFT"),
        (600, {"service_voltage": "Primary"}, "S ST SP SPT HLF HLFT HLFP HLFPT"),
        (2000, {"service_voltage": "Primary"}, "S ST SP SPT HLF HLFT HLFP HLFPT CPD"),
        (2000, {"service_voltage": "Substation"}, "S ST HLF HLFT CPS"),
        (600, {"service_voltage": "Transmission"}, "S ST HLF HLFT CPT"),
    ],
)
def test_an_account_is_offered_the_rates_that_it_qualifies_for(kw, facts, codes):
    assert Meter("core", kw=kw).offered({"class": "commercial"} | facts) == set(codes.split())


def test_a_frozen_rate_stays_open_to_those_on_it(april):
    assert "ET" in april.offered({"class": "commercial"}, current_rate="ET")
