"""Each field of a tariff, against bills worked by hand. June 2025 has 720 hours and 21 weekdays."""

import random

import pytest

from tests.billing.meters import priced, put, steady
from tests.tariffs.urdb.made_up import ALWAYS, EVENINGS, bills, flat_demand, notes, read, tariff

BILLING = {"programs": {"net-billing": {}}}


def june(kw=1, **options):
    return steady("2025-06-01", "2025-07-01", kw, **options)


def june_with_peak(peak_kw, at="2025-06-02T10:00"):
    return put(june(), at, peak_kw / 4)


def test_an_adjustment_is_added_to_its_rate():
    assert bills(june(), tariff({"rate": 0.1, "adj": 0.025})) == ["90.00"]


@pytest.mark.parametrize(
    ("fields", "total"),
    [
        ({"fixedchargefirstmeter": 12, "fixedchargeunits": "$/month"}, "84.00"),
        ({"fixedchargefirstmeter": 0.5, "fixedchargeunits": "$/day"}, "87.00"),
        ({"fixedchargefirstmeter": 100, "fixedchargeunits": "$/year"}, "80.33"),
        ({"fixedchargefirstmeter": 12}, "84.00"),
        ({"fixedmonthlycharge": 9}, "81.00"),
        ({"mincharge": 80, "minchargeunits": "$/month"}, "80.00"),
        ({"mincharge": 80, "minchargeunits": "$/month", "fixedchargefirstmeter": 12}, "84.00"),
        ({"mincharge": 3, "minchargeunits": "$/day"}, "90.00"),
        ({"minmonthlycharge": 75}, "75.00"),
        ({"fueladjustmentsmonthly": [0.5] * 5 + [0.01] + [0] * 6}, "79.20"),
    ],
)
def test_fixed_charges_minimums_and_fuel(fields, total):
    assert bills(june(), tariff(**fields)) == [total]


def test_a_yearly_minimum_tops_up_the_last_bill():
    year = bills(steady("2025-01-01", "2026-01-01"), tariff(mincharge=1200, minchargeunits="$/year"))
    assert (year[0], year[-1]) == ("74.40", "398.40")  # 74.40 + 1200 - 876


@pytest.mark.parametrize(
    ("limit", "unit", "total"),
    [(500, "kWh", "94.00"), (10, "kWh daily", "114.00"), (200, "kWh/kW", "124.00")],
)
def test_tiers_by_month_day_and_kw(limit, unit, total):
    assert bills(june(), tariff({"rate": 0.1, "max": limit, "unit": unit}, {"rate": 0.2})) == [total]


def test_tier_limits_count_from_zero():
    tiers = {"rate": 0.1, "max": 100}, {"rate": 0.2, "max": 300}, {"rate": 0.3}
    assert bills(june(), tariff(*tiers)) == ["176.00"]  # 10 + 40 + 126


def test_the_last_energy_price_runs_on_past_its_limit_and_says_so():
    given = tariff({"rate": 0.1, "max": 500})
    assert bills(june(), given) == ["72.00"]
    assert "no energy price above 500 kWh" in notes(given)


def test_weekdays_and_weekends_follow_their_own_schedules():
    given = tariff(energyratestructure=[[{"rate": 0.1}], [{"rate": 0.3}]], energyweekdayschedule=EVENINGS)
    assert bills(june(), given) == ["88.80"]  # 84 kWh at 30 cents, 636 at 10


def test_each_month_follows_its_own_schedule():
    summer = [[int(month in (6, 7))] * 24 for month in range(12)]
    given = tariff(energyratestructure=[[{"rate": 0.1}], [{"rate": 0.2}]])
    given |= {"energyweekdayschedule": summer, "energyweekendschedule": summer}
    assert bills(steady("2025-06-01", "2025-08-01"), given) == ["72.00", "148.80"]


def test_tiers_fill_with_all_hours_and_each_period_takes_its_share():
    structure = [[{"rate": 0.1, "max": 360}, {"rate": 0.2}], [{"rate": 0.3, "max": 360}, {"rate": 0.5}]]
    given = tariff(
        energyratestructure=structure, energyweekdayschedule=EVENINGS, energyweekendschedule=EVENINGS
    )
    assert bills(june(), given) == ["138.00"]  # 300 × (0.1 + 0.2) + 60 × (0.3 + 0.5)


@pytest.mark.parametrize(("kw", "total"), [(1, "122.00"), (4, "344.00")])
def test_a_tier_per_kw_after_one_in_kwh_is_empty_until_it_reaches_further(kw, total):
    given = tariff({"rate": 0.2, "max": 500}, {"rate": 0.12, "max": 200, "unit": "kWh/kW"}, {"rate": 0.1})
    # 1 kW: 500 × 0.2 + 220 × 0.1. 4 kW for 2,880 kWh: 100 + 300 × 0.12 + 2,080 × 0.1.
    assert bills(june(kw), given) == [total]


def test_an_unpriced_tier_per_kw_heads_the_tiers_inside_it():
    head = {"rate": 0, "max": 200, "unit": "kWh/kW"}
    given = tariff(head, {"rate": 0.3, "max": 300}, {"rate": 0.2}, {"rate": 0.1, "unit": "kWh/kW"})
    assert bills(june(1), given) == ["112.00"]  # 200 × 0.3 + 520 × 0.1
    assert bills(june(2), given) == ["214.00"]  # 300 × 0.3 + 100 × 0.2 + 1,040 × 0.1


def test_mixed_tiers_cost_what_filling_them_in_order_does():
    chance = random.Random(4)
    for _ in range(25):
        kw, tiers = chance.choice([1, 2, 3, 7]), []
        limits = {"kWh": 0, "kWh/kW": 0}
        for unit in chance.sample([*limits] * 2, 4):
            limits[unit] += chance.randint(1, 300 if unit == "kWh/kW" else 1500)
            tiers.append({"rate": chance.randint(1, 30) / 100, "max": limits[unit], "unit": unit})
        tiers.append({"rate": 0.05})
        filled = cost = 0
        for tier in tiers:
            limit = tier.get("max", 1e9) * (kw if tier.get("unit") == "kWh/kW" else 1)
            end = min(max(limit, filled), 720 * kw)
            cost, filled = cost + (end - filled) * tier["rate"], end
        assert float(bills(june(kw), tariff(*tiers))[0]) == pytest.approx(cost, abs=0.02), tiers


@pytest.mark.parametrize(
    ("tiers", "fields", "total"),
    [
        ([{"rate": 5, "adj": 1}], {}, "48.00"),
        ([{"rate": 0, "max": 5}, {"rate": 10}], {}, "30.00"),
        ([{"rate": 5, "max": 6}], {}, "30.00"),
        ([{"rate": 5, "max": 1e38}], {}, "40.00"),
        ([{"rate": 5}], {"flatdemandunit": "kVA"}, "40.00"),
        ([{"rate": 7.46}], {"flatdemandunit": "hp"}, "80.00"),
        ([{"rate": 0.5}], {"flatdemandunit": "kW daily"}, "120.00"),
        ([{"rate": 10}], {"demandwindow": 30}, "45.00"),
    ],
)
def test_flat_demand(tiers, fields, total):
    assert bills(june_with_peak(8), flat_demand(*tiers, **fields)) == [total]


def test_flat_demand_follows_its_months():
    given = flat_demand(
        flatdemandstructure=[[{"rate": 5}], [{"rate": 9}]], flatdemandmonths=[0] * 6 + [1] * 6
    )
    assert bills(steady("2025-06-01", "2025-08-01"), given) == ["5.00", "9.00"]


def test_each_demand_period_is_billed_on_its_own_peak_beside_the_flat_demand():
    given = flat_demand({"rate": 1}, demandratestructure=[[{"rate": 2}], [{"rate": 10}]])
    given |= {"demandweekdayschedule": EVENINGS, "demandweekendschedule": ALWAYS}
    assert bills(put(june_with_peak(8), "2025-06-03T17:00", 1), given) == ["64.00"]  # 8 + 16 + 40


def test_a_coincident_charge_takes_the_own_peak_in_its_hours_with_a_range_down_to_nothing():
    given = tariff(
        {"rate": 0}, coincidentratestructure=[[{"rate": 0}], [{"rate": 10}]], coincidentschedule=EVENINGS
    )
    result = priced(put(june_with_peak(8), "2025-06-03T17:00", 1), read(given).book)
    assert (result.low, result.total) == (0, 40)


@pytest.mark.parametrize(
    ("fields", "totals"),
    [
        ({"lookbackpercent": 0.5, "lookbackrange": 1, "lookbackmonths": [False] * 12}, [80, 40, 10]),
        ({"lookbackpercent": 0.5, "lookbackrange": 0, "lookbackmonths": [True] * 12}, [80, 40, 40]),
        ({"lookbackpercent": 0.5, "lookbackmonths": [month == 5 for month in range(12)]}, [80, 40, 40]),
        ({"lookbackpercent": 0.5, "lookbackmonths": [month == 6 for month in range(12)]}, [80, 10, 10]),
        ({"demandratchetpercentage": [0.75] * 12}, [80, 60, 60]),
    ],
)
def test_a_ratchet_looks_back_over_a_range_or_at_chosen_months(fields, totals):
    usage = put(steady("2025-06-01", "2025-09-01"), "2025-06-02T10:00", 2)
    assert bills(usage, flat_demand({"rate": 10}, **fields)) == [f"{total}.00" for total in totals]


def test_net_metering_carries_spare_kwh_across_seasons_and_pays_out_in_december():
    autumn = [[int(month == 10)] * 24 for month in range(12)]
    given = tariff(
        energyratestructure=[[{"rate": 0.1, "sell": 0.04}], [{"rate": 0.2}]], dgrules="Net Metering"
    )
    given |= {"energyweekdayschedule": autumn, "energyweekendschedule": autumn}
    usage = put(steady("2025-11-01", "2026-01-01", 0), "2025-11-03T12:00", 300, received=True)
    assert bills(put(usage, "2025-12-03T12:00", 100), given) == ["0.00", "-8.00"]


@pytest.mark.parametrize("rule", ["Net Billing Instantaneous", "Net Billing Hourly", "Buy All Sell All"])
def test_other_rules_buy_exports_at_the_sell_price(rule):
    given = tariff({"rate": 0.1, "sell": 0.04}, dgrules=rule)
    assert bills(june(received_kw=0.5), given, **BILLING) == ["57.60"]  # 72 - 360 × 0.04


def test_no_sell_price_is_invented():
    given = tariff(dgrules="Net Billing Instantaneous")
    assert bills(june(received_kw=0.5), given, **BILLING) == ["72.00"]
    assert "earns nothing" in notes(given)
