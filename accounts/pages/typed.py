"""Typing in kWh from bills, or day by day, and changing them later."""

from datetime import date
from uuid import UUID

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils import timezone
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from accounts.limits import rate_limit
from accounts.models import ServiceAccount
from accounts.pages.guards import account_page
from accounts.pages.typed_form import TypedForm
from accounts.pages.typed_rows import sheet_for
from accounts.store.dates import parse_date
from accounts.store.typed import Edit, edit_list, typed_list
from accounts.usage.typed import BadBills
from accounts.usage.words import say_date


@never_cache
@account_page
@rate_limit("typed", "60/h")
def typed(request: HttpRequest, account: ServiceAccount) -> HttpResponse:
    daily, today = request.GET.get("by") == "day", timezone.localdate(timezone=account.zone)
    saved, before = typed_list(account, daily=daily), _before(request)
    sheet = sheet_for(saved.bills, account.read_day, today, before, daily=daily)
    form = TypedForm(request.POST if request.method == "POST" else None, sheet, today, daily=daily)
    if form.is_valid():
        try:
            edit = edit_list(account, list(form.bills.values()), form.cleaned_data["shown"], daily=daily)
        except BadBills as fault:
            form.show(fault)
        else:
            return _onward(request, account, edit)
    context = {
        "account": account,
        "form": form,
        "saved": saved,
        "before": before,
        "has_earlier": any(bill.start_date < sheet.start_date for bill in saved.bills),
    }
    return render(request, "accounts/typed.html", context)


@require_safe
@account_page
def source_edit(request: HttpRequest, account: ServiceAccount, source_uuid: UUID) -> HttpResponse:
    """Opens the list that a typed source is in."""
    source = get_object_or_404(account.sources, uuid=source_uuid)
    query = {"by": "day"} if source in typed_list(account, daily=True).sources else {}
    return redirect(reverse("accounts:typed", args=[account.uuid], query=query))


def _before(request: HttpRequest) -> date | None:
    try:
        return parse_date(request.GET["before"]) if "before" in request.GET else None
    except ValueError:
        raise Http404 from None


def _onward(request: HttpRequest, account: ServiceAccount, edit: Edit) -> HttpResponse:
    if edit.replaced:
        start, end = say_date(edit.replaced[0].start_date), say_date(edit.replaced[-1].end_date)
        messages.info(
            request, f"These replace overlapping figures that you had saved between {start} and {end}."
        )
    if edit.kept_other_changes:
        messages.info(request, "Some other rows had been changed on another page. Those changes are kept.")
    if edit.source:
        return redirect("accounts:source_done", account.uuid, edit.source.uuid)
    messages.success(request, "Those figures are removed.")
    return redirect("accounts:usage", account.uuid)
