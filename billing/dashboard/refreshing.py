"""Makes saved comparisons again when their usage, details or prices change, before the member asks."""

from contextlib import suppress
from typing import Any

from accounts.jobs import submit
from accounts.models import Job, ServiceAccount
from accounts.store import account_changed, has_usage
from billing.dashboard.outlook import last_change
from billing.dashboard.saved import TODAY, basis_of, current_comparison, queue
from billing.models.comparisons import SavedComparison
from billing.operations import today_in
from tariffs.models import Utility
from tariffs.signals import book_changed
from tariffs.store import book_for

FIND_STALE, REFRESH = "find-stale-comparisons", "refresh-comparisons"
BATCH = 100


def connect() -> None:
    account_changed.connect(_on_account_changed)
    book_changed.connect(_on_book_changed)


def _on_account_changed(account: ServiceAccount, **_: Any) -> None:
    with suppress(ServiceAccount.DoesNotExist):
        basis = basis_of(account.pk)
        if not has_usage(basis.account):
            # Bills made from readings that were removed must not outlive them.
            account.comparisons.all().delete()
            return
        held = dict(account.comparisons.values_list("prices", "fingerprint"))
        for prices, fingerprint in ({TODAY: ""} | held).items():
            if fingerprint != basis.fingerprint:
                queue(basis, prices)


def _on_book_changed(utility: Utility, **_: Any) -> None:
    arguments = {"utility": utility.pk}
    is_waiting = Job.objects.filter(kind=FIND_STALE, state=Job.State.QUEUED, arguments=arguments).exists()
    if not is_waiting and SavedComparison.objects.filter(account__utility=utility).exists():
        submit(FIND_STALE, arguments)


def queue_stale(utility: Utility) -> int:
    """Hands the utility's out-of-date comparisons to the bulk workers in batches, and counts them."""
    prices_date = last_change(book_for(utility), today_in(utility.zone))
    rows = SavedComparison.objects.filter(account__utility=utility)
    stale = set(rows.exclude(book_stamp=utility.stamp, prices_date=prices_date).values_list("pk", flat=True))
    for waiting in Job.objects.filter(kind=REFRESH, state=Job.State.QUEUED).values_list(
        "arguments", flat=True
    ):
        stale -= set(waiting["comparisons"])
    keys = sorted(stale)
    for first in range(0, len(keys), BATCH):
        submit(REFRESH, {"comparisons": keys[first : first + BATCH]})
    return len(keys)


def refresh(key: int) -> None:
    with suppress(SavedComparison.DoesNotExist, ServiceAccount.DoesNotExist):
        current_comparison(*SavedComparison.objects.values_list("account", "prices").get(pk=key))
