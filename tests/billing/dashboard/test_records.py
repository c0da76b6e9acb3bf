"""One download holds everything that a member entered."""

import csv
import json
from datetime import date
from decimal import Decimal
from io import BytesIO
from zipfile import ZipFile

import pytest
from django.core.files.base import ContentFile
from django.urls import reverse

from accounts.models import StoredFile
from accounts.readers import read_usage
from accounts.store import readings_for, uploads
from accounts.store.typed import store_bills
from accounts.usage.typed import TypedBill
from billing.dashboard import alerts
from billing.dashboard.requests import file_request
from billing.explore.saved import save_what_if
from billing.plans.searches import start_search
from billing.plans.wishes import Wishes
from tests.accounts.factories import (
    ZONE,
    bearer,
    link_account,
    load_file,
    long_csv,
    make_account,
    plain_csv,
    same_readings,
    steady_readings,
)

EVERYTHING = "/settings/data/everything.zip"
CAR = {"changes": {"vehicle": {"miles_per_year": 9000, "miles_per_kwh": 5}}}


def unzipped(reply):
    with ZipFile(BytesIO(reply.getvalue())) as archive:
        assert len(set(archive.namelist())) == len(archive.namelist())
        return {name: archive.read(name) for name in archive.namelist()}


def rows_in(content):
    return list(csv.DictReader(content.decode("utf-8-sig").splitlines(keepends=True)))


def test_it_holds_readings_files_details_what_ifs_and_requests(member_client, member, run_jobs):
    home = make_account(member, rate_code="FLAT", facts={"municipality": "Alder"}, read_day=17)
    uploads.upload(home, [ContentFile(plain_csv(), "usage.csv")])
    run_jobs()
    store_bills(home, [TypedBill(date(2024, 12, 1), date(2025, 1, 1), Decimal("600.5"))])
    save_what_if(home, "=1+1", CAR)
    file_request(home, rate="SAVER", holder="Zoë", account_number="007", note="@SUM(A1)\nThanks")
    home.requests.update(reply="A draft")
    start_search(home, Wishes())
    alerts.turn_on(home, 100, "")
    secret = bearer(member)["Authorization"].split()[1]

    files = {
        name.removeprefix("1-home/"): data for name, data in unzipped(member_client.get(EVERYTHING)).items()
    }
    data = {name: json.loads(content) for name, content in files.items() if name.endswith(".json")}
    assert same_readings(
        read_usage(files["readings.csv"], "a.csv", ZONE).meters[0].readings, readings_for(home)
    )
    assert files["sources/1/1-usage.csv"] == plain_csv()
    assert rows_in(files["typed-bills.csv"])[0]["delivered_kwh"] == "600.500"
    details = {
        "current_rate": "FLAT",
        "facts": {"municipality": "Alder"},
        "read_day": 17,
        "utility": "valley",
    }
    assert details.items() <= data["details.json"].items()
    assert {"name": "=1+1", "scenario": CAR}.items() <= data["what-ifs.json"][0].items()
    assert {"account_number": "007", "note": "@SUM(A1)\nThanks", "reply": ""}.items() <= data[
        "requests.json"
    ][0].items()
    assert rows_in(files["what-ifs.csv"])[0]["name"] == "'=1+1"
    assert {"holder": "Zoë", "note": "'@SUM(A1)\nThanks"}.items() <= rows_in(files["requests.csv"])[0].items()
    assert (len(data["plans.json"]), data["emails.json"]["least_dollars"]) == (1, 100)
    assert [token["name"] for token in data["member.json"]["api_tokens"]] == ["Test"]
    assert secret.encode() not in b"".join(files.values())
    assert [name for name in files if name.partition("/")[0].encode() not in files["README.txt"]] == [
        "README.txt"
    ]


@pytest.mark.parametrize("address", [EVERYTHING, "/api/v1/everything.zip"])
def test_it_has_a_folder_for_each_of_the_members_accounts_and_nobody_elses(
    member_client, member, other_member, address
):
    for owner, name in ((member, "Home"), (other_member, "Theirs"), (member, "Home"), (member, "../")):
        make_account(owner, name=name)
    files = unzipped(member_client.get(address, headers={"Accept": "application/zip"}))
    assert list(files)[2:] == ["1-home/details.json", "2-home/details.json", "3-account/details.json"]


def test_one_accounts_download_has_only_the_readings_of_its_stay(member_client, member):
    home = make_account(member)
    make_account(member, name="Cabin")
    load_file(home.utility, "account,meter,moved_in\n100,M1,2025-12-31")
    load_file(home.utility, long_csv({"M1": steady_readings(date(2025, 12, 1), date(2026, 1, 1))}))
    link_account(home, "100")
    files = unzipped(member_client.get(reverse("accounts:export", args=[home.uuid, "zip"])))
    assert list(files)[2:] == ["1-home/details.json", "1-home/readings.csv"]
    assert len(rows_in(files["1-home/readings.csv"])) == 24


def test_a_files_name_leads_nowhere_else(member_client, member):
    uploads.upload(make_account(member), [ContentFile(content, "a.csv") for content in (b"one", b"two")])
    StoredFile.objects.update(name="..\\../a:b.csv")
    assert list(unzipped(member_client.get(EVERYTHING)))[-2:] == [
        f"1-home/sources/1/{n}-_.._a_b.csv" for n in (1, 2)
    ]
