"""Uploading, answering a question, merging and undoing."""

import re
from datetime import date

import numpy as np
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from accounts.models import Job, StoredFile, UsageSource
from accounts.store import store_readings, uploads, usage_for
from accounts.usage.arrays import take
from tests.accounts.factories import kwh_of, link_account, load_file, long_csv, plain_csv, steady_readings

JANUARY = date(2025, 1, 1), date(2025, 2, 1)
EITHER_WAY = b"Date,kWh\n01/02/2025,10\n01/03/2025,10\n02/02/2025,10\n02/03/2025,10\n"


@pytest.fixture
def upload(member_client, url, run_jobs):
    """Sends files, lets the worker finish, and gives the address that the member was sent to."""

    def send(*contents):
        files = [SimpleUploadedFile(f"usage-{n}.csv", content) for n, content in enumerate(contents, 1)]
        address = member_client.post(url("upload"), {"files": files}).get("Location")
        run_jobs()
        return address

    return send


def january(**options):
    return plain_csv(steady_readings(*JANUARY, **options))


def test_a_clean_upload_leads_to_the_comparison_with_word_of_what_was_read(
    member_client, upload, url, account
):
    done = member_client.get(upload(january()))["Location"]
    reply = member_client.get(done)
    assert "/usage/" not in reply["Location"]
    page = member_client.get(url("usage")).text
    assert "We read 744 kWh in hourly readings, January 1, 2025 to January 31, 2025." in page
    assert f'<a href="{account.sources.get().get_absolute_url()}">See what was read' in page


def test_what_was_read_shows_gaps_duplicates_and_spikes(member_client, upload, account):
    wh = np.where(np.arange(744) == 5, 900_000, 1000)
    content = plain_csv(take(steady_readings(*JANUARY, wh=wh), np.arange(744) // 24 != 10))
    upload(content + content.splitlines()[-1])
    page = member_client.get(account.sources.get().get_absolute_url()).text
    assert "missing for 24 hours (January 11, 2025)" in page
    assert "1 repeated reading was counted once" in page
    assert "up to 900 kW" in page


def test_too_little_is_said_to_be_too_little(member_client, upload):
    address = upload(plain_csv(take(steady_readings(), slice(5))))
    assert "too little to price" in member_client.get(address, follow=True).text


def test_an_unreadable_file_is_explained_and_leaves_all_as_it_was(member_client, upload, account):
    upload(january())
    assert "This file is a PDF" in member_client.get(upload(b"%PDF-1.7 a bill")).text
    assert (kwh_of(account), account.sources.count(), StoredFile.objects.count()) == (744, 1, 1)


def test_an_ambiguous_file_is_asked_about_and_the_answer_can_be_changed(
    member_client, upload, url, account, run_jobs
):
    page = member_client.get(upload(EITHER_WAY), follow=True).text
    assert ("01/03/2025" in page, kwh_of(account)) == (True, 0)
    source = account.sources.get()
    assert "Choose one" in member_client.post(url("source", source.uuid)).text
    to_another_question = member_client.post(url("source", source.uuid), {"about": "unit", "answer": "mdy"})
    assert "One question about" in to_another_question.text
    for answer, first_month_and_day in (("mdy", (1, 2)), ("dmy", (2, 1))):
        member_client.post(url("source", source.uuid), {"answer": answer})
        run_jobs()
        source.refresh_from_db()
        assert ((source.start_at.month, source.start_at.day), kwh_of(account)) == (first_month_and_day, 40)
        member_client.post(url("source_reread", source.uuid))
        run_jobs()


def test_the_finer_then_the_newer_wins_and_undoing_brings_the_other_back(member_client, upload, url, account):
    totals = []
    for content in (january(), january(wh=2000), january(minutes=15, wh=750), january(wh=4000)):
        upload(content)
        totals.append(kwh_of(account))
    for source in [account.sources.all()[n] for n in (2, 3, 1, 0)]:
        member_client.post(url("source_remove", source.uuid))
        totals.append(kwh_of(account))
    assert totals == [744 * kwh for kwh in (1, 2, 3, 3, 4, 2, 1, 0)]
    assert not StoredFile.objects.exists()


def test_a_file_sent_again_is_kept_once_and_becomes_the_newest(member_client, upload, account):
    upload(january())
    upload(january(wh=2000))
    account.refresh_from_db()
    assert usage_for(account).delivered_wh.sum() == 1_488_000
    assert "now counts as your newest" in member_client.get(upload(january())).text
    account.refresh_from_db()
    assert usage_for(account).delivered_wh.sum() == 744_000
    assert (StoredFile.objects.count(), Job.objects.filter(kind=uploads.READ_UPLOAD).count()) == (2, 2)


def test_a_file_that_a_finer_one_outranks_is_said_not_to_be_used(member_client, upload, url, account):
    store_readings(account, steady_readings(*JANUARY, minutes=15), "quarters.csv")
    unused = "None of it is used. For these dates we use quarters.csv (more detailed)."
    member_client.get(member_client.get(upload(january()))["Location"])
    assert f"January 31, 2025. {unused}" in member_client.get(url("upload")).text
    assert unused in member_client.get(upload(january())).text


def test_the_page_says_that_the_utilitys_record_beats_a_newer_equal(member_client, url, account, utility):
    load_file(utility, "account,meter,moved_in\n100,M1,2020-01-01")
    load_file(utility, long_csv({"M1": steady_readings(*JANUARY)}))
    link_account(account, "100")
    store_readings(account, steady_readings(date(2025, 2, 1), date(2025, 2, 2)), "old.csv")
    store_readings(account, steady_readings(date(2025, 1, 1), date(2025, 2, 2), wh=2000), "new.csv")
    page = member_client.get(url("usage"))
    assert page.context["overview"].summary.delivered_kwh == 744 + 48
    assert re.findall(r'data-label="Used">([^<]*)', page.text) == [
        "All of it is used.",
        "Part of it is used. Where they overlap, we use your utility’s own record.",
        "None of it is used. For these dates we use new.csv (newer).",
    ]


def test_the_page_totals_every_year(member_client, url, account):
    store_readings(account, steady_readings(date(2020, 1, 1), date(2026, 1, 1)), "six years.csv")
    page = member_client.get(url("usage")).text
    assert "52,608 kWh" in page  # 2,192 days
    assert "January 1, 2020 to December 31, 2025" in page


def test_several_files_are_one_upload_and_each_can_be_had_back(member_client, upload, url, account):
    contents = [january(), plain_csv(steady_readings(date(2025, 2, 1), date(2025, 2, 3)))]
    upload(*contents)
    source = account.sources.get()
    originals = [
        member_client.get(url("original", source.uuid, file.pk)).getvalue() for file in source.files.all()
    ]
    assert (source.name, kwh_of(account), originals) == ("usage-1.csv and 1 more file", 744 + 48, contents)


def test_reading_a_kept_file_again_doubles_nothing(upload, account):
    upload(january())
    uploads.read_source(account.sources.get())
    assert kwh_of(account) == 744


def test_real_usage_drops_the_sample(upload, account):
    store_readings(account, steady_readings(), "Sample", kind=UsageSource.Kind.SAMPLE)
    upload(january())
    assert kwh_of(account) == 744


def test_an_upload_past_the_limit_is_refused_before_it_is_kept(member_client, url, monkeypatch):
    monkeypatch.setattr(uploads, "MAX_FILE_BYTES", 100)
    page = member_client.post(url("upload"), {"files": SimpleUploadedFile("big.csv", january())}).text
    assert ("the most that one upload may hold" in page, StoredFile.objects.count()) == (True, 0)


def test_the_upload_page_gives_the_utilitys_own_help(member_client, url):
    assert "Sign in, then choose My Usage." in member_client.get(url("upload")).text
