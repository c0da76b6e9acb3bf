"""`ratelens check_stays [UTILITY]`."""

from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser

from accounts.meters.stays.audit import Finding, audit
from accounts.usage.words import counted
from tariffs.models import Utility
from tariffs.store import UnknownUtility, find_utility


class Command(BaseCommand):
    help = "Lists loaded accounts that may be on the wrong meter, linked ones first. It changes nothing."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("utility", nargs="?", help="its short name; by default, every utility")

    def handle(self, *args: Any, utility: str | None, **options: Any) -> None:
        try:
            utilities = [find_utility(utility)] if utility else Utility.objects.order_by("slug")
        except UnknownUtility as error:
            raise CommandError(str(error)) from None
        count = 0
        for one in utilities:
            for finding in audit(one):
                self.stdout.write(f"{one.slug}, {_subject(finding)}: {finding.problem}")
                count += 1
        advice = " To mend them, see “Upgrading” in docs/operating.md." if count else ""
        self.stdout.write(f"{counted(count, 'record')} to check.{advice}")


def _subject(finding: Finding) -> str:
    if not finding.account:
        return f"meter {finding.meter}"
    linked = ", linked to a member" if finding.is_linked else ""
    return f"account {finding.account} (moved in {finding.moved_in_date}, meter {finding.meter}{linked})"
