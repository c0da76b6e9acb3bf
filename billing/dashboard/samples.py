"""Made-up homes and businesses, for a member who wants to look around first."""

from dataclasses import dataclass
from datetime import date

from accounts.models import ServiceAccount, UsageSource
from accounts.store import store_readings
from accounts.usage.arrays import make_readings
from billing.whatif.solar import Solar, add_solar
from billing.whatif.typical import TYPICAL_NOTE, TypicalLoad, typical_usage
from config.turns import take_turn
from tariffs.store import weather_for
from tariffs.terms.schedules import CustomerClass


@dataclass(frozen=True)
class Sample:
    name: str
    about: str
    load: TypicalLoad
    solar: Solar | None = None


SAMPLES = {
    "family": Sample(
        "Family house", "Gas heat and air conditioning.", TypicalLoad(monthly_kwh=800, cooling=True)
    ),
    "apartment": Sample("Apartment", "Gas heat, and no cooling.", TypicalLoad(monthly_kwh=350, seed=1)),
    "all-electric": Sample(
        "All-electric house",
        "Electric heat and hot water.",
        TypicalLoad(monthly_kwh=1700, heating="resistance", seed=2),
    ),
    "electric-car": Sample(
        "House with an electric car",
        "Gas heat, and a car charged at home.",
        TypicalLoad(monthly_kwh=1100, ev=True, cooling=True, seed=3),
    ),
    "solar": Sample(
        "House with solar panels",
        "Gas heat, and 4 kW of panels that cover much of its use.",
        TypicalLoad(monthly_kwh=800, cooling=True, seed=4),
        Solar(kw_dc=4),
    ),
    "shop": Sample(
        "Small shop",
        "Open in the daytime, with air conditioning.",
        TypicalLoad(monthly_kwh=2500, kind="business", cooling=True),
    ),
    "workshop": Sample(
        "Workshop",
        "Machines that run through the working day.",
        TypicalLoad(monthly_kwh=6000, kind="business", cooling=True, seed=1),
    ),
}


def samples_for(account: ServiceAccount) -> dict[str, Sample]:
    """Those that suit the account's rates."""
    kind = "home" if account.customer_class == CustomerClass.RESIDENTIAL else "business"
    return {key: sample for key, sample in SAMPLES.items() if sample.load.kind == kind}


def load_sample(account: ServiceAccount, sample: Sample, today: date) -> UsageSource:
    """Stores the latest twelve bills' worth. Raises `HasRealUsage` or `NoWeather`."""
    take_turn()
    weather, zone = weather_for(account.utility), account.zone
    # A read day past the 28th falls on different dates, so a month to spare keeps twelve bills whole.
    spare = int(account.read_day > 28)
    day = 1 if spare else account.read_day
    end = today.year * 12 + today.month - 1 - (today.day < day)
    first_date, end_date = (date(month // 12, month % 12 + 1, day) for month in (end - 12 - spare, end))
    usage = typical_usage(sample.load, weather, first_date, end_date, zone)
    if sample.solar:
        usage = add_solar(usage, sample.solar, weather)
    start_s = usage.slot_starts_s()
    readings = make_readings(start_s, start_s + usage.step_s, usage.delivered_wh, usage.received_wh)
    name = f"Sample: {sample.name}"
    return store_readings(account, readings, name, kind=UsageSource.Kind.SAMPLE, notes=[TYPICAL_NOTE])
