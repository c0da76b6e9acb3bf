"""Clearing what linking and loading leave behind."""

from datetime import timedelta

from django.utils import timezone

from accounts.jobs import submit
from accounts.meters.linking import issue_code
from accounts.models import LinkCode, StoredFile
from tests.accounts.factories import load_file


def test_only_what_has_expired_is_cleared(utility, account, run_jobs):
    load_file(utility, "account,moved_in\n1,2020-01-01\n2,2020-01-01")
    now = timezone.now()
    for stay, at in zip(utility.occupancies.order_by("number"), (now, now - timedelta(days=31)), strict=True):
        issue_code(stay, at)
        StoredFile.objects.create(name=f"cut short {stay.number}", created_at=at)
        StoredFile.objects.create(name="theirs", created_at=at, source=account.sources.create())
    submit("clear-leftovers")
    run_jobs()
    assert LinkCode.objects.get().occupancy.number == "1"
    assert sorted(StoredFile.objects.values_list("name", flat=True)) == ["cut short 1", "theirs", "theirs"]
