"""Sign-in's guards, and the staff's second step."""

import time

import pytest
from allauth.mfa.totp.internal import auth as totp

from accounts.models import Job, User
from tests.accounts.factories import make_utility
from tests.conftest import PASSWORD


def sign_in(client, address, password=PASSWORD, **extra):
    return client.post("/auth/login/", {"login": address, "password": password}, **extra)


def code_for(secret, steps_ahead=0):
    return totp.format_hotp_value(totp.hotp_value(secret, int(time.time()) // 30 + steps_ahead))


@pytest.fixture
def operator(db):
    return User.objects.create_superuser("operator@example.org", PASSWORD)


def test_an_address_is_the_same_in_any_case(client, member):
    assert sign_in(client, "Member@Example.ORG")["Location"] == "/accounts/"
    client.logout()
    again = client.post("/auth/signup/", {"email": "MEMBER@example.org", "password1": PASSWORD})
    assert "already signed up" in again.text


def test_five_wrong_passwords_pause_sign_in_from_everywhere(client, member):
    for host in range(5):
        assert "do not match" in sign_in(client, member.email, "wrong", REMOTE_ADDR=f"203.0.113.{host}").text
    assert "too many tries" in sign_in(client, member.email).text


def test_with_verification_on_a_member_must_follow_the_link(client, run_jobs, settings, mailoutbox):
    settings.ACCOUNT_EMAIL_VERIFICATION = "mandatory"
    settings.RATELENS_SITE_NAME = "Valley Rates"
    response = client.post("/auth/signup/", {"email": "new@example.org", "password1": PASSWORD})
    assert response["Location"] == "/auth/confirm-email/"
    run_jobs()
    assert "Valley Rates" in mailoutbox[0].body
    link = next(word for word in mailoutbox[0].body.split() if "/confirm-email/" in word)
    assert client.post(link)["Location"] == "/accounts/"


def test_the_admin_has_no_sign_in_of_its_own(client, operator):
    response = client.post("/admin/login/", {"username": operator.email, "password": PASSWORD})
    assert response["Location"].startswith("/auth/login/")
    assert "_auth_user_id" not in client.session


def test_staff_need_an_authenticator_when_the_site_asks_for_one(client, operator, settings):
    settings.RATELENS_STAFF_MFA = True
    sign_in(client, operator.email)
    assert client.get("/admin/")["Location"] == "/auth/2fa/totp/activate/"
    assert client.get("/api/v1/").status_code == 403

    assert client.get("/auth/2fa/totp/activate/")["Location"].startswith("/auth/reauthenticate/")
    client.post("/auth/reauthenticate/", {"password": PASSWORD})
    secret = client.get("/auth/2fa/totp/activate/").context["form"].secret
    client.post("/auth/2fa/totp/activate/", {"code": code_for(secret)})
    client.logout()
    assert sign_in(client, operator.email)["Location"] == "/auth/2fa/authenticate/"
    assert client.get("/admin/").status_code == 302
    client.post("/auth/2fa/authenticate/", {"code": code_for(secret, steps_ahead=1)})
    assert client.get("/admin/").status_code == 200


def test_members_need_no_authenticator(member_client, settings):
    settings.RATELENS_STAFF_MFA = True
    assert member_client.get("/nowhere/").status_code == 404


def test_only_a_superuser_manages_users_and_jobs(client, operator):
    client.force_login(operator)
    utility = make_utility()
    fields = {
        "email": "Clerk@example.org",
        "password1": PASSWORD,
        "password2": PASSWORD,
        "works_for": utility.pk,
    }
    client.post("/admin/accounts/user/add/", fields)
    clerk = User.objects.get(email="clerk@example.org", is_staff=True)
    job = Job.objects.create(kind="trial", state="failed")
    client.post("/admin/accounts/job/", {"action": "retry_jobs", "_selected_action": [job.id]})
    assert Job.objects.get().state == "queued"

    pages = [
        f"/admin/accounts/{page}/"
        for page in ("user", f"user/{clerk.pk}/change", "job", f"job/{job.id}/change")
    ]
    assert {client.get(page).status_code for page in pages} == {200}
    client.force_login(clerk)
    assert {client.get(page).status_code for page in pages} == {403}
