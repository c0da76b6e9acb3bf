"""Makes a channel into `Readings`: whole watt-hours and minutes, in order, never overlapping."""

import numpy as np

from accounts.readers import limits
from accounts.readers.channels import Channel, Floats
from accounts.readers.errors import Unreadable
from accounts.usage.arrays import distinct, make_readings
from accounts.usage.merge import amounts_within, fineness, merge
from accounts.usage.series import Ints, Readings
from tariffs.terms.clock import HOUR_S


def tidy(channel: Channel) -> Readings:
    """Positive figures go in `delivered_wh` and negative ones in `received_wh`. Takes no repeats."""
    limits.check_span(int(channel.start_s.min()), int(channel.end_s.max()))
    if not np.all(np.abs(channel.wh) <= limits.MAX_READING_WH):
        raise Unreadable(
            "This file has a reading far too large to be real; check its figures and their unit."
        )
    ranks = fineness(channel.end_s - channel.start_s)
    # Only readings that cover several others are totals of them; a shorter overlap is a slip of the clock.
    covers = np.searchsorted(channel.start_s, channel.end_s) - np.searchsorted(
        channel.start_s, channel.start_s
    )
    shares_start = np.append(False, np.diff(channel.start_s) == 0)
    layer = np.where((covers > 2) | shares_start, ranks, -1)
    layers = [_end_to_end(channel.only(layer == rank)) for rank in distinct(layer)]
    return layers[0] if len(layers) == 1 else merge(*layers)


def whole(wh: Floats) -> Ints:
    """Rounds each figure, carrying the fractions along so that the total stays right."""
    rounded = np.rint(wh)
    carried = np.rint(np.cumsum(np.round(wh - rounded, 6)))
    whole_wh: Ints = np.maximum(rounded + np.diff(carried, prepend=0), 0).astype(np.int64)
    return whole_wh


def split_by_sign(start_s: Ints, end_s: Ints, wh: Floats) -> Readings:
    return make_readings(start_s, end_s, whole(np.maximum(wh, 0)), whole(np.maximum(-wh, 0)))


def _end_to_end(channel: Channel) -> Readings:
    channel = channel.only(np.append(np.diff(channel.start_s) > 0, True))
    start_s = channel.start_s
    end_s = np.minimum(channel.end_s, np.append(start_s[1:], channel.end_s[-1]))
    readings = split_by_sign(start_s, end_s, channel.wh)
    return _on_whole_minutes(readings) if np.any(start_s % 60) or np.any(end_s % 60) else readings


def _on_whole_minutes(readings: Readings) -> Readings:
    """A logger's readings, by the second or whenever it liked, gathered into regular slots."""
    lengths_s = readings.end_s - readings.start_s
    usual_s = float(np.median(lengths_s))
    steady = lengths_s.min() > 60 and np.mean(np.abs(lengths_s - usual_s) <= 30) > 0.9
    if steady or (usual_s > 2 * HOUR_S and lengths_s.min() > 60):
        start_s, end_s = ((edge_s + 30) // 60 * 60 for edge_s in (readings.start_s, readings.end_s))
        return make_readings(start_s, end_s, readings.delivered_wh, readings.received_wh)
    slot_s = 60 if usual_s <= 60 else 900 if usual_s <= 900 else HOUR_S
    slots = np.concatenate([readings.start_s, readings.end_s]) // slot_s
    edges_s = distinct(np.append(slots, slots + 1)) * slot_s
    frame = make_readings(edges_s[:-1], edges_s[1:], 0)
    read = amounts_within(readings, lengths_s, frame) > 0
    delivered_wh, received_wh = (
        whole(amounts_within(readings, wh, frame)[read])
        for wh in (readings.delivered_wh, readings.received_wh)
    )
    return make_readings(frame.start_s[read], frame.end_s[read], delivered_wh, received_wh)
