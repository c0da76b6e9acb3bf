"""A utility's systems sending meter data by API."""

import gzip

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from accounts.meters import loads, starting
from accounts.models import MeterLoad, StoredFile
from tests.accounts.factories import bearer, make_staff, make_utility

LOADS = "/api/v1/meter-loads/"
ACCOUNTS = gzip.compress(b"account,moved_in\n100,2020-01-01\n200,never\n")


@pytest.fixture
def send(client):
    def post(headers, slug="valley", content=ACCOUNTS):
        return client.post(
            LOADS, {"utility": slug, "file": SimpleUploadedFile("a.csv.gz", content)}, headers=headers
        )

    return post


def test_a_file_is_accepted_then_reported_on(client, send, staff, run_jobs):
    headers = bearer(staff)
    reply = send(headers)
    assert (reply.status_code, reply.json()["state"]) == (202, "queued")
    run_jobs()
    load = client.get(reply["Location"], headers=headers).json()
    assert (load["state"], load["kind"], load["loaded"], load["progress"]) == ("done", "accounts", 1, 100)
    assert load["bad_rows"][0]["where"] == "line 3"
    assert not StoredFile.objects.exists()


def test_a_file_of_another_kind_fails_with_its_cause(client, send, staff, run_jobs):
    address = send(bearer(staff), content=b"hello")["Location"]
    run_jobs()
    load = client.get(address, headers=bearer(staff)).json()
    assert (load["state"], load["error"]) == ("failed", loads.NEITHER)


def test_only_the_utilitys_own_staff_may_send_or_look(client, send, staff, member):
    outsider = bearer(make_staff(make_utility("hill")))
    assert [send(headers).status_code for headers in ({}, bearer(member), outsider)] == [401, 403, 400]
    address = send(bearer(staff))["Location"]
    assert client.get(address, headers=outsider).status_code == 404
    assert "valley" not in client.get(LOADS, headers=outsider).text


def test_a_token_stops_working_with_its_owners_sign_in(send, staff):
    headers = bearer(staff)
    staff.is_active = False
    staff.save()
    assert send(headers).status_code == 401


def test_a_file_past_the_limit_is_refused(send, staff, monkeypatch):
    monkeypatch.setattr(starting, "MAX_SENT_BYTES", 10)
    assert (send(bearer(staff)).status_code, MeterLoad.objects.count()) == (413, 0)
