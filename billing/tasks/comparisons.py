"""The jobs that make saved comparisons, keep them up to date, and email about them."""

import logging
from collections.abc import Callable, Sequence
from contextlib import suppress
from datetime import timedelta
from typing import Any

from accounts.jobs import JobRefused, Queue, handler, report_progress, submit
from accounts.models import Job, ServiceAccount
from billing.dashboard import alerts, refreshing, requests, saved
from billing.models.comparisons import SavingAlert
from tariffs.models import Utility

logger = logging.getLogger(__name__)

SEND_ALERTS = "send-saving-alerts"
# A linked account is compared again every day, and each time leaves a row.
KEEP_COMPARISONS = timedelta(days=7)


@handler(saved.COMPARE, title="Comparing your rates", keep=KEEP_COMPARISONS)
def compare_account(job: Job) -> dict[str, Any]:
    report_progress(job, 30, "Working out your bills on every rate…")
    try:
        current = saved.current_comparison(job.arguments["account"], job.arguments["prices"])
    except ServiceAccount.DoesNotExist:
        raise JobRefused("This account has been deleted.") from None
    return {"prices": current.saved.prices, "refusal": current.saved.refusal}


@handler(refreshing.FIND_STALE, title="Finding old comparisons", queue=Queue.BULK, every=timedelta(hours=1))
def find_stale(job: Job) -> dict[str, int]:
    """After a book changes, for its utility; and on the hour for all, as scheduled prices come into force."""
    utilities = (
        Utility.objects.filter(pk=job.arguments["utility"]) if job.arguments else Utility.objects.all()
    )
    return {"stale": sum(map(refreshing.queue_stale, utilities))}


@handler(refreshing.REFRESH, title="Refreshing comparisons", queue=Queue.BULK, keep=KEEP_COMPARISONS)
def refresh_comparisons(job: Job) -> None:
    _for_each(job, job.arguments["comparisons"], refreshing.refresh)


@handler("find-savings", title="Looking for savings", queue=Queue.BULK, every=timedelta(days=1))
def find_savings(job: Job) -> None:
    wanted = SavingAlert.objects.filter(is_on=True, account__owner__is_active=True)
    keys = list(wanted.order_by("pk").values_list("pk", flat=True))
    for first in range(0, len(keys), refreshing.BATCH):
        submit(SEND_ALERTS, {"alerts": keys[first : first + refreshing.BATCH]})


@handler(SEND_ALERTS, title="Emailing about savings", queue=Queue.BULK)
def send_alerts(job: Job) -> None:
    def send(key: int) -> None:
        with suppress(SavingAlert.DoesNotExist, ServiceAccount.DoesNotExist):
            alerts.send_if_due(SavingAlert.objects.select_related("account__owner").get(pk=key, is_on=True))

    _for_each(job, job.arguments["alerts"], send)


@handler(requests.MAIL_REQUEST, title="Emailing about a request", queue=Queue.BULK)
def mail_request(job: Job) -> None:
    requests.mail_about(job.arguments)


def _for_each(job: Job, keys: Sequence[int], work: Callable[[int], None]) -> None:
    """One account's fault fails the job, but only after the others have had their turn."""
    failed = 0
    for done, key in enumerate(keys):
        report_progress(job, 100 * done / len(keys))
        try:
            work(key)
        except Exception:
            logger.exception("Job %s failed on row %s.", job, key)
            failed += 1
    if failed:
        raise JobRefused(f"{failed} of {len(keys)} failed; the log says why.", retryable=True)
