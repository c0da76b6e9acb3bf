"""The answer to a request that failed: 503 if the disk, database or cache is at fault."""

import sys

from django.conf import settings
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.template.loader import render_to_string
from django.views import defaults

from billing.api.errors import Error
from config.outage import outage_behind

RETRY_AFTER_SECONDS = 60
UNAVAILABLE = "The site cannot do this just now. It was nothing you did. Please try again in a few minutes."


def server_error(request: HttpRequest) -> HttpResponse:
    """Django calls it for an exception in any view or middleware, while that is being handled."""
    return _unavailable(request) if outage_behind(sys.exception()) else defaults.server_error(request)


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    """Django takes a session that could not be saved for one that was deleted, and blames the request."""
    return _unavailable(request) if outage_behind(exception) else defaults.bad_request(request, exception)


def _unavailable(request: HttpRequest) -> HttpResponse:
    headers = {"Retry-After": str(RETRY_AFTER_SECONDS), "Cache-Control": "no-store"}
    if request.path.startswith("/api/"):
        error = Error(code="unavailable", detail=UNAVAILABLE)
        return JsonResponse(error.model_dump(), status=503, headers=headers)
    # Without the request, since the usual context reads the database.
    page = render_to_string("503.html", {"site_name": settings.RATELENS_SITE_NAME})
    return HttpResponse(page, status=503, headers=headers)
