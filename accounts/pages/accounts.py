"""The list of a member's accounts, and adding or changing one."""

from contextlib import nullcontext

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.views.decorators.cache import never_cache

from accounts.models import ServiceAccount
from accounts.pages.account_form import AccountForm
from accounts.pages.guards import account_page, member
from accounts.pages.repeats import once
from accounts.store import current_rate, has_usage, is_sample
from accounts.store.changes import editing
from accounts.store.utility_change import other_utilities
from tariffs.store import book_for

MAX_ACCOUNTS = 100


@login_required
def index(request: HttpRequest) -> HttpResponse:
    accounts = member(request).service_accounts.select_related("utility", "occupancy")
    if not accounts:
        return redirect("accounts:add")
    cards = [
        {
            "account": account,
            "rate": current_rate(account, book_for(account.utility)),
            "has_usage": has_usage(account),
            "is_sample": is_sample(account),
        }
        for account in accounts
    ]
    return render(request, "accounts/index.html", {"cards": cards})


@account_page
def open_account(request: HttpRequest, account: ServiceAccount) -> HttpResponse:
    return redirect("billing:comparison" if has_usage(account) else "accounts:usage", account.uuid)


@login_required
@once
def add(request: HttpRequest) -> HttpResponse:
    if member(request).service_accounts.count() >= MAX_ACCOUNTS:
        messages.error(request, f"You have {MAX_ACCOUNTS} accounts, the most that we keep. Delete one first.")
        return redirect("accounts:index")
    form = _form(request, ServiceAccount(owner=member(request)))
    if form.is_valid() and not form.warn_of_namesake():
        return redirect("accounts:upload", form.save().uuid)
    return render(request, "accounts/add.html", {"form": form})


@never_cache
@account_page
def edit(request: HttpRequest, account: ServiceAccount) -> HttpResponse:
    with editing(account) if request.method == "POST" else nullcontext():
        form = _form(request, account)
        if form.is_valid():
            messages.success(request, "Your changes are saved.")
            if form.outdated:
                messages.info(
                    request,
                    "Some other answers had been changed on another page. Those changes are kept.",
                )
            return redirect(form.save())
    context = {"account": account, "form": form, "has_other_utilities": other_utilities(account).exists()}
    return render(request, "accounts/edit.html", context)


def _form(request: HttpRequest, account: ServiceAccount) -> AccountForm:
    if request.method == "POST":
        return AccountForm(
            account, timezone.localdate(), request.POST, redraw="HX-Request" in request.headers
        )
    # A link from a public page may name the utility, class and rate.
    suggested = request.GET if request.GET and not account.pk else None
    return AccountForm(account, timezone.localdate(), suggested, redraw=True)
