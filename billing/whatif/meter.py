"""What every change shares: its settings' base, and how more or less load shows at the meter."""

from dataclasses import replace

import numpy as np
from pydantic import BaseModel, ConfigDict

from accounts.usage.series import Ints, Usage
from tariffs.terms.clock import HOUR_S
from tariffs.weather.year import Floats

TOTALS_NOTE = (
    "Some readings cover a day or more, so this change is worked out as if use were even through each, "
    "and any billed demand is left as it was."
)


class Settings(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)


def add_load(usage: Usage, load_wh: Ints) -> Usage:
    """Usage with more load in each slot, or less where it is negative.

    More load takes what would have been exported first; less load cuts imports first, then exports.
    """
    exports_used_wh = np.clip(load_wh, 0, usage.received_wh)
    imports_wh = usage.delivered_wh + load_wh - exports_used_wh
    needs_note = len(usage.totals) and TOTALS_NOTE not in usage.notes and load_wh.any()
    return replace(
        usage,
        delivered_wh=np.maximum(imports_wh, 0),
        received_wh=usage.received_wh - exports_used_wh + np.maximum(-imports_wh, 0),
        notes=(*usage.notes, TOTALS_NOTE) if needs_note else usage.notes,
    )


def slot_wh(kw: float, step_s: int) -> int:
    """The most whole watt-hours that a power moves in one slot."""
    return round(kw * 1000) * step_s // HOUR_S


def whole_wh(energy_wh: Floats) -> Ints:
    """Rounds each slot up or down so that the running total is never off by more than half a Wh."""
    steps_wh: Ints = np.diff(np.rint(np.cumsum(energy_wh)), prepend=0).astype(np.int64)
    return steps_wh


def run_edges(labels: Ints) -> list[int]:
    """Where each run of equal labels begins, and where the last one ends."""
    return [0, *(np.flatnonzero(np.diff(labels)) + 1).tolist(), len(labels)]
