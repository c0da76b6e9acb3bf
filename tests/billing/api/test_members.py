from io import BytesIO

import pytest

from accounts.models import ServiceAccount
from billing.api import shapes
from tests.accounts.factories import make_account, plain_csv


def test_a_program_adds_an_account_uploads_and_gets_the_comparison(api, run_jobs):
    made = api("POST", "accounts/", {"utility": "valley", "facts": {"municipality": "alder"}}, status=201)
    account = api.location
    assert made["facts"] == {"class": "residential", "municipality": "Alder"}
    job = api("POST", f"{account}uploads/", {"file": BytesIO(plain_csv())}, status=202)["job"]
    source = api.location
    run_jobs()
    assert api("GET", f"jobs/{job['id']}/")["state"] == "done"
    assert api("GET", f"{account}usage/")["meters"][0]["delivered_kwh"] == "8760.000"
    assert api("GET", f"{account}readings.csv").count(b"\n") == 8761
    api("POST", f"{account}uploads/", {"file": BytesIO(plain_csv())}, status=200)

    api("GET", f"{account}comparison/?prices=as-billed", status=202)
    run_jobs()
    comparison = shapes.Comparison.model_validate(api("GET", f"{account}comparison/?prices=as-billed"))
    assert [rate.total for rate in comparison.rates] == ["1008.00", "798.00"]

    api("DELETE", source, status=204)
    assert api("GET", f"{account}usage/")["meters"] == []
    api("DELETE", account, status=204)
    assert not ServiceAccount.objects.exists()


def test_a_token_is_needed_and_can_be_revoked(api, visitor, member):
    assert visitor("GET", "accounts/", status=401)["code"] == "not_authenticated"
    assert api("GET", "accounts/")["results"] == []
    member.api_tokens.all().delete()
    assert "revoked" in api("GET", "accounts/", status=401)["detail"]


def test_a_change_touches_only_its_own_keys(api, home):
    api("PATCH", home, {"read_day": 17, "programs": {"net-metering": {}}})
    changed = api("PATCH", home, {"current_rate": "SAVER"})
    assert (changed["name"], changed["read_day"], changed["programs"]) == ("Home", 17, {"net-metering": {}})


@pytest.mark.parametrize(
    ("change", "field"),
    [
        ({"current_rate": "NONE"}, "current_rate"),
        ({"facts": {"phases": 2}}, "facts.phases"),
        ({"values": {"eca": 1}}, "values.eca"),
        ({"programs": {"prepaid": {}}}, "programs"),
        ({"read_dates": ["2026-01-01"]}, "read_dates"),
        ({"utility": "other"}, "utility"),
    ],
)
def test_an_account_never_holds_what_could_not_be_priced(api, home, change, field):
    before = api("GET", home)
    assert list(api("PATCH", home, change, status=400)["fields"]) == [field]
    assert api("GET", home) == before


def test_typed_bills_are_priced_and_a_bad_one_is_named(api):
    api("POST", "accounts/", {"utility": "valley"}, status=201)
    account, bill = api.location, {"start": "2026-01-14", "end": "2026-02-12", "delivered_kwh": 500}
    assert api("POST", f"{account}what-if/", {}, status=400)["code"] == "too_little_data"
    assert (
        "must end after"
        in api("POST", f"{account}bills/", {"bills": [bill | {"end": "2026-01-01"}]}, status=400)["detail"]
    )
    api("POST", f"{account}bills/", {"bills": [bill]}, status=201)
    assert api("POST", f"{account}what-if/", {"rates": ["FLAT"]})["rates"][0]["total"] == "60.00"


def test_an_uploads_question_is_answered(api, home, run_jobs):
    api("POST", f"{home}uploads/", {"file": BytesIO(b"date,kWh\n01/02/2026,10\n")}, status=202)
    source = api.location
    run_jobs()
    assert api("GET", source)["question"]["field"] == "date_order"
    api("POST", f"{source}answers/", {"date_order": "mdy"}, status=202)
    run_jobs()
    assert (api("GET", source)["start"], api("GET", f"{home}sources/")["count"]) == (
        "2026-01-02T07:00:00Z",
        2,
    )


def test_a_scenario_is_saved_priced_renamed_and_deleted(api, home):
    api("POST", f"{home}scenarios/", {"name": "Bad", "scenario": {"rates": ["NONE"]}}, status=400)
    api(
        "POST",
        f"{home}scenarios/",
        {"name": "Town", "scenario": {"facts": {"municipality": "Alder"}}},
        status=201,
    )
    saved = api.location
    assert api("GET", f"{saved}result/")["rates"][0]["total"] == "1008.00"
    api("PATCH", saved, {"name": "In Alder"})
    assert [row["name"] for row in api("GET", f"{home}scenarios/")["results"]] == ["In Alder"]
    api("DELETE", saved, status=204)
    api("GET", saved, status=404)


def test_a_plan_search_can_be_cancelled_and_run_again(api, home, run_jobs):
    job = f"jobs/{api('POST', f'{home}plans/', {}, status=202)['job']['id']}/"
    search = api.location
    assert api("POST", f"{job}cancel/")["state"] == "cancelled"
    api("POST", f"{job}cancel/", status=409)
    api("POST", f"{job}retry/", status=202)
    run_jobs()
    assert [(plan["rate_code"], plan["bills"]) for plan in api("GET", search)["found"]["plans"]] == [
        ("SAVER", "798.00"),
        ("FLAT", "996.00"),
    ]


def test_a_request_to_switch_is_filed_and_withdrawn(api, home):
    asked = {"rate": "SAVER", "holder": "A. Member", "account_number": "12"}
    filed = api("POST", f"{home}requests/", asked, status=201)
    assert "already asked" in api("POST", f"{home}requests/", asked, status=400)["detail"]
    assert api("POST", f"{home}requests/{filed['id']}/withdraw/")["state"] == "withdrawn"


def test_a_change_keeps_the_class_and_what_the_book_no_longer_knows(api, member):
    held = {"facts": {"class": "commercial", "gone": True}, "values": {"old": "1"}, "programs": {"ended": {}}}
    shop = f"accounts/{make_account(member, **held).uuid}/"
    assert held.items() <= api("PATCH", shop, {"name": "Shop"}).items()
    changed = api("PATCH", shop, {"facts": {"municipality": "Birch"}})
    assert changed["facts"] == {"class": "commercial", "municipality": "Birch"}
    assert api("PATCH", shop, {"facts": {"class": "home"}})["facts"] == {"class": "residential"}
    assert api("PATCH", shop, {"current_rate": "SHOP", "facts": {}})["facts"] == {"class": "commercial"}


def test_typed_bills_are_one_list_that_can_be_added_to_undone_and_replaced(api):
    api("POST", "accounts/", {"utility": "valley"}, status=201)
    account, bills = api.location, f"{api.location}bills/"
    january, february = ({"start": f"2026-0{m}-14", "end": f"2026-0{m + 1}-14"} for m in (1, 2))

    def add(dates, kwh, status=201):
        return api("POST", bills, {"bills": [dates | {"delivered_kwh": kwh}]}, status=status)

    def listed():
        return [bill["delivered_kwh"] for bill in api("GET", bills)["bills"]]

    for dates, kwh in ((january, 500), (january, 9000), (january, 500), (february, 400)):
        add(dates, kwh)
    last = api.location
    assert listed() == ["500.000", "400.000"]
    api("DELETE", last, status=204)
    assert listed() == ["500.000"]
    assert "too much for a home" in add(february, 99_999_999, 400)["detail"]

    day = {"start": "2026-01-20", "end": "2026-01-21", "delivered_kwh": 20}
    api("PUT", bills, {"bills": [day, *api("GET", bills)["bills"]]})
    assert (listed(), api("GET", f"{account}sources/")["count"]) == (["500.000", "20.000"], 2)
    assert api("GET", f"{account}usage/")["meters"][0]["delivered_kwh"] == "500.000"
    api("PUT", bills, {"bills": [day, day]}, status=400)
    assert api("PUT", bills, {"bills": []}) == {"bills": []}
