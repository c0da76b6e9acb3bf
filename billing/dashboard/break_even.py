"""Reshapes a member's usage in one way at a time, and asks the engine where two rates cost the same."""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from accounts.usage.series import Bools, Ints
from billing.engine import Measured, Priced, Quote, price
from billing.engine.slots import Runs
from tariffs.weather.year import Floats

# From a setting to the energy delivered in each slot of the whole grid.
Reshape = Callable[[float], Floats]

_HALVINGS = 12


@dataclass(frozen=True)
class BreakEven:
    setting: float
    is_above: bool  # the dearer rate wins above this setting, not below it


def repriced(quote: Quote, delivered_wh: Floats) -> Priced:
    # Rounding the running sum keeps every total to the watt-hour.
    whole_wh: Ints = np.diff(np.rint(np.cumsum(delivered_wh)), prepend=0).astype(np.int64)
    usage = quote.usage
    return price(
        quote.plan, Measured(quote.measured.plans, whole_wh[None], usage.received_wh[None], usage.totals)
    )


def break_even(
    cheaper: Quote, dearer: Quote, reshape: Reshape, now: float, ends: tuple[float, float]
) -> BreakEven | None:
    """The setting between `now` and one of `ends` at which the order turns over, if it does."""

    def turns(setting: float) -> bool:
        delivered_wh = reshape(setting)
        first, second = (repriced(quote, delivered_wh).total_cents.sum() for quote in (cheaper, dearer))
        return bool(second < first)

    for end in ends:
        if turns(end):
            holds, turned = now, end
            for _ in range(_HALVINGS):
                middle = (holds + turned) / 2
                holds, turned = (holds, middle) if turns(middle) else (middle, turned)
            return BreakEven((holds + turned) / 2, end > now)
    return None


def scaled(quote: Quote) -> Reshape:
    """The setting multiplies every reading."""
    return lambda factor: quote.usage.delivered_wh.astype(np.float64) * factor


def shared(quote: Quote, chosen: Bools) -> Reshape:
    """The setting is the share of the priced energy that falls in the chosen priced slots.

    Energy moves within each bill, unless no bill has slots of both kinds, as with seasons.
    """
    calendar = quote.measured.calendar
    wh = quote.usage.delivered_wh[calendar.priced].astype(np.float64)
    group = calendar.period_of_day[calendar.day_of_slot]
    slots_in, slots_out = (np.bincount(group, side) for side in (chosen, ~chosen))
    if np.count_nonzero(slots_in * slots_out) * 2 < np.count_nonzero(slots_in) + 1 or _is_days(chosen, quote):
        group = np.zeros_like(group)
    inside, outside = (_shape(wh, side, group) for side in (chosen, ~chosen))
    # A bill with slots of one kind only has nowhere to move its energy.
    movable = (np.bincount(group, inside) > 0.5) & (np.bincount(group, outside) > 0.5)
    in_wh, out_wh = (np.bincount(group, wh * side) * movable for side in (chosen, ~chosen))
    now_wh = float(wh[chosen].sum())

    def reshape(share: float) -> Floats:
        wanted_wh = share * wh.sum() - now_wh
        source_wh = out_wh if wanted_wh > 0 else in_wh
        moved_wh = source_wh * np.clip(wanted_wh / max(source_wh.sum(), 1), -1, 1)
        delivered_wh = quote.usage.delivered_wh.astype(np.float64)
        delivered_wh[calendar.priced] += moved_wh[group] * (inside - outside)
        return np.maximum(delivered_wh, 0)

    return reshape


def _is_days(chosen: Bools, quote: Quote) -> bool:
    """Whether the chosen slots are whole days."""
    firsts = quote.measured.calendar.first_slots
    return bool(
        np.array_equal(np.logical_or.reduceat(chosen, firsts), np.logical_and.reduceat(chosen, firsts))
    )


def _shape(wh: Floats, side: Bools, group: Ints) -> Floats:
    """Each slot's share of its side of its group; even where that side used nothing."""
    weights = (wh + 1e-9) * side
    shape: Floats = weights / np.maximum(np.bincount(group, weights), 1e-300)[group]
    return shape


def peaked(quote: Quote, runs: Runs) -> Reshape:
    """The setting multiplies each bill's highest demand. The rest of its hours make up the energy."""
    calendar = quote.measured.calendar
    starts = peak_starts(quote, runs)

    def reshape(factor: float) -> Floats:
        delivered_wh = quote.usage.delivered_wh.astype(np.float64)
        for (first, end), start in zip(pairwise(calendar.edges.tolist()), starts, strict=True):
            if start is None:
                continue
            wh, inside = delivered_wh[first:end], runs.mask[first:end]
            total_wh, run = wh[inside].sum(), slice(start - first, start - first + runs.length)
            if factor < 1:
                cap_wh = max(wh[run].mean() * factor, wh[inside].mean())
                room_wh = np.maximum(cap_wh - wh[inside], 0)
                over_wh = np.maximum(wh[inside] - cap_wh, 0)
                wh[inside] += room_wh * over_wh.sum() / max(room_wh.sum(), 1e-9) - over_wh
            else:
                peak_wh = wh[run] * min(factor, total_wh / max(wh[run].sum(), 1e-9))
                wh[inside] *= (total_wh - peak_wh.sum()) / max(total_wh - wh[run].sum(), 1e-9)
                wh[run] = peak_wh
        return delivered_wh

    return reshape


def peak_starts(quote: Quote, runs: Runs) -> list[int | None]:
    """The slot at which each bill's highest run starts; none where the window has no run in it."""
    sums_wh = quote.measured.run_sums(runs.length)[0]
    allowed_wh = np.full(len(quote.usage), -1)
    for first, end in runs.edges.reshape(-1, 2).tolist():
        allowed_wh[first:end] = sums_wh[first:end]
    return [
        first + int(allowed_wh[first:end].argmax()) if allowed_wh[first:end].max(initial=-1) >= 0 else None
        for first, end in pairwise(quote.measured.calendar.edges.tolist())
    ]
