"""`ratelens compare`: a usage file's bills under each rate."""

import json
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser
from django.db import DatabaseError

from accounts.readers import Unreadable, add_answer_options, answers_from_options
from billing.compare import parse_scenario
from billing.compare.output import as_json, as_table
from billing.operations import REFUSALS, compare_files


class Command(BaseCommand):
    help = "Prices a usage file under each of a utility's rates."
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("files", nargs="+", type=Path, metavar="FILE")
        what = parser.add_mutually_exclusive_group(required=True)
        what.add_argument("--utility", metavar="SLUG", help="compare this utility's home rates")
        what.add_argument("--scenario", type=Path, metavar="FILE", help="a scenario, as JSON")
        parser.add_argument("--json", action="store_true", help="print every bill and line as JSON")
        add_answer_options(parser)

    def handle(self, *args: Any, files: list[Path], **options: Any) -> None:
        try:
            given = (
                options["scenario"].read_bytes() if options["scenario"] else {"utility": options["utility"]}
            )
            uploads = [(path.read_bytes(), path.name) for path in files]
            comparison = compare_files(uploads, parse_scenario(given), answers_from_options(options))
        except OSError as error:
            raise CommandError(f"Cannot open {error.filename}: {error.strerror}.") from None
        except Unreadable as refusal:
            raise CommandError(refusal.for_command_line()) from None
        except REFUSALS as refusal:
            raise CommandError(str(refusal)) from None
        except DatabaseError:
            raise CommandError("The rates are not loaded yet. Run `ratelens setup` first.") from None
        self.stdout.write(
            json.dumps(as_json(comparison), indent=1) if options["json"] else as_table(comparison)
        )
