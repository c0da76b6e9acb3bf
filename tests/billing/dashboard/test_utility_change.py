"""Giving an account the utility that it should have had."""

from datetime import UTC, date, datetime
from decimal import Decimal
from zoneinfo import ZoneInfo

import pytest
from django.core.files.base import ContentFile
from django.urls import reverse

from accounts.models import UsageMonth
from accounts.store import readings_for, store_readings, uploads
from accounts.store.typed import all_typed, store_bills
from accounts.store.utility_change import change_utility, in_words
from accounts.usage.typed import TypedBill
from billing.dashboard.requests import file_request
from billing.dashboard.saved import current_comparison
from billing.explore.saved import price_saved, save_what_if
from billing.plans.searches import start_search
from billing.plans.wishes import Wishes
from tariffs.models import Utility
from tests.accounts.factories import (
    bearer,
    kwh_of,
    link_account,
    load_file,
    long_csv,
    make_account,
    make_account_with_usage,
    make_utility,
    same_readings,
    shipped_utility,
    steady_readings,
)
from tests.accounts.pages.browsing import form_on

CAR = {"changes": {"vehicle": {"miles_per_year": 9000, "miles_per_kwh": 5}}}


@pytest.fixture
def home(member):
    make_utility("ridge")
    return make_account_with_usage(member, rate_code="SAVER", read_day=17)


def page_of(account, slug="ridge"):
    return reverse("accounts:change_utility", args=[account.uuid], query={"utility": slug})


def test_the_member_is_told_each_effect_and_then_it_happens(member_client, member, run_jobs):
    settings = {
        "rate_code": "A",
        "read_day": 17,
        "facts": {"class": "residential", "municipality": "Castle Rock"},
        "values": {"sales_tax": "0.04"},
        "programs": {"net-metering": {}},
        "study_consent": True,
    }
    home, ridge = make_account_with_usage(member, shipped_utility("core"), **settings), make_utility("ridge")
    request = file_request(home, rate="AT", holder="Pat", account_number="7")
    car = save_what_if(home, "Car", CAR | {"utility": "core"})
    save_what_if(home, "Taxed", {"values": {"sales_tax": "0.05"}})
    search = start_search(home, Wishes())
    run_jobs()
    assert "Change the utility" in member_client.get(reverse("accounts:edit", args=[home.uuid])).text

    page = member_client.get(page_of(home))
    for words in (
        "is cleared",
        "assume Flat",
        "Castle Rock",
        ": 0.04",
        "rate studies",
        "usage.csv",
        request.name,
        "Taxed",
    ):
        assert words in page.text
    home.refresh_from_db()
    assert home.utility.slug == "core"

    assert (
        "now with Ridge Electric"
        in member_client.post(page_of(home), form_on(page, "told"), follow=True).text
    )
    for row in (home, request, car):
        row.refresh_from_db()
    assert home.utility == ridge
    assert [getattr(home, name) for name in settings] == ["", 17, {"class": "residential"}, {}, {}, False]
    assert (request.state, request.utility.slug, kwh_of(home)) == ("withdrawn", "core", 8760)
    assert current_comparison(home).report.current.priced.name == "Flat"
    assert price_saved(car).book.slug == "ridge"
    beside = reverse(
        "whatif:side_by_side", args=[home.uuid], query={"pick": [w.uuid for w in home.what_ifs.all()]}
    )
    assert "has no value of that name" in member_client.get(beside).text
    assert member_client.get(search.get_absolute_url()).context["is_out_of_date"]


def test_an_answer_that_the_new_utility_also_asks_for_stays(member):
    home = make_account(member, facts={"class": "residential", "municipality": "Alder"})
    change_utility(home, make_utility("ridge"))
    assert home.facts == {"class": "residential", "municipality": "Alder"}


def test_a_link_made_in_another_tab_is_not_ended_unannounced(member_client, home):
    form = form_on(member_client.get(page_of(home)), "told")
    load_file(home.utility, "account,meter,moved_in\n100,M1,2020-01-01")
    load_file(home.utility, long_csv({"M1": steady_readings(date(2024, 1, 1), date(2024, 1, 2))}))
    link_account(home, "100")
    again = member_client.post(page_of(home), form)
    assert ("The link to account 100 ends" in again.text, kwh_of(home)) == (True, 8760 + 24)
    member_client.post(page_of(home), form_on(again, "told"))
    home.refresh_from_db()
    assert (home.utility.slug, home.occupancy, kwh_of(home)) == ("ridge", None, 8760)


def test_a_sample_of_the_old_climate_goes(member):
    home = make_account(member)
    store_readings(home, steady_readings(), "Sample", kind="sample")
    assert "made-up usage is removed" in " ".join(in_words(change_utility(home, make_utility("ridge"))))
    assert kwh_of(home) == 0


@pytest.mark.parametrize("slug", ["valley", "nowhere", ""])
def test_only_another_utility_can_be_chosen(member_client, home, slug):
    assert "Choose another utility" in member_client.post(page_of(home, slug)).text


def test_a_site_for_one_utility_offers_no_other(member_client, home, settings):
    settings.RATELENS_UTILITY = "valley"
    assert "Change the utility" not in member_client.get(reverse("accounts:edit", args=[home.uuid])).text
    assert "Choose another utility" in member_client.post(page_of(home)).text


@pytest.fixture
def eastern(db):
    Utility.objects.filter(pk=make_utility("coast").pk).update(timezone="America/New_York")
    return Utility.objects.get(slug="coast")


def test_in_another_time_zone_typed_bills_keep_their_dates(member, eastern):
    home, bills = make_account(member), [TypedBill(date(2025, 1, 1), date(2025, 2, 1), Decimal(600))]
    store_bills(home, bills)
    change_utility(home, eastern)
    assert readings_for(home).start_s.tolist() == [datetime(2025, 1, 1, 5, tzinfo=UTC).timestamp()]
    assert (all_typed(home), store_bills(home, bills)) == (bills, home.sources.get())


def test_in_another_time_zone_a_file_of_clock_times_is_read_on_that_clock(member, eastern, run_jobs):
    home, rows = make_account(member), "".join(f"2025-01-15 {hour:02}:00,1\n" for hour in range(24))
    uploads.upload(home, [ContentFile(f"start,kWh\n{rows}".encode(), "usage.csv")])
    run_jobs()
    assert "read again on that clock" in " ".join(in_words(change_utility(home, eastern)))
    run_jobs()
    assert same_readings(
        readings_for(home), steady_readings(date(2025, 1, 15), date(2025, 1, 16), zone=eastern.zone)
    )


def test_in_another_time_zone_other_readings_keep_their_instants_in_the_new_months(member, eastern):
    january = steady_readings(date(2025, 1, 1), date(2025, 2, 1), zone=ZoneInfo("America/Denver"))
    home = make_account(member, readings=january)
    change_utility(home, eastern)
    assert same_readings(readings_for(home), january)
    assert sorted(row.month.month for row in UsageMonth.objects.all()) == [1, 2]  # the last two hours


def test_a_program_can_see_the_effects_first_and_then_change_it(client, home):
    def send(**body):
        address, headers = f"/api/v1/accounts/{home.uuid}/utility/", bearer(home.owner)
        reply = client.post(address, {"utility": "ridge"} | body, "application/json", headers=headers)
        home.refresh_from_db()
        return reply.json()["effects"], home.utility.slug

    effects, slug = send(dry_run=True)
    assert (effects[0], slug) == ({"says": "Your rate, Saver, is cleared.", "items": []}, "valley")
    assert (send(), send()) == ((effects, "ridge"), ([], "ridge"))
