"""Saving Details changes what the page shows, and nothing else."""

import pytest
from django.urls import reverse

from accounts.models import ServiceAccount
from accounts.store.changes import SETTINGS, editing
from tests.accounts.factories import make_account, shipped_utility
from tests.accounts.pages.browsing import form_on


def held(account):
    return ServiceAccount.objects.values(*SETTINGS, "study_consent").get(pk=account.pk)


def details(account):
    return reverse("accounts:edit", args=[account.uuid])


def test_saving_details_keeps_the_figures_from_a_bill_check(member_client, member):
    account = make_account(member, shipped_utility("core"))
    member_client.post(reverse("billing:values", args=[account.uuid]), {"value-sales_tax": "0.04"})
    form = form_on(member_client.get(details(account)), "name")
    member_client.post(details(account), form | {"name": "Cabin"})
    assert (held(account)["name"], held(account)["values"]) == ("Cabin", {"sales_tax": "0.04"})


@pytest.mark.parametrize(
    ("slug", "settings"),
    [
        ("core", {"facts": {"class": "residential", "municipality": "Nowhere", "power_factor": "0.9"}}),
        ("core", {"programs": {"net-metering": {"opening_bank_kwh": "120", "existing_kw": "4"}, "gone": {}}}),
        ("csu", {"programs": {"community-solar": {"monthly_kwh": "300"}}, "values": {"eca": "0.02"}}),
        ("hce", {"read_day": 17, "read_dates": ["2026-01-14", "2026-02-12"], "study_consent": True}),
    ],
)
def test_saving_details_as_they_stand_changes_nothing(member_client, member, slug, settings):
    account = make_account(member, shipped_utility(slug), **{"facts": {"class": "residential"}} | settings)
    before = held(account)
    reply = member_client.post(details(account), form_on(member_client.get(details(account)), "name"))
    assert (reply.status_code, held(account)) == (302, before)


def test_what_the_page_shows_can_be_cleared(member_client, member, utility):
    settings = {"facts": {"municipality": "Alder"}, "programs": {"net-metering": {}}, "study_consent": True}
    account = make_account(member, utility, **settings)
    form = form_on(member_client.get(details(account)), "name") | {"fact-municipality": ""}
    del form["program-net-metering"], form["study_consent"]
    member_client.post(details(account), form)
    assert [held(account)[name] for name in settings] == [{"class": "residential"}, {}, False]


def test_a_question_or_box_that_comes_into_view_has_its_stored_answer(member_client, member, utility):
    facts = {"class": "commercial", "municipality": "Alder"}
    account = make_account(member, utility, facts=facts, programs={"net-metering": {}})
    form = form_on(member_client.get(details(account)), "name") | {"boxes": "study_consent"}
    del form["program-net-metering"]
    assert "fact-municipality" not in form
    redrawn = member_client.post(details(account), form | {"customer_class": "residential"})
    member_client.post(details(account), form_on(redrawn, "name"))
    assert held(account)["facts"] == {"class": "residential", "municipality": "Alder"}
    assert held(account)["programs"] == {"net-metering": {}}


def test_an_edit_starts_from_what_is_stored_now(account):
    ServiceAccount.objects.update(values={"eca": "0.02"})
    with editing(account):
        assert account.values == {"eca": "0.02"}


@pytest.mark.parametrize("is_redrawn", [False, True])
def test_each_of_two_tabs_saves_only_what_it_changed(member_client, member, utility, is_redrawn):
    account = make_account(member, utility, facts={"class": "residential"}, study_consent=True)
    form = form_on(member_client.get(details(account)), "name")
    first = form | {"read_day": "17", "fact-municipality": "Alder", "program-net-metering": "on", "name": "A"}
    del first["study_consent"]
    member_client.post(details(account), first)
    expected, second = held(account) | {"name": "Cabin"}, form | {"name": "Cabin"}
    if is_redrawn:
        second = form_on(member_client.post(details(account), second, headers={"HX-Request": "true"}), "name")
    page = member_client.post(details(account), second, follow=True)
    assert (expected["read_day"], expected["study_consent"]) == (17, False)
    assert (held(account), "Those changes are kept" in page.text) == (expected, not is_redrawn)


def test_a_plain_post_saves_every_answer_that_it_sends(member_client, account):
    form = form_on(member_client.get(details(account)), "name")
    del form["opened_with"]
    for read_day in ("17", "1"):
        member_client.post(details(account), form | {"read_day": read_day})
        assert held(account)["read_day"] == int(read_day)


def test_going_back_after_a_change_of_utility_shows_no_error(member_client, account):
    page = member_client.get(details(account) + "utility/", {"utility": account.utility.slug}).text
    assert f"This account is with {account.utility.name}" in page
    assert "There is a problem" not in page
