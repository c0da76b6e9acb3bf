"""A utility's loads apply in the order sent, whichever door they came by and whatever stops one."""

from datetime import date, timedelta
from io import BytesIO, StringIO

import pytest
from django.core.files.base import ContentFile
from django.core.management import call_command
from django.utils import timezone

from accounts import jobs
from accounts.jobs.running import run
from accounts.jobs.sweeping import release_dead
from accounts.meters import account_file, starting, storing
from accounts.meters.starting import load_here, start_load
from accounts.models import Job, MeterLoad
from tests.accounts.factories import (
    kwh_of,
    link_account,
    load_file,
    long_csv,
    make_staff,
    make_utility,
    steady_readings,
)

DAY = steady_readings(date(2025, 1, 1), date(2025, 1, 2))
LARGE = long_csv({"M1": DAY, "M2": DAY})
CORRECTION = b"meter,start,minutes,kwh\nM2,2025-01-01 05:00,60,77"
CORRECTED_KWH = 23 + 77


class Killed(BaseException):
    pass


@pytest.fixture
def linked(utility, account, monkeypatch):
    """Its meter is the last that the large file saves."""
    monkeypatch.setattr(storing, "METERS_A_COMMIT", 1)
    load_file(utility, "account,meter,moved_in\n100,M1,2020-01-01\n200,M2,2020-01-01")
    return link_account(account, "200")


@pytest.fixture
def send(utility):
    staff = make_staff(utility)
    return lambda content, to=utility: start_load(to, ContentFile(content, "file.csv"), staff)


def before_call(monkeypatch, module, name, number, act):
    """Has something happen just before the given call of a function."""
    carry_on, calls = getattr(module, name), []

    def wrapped(*arguments):
        calls.append(arguments)
        if len(calls) == number:
            act()
        return carry_on(*arguments)

    monkeypatch.setattr(module, name, wrapped)


def die():
    raise Killed


def test_a_second_worker_leaves_a_correction_until_the_large_file_is_done(
    linked, send, monkeypatch, run_jobs
):
    large, correction = send(LARGE), send(CORRECTION)
    before_call(monkeypatch, storing, "_store", 1, lambda: run(correction.job_id))
    run(correction.job_id)
    run(large.job_id)
    assert kwh_of(linked) == 24
    run_jobs()
    assert kwh_of(linked) == CORRECTED_KWH


def test_a_killed_load_runs_again_before_the_correction(linked, send, monkeypatch, run_jobs):
    large, correction = send(LARGE), send(CORRECTION)
    before_call(monkeypatch, storing, "_store", 2, die)
    with pytest.raises(Killed):
        run(large.job_id)
    run(correction.job_id)
    release_dead(timezone.now() + timedelta(minutes=1))
    run(correction.job_id)
    run_jobs()
    assert kwh_of(linked) == CORRECTED_KWH


def test_a_correction_sent_while_the_large_file_is_being_kept_comes_after_it(
    linked, send, monkeypatch, run_jobs
):
    before_call(monkeypatch, starting, "keep", 1, lambda: run(send(CORRECTION).job_id))
    send(LARGE)
    run_jobs()
    assert kwh_of(linked) == CORRECTED_KWH


def test_the_command_first_does_what_was_sent_before_it(linked, send, tmp_path):
    send(LARGE)
    (path := tmp_path / "fix.csv").write_bytes(CORRECTION)
    call_command("load_meter_data", "valley", path, stdout=(out := StringIO()))
    assert out.getvalue().startswith("Waiting for file.csv, which was sent earlier")
    assert (kwh_of(linked), Job.objects.filter(lane__gt="").exclude(state="done").count()) == (
        CORRECTED_KWH,
        0,
    )


def test_a_worker_waits_for_a_command(utility, linked, send, monkeypatch, run_jobs):
    before_call(monkeypatch, storing, "_store", 1, lambda: run(send(CORRECTION).job_id))
    load_here(utility, BytesIO(LARGE), "large.csv")
    run_jobs()
    assert kwh_of(linked) == CORRECTED_KWH


def test_another_utilitys_load_does_not_wait(linked, send):
    send(LARGE)
    other = send(b"account,moved_in\n1,2020-01-01", make_utility("hill"))
    run(other.job_id)
    assert MeterLoad.objects.get(pk=other.pk).loaded == 1


def test_a_load_that_has_lost_its_turn_commits_nothing_more(linked, send, monkeypatch):
    large = send(LARGE)
    before_call(monkeypatch, storing, "_store", 2, lambda: jobs.cancel(large.job))
    run(large.job_id)
    assert (kwh_of(linked), MeterLoad.objects.get(pk=large.pk).loaded) == (0, 24)


@pytest.mark.parametrize(
    ("later", "kwh", "error"), [(CORRECTION, 77, starting.OVERTAKEN), (b"hello", 24, "")]
)
def test_a_stopped_load_goes_on_only_if_nothing_has_been_loaded_since(
    linked, send, run_jobs, later, kwh, error
):
    large, _ = send(LARGE), send(later)
    jobs.cancel(large.job)
    run_jobs()
    jobs.retry(large.job)
    run_jobs()
    assert (kwh_of(linked), MeterLoad.objects.get(pk=large.pk).problem) == (kwh, error)


def test_a_load_that_was_killed_still_says_whose_view_it_changed(linked, send, monkeypatch, run_jobs):
    monkeypatch.setattr(account_file, "ROWS_A_COMMIT", 1)
    load = send(b"account,meter,moved_in\n300,M2,2025-01-01\n400,M4,2025-01-01")
    before_call(monkeypatch, account_file, "_save", 2, die)
    with pytest.raises(Killed):
        run(load.job_id)
    release_dead(timezone.now() + timedelta(minutes=1))
    run_jobs()
    load.refresh_from_db()
    assert (load.state, [view["account"] for view in load.changed_views]) == ("done", ["200"])
