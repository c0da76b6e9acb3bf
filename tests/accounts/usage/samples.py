from datetime import datetime
from zoneinfo import ZoneInfo

import numpy as np

from accounts.usage.arrays import columns, make_readings

DENVER = ZoneInfo("America/Denver")
HOUR, DAY = 3600, 86400


def at(local):
    return int(datetime.fromisoformat(local).replace(tzinfo=DENVER).timestamp())


def run(start, length_s, delivered, received=0):
    """Readings of one length, end to end from a local time."""
    start_s = at(start) + length_s * np.arange(len(delivered))
    return make_readings(start_s, start_s + length_s, delivered, received)


def listed(readings):
    return [column.tolist() for column in columns(readings)]


def ragged(seed, count=300):
    """Readings of mixed lengths with gaps, across the autumn clock change."""
    dice = np.random.default_rng(seed)
    lengths_s = dice.choice([900, 900, 1800, HOUR], count)
    end_s = at("2024-10-30") + np.cumsum(lengths_s + dice.choice([0] * 20 + [900, 2 * HOUR], count))
    return make_readings(
        end_s - lengths_s, end_s, dice.integers(0, 3000, count), dice.integers(0, 500, count)
    )
