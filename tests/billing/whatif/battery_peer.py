"""A slow, plain peer for the battery: one linear program over every slot, and a bill worked with loops."""

from itertools import pairwise

import numpy as np
from scipy import optimize, sparse


def counted_runs(tariff):
    """For each demand charge and period: its price, its floor, and the runs of slots that it counts."""
    periods = list(pairwise(tariff.period_edges))
    for charge in tariff.demand_charges:
        for number, (first, end) in enumerate(periods):
            runs = [range(at, at + charge.window_slots) for at in range(first, end - charge.window_slots + 1)]
            runs = [run for run in runs if charge.mask[run.start : run.stop].all()]
            price = np.broadcast_to(charge.price_per_kw, len(periods))[number]
            if runs:
                yield price, np.broadcast_to(charge.floor_kw, len(periods))[number], np.array(runs)


def bill(usage, tariff):
    energy = (usage.delivered_wh @ tariff.import_price - usage.received_wh @ tariff.export_price) / 1000
    kw = usage.delivered_wh * 3.6 / usage.step_s
    return energy + sum(
        price * max(floor, kw[runs].mean(axis=1).max()) for price, floor, runs in counted_runs(tariff)
    )


def lowest_bill(usage, battery, tariff):
    """Variables: grid charge, roof charge, discharge and store in each slot, then each billed demand."""
    slots, hours = len(usage), usage.step_s / 3600
    load, spare, most = usage.delivered_wh / 1000, usage.received_wh / 1000, battery.kw * hours
    demands = list(counted_runs(tariff))
    one, none = sparse.eye_array(slots), sparse.csr_array((slots, slots))
    no_demand = sparse.csr_array((slots, len(demands)))
    gain = -battery.efficiency * one
    rows = [
        (sparse.hstack([gain, gain, one, one - sparse.eye_array(slots, k=-1), no_demand]), 0, 0),
        (sparse.hstack([one, one, none, none, no_demand]), 0, most),
    ]
    for number, (_, _, runs) in enumerate(demands):
        count, window = runs.shape
        places = (np.repeat(np.arange(count), window), runs.ravel())
        kw = sparse.csr_array((np.full(runs.size, 1 / window / hours), places), shape=(count, slots))
        billed = sparse.csr_array(-np.tile(np.eye(len(demands))[number], (count, 1)))
        rows.append((sparse.hstack([kw, 0 * kw, -kw, 0 * kw, billed]), -np.inf, -(kw @ load)))
    prices = [tariff.import_price, tariff.export_price, -tariff.import_price, np.zeros(slots)]
    highest = [np.full(slots, most), spare, np.minimum(load, most), np.full(slots, battery.kwh)]
    result = optimize.milp(
        np.concatenate([*prices, [price for price, _, _ in demands]]),
        constraints=[optimize.LinearConstraint(*row) for row in rows],
        bounds=(
            np.concatenate([np.zeros(4 * slots), [floor for _, floor, _ in demands]]),
            np.concatenate([*highest, np.full(len(demands), np.inf)]),
        ),
    )
    return result.fun + load @ tariff.import_price - spare @ tariff.export_price
