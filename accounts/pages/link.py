"""Linking with an account number and a one-time code, and unlinking."""

import math
from hashlib import sha256

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone

from accounts.limits import network_of, seconds_to_wait
from accounts.meters import linking, occupancies
from accounts.models import ServiceAccount
from accounts.pages.guards import account_page
from accounts.pages.overview import too_little
from accounts.pages.repeats import once

NUMBER = "link-number"


class NumberForm(forms.Form):
    number = forms.CharField(
        label="Account number",
        help_text="It is near the top of your bill.",
        max_length=60,
        error_messages={"required": "Enter your account number."},
        widget=forms.TextInput({"autocomplete": "off", "spellcheck": "false"}),
    )


class CodeForm(NumberForm):
    code = forms.CharField(
        label="Code",
        help_text="Eight letters and digits, like ABCD-2345.",
        max_length=30,
        error_messages={"required": "Enter the code."},
        widget=forms.TextInput({"autocomplete": "one-time-code", "autocapitalize": "characters"}),
    )


def _is_over(form: forms.Form, request: HttpRequest, *limits: tuple[str, str, str | None]) -> bool:
    """Counts a try against each (action, rate, key), and says on the form if one is used up."""
    for action, rate, key in limits:
        if wait_seconds := seconds_to_wait(request, action, rate, key=key):
            form.add_error(
                None, f"That is too many tries. Try again in {math.ceil(wait_seconds / 60)} minutes."
            )
            return True
    return False


def _page(
    request: HttpRequest, name: str, account: ServiceAccount, form: forms.Form, status: int
) -> HttpResponse:
    return render(request, f"accounts/{name}.html", {"account": account, "form": form}, status=status)


@account_page
@once
def link(request: HttpRequest, account: ServiceAccount) -> HttpResponse:
    form = NumberForm(request.POST if request.method == "POST" else None)
    if not form.is_valid():
        return _page(request, "link", account, form, 200)
    number = form.cleaned_data["number"]
    # Counted by the number as typed, real or not, so that the limit tells nothing either.
    number_key = sha256(f"{account.utility_id} {linking.bare(number)}".encode()).hexdigest()
    limits = [
        ("ask", "5/h", None),
        ("ask-net", "20/h", network_of(request)),
        ("ask-number", "5/h", number_key),
    ]
    if _is_over(form, request, *limits):
        return _page(request, "link", account, form, 429)
    linking.ask_for_code(account, number)
    request.session[NUMBER] = number
    messages.info(
        request,
        f"If that is an account with an email address on file, we have sent a code there. If none comes in "
        f"a few minutes, check the number, or ask {account.utility.name} for a code.",
    )
    return redirect("accounts:link_code", account.uuid)


@account_page
@once
def link_code(request: HttpRequest, account: ServiceAccount) -> HttpResponse:
    data = request.POST if request.method == "POST" else None
    form = CodeForm(data, initial={"number": request.session.get(NUMBER)})
    if not form.is_valid():
        return _page(request, "link_code", account, form, 200)
    if _is_over(form, request, ("code", "10/h", None), ("code-net", "40/h", network_of(request))):
        return _page(request, "link_code", account, form, 429)
    try:
        linking.link(account, form.cleaned_data["number"], form.cleaned_data["code"], timezone.now())
    except linking.WrongCode as error:
        form.add_error("code", str(error))
        return _page(request, "link_code", account, form, 200)
    request.session.pop(NUMBER, None)
    messages.success(request, "Your account is linked. Its rate, read dates and usage will stay up to date.")
    return redirect("accounts:usage" if too_little(account) else "billing:comparison", account.uuid)


@account_page
def unlink(request: HttpRequest, account: ServiceAccount) -> HttpResponse:
    if account.occupancy and request.method != "POST":
        return render(request, "accounts/unlink.html", {"account": account})
    if account.occupancy:
        occupancies.unlink(account)
        messages.success(request, "The account is unlinked.")
    return redirect("accounts:usage", account.uuid)
