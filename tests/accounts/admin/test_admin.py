"""What staff do with members, meters and Green Button, and whose they see."""

import re

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.utils import timezone
from lxml import html

from accounts.meters import linking
from accounts.models import Custodian, Grant, MeterLoad, Occupancy, User
from tests.accounts.connect.test_client import self_signed_pem
from tests.accounts.factories import kwh_of, link_account, load_file, make_staff, make_utility
from tests.conftest import PASSWORD

ADMIN = "/admin/accounts"
REGISTRATION = {
    "enabled": "on",
    "authorization_url": "https://data.example.org/authorize",
    "token_url": "https://data.example.org/token",
    "resource_url": "https://data.example.org/espi",
    "client_id": "ratelens",
}


@pytest.fixture
def stay(utility):
    load_file(utility, "account,moved_in\n100,2020-01-01")
    load_file(utility, "account,start,minutes,kwh\n100,2025-01-01 00:00,60,1\n100,2025-02-01 00:00,60,2")
    return Occupancy.objects.get()


def act(client, stay, action):
    return client.post(f"{ADMIN}/occupancy/", {"action": action, "_selected_action": stay.pk})


def test_staff_see_their_own_utilitys_rows_and_no_others(client, staff, account, stay, utility):
    custodian = Custodian.objects.create(utility=utility, client_secret="s")
    grant = Grant.objects.create(custodian=custodian, source=account.sources.create(name="Green Button"))
    rows = [account, stay, custodian, grant, MeterLoad.objects.first()]
    outsider = make_staff(make_utility("hill"))
    for user, is_theirs in ((staff, True), (outsider, False)):
        client.force_login(user)
        for row in rows:
            listing = f"{ADMIN}/{row._meta.model_name}/"
            assert (row in client.get(listing, {"q": ""}).context["cl"].queryset) == is_theirs
            assert client.get(f"{listing}{row.pk}/change/").status_code == (200 if is_theirs else 302)
        assert ("Valley" in client.get(f"{ADMIN}/meterload/add/").text) == is_theirs
        assert client.get(f"{ADMIN}/user/").status_code == 403
    custodian.delete()
    assert "Valley" not in client.get(f"{ADMIN}/custodian/add/").text
    act(client, stay, "issue_codes")
    assert not stay.codes.exists()


def test_a_file_sent_in_the_admin_is_loaded_and_its_bad_rows_shown_as_text(staff_client, utility, run_jobs):
    def send(to):
        file = SimpleUploadedFile("accounts.csv", b"account,moved_in\n100,2020-01-01\n200,<b>never\n")
        return staff_client.post(f"{ADMIN}/meterload/add/", {"utility": to.pk, "file": file})

    assert "Select a valid choice" in send(make_utility("hill")).text
    address = send(utility)["Location"]
    assert "Waiting to start" in staff_client.get(address).text
    run_jobs()
    page = staff_client.get(address).text
    assert "1 account loaded, 1 account changed, 1 bad row." in page
    assert "&lt;b&gt;never" in page


def test_an_issued_code_links_a_member_and_staff_can_unlink_them(staff_client, stay, account):
    code = re.search(r"<strong>(\w{4}-\w{4})<", act(staff_client, stay, "issue_codes").text)[1]
    linking.link(account, "100", code, timezone.now())
    assert kwh_of(account) == 3
    act(staff_client, stay, "unlink_members")
    assert kwh_of(account) == 0


def test_a_move_out_entered_by_staff_reaches_the_linked_member(staff_client, stay, account):
    link_account(account, "100")
    fields = {
        "moved_in_date": "2020-01-01",
        "moved_out_date": "2025-01-15",
        "read_day": 9,
        "rate_code": "GOLD",
    }
    assert "has no rate" in staff_client.post(f"{ADMIN}/occupancy/{stay.pk}/change/", fields).text
    staff_client.post(f"{ADMIN}/occupancy/{stay.pk}/change/", fields | {"rate_code": "SAVER"})
    account.refresh_from_db()
    assert (kwh_of(account), account.rate_code, account.read_day) == (1, "SAVER", 9)
    staff_client.post(f"{ADMIN}/occupancy/{stay.pk}/delete/", {"post": "yes"})
    assert kwh_of(account) == 0


def test_staff_see_whose_view_a_load_changed_and_can_reopen_a_stay(staff_client, utility, stay, account):
    link_account(account, "100")
    mistake = load_file(utility, "account,meter,moved_in\n<i>9,100,2024-06-01")
    page = staff_client.get(f"{ADMIN}/meterload/{mistake.pk}/change/").text
    assert "Meter 100, January 1, 2020 to May 31, 2024" in page
    assert "left with no readings" in page
    assert "Reopened 0 stays" in staff_client.get(act(staff_client, stay, "reopen_stays")["Location"]).text
    staff_client.post(f"{ADMIN}/occupancy/{Occupancy.objects.get(number='<i>9').pk}/delete/", {"post": "yes"})
    assert kwh_of(account) == 0
    assert "Reopened 1 stay" in staff_client.get(act(staff_client, stay, "reopen_stays")["Location"]).text
    assert kwh_of(account) == 3


def test_a_page_left_open_does_not_undo_what_a_load_changed_meanwhile(staff_client, utility, stay):
    address = f"{ADMIN}/occupancy/{stay.pk}/change/"
    form = html.fromstring(staff_client.get(address).text).get_element_by_id("occupancy_form")
    shown = {field.name: field.value or "" for field in form.inputs if field.name}
    load_file(utility, "account,moved_in,moved_out\n100,2020-01-01,2025-01-15")
    staff_client.post(address, shown | {"address": "1 Main Street"})
    stay.refresh_from_db()
    assert (stay.address, str(stay.moved_out_date)) == ("1 Main Street", "2025-01-15")


def test_deleting_an_account_first_says_whose_link_ends(staff_client, stay, account):
    link_account(account, "100")
    assert (
        "Its link to member@example.org ends."
        in staff_client.get(f"{ADMIN}/occupancy/{stay.pk}/delete/").text
    )


def test_an_account_shows_each_of_its_meters_and_is_found_by_any(staff_client, utility, stay):
    load_file(
        utility,
        "account,meter,moved_in,meter_from\n100,<b>M2,2020-01-01,2025-02-01\n100,Z3,2020-01-01,2025-03-01",
    )
    page = staff_client.get(f"{ADMIN}/occupancy/{stay.pk}/change/").text
    assert "&lt;b&gt;M2</strong> served from February 1, 2025 until March 1, 2025." in page
    for term, found in (("<B>m", [stay]), ("z3", [stay]), ("10", [stay]), ("M9", [])):
        assert list(staff_client.get(f"{ADMIN}/occupancy/", {"q": term}).context["cl"].result_list) == found


def test_a_stopped_load_is_not_run_again_over_a_later_one(staff_client, utility, stay):
    file = SimpleUploadedFile("old.csv", b"account,moved_in,rate\n100,2020-01-01,FLAT")
    address = staff_client.post(f"{ADMIN}/meterload/add/", {"utility": utility.pk, "file": file})["Location"]
    chosen = {"_selected_action": MeterLoad.objects.get(name="old.csv").pk}
    staff_client.post(f"{ADMIN}/meterload/", chosen | {"action": "cancel_loads"})
    assert "Run again" in staff_client.get(address).text
    load_file(utility, "account,moved_in,rate\n100,2020-01-01,SAVER")
    page = staff_client.post(f"{ADMIN}/meterload/", chosen | {"action": "retry_loads"}, follow=True).text
    assert ("A later file has been loaded" in page, "Queued 0 loads" in page) == (True, True)


def test_a_registrations_secrets_are_kept_and_never_shown(staff_client, utility):
    pem = self_signed_pem()
    secrets = {"secret": "s3cret", "certificate": SimpleUploadedFile("client.pem", pem)}
    staff_client.post(f"{ADMIN}/custodian/add/", REGISTRATION | secrets | {"utility": utility.pk})
    address = f"{ADMIN}/custodian/{Custodian.objects.get().pk}/change/"
    page = staff_client.get(address).text
    assert ("s3cret" in page, "PRIVATE KEY" in page, "/green-button/notify/" in page) == (False, False, True)
    staff_client.post(address, REGISTRATION | {"client_id": "renamed"})
    saved = Custodian.objects.get()
    assert (saved.client_id, saved.client_secret, saved.client_certificate) == (
        "renamed",
        "s3cret",
        pem.decode(),
    )


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"token_url": "http://data.example.org/token"}, "must start with https"),
        ({"secret": ""}, "Enter the secret"),
        ({"certificate": SimpleUploadedFile("client.pem", b"not a key")}, "one PEM file"),
        ({"utility": ""}, "required"),
    ],
)
def test_a_registration_that_cannot_work_is_refused(staff_client, utility, changes, cause):
    fields = REGISTRATION | {"utility": utility.pk, "secret": "s3cret"} | changes
    assert cause in staff_client.post(f"{ADMIN}/custodian/add/", fields).text
    assert not Custodian.objects.exists()


def test_a_superuser_makes_staff_by_giving_them_a_utility(client, utility):
    client.force_login(User.objects.create_superuser("root@example.org", PASSWORD))
    fields = {
        "email": "Kim@example.org",
        "password1": PASSWORD,
        "password2": PASSWORD,
        "works_for": utility.pk,
    }
    client.post(f"{ADMIN}/user/add/", fields)
    theirs, kim = type(client)(), utility.staff.get()
    theirs.post("/auth/login/", {"login": "kim@example.org", "password": PASSWORD})
    assert theirs.get(f"{ADMIN}/occupancy/").status_code == 200
    client.post(f"{ADMIN}/user/{kim.pk}/change/", {"is_active": "on"})
    assert (theirs.get(f"{ADMIN}/occupancy/").status_code, utility.staff.count()) == (302, 0)
