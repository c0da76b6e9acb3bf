"""“Find my best plan”: the questions, then the plans."""

from datetime import timedelta
from uuid import UUID

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_http_methods, require_safe

from accounts.limits import rate_limit
from accounts.models import ServiceAccount
from accounts.pages.guards import account_page
from accounts.pages.repeats import once
from accounts.store import NoUsage, is_sample
from billing import charts
from billing.operations import REFUSALS, compare_account
from billing.plans.finding import check_searchable
from billing.plans.forms import GOALS, WishesForm
from billing.plans.searches import find_search, found_by, is_out_of_date, start_search
from billing.plans.wishes import Wishes


@require_http_methods(["GET", "HEAD", "POST"])
@account_page
@rate_limit("plan-search", "30/h")
@once
def start(request: HttpRequest, account: ServiceAccount) -> HttpResponse:
    try:
        check_searchable(today := compare_account(account))
    except REFUSALS as refusal:
        says = "" if isinstance(refusal, NoUsage) else getattr(refusal, "says", str(refusal))
        return render(
            request, "billing/no_answer.html", {"account": account, "title": "Best plan", "refusal": says}
        )
    latest = account.plan_searches.first()
    form = WishesForm(request.POST or None, today, Wishes.model_validate(latest.wishes) if latest else None)
    if form.is_valid():
        return redirect(start_search(account, form.wishes()))
    context = {"account": account, "form": form, "latest": latest, "is_sample": is_sample(account)}
    return render(request, "plans/start.html", context)


@require_safe
@account_page
def found(request: HttpRequest, account: ServiceAccount, search: UUID) -> HttpResponse:
    stored = find_search(account, search)
    if (result := found_by(stored)) is None:
        return redirect(stored.job) if stored.job else redirect("plans:start", account.uuid)
    names = [f"Plan {number}" if plan.steps else "Do nothing" for number, plan in enumerate(result.plans, 1)]
    series = {"Electric bills": [plan.bills for plan in result.plans]}
    if any(plan.other_costs for plan in result.plans):
        series["Equipment and shares"] = [plan.other_costs for plan in result.plans]
    wishes = Wishes.model_validate(stored.wishes)
    context = {
        "account": account,
        "found": result,
        "last_date": result.end - timedelta(days=1),
        "plans": list(zip(names, result.plans, strict=True)),
        "wishes": wishes,
        "goal": GOALS[wishes.goal],
        "chart": charts.bars(names, series, stacked=True),
        "is_out_of_date": is_out_of_date(stored),
        "is_sample": is_sample(account),
    }
    return render(request, "plans/found.html", context)
