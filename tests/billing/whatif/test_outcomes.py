"""The what-ifs through the scenario JSON, and what holds for any usage."""

from dataclasses import replace
from datetime import date
from decimal import Decimal

import numpy as np
import pytest

from billing.compare import BadScenario, ProgramTerms
from billing.compare.gains import banks_of
from billing.compare.output import as_json
from billing.compare.sizes import largest_kw
from billing.whatif.solar import Solar
from tariffs.bookfile.read import shipped_book
from tariffs.terms.charges import Stage
from tests.billing.meters import compared, priced, steady
from tests.billing.whatif.samples import spiky_usage

YEAR = steady("2025-01-01", "2026-01-01", minutes=60)  # 8,760 kWh
JUNE = steady("2025-06-01", "2025-07-01", minutes=60)
NET_METERED = [("hce", "RES-TOD"), ("hce", "RES-SMALL"), ("csu", "E1R"), ("core", "AT"), ("nwrec", "RESD1")]


def answer(slug, code, usage=YEAR, **scenario):
    return as_json(compared(usage, shipped_book(slug), rates=[code], **scenario))["rates"][0]


def with_panels(slug, code, seed, kw, **terms):
    usage = spiky_usage(seed, 365, date(2025, 1 + seed % 12, 1))
    scenario = {"changes": {"solar": {"kw_dc": kw}}, "programs": {"net-metering": terms}}
    return priced(usage, shipped_book(slug), rates=[code], **scenario)


@pytest.mark.parametrize(("slug", "code"), NET_METERED)
@pytest.mark.parametrize("seed", range(4))
def test_banked_kwh_are_conserved(slug, code, seed):
    terms = [{}, {"opening_bank_kwh": 700}, {"rollover": slug in ("hce", "csu")}, {}][seed]
    result = with_panels(slug, code, seed, 3 + 2 * seed, **terms)
    banks = banks_of(result).values()
    for month in (month for months in banks for month in months):
        assert month.opening + month.added - month.used - month.paid_out == month.balance
        assert min(vars(month).values()) >= 0
    lines = [line for bill in result.bills for line in bill.lines]
    billed = sum(month.billed for months in banks for month in months)
    gone = sum(months[-1].balance - months[0].opening + sum(m.paid_out for m in months) for months in banks)
    assert result.energy.delivered_kwh - result.energy.received_kwh == billed - gone
    on_bills = sum(line.quantity for line in lines if line.unit == "kWh" and line.stage == Stage.BASE)
    assert on_bills == billed * (3 if slug == "nwrec" else 1)  # generation, transmission and distribution


@pytest.mark.parametrize(("slug", "code"), NET_METERED)
@pytest.mark.parametrize("seed", range(2))
def test_more_panels_never_raise_energy_charges(slug, code, seed):
    sizes = np.sort(np.random.default_rng(seed).uniform(0, 12, 7)).tolist()
    charges = [
        [sum(line.amount for line in bill.lines if line.unit == "kWh" and line.amount > 0) for bill in bills]
        for bills in (with_panels(slug, code, seed, kw).bills for kw in [0, *sizes])
    ]
    assert (np.diff(charges, axis=0) <= 0).all()
    assert sum(charges[-1]) < sum(charges[0])


@pytest.mark.parametrize(
    ("slug", "code"), [("core", "A"), ("core", "CT"), ("hce", "RES-SMALL"), ("pvrea", "APPM")]
)
@pytest.mark.parametrize("seed", range(3))
def test_prepaid_days_sum_to_each_bill(slug, code, seed):
    usage, facts = spiky_usage(seed, 100 + 140 * seed), {"transformer_kva": 150}
    rate = answer(slug, code, usage, read_day=1 + 9 * seed, facts=facts, programs={"prepaid": {}})
    days = rate["prepaid"]["days"]
    for bill in rate["bills"]:
        charges = (Decimal(day["charge"]) for day in days if bill["start"] <= day["date"] < bill["end"])
        assert sum(charges) == Decimal(bill["total"])
    assert rate["total"] == answer(slug, code, usage, read_day=1 + 9 * seed, facts=facts)["total"]
    assert rate["prepaid"]["days_off"] == 0  # with no amount given, the smallest safe one is paid


def test_the_bank_is_given_month_by_month():
    sunny = replace(JUNE, received_wh=JUNE.delivered_wh * 3)
    rate = answer("hce", "RES-SMALL", sunny, programs={"net-metering": {"opening_bank_kwh": 60}})
    (month,) = rate["banks"][0]["months"]
    assert (month["opening_kwh"], month["added_kwh"], month["balance_kwh"]) == (
        "60.000",
        "1440.000",
        "1500.000",
    )


def test_payback_counts_the_fee_to_connect_and_no_tax_credit():
    costs = {"solar": {"cost": 6000, "degradation": 0, "price_growth": 0}}
    rate = answer("core", "A", changes={"solar": {"kw_dc": 3}}, costs=costs)
    saving = Decimal(answer("core", "A")["total"]) - Decimal(rate["total"])
    payback = rate["payback"]["solar"]
    assert (payback["net_cost"], Decimal(payback["bill_saving"])) == ("6350.00", saving)
    assert float(payback["years"]) == pytest.approx(6350 / float(saving), abs=0.05)
    assert len(payback["cash_flow"]) == 25


def test_a_forced_move_of_rate_is_paid_back_against_the_members_own():
    scenario = {"changes": {"solar": {"kw_dc": 3}}, "costs": {"solar": {"cost": 9000}}}
    rate = answer("csu", "E1R", current_rate="ETR", **scenario)
    saving = Decimal(answer("csu", "ETR")["total"]) - Decimal(rate["total"])
    assert Decimal(rate["payback"]["solar"]["bill_saving"]) == saving


def test_equipment_gets_no_credit_for_a_change_of_rate_that_needs_none():
    scenario = {
        "changes": {"solar": {"kw_dc": 0}},
        "costs": {"solar": {"cost": 1}},
        "current_rate": "RES-LARGE",
    }
    assert answer("hce", "RES-SMALL", **scenario)["payback"]["solar"]["bill_saving"] == "0.00"


def test_a_month_of_usage_gives_no_payback_or_budget_plan():
    rate = answer("core", "A", JUNE, changes={"solar": {"kw_dc": 3}}, costs={"solar": {"cost": 6000}})
    assert "years" not in rate["payback"]["solar"]
    assert (
        "a year of usage"
        in answer("core", "A", JUNE, programs={"budget-billing": {}})["budget_billing"]["note"]
    )


def test_fuel_is_counted_only_over_the_priced_year():
    two_years = steady("2024-01-01", "2026-01-01", minutes=60)
    car = {"miles_per_year": 10_000, "miles_per_gallon": 25, "fuel_price": 3}
    fuel = answer("hce", "RES-SMALL", two_years, changes={"vehicle": car})["fuel_saved"]["vehicle"]
    assert (fuel["amount"], fuel["dollars"]) == ("400", "1200.00")


def test_a_share_gains_its_credit_less_its_price():
    terms = {"monthly_kwh": 500, "subscription": {"price": "0.06"}}
    share = answer("csu", "ETR", programs={"community-solar": terms})["community_solar"]
    assert (share["bill_saving"], share["net_gain"], share["break_even_price"]) == (
        "418.20",
        "58.20",
        "0.0697",
    )


@pytest.mark.parametrize(
    ("terms", "values", "kwh"),
    [
        ({"percent": 100}, {}, "8760"),
        ({"percent": 100}, {"renewable_share": "0.4"}, "5256"),
        ({"blocks": 2}, {}, "2400"),
    ],
)
def test_green_power_counts_only_the_kwh_that_it_buys(terms, values, kwh):
    green = answer("hce", "RES-SMALL", programs={"green-power": terms}, values=values)["green_power"]
    assert Decimal(green["renewable_kwh"]) == Decimal(kwh)
    assert float(green["extra"]) == pytest.approx(int(kwh) * 0.0125 * 1.02, abs=0.12)  # wind, and WE CARE


def test_more_green_blocks_than_the_use_are_not_allowed():
    assert answer("core", "A", programs={"green-power": {"blocks": 7}})["eligible"]
    assert "at most 100%" in answer("core", "A", programs={"green-power": {"blocks": 8}})["reasons"][0]


def test_the_budget_plan_settles_in_the_twelfth_month():
    rate = answer("hce", "RES-SMALL", programs={"budget-billing": {}})
    payments = [Decimal(payment) for payment in rate["budget_billing"]["payments"]]
    assert payments[0] == round(Decimal(rate["total"]) / 10, 2)
    assert sum(payments) == Decimal(rate["total"])


def test_a_heat_pump_opens_the_heating_rates():
    home = {"facts": {"electric_water_heater": True}}
    assert not answer("nwrec", "RSHS1", **home)["eligible"]
    assert answer("nwrec", "RSHS1", changes={"heat_pump": {}}, **home)["eligible"]


@pytest.mark.parametrize(("slug", "code"), [("csu", "E1R"), ("hce", "RES-SMALL"), ("pvrea", "A")])
def test_the_largest_size_is_allowed_and_a_little_more_is_not(slug, code):
    book = shipped_book(slug)
    today = compared(YEAR, book)
    limits = (today.customer_class, YEAR, today.calendar, today.inputs.weather)
    most = largest_kw(book.program("net-metering"), ProgramTerms(), Solar(kw_dc=1), *limits)
    results = [
        priced(YEAR, book, rates=[code], changes={"solar": {"kw_dc": kw}}) for kw in (most, most + 0.11)
    ]
    assert [result.eligible for result in results] == [True, False]


@pytest.mark.parametrize(
    ("slug", "scenario", "field"),
    [
        ("hce", {"programs": {"prepaid": {"habit": {"amount": 4}}}}, "programs.prepaid.habit.amount"),
        ("core", {"programs": {"prepaid": {"habit": {"debt": 90}}}}, "programs.prepaid.habit.debt_share"),
        ("hce", {"programs": {"prepaid": {"habit": {"debt_share": 1}}}}, "programs.prepaid.habit.debt_share"),
        ("hce", {"programs": {"net-metering": {"habit": {}}}}, "programs.net-metering.habit"),
        ("hce", {"costs": {"battery": {"cost": 9000}}}, "costs.battery"),
        ("hce", {"programs": {"prepaid": {}, "net-metering": {}}}, "programs"),
    ],
)
def test_an_option_that_cannot_apply_is_refused_at_its_place(slug, scenario, field):
    with pytest.raises(BadScenario) as refusal:
        compared(JUNE, shipped_book(slug), **scenario)
    assert refusal.value.field == field
