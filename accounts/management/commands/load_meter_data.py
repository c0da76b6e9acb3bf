"""`ratelens load_meter_data UTILITY FILE...`."""

from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser

from accounts.meters.starting import load_here
from accounts.meters.stays.news import CHANGED_VIEW
from accounts.models import MeterLoad
from tariffs.models import Utility
from tariffs.store import UnknownUtility, find_utility


class Command(BaseCommand):
    help = (
        "Loads a utility's accounts (CSV) and readings (CSV or Green Button), plain, gzipped or zipped. "
        "Safe to repeat. Good rows are kept; if any was bad, the exit status is 1."
    )

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("utility", help="its short name")
        parser.add_argument("files", nargs="+", type=Path, metavar="file", help="accounts before readings")

    def handle(self, *args: Any, utility: str, files: list[Path], **options: Any) -> None:
        try:
            found = find_utility(utility)
        except UnknownUtility as error:
            raise CommandError(str(error)) from None
        loads = [self._load(found, path) for path in files]
        if any(load.error or load.bad_row_count for load in loads):
            raise CommandError("Not everything was loaded. Mend what is listed above, and run this again.")

    def _load(self, utility: Utility, path: Path) -> MeterLoad:
        try:
            file = path.open("rb")
        except OSError as error:
            raise CommandError(f"{path} cannot be read: {error.strerror}.") from None
        with file:
            if not file.seekable():
                raise CommandError(f"{path} cannot be read: it is not a file.")
            load = load_here(utility, file, path.name, self._say_waiting)
        self.stdout.write(f"{path.name}: {' '.join([load.outcome, *load.notes])}")
        for view in load.changed_views:
            self.stdout.write(f"{path.name}, account {view['account']}: {CHANGED_VIEW.format(**view)}")
        for warning in load.warnings:
            self.stdout.write(f"{path.name}, account {warning['account']}: Warning. {warning['problem']}")
        for row in load.bad_rows:
            self.stderr.write(f"{path.name}, {row['where']}: {row['problem']}")
        if load.error:
            self.stderr.write(f"{path.name}: {load.error}")
        return load

    def _say_waiting(self, ahead: MeterLoad) -> None:
        self.stdout.write(f"Waiting for {ahead.name}, which was sent earlier…")
