"""The project as an app, for its commands and system checks."""

from django.apps import AppConfig


class ProjectConfig(AppConfig):
    name = "config"

    def ready(self) -> None:
        import config.checks  # noqa: F401
