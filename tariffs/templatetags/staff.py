"""What the admin's frame and front page need, since Django's own views render them."""

from decimal import Decimal
from typing import Any

from django import template
from django.http import HttpRequest
from django.urls import reverse

from tariffs.admin.front import front_page, other_tabs
from tariffs.admin.pages import BOOK, address, page_of, remembered_utility
from tariffs.admin.scoping import utilities_of
from tariffs.terms.describe import dollars

register = template.Library()
register.filter(page_of)

_LISTS = {
    "rate": "Rates",
    "rider": "Riders",
    "program": "Programs",
    "value": "Dated values",
    "event": "Events",
    "change": "History",
}


@register.inclusion_tag("admin/parts/tabs.html")
def staff_tabs(request: HttpRequest) -> dict[str, Any]:
    utility, home = remembered_utility(request), reverse("admin:index")
    tabs = [(label, address(model, "changelist")) for model, label in _LISTS.items()] if utility else []
    if utility:
        tabs += [(label, reverse(name)) for label, name in other_tabs.items()]
        tabs.append(("Settings", page_of(utility)))
    return {
        "utility": utility,
        "others": [
            (other, f"{home}?{BOOK}={other.slug}") for other in utilities_of(request) if other != utility
        ],
        "tabs": [
            ("Home", home, request.path == home),
            *((*tab, request.path.startswith(tab[1])) for tab in tabs),
        ],
    }


@register.inclusion_tag("admin/tariffs/front.html", takes_context=True)
def staff_front_page(context: template.Context) -> dict[str, Any]:
    request = context["request"]
    utility = remembered_utility(request)
    return {
        "user": request.user,
        "csrf_token": context["csrf_token"],
        **(front_page(request, utility) if utility else {}),
    }


@register.filter
def money(amount: Decimal | None) -> str:
    return "–" if amount is None else dollars(amount)


@register.filter
def signed_money(amount: Decimal) -> str:
    return f"+{dollars(amount)}" if amount > 0 else dollars(amount)


@register.filter
def signed_percent(percent: Decimal | None) -> str:
    return "" if percent is None else f"{percent:+z,.1f}%".replace("-", "−")
