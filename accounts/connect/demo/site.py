"""Serves the pretend utility from this site, so that `make run` needs nothing more to show a link."""

import secrets
from urllib.parse import urlencode

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.core.cache import cache
from django.core.exceptions import BadRequest
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.csrf import csrf_exempt

from accounts.connect.demo.custodian import DemoCustodian
from accounts.connect.lookup import demo_is_on, public_url
from accounts.models import Custodian, Grant

CLIENT_ID = "demonstration"


def _loopback(request: HttpRequest, path: str) -> str:
    # The port that this server listens on, which the visitor has no say in.
    return f"http://127.0.0.1:{request.META['SERVER_PORT']}{path}"


def register(request: HttpRequest) -> Custodian:
    """This site's registration with the pretend utility, at the port that it has today."""
    path = reverse("accounts:demo")
    endpoints = {
        "authorization_url": request.build_absolute_uri(f"{path}authorize/"),
        "token_url": _loopback(request, f"{path}api/token"),
        "revocation_url": _loopback(request, f"{path}api/revoke"),
        "resource_url": _loopback(request, f"{path}api/resource"),
    }
    custodian = Custodian.objects.filter(utility=None).order_by("pk").first()
    custodian = custodian or Custodian(client_id=CLIENT_ID, client_secret=secrets.token_urlsafe(24))
    for name, address in endpoints.items():
        setattr(custodian, name, address)
    custodian.save()
    return custodian


def _utility(request: HttpRequest) -> DemoCustodian:
    custodian = Custodian.objects.filter(utility=None).order_by("pk").first() if demo_is_on() else None
    if custodian is None:
        raise Http404
    notify = _loopback(request, reverse("accounts:notify", args=[custodian.notification_key]))
    url = _loopback(request, f"{reverse('accounts:demo')}api")
    return DemoCustodian(url, custodian.client_id, custodian.client_secret, notify, cache)


@login_required
def authorize(request: HttpRequest) -> HttpResponse:
    utility, asked = _utility(request), request.GET
    callback = public_url(request, "accounts:callback")
    if (asked.get("client_id"), asked.get("redirect_uri")) != (utility.client_id, callback):
        raise BadRequest("This client is not registered.")
    if request.method != "POST":
        return render(request, "accounts/demo/authorize.html")
    outcome = {"error": "access_denied"}
    if "allow" in request.POST:
        outcome = {"code": utility.approve(asked, slow="slow" in request.POST)[1]}
    return redirect(f"{callback}?{urlencode(outcome | {'state': asked.get('state', '')})}")


@login_required
def permissions(request: HttpRequest) -> HttpResponse:
    utility = _utility(request)
    grants = Grant.objects.filter(custodian__utility=None, source__account__owner=request.user.pk)
    if request.method != "POST":
        states = [(grant, utility.state_of(grant.subscription)) for grant in grants]
        return render(
            request, "accounts/demo/permissions.html", {"given": [pair for pair in states if pair[1]]}
        )
    for grant in grants:
        if request.POST.get("withdraw") == grant.subscription:
            utility.withdraw(grant.subscription)
            messages.success(request, "Your permission is withdrawn, and the site has been told.")
        elif request.POST.get("finish") == grant.subscription:
            utility.finish_batch(grant.subscription)
            messages.success(request, "Your usage is ready, and the site has been told.")
    return redirect("accounts:demo")


@csrf_exempt
def api(request: HttpRequest, path: str) -> HttpResponse:
    fields = request.POST if request.method == "POST" else request.GET
    authorization = request.headers.get("Authorization", "")
    answer = _utility(request).respond(request.method or "", path, fields, authorization)
    return HttpResponse(answer.body, status=answer.status, headers=answer.headers)
