"""Guards on a signed-in session."""

from collections.abc import Callable

from allauth.mfa.utils import is_mfa_enabled
from django.conf import settings
from django.contrib import messages
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect, resolve_url
from django.utils.cache import patch_cache_control, patch_vary_headers
from django_htmx.http import HttpResponseClientRedirect

Respond = Callable[[HttpRequest], HttpResponse]

SECOND_FACTOR_NEEDED = (
    "Staff can see members' records, so they need a second step at sign-in. Set it up to go on."
)


def staff_second_factor(get_response: Respond) -> Respond:
    """Keeps staff to the sign-in pages until they have an authenticator app."""

    def middleware(request: HttpRequest) -> HttpResponse:
        guarded = settings.RATELENS_STAFF_MFA and not request.path.startswith(("/auth/", "/brand."))
        if not (guarded and request.user.is_staff) or is_mfa_enabled(request.user):
            return get_response(request)
        if request.path.startswith("/api/"):
            return JsonResponse({"detail": SECOND_FACTOR_NEEDED}, status=403)
        messages.warning(request, SECOND_FACTOR_NEEDED)
        return redirect("mfa_activate_totp")

    return middleware


def private_pages(get_response: Respond) -> Respond:
    """Keeps a member's pages out of shared caches, and the sign-in page out of htmx fragments."""

    def middleware(request: HttpRequest) -> HttpResponse:
        response = get_response(request)
        location = response.get("Location", "")
        if "HX-Request" in request.headers and location.startswith(resolve_url(settings.LOGIN_URL)):
            response = HttpResponseClientRedirect(location)
        # One address serves a page and its fragment; Back must not show the fragment.
        patch_vary_headers(response, ["HX-Request"])
        if "Cache-Control" not in response:
            patch_cache_control(response, private=True, no_cache=True)
        return response

    return middleware
