"""The `ratelens` command: Django's management commands under the project's name."""

import os
import select
import signal
import sys
from importlib.metadata import version

from django.core.exceptions import ImproperlyConfigured
from django.core.management import execute_from_command_line
from django.db import DatabaseError

from config.outage import outage_behind

OVERVIEW = """Usage: ratelens COMMAND [options]

  serve            Run the site on this machine
  setup            Bring the database up to date
  usage            Say what a usage file holds
  compare          Price a usage file under each rate
  import_book      Import a YAML rate book or URDB tariffs
  export_book      Print a utility's rate book
  load_meter_data  Load a utility's accounts and readings
  check_stays      List loaded accounts that may be on the wrong meter
  backup, restore  Save all of the site's data, or put it back

`ratelens COMMAND --help` gives its options, and `ratelens help` lists Django's commands too."""


def main() -> None:
    try:
        try:
            _run()
        finally:
            # Left until Python exits, a failure to write would be past catching.
            if sys.stdout:
                sys.stdout.flush()
    except KeyboardInterrupt:
        print("Stopped.", file=sys.stderr)
        sys.exit(128 + signal.SIGINT)
    except Exception as error:
        if isinstance(error, BrokenPipeError) and _has_lost_reader():
            _discard_output(1, 2)
            sys.exit(128 + signal.SIGPIPE)
        if "--traceback" not in sys.argv and (sentence := outage_behind(error) or _needs_setup(error)):
            _discard_output(1)
            sys.exit(str(sentence))
        raise


def _needs_setup(error: Exception) -> str:
    """A sentence, if the command met a database that has not been migrated and is not one that migrates."""
    if not isinstance(error, DatabaseError) or sys.argv[1] in ("setup", "serve", "restore", "migrate"):
        return ""
    from config.health import is_migrated

    return "" if is_migrated() else "The database is not up to date. Run `ratelens setup`."


def _has_lost_reader() -> bool:
    """As under `| head`. A connection to a server can break too, and that must not pass in silence."""
    outputs = select.poll()
    for descriptor in (1, 2):
        outputs.register(descriptor, select.POLLERR | select.POLLHUP)
    return bool(outputs.poll(0))


def _discard_output(*descriptors: int) -> None:
    """Python tries what is left in a buffer once more as it exits, and would complain."""
    for descriptor in descriptors:
        os.dup2(os.open(os.devnull, os.O_WRONLY), descriptor)


def _run() -> None:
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
