"""Each what-if's page. The usual meter takes 1 kWh in every hour of 2025."""

import html
import re
from dataclasses import replace
from decimal import Decimal
from urllib.parse import parse_qsl, urlsplit
from zoneinfo import ZoneInfo

import numpy as np
import pytest
from django.http import Http404

from accounts.usage.series import Totals
from billing.explore.subject import EVERY, MAIN
from billing.explore.topics import TOPICS
from billing.explore.topics.shift import break_even_percent
from tests.billing.explore.conftest import YEAR
from tests.billing.meters import steady

HTMX = {"HX-Request": "true"}
SPRING = steady("2025-04-01", "2025-05-16", minutes=60)
DAYS = np.arange(0, len(YEAR), 24)
DAILY = replace(YEAR, totals=Totals(DAYS, DAYS + 24, np.full(len(DAYS), -1)))
MIDDAY = np.isin(np.arange(len(YEAR)) % 24, (10, 11, 12, 13))
WITH_PANELS = replace(YEAR, delivered_wh=YEAR.delivered_wh * ~MIDDAY, received_wh=2000 * MIDDAY)
LACKING = {
    "core": {"rebate"},
    "hce": set(),
    "csu": {"prepaid", "budget-billing", "rebate"},
    "pvrea": {"budget-billing", "rebate"},
    "nwrec": {"green-power", "prepaid", "budget-billing", "rebate"},
}


def test_every_topic_is_offered_to_members():
    assert tuple(TOPICS) == EVERY


@pytest.mark.parametrize("utility", LACKING)
def test_each_page_is_priced_or_says_that_the_utility_lacks_it(try_page, utility):
    for slug in EVERY:
        offer = {"credit": 8} if slug == "community-solar" else {}
        page = try_page(utility, slug, SPRING, **offer)
        assert page.is_priced == (slug not in LACKING[utility]), slug
        assert ("days, not a year" if page.is_priced else "in its rate book") in page.text
        assert "a year" not in page.answer
        assert "Payback" not in page.text.replace("Payback leaves", "")


@pytest.mark.parametrize("wrong", ["-99999", "1e30", "NaN"])
def test_a_value_out_of_range_gets_a_message_at_its_field(try_page, wrong):
    for slug in EVERY:
        names = re.findall(rf'name="({slug}-\w+)"', try_page("hce", slug, SPRING).markup)
        page = try_page("hce", slug, SPRING, query=dict.fromkeys(names, wrong))
        assert page.errors, slug
        assert page.errors.keys() >= {name for name in names if f'name="{name}"' in page.markup}
        assert not page.is_priced


def test_solar_that_forces_another_rate_says_so_and_prices_that_one(try_page):
    page = try_page("csu", "solar", kw=4)
    assert page.answer.startswith("A system of 4 kW on Frozen Residential would cut your bills by")
    assert "You would have to move from Energy-Wise Standard Time-of-Day to Frozen Residential" in page.text
    assert "paid out at 1.82¢ a kWh on the December bill" in page.text
    assert "No tax credit is assumed" in page.text


def test_the_best_size_covers_the_use_unless_panels_cost_too_much(try_page):
    def best(price):
        return re.search(
            r"best size is about ([\d.]+) kW|no size pays", try_page("hce", "solar", price=price).text
        )[1]

    # PVWatts gives 1,513 kWh for each kW here, and with no price entered a surplus earns nothing.
    assert float(best(1)) == pytest.approx(8760 / 1513, abs=0.5)
    assert best(15) is None


def test_a_system_over_the_limit_is_refused_at_its_size(try_page):
    page = try_page("csu", "solar", kw=9)
    assert "at most 120% of a year’s use" in page.errors["solar-kw"]
    assert "Choose 6.7 kW or less" in page.errors["solar-kw"]  # 120% of 8,760, at 1,560 kWh for each kW
    assert not page.is_priced


def test_solar_shows_what_it_cannot_remove(try_page):
    assert "Demand charges stay: $36 a year" in try_page("core", "solar").text  # 1 kW after dark, at $3
    assert (
        "The minimum bill adds"
        in try_page("pvrea", "solar", scenario={"facts": {"transformer_kva": 50}}).text
    )


def test_time_of_day_has_a_bank_for_each_period(try_page):
    page = try_page("hce", "solar", scenario={"current_rate": "RES-TOD"})
    assert "Your on-peak bank of kWh" in page.text
    assert "Your off-peak bank of kWh" in page.text


def test_net_billing_buys_the_surplus_at_the_price_entered(try_page):
    page = try_page("hce", "solar", program="distributed-generation", value_avoided_cost="0.04")
    assert "is bought at 4¢ a kWh" in page.text
    assert "bank of kWh" not in page.text
    closed = try_page("hce", "solar", program="renewable-generation", kw=50)
    assert "hold only if you are already in it" in closed.text


def test_a_member_with_panels_can_add_more(try_page):
    page = try_page("csu", "solar", WITH_PANELS, {"current_rate": "E1R"}, kw=2)
    assert page.answer.startswith("Adding 2 kW would cut")
    assert 'name="solar-existing" value="2.4"' in page.markup  # it sends out 2 kW AC


@pytest.mark.parametrize(
    ("terms", "answer", "break_even"),
    [
        ({"per_kwh": 6}, "$58 a year ahead", "6.97¢ a kWh"),
        ({"paid": "monthly", "monthly": 40}, "$62 a year behind", "$34.85 a month"),
        ({"paid": "up-front", "up_front": 4000, "interest": 0}, "$218 a year ahead", "$8,364 up front"),
    ],
)
def test_a_share_of_500_kwh_a_month_earns_418_dollars_less_its_price(try_page, terms, answer, break_even):
    page = try_page("csu", "community-solar", unit="kwh", kwh=500, **terms)
    assert answer in page.answer
    assert f"costs less than {break_even}" in page.text
    assert "kW on an unshaded south roof, priced on Frozen Residential" in page.text


def test_a_share_keeps_to_the_limit_and_the_pilot_is_closed(try_page):
    too_big = try_page("csu", "community-solar", unit="kwh", kwh=900)
    assert "Choose 876 kWh or less" in too_big.errors["community-solar-kwh"]
    pilot = try_page("csu", "community-solar", program="community-solar-pilot")
    assert "11.5¢" in pilot.text
    assert "is closed" in pilot.text


def test_where_there_is_no_garden_an_offer_can_be_tried(try_page):
    assert "has no community solar program" in try_page("hce", "community-solar").answer
    page = try_page("hce", "community-solar", unit="kwh", kwh=500, credit=9, per_kwh=8)
    assert "$60 a year ahead" in page.answer


def test_green_power_leads_with_dollars_a_month_and_kwh(try_page):
    page = try_page("core", "green-power", by="blocks", blocks=4)
    assert page.answer == "Green power would add $2.20 a month, for 4,800 kWh of renewable energy a year."
    assert "takes the place of “Electric cost adjustment”" in try_page("csu", "green-power").text
    assert "40% of the ordinary supply" in try_page("hce", "green-power", value_renewable_share="0.4").text
    assert "steps of 10" in try_page("csu", "green-power", percent=35).errors["green-power-percent"]


def test_green_power_of_no_printed_price_is_never_shown_as_free(try_page):
    assert "a price that the rate book does not print" in try_page("pvrea", "green-power").answer
    assert "$4.50 a month" in try_page("pvrea", "green-power", blocks=3, value_green_block_price="1.5").answer


def test_prepaid_gives_the_days_off_and_the_payment_that_avoids_them(try_page):
    page = try_page("hce", "prepaid", when="week", amount=15)
    assert "without power" in page.answer
    # A week of February is (12 / 28 + 24 × 0.105) × 1.02 × 7 = $21.05, and of January $20.76.
    assert 20.76 < float(re.search(r"keeps the lights on is \$([\d.]+) every week", page.text)[1]) < 21.05
    assert "The price of energy is the same" in page.text
    assert "Budget Billing" in page.text
    assert "three times your highest monthly bill" in page.text
    assert "keep your lights on" in try_page("hce", "prepaid", when="week", amount=21).answer


def test_prepaid_keeps_the_minimum_payment_and_asks_how_a_debt_is_repaid(try_page):
    assert "from 5" in try_page("hce", "prepaid", amount=4).errors["prepaid-amount"]
    assert "prepaid-debt_share" in try_page("core", "prepaid", debt=100).errors
    assert "paid off on January 15, 2025" in try_page("hce", "prepaid", amount=100, debt=100).text


@pytest.mark.parametrize(("slug", "other"), [("prepaid", "solar"), ("green-power", "budget-billing")])
def test_a_forbidden_pair_is_explained_and_not_priced(try_page, slug, other):
    page = try_page("hce", slug, query={"with": other})
    assert "cannot be combined with" in page.answer
    assert not page.is_priced


def test_a_program_that_the_member_is_in_can_forbid_a_what_if(try_page):
    assert "You are in Net Metering today" in try_page("core", "prepaid", WITH_PANELS).text
    on_budget = {"programs": {"budget-billing": {"joined": True}}}
    assert try_page("core", "prepaid", scenario=on_budget).is_priced
    assert not try_page("core", "prepaid", scenario=on_budget, query={"with": "budget-billing"}).is_priced


def test_what_ifs_stack_and_each_link_carries_the_rest(try_page):
    car = {"with": "vehicle", "vehicle-miles": 9000, "vehicle-efficiency": 5}
    page = try_page("core", "green-power", query=car)
    assert "10,760 kWh" in page.answer  # 9,000 miles ÷ 5 ÷ 0.9 more
    link = html.unescape(re.search(r'href="(/try/solar/[^"]+)"', page.markup)[1])
    query = dict(parse_qsl(urlsplit(link).query))
    assert query.items() >= {"with": "vehicle,green-power", "vehicle-miles": "9000", "home": "small"}.items()
    assert "on top of green power and an electric vehicle" in try_page("core", "solar", query=query).text


def test_a_stacked_what_if_that_the_utility_lacks_is_named(try_page):
    assert "Prepaid is left out" in try_page("csu", "green-power", query={"with": "prepaid"}).text


def test_a_visitor_gets_the_four_and_no_saving(try_page):
    page = try_page("core", "green-power", offered=MAIN, query={"with": "battery"})
    assert "not offered here" in page.text
    assert "Save it" not in page.text
    with pytest.raises(Http404):
        try_page("core", "battery", offered=MAIN)


def test_the_break_even_share_is_the_least_whole_percent():
    assert [break_even_percent(lambda moved: Decimal(100 - moved), bill) for bill in (120, 63, -1)] == [
        0,
        37,
        None,
    ]


def test_shifting_breaks_even_where_the_prices_say(try_page):
    # Five hours at 24¢ and nineteen at 6¢ cost $2.34 a day, against $2.52 at 10.5¢.
    assert "Time of Day costs no more than Residential Small with nothing" in try_page("hce", "shift").text
    local_hour = np.arange(len(SPRING)) % 24
    evenings = replace(SPRING, delivered_wh=1000 * ((local_hour >= 16) & (local_hour < 21)))
    # All at 24¢ must fall to a mean of 10.5¢: (24 − 10.5) ÷ (24 − 6).
    assert re.search("when you move 7[56]% of your peak use", try_page("hce", "shift", evenings).text)


def test_staggering_saves_only_where_demand_is_charged(try_page):
    spiky = replace(YEAR, delivered_wh=np.where(np.arange(len(YEAR)) % 24 == 17, 8000, 1000))
    assert "$72 a year" in try_page("core", "stagger", spiky, share=25).answer  # 2 kW × $3 × 12
    assert "no demand charge" in try_page("hce", "stagger", spiky).answer


def test_a_rebate_pays_for_each_kwh_saved_in_supposed_events(try_page):
    page = try_page("hce", "rebate", share=100, events=10)
    assert "Rebates$30.00on 30 kWh" in page.text  # ten events of three hours, at $1
    assert "These are supposed ones" in page.text


def test_a_vehicle_is_set_against_its_gasoline(try_page):
    page = try_page("hce", "vehicle", miles=9000, efficiency=5, mpg=30, gas=3)
    assert "save you $686 a year" in page.answer  # $900, less 2,000 kWh at 10.5¢ and 2%
    slow = try_page("hce", "vehicle", miles=40_000, charger="1.4")
    assert "faster charger" in slow.errors["vehicle-miles"]


def test_a_heat_pump_opens_the_heating_rates(try_page):
    east = steady("2025-01-01", "2026-01-01", minutes=60, zone=ZoneInfo("America/New_York"))
    page = try_page(
        "nwrec", "heat-pump", east, fact_electric_water_heater="true", propane_used=800, propane_price=3
    )
    assert "save $2,400 a year on propane" in page.text
    assert "It opens" in page.text


def test_a_battery_is_an_upper_bound_and_prices_other_rates_one_at_a_time(try_page):
    own = {"kwh": 5, "efficiency": 100, "day": "2025-04-09"}
    page = try_page("hce", "battery", SPRING, {"current_rate": "RES-TOD"}, **own)
    assert "up to $41 over 45 days" in page.answer  # 5 kWh a day from 24¢ to 6¢, and 2%
    assert "One day: April 9, 2025" in page.text
    assert page.text.count("Not priced yet") == 2
    row = try_page("hce", "battery", SPRING, headers=HTMX, query={"row": "RES-TOD"}, **own)
    assert "−$49.5" in row.text  # and 18¢ a day for the change of rate
    assert "save nothing" in try_page("hce", "battery", SPRING).answer


def test_a_battery_that_is_not_planned_in_time_gets_a_sentence_and_no_figure(try_page, monkeypatch):
    monkeypatch.setattr("billing.whatif.battery.MOST_PLANNING_S", 0)
    page = try_page("hce", "battery", SPRING, {"current_rate": "RES-TOD"}, kwh=7)
    assert "took longer than we allow" in page.text
    assert not page.is_priced
    row = try_page("hce", "battery", SPRING, headers=HTMX, query={"row": "RES-TOD"}, kwh=7)
    assert "took too long" in row.text
    assert "hx-get" not in row.markup


def test_daily_totals_are_flagged_and_cannot_be_shifted(try_page):
    assert "only a guide" in try_page("hce", "solar", DAILY).text
    assert "needs readings for each hour" in try_page("hce", "battery", DAILY).answer


def test_htmx_gets_the_form_again_only_when_it_has_changed(try_page):
    shape = re.search(r'"X-Form-Shape": "([^"]*)"', try_page("core", "green-power").markup)[1]
    same = try_page("core", "green-power", headers=HTMX | {"X-Form-Shape": shape})
    other = try_page("core", "green-power", headers=HTMX | {"X-Form-Shape": shape}, by="blocks")
    assert ("<form" in same.markup, "<form" in other.markup, "<html" in other.markup) == (False, True, False)
    assert other.headers["HX-Replace-Url"].startswith("/try/green-power/?home=small&green-power-by=blocks")


def test_a_year_that_begins_mid_bill_has_a_budget_plan(try_page):
    # 365 days of 24 kWh at 10.5¢, and $12 a month, with 2% on top, over the plan's divisor of ten.
    assert "about $109 a month" in try_page("hce", "budget-billing", scenario={"read_day": 17}).answer


def test_panels_are_not_credited_with_leaving_a_rate_that_never_suited(try_page):
    page = try_page(
        "csu", "solar", scenario={"current_rate": "ELG-P", "facts": {"class": "commercial"}}, kw=3
    )
    assert "Changing rate alone would save you" in page.text
    # $9,000, for about 4,700 kWh a year at under 19¢.
    assert float(re.search(r"pay for itself in ([\d.]+) years", page.answer)[1]) > 9
