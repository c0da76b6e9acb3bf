"""How much of each charge's unit a bill has."""

from decimal import Decimal
from fractions import Fraction
from functools import reduce

import numpy as np

from accounts.usage.series import Bools, Ints
from billing.engine.banks import Ledger, keep_ledger
from billing.engine.conditions import HOLDS
from billing.engine.demand import billing_kw
from billing.engine.events import rebated_wh, worst_events_wh
from billing.engine.exact import Exact
from billing.engine.in_force import Gate
from billing.engine.items import Item
from billing.engine.measure import Measured
from billing.engine.peaks import HIGH
from billing.engine.plan import Plan
from billing.engine.slots import Slots
from tariffs.terms.charges import BlockUnit, Per

_WH = 1000  # to a kWh


class Quantities:
    """For one rate. `lean` settles what the usage leaves open towards a lower or a higher bill."""

    def __init__(self, plan: Plan, measured: Measured, lean: int) -> None:
        self.plan, self.measured, self.lean = plan, measured, lean
        self._kwh: dict[Slots, Exact] = {}
        self._kw: dict[tuple[str, int], Exact] = {}
        self.ledgers: list[Ledger] = []
        if netting := plan.netting:
            self.ledgers = [
                keep_ledger(netting, bank, measured.received(bank.slots) - measured.delivered(bank.slots))
                for bank in netting.banks
            ]

    def of(self, item: Item, subtotal_cents: Ints) -> Exact:
        quantity = self._plain(item, subtotal_cents)
        return quantity.where(self._open(item.gates)) if item.gates else quantity

    def _plain(self, item: Item, subtotal_cents: Ints) -> Exact:
        per = item.charge.per
        if per is Per.KWH or per is Per.KWH_GREEN:
            return self._energy(item)
        if per is Per.MONTH or per is Per.GREEN_BLOCK:
            return self._months(item).scaled(item.factor)
        if per is Per.DAY:
            return item.day_count.scaled(item.factor)
        if per is Per.KW or per is Per.KW_DAY:
            kw = self._in_block(item, self.kw(item).scaled(item.factor), None)
            time = item.months if per is Per.KW else item.day_count
            return kw * time if time else kw
        if per is Per.DOLLAR:
            base = Exact(np.maximum(subtotal_cents, 0), 100).scaled(item.factor)
            # A block of dollars is stated per bill, so a partial period has all of it.
            return self._in_block(item, base * item.covered if item.covered else base, item.covered)
        if per is Per.KWH_RECEIVED:
            sent = Exact(self.measured.received(item.slots), _WH).scaled(item.factor)
            return self._in_block(item, sent, self._block_scale(item))
        return self._credited(item).scaled(item.factor)

    def _credited(self, item: Item) -> Exact:
        measured, zero = self.measured, np.zeros(self.measured.shape, np.int64)
        if item.charge.per is Per.KWH_BANKED:
            banks = zip(self.plan.netting.banks if self.plan.netting else (), self.ledgers, strict=True)
            paid = (ledger.paid_out_wh for bank, ledger in banks if item.charge.window in bank.windows)
            return Exact(sum(paid, zero) * item.on_last_day, _WH)
        if item.charge.per is Per.KWH_GARDEN:
            late_wh = np.roll(item.garden_wh, 1) if len(item.garden_wh) else zero[0]
            late_wh[0] *= measured.calendar.is_year
            return Exact(late_wh, _WH) * item.covered if item.covered else Exact(late_wh, _WH)
        return Exact(rebated_wh(item, measured), _WH)

    def _months(self, item: Item) -> Exact:
        return item.months or Exact(np.ones(self.measured.shape[1], np.int64), 1, 1)

    def _open(self, gates: tuple[Gate, ...]) -> Bools:
        judge, every = self.measured.plans.judge, np.ones(self.measured.shape[0], np.bool_)
        passes = ((judge.truth(name, self.measured.gauge) == HOLDS) == must for name, must in gates)
        return reduce(np.logical_and, passes, every)[:, None]

    def _in_units(self, quantity: Exact) -> Exact:
        for factor, one, gates in self.plan.units:
            quantity *= factor.where(self._open(gates), one) if gates else factor
        return quantity

    def kw(self, item: Item) -> Exact:
        key = item.charge.demand or "", self.lean if item.ratio.numerator >= 0 else -self.lean
        if key not in self._kw:
            self._kw[key] = self._in_units(billing_kw(self.plan, self.measured, *key))
        return self._kw[key]

    def kwh(self, slots: Slots | None = None) -> Exact:
        """As billed: delivered, or what net metering leaves of it."""
        slots = slots or self.measured.plans.questions.everything
        if slots not in self._kwh:
            self._kwh[slots] = self._in_units(Exact(self._billed_wh(slots), _WH))
        return self._kwh[slots]

    def _billed_wh(self, slots: Slots) -> Ints:
        measured, netting = self.measured, self.plan.netting
        if netting is None:
            return measured.delivered(slots)
        total_wh = np.zeros(measured.shape, np.int64)
        for bank, part in netting.draws[slots]:
            billed_wh = self.ledgers[bank].billed_wh
            if part:
                whole_wh = measured.delivered(netting.banks[bank].slots)
                billed_wh = Exact(billed_wh).share(measured.delivered(part), whole_wh).top.astype(np.int64)
            total_wh += billed_wh
        return total_wh

    def _energy(self, item: Item) -> Exact:
        charge = item.charge
        if charge.event and not item.events:
            is_worst = self.lean * (1 if item.price > 0 else -1) == HIGH
            if not (is_worst and item.slots):
                return Exact(np.zeros(self.measured.shape[1], np.int64))
            worst = Exact(worst_events_wh(self.measured, item.slots, charge.events_a_year), _WH)
            return self._in_units(worst).scaled(item.factor)
        kwh = self.kwh(item.all_hours if charge.block_of_all_hours else item.slots)
        if isinstance(least := self.measured.plans.judge.answers.get(charge.floor_fact or ""), Decimal):
            kwh = kwh.at_least(self._months(item).scaled(Fraction(least)))
        kwh = kwh.scaled(item.factor)
        if charge.has_block:
            kwh = self._in_block(item, kwh, self._block_scale(item))
        if charge.block_of_all_hours and item.slots and item.all_hours:
            kwh = kwh.share(self._billed_wh(item.slots), self._billed_wh(item.all_hours))
        return kwh

    def _block_scale(self, item: Item) -> Exact | None:
        if item.charge.block_per is BlockUnit.KW:
            return self.kw(item) * self._months(item)
        return item.day_count if item.charge.block_per is BlockUnit.DAY else item.months

    def _in_block(self, item: Item, quantity: Exact, scale: Exact | None) -> Exact:
        def edge(size: Decimal) -> Exact:
            return scale.scaled(Fraction(size)) if scale else Exact.of([Fraction(size)])

        if item.charge.up_to is not None:
            quantity = quantity.at_most(edge(item.charge.up_to))
        return quantity.above(edge(item.charge.above)) if item.charge.above else quantity
