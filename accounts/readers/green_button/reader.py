"""Turns a feed's streams of readings into channels of electric energy."""

import re
from dataclasses import replace
from zoneinfo import ZoneInfo

import numpy as np

from accounts.readers import limits
from accounts.readers.answers import Answers
from accounts.readers.channels import WH_PER, Channel, Floats, Flow, added_up, chained
from accounts.readers.errors import (
    SEND_INSTEAD,
    Ambiguous,
    NoReadings,
    NotUsage,
    Unreadable,
    only_demand,
    other_fuel,
)
from accounts.readers.green_button.clock import on_true_clock
from accounts.readers.green_button.links import Stream, streams_of
from accounts.readers.green_button.parsing import Resource, parse_feed
from accounts.readers.registers import between_counts, keeps_rising, level_in_steps
from accounts.readers.timeline import lengths_from_spacing, usual_step_s
from accounts.usage.arrays import among, commonest, distinct
from accounts.usage.export import GENERATOR
from accounts.usage.series import Ints
from accounts.usage.words import counted

# ESPI's codes.
_WATT_HOURS, _WATTS = 72, 38
_FLOWS = {0: Flow.USED, 1: Flow.DELIVERED, 4: Flow.NET, 19: Flow.RECEIVED, 20: Flow.TOTAL}
_FUEL_OF_SERVICE = {1: "gas", 2: "water"}
_FUEL_OF_COMMODITY = {7: "gas", 8: "gas", 9: "water", 10: "water", 11: "water"}
_FUEL_OF_UNIT = {169: "gas", 119: "gas", 132: "gas", 128: "water"}
_REGISTER, _MAYBE_REGISTER = 1, (2, 3, 9)

_DEMAND_KIND, _EXTREMES = 8, (8, 9)
# Some writers give a code's name in place of its number.
_NAMED_CODES = {
    "uom": {"wh": 72, "w": 38, "therm": 169},
    "flowdirection": {"forward": 1, "delivered": 1, "net": 4, "reverse": 19, "received": 19, "total": 20},
    "poweroftenmultiplier": {"none": 0, "k": 3, "kilo": 3, "milli": -3, "mega": 6, "micro": -6},
}
_ONE_PHASE = (32, 33, 64, 65, 128, 129, 256, 257, 512, 513)

_MOST_SERIES = 12
_LIKELY_W = (2, 300_000)  # a meter's average; outside this, the multiplier is probably wrong


def read_green_button(
    data: bytes,
    encoding: str,
    zone: ZoneInfo,
    answers: Answers,
    allowance: limits.Allowance,
    notes: list[str],
) -> list[Channel]:
    resources = parse_feed(data, encoding, allowance)
    streams = streams_of(resources)
    limits.check_meters(len({stream.meter for stream in streams}))
    allowance.spend(rows=50 * len(streams))  # each is as much work as that many readings
    fuels = sorted(set(filter(None, map(_fuel, streams))))
    meters: dict[str, list[Stream]] = {}
    for stream in streams:
        if not _fuel(stream):
            meters.setdefault(stream.meter, []).append(stream)
    channels = [channel for alike in meters.values() for channel in _meter_channels(alike, answers, notes)]
    if all(channel.flow is Flow.DEMAND for channel in channels):
        raise (
            other_fuel(fuels[0]) if fuels else _no_energy(streams, bool(resources) or b"espi" in data[:4000])
        )
    notes.extend(f"The file's {fuel} readings were left out." for fuel in fuels)
    if GENERATOR.encode() in data[:1000]:
        return channels  # our own export, whose times are UTC whatever they look like
    if any(map(_is_unlikely, channels)):
        notes.append(
            "The figures are far outside any home's, and the file's multiplier may be wrong; "
            "check the total against a bill."
        )
    return on_true_clock(channels, zone, answers, notes)


def _is_unlikely(channel: Channel) -> bool:
    if channel.flow not in (Flow.DELIVERED, Flow.USED) or np.count_nonzero(channel.wh) < max(
        24, len(channel) / 2
    ):
        return False
    return not _LIKELY_W[0] < _mean_w(channel) < _LIKELY_W[1]


def _mean_w(channel: Channel) -> float:
    return float(np.abs(channel.wh).sum() / (channel.end_s - channel.start_s).sum() * 3600)


def _no_energy(streams: list[Stream], is_feed: bool) -> NotUsage:
    if any(_code(stream.reading_type, "uom") not in (_WATT_HOURS, None) for stream in streams):
        return only_demand()
    if is_feed:
        return NoReadings(
            "This Green Button file holds no readings; download it again for dates that have usage."
        )
    return NoReadings(f"This XML file holds no Green Button readings; {SEND_INSTEAD}.")


def _code(fields: dict[str, str], name: str) -> int | None:
    text = fields.get(name, "")
    if re.fullmatch(r"[-+]?[0-9]{1,9}(\.0*)?", text):
        return int(float(text))
    return _NAMED_CODES.get(name, {}).get(text.lower())


def _fuel(stream: Stream) -> str | None:
    stated = stream.blocks[0].fields.get("servicetype", "").lower()
    return (
        _FUEL_OF_SERVICE.get(_code(stream.point, "kind") or 0)
        or _FUEL_OF_COMMODITY.get(_code(stream.reading_type, "commodity") or 0)
        or _FUEL_OF_UNIT.get(_code(stream.reading_type, "uom") or 0)
        or next((fuel for fuel in ("gas", "water") if fuel in stated), None)
    )


def _meter_channels(streams: list[Stream], answers: Answers, notes: list[str]) -> list[Channel]:
    """A register is used only where a meter has nothing else; time-of-use parts only without their whole."""
    wholes: list[Channel] = []
    registers: list[Channel] = []
    peaks: list[Channel] = []
    parts: dict[Flow, dict[tuple[int | None, ...], list[Channel]]] = {}
    phases = {_code(stream.reading_type, "phase") for stream in streams} & set(_ONE_PHASE)
    for stream in streams:
        if not (channel := _channel(stream, answers, notes)):
            continue
        tou, tier, phase, kind, qualifier = (
            _code(stream.reading_type, name)
            for name in ("tou", "consumptiontier", "phase", "kind", "dataqualifier")
        )
        if channel.flow is Flow.DEMAND:
            wholes.append(channel)
        elif _is_register(channel, _code(stream.reading_type, "accumulationbehaviour")):
            registers.append(channel)
        elif tou or tier or (phase in phases and len(phases) > 1):
            parts.setdefault(channel.flow, {}).setdefault((tou, tier, phase), []).append(channel)
        elif kind == _DEMAND_KIND or qualifier in _EXTREMES:
            peaks.append(channel)
        else:
            wholes.append(channel)
    # Watt-hours that are called demand are energy only if there is no other.
    measured = {channel.flow for channel in wholes} | set(parts)
    wholes += [channel for channel in peaks if channel.flow not in measured]
    flows = dict.fromkeys(channel.flow for channel in wholes)
    if len(wholes) > _MOST_SERIES:  # a MeterReading for each day or month
        wholes = [chained([channel for channel in wholes if channel.flow is flow]) for flow in flows]
    wholes += [
        added_up(list(map(chained, alike.values()))) for flow, alike in parts.items() if flow not in flows
    ]
    if all(channel.flow is Flow.DEMAND for channel in wholes):
        wholes += [_from_register(channel, answers, notes) for channel in registers]
    return _doubted(list(filter(len, wholes)))


def _doubted(channels: list[Channel]) -> list[Channel]:
    """Several series that are all called delivered, over the very same times, cannot all be that."""
    drawn = [channel for channel in channels if channel.flow is Flow.DELIVERED]
    if len({(c.start_s.min(), c.end_s.max(), len(c)) for c in drawn}) == len(drawn):
        return channels
    return [replace(channel, flow=Flow.USED) if channel in drawn else channel for channel in channels]


def _is_register(channel: Channel, behaviour: int | None) -> bool:
    if behaviour == _REGISTER:
        return True
    if len(channel) <= 5 or not _rises(channel):
        return False
    return behaviour in _MAYBE_REGISTER or (
        _mean_w(channel) > _LIKELY_W[1] and level_in_steps(channel.wh) > 100
    )


def _rises(channel: Channel) -> bool:
    return keeps_rising(channel.wh[np.argsort(channel.start_s, kind="stable")])


def _from_register(channel: Channel, answers: Answers, notes: list[str]) -> Channel:
    counts = (
        len(channel) <= 5 or not np.ptp(channel.wh) or _rises(channel) or level_in_steps(channel.wh) > 100
    )
    if answers.figures == "usage" or not counts:
        notes.append(
            "The file calls its figures a running count, but we took them as usage: they rise and fall."
        )
        return channel
    start_s, end_s, wh = between_counts(channel.end_s, channel.wh, notes)
    return replace(channel, start_s=start_s, end_s=end_s, wh=wh)


def _channel(stream: Stream, answers: Answers, notes: list[str]) -> Channel | None:
    described = stream.reading_type
    unit = _code(described, "uom") or _code(stream.blocks[0].fields, "uom")
    flow = _FLOWS.get(_code(described, "flowdirection") or 0)
    if flow is None or unit not in (_WATT_HOURS, _WATTS, None) or (unit == _WATTS and flow is Flow.RECEIVED):
        return None
    figures = np.concatenate([_figures(block, described) for block in stream.blocks])
    figures = figures[~np.isnan(figures[:, 2])]
    if undated := int(np.isnan(figures[:, 0]).sum()):
        notes.append(f"We left out {counted(undated, 'reading')} with no time.")
        figures = figures[~np.isnan(figures[:, 0])]
    if not len(figures):
        return None
    start_s, end_s = _times(figures[:, 0], figures[:, 1])
    wh = np.clip(figures[:, 2], -1e30, 1e30) * _scale(stream, unit, figures, answers)
    return Channel(stream.meter, Flow.DEMAND if unit == _WATTS else flow, start_s, end_s, wh)


def _figures(block: Resource, described: dict[str, str]) -> Floats:
    """A row for each reading. The standard lets its time be left out, to follow from its block's."""
    figures = np.array(block.figures).reshape(-1, 3)
    length_s = _code(block.fields, "secondsperinterval") or _code(described, "intervallength") or np.nan
    figures[np.isnan(figures[:, 1]), 1] = length_s
    if np.isnan(figures[:, 0]).all() and re.fullmatch("[0-9]{9,10}", block.fields.get("start", "")):
        figures[:, 0] = int(block.fields["start"]) + length_s * np.arange(len(figures))
    return figures


def _scale(stream: Stream, unit: int | None, figures: Floats, answers: Answers) -> float:
    """Only the ReadingType's multiplier counts: SmartHub puts a false one on each reading."""
    written = stream.reading_type.get("poweroftenmultiplier")
    power = _code(stream.reading_type, "poweroftenmultiplier") if written else 0
    if power is None or abs(power) > 12:
        raise Unreadable("This Green Button file has an impossible multiplier; download it again.")
    if unit:
        return float(10.0**power)
    stated = stream.blocks[0].fields.get("unitofmeasure", stream.reading_type.get("uom", "")).lower()
    if scale := WH_PER.get(stated) or WH_PER.get(answers.unit or ""):
        return float(scale * 10.0**power)
    raise Ambiguous(
        "This Green Button file does not give its unit. What are these figures in?",
        "unit",
        {"wh": "Watt-hours (Wh)", "kwh": "Kilowatt-hours (kWh)"},
        [("Reading", "Figure"), *((str(n), f"{value:g}") for n, value in enumerate(figures[:7, 2], start=1))],
    )


def _times(starts: Floats, durations: Floats) -> tuple[Ints, Ints]:
    if starts.min() > 1e11:
        starts = starts / 1000  # milliseconds
    limits.check_years(float(starts.min()), float(starts.max()))
    start_s = np.rint(starts).astype(np.int64)
    limits.check_span(int(start_s.min()), int(start_s.max()))
    stated = (durations >= 1) & (durations < 1e9)
    lengths_s = np.where(stated, durations, 0).astype(np.int64)
    lengths_s += lengths_s % 60 == 59  # an inclusive end
    usual_s = usual_step_s(start_s)
    if stated.any() and not (usual_s and _cannot_last(commonest(lengths_s[stated]), usual_s, start_s)):
        return _around_clock_changes(start_s, lengths_s)
    if usual_s is None:
        raise Unreadable(
            "This file has only one reading and does not say how long it ran; send a longer download."
        )
    return start_s, start_s + lengths_from_spacing(start_s, usual_s)


def _cannot_last(length_s: int, step_s: int, start_s: Ints) -> bool:
    """Whether the stated length is in minutes or milliseconds, or is the block's and not the reading's."""
    steady = len(start_s) > 5 and np.mean(np.diff(distinct(start_s)) == step_s) > 0.8
    return bool(steady and (length_s >= 2 * step_s or length_s * 60 == step_s))


def _around_clock_changes(start_s: Ints, lengths_s: Ints) -> tuple[Ints, Ints]:
    """A writer that subtracts local times gives the reading at a change no length, or an extra hour."""
    usual_s = commonest(lengths_s[lengths_s > 0])
    lengths_s = np.where(lengths_s > 0, lengths_s, usual_s)
    odd = np.flatnonzero(lengths_s == usual_s + 3600)
    followed = among(start_s[odd] + usual_s, start_s)
    lengths_s[odd[followed]] = usual_s
    return start_s, start_s + lengths_s
