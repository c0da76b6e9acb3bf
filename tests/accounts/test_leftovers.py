"""Clearing what linking and loading leave behind."""

from datetime import timedelta

from django.utils import timezone

from accounts.jobs import submit
from accounts.meters.linking import EMAIL_CODE, issue_code
from accounts.models import Job, LinkCode, StoredFile
from tests.accounts.factories import load_file


def test_only_what_has_expired_is_cleared(utility, account, run_jobs):
    load_file(utility, "account,moved_in\n1,2020-01-01\n2,2020-01-01")
    now = timezone.now()
    for stay, at in zip(utility.occupancies.order_by("number"), (now, now - timedelta(days=31)), strict=True):
        issue_code(stay, at)
        StoredFile.objects.create(name=f"cut short {stay.number}", created_at=at)
        StoredFile.objects.create(name="theirs", created_at=at, source=account.sources.create())
        Job.objects.create(kind=EMAIL_CODE, state="done", finished_at=at)
    submit("clear-leftovers")
    run_jobs()
    assert LinkCode.objects.get().occupancy.number == "1"
    assert sorted(StoredFile.objects.values_list("name", flat=True)) == ["cut short 1", "theirs", "theirs"]
    assert Job.objects.get(kind=EMAIL_CODE).finished_at == now
