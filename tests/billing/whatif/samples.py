"""Small usage series for the what-if models' tests."""

from datetime import date
from zoneinfo import ZoneInfo

import numpy as np

from accounts.usage.series import Usage
from tariffs.terms.clock import local_clock, midnight_s

DENVER = ZoneInfo("America/Denver")
YEAR = (date(2025, 1, 1), date(2026, 1, 1), DENVER)


def usage_of(delivered_wh, received_wh=0, step_s=3600, first_date=date(2025, 1, 1)):
    delivered_wh = np.array(delivered_wh, np.int64)
    received_wh = np.zeros_like(delivered_wh) + received_wh
    estimated = np.zeros(len(delivered_wh), bool)
    return Usage(midnight_s(first_date, DENVER), step_s, delivered_wh, received_wh, estimated)


def spiky_usage(seed, days, first_date=date(2025, 1, 1)):
    """Quarter hours of a steady load with rare large spikes."""
    random = np.random.default_rng(seed)
    spikes_wh = random.integers(500, 2000, days * 96) * (random.random(days * 96) < 0.06)
    return usage_of(random.integers(50, 300, days * 96) + spikes_wh, 0, 900, first_date)


def clock_of(usage):
    return local_clock(usage.start_s, usage.step_s, len(usage), DENVER)


def between(usage, first_hour, end_hour):
    minute = clock_of(usage).minute
    return (minute >= first_hour * 60) & (minute < end_hour * 60)


def net_wh(usage):
    return usage.delivered_wh - usage.received_wh
