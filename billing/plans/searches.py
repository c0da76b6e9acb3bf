"""Starts, runs and keeps a member's searches. The pages and the API both come here."""

from hashlib import sha256
from uuid import UUID

from django.db import transaction
from django.shortcuts import get_object_or_404
from django.urls import reverse

from accounts.jobs import JobRefused, cancel, report_progress, submit
from accounts.models import Job, ServiceAccount
from accounts.store.changes import lock
from billing.compare import Comparison
from billing.compare.output import money
from billing.models.plans import PlanSearch
from billing.operations import REFUSALS, compare_account
from billing.plans.finding import check_searchable, find_plans
from billing.plans.results import Found
from billing.plans.wishes import Wishes

FIND_PLANS = "find-plans"
MOST_KEPT = 10


def find_search(account: ServiceAccount, uuid: UUID) -> PlanSearch:
    """Another account's is a 404."""
    return get_object_or_404(account.plan_searches.select_related("job"), uuid=uuid)


def start_search(account: ServiceAccount, wishes: Wishes) -> PlanSearch:
    """Has a worker search: see `search.job`. Raises `TooLittleData` or `BadScenario`."""
    check_searchable(compare_account(account))
    with transaction.atomic():
        lock(account)
        # A search keeps a worker busy for seconds, so a new one takes the place of any under way.
        for earlier in account.plan_searches.filter(job__state__in=Job.ACTIVE_STATES):
            assert earlier.job
            cancel(earlier.job)
        search = account.plan_searches.create(wishes=wishes.model_dump(mode="json", exclude_none=True))
        search.job = submit(
            FIND_PLANS,
            {"search": search.pk},
            owner=account.owner,
            next_url=search.get_absolute_url(),
            back_url=reverse("plans:start", args=[account.uuid]),
        )
        search.save(update_fields=["job"])
        old = account.plan_searches.values_list("pk", flat=True)[MOST_KEPT:]
        PlanSearch.objects.filter(pk__in=list(old)).delete()
    return search


def run_search(job: Job) -> dict[str, UUID]:
    search = PlanSearch.objects.filter(pk=job.arguments["search"]).select_related("account").first()
    if search is None:
        raise JobRefused("This search was removed before it ran.")

    def progress(percent: float, message: str) -> None:
        if int(percent) >= job.progress + 2 or message != job.message:
            report_progress(job, percent, message)

    try:
        today = compare_account(search.account)
        found = find_plans(today, Wishes.model_validate(search.wishes), progress)
    except REFUSALS as refusal:
        raise JobRefused(getattr(refusal, "says", str(refusal))) from None
    stored = found.model_dump(mode="json")
    PlanSearch.objects.filter(pk=search.pk).update(found=stored, inputs=_digest(search.account, today))
    return {"search": search.uuid}


def found_by(search: PlanSearch) -> Found | None:
    return Found.model_validate(search.found) if search.found else None


def is_out_of_date(search: PlanSearch) -> bool:
    """Whether the usage, the account or the prices have changed since it ran."""
    try:
        return search.inputs != _digest(search.account, compare_account(search.account))
    except REFUSALS:
        return True


def _digest(account: ServiceAccount, today: Comparison) -> str:
    programs = [p.version_on(today.inputs.today).effective for p in today.book.programs if p.versions]
    totals = [money(result.total) for result in today.rates]
    parts = (account.usage_revision, account.utility.stamp, today.scenario.as_json(), programs, totals)
    return sha256(repr(parts).encode()).hexdigest()
