"""Which custodian an account can connect to, and the grant that it has."""

from django.conf import settings

from accounts.models import Custodian, Grant, ServiceAccount
from accounts.store.sources import has_real_usage


def grant_of(account: ServiceAccount) -> Grant | None:
    return Grant.objects.select_related("custodian", "source").filter(source__account=account).first()


def custodian_for(account: ServiceAccount) -> Custodian | None:
    return Custodian.objects.filter(utility=account.utility_id, enabled=True).first()


def demo_is_offered(account: ServiceAccount) -> bool:
    """The demonstration's usage is made up, so it is only for an account that has none."""
    return settings.RATELENS_DEMO and not custodian_for(account) and not has_real_usage(account)
