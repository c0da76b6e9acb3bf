"""The member's data is theirs, and nobody else's."""

import re
from datetime import date

import pytest
from django.apps import apps
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from accounts import urls
from accounts.models import ApiToken, ServiceAccount, User
from accounts.readers import read_usage
from accounts.store import store_readings, uploads
from tests.accounts.factories import (
    ZONE,
    bearer,
    kwh_of,
    link_account,
    load_file,
    plain_csv,
    same_readings,
    steady_readings,
)
from tests.conftest import PASSWORD

# The autumn clock change is in here.
READINGS = steady_readings(date(2025, 10, 31), date(2025, 11, 4), wh=range(97), received_wh=3)
YOUR_DATA = "/settings/data/"


@pytest.mark.parametrize("extension", ["csv", "xml"])
def test_an_export_reads_back_whole(member_client, url, account, extension):
    store_readings(account, READINGS, "usage.csv")
    reply = member_client.get(url("export", extension))
    assert reply["Content-Disposition"] == f'attachment; filename="home-usage.{extension}"'
    assert same_readings(read_usage(reply.content, "export", ZONE).meters[0].readings, READINGS)


def test_no_page_of_an_account_opens_for_another_member_or_for_staff(
    client, account, other_member, staff, url
):
    source, _ = uploads.upload(account, [SimpleUploadedFile("usage.csv", plain_csv(READINGS))])
    more = {"export": ["csv"], "original": [source.uuid, source.files.get().pk]}
    addresses = [
        url(page.name, *more.get(page.name, [])) for page in urls.account_pages if hasattr(page, "name")
    ]
    addresses += [url(page.name, *more.get(page.name, [source.uuid])) for page in urls.source_pages]
    for stranger in (other_member, staff):
        client.force_login(stranger)
        statuses = {send(address).status_code for address in addresses for send in (client.get, client.post)}
        assert statuses == {404, 405}


def test_deleting_an_account_asks_first(member_client, url):
    member_client.get(url("delete"))
    assert ServiceAccount.objects.count() == 1
    member_client.post(url("delete"))
    assert ServiceAccount.objects.count() == 0


def test_deleting_everything_leaves_only_the_utilitys_own_records(member_client, account, utility, run_jobs):
    load_file(utility, "account,moved_in\n100,2020-01-01")
    link_account(account, "100")
    uploads.upload(account, [SimpleUploadedFile("usage.csv", plain_csv(READINGS))])
    run_jobs()
    bearer(account.owner)
    assert "not your password" in member_client.post(YOUR_DATA, {"password": "a guess"}).text
    assert kwh_of(account) > 0

    assert "are deleted" in member_client.post(YOUR_DATA, {"password": PASSWORD}, follow=True).text
    left = {
        model.__name__ for model in apps.get_app_config("accounts").get_models() if model.objects.exists()
    }
    assert left == {"Meter", "MeterLoad", "Occupancy", "StayMeter"}


def test_staff_cannot_delete_their_own_sign_in(staff_client):
    assert "Staff cannot delete" in staff_client.post(YOUR_DATA, {"password": PASSWORD}).text
    assert User.objects.count() == 1


def test_a_token_is_shown_once_and_works_until_its_owner_revokes_it(client, staff, other_member):
    client.force_login(staff)
    secret = re.search(r"rl_[\w-]+", client.post(reverse("accounts:tokens"), {"name": "Billing"}).text)[0]
    assert secret not in client.get(reverse("accounts:tokens")).text + ApiToken.objects.get().digest
    revoke = reverse("accounts:token_revoke", args=[ApiToken.objects.get().uuid])

    def status():
        return (
            type(client)()
            .get("/api/v1/meter-loads/", headers={"Authorization": f"Token {secret}"})
            .status_code
        )

    client.force_login(other_member)
    assert (client.post(revoke).status_code, status()) == (404, 200)
    client.force_login(staff)
    assert (client.post(revoke).status_code, status()) == (302, 401)
