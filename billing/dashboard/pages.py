"""The comparison, its bills, its printed report, and the samples."""

from typing import Any

from django import forms
from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from accounts.limits import rate_limit
from accounts.models import Job, ServiceAccount
from accounts.pages.guards import account_page
from accounts.pages.repeats import once
from accounts.store import HasRealUsage, NoUsage, has_usage, is_sample, named_rate
from accounts.store.sources import has_real_usage
from billing.compare.scenario import AS_BILLED
from billing.dashboard.alerts import LEAST_DOLLARS
from billing.dashboard.outlook import Outlook
from billing.dashboard.patterns import PARTS_OF_DAY, Patterns
from billing.dashboard.requests import requests_of
from billing.dashboard.samples import load_sample, samples_for
from billing.dashboard.saved import TODAY, Current, current_comparison, request_comparison
from billing.dashboard.why import Why
from billing.models.comparisons import SavingAlert
from billing.operations import REFUSALS, compare_account, today_in
from tariffs.store import NoWeather

RECENT_REQUESTS = 5


def prices_of(request: HttpRequest) -> str:
    return AS_BILLED if request.GET.get("prices") == AS_BILLED else TODAY


def refusal_words(refusal: Exception) -> str:
    """For `no_answer.html`, which has words of its own for an account with no usage."""
    return "" if isinstance(refusal, NoUsage) else getattr(refusal, "says", str(refusal))


def _context(account: ServiceAccount, current: Current) -> dict[str, Any]:
    saved = current.saved
    why, outlook = saved.insights.get("why"), saved.insights.get("outlook")
    return {
        "account": account,
        "is_sample": is_sample(account),
        "saved": saved,
        "comparison": current.report,
        "reason": why and Why.model_validate(why),
        "outlook": outlook and Outlook.model_validate(outlook),
        "rate_is_assumed": not named_rate(account, current.book),
        "own_values": [value.label for value in current.book.values if value.name in account.values],
        "query": "" if saved.prices == TODAY else f"?prices={saved.prices}",
    }


@require_safe
@never_cache
@account_page
def comparison(request: HttpRequest, account: ServiceAccount) -> HttpResponse:
    if not has_usage(account):
        return render(request, "billing/no_answer.html", {"account": account})
    prices = prices_of(request)
    found = request_comparison(account, prices)
    if isinstance(found, Job):
        # Word of what was just uploaded is kept for the page with the answer.
        return render(request, "billing/waiting.html", {"account": account, "job": found, "messages": ()})
    if found.saved.refusal:
        return render(request, "billing/no_answer.html", {"account": account, "refusal": found.saved.refusal})
    as_billed = {"href": f"?prices={AS_BILLED}", "label": "Use the prices of the time"}
    todays = {"href": request.path, "label": "Use today’s prices"}
    context = {
        "other_prices": as_billed if prices == TODAY else todays,
        "bills_url": f"{reverse('billing:bills', args=[account.uuid])}?prices={prices}&",
        "requests": requests_of(account)[:RECENT_REQUESTS],
        "alert_choices": LEAST_DOLLARS,
        "alert": SavingAlert.objects.filter(account=account).first(),
    }
    return render(request, "billing/comparison.html", _context(account, found) | context)


@require_safe
@never_cache
@account_page
def bills(request: HttpRequest, account: ServiceAccount) -> HttpResponse:
    context = _context(account, current_comparison(account, prices_of(request)))
    if not context["comparison"]:
        return redirect("billing:comparison", account.uuid)
    if not (row := context["comparison"].row(request.GET.get("rate"))):
        raise Http404
    return render(request, "billing/bills.html", context | {"row": row})


@require_safe
@never_cache
@account_page
def printed(request: HttpRequest, account: ServiceAccount) -> HttpResponse:
    context = _context(account, current_comparison(account, prices_of(request)))
    if not context["comparison"]:
        return redirect("billing:comparison", account.uuid)
    return render(request, "billing/report.html", context)


@require_safe
@never_cache
@account_page
def patterns(request: HttpRequest, account: ServiceAccount) -> HttpResponse:
    context = {"account": account, "title": "Your usage", "is_sample": is_sample(account)}
    try:
        found = Patterns(compare_account(account), request.GET.get("rate", ""))
    except REFUSALS as refusal:
        return render(request, "billing/no_answer.html", context | {"refusal": refusal_words(refusal)})
    return render(request, "billing/patterns.html", context | {"patterns": found, "parts": PARTS_OF_DAY})


@account_page
@rate_limit("sample", "60/h")
@once
def sample(request: HttpRequest, account: ServiceAccount) -> HttpResponse:
    if has_real_usage(account):
        messages.info(request, str(HasRealUsage()))
        return redirect("billing:comparison", account.uuid)
    samples = samples_for(account)
    form = forms.Form(request.POST if request.method == "POST" else None)
    form.fields["sample"] = forms.ChoiceField(choices=[(key, one.name) for key, one in samples.items()])
    if form.is_valid():
        try:
            load_sample(account, samples[form.cleaned_data["sample"]], today_in(account.zone))
        except (HasRealUsage, NoWeather) as refusal:
            form.add_error(None, str(refusal))
        else:
            return redirect("billing:comparison", account.uuid)
    return render(request, "billing/sample.html", {"account": account, "samples": samples, "form": form})
