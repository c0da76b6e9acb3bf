"""The member's data is theirs: taking it away, and deleting it."""

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.http import content_disposition_header
from django.utils.text import slugify
from django.views.decorators.http import require_safe

from accounts.limits import rate_limit
from accounts.models import ServiceAccount
from accounts.pages.guards import account_page
from accounts.store import readings_for
from accounts.store.removal import delete_account
from accounts.usage.export import to_csv, to_green_button


@require_safe
@account_page
@rate_limit("export", "60/h", methods=("GET", "HEAD"))
def export(request: HttpRequest, account: ServiceAccount, extension: str) -> HttpResponse:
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
    name = f"{slugify(account.name) or 'account'}-usage.{extension}"
    response["Content-Disposition"] = content_disposition_header(True, name) or ""
    return response


@account_page
def delete(request: HttpRequest, account: ServiceAccount) -> HttpResponse:
    if request.method != "POST":
        return render(request, "accounts/delete.html", {"account": account})
    delete_account(account)
    messages.success(request, f"{account.name} is deleted, with all its usage.")
    return redirect("accounts:index")
