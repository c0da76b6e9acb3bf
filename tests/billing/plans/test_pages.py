from datetime import date

import pytest
from django.urls import reverse

from accounts.models import Job
from accounts.store import save_account
from billing.plans.searches import MOST_KEPT, start_search
from billing.plans.wishes import Wishes
from tests.accounts.factories import make_account, make_account_with_usage, steady_readings

ANSWERS = {"goal": "cost", "other_rates": "on", "interest_percent": "5"}


@pytest.fixture
def account(member):
    return make_account_with_usage(member)


def start_of(account):
    return reverse("plans:start", args=[account.uuid])


def test_a_worker_finds_the_plan_while_the_member_watches(member_client, account, run_jobs):
    address = member_client.post(start_of(account), ANSWERS).url
    assert member_client.get(address).url.startswith("/jobs/")
    run_jobs()
    page = member_client.get(address).text
    # SAVER: $20 more a month, and 5¢ less on 8,760 kWh.
    assert "One step would save you <strong>$198 a year</strong>" in page
    assert "out of date" not in page


def test_plans_say_when_they_are_out_of_date(member_client, account, run_jobs):
    search = start_search(account, Wishes())
    run_jobs()
    account.facts = {"municipality": "Alder"}
    save_account(account)
    assert "out of date" in member_client.get(search.get_absolute_url()).text


def test_a_ticked_choice_needs_its_figures_and_keeps_the_answers(member_client, account):
    given = ANSWERS | {"battery": "on", "battery_kwh": "0", "community_solar": "on", "share_price": "0.07"}
    form = member_client.post(start_of(account), given).context["form"]
    assert set(form.errors) == {"battery_kwh", "battery_cost", "share_credit"}
    assert form["share_price"].value() == "0.07"


def test_the_form_offers_the_last_answers_again(member_client, account):
    member_client.post(start_of(account), ANSWERS | {"shift": "on", "shift_percent": "35"})
    form = member_client.get(start_of(account)).context["form"]
    assert (form["shift"].value(), form["shift_percent"].value(), "green_power" in form.fields) == (
        True,
        "35",
        False,
    )


def test_too_little_usage_is_explained(member_client, member):
    short = make_account(member, readings=steady_readings(end=date(2025, 3, 1)))
    assert "needs a full year of usage, and this covers 59 days" in member_client.get(start_of(short)).text


def test_a_new_search_replaces_one_under_way_and_few_are_kept(account):
    for _ in range(MOST_KEPT + 1):
        start_search(account, Wishes())
    states = [search.job.state for search in account.plan_searches.all()]
    assert states == [Job.State.QUEUED] + [Job.State.CANCELLED] * (MOST_KEPT - 1)
