from datetime import date
from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from billing.studies import running
from billing.studies.books import terms_of
from billing.studies.drafting import make_drafts
from billing.studies.levers import levers_for
from billing.studies.search import MOST_TRIALS, Trial, closest, next_setting
from billing.studies.solving import Search, solution_for
from billing.studies.tally import tally_of
from tariffs.models import Rate, Version
from tariffs.store import book_for
from tariffs.store.guard import Refused
from tariffs.store.versions import new_draft, publish
from tests.accounts.factories import steady_readings
from tests.billing.studies.factories import PROPOSED, add_meter, report_of, section

JULY = date(2026, 7, 1)


@pytest.fixture
def solve(work):
    def solved(study, lever, dollars):
        levers = levers_for(terms_of(study).after, tally_of(study))
        solution = running.start(solution_for(study, levers[lever], round(100 * dollars), name="Solved"))
        work()
        solution.refresh_from_db()
        return solution

    return solved


@pytest.fixture
def study(utility, run_study):
    add_meter(utility, "1", facts={"municipality": "Alder"})
    return run_study(utility)


def prices(version):
    return [str(charge.price) for charge in version.charges.all()]


def test_a_price_on_which_bills_are_linear_takes_one_trial(study, solve):
    # $1,143.60 is $36 more than proposed: $3 a month.
    solution = solve(study, "rates:FLAT:0", 1143.60)
    assert (solution.solved_prices, solution.trial) == ([["rates", "FLAT", 0, "15.00"]], 1)
    assert report_of(solution).after_cents == 114_360
    assert section(solution, "target").says[0] == "The target of $1,144 a year is met exactly."


def test_a_minimum_bill_is_found_by_repricing(utility, run_study, solve):
    add_meter(utility, "large", rate_code="SHOP")
    add_meter(utility, "small", steady_readings(wh=100), rate_code="SHOP")
    # The small shop stays on its $600 of minimums, so the other must pay $1,752: 20¢ on 8,760 kWh.
    solution = solve(run_study(utility), "rates:SHOP:0", 2352)
    assert solution.solved_prices == [["rates", "SHOP", 0, "0.20000"]]
    assert solution.trial > 1
    assert (report_of(solution).after_cents, solution.meters.count()) == (235_200, 2)


def test_a_price_that_minimums_swallow_at_first_is_still_solved(utility, run_study, solve):
    add_meter(utility, "small", steady_readings(wh=100), rate_code="SHOP")
    solution = solve(run_study(utility), "rates:SHOP:0", 876)
    assert Decimal(solution.solved_prices[0][3]) == pytest.approx(1, abs=Decimal("0.0001"))
    assert Search.model_validate(solution.search).is_met


def test_all_prices_of_a_kind_move_by_one_percentage_on_the_classs_other_rates_too(study, solve):
    solution = solve(study, "energy", 144 + 2 * 963.60)
    assert solution.solved_prices == [["rates", "FLAT", 1, "0.22000"], ["rates", "SAVER", 1, "0.10000"]]


def test_a_target_out_of_reach_is_said_to_be_so(study, solve):
    solution = solve(study, "rates:FLAT:0", 500)
    assert solution.solved_prices == [["rates", "FLAT", 0, "0.00"]]
    assert (
        "is not met. The nearest that this change came is $463.60 over."
        in section(solution, "target").says[0]
    )


def test_a_price_that_nobody_pays_or_that_is_passed_on_is_not_offered(study):
    levers = levers_for(terms_of(study).after, tally_of(study))
    assert list(levers) == ["all", "fixed", "energy", "rates:FLAT:0", "rates:FLAT:1"]


def test_meters_loaded_since_the_first_study_do_not_mislead_the_search(study, utility, solve):
    add_meter(utility, "2")
    assert solve(study, "rates:FLAT:0", 2 * 1143.60).solved_prices == [["rates", "FLAT", 0, "15.00"]]


def test_solved_prices_become_a_draft_that_bills_what_was_reported(study, solve, staff, run_study):
    solution = solve(solve(study, "rates:FLAT:0", 1143.60), "rates:FLAT:1", 180 + 1752)
    (draft,) = make_drafts(solution, JULY, staff)
    assert (draft.is_draft, prices(draft)) == (True, ["15.00", "0.20000"])
    assert book_for(study.utility).rate("FLAT").version_on(JULY).charges[0].price == 12
    assert report_of(run_study(study.utility, after_date=JULY, drafts=[draft])).after_cents == 193_200
    with pytest.raises(Refused, match="overlap"):
        make_drafts(solution, JULY, staff)


def test_the_studied_draft_takes_the_prices_unless_it_was_edited_since(utility, run_study, solve, staff):
    add_meter(utility, "1")
    flat = Rate.objects.get(utility=utility, code="FLAT")
    draft = new_draft(flat, PROPOSED, staff, like=flat.versions.last())
    solution = solve(run_study(utility, drafts=[draft]), "rates:FLAT:0", 1143.60)
    draft.charges.filter(label="Energy").update(price=Decimal("0.50"))
    with pytest.raises(Refused, match="FLAT has changed since"):
        make_drafts(solution, PROPOSED, staff)
    draft.charges.filter(label="Energy").update(price=Decimal("0.11"))
    assert make_drafts(solution, PROPOSED, staff) == [draft]
    assert prices(draft) == ["15.00", "0.11"]


def test_nothing_is_drafted_if_one_of_the_rates_was_replaced(study, solve, staff):
    solution = solve(study, "energy", 2000)
    saver = Rate.objects.get(utility=study.utility, code="SAVER")
    old = saver.versions.get()
    publish(new_draft(saver, old.effective, staff, like=old, percent=Decimal(5)), staff)
    with pytest.raises(Refused, match="SAVER has changed since"):
        make_drafts(solution, JULY, staff)
    assert not Version.objects.filter(status=Version.Status.DRAFT).exists()


@settings(derandomize=True, max_examples=100, deadline=None)
@given(
    st.lists(st.tuples(st.integers(1, 50), st.integers(0, 2000)), min_size=1, max_size=6), st.integers(1, 200)
)
def test_the_search_comes_within_one_step_of_the_target_past_any_minimums(meters, answer):
    def revenue(price):
        return sum(max(int(price) * kwh, minimum) for kwh, minimum in meters)

    target, setting, trials = revenue(answer), Decimal(40), []
    slope, bounds = Decimal(sum(kwh for kwh, _ in meters)), (Decimal(0), Decimal(10**6))
    while setting is not None:
        trials.append(Trial(setting, revenue(setting)))
        setting = next_setting(trials, target, slope, step=Decimal(1), limits=bounds, prices=lambda one: one)
    assert abs(closest(trials[:MOST_TRIALS], target).revenue_cents - target) < slope
