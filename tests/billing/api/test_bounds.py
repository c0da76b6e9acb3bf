"""What one request may ask for: work counted in slots, the solver's time, and the depth of JSON."""

import json
from datetime import date

import numpy as np
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from accounts.usage.grid import lay_out
from accounts.usage.series import Usage
from billing.compare import BadScenario, compare, parse_scenario
from billing.compare.output import as_json
from billing.compare.work import check_work
from tariffs.bookfile.read import shipped_book
from tariffs.terms.clock import midnight_s
from tests.accounts.factories import make_account, shipped_utility, steady_readings
from tests.accounts.usage.test_grid import recut
from tests.billing.api.test_public import JUNE
from tests.billing.api.test_public import compare as send
from tests.billing.meters import TODAY

BATTERY = {"battery": {"kwh": 5, "kw": 2}}
MARCH = date(2025, 3, 1), date(2025, 4, 1)


def check(minutes, days, rates, **scenario):
    book, slots = shipped_book("core"), days * 1440 // minutes
    nothing = np.broadcast_to(0, slots)
    usage = Usage(midnight_s(date(2015, 1, 2), book.zone), 60 * minutes, nothing, nothing, nothing)
    codes = [rate.code for rate in book.rates[:rates]]
    assert len(codes) == rates
    check_work(usage, book, parse_scenario({"utility": "core", "rates": codes} | scenario), TODAY)


@pytest.mark.parametrize(
    ("minutes", "days", "changes", "most"),
    [
        (15, 365, BATTERY, 6),
        (15, 393, BATTERY, 6),  # the longest that is priced: eleven whole months and two parts
        (15, 3653, BATTERY, 6),
        (1, 365, BATTERY, 6),
        (60, 365, BATTERY, 27),
        (1, 365, {"shift": {"share": 0.1}}, 17),
        (1, 1000, {}, 13),
    ],
)
def test_finer_or_longer_usage_allows_fewer_rates(minutes, days, changes, most):
    check(minutes, days, most, changes=changes)
    with pytest.raises(BadScenario, match=f"name at most {most} of the rates"):
        check(minutes, days, most + 1, changes=changes)


def test_bills_of_years_each_leave_no_room_for_a_battery():
    with pytest.raises(BadScenario, match="too long a time"):
        check(15, 3000, 1, changes=BATTERY, read_dates=["2015-01-02", "2023-01-01"])


def test_the_api_refuses_too_much_work_from_a_file_or_an_account(visitor, api, home, monkeypatch):
    monkeypatch.setattr("billing.compare.work.MOST_PLANNED_SLOTS", 1000)
    assert "at most 1 of the rates" in send(visitor, status=400, changes=BATTERY)["fields"]["rates"][0]
    assert len(send(visitor, changes=BATTERY, rates=["FLAT"] * 7)["rates"]) == 1
    monkeypatch.setattr("billing.compare.work.MOST_PLANNED_SLOTS", 10_000)
    assert "rates" in api("POST", f"{home}what-if/", {"changes": BATTERY}, status=400)["fields"]


def test_an_odd_reading_changes_no_bill_with_or_without_a_battery():
    book, wh = shipped_book("core"), np.random.default_rng(0).integers(100, 900, 31 * 96 - 4)
    even = steady_readings(*MARCH, wh=wh, minutes=15)
    odd = recut(even, 1000, 1001, [7, 8], [99, wh[1000] - 99])
    for changes in ({}, BATTERY):
        scenario = parse_scenario({"utility": "core", "changes": changes})
        first, second = (
            as_json(compare(lay_out(r, book.zone), book, scenario, today=TODAY)) for r in (even, odd)
        )
        assert [rate["bills"] for rate in first["rates"]] == [rate["bills"] for rate in second["rates"]]


def test_a_battery_that_is_not_planned_in_time_is_refused(api, member, monkeypatch):
    monkeypatch.setattr("billing.api.calculations.MOST_SOLVING_S", 0)
    account = make_account(member, shipped_utility("hce"), steady_readings(*MARCH))
    refusal = api("POST", f"accounts/{account.uuid}/what-if/", {"changes": BATTERY}, status=400)
    assert "took longer than we allow" in refusal["fields"]["changes.battery"][0]


@pytest.mark.parametrize("depth", [30, 300, 30_000])
def test_deep_json_is_refused_at_every_door(api, home, depth):
    deep = '{"utility": "valley", "facts": {"municipality": ' + "[" * depth + "]" * depth + "}}"
    named = f'{{"name": "Deep", "scenario": {deep}}}'
    doors = [
        ("POST", "compare/", {"file": SimpleUploadedFile("june.csv", JUNE), "scenario": deep}),
        ("POST", f"{home}scenarios/", named),
        ("PATCH", home, deep),
        *(("POST", path, deep) for path in ("estimates/", "accounts/")),
        *(("POST", f"{home}{path}/", deep) for path in ("what-if", "plans", "bills", "requests")),
    ]
    for door in doors:
        assert "nested more than 20 deep" in api(*door, status=400)["detail"], door[:2]


def test_json_as_deep_as_is_allowed_gets_the_refusal_of_its_field(api, home):
    facts = {"municipality": json.loads("[" * 18 + "]" * 18)}
    for method, path in (("PATCH", home), ("POST", f"{home}what-if/")):
        assert "facts.municipality" in api(method, path, {"facts": facts}, status=400)["fields"]
