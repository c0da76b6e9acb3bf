"""What the rate book's own pages share: the utility in hand, addresses, and the frame."""

from datetime import date
from typing import Any, TypeVar

from django import forms
from django.contrib import admin
from django.http import Http404, HttpRequest
from django.template.response import TemplateResponse
from django.urls import reverse
from django.utils import timezone
from django.utils.http import urlencode

from tariffs.admin.scoping import utilities_of
from tariffs.models import Charge, Row, Schedule, Section, Utility, Version

BOOK = "book"  # the query parameter that names a utility by its slug
_IN_SESSION = "staff_utility"

F = TypeVar("F", bound=forms.BaseForm)


def work_on(request: HttpRequest, utility: Utility) -> None:
    if len(utilities_of(request)) > 1 and request.session.get(_IN_SESSION) != utility.slug:
        request.session[_IN_SESSION] = utility.slug


def remembered_utility(request: HttpRequest) -> Utility | None:
    """The one that the user last worked on. Lists show one book at a time."""
    mine = utilities_of(request)
    for slug in (request.GET.get(BOOK), request.session.get(_IN_SESSION)):
        if utility := next((utility for utility in mine if utility.slug == slug), None):
            work_on(request, utility)
            return utility
    return next(iter(mine), None)


def working_utility(request: HttpRequest) -> Utility:
    """The one that the address names, or else the remembered one."""
    utility = remembered_utility(request)
    if utility is None or request.GET.get(BOOK, utility.slug) != utility.slug:
        raise Http404
    return utility


def today_at(utility: Utility) -> date:
    return timezone.localdate(timezone=utility.zone)


def address(model: str, page: str, *args: object, **query: object) -> str:
    url = reverse(f"admin:tariffs_{model}_{page}", args=args)
    return f"{url}?{urlencode({name: str(value) for name, value in query.items()})}" if query else url


def page_of(row: Row | Utility) -> str:
    """Where staff read the row."""
    if isinstance(row, Charge):
        return page_of(row.version)
    if isinstance(row, Version):
        if row.is_draft:
            return address("version", "change", row.pk)
        return f"{page_of(row.schedule)}?version={row.pk}"
    if isinstance(row, Schedule):
        return address(str(Section(row.section).label), "page", row.pk)
    return address(str(row._meta.model_name), "change", row.pk)


def trail_to(schedule: Schedule) -> list[tuple[str, str]]:
    noun = schedule.get_section_display()
    return [(f"{noun.capitalize()}s", address(noun, "changelist")), (schedule.code, page_of(schedule))]


def show(request: HttpRequest, template: str, title: str, **context: Any) -> TemplateResponse:
    """`trail` lists the breadcrumbs before this page, as (words, address)."""
    frame = admin.site.each_context(request) | {"title": title}
    return TemplateResponse(request, f"admin/tariffs/{template}.html", frame | context)


def sent(request: HttpRequest, form: type[F], **options: Any) -> F:
    """The form, bound if it was sent."""
    if request.method == "POST":
        return form(request.POST, request.FILES, **options)
    return form(**options)
