"""The billing app."""

from django.apps import AppConfig


class BillingConfig(AppConfig):
    name = "billing"
    verbose_name = "Requests and studies"

    def ready(self) -> None:
        from accounts.store.records import records_wanted
        from accounts.store.utility_change import effects_wanted
        from billing.dashboard import records, refreshing, utility_change

        refreshing.connect()
        records_wanted.connect(records.records)
        effects_wanted.connect(utility_change.effects)
