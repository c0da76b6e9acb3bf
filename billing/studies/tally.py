"""Sums that a chunk keeps beside its meters: revenue by charge, and how many meters each note is about."""

from collections import Counter
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from billing.engine import Priced
from billing.models.studies import Study
from tariffs.terms.charges import Stage

BEFORE, AFTER = 0, 1
PASSED_ON = (Stage.FRANCHISE, Stage.TAX)  # on the bill, but not the utility's to keep
UNIT_STEPS = 10**6  # quantities are summed as whole millionths, so that their order does not matter


class Entry(NamedTuple):
    """One bill line at one price, for the meters of one class and rate."""

    customer_class: str
    rate: str
    stage: str
    per: str
    label: str
    unit: str
    price: str  # empty for a sum that has no price, such as a top-up
    side: int


@dataclass
class Tally:
    cents: Counter[Entry] = field(default_factory=Counter)
    steps: Counter[Entry] = field(default_factory=Counter)
    notes: Counter[str] = field(default_factory=Counter)

    def add_bills(self, priced: Priced, customer_class: str, side: int) -> None:
        shape = priced.total_cents.shape
        for row in priced.rows:
            price = "" if row.price is None else f"{row.price:f}"
            charge, code = row.item.charge, priced.plan.rate.code
            entry = Entry(customer_class, code, charge.stage, charge.per, row.label, row.unit, price, side)
            self.cents[entry] += int(np.broadcast_to(row.cents, shape).sum())
            if row.quantity is not None:
                units = np.broadcast_to(row.quantity.top / row.quantity.bottom, shape).astype(np.float64)
                self.steps[entry] += sum(map(round, (units.sum(axis=1) * UNIT_STEPS).tolist()))

    def add_stored(self, stored: dict[str, Any]) -> None:
        for *entry, cents, steps in stored["lines"]:
            self.cents[Entry(*entry)] += cents
            self.steps[Entry(*entry)] += steps
        self.notes.update(stored["notes"])

    def stored(self) -> dict[str, Any]:
        lines = [[*entry, cents, self.steps[entry]] for entry, cents in self.cents.items()]
        return {"lines": lines, "notes": dict(self.notes)}


def tally_of(study: Study) -> Tally:
    tally = Tally()
    for stored in study.chunks.filter(done=True).values_list("tally", flat=True).iterator(chunk_size=20):
        assert stored
        tally.add_stored(stored)
    return tally
