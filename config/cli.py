"""The `ratelens` command: Django's management commands under the project's name."""

import os
import sys
from importlib.metadata import version

from django.core.exceptions import ImproperlyConfigured
from django.core.management import execute_from_command_line

OVERVIEW = """Usage: ratelens COMMAND [options]

  serve            Run the site on this machine
  setup            Bring the database up to date
  usage            Say what a usage file holds
  compare          Price a usage file under each rate
  import_book      Import a YAML rate book or URDB tariffs
  export_book      Print a utility's rate book
  load_meter_data  Load a utility's accounts and readings
  backup, restore  Save all of the site's data, or put it back

`ratelens COMMAND --help` gives its options, and `ratelens help` lists Django's commands too."""


def main() -> None:
    if sys.argv[1:] in ([], ["-h"], ["--help"], ["--version"]):
        print(f"RateLens {version('ratelens')}" if "--version" in sys.argv else OVERVIEW)
        return
    os.environ["DJANGO_SETTINGS_MODULE"] = "config.settings"
    try:
        # Django hides a fault in the settings behind "unknown command"; importing them shows it.
        import config.settings  # noqa: F401

        execute_from_command_line(["ratelens", *sys.argv[1:]])
    except ImproperlyConfigured as error:
        sys.exit(str(error))
