"""Adding and changing an account."""

import pytest
from django.urls import reverse

from accounts.models import ServiceAccount
from tariffs.bookfile.read import SHIPPED
from tests.accounts.factories import make_account, make_utility, shipped_utility

ADD = "/accounts/add/"
HTMX = {"HX-Request": "true"}


def send(client, address, **answers):
    """Answers the questions that the page asks for these choices, as a browser would."""
    answers = {"customer_class": "residential", **answers}
    asked_for = client.post(address, answers, headers=HTMX).context["form"].asked_for
    return client.post(address, answers | {"asked_for": asked_for})


def test_a_new_member_is_asked_for_an_account_and_then_for_usage(member_client, utility):
    assert member_client.get("/accounts/")["Location"] == ADD
    answers = {
        "rate_code": "SAVER",
        "read_day": 17,
        "fact-municipality": "Alder",
        "program-net-metering": "on",
    }
    reply = send(member_client, ADD, **answers)
    account = ServiceAccount.objects.get()
    assert reply["Location"] == reverse("accounts:upload", args=[account.uuid])
    assert (account.name, account.rate_code, account.read_day, account.study_consent) == (
        "Home",
        "SAVER",
        17,
        False,
    )
    assert account.facts == {"class": "residential", "municipality": "Alder"}
    assert account.programs == {"net-metering": {}}


def test_only_questions_that_change_a_bill_are_asked(member_client, utility):
    assert "Which town" in member_client.get(ADD).text
    assert "Which town" not in member_client.get(ADD, {"customer_class": "commercial"}).text


def test_without_javascript_a_choice_of_utility_brings_its_questions_before_saving(member_client, utility):
    make_utility("hill")
    assert "Which rate are you on now?" not in member_client.get(ADD).text
    page = member_client.post(ADD, {"utility": "hill", "asked_for": ""}).text
    assert ("Which rate are you on now?" in page, ServiceAccount.objects.count()) == (True, 0)


@pytest.mark.parametrize(
    ("answers", "cause"),
    [
        ({"rate_code": "SHOP"}, "Select a valid choice"),
        ({"read_dates": "1/14/2025, soon"}, "is not a date"),
        ({"read_dates": "1/14/2025, 9/14/2025"}, "A read date is missing"),
    ],
)
def test_a_wrong_answer_is_explained_and_saves_nothing(member_client, utility, answers, cause):
    assert cause in send(member_client, ADD, **answers).text
    assert not ServiceAccount.objects.exists()


def test_details_can_be_changed_and_consent_given(member_client, account, url):
    send(
        member_client, url("edit"), name="<b>Cabin</b>", study_consent="on", read_dates="2/12/2025 2025-01-14"
    )
    account.refresh_from_db()
    assert (account.study_consent, account.read_dates) == (True, ["2025-01-14", "2025-02-12"])
    assert "&lt;b&gt;Cabin" in member_client.get("/accounts/").text


def test_a_member_sees_all_their_accounts_and_nobody_elses(member_client, account, other_member):
    make_account(account.owner, name="Shop")
    make_account(other_member, name="Theirs")
    assert [card["account"].name for card in member_client.get("/accounts/").context["cards"]] == [
        "Home",
        "Shop",
    ]


@pytest.mark.parametrize("slug", sorted(path.stem for path in SHIPPED.glob("*.yaml")))
def test_every_class_of_every_shipped_book_can_be_saved_unanswered(member_client, slug):
    shipped_utility(slug)
    classes = member_client.get(ADD).context["form"].fields["customer_class"].choices
    assert {send(member_client, ADD, customer_class=name).status_code for name, _ in classes} == {302}
