from datetime import date
from decimal import Decimal
from functools import cache
from itertools import product

import pytest

from billing.compare import BadScenario, compare, parse_scenario
from billing.plans import options, search
from billing.plans.finding import find_plans
from billing.plans.wishes import Wishes
from billing.whatif.typical import TypicalLoad, typical_usage
from tariffs.bookfile.read import shipped_book
from tariffs.weather.synthesis import typical_year
from tests.billing.meters import TODAY, book_with, compared, steady

YEAR = steady("2025-01-01", "2026-01-01", minutes=60)  # 8,760 kWh
# What a dollar borrowed at 5% costs each year, over 25 years and over 15.
PANELS, BATTERIES = Decimal("0.0709524573"), Decimal("0.0963422876")


@cache
def home(slug):
    book = shipped_book(slug)
    weather = typical_year(book.climate)
    return typical_usage(TypicalLoad(monthly_kwh=800), weather, date(2025, 1, 1), date(2026, 1, 1), book.zone)


def plans_for(slug, rate, scenario=None, **wishes):
    return find_plans(
        compared(home(slug), shipped_book(slug), current_rate=rate, **scenario or {}), Wishes(**wishes)
    )


def actions(plan):
    return [step.action for step in plan.steps]


def version(*charges):
    return {
        "versions": [
            {"effective": "2020-01-01", "charges": [{"label": f"C{n}"} | c for n, c in enumerate(charges)]}
        ]
    }


def small_book(**sections):
    """R is 20¢ flat. T is 40¢ from 4 to 8 pm and 17¢ otherwise, and cannot have net metering."""
    timed = version(
        {"per": "kwh", "price": "0.4", "window": "Peak"}, {"per": "kwh", "price": "0.17", "window": "Off"}
    )
    green = version({"per": "kwh-green", "price": "0.01", "stage": "green"})
    return book_with(
        {"per": "kwh", "price": "0.2"},
        rates=[{"code": "T", "name": "Timed"} | timed],
        windows=[
            {"name": "Peak", "hours": [{"start": "16:00", "end": "20:00"}]},
            {"name": "Off", "outside": ["Peak"]},
        ],
        programs=[
            {
                "code": "net-metering",
                "name": "Netting",
                "kind": "net-metering",
                "rates": ["R"],
                "max_kw": "1.5",
            },
            {"code": "green-power", "name": "Green", "kind": "green-power", "percent_step": 10} | green,
        ],
        climate=shipped_book("csu").climate,
        **sections,
    )


@cache
def every_allowed_bill():
    found = []
    for kw, kwh in product((0, 0.5, 1, 1.5, 2), (0, 2, 4)):
        changes = {
            "solar": {"kw_dc": kw} if kw else None,
            "battery": {"kwh": kwh, "kw": kwh / 2} if kwh else None,
        }
        found += [(kw, kwh, result.total) for result in compared(YEAR, small_book(), changes=changes).ranked]
    return found


@pytest.mark.parametrize(("per_watt", "per_kwh"), [("1", "2000"), ("9", "300"), ("3.2", "700")])
def test_the_search_finds_the_true_best_of_a_case_small_enough_to_enumerate(per_watt, per_kwh, monkeypatch):
    monkeypatch.setattr(options, "BATTERY_SIZES", 2)
    book = small_book()
    costs = [
        bill + Decimal(per_watt) * int(kw * 1000) * PANELS + Decimal(per_kwh) * kwh * BATTERIES
        for kw, kwh, bill in every_allowed_bill()
    ]
    wishes = Wishes(
        solar={"most_kw": 2, "cost_per_watt": per_watt}, battery={"most_kwh": 4, "cost_per_kwh": per_kwh}
    )
    found = find_plans(compared(YEAR, book, current_rate="R"), wishes)
    assert (found.combinations, found.is_exhaustive) == (len(costs), True)
    assert abs(found.plans[0].all_in - min(costs)) <= Decimal("0.01")
    assert [plan.title for plan in found.plans].count("Do nothing") == 1


def test_a_guided_search_reaches_the_plan_that_a_full_one_does(monkeypatch):
    today = compared(YEAR, small_book(), current_rate="R")
    wishes = Wishes(solar={"most_kw": 2, "cost_per_watt": 9}, battery={"most_kwh": 4, "cost_per_kwh": 300})
    monkeypatch.setattr(search, "MOST_BATTERY_RUNS", 12)
    found = find_plans(today, wishes)
    assert not found.is_exhaustive
    assert actions(found.plans[0]) == ["Switch to Timed", "Install a battery (4 kWh, 2 kW)"]


def test_each_step_has_its_share_of_the_saving():
    found = find_plans(compared(YEAR, small_book(), current_rate="R"), Wishes(shift={"share": 0.5}))
    # 1,460 peak kWh: the rate alone costs 20¢ more on them and 3¢ less on 7,300; moving half saves 23¢ each.
    assert [step.bill_saving for step in found.plans[0].steps] == [Decimal("-73.00"), Decimal("167.90")]
    assert "".join(found.words) == "2 steps would save you $95 a year."


def test_doing_nothing_wins_when_nothing_pays_and_the_rest_is_accounted_for():
    wishes = Wishes(solar={"most_kw": 2, "cost_per_watt": 9}, green_power=True)
    found = find_plans(compared(YEAR, small_book(), current_rate="R"), wishes)
    assert [(plan.title, plan.bills) for plan in found.plans] == [("Do nothing", 1752)]
    assert found.passed_over[0] == "Another rate: the best plan with it costs $73 a year more."
    assert found.passed_over[2] == "Green power: the best plan with it costs $88 a year more."


def test_the_lowest_bill_takes_no_account_of_the_equipment():
    wishes = Wishes(goal="bill", solar={"most_kw": 9, "cost_per_watt": 9})
    best = find_plans(compared(YEAR, small_book(), current_rate="R"), wishes).plans[0]
    assert (actions(best), best.up_front) == (["Put up 1.5 kW of solar panels"], 13500)


def test_green_power_covers_only_what_the_panels_leave():
    wishes = Wishes(goal="renewable", solar={"most_kw": 2, "cost_per_watt": 1}, green_power=True)
    found = find_plans(compared(YEAR, small_book(), current_rate="R"), wishes)
    assert [(actions(plan), plan.renewable_percent) for plan in found.plans] == [
        (["Put up 1.5 kW of solar panels", "Buy green power for 100% of your use"], 100),
        (["Buy green power for 100% of your use"], 100),
        ([], 0),
    ]


def test_a_renewable_goal_that_cannot_be_met_is_said_to_be():
    wishes = Wishes(goal="renewable", solar={"most_kw": 2, "cost_per_watt": 1})
    found = find_plans(compared(YEAR, small_book(), current_rate="R"), wishes)
    assert found.words[0].startswith("Nothing that you would consider covers")
    assert [plan.title for plan in found.plans] == ["Do nothing"]


def test_solar_that_forces_another_rate_says_so_even_to_a_member_who_would_not_switch():
    best = plans_for("csu", "ETR", other_rates=False, solar={"most_kw": 4, "cost_per_watt": 1}).plans[0]
    assert (best.rate_code, [step.measure for step in best.steps]) == ("E1R", ["rate", "solar"])
    assert "only with the steps below" in best.steps[0].details[-1]


def test_a_program_that_the_members_own_excludes_is_never_in_a_plan():
    found = plans_for("hce", "RES-SMALL", {"programs": {"prepaid": {}}}, goal="renewable", green_power=True)
    assert [plan.title for plan in found.plans] == ["Do nothing"]
    assert "cannot be combined" in found.passed_over[-1]


def test_a_rate_that_unrecorded_events_could_make_dearer_is_not_recommended():
    risky = version(
        {"per": "kwh", "price": "0.19"},
        {"per": "kwh", "price": "1", "event": "critical-peak", "events_a_year": 15},
    )
    book = book_with({"per": "kwh", "price": "0.2"}, rates=[{"code": "P", "name": "Plus"} | risky])
    found = find_plans(compared(YEAR, book, current_rate="R"), Wishes())
    assert [plan.title for plan in found.plans] == ["Do nothing"]
    assert "cannot show that it is sure to" in found.passed_over[0]


@pytest.mark.parametrize(
    ("slug", "rate"),
    [("core", "A"), ("csu", "ETR"), ("hce", "RES-SMALL"), ("pvrea", "A"), ("nwrec", "RESD1")],
)
def test_every_plan_is_allowed_and_its_scenario_gives_its_bills(slug, rate):
    offer = {"price_per_kwh": "0.05"} | ({} if slug == "csu" else {"credit_per_kwh": "0.06"})
    found = plans_for(
        slug,
        rate,
        goal="renewable",
        solar={"most_kw": 0.5, "cost_per_watt": 1},
        community_solar=offer,
        green_power=True,
    )
    nothing = found.plans[-1]
    assert len(found.plans) > 1
    for plan in found.plans:
        [result] = compare(home(slug), shipped_book(slug), parse_scenario(plan.scenario), today=TODAY).rates
        assert (result.reasons, result.total, plan.bills) == (
            (),
            plan.bills,
            nothing.bills - plan.bill_saving,
        )


def test_a_few_months_are_too_little_to_plan_on():
    with pytest.raises(BadScenario, match="full year"):
        find_plans(compared(steady("2026-01-01", "2026-04-01"), small_book(), current_rate="R"), Wishes())
