"""An account's readings from all its sources, merged and ready to price."""

from dataclasses import dataclass, field
from datetime import date, timedelta
from itertools import groupby
from operator import itemgetter
from uuid import UUID

from django.db.models import Max, QuerySet

from accounts.models import ServiceAccount, UsageMonth
from accounts.store.metered import latest_month, stay_readings
from accounts.store.months import unpack_months
from accounts.usage.arrays import no_readings
from accounts.usage.grid import TooLittleData, lay_out
from accounts.usage.merge import merge
from accounts.usage.series import Readings, Usage
from config.turns import take_turn
from tariffs.terms.caching import cached_by_size

# A year to price, a year before it for ratchets, and room for a gap.
RECENT = timedelta(days=3 * 366)


class NoUsage(TooLittleData):
    """The account has no readings at all."""


def has_usage(account: ServiceAccount) -> bool:
    return _latest_month(account) is not None


def is_sample(account: ServiceAccount) -> bool:
    """Whether the account's usage is made up, which every page that prices it should say."""
    return account.sources.filter(made_up=True, end_at__isnull=False).exists()


def readings_for(account: ServiceAccount, *, whole_history: bool = False) -> Readings:
    """The latest three years of readings, merged. Among equals, the utility's own record wins."""
    latest = _latest_month(account)
    if latest is None:
        return no_readings()
    layers = list(layers_of(account, date.min if whole_history else latest - RECENT).values())
    return layers[0] if len(layers) == 1 else merge(*layers)


def layers_of(account: ServiceAccount, since: date = date.min) -> dict[int | None, Readings]:
    """Each source's readings by its id, the weakest first. The utility's own record is last, under None."""
    take_turn()
    rows = _own_months(account).filter(month__gte=since).order_by("source__added_at", "source")
    by_source = groupby(rows.values_list("source", "packed"), itemgetter(0))
    layers: dict[int | None, Readings] = {
        source_id: unpack_months(packed for _, packed in months) for source_id, months in by_source
    }
    if account.occupancy:
        layers[None] = stay_readings(account.occupancy, account.zone, since)
    return layers


def usage_for(account: ServiceAccount) -> Usage:
    """Raises `TooLittleData`, or its kind `NoUsage`, with a sentence for the member. Arrays are read-only."""
    return _laid_out(_Revision(account.uuid, account.usage_revision, account.utility.timezone, account))


@dataclass(frozen=True)
class _Revision:
    uuid: UUID
    number: int
    timezone: str
    account: ServiceAccount = field(compare=False)


@cached_by_size(32, len)
def _laid_out(revision: _Revision) -> Usage:
    readings = readings_for(revision.account)
    if not len(readings):
        raise NoUsage(
            "This account has no usage yet. Upload a file, link the account, or type in your bills."
        )
    usage = lay_out(readings, revision.account.zone)
    for array in (usage.delivered_wh, usage.received_wh, usage.estimated):
        array.flags.writeable = False
    return usage


def _own_months(account: ServiceAccount) -> QuerySet[UsageMonth]:
    return UsageMonth.objects.filter(source__account=account)


def _latest_month(account: ServiceAccount) -> date | None:
    latest = [_own_months(account).aggregate(latest=Max("month"))["latest"]]
    if account.occupancy:
        latest.append(latest_month(account.occupancy, account.zone))
    return max(filter(None, latest), default=None)
