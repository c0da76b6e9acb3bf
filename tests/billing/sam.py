"""NREL's SAM as a peer: its own URDB converter and its Utilityrate5, on an hourly 2018."""

import contextlib
import io
import json
from datetime import date
from zoneinfo import ZoneInfo

import numpy as np

from accounts.usage.series import Usage
from billing.urdb import compare_each
from tariffs.terms.clock import midnight_s
from tariffs.urdb.read import Refused

# SAM's year starts on a Monday, has 365 days and never changes its clocks.
ZONE = ZoneInfo("Etc/GMT+7")
HOURS = 8760


class SamRefuses(Exception):
    pass


def usage_of(net_wh):
    """Hourly watt-hours from the grid; below zero, to it."""
    start_s = midnight_s(date(2018, 1, 1), ZONE)
    return Usage(start_s, 3600, np.maximum(net_wh, 0), np.maximum(-net_wh, 0), np.zeros(HOURS, bool))


def made_up_load(kind):
    """Seeded hourly watt-hours: a "home" that peaks on winter evenings, a "business" on summer weekdays."""
    day, hour = np.divmod(np.arange(HOURS), 24)
    summer = -np.cos((day - 15) * 2 * np.pi / 365)
    noise = np.random.default_rng(2018).gamma(12, 1 / 12, HOURS)
    if kind == "business":
        is_open = (day % 7 < 5) & (hour >= 7) & (hour < 19)
        kw = (45 + 70 * is_open) * (1 + 0.35 * summer) * noise**0.5
    else:
        kw = (0.7 + 1.3 * np.exp(-(((hour - 19) / 2.5) ** 2))) * (1 - 0.4 * summer) * noise
    if kind == "solar home":
        kw -= np.maximum(np.cos((hour - 12) * np.pi / 12), 0) * (3.2 + summer)
    return np.rint(kw * 1000).astype(np.int64)


def sam_inputs(tariff):
    from PySAM.UtilityRateTools import URDBv8_to_ElectricityRates

    # The converter changes its argument, and prints a notice about ratchets.
    with contextlib.redirect_stdout(io.StringIO()):
        try:
            return URDBv8_to_ElectricityRates(json.loads(json.dumps(tariff)))
        except (KeyError, ValueError, RuntimeError) as error:
            raise SamRefuses(f"converter: {error!r}") from None


def sam_bills(inputs, net_wh):
    """The twelve bills, in dollars."""
    from PySAM import Utilityrate5

    model = Utilityrate5.new()
    model.Lifetime.assign({"analysis_period": 1, "inflation_rate": 0, "system_use_lifetime_output": 0})
    model.SystemOutput.assign({"gen": (np.maximum(-net_wh, 0) / 1000).tolist(), "degradation": [0]})
    model.Load.assign({"load": (np.maximum(net_wh, 0) / 1000).tolist()})
    model.ElectricityRates.assign({"rate_escalation": [0], "ur_yearzero_usage_peaks": [0] * 12} | inputs)
    try:
        model.execute(0)
    except Exception as error:  # PySAM raises nothing narrower
        raise SamRefuses(" ".join(str(error).split())) from None
    return list(model.Outputs.year1_monthly_utility_bill_w_sys)


def our_bills(tariff, net_wh):
    """RateLens's twelve bills for the same, or None if it refuses the tariff."""
    data = json.dumps(tariff).encode()
    (outcome,) = compare_each(usage_of(net_wh), data, ZONE.key, date(2026, 1, 1))
    return None if isinstance(outcome, Refused) else [float(bill.total) for bill in outcome.rates[0].bills]
