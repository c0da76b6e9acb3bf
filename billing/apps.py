"""The billing app."""

from django.apps import AppConfig


class BillingConfig(AppConfig):
    name = "billing"
    verbose_name = "Requests and studies"

    def ready(self) -> None:
        from billing.dashboard import refreshing

        refreshing.connect()
