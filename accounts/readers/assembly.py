"""Puts the channels of one upload together into meters."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import permutations
from zoneinfo import ZoneInfo

import numpy as np

from accounts.readers import limits
from accounts.readers.answers import Answers
from accounts.readers.channels import Channel, Flow, without_repeats
from accounts.readers.directions import at_night, during, is_sent_beside, sides_of, signed
from accounts.readers.errors import NotUsage, quoted
from accounts.readers.meters import UNNAMED, Meter
from accounts.readers.tidy import tidy, whole
from accounts.readers.unlabelled import Series, labelled, shared_readings
from accounts.usage.arrays import LONGEST_DAY_S, make_readings
from accounts.usage.merge import merge, over_older
from accounts.usage.series import NO_DEMAND, Readings
from accounts.usage.words import counted


@dataclass
class _Record:
    """What the files say of one meter, oldest first."""

    drawn: list[Readings] = field(default_factory=list)
    sent: list[Readings] = field(default_factory=list)
    demands: list[Channel] = field(default_factory=list)
    duplicates: int = 0
    revised: int = 0

    def merged(self, series: list[Readings], count: bool = True) -> Readings:
        whole_record = series[0]
        for newer in series[1:]:
            here, there = shared_readings(whole_record, newer)
            self.duplicates += count * len(here)
            self.revised += int(
                np.count_nonzero(np.abs(signed(whole_record)[here] - signed(newer)[there]) > 1)
            )
            whole_record = merge(whole_record, newer)
        return whole_record


def meters_of(
    files: Sequence[list[Channel]], zone: ZoneInfo, answers: Answers, notes: list[str]
) -> tuple[Meter, ...]:
    """`files` has each file's channels, oldest file first."""
    records: dict[str, _Record] = {}
    for name, channels in _by_meter(files):
        record = records.setdefault(name, _Record())
        ours, rivals = labelled(_series(_measured(channels, notes), record), notes)
        if len(ours) == len(rivals) == 1:
            for drawn, sent in permutations((ours[0][1], rivals[0])):
                if is_sent_beside(sent, drawn, zone):
                    notes.append("One of the file's two series follows the sun; we took it as sent back.")
                    ours, rivals = [(Flow.DELIVERED, drawn), (Flow.RECEIVED, sent)], []
        _add(record, ours, zone, answers, notes)
        for number, rival in enumerate(rivals, start=2):
            other = records.setdefault(f"{name}, series {number}", _Record())
            _add(other, [(Flow.USED, rival)], zone, answers, notes)
        limits.check_meters(len(records))
    meters = [_meter(name, record, notes) for name, record in records.items() if record.drawn or record.sent]
    if not meters:
        raise NotUsage(
            "This file holds only what solar panels made, not what your home drew from the grid; "
            "send your utility's download, or a report that includes imports and exports."
        )
    if not any(record.drawn for record in records.values()):
        notes.append(
            "The file holds only energy sent back to the grid; send the energy delivered to you too."
        )
    return tuple(_marked(meter, meters, zone, notes) for meter in meters)


def _by_meter(files: Sequence[list[Channel]]) -> Iterator[tuple[str, list[Channel]]]:
    """A file that names no meter is of the only meter that the others name."""
    names = {channel.meter for channels in files for channel in channels} - {""}
    limits.check_meters(len(names))
    for channels in files:
        alone = len(names) == 1 and not any(channel.meter for channel in channels)
        meters: dict[str, list[Channel]] = {}
        for channel in filter(len, channels):
            meters.setdefault(min(names) if alone else channel.meter or UNNAMED, []).append(channel)
        yield from meters.items()


def _measured(channels: list[Channel], notes: list[str]) -> list[Channel]:
    """Energy worked out from power is used only where there is no other."""
    if any(not channel.from_power and channel.flow is not Flow.DEMAND for channel in channels):
        return [channel for channel in channels if not channel.from_power]
    if any(channel.from_power for channel in channels):
        notes.append("The figures are power, not energy; we took each as the average over its interval.")
    return channels


def _series(channels: list[Channel], record: _Record) -> list[Series]:
    channels = [without_repeats(channel) for channel in channels]
    record.duplicates += max(channel.duplicates for channel in channels)
    record.revised += max(channel.revised for channel in channels)
    record.demands += [channel for channel in channels if channel.flow is Flow.DEMAND]
    return [(channel.flow, tidy(channel)) for channel in channels if channel.flow is not Flow.DEMAND]


def _add(record: _Record, series: list[Series], zone: ZoneInfo, answers: Answers, notes: list[str]) -> None:
    flows = {
        flow: record.merged(alike, count=flow in (Flow.DELIVERED, Flow.USED))
        for flow in Flow
        if (alike := [readings for other, readings in series if other is flow])
    }
    drawn, sent = sides_of(flows, zone, answers, notes)
    record.drawn += [drawn] if drawn else []
    record.sent += [sent] if sent else []
    if flows and not drawn and not sent:
        notes.append("Readings of solar output alone were left out: a bill counts only the grid meter.")


def _meter(name: str, record: _Record, notes: list[str]) -> Meter:
    drawn = record.merged(record.drawn) if record.drawn else None
    sent = record.merged(record.sent, count=False) if record.sent else None
    readings = _with_demand(_paired(drawn, sent, notes), record.demands)
    limits.check_span(int(readings.start_s[0]), int(readings.end_s[-1]))
    if record.revised:
        notes.append(
            f"We found {counted(record.revised, 'reading')} with a second figure; we kept the later."
        )
    return Meter(name, readings, record.duplicates)


def _paired(drawn: Readings | None, sent: Readings | None, notes: list[str]) -> Readings:
    if not sent:
        assert drawn
        return drawn
    if not drawn:
        return make_readings(sent.start_s, sent.end_s, 0, sent.delivered_wh)
    if np.array_equal(drawn.start_s, sent.start_s) and np.array_equal(drawn.end_s, sent.end_s):
        return replace(drawn, received_wh=sent.delivered_wh)
    some = sent.delivered_wh > 0
    if not some.any():
        return drawn
    frame = over_older(drawn, make_readings(sent.start_s[some], sent.end_s[some], 0))
    if len(frame) > len(drawn):
        notes.append(
            "Where the file gives energy sent back but none from the grid, we took it that none was drawn."
        )
    if np.median(sent.end_s - sent.start_s) > 1.5 * np.median(drawn.end_s - drawn.start_s):
        notes.append(
            "Energy sent back was read less often than energy from the grid, so we spread it evenly."
        )
    return replace(frame, received_wh=whole(during(frame, sent)))


def _with_demand(readings: Readings, demands: list[Channel]) -> Readings:
    """A demand counts as billed only where it covers the same time as a bill."""
    demand_w = np.full(len(readings), NO_DEMAND)
    for channel in demands:
        place = np.minimum(np.searchsorted(readings.start_s, channel.start_s), len(readings) - 1)
        billed = (readings.start_s[place] == channel.start_s) & (readings.end_s[place] == channel.end_s)
        billed &= (channel.end_s - channel.start_s > LONGEST_DAY_S) & (channel.wh <= limits.MAX_READING_WH)
        # A utility writes 0 where it measures no demand.
        billed &= (channel.wh > 0) | ((channel.wh == 0) & (readings.delivered_wh[place] == 0))
        demand_w[place[billed]] = np.rint(channel.wh[billed])
    return replace(readings, demand_w=demand_w)


def _marked(meter: Meter, meters: list[Meter], zone: ZoneInfo, notes: list[str]) -> Meter:
    """A meter that runs only by day, beside one that sends energy back, measures the panels."""
    total_wh = meter.readings.delivered_wh.sum()
    if not 1 < len(meters) <= 10 or not total_wh or meter.readings.received_wh.sum() > total_wh / 100:
        return meter
    night_wh = at_night(meter.readings, zone)
    exporting = any(other.readings.received_wh.any() for other in meters if other is not meter)
    if not exporting or not len(night_wh) or np.abs(night_wh).sum() > total_wh / 500:
        return meter
    notes.append(
        f"The meter {quoted(meter.name)} runs only by day, so we took it for a solar production meter."
    )
    return replace(meter, production=True)
