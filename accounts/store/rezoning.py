"""Files an account's readings again once its utility's time zone is another."""

from zoneinfo import ZoneInfo

from accounts.jobs import cancel
from accounts.models import ServiceAccount, UsageSource
from accounts.store.sources import digest_of_readings, readings_in, replace_readings
from accounts.store.uploads import read_again
from accounts.usage.typed import bills_from_readings, readings_from_bills


def rezone(account: ServiceAccount, old_zone: ZoneInfo) -> None:
    """Typed bills keep their dates, and other readings their instants. Call it with the account locked.

    A file may give only the local clock's times, so a worker then reads each upload again.
    """
    for source in account.sources.select_related("job"):
        readings = readings_in(source)
        if source.kind == UsageSource.Kind.TYPED:
            readings = readings_from_bills(bills_from_readings(readings, old_zone), account.zone)
            source.digest = digest_of_readings(readings)
            source.save(update_fields=["digest"])
        if len(readings):
            replace_readings(source, readings)
        if source.files.exists():
            if source.job:
                cancel(source.job)
            read_again(source)
