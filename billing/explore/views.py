"""A member's what-if pages."""

from collections.abc import Callable
from functools import wraps
from typing import Any
from uuid import UUID

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseBase, QueryDict
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST, require_safe

from accounts.limits import rate_limit
from accounts.models import ServiceAccount
from accounts.pages.guards import View, account_page
from accounts.pages.repeats import once
from accounts.usage.grid import TooLittleData
from billing.compare import BadScenario
from billing.explore import cautions, pages, saved
from billing.explore.beside import beside
from billing.explore.stack import Stack
from billing.explore.subject import Subject, subject_for
from billing.explore.topics import TOPICS
from billing.models.scenarios import SavedWhatIf

MOST_BESIDE = 5
_limit_batteries = rate_limit("battery", "90/m", methods=("GET", "HEAD"))


def priced_page(view: Callable[..., HttpResponse]) -> View:
    """Gives the view the account's subject, or says why the account cannot be priced."""

    @account_page
    @wraps(view)
    def guarded(request: HttpRequest, account: ServiceAccount, **arguments: Any) -> HttpResponseBase:
        try:
            subject = subject_for(account)
            subject.today  # noqa: B018
        except (TooLittleData, BadScenario) as refusal:
            context = {"account": account, "why": refusal, "needs_usage": isinstance(refusal, TooLittleData)}
            response = render(request, "whatif/unpriced.html", context)
            response["HX-Refresh"] = "true"
            return response
        return view(request, account, subject, **arguments)

    return guarded


@require_safe
@priced_page
def index(request: HttpRequest, account: ServiceAccount, subject: Subject) -> HttpResponse:
    cards = pages.cards(subject)
    context = {
        "account": account,
        "cards": [card for card in cards if card.is_main],
        "other_cards": [card for card in cards if not card.is_main],
        "saved": saved.list_saved(account),
        "most_beside": MOST_BESIDE,
    }
    return render(request, "whatif/index.html", context)


@require_safe
@priced_page
def page(request: HttpRequest, account: ServiceAccount, subject: Subject, slug: str) -> HttpResponse:
    has_battery = "battery" in (slug, *request.GET.get("with", "").split(","))
    return (_limit_batteries(pages.show) if has_battery else pages.show)(request, subject, slug)


@require_POST
@priced_page
@rate_limit("save-what-if", "60/m")
@once
def save(request: HttpRequest, account: ServiceAccount, subject: Subject, slug: str) -> HttpResponse:
    if slug not in TOPICS or TOPICS[slug].why_not(subject):
        raise Http404
    stack = Stack(subject, slug, QueryDict(request.POST.get("query", "")).dict())
    try:
        trial = pages.try_out(stack)
        # A rate that was chosen, by the member or by the page, is part of the what-if.
        rate_code = trial.result.code if stack.rate or trial.is_free_move else ""
        name, overlay = request.POST.get("name", ""), stack.overlay(stack.topics)
        settings = stack.query(rate=rate_code)
        kept = saved.save_what_if(account, name, overlay, rate_code=rate_code, page=slug, settings=settings)
    except (pages.Refused, BadScenario) as refusal:
        messages.error(request, f"This was not saved. {getattr(refusal, 'says', '')}")
        return redirect(stack.link())
    messages.success(request, f"“{kept.name}” is saved.")
    return redirect("whatif:index", account.uuid)


@require_safe
@priced_page
def open_saved(request: HttpRequest, account: ServiceAccount, subject: Subject, key: UUID) -> HttpResponse:
    kept = saved.find_saved(account, key)
    if kept.page in TOPICS:
        return redirect(subject.link(kept.page, kept.settings))
    return _beside(request, account, subject, [kept])


@require_safe
@priced_page
def side_by_side(request: HttpRequest, account: ServiceAccount, subject: Subject) -> HttpResponse:
    picked = set(request.GET.getlist("pick"))
    chosen = [kept for kept in saved.list_saved(account) if str(kept.uuid) in picked]
    if not 0 < len(chosen) <= MOST_BESIDE:
        messages.error(request, f"Check from 1 to {MOST_BESIDE} saved what-ifs to set side by side.")
        return redirect("whatif:index", account.uuid)
    return _beside(request, account, subject, chosen)


@rate_limit("what-ifs-beside", "30/m", methods=("GET", "HEAD"))
def _beside(
    request: HttpRequest, account: ServiceAccount, subject: Subject, chosen: list[SavedWhatIf]
) -> HttpResponse:
    context = {
        "account": account,
        "beside": beside(subject, chosen),
        "basis": cautions.basis(subject),
        "warnings": list(cautions.of_usage(subject)),
        "is_year": subject.today.calendar.is_year,
    }
    return render(request, "whatif/beside.html", context)


@account_page
def edit_saved(request: HttpRequest, account: ServiceAccount, key: UUID) -> HttpResponse:
    kept = saved.find_saved(account, key)
    context = {"account": account, "saved": kept, "name": request.POST.get("name", kept.name)}
    if request.method != "POST":
        return render(request, "whatif/edit_saved.html", context)
    if "delete" in request.POST:
        saved.delete_saved(kept)
        messages.success(request, f"“{kept.name}” is deleted.")
    else:
        try:
            saved.rename_saved(kept, request.POST.get("name", ""))
        except saved.CannotSave as refusal:
            return render(request, "whatif/edit_saved.html", context | {"error": refusal.says})
    return redirect("whatif:index", account.uuid)
