"""`ratelens compare`: a usage file's bills under each rate."""

import json
from pathlib import Path
from typing import Any
from zoneinfo import ZoneInfo

from django.core.management.base import BaseCommand, CommandError, CommandParser
from django.db import DatabaseError

from accounts.readers import Unreadable, add_answer_options, answers_from_options
from billing.compare import parse_scenario
from billing.compare.output import as_json, as_table
from billing.operations import REFUSALS, compare_files, today_in, usage_in_files
from billing.urdb import report
from config.outage import outage_behind
from tariffs.urdb import BadUrdb


class Command(BaseCommand):
    help = "Prices a usage file under each of a utility's rates, or under tariffs from OpenEI."
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("files", nargs="+", type=Path, metavar="FILE")
        what = parser.add_mutually_exclusive_group(required=True)
        what.add_argument("--utility", metavar="SLUG", help="compare this utility's home rates")
        what.add_argument("--scenario", type=Path, metavar="FILE", help="a scenario, as JSON")
        what.add_argument("--urdb", type=Path, metavar="FILE", help="tariffs from OpenEI's rate database")
        parser.add_argument("--timezone", metavar="ZONE", help="with --urdb: such as America/Denver")
        parser.add_argument("--json", action="store_true", help="print every bill and line as JSON")
        add_answer_options(parser)

    def handle(self, *args: Any, files: list[Path], **options: Any) -> None:
        if options["timezone"] and not options["urdb"]:
            raise CommandError("--timezone goes with --urdb. A utility's rate book gives its own.")
        try:
            uploads = [(path.read_bytes(), path.name) for path in files]
            pieces = _under_urdb(uploads, options) if options["urdb"] else [_under_book(uploads, options)]
        except OSError as error:
            raise CommandError(f"Cannot open {error.filename}: {error.strerror}.") from None
        except Unreadable as refusal:
            raise CommandError(refusal.for_command_line()) from None
        except (*REFUSALS, BadUrdb) as refusal:
            raise CommandError(str(refusal)) from None
        except DatabaseError as error:
            if outage_behind(error):
                raise
            raise CommandError("The rates are not loaded yet. Run `ratelens setup` first.") from None
        for piece in (*pieces, "\n"):
            self.stdout.write(piece, ending="")


def _under_book(uploads: list[tuple[bytes, str]], options: dict[str, Any]) -> str:
    given = options["scenario"].read_bytes() if options["scenario"] else {"utility": options["utility"]}
    comparison = compare_files(uploads, parse_scenario(given), answers_from_options(options))
    return json.dumps(as_json(comparison), indent=1) if options["json"] else as_table(comparison)


def _under_urdb(uploads: list[tuple[bytes, str]], options: dict[str, Any]) -> list[str]:
    try:
        zone = ZoneInfo(options["timezone"] or "")
    except (KeyError, ValueError, OSError):
        raise CommandError("Give the tariffs' time zone, such as --timezone America/Denver.") from None
    data, usage = options["urdb"].read_bytes(), usage_in_files(uploads, zone, answers_from_options(options))
    return report(usage, data, zone.key, today_in(zone), in_json=options["json"])
