"""`ratelens usage`: what a usage file holds."""

import json
from argparse import ArgumentParser
from pathlib import Path
from typing import Any
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

from django.core.management.base import BaseCommand, CommandError

from accounts.readers import (
    Unreadable,
    UsageFile,
    add_answer_options,
    answers_from_options,
    choose_meter,
    read_usage_paths,
    usage_json,
)
from accounts.readers.errors import quoted
from accounts.readers.report import usage_text


class Command(BaseCommand):
    help = "Says what a usage file holds: its meters, dates, interval and totals."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument(
            "files", metavar="FILE", nargs="+", type=Path, help="one file, or several, oldest first"
        )
        parser.add_argument("--timezone", metavar="ZONE", required=True, help="such as America/Denver")
        parser.add_argument("--json", action="store_true", help="answer in JSON")
        add_answer_options(parser)

    def handle(self, *args: Any, **options: Any) -> None:
        zone, answers = _zone(options["timezone"]), answers_from_options(options)
        try:
            found = read_usage_paths(options["files"], zone, answers)
            if answers.meter:
                found = UsageFile((choose_meter(found, answers),), found.notes)
        except Unreadable as refusal:
            raise CommandError(refusal.for_command_line()) from None
        self.stdout.write(
            json.dumps(usage_json(found, zone), indent=2) if options["json"] else usage_text(found, zone)
        )


def _zone(name: str) -> ZoneInfo:
    try:
        return ZoneInfo(name)
    except (ZoneInfoNotFoundError, ValueError, OSError):
        raise CommandError(
            f"There is no time zone {quoted(name)}; give one such as America/Denver."
        ) from None
