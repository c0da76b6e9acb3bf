"""Connecting with Green Button: consent, the way back from it, notifications, and unlinking."""

import secrets
from uuid import UUID

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse, HttpResponseBadRequest
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_GET, require_POST, require_safe

from accounts.connect import grants, notifications
from accounts.connect.client import consent_url
from accounts.connect.demo import site as demo
from accounts.connect.lookup import custodian_for, demo_is_offered, grant_of, public_url
from accounts.limits import rate_limit
from accounts.models import Custodian, Grant, ServiceAccount
from accounts.pages.guards import account_page
from accounts.store import account_for

PENDING = "green-button-consents"
MAX_PENDING = 5


@require_safe
@account_page
def connect(request: HttpRequest, account: ServiceAccount) -> HttpResponse:
    custodian = demo.register(request) if demo_is_offered(account) else custodian_for(account)
    if custodian is None:
        messages.info(request, f"{account.utility.name} does not offer Green Button links here at present.")
        return redirect("accounts:upload", account.uuid)
    state, verifier = secrets.token_urlsafe(24), secrets.token_urlsafe(48)
    pending = [*request.session.get(PENDING, []), [state, verifier, str(account.uuid), custodian.pk]]
    request.session[PENDING] = pending[-MAX_PENDING:]
    # A link, since the security policy lets no form lead to another site.
    url = consent_url(custodian, public_url(request, "accounts:callback"), state, verifier)
    return render(request, "accounts/connect.html", {"account": account, "custodian": custodian, "url": url})


@require_GET
@login_required
@rate_limit("consent", "30/h", methods=("GET",))
def callback(request: HttpRequest) -> HttpResponse:
    pending = request.session.get(PENDING, [])
    begun = next((consent for consent in pending if consent[0] == request.GET.get("state")), None)
    if begun is None:
        messages.error(request, "That link has been used, or was not started here. Please start again.")
        return redirect("accounts:index")
    request.session[PENDING] = [consent for consent in pending if consent is not begun]
    _, verifier, uuid, custodian_id = begun
    account = account_for(request.user, uuid)
    custodian = get_object_or_404(Custodian, pk=custodian_id, enabled=True)
    try:
        if custodian.is_demo and not demo_is_offered(account):
            raise grants.NotConnected("This account has real usage now, so it takes no demonstration.")
        if not custodian.is_demo and custodian.utility_id != account.utility_id:
            raise grants.NotConnected("This account has another utility now, so nothing was linked.")
        if not (code := request.GET.get("code")):
            declined = request.GET.get("error") == "access_denied"
            cause = "You did not give permission" if declined else "Your utility turned the request down"
            raise grants.NotConnected(f"{cause}, so nothing was linked.")
        back = public_url(request, "accounts:callback")
        return redirect(grants.connect(account, custodian, code, back, verifier, timezone.now()))
    except grants.NotConnected as error:
        messages.warning(request, str(error))
        return redirect("accounts:upload", account.uuid)


@require_POST
@account_page
@rate_limit("sync", "10/h")
def sync(request: HttpRequest, account: ServiceAccount) -> HttpResponse:
    grant = grant_of(account)
    if grant is None or grant.state == Grant.State.ENDED:
        return redirect("accounts:usage", account.uuid)
    return redirect(grants.start_sync(grant, timezone.now(), watched=True))


@account_page
def disconnect(request: HttpRequest, account: ServiceAccount) -> HttpResponse:
    grant = grant_of(account)
    if grant and request.method != "POST":
        return render(request, "accounts/disconnect.html", {"account": account})
    if grant:
        grants.disconnect(grant, forget="forget" in request.POST)
        messages.success(request, "The Green Button link has ended.")
    return redirect("accounts:usage", account.uuid)


@csrf_exempt
@require_POST
def notify(request: HttpRequest, key: UUID) -> HttpResponse:
    """Answers the same whichever subscriptions it names."""
    custodian = get_object_or_404(Custodian, notification_key=key)
    try:
        if custodian.enabled:
            notifications.take_notification(custodian, request.body, timezone.now())
    except notifications.NotABatchList:
        return HttpResponseBadRequest("Send an ESPI BatchList.", content_type="text/plain")
    return HttpResponse()
