"""A battery dispatched against a tariff with perfect foresight, so that its saving is an upper bound."""

import math
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np
from pydantic import Field

from accounts.usage.series import Bools, Ints, Usage
from billing.whatif.battery_program import Peak, Store, Stretch, lowest_level, plan_storage, run_means
from billing.whatif.meter import Settings, add_load, slot_wh
from billing.whatif.quarter_hours import Groups, off_the_top
from billing.whatif.time_limit import time_limit
from tariffs.terms.clock import DAY_S, HOUR_S
from tariffs.weather.year import Floats

MOST_PLANNING_S = 30  # for one rate, which usually takes under a second
_MILLION = 1_000_000


class Battery(Settings):
    kwh: float = Field(ge=0, le=100_000, description="Usable energy: what a full battery can give back")
    kw: float = Field(ge=0, le=100_000, description="The most power in or out")
    efficiency: float = Field(0.9, ge=0.5, le=1, description="Round trip")


@dataclass(frozen=True, eq=False)
class DemandCharge:
    """A price on each period's highest mean kW over `window_slots` consecutive slots, all within `mask`.

    The price and the floor, below which shaving earns nothing, are one number or one for each period.
    """

    price_per_kw: float | Floats
    mask: Bools
    window_slots: int = 1
    floor_kw: float | Floats = 0.0


@dataclass(frozen=True, eq=False)
class BatteryTariff:
    """Dollars per kWh in each slot. Period n runs from slot `period_edges[n]` up to the next edge."""

    import_price: Floats
    export_price: Floats
    period_edges: Ints
    demand_charges: tuple[DemandCharge, ...] = ()


@dataclass(frozen=True, eq=False)
class Dispatch:
    """The battery starts empty, rests outside the periods, and takes its round-trip loss as it charges.

    At the end of every slot, `stored_wh` is efficiency × all charged, rounded down, less all discharged.
    """

    usage: Usage
    charge_wh: Ints
    discharge_wh: Ints
    stored_wh: Ints


def add_battery(usage: Usage, battery: Battery, tariff: BatteryTariff, *, quick: bool = False) -> Dispatch:
    """`quick` plans in coarser steps, for searches: it keeps every limit and may save slightly less.

    Raises `OutOfTime`.
    """
    _check_fit(usage, tariff)
    store = Store(round(battery.kwh * 1000), slot_wh(battery.kw, usage.step_s), battery.efficiency)
    # A slot that both drew and exported counts as whichever it did more.
    exporting = usage.received_wh > usage.delivered_wh
    whole = Stretch(
        delivered_wh=usage.delivered_wh.astype(np.float64),
        spare_wh=np.where(exporting, np.minimum(usage.received_wh, store.slot_wh), 0.0),
        usable_wh=np.where(exporting, 0.0, np.minimum(usage.delivered_wh, store.slot_wh)),
        import_price=tariff.import_price,
        export_price=tariff.export_price,
    )
    planned_wh = np.zeros(len(usage))
    if store.capacity_wh and store.slot_wh:
        groups = Groups.of(usage)
        with time_limit(MOST_PLANNING_S):
            if groups.size == 1:
                planned_wh = _plan_periods(whole, store, tariff, usage.step_s, quick)
            else:
                planned_wh = _plan_in_groups(usage, groups, whole, store, tariff, quick)
    charge_wh, discharge_wh = _follow_in_whole_wh(planned_wh, whole.usable_wh, store)
    stored_wh = np.cumsum(charge_wh) * _kept_millionths(store) // _MILLION - np.cumsum(discharge_wh)
    return Dispatch(add_load(usage, charge_wh - discharge_wh), charge_wh, discharge_wh, stored_wh)


def _check_fit(usage: Usage, tariff: BatteryTariff) -> None:
    masks = (charge.mask for charge in tariff.demand_charges)
    if any(len(array) != len(usage) for array in (tariff.import_price, tariff.export_price, *masks)):
        raise ValueError("A battery's prices and demand masks need one value for each slot of the usage.")
    edges = tariff.period_edges
    if len(edges) < 2 or edges[0] < 0 or edges[-1] > len(usage) or (np.diff(edges) <= 0).any():
        raise ValueError("A battery's period edges must rise, and lie within the usage.")
    if any(charge.window_slots < 1 for charge in tariff.demand_charges):
        raise ValueError("A demand window must be at least one slot long.")


def _plan_in_groups(
    usage: Usage, groups: Groups, whole: Stretch, store: Store, tariff: BatteryTariff, quick: bool
) -> Floats:
    """Plans by the quarter hour. Within each, it serves the highest minutes and charges in the lowest."""
    priced = np.zeros(len(usage))
    priced[tariff.period_edges[0] : tariff.period_edges[-1]] = 1
    net_wh = groups.rows(whole.delivered_wh - usage.received_wh)
    usable_wh, room_wh = groups.rows(whole.usable_wh * priced), groups.rows(store.slot_wh * priced)
    exporting = net_wh.sum(1) < 0
    buy, sell = (
        groups.rows(price, repeat_ends=True).mean(1) for price in (tariff.import_price, tariff.export_price)
    )
    grouped = Stretch(
        delivered_wh=groups.rows(whole.delivered_wh).sum(1),
        spare_wh=groups.rows(whole.spare_wh).sum(1) * exporting,
        usable_wh=usable_wh.sum(1) * ~exporting,
        import_price=buy,
        export_price=sell,
    )
    charges = tuple(
        replace(
            c, mask=groups.rows(c.mask).sum(1) > 0, window_slots=max(round(c.window_slots / groups.size), 1)
        )
        for c in tariff.demand_charges
    )
    change_wh = _plan_periods(
        grouped,
        replace(store, slot_wh=store.slot_wh * groups.size),
        BatteryTariff(buy, sell, groups.edges(tariff.period_edges), charges),
        usage.step_s * groups.size,
        quick,
    )
    stored_wh = off_the_top(change_wh / store.efficiency, -net_wh, room_wh) * store.efficiency
    return groups.flat(stored_wh - off_the_top(-change_wh, net_wh, usable_wh))


def _plan_periods(whole: Stretch, store: Store, tariff: BatteryTariff, step_s: int, quick: bool) -> Floats:
    """The change of store in each slot. Each period looks a day ahead, to leave enough for the next."""
    periods = list(pairwise(tariff.period_edges.tolist()))
    peaks = [
        _peaks(whole.part(first, end), store, tariff, period, step_s)
        for period, (first, end) in enumerate(periods)
    ]
    planned_wh = np.zeros(len(whole.delivered_wh))
    stored_wh = 0.0
    for (first, end), own, following in zip(periods, peaks, [*peaks[1:], []], strict=True):
        if first == end:  # a period so short that it has no group of its own
            continue
        horizon = min(end + DAY_S // step_s, periods[-1][1])
        ahead = [
            replace(peak, starts=peak.starts[peak.starts + peak.window <= horizon - end] + end - first)
            for peak in following
        ]
        change_wh = plan_storage(whole.part(first, horizon), store, stored_wh, own + ahead, quick)
        planned_wh[first:end] = change_wh[: end - first]
        stored_wh = min(max(stored_wh + planned_wh[first:end].sum(), 0), store.capacity_wh)
    return planned_wh


def _peaks(stretch: Stretch, store: Store, tariff: BatteryTariff, period: int, step_s: int) -> list[Peak]:
    first, end = tariff.period_edges[period : period + 2]
    periods = len(tariff.period_edges) - 1
    hours = step_s / HOUR_S
    peaks = []
    for charge in tariff.demand_charges:
        price_per_kw = np.broadcast_to(charge.price_per_kw, periods)[period]
        floor_kw = np.broadcast_to(charge.floor_kw, periods)[period]
        starts = np.flatnonzero(
            run_means(charge.mask[first:end].astype(np.float64), charge.window_slots) == 1
        )
        if price_per_kw > 0 and len(starts):
            peak = Peak(price_per_kw / hours, charge.window_slots, starts, floor_kw * hours * 1000)
            most_stored_wh = store.capacity_wh if period else 0
            peaks.append(replace(peak, level_wh=lowest_level(stretch, store, most_stored_wh, peak)))
    return peaks


def _kept_millionths(store: Store) -> int:
    return round(store.efficiency * _MILLION)


def _follow_in_whole_wh(planned_wh: Floats, usable_wh: Floats, store: Store) -> tuple[Ints, Ints]:
    """Tracks the planned store as closely as whole watt-hours and the battery's limits allow."""
    charge_wh, discharge_wh = np.zeros((2, len(planned_wh)), np.int64)
    kept = _kept_millionths(store)
    brim = (store.capacity_wh + 1) * _MILLION - 1
    stored = 0  # millionths of a Wh
    busy = np.flatnonzero(np.abs(planned_wh) > 1e-4)
    plan = (busy, planned_wh[busy], np.cumsum(planned_wh)[busy], usable_wh[busy].astype(np.int64))
    for slot, change_wh, target_wh, most_wh in zip(*(column.tolist() for column in plan), strict=True):
        short_wh = target_wh - stored / _MILLION
        if change_wh > 0:
            wanted_wh = math.ceil(min(short_wh, change_wh) / store.efficiency - 1e-4)
            charge_wh[slot] = moved_wh = max(min(wanted_wh, store.slot_wh, (brim - stored) // kept), 0)
            stored += moved_wh * kept
        else:
            discharge_wh[slot] = moved_wh = max(min(round(-short_wh), most_wh, stored // _MILLION), 0)
            stored -= moved_wh * _MILLION
    return charge_wh, discharge_wh
