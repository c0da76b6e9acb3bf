"""The tariffs app."""

from django.apps import AppConfig


class TariffsConfig(AppConfig):
    name = "tariffs"
    verbose_name = "Rate book"

    def ready(self) -> None:
        from tariffs.models import receivers

        receivers.connect()
