"""How bills are worked out, and what search engines are told."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.views.decorators.http import require_safe

from billing.public.books import address_of
from billing.public.households import HOUSEHOLDS
from tariffs.models import Utility
from tariffs.store import book_for

# Private pages, and those with endless addresses that each cost a calculation.
_NOT_CRAWLED = ("/accounts/", "/admin/", "/api/", "/auth/", "/jobs/", "/settings/", "/what-if/", "/?")


@require_safe
def method(request: HttpRequest) -> HttpResponse:
    return render(request, "public/method.html", {"households": HOUSEHOLDS})


@require_safe
def robots(request: HttpRequest) -> HttpResponse:
    lines = ["User-agent: *", *(f"Disallow: {path}" for path in _NOT_CRAWLED)]
    return _text([*lines, f"Sitemap: {request.build_absolute_uri(reverse('public:sitemap'))}"])


@require_safe
def sitemap(request: HttpRequest) -> HttpResponse:
    paths = [reverse(f"public:{name}") for name in ("home", "file", "method")]
    for book in map(book_for, Utility.objects.on_site()):
        paths += [reverse("public:utility", args=[book.slug]), *(address_of(book, s) for s in book.schedules)]
    return _text([request.build_absolute_uri(path) for path in paths])


def _text(lines: list[str]) -> HttpResponse:
    return HttpResponse("".join(f"{line}\n" for line in lines), content_type="text/plain; charset=utf-8")
