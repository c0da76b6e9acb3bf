"""Poudre Valley's rates, and who may have them. Prices are copied from the printed book, not the YAML."""

from decimal import Decimal

import pytest

from tariffs.bookfile.read import SHIPPED, read_checked_book, shipped_book
from tests.books.pricing import Meter, amount_of, amounts, cents, lines_of

OLD, NEW = "2022-12-31", "2023-01-01"

# What `april` measures: 720 hours at 100 kW, and one more quarter hour of 200 kW on a Friday at 5 pm.
KWH, KW = 72_050, 300
TIME_OF_USE = (1, 26 * 6 * 100 + 50, (720 - 26 * 6) * 100)
ON, OFF, NIGHT = 30 * 6 * 100 + 50, 30 * 10 * 100, 30 * 8 * 100
SUPER = (1, ON, OFF, 400, NIGHT - 400)
SYSTEM_PEAK_KW = 100

# Quantities, then their prices to 2022 and from 2023. A dash is a charge that is not yet made.
PRICES = {
    "A": ((1, KW, KWH), "24.50 - 0.09396", "24.50 0.15 0.09108"),
    "APPM": ((1, KW, KWH), "24.50 - 0.09396", "24.50 0.15 0.09108"),
    "ATOU": (TIME_OF_USE, "26 0.16525 0.06260", "26 0.16707 0.05972"),
    "ASTOU": (SUPER, "28 0.21863 0.05215 0 0.04500", "28 0.21863 0.04927 0 0.04212"),
    "AI": ((1, KWH), "26 0.05558", "26 0.05558"),
    "B": ((1, KW, KWH), "29 - 0.09489", "29 0.15 0.09201"),
    "BPPM": ((1, KW, KWH), "29 - 0.09489", "29 0.15 0.09201"),
    "BTOU": (TIME_OF_USE, "32 0.15525 0.06260", "32 0.15696 0.05972"),
    "BSTOU": (SUPER, "34 0.22886 0.05325 0 0.04600", "34 0.22886 0.05037 0 0.04312"),
    "BI": ((1, KWH), "32 0.05642", "32 0.05642"),
    "IP": ((1, KW, KWH), "80 14.21 0.08065", "80 14.21 0.07777"),
    "LP": ((1, KW, KWH), "108 19.01 0.06050", "108 19.01 0.05762"),
    "LPTOU": ((1, KW, KWH, 200), "250 19.01 0.06050 6.26", "250 19.01 0.05762 6.26"),
    "LPP": ((1, KW, KWH), "250 18.70 0.05465", "250 18.70 0.05177"),
    "LPPTOU": ((1, KW, KWH, 200), "250 18.70 0.05465 6.26", "250 18.70 0.05177 6.26"),
    "1500PM": ((1, 1500, SYSTEM_PEAK_KW, KWH), "1300 7 19.34 0.04300", "1300 7 18.57 0.04132"),
    "1500PMD": ((1, 1500, SYSTEM_PEAK_KW, KWH), "1300 7 19.34 0.04300", "1300 7 18.57 0.04132"),
    "5000": ((1, 5000, SYSTEM_PEAK_KW, KWH), "2200 1.98 19.34 0.04250", "2200 1.98 18.57 0.04082"),
    "5000D": ((1, 5000, SYSTEM_PEAK_KW, KWH), "2400 2.03 19.34 0.04250", "2400 2.03 18.57 0.04082"),
    "5000PM": ((1, 5000, SYSTEM_PEAK_KW, KWH), "2400 1.87 19.34 0.04250", "2400 1.87 18.57 0.04082"),
    "5000PMD": ((1, 5000, SYSTEM_PEAK_KW, KWH), "2400 1.92 19.34 0.04250", "2400 1.92 18.57 0.04082"),
    "5000PMT": ((1, 5000, SYSTEM_PEAK_KW, KWH), "2000 1.87 19.34 0.04250", "2000 1.87 18.57 0.04082"),
}
LAMPS = (
    "lamps_175 lamps_250 lamps_400 lamps_700 lamps_1000 led_70 led_150 led_250 wood_poles decorative_poles"
)


def april():
    return Meter("pvrea", kw=100).draws(300, "2026-04-10 17:00", 15)


def test_the_book_passes_every_check_without_a_warning():
    assert read_checked_book((SHIPPED / "pvrea.yaml").read_bytes(), "pvrea.yaml")[1] == []


def test_every_rate_is_priced_by_a_test_here():
    others = {"ADM", "BDM", "MRC", "SL", "SHL", "SYL"}
    assert {rate.code for rate in shipped_book("pvrea").rates} == PRICES.keys() | others


@pytest.mark.parametrize("day", [OLD, NEW])
@pytest.mark.parametrize("code", PRICES)
def test_each_rate_bills_its_printed_prices_before_and_from_2023(code, day):
    meter, (quantities, old, new) = april(), PRICES[code]
    lines = zip(quantities, (old if day == OLD else new).split(), strict=True)
    bill = meter.bill(code, prices_on=day, events=[meter.event("system-peak", "2026-04-20 18:00")])
    charged = [line for line in lines if line[1] not in ("-", "0")]
    assert list(filter(None, amounts(bill))) == lines_of(*charged)


@pytest.mark.parametrize(
    ("code", "facilities", "flat", "on_peak", "night"),
    [("ADM", "29.50", "0.09396", "0.75025", "0.04500"), ("BDM", "35", "0.09489", "0.76012", "0.04600")],
)
def test_a_dual_meter_rate_prices_the_second_meter_by_time(code, facilities, flat, on_peak, night):
    first = [(kwh * 0.75, flat) for kwh in (ON, OFF, NIGHT)]
    second = [(ON / 4, on_peak), (OFF / 4, flat), (NIGHT / 4, night)]
    bill = april().bill(code, facts={"second_meter_share": "0.25"})
    assert amounts(bill) == lines_of((1, facilities), *first, *second)


def test_a_market_contract_has_the_accounts_own_prices():
    values = {"market_monthly_charge": "500", "market_demand_price": "12", "market_energy_price": "0.04"}
    assert amounts(april().bill("MRC", values=values)) == lines_of((1, 500), (KW, 12), (KWH, "0.04"))


@pytest.mark.parametrize(
    ("code", "prices"),
    [
        ("SL", "11.38 15.58 23.32 35.48 51.67 6.65 9.06 12.07 1.02 1.27"),
        ("SHL", "11.38 14.17 20.67 33.56 44.71 6.65 9.06 12.07 1.02 1.27"),
    ],
)
def test_each_lamp_and_pole_has_its_printed_price(code, prices):
    facts = {name: count for count, name in enumerate(LAMPS.split(), 1)}
    assert amounts(Meter("pvrea").bill(code, facts=facts)) == lines_of(*enumerate(prices.split(), 1))


def test_a_towns_own_street_lights_pay_what_its_contract_says():
    assert Meter("pvrea").bill("SHL", values={"town_lights_charge": "410"}).total == 410


def test_a_yard_light_has_no_price_until_one_is_entered():
    meter, facts = Meter("pvrea"), {"yard_lights": 2}
    assert any("Yard light price" in note for note in meter.rate("SYL", facts=facts).notes)
    assert meter.bill("SYL", facts=facts, values={"yard_light_price": "7.25"}).total == Decimal("14.50")


def test_a_saturday_holiday_is_off_peak_and_does_not_move_to_friday():
    meter = Meter("pvrea", "2026-07-01", "2026-08-01")
    meter.draws(10, "2026-07-04 18:00").draws(3, "2026-07-03 18:00").draws(2, "2026-07-11 18:00")
    assert amounts(meter.bill("ATOU")) == lines_of((1, 26), (3 + 2, "0.16707"), (10, "0.05972"))


def test_a_home_with_no_demand_meter_is_billed_for_25_kw():
    bill = Meter("pvrea", kw=1).bill("A", facts={"no_demand_meter": True}, values={"pca_demand": "0.10"})
    assert amounts(bill) == lines_of((1, "24.50"), (25, "0.15"), (720, "0.09108"), (25, "0.10"))


@pytest.mark.parametrize(
    ("codes", "single_phase", "three_phase"),
    [
        ("A APPM ATOU ASTOU ADM AI", 10_000, 10_000),
        ("B BPPM BTOU BSTOU BDM BI LP LPTOU", 10_000, 15_000),
        ("LPP LPPTOU 1500PM 1500PMD 5000 5000D 5000PM 5000PMD 5000PMT", 15_000, 15_000),
        ("IP", 80, 80),
    ],
)
def test_the_minimum_goes_by_the_transformer(codes, single_phase, three_phase):
    for facts, least in (({}, single_phase), ({"phases": 1}, single_phase), ({"phases": 3}, three_phase)):
        result = Meter("pvrea").compare(rates=codes.split(), facts=facts | {"transformer_kva": 10_000})
        assert {rate.total for rate in result.rates} == {least}


def test_a_contracts_minimum_applies_when_it_is_the_highest():
    bill = Meter("pvrea").bill("LP", facts={"transformer_kva": 150}, values={"contract_minimum": "400"})
    assert bill.total == 400


@pytest.mark.parametrize(("start", "end", "total"), [("03-17", "04-17", 80), ("09-17", "10-17", 0)])
def test_irrigation_pays_for_facilities_by_the_month_in_which_the_bill_ends(start, end, total):
    assert Meter("pvrea", f"2026-{start}", f"2026-{end}").bill("IP", read_day=17).total == total


def test_irrigations_demand_charge_is_capped_at_30_cents_a_kwh():
    bill = Meter("pvrea").draws(100, "2026-04-10 12:00").bill("IP")
    assert amounts(bill) == lines_of((1, 80), (100, "0.30"), (100, "0.07777"))


@pytest.mark.parametrize("code", ["LPTOU", "LPPTOU"])
def test_a_peak_on_sunday_earns_the_time_of_use_credit(code):
    bill = Meter("pvrea", kw=100).draws(300, "2026-04-12 17:00", 15).bill(code)
    assert amount_of(bill, "Time-of-use demand credit") == cents(200, "-8.00")


def test_a_poor_power_factor_raises_demand_only_on_the_sheets_that_say_so():
    meter, facts = Meter("pvrea", kw=100), {"power_factor": "0.85"}
    assert amount_of(meter.bill("LP", facts=facts), "Demand") == cents(110, "19.01")
    assert amount_of(meter.bill("IP", facts=facts), "Demand") == cents(110, "14.21")
    assert amount_of(meter.bill("B", facts=facts), "Demand") == cents(100, "0.15")


def test_non_coincident_demand_is_a_half_hour_average():
    bill = Meter("pvrea", kw=2000).draws(3000, "2026-04-10 12:00", 15).bill("1500PM")
    assert amount_of(bill, "Non-coincident demand") == cents(2500, 7)


@pytest.mark.parametrize(
    ("kw", "facts", "codes"),
    [
        (25, {}, "A APPM ATOU"),
        (5, {"life_support": True}, "A ATOU"),
        (26, {}, ""),
        (5, {"phases": 3}, ""),
        (37.5, {"class": "commercial"}, "B BPPM BTOU"),
        (38, {"class": "commercial"}, "LP LPTOU"),
        (38, {"class": "commercial", "market_contract": True}, "LP LPTOU MRC"),
        (38, {"class": "irrigation"}, "IP LP LPTOU"),
        (38, {"class": "irrigation", "farm_irrigation": False}, "LP LPTOU"),
        (600, {"class": "commercial", "voltage": "primary"}, "LPP LPPTOU"),
        (2000, {"class": "commercial", "voltage": "primary"}, "LPP LPPTOU 1500PM"),
        (2000, {"class": "commercial", "voltage": "primary", "dual_service": True}, "LPP LPPTOU 1500PMD"),
        (6000, {"class": "commercial"}, "5000"),
        (6000, {"class": "commercial", "dual_service": True}, "5000D"),
        (
            6000,
            {"class": "commercial", "voltage": "primary", "dual_service": True},
            "LPP LPPTOU 5000D 5000PMD",
        ),
        (6000, {"class": "commercial", "voltage": "transmission"}, "5000 5000PMT"),
        (1, {"class": "lighting"}, "SL"),
        (1, {"class": "lighting", "public_authority": True}, "SL SHL"),
    ],
)
def test_an_account_is_offered_the_rates_that_the_book_allows(kw, facts, codes):
    assert Meter("pvrea", kw=kw).offered(facts) == set(codes.split())


@pytest.mark.parametrize(
    ("day", "pilots"),
    [(OLD, {"ASTOU", "ADM", "AI"}), ("2023-06-30", {"ASTOU"}), ("2023-07-01", set())],
)
def test_the_pilots_are_priced_but_not_offered_once_they_end(day, pilots):
    result = Meter("pvrea", kw=1).compare(rates=["ASTOU", "ADM", "AI"], prices_on=day)
    assert {rate.code for rate in result.rates if rate.eligible} == pilots
    assert all(rate.total > 0 for rate in result.rates)
