import gzip
import io
import zipfile
from dataclasses import replace

import pytest
from django.apps import apps
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client

from accounts.readers.limits import IN_A_REQUEST
from billing.public import visitor_file
from tests.accounts.factories import plain_csv

# One day, which is either 2 March or 3 February.
UNCLEAR = "Date,kWh\n" + "".join(f"03/02/2025 {hour:02}:00,1\n" for hour in range(24))


def send(client, data, **fields):
    data = data.encode() if isinstance(data, str) else data
    return client.post("/your-file/", {"files": SimpleUploadedFile("usage.csv", data)} | fields)


def rows():
    return {model: model.objects.count() for model in apps.get_models()}


def test_a_file_is_priced_and_nothing_is_stored(client, valley):
    before = rows()
    response = send(client, plain_csv(), rate="FLAT")
    # 8,760 kWh: Flat is $120 + $876, and Saver $360 + $438.
    assert all(words in response.text for words in ("$996", "$798", "$198 a year", "Create a free account"))
    assert "rate_code%3DFLAT" in response.text
    assert rows() == before
    assert "no-store" in response["Cache-Control"]


def test_an_ambiguous_file_gets_its_question_and_the_answer_serves_that_file_alone(client, valley):
    asked = send(client, UNCLEAR)
    assert all(words in asked.text for words in ("One question about your file", "choose it again"))
    answer = {"answered_for": asked.context["digest"], "answer-date_order": "dmy"}
    assert send(client, UNCLEAR, **answer).context["comparison"].calendar.start_date.month == 2
    assert "One question" in send(client, UNCLEAR.replace("03/02", "04/05"), **answer).text
    assert "One question" in send(client, UNCLEAR, **answer | {"answer-date_order": "odd"}).text


@pytest.mark.parametrize(
    ("data", "says"), [(b"", "That file is empty"), (b"%PDF-1.7 ...", "PDF"), (b"a,b\n1,2\n", "no dates")]
)
def test_a_refusal_names_its_cause(client, valley, data, says):
    assert says in send(client, data).text


def test_the_empty_form_has_no_complaint_until_it_is_sent(client, valley):
    assert "Choose a file." not in client.get("/your-file/").text
    assert "Choose a file." in client.post("/your-file/").text


def test_a_file_past_the_limit_is_refused_zipped_or_not(client, valley, monkeypatch):
    monkeypatch.setattr(visitor_file, "MOST_BYTES", 50_000)
    monkeypatch.setattr(visitor_file, "IN_A_REQUEST", replace(IN_A_REQUEST, unpacked_bytes=100_000))
    with zipfile.ZipFile(packed := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("usage.csv", plain_csv())
    assert "That is more than 40 MB" in send(client, plain_csv()).text
    assert "unpacks to more than" in send(client, packed.getvalue()).text
    assert "unpacks to more than" in send(client, gzip.compress(plain_csv())).text


def test_more_rows_than_a_request_may_read_are_refused(client, valley):
    rows = gzip.compress(b"2024-01-15 13:00,1\n" * 100_000) * 12
    assert "more than 1,100,000 rows" in send(client, rows).text


def test_files_are_limited_and_need_the_forms_token(client, valley, monkeypatch):
    assert send(Client(enforce_csrf_checks=True), UNCLEAR).status_code == 403
    monkeypatch.setattr("accounts.limits.seconds_to_wait", lambda *_: 30)
    assert send(client, UNCLEAR).status_code == 429
