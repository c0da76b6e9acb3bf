"""The utilities that a visitor may see, and the addresses that lead on from them."""

from django.http import Http404, HttpRequest
from django.urls import reverse
from django.utils.http import urlencode

from tariffs.models import Utility
from tariffs.terms.schedules import CustomerClass

# The landing page's whole query travels in this one parameter, so no name in it meets a what-if's own.
HOUSEHOLD = "home"


def utility_on_site(slug: str) -> Utility:
    if found := Utility.objects.on_site().filter(slug=slug).first():
        return found
    raise Http404


def address(name: str, *args: str, **query: str | None) -> str:
    return reverse(name, args=args, query={key: given for key, given in query.items() if given})


def join_address(
    request: HttpRequest, slug: str, customer_class: CustomerClass | None = None, rate_code: str | None = None
) -> str:
    """Where to add an account with these answers filled in, by way of signing up."""
    add = address("accounts:add", utility=slug, customer_class=customer_class, rate_code=rate_code)
    return add if request.user.is_authenticated else f"{reverse('account_signup')}?{urlencode({'next': add})}"
