"""Changing the address or the password with which a member signs in."""

import re
from importlib import import_module

import pytest
from allauth.account.forms import default_token_generator
from allauth.account.models import EmailAddress, EmailConfirmationHMAC
from allauth.account.utils import user_pk_to_url_str
from django.apps import apps
from django.contrib.auth.hashers import make_password
from django.db import connection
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


def signs_in(address, password=PASSWORD):
    client = Client()
    client.post("/auth/login/", {"login": address, "password": password})
    return client.session.get("_auth_user_id")


@pytest.mark.parametrize(
    ("verification", "is_confirmed"), [("none", False), ("mandatory", True), ("mandatory", False)]
)
def test_a_new_address_counts_only_once_it_is_confirmed(
    client, member, settings, run_jobs, mailoutbox, verification, is_confirmed
):
    old, new = member.email, "new@example.org"
    EmailAddress.objects.create(user=member, email=old, primary=True, verified=is_confirmed)
    client.post("/auth/login/", {"login": old, "password": PASSWORD})
    client.post("/auth/reauthenticate/", {"password": PASSWORD})
    settings.ACCOUNT_EMAIL_VERIFICATION = verification
    for address in ("slip@example.org", new):
        page = client.post("/auth/email/", {"action_add": "", "email": address}, follow=True)
        assert f"You sign in as <strong>{old}</strong>" in page.text
    client.post("/auth/email/", {"action_remove": "", "email": old})
    Client().post("/auth/password/reset/", {"email": new})
    run_jobs()
    [mail] = [mail for mail in mailoutbox if mail.to == [new]]
    assert old not in mail.body
    assert sorted(member.emailaddress_set.values_list("email", "primary")) == [(old, True), (new, False)]
    settings.ACCOUNT_EMAIL_VERIFICATION = "none"
    assert (signs_in(old), signs_in(new)) == (str(member.pk), None)

    link = re.search(r"/auth/confirm-email/\S+", mail.body)[0]
    assert f"Confirm that <strong>{new}</strong> is yours" in client.get(link).text
    client.post(link)
    assert (signs_in(old), signs_in(new), member.emailaddress_set.count()) == (None, str(member.pk), 1)


@pytest.mark.parametrize("other_has_confirmed", [True, False, None])
def test_a_member_whose_address_was_emptied_signs_in_with_the_one_they_asked_for(
    member, other_member, other_has_confirmed
):
    is_free = other_has_confirmed is None
    asked_for = "new@example.org" if is_free else other_member.email
    User.objects.filter(pk=member.pk).update(email="", password=make_password("their-own-password"))
    EmailAddress.objects.create(user=member, email=asked_for)
    EmailAddress.objects.create(
        user=other_member, email=other_member.email, verified=bool(other_has_confirmed)
    )
    import_module("accounts.migrations.0010_restore_sign_in_address").restore(
        apps, connection.schema_editor()
    )
    member.refresh_from_db()
    assert member.email == (asked_for if is_free else "")
    assert (signs_in(asked_for, "their-own-password"), signs_in(asked_for, "wrong")) == (str(member.pk), None)
    assert signs_in(other_member.email) == str(other_member.pk)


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
