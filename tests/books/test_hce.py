"""Holy Cross's book. Every price here is copied from the printed book, not from the YAML."""

from decimal import Decimal

import pytest

from tariffs.bookfile.read import SHIPPED, read_book, shipped_book
from tests.books.pricing import Meter, amount_of, amounts, cents, lines_of

# What `april` measures: 720 hours at 2 kW, 150 of them on-peak, and one quarter hour at 22 kW.
KWH, ON_KWH, OFF_KWH, KW = 1445, 300, 1145, 22
SMALL_BILL = Decimal("167.00")  # 12.00 + 151.73, and 3.27 of WE CARE

PRICES = {
    "RES-SMALL": [(1, 12), (KWH, "0.105")],
    "RES-LARGE": [(1, 28), (KW, "5.32"), (KWH, "0.077")],
    "RES-TOD": [(1, 12), (ON_KWH, "0.240"), (OFF_KWH, "0.060")],
    "GS-SMALL": [(1, 18), (KWH, "0.095")],
    "GS-LARGE": [(1, 28), (KW, "6.11"), (KWH, "0.073")],
    "GS-PRIMARY": [(1, 23), (KW, "5.93"), (KWH, "0.073")],
    "GS-TOD": [(1, 12), (ON_KWH, "0.240"), (OFF_KWH, "0.060")],
    "GS-TOTALIZED": [(1, 12325), (KWH, "0.099")],
    "GS-SNOW": [(1, 162), (KW, "9.35"), (KWH, "0.046")],
    "GS-MULTI": [(1, 100), (1, 28), (KW, "6.11"), (KWH, "0.073")],
}
UNMETERED = [
    ("GS-STREET", "street_lights_400", "22.85"),
    ("GS-STREET", "street_lights_250", "14.29"),
    ("GS-STREET", "street_lights_175", "10.00"),
    ("GS-STREET", "street_lights_150", "8.56"),
    ("GS-STREET", "street_lights_100", "5.71"),
    ("GS-STREET", "street_lights_multiple_bulb", "6.75"),
    ("GS-STREET", "street_lights_75", "2.92"),
    ("GS-YARD", "yard_lights_small", "7.84"),
    ("GS-YARD", "yard_lights_large", "17.38"),
    ("GS-UNMETERED", "device_watts", "0.061"),
    ("GS-UNMETERED", "small_devices", "5.03"),
]
NUMBERS = {
    "RES-SMALL": "01 03 05 08 21 23 25 28 29",
    "RES-LARGE": "04 24",
    "RES-TOD": "06 07 26 27",
    "GS-SMALL": "40 42 50 51 52 58 59",
    "GS-LARGE": "41 62 63 64 78",
    "GS-PRIMARY": "65",
    "GS-TOD": "46 47 56 57",
    "GS-TOTALIZED": "68",
    "GS-SNOW": "66 67",
    "GS-STREET": "70",
    "GS-YARD": "71 72",
    "GS-UNMETERED": "74",
    "GS-MULTI": "69",
}
TOWNS = "Aspen,Avon,Basalt,Carbondale,Eagle,Gypsum,Marble,Minturn,Snowmass Village,Vail"


@pytest.fixture
def april():
    return Meter("hce", kw=2).draws(22, "2026-04-07 10:00", 15)


def with_we_care(*quantities_and_prices):
    return lines_of(*quantities_and_prices, (sum(lines_of(*quantities_and_prices)), "0.02"))


def test_every_rate_has_its_prices_tested():
    assert {rate.code for rate in shipped_book("hce").rates} == {*PRICES, *(code for code, *_ in UNMETERED)}


@pytest.mark.parametrize("code", PRICES)
def test_a_rate_bills_its_printed_prices_the_cost_adjustment_and_we_care(april, code):
    assert amounts(april.bill(code)) == with_we_care(*PRICES[code])
    assert amounts(april.bill(code, values={"eca": "0.003"})) == with_we_care(*PRICES[code], (KWH, "0.003"))


@pytest.mark.parametrize(("code", "fact", "price"), UNMETERED)
def test_lamps_and_devices_are_counted_and_adjusted_on_their_assessed_kwh(april, code, fact, price):
    bill = april.bill(code, facts={fact: 200, "assessed_kwh": 900}, values={"eca": "0.003"})
    assert amounts(bill) == with_we_care((200, price), (900, "0.003"))


def test_each_totalized_meter_pays_a_consumer_charge(april):
    assert amount_of(april.bill("GS-MULTI", facts={"totalized_meters": 4}), "Consumer charge") == 112


@pytest.mark.parametrize("day", ["2026-03-08", "2026-07-04", "2026-07-15", "2026-11-01", "2026-11-26"])
@pytest.mark.parametrize(("at", "price"), [("15:45", 6), ("16:00", 24), ("20:45", 24), ("21:00", 6)])
def test_on_peak_is_four_to_nine_on_weekdays_holidays_and_days_the_clock_changes(day, at, price):
    month = int(day[5:7])
    meter = Meter("hce", f"2026-{month:02}-01", f"2026-{month + 1:02}-01").draws(400, f"{day} {at}", 15)
    assert amounts(meter.bill("RES-TOD")) == with_we_care((1, 12), (1, price))  # 100 kWh


@pytest.mark.parametrize("code", ["RES-LARGE", "GS-LARGE", "GS-PRIMARY", "GS-SNOW", "GS-MULTI"])
def test_the_minimum_is_a_dollar_for_each_kw_of_the_years_highest_demand(code):
    meter = Meter("hce", "2026-03-01").draws(400, "2026-03-10 09:00", 15).draws(1, "2026-04-10 09:00")
    assert meter.bill(code, values={"eca": "1.00"}).total == Decimal("409.02")  # (400 + 1) and 2%


def test_under_net_metering_the_minimum_is_the_consumer_charge():
    meter = Meter("hce", "2026-03-01").draws(400, "2026-03-10 09:00", 15)
    assert meter.bill("GS-LARGE", programs={"net-metering": {"opening_bank_kwh": 0}}).total == Decimal(
        "28.56"
    )


def test_a_contracts_minimum_tops_up_the_bill_before_we_care(april):
    assert april.bill("RES-SMALL", values={"contract_minimum": 200}).total == 204


def test_a_seasonal_contracts_minimum_tops_up_the_year():
    rate = Meter("hce", "2025-05-01").rate("GS-SMALL", values={"seasonal_contract_minimum": 50})
    assert [bill.total for bill in rate.bills] == [Decimal("18.36")] * 11 + [cents(600 - 11 * 18, "1.02")]


@pytest.mark.parametrize(("code", "numbers"), NUMBERS.items())
def test_the_numbers_on_members_bills_name_their_rates(code, numbers):
    book = shipped_book("hce")
    assert [alias.code for alias in book.rate(code).aliases if alias.code.isdigit()] == numbers.split()


def test_a_loss_factor_code_adds_2_1_percent_to_kwh_and_kw(april):
    expected = with_we_care((1, 28), ("22.462", "6.11"), ("1475.345", "0.073"))
    assert amounts(april.bill("GS-LARGE", current_rate="78")) == expected
    assert amounts(april.bill("GS-LARGE", facts={"loss_factor": True})) == expected


def test_the_letters_after_a_code_add_net_metering_and_the_snowmass_surcharge():
    meter = Meter("hce").draws(30, "2026-04-02 06:00").sends(30, "2026-04-02 12:00")
    bill = meter.bill("RES-SMALL", current_rate="01NS", values={"snowmass_surcharge": "0.10"})
    assert amounts(bill) == lines_of((1, 12), (12, "0.02"), ("12.24", "0.10"))


@pytest.mark.parametrize("number", ["08", "28", "58", "78"])
@pytest.mark.parametrize("letters", ["S", "NS"])
def test_a_loss_factor_code_keeps_its_loss_factor_with_letters_after_it(april, number, letters):
    values, code = {"snowmass_surcharge": "0.10"}, april.book.rate(number).code
    spelt_out = april.bill(code, facts={"loss_factor": True, "snowmass_district": True}, values=values)
    assert april.bill(number + letters, values=values) == spelt_out
    assert april.bill(code, current_rate=number + letters, values=values) == spelt_out


def test_a_code_with_a_letter_still_says_who_the_account_is(april):
    assert april.rate("68S", facts={"class": "commercial"}).eligible


@pytest.mark.parametrize("code", ["RES-LARGE", "GS-LARGE", "GS-PRIMARY", "GS-SNOW", "GS-MULTI"])
def test_under_net_metering_no_rate_has_a_minimum_by_the_kw(code):
    meter = Meter("hce", "2026-04-01", "2026-06-01").draws(900, "2026-04-02 06:00")
    assert meter.bill(code).total == 918
    assert meter.bill(code, programs={"net-metering": {}}).total == Meter("hce").bill(code).total


@pytest.mark.parametrize("town", TOWNS.split(","))
def test_a_towns_franchise_fee_is_left_out_until_it_is_entered(april, town):
    facts, name = {"municipality": town}, f"franchise_{town.lower().replace(' ', '_')}"
    unset = april.rate("RES-SMALL", facts=facts)
    assert unset.total == SMALL_BILL
    assert [town in note for note in unset.notes if "franchise" in note] == [True]
    assert april.bill("RES-SMALL", facts=facts, values={name: "0.03"}).total == Decimal("172.01")


@pytest.mark.parametrize(
    ("scenario", "extra"),
    [
        ({"facts": {"manual_read": True}}, "10.00"),
        ({"facts": {"manual_read": True}, "programs": {"budget-billing": {}}}, "3.33"),
        ({"facts": {"power_factor": "0.8"}}, "0"),  # only after written notice
        ({"facts": {"power_factor_penalty": "10% of the bill"}}, "16.70"),
        ({"facts": {"power_factor_penalty": "25% of the bill"}}, "41.75"),
        ({"facts": {"power_factor_penalty": "1% for each point", "power_factor_points": 7}}, "11.69"),
        ({"facts": {"power_factor_penalty": "2% for each point", "power_factor_points": 7}}, "23.38"),
        ({"values": {"equipment_charge": "45.50"}}, "45.50"),
        ({"values": {"sales_tax": "0.04", "special_taxes": "0.01"}}, "8.35"),
        ({"programs": {"distribution-flexibility": {}}, "values": {"flexibility_credit": 15}}, "-15"),
        ({"programs": {"prepaid": {}}}, "0"),
    ],
)
def test_fees_taxes_and_credits_are_outside_we_care(april, scenario, extra):
    assert april.bill("RES-SMALL", **scenario).total == SMALL_BILL + Decimal(extra)


@pytest.mark.parametrize(
    ("source", "per_block", "per_kwh"),
    [("wind", "1.25", "0.0125"), ("hydroelectric", "1.75", "0.0175"), ("solar", "2.00", "0.0200")],
)
def test_green_power_bills_blocks_or_the_kwh_that_are_not_already_renewable(
    april, source, per_block, per_kwh
):
    blocks = april.bill("RES-SMALL", programs={"green-power": {"source": source, "blocks": 4}})
    assert amounts(blocks) == with_we_care(*PRICES["RES-SMALL"], (4, per_block))
    programs = {"green-power": {"source": source, "percent": 100}}
    whole = april.bill("RES-SMALL", programs=programs, values={"renewable_share": "0.4"})
    assert amounts(whole) == with_we_care(*PRICES["RES-SMALL"], (867, per_kwh))


@pytest.mark.parametrize(("rollover", "payout"), [(False, "3.00"), (True, "0")])
def test_time_of_day_keeps_two_banks_and_settles_in_march_unless_rolled_over(rollover, payout):
    meter = (
        Meter("hce", "2026-03-01", "2026-04-01").sends(100, "2026-03-10 12:00").draws(25, "2026-03-10 18:00")
    )
    programs = {"net-metering": {"opening_bank_kwh": 0, "rollover": rollover}}
    bill = meter.bill("RES-TOD", programs=programs, values={"avoided_cost": "0.03"})
    assert bill.total == Decimal("18.36") - Decimal(payout)  # 12.00 + 25 kWh at 0.24, and 2%


@pytest.mark.parametrize(
    ("program", "day", "facts", "price"),
    [
        ("distributed-generation", "2026-12-01", {}, "0.03"),
        ("renewable-generation", "2022-12-01", {}, "0.10361"),  # 0.09384, raised by 2% five times
        ("renewable-generation", "2026-12-01", {}, "0.11215"),
        ("renewable-generation", "2026-12-01", {"second_generation_price": True}, "0.10158"),
    ],
)
def test_the_generation_services_bill_one_register_and_buy_the_other(program, day, facts, price):
    meter = Meter("hce").draws(40, "2026-04-02 06:00").sends(100, "2026-04-02 07:00", 600)
    scenario = {"prices_on": day, "facts": facts, "values": {"avoided_cost": "0.03"}}
    bill = meter.bill("RES-SMALL", programs={program: {}}, **scenario)
    assert bill.total == Decimal("16.52") + 18 - cents(1000, price)  # 12.00 + 4.20, and 2%


def book_of_2016():
    """The examples quote the prices of October 2016, and ignore surcharges."""
    text = (SHIPPED / "hce.yaml").read_text()
    for now, then in [
        ("price: 12.00}", "price: 9.00}"),
        ("price: 0.105}", "price: 0.09849}"),
        ("price: 0.073}", "price: 0.06485}"),
        ("price: 18.00", "price: 13.00"),
        ("price: 0.02, stage: percentage", "price: 0, stage: percentage"),
    ]:
        assert now in text
        text = text.replace(now, then)
    return read_book(text.encode(), "hce.yaml")


@pytest.mark.parametrize(
    ("code", "used_kwh", "sent_kwh", "charges", "purchase", "due"),
    [
        ("RES-SMALL", 3514, 3618, "355.09", "-319.86", "35.23"),
        ("GS-LARGE", 9064, 29231, "976.29", "-2676.25", "-1699.96"),
    ],
)
def test_the_two_printed_renewable_generation_bills(code, used_kwh, sent_kwh, charges, purchase, due):
    meter = (
        Meter("hce").draws(59, "2026-04-01 00:00").draws((used_kwh - 59) / 250, "2026-04-02 00:00", 250 * 60)
    )
    meter.sends(sent_kwh / 250, "2026-04-15 00:00", 250 * 60).book = book_of_2016()
    bill = meter.bill(code, programs={"renewable-generation": {}}, values={"generation_price": "0.09200"})
    bought = amount_of(bill, "Generation consumer charge") + amount_of(bill, "Energy bought from you")
    assert (bill.total - bought, bought, bill.total) == (Decimal(charges), Decimal(purchase), Decimal(due))


def test_peak_time_rebates_pay_for_kwh_below_the_usual(april):
    april.draws(0, "2026-04-21 17:00", 180).draws(1, "2026-04-23 17:00", 120).draws(5, "2026-04-28 17:00")
    events = [
        april.event("critical-rebate", "2026-04-21 17:00", 180),
        april.event("high-rebate", "2026-04-23 17:00", 120),
        april.event("high-rebate", "2026-04-28 17:00"),  # more than usual costs nothing
    ]
    bill = april.bill("RES-SMALL", programs={"peak-time-rebate": {}}, events=events)
    assert (amount_of(bill, "Critical peak rebate"), amount_of(bill, "High peak rebate")) == (-6, -1)


def test_dynamic_pricing_pays_the_events_own_price_for_kwh_above_the_usual(april):
    april.draws(12, "2026-04-21 13:00", 240)
    events = [april.event("dynamic-rebate", "2026-04-21 13:00", 240, price="0.05")]
    bill = april.bill("RES-SMALL", programs={"dynamic-pricing": {}}, events=events)
    assert amount_of(bill, "Dynamic pricing credit") == -2


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("green-power", "prepaid"),
        ("green-power", "budget-billing"),
        ("green-power", "renewable-generation"),
        ("prepaid", "net-metering"),
        ("prepaid", "renewable-generation"),
        ("prepaid", "budget-billing"),
        ("budget-billing", "net-metering"),
        ("budget-billing", "renewable-generation"),
    ],
)
def test_a_pair_of_programs_that_the_book_forbids_is_refused(april, one, other):
    with pytest.raises(ValueError, match=april.book.program(other).name):
        april.rate("RES-SMALL", programs={one: {"blocks": 1} if one == "green-power" else {}, other: {}})


@pytest.mark.parametrize(
    ("kw", "facts", "programs", "codes"),
    [
        (2, {}, {}, "RES-SMALL RES-LARGE RES-TOD"),
        (50, {}, {}, "RES-LARGE"),
        (2, {"manual_read": True}, {}, "RES-SMALL RES-LARGE"),
        (2, {"manual_read": True}, {"green-power": {"blocks": 1}}, ""),
        (2, {}, {"prepaid": {}}, "RES-SMALL"),
        (2, {}, {"distributed-generation": {}}, "RES-SMALL RES-LARGE"),
        (2, {}, {"renewable-generation": {}}, ""),
        (49, {"class": "irrigation"}, {}, "GS-SMALL GS-LARGE GS-TOD"),
        (600, {"class": "commercial"}, {}, "GS-LARGE GS-TOD"),
        (400, {"class": "commercial", "primary_voltage": True, "totalized_meters": 3}, {}, "GS-LARGE GS-TOD"),
        (600, {"class": "commercial", "primary_voltage": True}, {}, "GS-LARGE GS-TOD GS-PRIMARY"),
        (600, {"class": "commercial", "totalized_meters": 3}, {}, "GS-LARGE GS-TOD GS-MULTI"),
        (600, {"class": "commercial", "vail_resorts": True}, {}, "GS-LARGE GS-TOD GS-TOTALIZED"),
        (600, {"class": "commercial", "aspen_ski_company": True}, {}, "GS-LARGE GS-TOD GS-SNOW"),
    ],
)
def test_an_account_is_offered_the_rates_that_it_qualifies_for(kw, facts, programs, codes):
    assert Meter("hce", kw=kw).offered(facts, programs=programs) == set(codes.split())
