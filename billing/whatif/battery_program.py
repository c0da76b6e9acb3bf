"""The linear program that plans a battery over one billing period, kept small by merging slots.

Consecutive slots with the same prices form a block, unless they could set a demand charge. A block has one
variable for each way of moving energy, and a fixed shape shares that energy among its slots.
"""

from collections.abc import Sequence
from dataclasses import dataclass, fields, replace
from typing import Any, Self

import numpy as np

from accounts.usage.series import Bools, Ints
from billing.whatif.time_limit import OutOfTime, seconds_left
from tariffs.weather.year import Floats

# Too small to change a decision that matters; it stops the battery cycling where that gains nothing.
_WEAR_PER_KWH = 1e-4
_STOPPED = 1  # SciPy's status for a solver that reached its limit


class DispatchError(RuntimeError):
    """The solver found no plan, although leaving the battery idle is always one."""


@dataclass(frozen=True)
class Store:
    capacity_wh: int
    slot_wh: int  # the most in or out
    efficiency: float


@dataclass(frozen=True, eq=False)
class Stretch:
    """Consecutive slots, as the battery sees them."""

    delivered_wh: Floats
    spare_wh: Floats  # exports that it could take
    usable_wh: Floats  # imports that it could replace
    import_price: Floats
    export_price: Floats

    def part(self, first: int, end: int) -> Self:
        return type(self)(*(getattr(self, field.name)[first:end] for field in fields(self)))


@dataclass(frozen=True, eq=False)
class Peak:
    """One demand charge in one period, with power measured as energy per slot."""

    price_per_kwh: float
    window: int
    starts: Ints  # of the runs that count
    level_wh: float  # the plan does not try to get below this


def run_means(values: Floats, window: int) -> Floats:
    """The mean of the `window` values from each index on."""
    totals: Floats = np.concatenate(([0.0], np.cumsum(values)))
    return (totals[window:] - totals[:-window]) / window


def lowest_level(stretch: Stretch, store: Store, stored_wh: float, peak: Peak) -> float:
    """A level below which no dispatch could hold this peak, even with no other aim."""
    load_wh = run_means(stretch.delivered_wh, peak.window)[peak.starts]
    spare_wh = run_means(stretch.spare_wh, peak.window)[peak.starts]
    usable_wh = run_means(stretch.usable_wh, peak.window)[peak.starts]
    most_gain_wh = store.slot_wh * store.efficiency
    room_wh = max(store.capacity_wh - stored_wh - most_gain_wh * (peak.window - 1), 0)
    drain_wh = np.full(len(stretch.delivered_wh), -most_gain_wh)

    def holds(level_wh: float) -> bool:
        over_wh = load_wh - level_wh
        refill_wh = np.minimum((np.maximum(-over_wh, 0) + spare_wh) * store.efficiency, most_gain_wh)
        drain_wh[peak.starts] = np.maximum(over_wh, 0) - refill_wh
        drained_wh = room_wh + np.cumsum(drain_wh)
        overflow_wh = np.minimum(np.minimum.accumulate(drained_wh), 0)
        return bool((drained_wh - overflow_wh).max() <= store.capacity_wh)

    low, high = max(peak.level_wh, float((load_wh - usable_wh).max())), float(load_wh.max())
    while high - low > 0.01:
        middle = (low + high) / 2
        low, high = (low, middle) if holds(middle) else (middle, high)
    return low


def plan_storage(
    stretch: Stretch, store: Store, stored_wh: float, peaks: Sequence[Peak], quick: bool
) -> Floats:
    """The cheapest change of store in each slot."""
    peaks = [peak for peak in peaks if len(peak.starts)]
    if stored_wh < 1 and not _can_gain(stretch, store, peaks):
        return np.zeros(len(stretch.delivered_wh))
    blocks = _Blocks(stretch, store, peaks, quick)
    energy_kwh, levels_wh = _solve(blocks, stored_wh)
    if not quick and blocks.strained(energy_kwh):
        # The shapes suit the levels that they were drawn for, so draw them again for those found.
        peaks = [replace(peak, level_wh=level) for peak, level in zip(peaks, levels_wh, strict=True)]
        blocks = _Blocks(stretch, store, peaks, quick)
        energy_kwh, _ = _solve(blocks, stored_wh)
    change_wh: Floats = abs(blocks.meter_effect) @ (energy_kwh * blocks.store_effect) * 1000
    return change_wh


def _can_gain(stretch: Stretch, store: Store, peaks: Sequence[Peak]) -> bool:
    cheapest = stretch.export_price.min(where=stretch.spare_wh > 0, initial=stretch.import_price.min())
    dearest = stretch.import_price.max(where=stretch.usable_wh > 0, initial=0)
    return bool(dearest * store.efficiency > cheapest) or any(
        _highest_run_through(stretch, peak).max() > peak.level_wh for peak in peaks
    )


def _highest_run_through(stretch: Stretch, peak: Peak) -> Floats:
    """For each slot, the mean of the highest counted run that includes it; minus infinity if none does."""
    means_wh = run_means(stretch.delivered_wh, peak.window)[peak.starts]
    highest_wh = np.full(len(stretch.delivered_wh), -np.inf)
    for offset in range(peak.window):
        highest_wh[peak.starts + offset] = np.maximum(highest_wh[peak.starts + offset], means_wh)
    return highest_wh


class _Blocks:
    """The blocks of a stretch, and the program's energy variables (kWh), in arrays with one entry each."""

    def __init__(self, stretch: Stretch, store: Store, peaks: Sequence[Peak], quick: bool) -> None:
        from scipy import sparse

        self.stretch, self.store, self.peaks = stretch, store, peaks
        slots = len(stretch.delivered_wh)
        self.room_wh = [peak.level_wh - _highest_run_through(stretch, peak) for peak in peaks]
        least_room_wh = np.min([np.full(slots, np.inf), *self.room_wh], axis=0)
        self.hot: Bools = least_room_wh < 0
        traits = np.array(
            [stretch.import_price, stretch.export_price, stretch.spare_wh > 0, self.hot]
            + [np.isfinite(room_wh) for room_wh in self.room_wh]
        )
        opens = np.concatenate(([True], (traits[:, 1:] != traits[:, :-1]).any(axis=0)))
        if not quick:
            opens |= self.hot
        self.firsts, block_of_slot = np.flatnonzero(opens), np.cumsum(opens) - 1

        # Gentle charging stays under every peak's level; hard charging is the rest of the battery's power.
        self.gentle_wh = np.clip(least_room_wh, 0, store.slot_wh - stretch.spare_wh)
        self.hard_wh = store.slot_wh - stretch.spare_wh - self.gentle_wh
        # Where hot slots are merged, shaving discharges into each slot's excess over the level.
        shaving_wh = np.zeros(slots)
        for peak, room_wh in zip(peaks, self.room_wh, strict=True):
            excess_wh = np.clip(stretch.delivered_wh - peak.level_wh, 0, stretch.usable_wh)
            shaving_wh = np.maximum(shaving_wh, excess_wh * ((room_wh < 0) & quick))
        # The grid supplies nothing until the roof's surplus is used, so it is never the cheaper of the two.
        grid_price = np.where(
            stretch.spare_wh > 0, np.maximum(stretch.import_price, stretch.export_price), stretch.import_price
        )
        moves = (
            (self.hard_wh, 1, grid_price),
            (self.gentle_wh, 1, grid_price),
            (stretch.spare_wh, 1, stretch.export_price),
            (shaving_wh, -1, stretch.import_price),
            (stretch.usable_wh - shaving_wh, -1, stretch.import_price),
        )
        shapes_wh, signs, prices = (np.array(column) for column in zip(*moves, strict=True))
        totals_wh = np.add.reduceat(shapes_wh, self.firsts, axis=1)
        shapes_wh[totals_wh[:, block_of_slot] < 1e-3] = 0
        move, self.block = np.nonzero(totals_wh >= 1e-3)
        self.hard, self.from_roof = move == 0, move == 2
        self.limit_kwh = totals_wh[move, self.block] / 1000
        self.cost = signs[move] * prices[move, self.firsts[self.block]] + _WEAR_PER_KWH * (signs[move] > 0)
        self.store_effect = np.where(signs[move] > 0, store.efficiency, -1)

        variable = np.zeros(totals_wh.shape, np.int64)
        variable[move, self.block] = np.arange(len(move))
        move, slot = np.nonzero(shapes_wh)
        shares = signs[move] * shapes_wh[move, slot] / totals_wh[move, block_of_slot[slot]]
        self.meter_effect = sparse.csr_array(
            (shares, (slot, variable[move, block_of_slot[slot]])), shape=(slots, len(self.block))
        )

    def strained(self, energy_kwh: Floats) -> bool:
        """Whether a plan charges hard in merged slots, where that shape may have cost it something."""
        return bool(energy_kwh[self.hard & ~self.hot[self.firsts[self.block]]].sum() > 0.01)

    def demand_rows(self, index: int) -> tuple[Any, Floats]:
        """Rows that keep `row @ energy + load` under a peak: exact near hot slots, one a block elsewhere."""
        from scipy import sparse

        peak, slots = self.peaks[index], len(self.hot)
        starts = peak.starts[run_means(self.hot.astype(np.float64), peak.window)[peak.starts] > 0]
        members = starts[:, None] + np.arange(peak.window)
        averaging = sparse.csr_array(
            (
                np.full(members.size, 1 / peak.window),
                members.ravel(),
                np.arange(len(starts) + 1) * peak.window,
            ),
            shape=(len(starts), slots),
        )
        near_hot = averaging @ self.meter_effect.multiply(~self.from_roof)

        slack_wh = np.minimum.reduceat(self.room_wh[index] - self.gentle_wh, self.firsts)[self.block]
        hardest_wh = np.maximum.reduceat(self.hard_wh, self.firsts)[self.block]
        risky = np.flatnonzero(self.hard & ~self.hot[self.firsts[self.block]] & (hardest_wh > slack_wh))
        elsewhere = sparse.csr_array(
            (hardest_wh[risky] / 1000 / self.limit_kwh[risky], (np.arange(len(risky)), risky)),
            shape=(len(risky), len(self.block)),
        )
        load_wh = np.concatenate((averaging @ self.stretch.delivered_wh, peak.level_wh - slack_wh[risky]))
        return sparse.vstack((near_hot, elsewhere)), load_wh / 1000


def _solve(blocks: _Blocks, stored_wh: float) -> tuple[Floats, Floats]:
    """The energy variables and each peak's level. The other variables are the store after each block."""
    from scipy import optimize, sparse

    count, moves, peaks = len(blocks.firsts), len(blocks.block), blocks.peaks
    flows = sparse.csr_array((-blocks.store_effect, (blocks.block, np.arange(moves))), shape=(count, moves))
    growth = sparse.eye_array(count) - sparse.eye_array(count, k=-1)
    opening_kwh = np.zeros(count)
    opening_kwh[0] = stored_wh / 1000
    rows = [[flows, growth, sparse.csr_array((count, len(peaks)))]]
    lower, upper = [opening_kwh], [opening_kwh]
    for index in range(len(peaks)):
        effect, load_kwh = blocks.demand_rows(index)
        level = np.zeros((len(load_kwh), len(peaks)))
        level[:, index] = -1
        rows.append([effect, None, sparse.csr_array(level)])
        lower.append(np.full(len(load_kwh), -np.inf))
        upper.append(-load_kwh)
    capacity_kwh = np.full(count, blocks.store.capacity_wh / 1000)
    result = optimize.milp(
        np.concatenate((blocks.cost, np.zeros(count), [peak.price_per_kwh for peak in peaks])),
        constraints=(sparse.block_array(rows), np.concatenate(lower), np.concatenate(upper)),
        bounds=(
            np.concatenate((np.zeros(moves + count), [peak.level_wh / 1000 for peak in peaks])),
            np.concatenate((blocks.limit_kwh, capacity_kwh, np.full(len(peaks), np.inf))),
        ),
        options={"time_limit": seconds_left()},
    )
    if result.status == _STOPPED:
        raise OutOfTime
    if not result.success:
        raise DispatchError(f"The battery could not be planned: {result.message}")
    return result.x[:moves], result.x[moves + count :] * 1000
