from datetime import UTC, date, datetime
from decimal import Decimal

import pytest
from django.utils import timezone

from accounts.jobs import submit
from accounts.models import Job
from accounts.store import remove_source, save_account, store_readings
from billing.compare.output import as_json
from billing.dashboard import refreshing, saved
from billing.dashboard.saved import current_comparison, request_comparison, saved_comparison
from billing.models.comparisons import SavedComparison
from billing.operations import compare_account
from tariffs.models.utility import mark_changed
from tests.accounts.factories import make_account, make_account_with_usage, steady_readings


@pytest.fixture
def committed(django_capture_on_commit_callbacks, monkeypatch):
    """Runs what waits on a commit, with no broker to tell."""
    monkeypatch.setattr("accounts.jobs.queueing.send", lambda job: True)
    return lambda: django_capture_on_commit_callbacks(execute=True)


def total(current, code):
    return current.report.row(code).priced.total


def double_the_usage(account):
    store_readings(account, steady_readings(wh=2000), "more.csv")


def test_a_worker_makes_what_was_requested(account, run_jobs):
    job = request_comparison(account)
    assert request_comparison(account) == job
    assert saved_comparison(account) is None
    run_jobs()
    current = request_comparison(account)
    assert (total(current, "FLAT"), total(current, "SAVER")) == (996, 798)
    assert current.saved.result == as_json(compare_account(account))


def test_it_names_what_it_was_made_from(account, hills):
    row = current_comparison(account).saved
    hills.refresh_from_db()
    assert (row.usage_revision, row.book_revision, row.book_stamp) == (1, hills.revision, hills.stamp)
    assert row.result["rates"][0]["versions"] == [{"code": "FLAT", "effective": "2020-01-01"}]


@pytest.mark.parametrize(
    ("field", "value"),
    [("rate_code", "PEAK"), ("read_day", 9), ("values", {"tax": "0.04"}), ("programs", {"net-metering": {}})],
)
def test_a_changed_setting_puts_it_out_of_date(account, field, value):
    current_comparison(account)
    setattr(account, field, value)
    save_account(account)
    assert saved_comparison(account) is None


def test_renaming_the_account_costs_no_new_comparison(account, committed):
    current_comparison(account)
    account.name = "Cabin"
    with committed():
        save_account(account)
    assert saved_comparison(account)
    assert not Job.objects.exists()


def test_new_usage_is_compared_without_being_asked(account, committed, run_jobs):
    current_comparison(account, "as-billed")
    with committed():
        double_the_usage(account)
    assert saved_comparison(account, "as-billed") is None
    run_jobs()
    assert [total(saved_comparison(account, p), "FLAT") for p in ("today", "as-billed")] == [1872, 1872]


def test_removing_the_usage_removes_the_bills_made_from_it(account, committed):
    current_comparison(account)
    with committed():
        remove_source(account.sources.get())
    assert not SavedComparison.objects.exists()


def test_a_changed_book_refreshes_its_own_members_in_bulk_batches(
    account, member, hills, valley, committed, run_jobs, monkeypatch
):
    monkeypatch.setattr(refreshing, "BATCH", 1)
    others = make_account_with_usage(member, hills), make_account_with_usage(member, valley)
    for one in (account, *others):
        current_comparison(one)
    with committed():
        mark_changed(hills.pk)
    assert [bool(saved_comparison(one)) for one in (account, *others)] == [False, False, True]
    assert [job.kind for job in run_jobs()] == [refreshing.FIND_STALE, refreshing.REFRESH, refreshing.REFRESH]
    assert all(saved_comparison(one) for one in (account, *others))


def test_a_price_published_during_the_comparison_is_not_missed(account, hills, run_jobs, monkeypatch):
    real, calls = saved.compare_usage, []

    def publish_meanwhile(*arguments, **options):
        if not calls:
            hills.value_rows.get(name="pca").amounts.create(
                effective=date(2020, 1, 1), amount=Decimal("0.01")
            )
        calls.append(1)
        return real(*arguments, **options)

    monkeypatch.setattr(saved, "compare_usage", publish_meanwhile)
    request_comparison(account)
    run_jobs()
    assert total(saved_comparison(account), "FLAT") == Decimal("1083.60")


def test_a_scheduled_price_takes_over_at_the_utilitys_midnight(account, run_jobs, monkeypatch):
    current_comparison(account)
    monkeypatch.setattr(timezone, "now", lambda: datetime(2090, 1, 1, 6, 59, tzinfo=UTC))
    assert total(saved_comparison(account), "SAVER") == 798
    monkeypatch.setattr(timezone, "now", lambda: datetime(2090, 1, 1, 7, tzinfo=UTC))
    assert saved_comparison(account) is None
    submit(refreshing.FIND_STALE)
    run_jobs()
    assert total(saved_comparison(account), "SAVER") == 798 + 360


def test_a_failed_job_is_shown_until_something_changes(account):
    job = request_comparison(account)
    Job.objects.filter(pk=job.pk).update(state=Job.State.FAILED)
    assert request_comparison(account) == job
    double_the_usage(account)
    assert request_comparison(account) != job


def test_too_little_usage_is_saved_as_a_sentence(member, hills):
    hour = steady_readings(date(2025, 1, 1), date(2025, 1, 2))
    few = type(hour)(*(column[:3] for column in vars(hour).values()))
    current = current_comparison(make_account(member, hills, few))
    assert current.report is None
    assert "only 3 hours" in current.saved.refusal


def test_a_deleted_account_ends_its_job_quietly(account, run_jobs):
    request_comparison(account)
    account.delete()
    assert [job.error for job in run_jobs()] == ["This account has been deleted."]


def test_one_accounts_fault_does_not_stop_the_batch(account, member, hills, run_jobs, monkeypatch):
    second = make_account_with_usage(member, hills)
    keys = [current_comparison(one).saved.pk for one in (account, second)]
    mark_changed(hills.pk)
    real = saved.usage_for
    monkeypatch.setattr(saved, "usage_for", lambda one: 1 / 0 if one == account else real(one))
    submit(refreshing.REFRESH, {"comparisons": keys})
    assert run_jobs()[0].error.startswith("1 of 2 failed")
    assert saved_comparison(second)
