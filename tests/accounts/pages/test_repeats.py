"""A form acts once, however often it is sent."""

import re
from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta
from threading import Barrier

import pytest
from django.db import connection
from django.db.models import F
from django.test import Client

from accounts.models import ApiToken, Job, ServiceAccount, Submission, User
from accounts.pages import repeats, tokens
from accounts.store import store_readings
from billing.models.comparisons import MemberRequest
from billing.models.plans import PlanSearch
from billing.models.scenarios import SavedWhatIf
from tests.accounts.factories import make_account, shipped_utility, steady_readings
from tests.accounts.pages.browsing import form_on
from tests.conftest import PASSWORD

ADD, TOKENS = "/accounts/add/", "/settings/tokens/"


def later(**time):
    Submission.objects.update(
        sent_at=F("sent_at") - timedelta(**time), answered_at=F("answered_at") - timedelta(**time)
    )


def secret_in(reply):
    return re.findall(r"rl_[\w-]{43}", reply.text)


@pytest.mark.parametrize(
    ("page", "action", "answers", "made"),
    [
        (ADD, "", {"name": "Cabin"}, ServiceAccount.objects.filter(name="Cabin")),
        (TOKENS, "", {"name": "Script"}, ApiToken.objects),
        ("{}what-if/vehicle/", "save/", {"query": "", "name": "Car"}, SavedWhatIf.objects),
        (
            "{}compare/request/?rate=SAVER",
            "",
            {"holder": "P", "account_number": "1"},
            MemberRequest.objects,
        ),
        ("{}plan/", "", {"goal": "cost"}, PlanSearch.objects),
        ("{}usage/link/", "", {"number": "100"}, Job.objects.filter(arguments__number="100")),
    ],
)
def test_a_double_click_and_a_reload_make_one(member_client, account, page, action, answers, made):
    store_readings(account, steady_readings(), "usage.csv")
    page = page.format(account.get_absolute_url())
    form = form_on(member_client.get(page), next(iter(answers))) | answers
    first, second = (member_client.post(page + action, form) for _ in range(2))
    assert (second.status_code, second.get("Location")) == (first.status_code, first.get("Location"))
    later(minutes=1)
    assert "You had already sent that form" in member_client.post(page + action, form, follow=True).text
    assert made.count() == 1


def test_a_double_click_on_sign_up_makes_one_member_and_no_error(db):
    form = form_on(Client().get("/auth/signup/"), "email") | {"email": "a@example.org", "password1": PASSWORD}
    assert [Client().post("/auth/signup/", form).status_code for _ in range(2)] == [302, 302]
    assert User.objects.count() == 1


def test_a_double_click_shows_the_token_and_a_later_reload_does_not(member_client):
    form = form_on(member_client.get(TOKENS), "name") | {"name": "Script"}
    [first], [second] = (secret_in(member_client.post(TOKENS, form)) for _ in range(2))
    assert first == second
    assert first not in str(Submission.objects.values().get())
    later(minutes=1)
    ApiToken.objects.all().delete()
    assert (secret_in(member_client.post(TOKENS, form, follow=True)), ApiToken.objects.count()) == ([], 0)


@pytest.mark.parametrize("first_reply_arrives", [True, False])
def test_a_double_click_on_delete_says_once_that_it_is_done(member_client, url, first_reply_arrives):
    form = form_on(member_client.get(url("delete")), "csrfmiddlewaretoken")
    member_client.post(url("delete"), form)
    if not first_reply_arrives:
        del member_client.cookies["messages"]
    assert member_client.post(url("delete"), form, follow=True).text.count("Home is deleted") == 1


def test_other_answers_make_another(member_client, utility):
    form = form_on(member_client.get(ADD), "name")
    for sent in (form, form | {"name": "Cabin"}):
        member_client.post(ADD, sent)
    assert [account.name for account in ServiceAccount.objects.all()] == ["Home", "Cabin"]


def test_a_second_account_of_one_name_is_added_only_after_a_warning(member_client, other_member, utility):
    make_account(other_member, utility, name="Home")
    own = ServiceAccount.objects.exclude(owner=other_member)
    for _ in range(2):
        reply = member_client.post(ADD, form_on(member_client.get(ADD), "name") | {"read_day": "9"})
    assert "You already have an account named “Home”" in reply.text
    assert own.get().get_absolute_url() in reply.text
    member_client.post(ADD, form_on(reply, "name"))
    assert [(account.name, account.read_day) for account in own.all()] == [("Home", 9)] * 2


def test_a_plain_post_adds_a_second_account_of_one_name(member_client, account):
    form = form_on(member_client.get(ADD), "name") | {"name": account.name}
    del form["warned_of"]
    assert (member_client.post(ADD, form).status_code, ServiceAccount.objects.count()) == (302, 2)


def test_going_back_to_the_first_choice_is_not_a_repeat(member_client, member):
    account = make_account(member, shipped_utility("core"))
    page = f"{account.get_absolute_url()}usage/sample/"
    form = form_on(member_client.get(page), "csrfmiddlewaretoken")
    for sample in ("apartment", "family", "apartment", "apartment"):
        member_client.post(page, form | {"sample": sample})
    account.refresh_from_db()
    assert (account.sources.get().name, account.usage_revision) == ("Sample: Apartment", 3)


def test_one_members_form_gives_another_nothing_of_theirs(client, member, other_member):
    client.force_login(member)
    form = form_on(client.get(TOKENS), "name") | {"name": "Script"}
    theirs = secret_in(client.post(TOKENS, form))
    client.force_login(other_member)
    assert secret_in(client.post(TOKENS, form)) not in (theirs, [])


def test_a_form_that_was_refused_or_failed_can_be_sent_again(member_client, monkeypatch):
    form = form_on(member_client.get(TOKENS), "name") | {"name": "Script"}
    with monkeypatch.context() as patch:
        patch.setattr(tokens, "MAX_TOKENS", 0)
        assert "the most that we keep" in member_client.post(TOKENS, form).text
    with monkeypatch.context() as patch:
        patch.setattr(tokens, "make_token", None)
        with pytest.raises(TypeError):
            member_client.post(TOKENS, form)
    assert len(secret_in(member_client.post(TOKENS, form))) == 1


def test_a_form_whose_first_sending_never_finished_is_not_started_again(member_client, monkeypatch):
    form = form_on(member_client.get(TOKENS), "name") | {"name": "Script"}
    member_client.post(TOKENS, form)
    Submission.objects.update(answered_at=None, reply="")
    monkeypatch.setattr(repeats, "LOOKS", 1)
    assert "has not finished yet" in member_client.post(TOKENS, form).text
    assert ApiToken.objects.count() == 1


def test_old_forms_are_forgotten(member_client):
    for _ in range(2):
        later(days=31)
        member_client.post(TOKENS, form_on(member_client.get(TOKENS), "name") | {"name": "Script"})
    assert (ApiToken.objects.count(), Submission.objects.count()) == (2, 1)


@pytest.mark.skipif(connection.vendor == "sqlite", reason="in memory it takes one writer; a journey has this")
def test_forms_that_arrive_together_make_one(transactional_db, member_client):
    form, together = form_on(member_client.get(TOKENS), "name") | {"name": "Script"}, Barrier(4)

    def send(_):
        tab = Client()
        tab.cookies.update(member_client.cookies)
        together.wait()
        try:
            return secret_in(tab.post(TOKENS, form))[0]
        finally:
            connection.close()

    with ThreadPoolExecutor(4) as pool:
        assert (len(set(pool.map(send, range(4)))), ApiToken.objects.count()) == (1, 1)
