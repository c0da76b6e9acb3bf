"""Daily readings whose energy says which meter took them, so that a test can tell what a member sees."""

from datetime import date, timedelta
from itertools import groupby

from accounts.models import ServiceAccount
from accounts.store import readings_for
from tariffs.terms.clock import local_date
from tests.accounts.factories import ZONE, load_file


def load(utility, text):
    """Loads a file that is to have no fault."""
    done = load_file(utility, text)
    assert (done.error, done.bad_rows) == ("", [])
    return done


def daily_csv(meter_days):
    """Meter M-7 reads 7 Wh a day."""
    rows = (f"M-{meter},{day},{day + timedelta(days=1)},{meter}" for meter, day in meter_days)
    return "\n".join(["meter,start,end,wh", *rows])


def read(utility, meter, first, end):
    first, end = map(date.fromisoformat, (first, end))
    return load(utility, daily_csv((meter, first + timedelta(days=n)) for n in range((end - first).days)))


def days_seen(account):
    """Each day that the account's member sees, with the meter that read it."""
    readings = readings_for(ServiceAccount.objects.get(pk=account.pk), whole_history=True)
    pairs = zip(readings.start_s.tolist(), readings.delivered_wh.tolist(), strict=True)
    return [(local_date(start_s, ZONE), meter) for start_s, meter in pairs]


def seen(account):
    """Unbroken runs of days, as (meter, first day, day after the last)."""
    runs = groupby(enumerate(days_seen(account)), lambda one: (one[1][1], one[1][0].toordinal() - one[0]))
    days = ((meter, [day for _, (day, _) in run]) for (meter, _), run in runs)
    return [(meter, str(run[0]), str(run[-1] + timedelta(days=1))) for meter, run in days]
