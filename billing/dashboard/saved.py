"""An account's saved comparison: asking for it, making it, and knowing when it is out of date.

Nothing marks a row stale. It is current only while its fingerprint matches what it would be made from now.
"""

import json
from dataclasses import dataclass
from datetime import date
from functools import cache
from hashlib import sha256
from importlib.metadata import version

from django.db import transaction
from django.urls import reverse
from django.utils import timezone

from accounts.jobs import submit
from accounts.models import Job, ServiceAccount
from accounts.store import usage_for
from billing.compare import verdict_of
from billing.compare.output import as_json
from billing.compare.scenario import AS_BILLED
from billing.dashboard.outlook import last_change, outlook_of
from billing.dashboard.report import Report
from billing.dashboard.why import why_of
from billing.models.comparisons import SavedComparison
from billing.operations import REFUSALS, compare_usage, scenario_for, today_in
from tariffs.models import Utility
from tariffs.store import book_for
from tariffs.terms.book import Book

COMPARE = "compare-account"
TODAY: str = SavedComparison.Prices.TODAY
_SETTINGS = ("rate_code", "read_day", "read_dates", "facts", "values", "programs", "occupancy_id")


@dataclass(frozen=True)
class Basis:
    """What a comparison is made from, as it stood at one moment."""

    account: ServiceAccount
    book: Book
    today: date

    @property
    def prices_date(self) -> date:
        return last_change(self.book, self.today)

    @property
    def fingerprint(self) -> str:
        account = self.account
        settings = [getattr(account, name) for name in _SETTINGS]
        parts = [_release(), account.utility.stamp, self.prices_date, account.usage_revision, settings]
        return sha256(json.dumps(parts, default=str, sort_keys=True).encode()).hexdigest()


@dataclass(frozen=True)
class Current:
    """An up-to-date comparison: `saved.result`, or else `saved.refusal`."""

    saved: SavedComparison
    book: Book

    @property
    def report(self) -> Report | None:
        result = self.saved.result
        return Report(result, self.saved.insights["words"], self.book) if result else None


@cache
def _release() -> str:
    """A new release may price or word things differently."""
    return version("ratelens")


def basis_of(account_id: int) -> Basis:
    """Reads again if staff published between the account's query and the book's."""
    while True:
        account = ServiceAccount.objects.select_related("utility", "occupancy").get(pk=account_id)
        book = book_for(account.utility)
        if Utility.objects.filter(pk=account.utility_id, stamp=account.utility.stamp).exists():
            return Basis(account, book, today_in(book.zone))


def _current(basis: Basis, prices: str) -> Current | None:
    saved = basis.account.comparisons.filter(prices=prices, fingerprint=basis.fingerprint).first()
    return Current(saved, basis.book) if saved else None


def saved_comparison(account: ServiceAccount, prices: str = TODAY) -> Current | None:
    """The saved comparison if it is up to date. `prices` is "today" or "as-billed"."""
    return _current(basis_of(account.pk), prices)


def request_comparison(account: ServiceAccount, prices: str = TODAY) -> Current | Job:
    """The comparison if it is up to date, or else the job that is making it, or that failed to."""
    basis = basis_of(account.pk)
    # A waiting page asks often, so it takes the database's write lock only if a job must be made.
    rows = account.comparisons.filter(prices=prices).select_related("job").defer("result", "insights")
    return _current(basis, prices) or _job_serving(rows.first(), basis) or queue(basis, prices)


def _job_serving(saved: SavedComparison | None, basis: Basis) -> Job | None:
    """One job serves every request until it starts; after that, only those for the same inputs."""
    if not (job := saved.job if saved else None):
        return None
    is_same = job.arguments["fingerprint"] == basis.fingerprint
    has_begun = job.state in (Job.State.RUNNING, Job.State.FAILED)
    return job if job.state == Job.State.QUEUED or (is_same and has_begun) else None


@transaction.atomic
def queue(basis: Basis, prices: str) -> Job:
    account, fingerprint = basis.account, basis.fingerprint
    rows = SavedComparison.objects.select_for_update().defer("result", "insights")
    saved, _ = rows.get_or_create(account=account, prices=prices)
    if job := _job_serving(saved, basis):
        return job
    page = reverse("billing:comparison", args=[account.uuid])
    saved.job = submit(
        COMPARE,
        {"account": account.pk, "prices": prices, "fingerprint": fingerprint},
        owner=account.owner,
        next_url=page if prices == TODAY else f"{page}?prices={prices}",
        back_url=reverse("accounts:usage", args=[account.uuid]),
    )
    saved.save(update_fields=["job"])
    return saved.job


def current_comparison(account: ServiceAccount | int, prices: str = TODAY) -> Current:
    """The up-to-date comparison, made here and now if need be, and again if its inputs change meanwhile."""
    account_id = account if isinstance(account, int) else account.pk
    while True:
        basis = basis_of(account_id)
        if current := _current(basis, prices):
            return current
        _save(basis, prices, _made(basis, prices))


def _made(basis: Basis, prices: str) -> dict[str, object]:
    account, book = basis.account, basis.book
    try:
        usage = usage_for(account)
        scenario = scenario_for(account, book, usage)
        scenario = scenario.but(prices_on=basis.today if prices == TODAY else AS_BILLED)
        comparison = compare_usage(usage, scenario, book=book)
    except REFUSALS as refusal:
        return {"result": None, "insights": {}, "refusal": getattr(refusal, "says", str(refusal))}
    why, outlook = why_of(comparison), outlook_of(comparison)
    insights = {
        "words": list(verdict_of(comparison).words),
        "why": why and why.model_dump(mode="json"),
        "outlook": outlook and outlook.model_dump(mode="json"),
    }
    return {"result": as_json(comparison), "insights": insights, "refusal": ""}


@transaction.atomic
def _save(basis: Basis, prices: str, made: dict[str, object]) -> None:
    account = basis.account
    # The member may have deleted the account meanwhile.
    ServiceAccount.objects.select_for_update(no_key=True).only("pk").get(pk=account.pk)
    origin = {
        "fingerprint": basis.fingerprint,
        "usage_revision": account.usage_revision,
        "book_revision": account.utility.revision,
        "book_stamp": account.utility.stamp,
        "prices_date": basis.prices_date,
        "made_at": timezone.now(),
    }
    SavedComparison.objects.update_or_create(account=account, prices=prices, defaults=origin | made)
