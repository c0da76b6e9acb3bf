"""Colorado Springs' riders and programs, at the printed prices."""

from decimal import Decimal

import pytest

from billing.compare.scenario import BadScenario
from tests.books.csu_prices import YEARS, late_in, printed, two_seasons
from tests.books.pricing import Meter, amount_of, amounts, cents, lines_of


def added(meter, code, plain=None, **scenario):
    """The amounts that a scenario puts on the last bill, beyond those of the `plain` one."""
    plain = plain or {}
    before = meter.bill(code, **plain).lines
    return sorted(line.amount for line in meter.bill(code, **plain | scenario).lines if line not in before)


def added_in_two_seasons(code, year=2026, **facts):
    return added(two_seasons(), code, {"read_day": 17, "prices_on": late_in(year)}, facts=facts)


@pytest.mark.parametrize(
    ("codes", "kws"),
    [
        ("ECM ECM-P ECL ECL-P EIS-P E8T-P E8S-P ELG ELG-P ELL ECD-P", [10_000]),
        ("EIS E8T E8S ECD", [6000, 4000]),
        ("ETL", [4500, 5500]),
        ("ECS ETC ETX ECW", []),
    ],
)
def test_primary_service_earns_a_credit_on_each_secondary_demand_charge(codes, kws):
    for code in codes.split():
        assert added_in_two_seasons(code, voltage="primary") == lines_of(
            *((kw * 31, "-0.0118") for kw in kws)
        )


@pytest.mark.parametrize("established", [False, True])
@pytest.mark.parametrize(("voltage", "price"), [("Transmission", "-0.2738"), ("Primary", "-0.0118")])
def test_a_large_load_earns_its_voltage_credit_once(voltage, price, established):
    facts = {"voltage": voltage.lower(), "large_load_established": established}
    bill = Meter("csu", kw=10_000).bill("ELL", facts=facts)
    assert amount_of(bill, f"{voltage} service credit") == cents(300_000, price)


def test_totalization_is_charged_by_the_meter_except_on_large_power_and_light():
    assert added_in_two_seasons("E8T", totalized_meters=3) == [Decimal("744.00")]
    assert added_in_two_seasons("ELG", totalized_meters=3) == []


@pytest.mark.parametrize(
    ("year", "price"), list(zip(YEARS, ["0.0333", "0.0355", "0.0378", "0.0403", "0.0429"], strict=True))
)
def test_enhanced_power_has_each_years_price(year, price):
    assert added_in_two_seasons("E8T-P", year, enhanced_power_kw=12_000) == [cents(12_000 * 31, price)]


@pytest.mark.parametrize(
    ("code", "projected_kw", "billed_kw"),
    [
        ("E8T", 1000, 6000),  # on-peak is the greatest
        ("ETL", 1000, 5500),  # off-peak is
        ("ETX", 8000, 8000),
        ("ELG", 1000, 10_000),
        ("ELL", 12_000, 12_000),
    ],
)
def test_enhanced_power_reserves_the_greatest_of_three_demands(code, projected_kw, billed_kw):
    assert sum(added_in_two_seasons(code, enhanced_power_kw=projected_kw)) == cents(billed_kw * 31, "0.0355")


def test_enhanced_power_adds_the_upkeep_in_the_contract():
    scenario = {"facts": {"enhanced_power_kw": 600}, "values": {"enhanced_power_upkeep": "250"}}
    assert added(Meter("csu", kw=500), "E8T", **scenario) == lines_of((18_000, "0.0355"), (1, 250))


@pytest.mark.parametrize(("code", "kw"), [("E8S", 5000), ("ELG", 6000)])
def test_an_interruption_earns_credit_for_the_load_just_before_it(code, kw):
    meter = Meter("csu", kw=5000).draws(6000, "2026-04-14 12:45", 15).draws(1000, "2026-04-14 13:00", 120)
    events = [meter.event("interruption", "2026-04-14 13:00", 120)]
    credits = added(meter, code, facts={"interruptible": True}, events=events)
    assert credits == lines_of((kw * 30, "-0.1233"), ((6000 - 1000) * 2, "-0.4500"))


def test_a_site_under_4000_kw_earns_no_interruptible_credit():
    assert added(Meter("csu", kw=3000), "ETX", facts={"interruptible": True}) == []


def test_a_military_installation_pays_for_each_meter():
    assert added(Meter("csu", kw=100), "ECD", facts={"meters": 4}) == [cents(4 * 30, "0.5423")]


@pytest.mark.parametrize("year", range(2025, 2031))
def test_hydroelectric_power_rises_by_the_printed_percentage_each_year(year):
    price = round(Decimal("0.0475") * Decimal("1.0239") ** (year - 2019), 6)
    assert added_in_two_seasons("ECD", year, hydro_kwh=1_000_000) == [cents(1_000_000, price)]


def test_the_academy_pays_each_years_solar_charge():
    by_year = "12682.42 12936.07 13194.79 13458.69 13727.86 14002.42 14282.47 14568.11"
    for year, amount in enumerate(by_year.split(), 2023):
        assert added_in_two_seasons("ECD", year, academy_solar=True) == [Decimal(amount)]


def test_sales_tax_is_left_out_until_it_is_entered():
    meter = Meter("csu", kw=1)
    assert any("Sales tax" in note for note in meter.rate("E1R").notes)
    # 20.50 + 67.10 + 16.78 + 4.75
    assert added(meter, "E1R", values={"sales_tax": "0.05"}) == [cents("109.13", "0.05")]


def december_exports():
    meter = Meter("csu", "2026-12-01", "2027-01-01")
    return meter.sends(1000, "2026-12-08 18:00").sends(3000, "2026-12-08 12:00")


def test_a_homes_bank_is_paid_out_in_december_at_the_blended_price():
    price = Decimal("0.14") * Decimal("0.0195") + Decimal("0.86") * Decimal("0.0180")
    bill = december_exports().bill("E1R", programs={"net-metering": {}})
    assert amounts(bill) == lines_of((31, "0.6832"), (4000, -price))


@pytest.mark.parametrize(
    ("codes", "payouts"),
    [
        ("ETR-F ECS-F ENM E7SL", [(1100, "-0.01821")]),
        ("ETR ETR-P ECS ECS-P ECM ECM-P ECL ECL-P", [(100, "-0.0195"), (1000, "-0.0180")]),
        ("EIS EIS-P E8T-P E8S-P ELG-P ECD-P", [(100, "-0.0195"), (1000, "-0.0180")]),
    ],
)
def test_a_rate_that_bars_net_metering_still_pays_out_the_bank_when_priced_by_name(codes, payouts):
    meter = Meter("csu", "2026-12-01", "2027-01-01").sends(100, "2026-12-08 17:00")
    meter.sends(500, "2026-12-08 12:00", minutes=120)
    for result in meter.compare(rates=codes.split(), programs={"net-metering": {}}).rates:
        assert not result.eligible
        assert [amount for amount in amounts(result.bills[0]) if amount < 0] == lines_of(*payouts)


def test_rolling_the_bank_over_skips_the_payout():
    bill = december_exports().bill("E1R", programs={"net-metering": {"rollover": True}})
    assert amounts(bill) == lines_of((31, "0.6832"))


@pytest.mark.parametrize(("code", "daily"), [("ETC", "1.1130"), ("ETL", "3.7187"), ("E8T", "25.2726")])
def test_a_time_of_day_rate_pays_out_each_periods_bank_at_its_own_price(code, daily):
    bill = december_exports().bill(code, programs={"net-metering": {}})
    assert amounts(bill) == lines_of((31, daily), (1000, "-0.0195"), (3000, "-0.0180"))


def test_a_small_power_producer_sells_by_time_of_day_and_keeps_its_rate():
    result = december_exports().rate("ETR", programs={"small-power": {}})
    assert result.eligible
    assert amounts(result.bills[0]) == lines_of((31, "0.6832"), (1000, "-0.0195"), (3000, "-0.0180"))


@pytest.mark.parametrize(
    ("code", "eca"),
    [
        ("E1R", [(720, "0.0233")]),
        ("ETR", [(88, "0.0411"), (632, "0.0206")]),
        ("E8T", [(88, "0.0411"), (632, "0.0206")]),
        ("ETR-P", [(88, "0.0500"), (512, "0.0200"), (120, "0.0160")]),
    ],
)
def test_green_power_replaces_the_cost_adjustment_on_its_share(code, eca):
    changed = added(Meter("csu", kw=1), code, programs={"green-power": {"percent": 50}})
    assert changed == lines_of((360, "0.0362"), *((kwh / 2, price) for kwh, price in eca))


def test_a_business_rate_asked_for_by_name_takes_green_power_on_a_businesss_terms():
    bill = Meter("csu", kw=10).bill("ECM", programs={"green-power": {"percent": 10}})
    assert amount_of(bill, "Green power") == cents(720, "0.0362")


def test_a_business_may_take_less_green_power_than_a_home():
    meter, programs = Meter("csu", kw=1), {"green-power": {"percent": 10}}
    bill = meter.bill("ECS", facts={"class": "commercial"}, programs=programs)
    assert amount_of(bill, "Green power") == cents(72, "0.0362")
    with pytest.raises(BadScenario, match="30"):
        meter.bill("ETR", programs=programs)


def garden_credits(codes, year=2026, program="community-solar", **scenario):
    """On April's bill, for the 1,000 kWh of March."""
    meter, programs = Meter("csu", "2026-03-01", "2026-05-01", kw=5), {program: {"monthly_kwh": 1000}}
    result = meter.compare(rates=codes, prices_on=late_in(year), programs=programs, **scenario)
    return [sum(line.amount for line in rate.bills[-1].lines if line.amount < 0) for rate in result.rates]


@pytest.mark.parametrize("year", YEARS)
def test_a_solar_garden_credits_each_class_at_its_printed_price(year):
    prices = {code: price for codes, price in printed("community-solar", year) for code in codes.split()}
    prices["ETLO"] = prices["ETLW"] = prices["ETL"]
    assert garden_credits(list(prices), year) == [-cents(1000, price) for price in prices.values()]


def test_a_garden_contracts_own_prices_are_credited_too():
    values = {"garden_incentive": "0.02", "garden_credit_ell": "0.04"}
    assert garden_credits(["ETR", "ELL"], values=values) == [Decimal("-89.70"), Decimal("-60.00")]


@pytest.mark.parametrize(("year", "credit"), list(zip(YEARS, [108, 115, "122.5", "130.5", 139], strict=True)))
def test_the_garden_pilot_has_one_credit_for_all(year, credit):
    assert garden_credits(["ETR", "ECS"], year, "community-solar-pilot") == [-Decimal(credit)] * 2


def test_the_garden_pilot_is_only_for_those_already_in_it():
    meter, share = Meter("csu", kw=1), {"monthly_kwh": 100}
    assert meter.offered(programs={"community-solar-pilot": share}) == set()
    assert meter.offered(programs={"community-solar-pilot": share | {"joined": True}}) == {"ETR", "ETR-F"}


def test_a_solar_garden_does_not_go_with_net_metering():
    with pytest.raises(BadScenario, match="cannot be combined"):
        Meter("csu", kw=1).compare(programs={"net-metering": {}, "community-solar": {"monthly_kwh": 100}})
