"""Seeded households that all give a visitor's answers, and the size at which each has their bill."""

from collections.abc import Callable, Sequence

import numpy as np

from accounts.usage.series import Ints, Usage
from billing.engine import Measured, Plans
from billing.whatif.end_uses import STEP_S, Calendar
from billing.whatif.typical import TYPICAL_NOTE, TypicalLoad, typical_wh
from tariffs.weather.year import Floats

HOUSEHOLDS = 20
_MOST_STEPS = 10
_MOST_GROWTH = 4  # in one step, so that a minimum bill's flat stretch does not throw the search


def made_up_wh(load: TypicalLoad, monthly_kwh: Sequence[float], calendar: Calendar) -> Ints:
    """Households × slots. A household's seed is its row."""
    loads = (load.model_copy(update={"monthly_kwh": kwh, "seed": n}) for n, kwh in enumerate(monthly_kwh))
    return np.array([typical_wh(one, calendar) for one in loads])


def usage_of(wh: Ints, calendar: Calendar) -> Usage:
    nothing = np.zeros_like(wh)
    return Usage(
        calendar.start_s, STEP_S, wh.copy(), nothing, nothing.astype(np.bool_), notes=(TYPICAL_NOTE,)
    )


def measured(plans: Plans, wh: Ints) -> Measured:
    return Measured(plans, wh, np.broadcast_to(np.int64(0), wh.shape))


def scaled_to_bill(
    wh: Ints, bill_of: Callable[[Ints], Floats], least: float, wanted: float, *, within: float
) -> Ints:
    """Each household's load, scaled until its bill is nearest `wanted`. `least` is the bill for no use."""
    scale, scaled = np.ones(len(wh)), wh
    nearest, misses = wh.copy(), np.full(len(wh), np.inf)
    for _ in range(_MOST_STEPS):
        bills = bill_of(scaled)
        is_nearer = np.abs(bills - wanted) < misses
        nearest[is_nearer], misses[is_nearer] = scaled[is_nearer], np.abs(bills - wanted)[is_nearer]
        if misses.max() <= within * wanted:
            break
        scale *= np.minimum((wanted - least) / np.maximum(bills - least, 1e-9), _MOST_GROWTH)
        scaled = (wh * scale[:, None] + 0.5).astype(np.int64)
    return nearest
