"""The what-if pages for a visitor, on the typical household of their estimate."""

from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.http import urlencode
from django.views.decorators.http import require_safe

from billing.explore import pages
from billing.explore.subject import Subject
from billing.public.forms import EstimateForm
from billing.public.landing import estimate_from, limit_estimates
from billing.public.lookup import HOUSEHOLD, address, join_address
from tariffs.models import Utility


@require_safe
@limit_estimates
def what_if(request: HttpRequest, slug: str | None = None) -> HttpResponse:
    if not (utilities := list(Utility.objects.on_site())):
        return redirect("public:home")
    form = EstimateForm(utilities, QueryDict(request.GET.get(HOUSEHOLD, "")).dict())
    back = address("public:home", **form.query)
    # The landing page says what is wrong with the answers.
    if (found := estimate_from(form)) is None:
        return redirect(back)
    keep = {HOUSEHOLD: urlencode(form.query)}
    context = {
        "estimate": found,
        "home_address": back,
        "list_address": address("public:what_ifs", **keep),
        "file_address": address("public:file", utility=form.book.slug, kind=form.kind),
        "join_address": join_address(
            request, form.book.slug, form.customer_class, found.household.current_rate
        ),
    }
    subject = Subject(
        usage=found.usage,
        book=form.book,
        scenario=found.comparison.scenario.but(current_rate=found.billed_on.code, programs=None),
        base_template="public/what_if_base.html",
        address=lambda slug: reverse("public:what_if", args=[slug]),
        keep=keep,
        context=context,
        made_up=True,
    )
    if slug:
        return pages.show(request, subject, slug)
    return render(request, "public/what_ifs.html", context | {"cards": pages.cards(subject)})
