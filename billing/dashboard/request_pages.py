"""Asking for a rate or program, and turning the savings email on or off."""

from typing import Any
from uuid import UUID

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_POST

from accounts.limits import rate_limit
from accounts.models import ServiceAccount
from accounts.pages.guards import account_page
from accounts.pages.repeats import once
from accounts.store import is_sample
from billing.dashboard import alerts
from billing.dashboard.requests import (
    CannotRequest,
    Kind,
    bar_to,
    file_request,
    find_choice,
    requests_of,
    withdraw,
)
from billing.dashboard.saved import current_comparison
from billing.models.comparisons import SavingAlert
from tariffs.terms.describe import eligibility_words


class RequestForm(forms.Form):
    holder = forms.CharField(
        label="Name on the bill",
        max_length=120,
        widget=forms.TextInput({"autocomplete": "name"}),
        error_messages={"required": "Enter the name as your bill prints it."},
    )
    account_number = forms.CharField(
        label="Account number",
        max_length=60,
        help_text="It is near the top of your bill.",
        error_messages={"required": "Enter the number, so that staff can find your account."},
    )
    phone = forms.CharField(
        label="Phone (optional)",
        max_length=40,
        required=False,
        widget=forms.TelInput({"autocomplete": "tel"}),
    )
    note = forms.CharField(
        label="Anything to add? (optional)",
        max_length=2000,
        required=False,
        widget=forms.Textarea({"rows": 3}),
    )


def site_url(request: HttpRequest) -> str:
    return request.build_absolute_uri("/").rstrip("/")


@account_page
@rate_limit("request", "30/h")
@once
def ask(request: HttpRequest, account: ServiceAccount) -> HttpResponse:
    current = current_comparison(account)
    report = current.report
    context: dict[str, Any] = {"account": account, "is_sample": is_sample(account), "comparison": report}
    if kind := next((kind for kind in Kind if request.GET.get(kind)), None):
        try:
            choice = find_choice(current, kind, request.GET[kind][:60])
            context["bar"] = bar_to(account, choice, current)
        except CannotRequest as refusal:
            context["bar"] = str(refusal)
        if not context["bar"]:
            row = report.row(choice.code) if report and kind == Kind.RATE else None
            terms = eligibility_words(current.book, choice)
            return _ask_for(
                request, account, context | {"kind": kind, "choice": choice, "row": row, "terms": terms}
            )
    for name, choices in (("rates", current.book.rates), ("programs", current.book.programs)):
        context[name] = [choice for choice in choices if not bar_to(account, choice, current)]
    context["requests"] = requests_of(account)[:20]
    return render(request, "billing/choose.html", context)


def _ask_for(request: HttpRequest, account: ServiceAccount, context: dict[str, Any]) -> HttpResponse:
    earlier = (
        account.requests.filter(utility=account.utility_id)
        .values("holder", "account_number", "phone")
        .first()
    )
    form = RequestForm(request.POST if request.method == "POST" else None, initial=dict(earlier or {}))
    if account.occupancy_id:
        del form.fields["account_number"]
    if form.is_valid():
        wanted = {str(context["kind"]): context["choice"].code}
        try:
            file_request(account, **wanted, **form.cleaned_data, site_url=site_url(request))
        except CannotRequest as refusal:
            form.add_error(None, str(refusal))
        else:
            sent = f"Your request for {context['choice'].name} is with {account.utility.name}."
            messages.success(
                request, f"{sent} Nothing changes until they answer, and we will email you then."
            )
            return redirect("billing:request", account.uuid)
    return render(request, "billing/request.html", context | {"form": form})


@require_POST
@account_page
@once
def take_back(request: HttpRequest, account: ServiceAccount, request_uuid: UUID) -> HttpResponse:
    if withdraw(get_object_or_404(account.requests, uuid=request_uuid)):
        messages.success(request, "Your request is withdrawn.")
    else:
        messages.info(request, "That request was no longer waiting, so nothing has changed.")
    return redirect("billing:request", account.uuid)


@require_POST
@account_page
def alert(request: HttpRequest, account: ServiceAccount) -> HttpResponse:
    least = request.POST.get("least_dollars", "")
    if "stop" in request.POST:
        alerts.turn_off(account)
        messages.success(request, "We will send no more emails about savings on this account.")
    elif least in map(str, alerts.LEAST_DOLLARS):
        alerts.turn_on(account, int(least), site_url(request))
        messages.success(
            request, f"We will email you if another rate would have saved ${least} a year or more."
        )
    else:
        messages.error(request, "Choose one of the sums in the list.")
    return redirect("billing:comparison", account.uuid)


# A mail program stops these with a bare POST (RFC 8058); the token in the address is the proof.
@csrf_exempt
def stop_alert(request: HttpRequest, token: UUID) -> HttpResponse:
    wish = get_object_or_404(SavingAlert, token=token)
    if request.method == "POST":
        alerts.turn_off(wish.account)
    return render(request, "billing/stop_alert.html", {"is_on": wish.is_on and request.method != "POST"})
