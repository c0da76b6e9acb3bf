"""The landing page: a few answers, and the rates ranked at once."""

from collections.abc import Iterable, Sequence
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.http import urlencode
from django.views.decorators.http import require_safe
from django_htmx.http import replace_url

from accounts.limits import rate_limit
from billing.compare import BadScenario, RateResult
from billing.public.estimate import Estimate, estimate
from billing.public.forms import EstimateForm
from billing.public.lookup import HOUSEHOLD, address, join_address
from billing.public.prices import old_since
from config.turns import Busy
from tariffs.models import Utility
from tariffs.terms.describe import listing

# Each pause in typing is a request, and a whole office may share one address.
limit_estimates = rate_limit("estimate", "240/m", methods=("GET", "HEAD"))
_FIELD_AT_FAULT = {"bill": "amount", "utility": "utility", "kind": "kind"}


@require_safe
@limit_estimates
def landing(request: HttpRequest) -> HttpResponse:
    if not (utilities := list(Utility.objects.on_site())):
        return render(request, "public/no_utility.html")
    form = EstimateForm(utilities, request.GET.dict())
    context = {
        "form": form,
        "book": form.book,
        "file_address": address("public:file", utility=form.utility.slug, kind=form.kind),
    }
    is_htmx = "HX-Request" in request.headers
    try:
        context |= _answer(request, form, found) if (found := estimate_from(form)) else {}
    except Busy:
        if is_htmx:
            raise
        # The site's front door stays open: the form and its links need no calculation.
        context["is_busy"] = True
    if not is_htmx:
        return render(request, "public/landing.html", context)
    fragment = render(request, "public/parts/estimate.html", context)
    return replace_url(fragment, address("public:home", **form.query))


def estimate_from(form: EstimateForm) -> Estimate | None:
    """None, with the cause among the form's errors, if there can be no estimate."""
    try:
        return estimate(form.household) if form.is_valid() else None
    except BadScenario as refusal:
        form.add_error(_FIELD_AT_FAULT.get(refusal.field), refusal.says)
        return None


def _answer(request: HttpRequest, form: EstimateForm, found: Estimate) -> dict[str, Any]:
    best = found.best
    return {
        "estimate": found,
        "best": best,
        "share_address": request.build_absolute_uri(address("public:home", **form.query)),
        "costliest": best and max(best.result.bills, key=lambda bill: bill.total),
        "others": [rate.result for rate in found.rates if not rate.result.eligible],
        "notes": _notes([rate.result for rate in found.ranked]),
        "old_since": old_since(form.book, form.today),
        "what_if_address": address("public:what_ifs", **{HOUSEHOLD: urlencode(form.query)}),
        "join_address": join_address(
            request, form.book.slug, form.customer_class, found.household.current_rate
        ),
    }


def _notes(results: Sequence[RateResult]) -> Iterable[str]:
    """Each note once, after the names of its rates unless it holds for all."""
    names: dict[str, list[str]] = {}
    for result in results:
        for note in result.notes:
            names.setdefault(note, []).append(result.name)
    return [note if len(its) == len(results) else f"{listing(its)}: {note}" for note, its in names.items()]
