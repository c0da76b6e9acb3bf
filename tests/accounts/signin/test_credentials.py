"""Changing the address or the password with which a member signs in."""

import pytest
from allauth.account.forms import default_token_generator
from allauth.account.models import EmailAddress, EmailConfirmationHMAC
from allauth.account.utils import user_pk_to_url_str
from django.contrib.auth.hashers import make_password
from django.test import Client

from accounts.models import User
from tests.accounts.factories import bearer
from tests.conftest import PASSWORD

NEW = {"password1": "another-horse-staple", "password2": "another-horse-staple"}


def confirm_change(client, member, address):
    EmailAddress.objects.create(user=member, email=member.email, primary=True, verified=True)
    wanted = EmailAddress.objects.create(user=member, email=address)
    page = client.post(f"/auth/confirm-email/{EmailConfirmationHMAC(wanted).key}/", follow=True)
    member.refresh_from_db()
    return page.text


@pytest.mark.parametrize("other_has_confirmed", [True, False, None])
def test_confirming_an_address_in_use_gives_a_sentence_and_changes_nothing(
    member_client, member, other_member, other_has_confirmed
):
    if other_has_confirmed is not None:
        EmailAddress.objects.create(user=other_member, email=other_member.email, verified=other_has_confirmed)
    page = confirm_change(member_client, member, other_member.email)
    assert "neighbour@example.org already belongs to another sign-in" in page
    assert member.email == member.emailaddress_set.get(primary=True, verified=True).email
    assert member.email == "member@example.org"


def test_confirming_a_free_address_changes_it(member_client, member):
    confirm_change(member_client, member, "free@example.org")
    assert member.email == "free@example.org"


def reset_by_link(client, member):
    key = f"{user_pk_to_url_str(member)}-{default_token_generator.make_token(member)}"
    page = client.post(client.get(f"/auth/password/reset/key/{key}/")["Location"], NEW, follow=True)
    assert "Your API tokens are revoked" in page.text


def change_when_signed_in(client, member):
    client.force_login(member)
    assert "also revokes your API tokens" in client.get("/auth/password/change/").text
    client.post("/auth/password/change/", NEW | {"oldpassword": PASSWORD})


def set_by_a_superuser(client, member):
    client.force_login(User.objects.create_superuser("operator@example.org", PASSWORD))
    client.post(f"/admin/accounts/user/{member.pk}/password/", NEW | {"usable_password": "true"})


def status_with(headers):
    return Client().get("/api/v1/accounts/", headers=headers).status_code


@pytest.mark.parametrize("set_password", [reset_by_link, change_when_signed_in, set_by_a_superuser])
def test_a_new_password_revokes_that_members_tokens(client, member, other_member, set_password):
    own, others = bearer(member), bearer(other_member)
    set_password(client, member)
    assert (status_with(own), status_with(others)) == (401, 200)


def test_signing_in_keeps_tokens_even_when_the_password_is_hashed_again(client, member):
    weak = make_password(PASSWORD, salt="short")
    User.objects.filter(pk=member.pk).update(password=weak)
    token = bearer(member)
    client.post("/auth/login/", {"login": member.email, "password": PASSWORD})
    member.refresh_from_db()
    assert (member.password != weak, status_with(token)) == (True, 200)
