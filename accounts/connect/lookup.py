"""Which custodian an account can connect to, the grant that it has, and the addresses that custodians use."""

from django.conf import settings
from django.http import HttpRequest
from django.urls import reverse

from accounts.models import Custodian, Grant, ServiceAccount
from accounts.store.sources import has_real_usage


def grant_of(account: ServiceAccount) -> Grant | None:
    return Grant.objects.select_related("custodian", "source").filter(source__account=account).first()


def custodian_for(account: ServiceAccount) -> Custodian | None:
    return Custodian.objects.filter(utility=account.utility_id, enabled=True).first()


def demo_is_on() -> bool:
    """The pretend utility answers on loopback, over plain HTTP, which a public site does not."""
    return settings.RATELENS_DEMO and not (settings.RATELENS_PRODUCTION or settings.SECURE_SSL_REDIRECT)


def demo_is_offered(account: ServiceAccount) -> bool:
    """The demonstration's usage is made up, so it is only for an account that has none."""
    return demo_is_on() and not custodian_for(account) and not has_real_usage(account)


def public_url(request: HttpRequest, name: str, *arguments: object) -> str:
    path = reverse(name, args=arguments)
    return settings.RATELENS_URL + path if settings.RATELENS_URL else request.build_absolute_uri(path)
