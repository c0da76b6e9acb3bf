import json
from datetime import date
from io import BytesIO

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from accounts.models import Job, StoredFile
from billing.api import shapes
from tests.accounts.factories import make_utility, plain_csv, shipped_utility, steady_readings

JUNE = plain_csv(steady_readings(date(2025, 6, 1), date(2025, 7, 1)))
AMBIGUOUS = b"date,kWh\n01/02/2025,10\n"


def compare(visitor, data=JUNE, status=200, answers=None, **scenario):
    form = {
        "file": SimpleUploadedFile("june.csv", data),
        "scenario": json.dumps({"utility": "valley"} | scenario),
    }
    return visitor("POST", "compare/", form | (answers or {}), status=status)


def test_a_file_is_priced_and_nothing_is_stored(visitor):
    answer = compare(visitor, current_rate="FLAT")
    assert [(rate["code"], rate["total"]) for rate in answer["rates"]] == [
        ("FLAT", "82.00"),
        ("SAVER", "66.00"),
    ]
    assert shapes.Comparison.model_validate(answer).model_dump(mode="json", exclude_unset=True) == answer
    assert (StoredFile.objects.count(), Job.objects.count()) == (0, 0)


def test_the_scenario_may_come_as_a_file_and_a_signed_in_browser_needs_no_csrf_token(visitor, member):
    visitor.client.force_login(member)
    visitor.client.handler.enforce_csrf_checks = True
    answer = visitor(
        "POST", "compare/", {"file": BytesIO(JUNE), "scenario": BytesIO(b'{"utility": "valley"}')}
    )
    assert answer["usage"]["delivered_kwh"] == "720.000"


@pytest.mark.parametrize(
    ("given", "code", "field"),
    [
        ({"utility": "nowhere"}, "invalid", "utility"),
        ({"read_day": 40}, "invalid", "read_day"),
        ({"rates": ["NONE"], "changes": {"battery": {"kwh": 5, "kw": 2}}}, "invalid", "rates"),
        ({"answers": {"unit": "joules"}}, "invalid", "unit"),
        ({"data": b"%PDF-1.7"}, "unreadable_file", "file"),
    ],
)
def test_every_refusal_has_one_shape(visitor, given, code, field):
    refusal = compare(visitor, status=400, **given)
    assert (set(refusal), refusal["code"], list(refusal["fields"])) == (
        {"code", "detail", "fields", "question"},
        code,
        [field],
    )


def test_an_ambiguous_file_gets_its_question_and_takes_the_answer(visitor):
    form = {"timezone": "America/Denver"}
    question = visitor("POST", "usage/", form | {"file": BytesIO(AMBIGUOUS)}, status=400)["question"]
    assert question["field"] == "date_order"
    read = visitor("POST", "usage/", form | {"file": BytesIO(AMBIGUOUS), "date_order": "dmy"})
    assert shapes.UsageRead.model_validate(read).meters[0].start.date() == date(2025, 2, 1)


def test_too_large_a_request_is_refused_before_it_is_read(visitor):
    response = visitor.client.post("/api/v1/compare/", {"file": BytesIO(JUNE)}, CONTENT_LENGTH=str(10**9))
    assert (response.status_code, response.json()["code"]) == (413, "too_large")


def test_calculations_are_throttled(visitor):
    for _ in range(60):
        visitor("POST", "estimates/", {}, status=400)
    response = visitor.client.post("/api/v1/compare/")
    assert (response.status_code, response.json()["code"], "Retry-After" in response) == (
        429,
        "throttled",
        True,
    )


@pytest.mark.parametrize(
    "body", ["[]", "{", '{"utility": "a\\u0000"}', '{"utility": "\\ud800"}', "[" * 50_000], ids=range(5)
)
def test_what_is_not_storable_json_is_refused(visitor, body):
    assert visitor("POST", "estimates/", body, status=400)["code"] == "parse_error"


def test_rates_come_in_pages_with_their_charges_in_words(visitor):
    first = visitor("GET", "utilities/valley/rates/?class=residential&page_size=1")
    assert (first["count"], first["results"][0]["charges"][1]["words"]) == (2, "$0.10 per kWh.")
    assert [rate["code"] for rate in visitor("GET", first["next"])["results"]] == ["SAVER"]
    assert visitor("GET", "utilities/valley/programs/net-metering/")["kind"] == "net-metering"
    assert visitor("GET", "utilities/valley/")["facts"][0]["choices"] == ["Alder", "Birch"]


@pytest.mark.parametrize("path", ["utilities/other/", "utilities/valley/rates/NONE/", "nothing/here/"])
def test_a_site_for_one_utility_knows_no_other(visitor, settings, path):
    make_utility("other")
    settings.RATELENS_UTILITY = "valley"
    assert [utility["slug"] for utility in visitor("GET", "utilities/")["results"]] == ["valley"]
    assert visitor("GET", path, status=404)["code"] == "not_found"
    compare(visitor, utility="other", status=400)


def test_an_estimate_ranks_the_rates_for_a_typical_home(visitor):
    shipped_utility("hce")
    answer = visitor("POST", "estimates/", {"utility": "hce", "monthly_kwh": 1000})
    small = next(rate for rate in answer["rates"] if rate["code"] == "RES-SMALL")
    # $12 a month and 10.5¢ a kWh, plus 2%.
    assert float(small["total"]) == pytest.approx(1432.08, abs=0.1)
