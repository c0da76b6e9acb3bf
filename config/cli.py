"""The `ratelens` command: Django's management commands under the project's name."""

import os
import sys

from django.core.exceptions import ImproperlyConfigured
from django.core.management import execute_from_command_line


def main() -> None:
    os.environ["DJANGO_SETTINGS_MODULE"] = "config.settings"
    try:
        # Django hides a fault in the settings behind "unknown command"; importing them shows it.
        import config.settings  # noqa: F401

        execute_from_command_line(["ratelens", *sys.argv[1:]])
    except ImproperlyConfigured as error:
        sys.exit(str(error))
