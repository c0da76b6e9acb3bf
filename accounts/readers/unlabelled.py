"""Tells apart series that a file does not label: by sign, and by net = delivered - received."""

from itertools import permutations

import numpy as np

from accounts.readers.channels import Flow
from accounts.readers.directions import ROUNDING_WH, during, signed, size
from accounts.usage.series import Ints, Readings
from tariffs.terms.clock import HOUR_S

Series = tuple[Flow, Readings]


def labelled(series: list[Series], notes: list[str]) -> tuple[list[Series], list[Readings]]:
    """One meter's series with their directions, and any rivals, which must be other meters."""
    known: list[Series] = [(flow, readings) for flow, readings in series if flow is not Flow.USED]
    unknown = [readings for flow, readings in series if flow is Flow.USED]
    if len(unknown) < 2:
        return series, []
    drawn = [readings for readings in unknown if not readings.received_wh.any()]
    drawn = [readings for readings in drawn if readings.delivered_wh.any()] or drawn[:1]
    negative = [readings for readings in unknown if readings.received_wh.any()]
    for readings in negative:
        # A sunny week's net may never be positive.
        net = readings.delivered_wh.any() or any(
            _is_difference(readings, one, other)
            for one in drawn[:4]
            for other in negative[:4]
            if other is not readings and not other.delivered_wh.any()
        )
        known.append((Flow.NET if net else Flow.RECEIVED, readings))
    if sent := _sent_among(drawn, known):
        known.append((Flow.RECEIVED, sent))
        drawn = [readings for readings in drawn if readings is not sent]
    positive, drawn = drawn, _without_sums(drawn, known)
    flows = {flow for flow, _ in known}
    has_net = Flow.NET in flows or len(drawn) < len(positive)
    if Flow.NET in flows and Flow.RECEIVED not in flows and not any(_is_within(r, known) for r in drawn):
        # A signed series with no delivered half beside it is more of the same usage, or a rival.
        drawn += [readings for flow, readings in known if flow is Flow.NET]
        known = [pair for pair in known if pair[0] is not Flow.NET]
    if not has_net and any(_could_be_net(readings) for readings in negative):
        notes.append(
            "The file does not label its negative figures; we took them as the energy sent back, "
            "not as a net. Check the total sent back against a bill."
        )
    ours: list[Readings] = []
    rivals: list[Readings] = []
    for readings in drawn:
        (rivals if any(disagree(readings, other) for other in ours[:3] + ours[-3:]) else ours).append(
            readings
        )
    return [*known, *((Flow.USED, readings) for readings in ours)], rivals


def shared_readings(one: Readings, other: Readings) -> tuple[Ints, Ints]:
    """Where in each series the readings are that cover the same time in both."""
    _, here, there = np.intersect1d(one.start_s, other.start_s, assume_unique=True, return_indices=True)
    alike = one.end_s[here] == other.end_s[there]
    return here[alike], there[alike]


def disagree(one: Readings, other: Readings) -> bool:
    """Whether more of their common readings differ than a correction would explain."""
    here, there = shared_readings(one, other)
    return bool(len(here) and np.mean(np.abs(signed(one)[here] - signed(other)[there]) > ROUNDING_WH) > 0.1)


def _could_be_net(negative: Readings) -> bool:
    """Whole days can all end with more sent than drawn. Hours cannot, because of the night."""
    return bool(np.median(negative.end_s - negative.start_s) > HOUR_S)


def _is_within(drawn: Readings, known: list[Series]) -> bool:
    """Whether a net series never exceeds this one, as with its delivered half."""
    for net in (readings for flow, readings in known if flow is Flow.NET):
        here, there = shared_readings(drawn, net)
        if len(here) and np.all(signed(drawn)[here] + ROUNDING_WH >= signed(net)[there]):
            return True
    return False


def _is_difference(net: Readings, drawn: Readings, sent: Readings) -> bool:
    here, there = shared_readings(drawn, net)
    if not len(here):
        return False
    apart_wh = signed(drawn)[here] - signed(net)[there]
    error_wh = np.abs(apart_wh - during(drawn, size(sent))[here]).mean()
    return bool(error_wh < np.abs(apart_wh).mean() and error_wh <= ROUNDING_WH + 0.01 * apart_wh.mean())


def _is_a_period_of(whole: Readings, part: Readings) -> bool:
    """Whether a series is all of another at some times and none of it at the rest, as on-peak usage is."""
    here, there = shared_readings(whole, part)
    part_wh = signed(part)[there]
    return bool(np.all((part_wh == 0) | (part_wh == signed(whole)[here])))


def _sent_among(positive: list[Readings], known: list[Series]) -> Readings | None:
    """The series of positive figures that is the gap between two others. It is the one most often zero."""
    if len(positive) > 4 or any(flow is Flow.RECEIVED for flow, _ in known):
        return None
    nets = [readings for flow, readings in known if flow is Flow.NET]
    fits = [
        sent
        for drawn, sent in permutations(positive, 2)
        if any(_is_difference(net, drawn, sent) for net in nets or positive if net not in (drawn, sent))
        and not _is_a_period_of(drawn, sent)
    ]
    return max(
        fits, key=lambda sent: (np.mean(sent.delivered_wh == 0), -sent.delivered_wh.sum()), default=None
    )


def _without_sums(positive: list[Readings], known: list[Series]) -> list[Readings]:
    """Drops a net that happens never to be negative, and a total of both directions."""
    nets = [readings for flow, readings in known if flow is Flow.NET]
    for sent in (readings for flow, readings in known if flow is Flow.RECEIVED and len(positive) <= 12):
        pairs = [
            (net, drawn) for net in nets + positive for drawn in positive if _is_difference(net, drawn, sent)
        ]
        if pairs:
            net, drawn = min(pairs, key=lambda pair: pair[1].delivered_wh.sum())
            sums = [net, *(total for lesser, total in pairs if lesser is drawn)]
            positive = [readings for readings in positive if readings not in sums]
    return positive
