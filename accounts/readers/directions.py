"""Works out what came from the grid and what went back, from whichever series a meter has."""

from collections.abc import Mapping
from dataclasses import replace
from zoneinfo import ZoneInfo

import numpy as np

from accounts.readers.answers import NO_ANSWERS, Answers
from accounts.readers.channels import Floats, Flow
from accounts.readers.errors import Ambiguous
from accounts.readers.tidy import split_by_sign, whole
from accounts.usage.arrays import make_readings
from accounts.usage.merge import amounts_within, over_older
from accounts.usage.series import Ints, Readings
from accounts.usage.words import kwh, say_date
from tariffs.terms.clock import DAY_S, HOUR_S, local_date, wall_seconds

# Delivered and received. Each holds its energy in `delivered_wh`, and is None if the file does not give it.
Sides = tuple[Readings | None, Readings | None]

ROUNDING_WH = 25  # two figures, each rounded to 0.01 kWh, with a little to spare
_NIGHT_ENDS_HOUR = 4


def signed(readings: Readings) -> Ints:
    return readings.delivered_wh - readings.received_wh


def size(readings: Readings) -> Readings:
    """The readings without their signs."""
    return make_readings(readings.start_s, readings.end_s, readings.delivered_wh + readings.received_wh)


def during(frame: Readings, other: Readings) -> Floats:
    """The other series' signed energy during each of the frame's readings."""
    return amounts_within(other, signed(other), frame)


def at_night(readings: Readings, zone: ZoneInfo) -> Ints:
    """The signed energy of the short readings in the small hours, when no sun shines."""
    dark = wall_seconds(readings.start_s, zone) % DAY_S < _NIGHT_ENDS_HOUR * HOUR_S
    return signed(readings)[dark & (readings.end_s - readings.start_s <= HOUR_S)]


def sides_of(flows: Mapping[Flow, Readings], zone: ZoneInfo, answers: Answers, notes: list[str]) -> Sides:
    drawn, net = flows.get(Flow.DELIVERED), flows.get(Flow.NET)
    if (
        not drawn
        and not net
        and Flow.USED not in flows
        and (back := flows.get(Flow.RECEIVED))
        and _swings(back)
    ):
        return _from_net(_turned_over(back), None, notes)
    sent, made = (size(flows[flow]) if flow in flows else None for flow in (Flow.RECEIVED, Flow.PRODUCED))
    used = flows.get(Flow.USED) if drawn is None else None
    solar = size(flows[Flow.GENERATED]) if Flow.GENERATED in flows else None
    if sent is None and solar and (not used or _generation_was_sent(used, solar, bool(net), zone, answers)):
        sent = solar
    else:
        made = made or solar
    if used and made and not used.received_wh.any():
        if not sent and _was_sent(used, made, answers):
            sent = made
        else:
            notes.append(
                "The file gives your home's use and its solar output; we worked out the grid's part."
            )
            net = _less(used, made)
            used = None
    drawn = drawn or used
    if drawn and drawn.received_wh.any() and (not sent or _is_net_of(drawn, sent)):
        drawn, net = None, drawn
    if not drawn and Flow.TOTAL in flows:
        drawn = _from_total(flows[Flow.TOTAL], sent, net, notes)
    if net and not drawn:
        return _from_net(_right_way_up(net, zone, notes), sent, notes)
    if drawn and sent and not net and _only_by_day(drawn, zone) and _all_night(sent, zone):
        notes.append("The figures sent back run all night and the others never do, so we swapped the two.")
        drawn, sent = sent, drawn
    return _completed(drawn, sent, net, notes) if drawn else (None, sent)


def is_sent_beside(solar: Readings, drawn: Readings, zone: ZoneInfo) -> bool:
    """Whether an unlabelled series follows the sun, and runs while the other one often stands still."""
    if not np.any((during(drawn, solar) > 0) & (drawn.delivered_wh > 0)):
        return False  # they take strict turns, as peak and off-peak do
    return _only_by_day(solar, zone) and _all_night(drawn, zone) and _was_sent(drawn, solar, NO_ANSWERS)


def _only_by_day(readings: Readings, zone: ZoneInfo) -> bool:
    night_wh, total_wh = at_night(readings, zone), readings.delivered_wh.sum()
    if len(night_wh) < 4 or not total_wh or np.abs(night_wh).sum() > total_wh / 500:
        return False
    hour = wall_seconds(readings.start_s, zone) % DAY_S / HOUR_S
    return bool(9 < np.average(hour, weights=readings.delivered_wh) < 14.5)


def _all_night(readings: Readings, zone: ZoneInfo) -> bool:
    night_wh = at_night(readings, zone)
    return bool(np.count_nonzero(night_wh > 0) > max(3, 0.9 * len(night_wh)))


def _swings(readings: Readings) -> bool:
    """Whether both signs are common, as in a column of net exports."""
    positive, negative = np.count_nonzero(readings.delivered_wh), np.count_nonzero(readings.received_wh)
    return bool(min(positive, negative) > len(readings) / 20)


def _turned_over(net: Readings) -> Readings:
    return replace(net, delivered_wh=net.received_wh, received_wh=net.delivered_wh)


def _less(one: Readings, other: Readings) -> Readings:
    return split_by_sign(one.start_s, one.end_s, signed(one) - during(one, other))


def _halves(net: Readings) -> tuple[Readings, Readings]:
    drawn, sent = (make_readings(net.start_s, net.end_s, wh) for wh in (net.delivered_wh, net.received_wh))
    return drawn, sent


def _is_net_of(drawn: Readings, sent: Readings) -> bool:
    """Whether energy sent back accounts for every negative figure."""
    return bool(np.all(signed(drawn) + during(drawn, sent) >= -ROUNDING_WH))


def _was_sent(used: Readings, solar: Readings, answers: Answers) -> bool:
    """A home never uses nothing, but it often draws nothing while it sends energy back."""
    if answers.solar:
        return answers.solar == "sent"
    sunny = during(used, solar) > 0
    return bool(sunny.any() and np.mean(used.delivered_wh[sunny] == 0) > 0.05)


def _generation_was_sent(
    used: Readings, solar: Readings, netted: bool, zone: ZoneInfo, answers: Answers
) -> bool:
    solar_wh = during(used, solar)
    surplus = np.flatnonzero((solar_wh > used.delivered_wh) & (used.end_s - used.start_s <= HOUR_S))
    if answers.solar or _was_sent(used, solar, answers):
        return answers.solar != "produced"
    if netted or len(surplus) < 24 or used.received_wh.any():
        return True
    preview = [
        (
            say_date(local_date(int(used.start_s[i]), zone)),
            f"{kwh(used.delivered_wh[i])}",
            f"{kwh(int(solar_wh[i]))}",
        )
        for i in surplus[:7]
    ]
    raise Ambiguous(
        "Is the generation in this file all that your panels made, or only what went back to the grid?",
        "solar",
        {"produced": "All that the panels made", "sent": "Only what went back to the grid"},
        [("Date", "Usage (kWh)", "Generation (kWh)"), *preview],
    )


def _from_total(total: Readings, sent: Readings | None, net: Readings | None, notes: list[str]) -> Readings:
    if sent:
        return _halves(_less(total, sent))[0]
    if net:
        drawn_wh = np.maximum(signed(total) + during(total, net), 0) / 2
        return make_readings(total.start_s, total.end_s, whole(drawn_wh))
    notes.append("The file adds both directions together; we took it all as energy from the grid.")
    return size(total)


def _right_way_up(net: Readings, zone: ZoneInfo, notes: list[str]) -> Readings:
    night_wh = at_night(net, zone)
    if np.count_nonzero(night_wh < 0) <= max(3, 0.9 * len(night_wh)):
        return net
    notes.append("The figures are negative at night, so we took negative ones as energy from the grid.")
    return _turned_over(net)


def _from_net(net: Readings, sent: Readings | None, notes: list[str]) -> Sides:
    if not sent:
        if net.received_wh.any():
            notes.append(
                "The file gives one net figure for each reading, so energy drawn and sent back "
                "within the same reading cancel out."
            )
        return _halves(net)
    if not net.received_wh.any() and _was_sent(net, sent, NO_ANSWERS):
        return net, sent  # it stops at zero while energy goes back, so it is not net at all
    drawn_wh = np.maximum(signed(net) + during(net, sent), 0)
    return make_readings(net.start_s, net.end_s, whole(drawn_wh)), over_older(sent, _halves(net)[1])


def _completed(drawn: Readings, sent: Readings | None, net: Readings | None, notes: list[str]) -> Sides:
    """Net is never added to the others. It only stands in where one of them is missing."""
    if drawn.received_wh.any():
        notes.append("A few figures for energy from the grid are negative; we counted them as sent back.")
        drawn, negative = _halves(drawn)
        sent_wh: Floats = negative.delivered_wh + (during(drawn, sent) if sent else np.zeros(len(drawn)))
        both = make_readings(drawn.start_s, drawn.end_s, whole(sent_wh))
        sent = over_older(both, sent) if sent else both
    if not net:
        return drawn, sent
    if not sent:
        lengths_s = drawn.end_s - drawn.start_s
        netted = amounts_within(net, net.end_s - net.start_s, drawn) > lengths_s - 1
        sent_wh = np.maximum(signed(drawn) - during(drawn, net), 0) * netted
        sent = make_readings(drawn.start_s, drawn.end_s, whole(sent_wh))
    net_drawn, net_sent = _halves(net)
    return over_older(drawn, net_drawn), over_older(sent, net_sent)
