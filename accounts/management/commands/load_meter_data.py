"""`ratelens load_meter_data UTILITY FILE...`."""

from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser

from accounts.meters.loads import run_load
from accounts.models import MeterLoad
from accounts.store.sources import NAME_LENGTH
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
        load = MeterLoad(utility=utility, name=path.name[:NAME_LENGTH])
        try:
            with path.open("rb") as file:
                run_load(load, file)
        except OSError as error:
            raise CommandError(f"{path} cannot be read: {error.strerror or 'it is not a file'}.") from None
        self.stdout.write(f"{path.name}: {' '.join([load.outcome, *load.notes])}")
        for row in load.bad_rows:
            self.stderr.write(f"{path.name}, {row['where']}: {row['problem']}")
        if load.error:
            self.stderr.write(f"{path.name}: {load.error}")
        return load
