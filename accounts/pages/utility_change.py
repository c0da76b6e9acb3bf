"""Choosing another utility for an account, and agreeing to what that changes."""

from hashlib import sha256

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from accounts.models import ServiceAccount
from accounts.pages.guards import account_page
from accounts.pages.repeats import once
from accounts.store.utility_change import (
    Effect,
    EffectsChanged,
    change_utility,
    effects_of,
    in_words,
    other_utilities,
)


def _mark(effects: list[Effect]) -> str:
    return sha256(repr(in_words(effects)).encode()).hexdigest()


@account_page
@once
def change(request: HttpRequest, account: ServiceAccount) -> HttpResponse:
    # After the change, Back leads here with the utility that the account now has.
    went_back = request.method == "GET" and request.GET.get("utility") == account.utility.slug
    form = forms.Form(request.GET if "utility" in request.GET and not went_back else None)
    form.fields["utility"] = forms.ModelChoiceField(
        other_utilities(account),
        label="Who sends your electric bill?",
        to_field_name="slug",
        empty_label="Choose your utility",
        error_messages=dict.fromkeys(("required", "invalid_choice"), "Choose another utility from the list."),
    )
    if not form.is_valid():
        return render(request, "accounts/utility_choose.html", {"account": account, "form": form})
    utility = form.cleaned_data["utility"]
    if request.method == "POST":
        try:
            change_utility(account, utility, lambda effects: _mark(effects) == request.POST.get("told"))
        except EffectsChanged:
            messages.warning(
                request, "This account has changed since you opened the page. Check the list again."
            )
        else:
            messages.success(request, f"This account is now with {utility.name}. Choose your rate below.")
            return redirect("accounts:edit", account.uuid)
    effects = effects_of(account, utility)
    context = {"account": account, "utility": utility, "effects": effects, "told": _mark(effects)}
    return render(request, "accounts/utility_confirm.html", context)
