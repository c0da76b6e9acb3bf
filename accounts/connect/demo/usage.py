"""The pretend utility's made-up meter."""

from zoneinfo import ZoneInfo

import numpy as np

from accounts.usage.arrays import make_readings
from accounts.usage.grid import HOUSEHOLD_SHAPE
from accounts.usage.series import Readings
from tariffs.terms.clock import DAY_S, HOUR_S, wall_seconds

ZONE = ZoneInfo("America/Denver")


def made_up_readings(since_s: int, until_s: int) -> Readings:
    """A home's whole hours between two instants. The same hour always reads the same."""
    hours = np.arange(-(-since_s // HOUR_S), until_s // HOUR_S)
    wall_s = wall_seconds(hours * HOUR_S, ZONE)
    # Highest in mid-January and mid-July.
    season = 1 + 0.25 * np.cos(4 * np.pi * (wall_s / DAY_S - 15) / 365.25)
    whim = 0.7 + 0.6 * (hours * hours % 1009) / 1009
    wh = np.rint(22 * HOUSEHOLD_SHAPE[wall_s % DAY_S // HOUR_S] * season * whim)
    return make_readings(hours * HOUR_S, (hours + 1) * HOUR_S, wh)
