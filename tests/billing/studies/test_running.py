from datetime import date, timedelta
from decimal import Decimal

import pytest
from django.utils import timezone

from accounts.jobs import running as job_running
from accounts.jobs.housekeeping import prune
from accounts.models import Job
from billing.models.studies import Study
from billing.studies import running
from billing.studies.made_up import Mix
from tariffs.models import Rate
from tariffs.store.guard import Refused
from tariffs.store.versions import new_draft, publish
from tests.billing.studies.factories import PROPOSED, add_meter, begin, next_job, report_of

REVENUE = (5 * 99_600, 5 * 110_760)


@pytest.fixture
def study(utility, small_chunks):
    for number in range(5):
        add_meter(utility, str(number))
    return begin(utility)


def revenue(study):
    report = report_of(study)
    assert study.meters.count() == report.priced
    return report.before_cents, report.after_cents


def dearer_draft(utility, effective=PROPOSED):
    """FLAT at $24 and 22¢."""
    flat = Rate.objects.get(utility=utility, code="FLAT")
    return new_draft(flat, effective, "test", like=flat.versions.last(), percent=Decimal(100))


def test_a_rate_published_or_a_meter_loaded_midway_changes_nothing(study, utility, staff, work):
    work(2)
    publish(dearer_draft(utility), staff)
    add_meter(utility, "late")
    work()
    assert revenue(study) == REVENUE


def test_a_draft_is_laid_into_the_proposed_prices_only_and_frozen(utility, work):
    add_meter(utility, "1")
    draft = dearer_draft(utility)
    study = begin(utility, before_date=PROPOSED, drafts=[draft])
    draft.delete()
    work()
    assert revenue(study) == (110_760, 221_520)


def test_a_draft_that_would_not_be_in_force_is_refused(utility):
    with pytest.raises(Refused, match="would not be in force on June 1, 2026"):
        begin(utility, drafts=[dearer_draft(utility, date(2026, 7, 1))])


def test_made_up_meters_are_refused_without_weather(utility):
    with pytest.raises(Refused, match="climate or a weather file"):
        begin(utility, mix=Mix(homes=1))


def test_every_job_may_run_twice(study):
    while job := next_job():
        (running.steer if job.kind == running.STEER else running.price_chunk)(job)
        job_running.run(job.id, raise_faults=True)
    assert revenue(study) == REVENUE


def test_two_workers_that_price_one_chunk_at_once_save_it_once(study, work, monkeypatch):
    work(1)
    job, price_meters = next_job(), running.price_meters

    def overtaken(*arguments):
        monkeypatch.setattr(running, "price_meters", price_meters)
        running.price_chunk(job)
        return price_meters(*arguments)

    monkeypatch.setattr(running, "price_meters", overtaken)
    work()
    assert revenue(study) == REVENUE


def test_a_cancelled_study_keeps_its_chunks_and_resumes(study, work):
    work(2)
    running.cancel(study)
    assert next_job() is None
    study.refresh_from_db()
    assert (study.state, running.progress_of(study)) == ("cancelled", running.Progress(2, 5, ""))
    kept = set(study.meters.values_list("pk", flat=True))
    running.resume(study)
    running.resume(study)
    assert Job.objects.filter(state=Job.State.QUEUED).count() == 2
    work()
    assert revenue(study) == REVENUE
    assert kept < set(study.meters.values_list("pk", flat=True))


@pytest.mark.parametrize("jobs_done", [0, 4])
def test_a_study_cancelled_before_its_listing_or_its_report_resumes(study, work, jobs_done):
    work(jobs_done)
    running.cancel(study)
    running.resume(study)
    work()
    assert revenue(study) == REVENUE


def test_a_failed_chunk_stops_the_study_until_it_is_resumed(study, work):
    work(1)
    Job.objects.filter(pk=next_job().pk).update(state=Job.State.FAILED, error="It broke.")
    work()
    study.refresh_from_db()
    assert (study.state, running.progress_of(study)) == ("running", running.Progress(3, 5, "It broke."))
    running.resume(study)
    work()
    assert revenue(study) == REVENUE


def test_a_study_that_stopped_long_ago_still_says_why_and_resumes(study, work):
    work(1)
    Job.objects.filter(pk=next_job().pk).update(state=Job.State.FAILED, error="It broke.")
    work()
    prune(timezone.now() + timedelta(days=365))
    study.refresh_from_db()
    assert (Job.objects.count(), running.progress_of(study)) == (1, running.Progress(3, 5, "It broke."))
    running.resume(study)
    work()
    assert revenue(study) == REVENUE


def test_only_a_few_chunks_wait_in_the_queue_at_once(study, work, monkeypatch):
    monkeypatch.setattr(running, "CHUNKS_AT_ONCE", 2)
    work(1)
    assert Job.objects.filter(state=Job.State.QUEUED).count() == 2
    work()
    assert revenue(study) == REVENUE


def test_deleting_a_running_study_leaves_no_work(study, work):
    work(2)
    running.delete(study)
    assert (next_job(), Study.objects.count()) == (None, 0)
