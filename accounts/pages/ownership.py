"""The member's data is theirs: taking it away, and deleting it."""

from django import forms
from django.contrib import auth, messages
from django.contrib.auth.decorators import login_required
from django.http import FileResponse, Http404, HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import redirect, render
from django.utils.http import content_disposition_header
from django.utils.text import slugify
from django.views.decorators.http import require_safe

from accounts.limits import rate_limit
from accounts.models import ServiceAccount
from accounts.pages.guards import account_page, member
from accounts.pages.repeats import once
from accounts.store import has_usage, readings_for
from accounts.store.records import zip_of
from accounts.store.removal import delete_account, delete_member
from accounts.usage.export import to_csv, to_green_button

STAFF_STAY = "Staff cannot delete their own sign-in. Ask whoever runs this site."


class PasswordForm(forms.Form):
    password = forms.CharField(
        label="Your password",
        help_text="The one for this site, to be sure that it is you.",
        strip=False,
        error_messages={"required": "Enter your password."},
        widget=forms.PasswordInput({"autocomplete": "current-password"}),
    )


@require_safe
@account_page
@rate_limit("export", "60/h", methods=("GET", "HEAD"))
def export(request: HttpRequest, account: ServiceAccount, extension: str) -> HttpResponseBase:
    slug = slugify(account.name) or "account"
    if extension == "zip":
        return FileResponse(zip_of(account.owner, [account]), as_attachment=True, filename=f"{slug}-data.zip")
    if extension not in ("csv", "xml"):
        raise Http404
    readings = readings_for(account, whole_history=True)
    if not len(readings):
        messages.info(request, "This account has no readings to download yet.")
        return redirect("accounts:usage", account.uuid)
    if extension == "csv":
        response = HttpResponse(to_csv(readings, account.zone), "text/csv")
    else:
        response = HttpResponse(to_green_button(readings, account.zone, account.name), "application/atom+xml")
    name = f"{slug}-usage.{extension}"
    response["Content-Disposition"] = content_disposition_header(True, name) or ""
    return response


@require_safe
@login_required
@rate_limit("export-all", "10/h", methods=("GET", "HEAD"))
def export_all(request: HttpRequest) -> HttpResponseBase:
    owner = member(request)
    return FileResponse(
        zip_of(owner, owner.service_accounts.all()), as_attachment=True, filename="your-data.zip"
    )


@login_required
@once
@account_page
def delete(request: HttpRequest, account: ServiceAccount) -> HttpResponse:
    if request.method != "POST":
        return render(request, "accounts/delete.html", {"account": account})
    delete_account(account)
    messages.success(request, f"{account.name} is deleted, with all its usage.")
    return redirect("accounts:index")


@login_required
@rate_limit("delete-member", "5/h")
def your_data(request: HttpRequest) -> HttpResponse:
    owner = member(request)
    form = PasswordForm(request.POST if request.method == "POST" else None)
    if form.is_valid() and owner.is_staff:
        form.add_error(None, STAFF_STAY)
    elif form.is_valid() and not owner.check_password(form.cleaned_data["password"]):
        form.add_error("password", "That is not your password.")
    if form.is_valid():
        delete_member(owner)
        auth.logout(request)
        messages.success(request, "Your sign-in and everything that you kept here are deleted.")
        return redirect("account_login")
    accounts = [(account, has_usage(account)) for account in owner.service_accounts.all()]
    return render(request, "accounts/your_data.html", {"form": form, "accounts": accounts})
