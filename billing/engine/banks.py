"""Net metering: a bank of kWh for each time of day, and credit carried from bill to bill."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from accounts.usage.series import Bools, Ints
from billing.engine.account import Enrolment
from billing.engine.items import Item
from billing.engine.slots import Questions, Slots
from tariffs.terms.charges import Per, Stage
from tariffs.terms.schedules import Program


@dataclass(frozen=True, eq=False)
class Bank:
    name: str  # of its window; empty if it is the only bank
    slots: Slots
    opening_wh: int
    windows: frozenset[str | None]  # of the payouts that apply to it


@dataclass(frozen=True, eq=False)
class Netting:
    banks: tuple[Bank, ...]
    settles: tuple[int, ...]  # the periods whose bills pay the banks out
    twice: bool  # a settled year
    # For each question of energy, the banks that it draws on, and its part of each unless it takes all.
    draws: dict[Slots, tuple[tuple[int, Slots | None], ...]]


@dataclass(frozen=True, eq=False)
class Ledger:
    """One bank's watt-hours, as meters × periods."""

    billed_wh: Ints
    paid_out_wh: Ints
    balance_wh: Ints  # after the bill and any payout
    opening_wh: Ints  # for each meter


def plan_netting(program: Program, terms: Enrolment, items: Sequence[Item], questions: Questions) -> Netting:
    calendar = questions.calendar
    energy = [i.charge for i in items if i.charge.per == Per.KWH and i.charge.stage == Stage.BASE]
    parts: dict[tuple[str, ...], Bools] = {(): questions.priced(None)}
    for window in dict.fromkeys(charge.window for charge in energy if charge.window and not charge.event):
        inside = questions.priced(window)
        halves = [((*names, window), mask & inside) for names, mask in parts.items()]
        halves += [(names, mask & ~inside) for names, mask in parts.items()]
        parts = {names: mask for names, mask in halves if mask.any()}
    off_peak = max(parts, key=lambda names: parts[names].sum())
    paid = {item.charge.window for item in items if item.charge.per == Per.KWH_BANKED}
    banks = tuple(
        Bank(
            (" and ".join(names) or "Other hours") if len(parts) > 1 else "",
            questions.slots(mask),
            round((terms.opening_bank_kwh or 0) * 1000) if names == off_peak else 0,
            frozenset(window for window in paid if questions.priced(window)[mask].mean() > 0.5),
        )
        for names, mask in parts.items()
    )
    # Where two reads fall in the settlement month, the later settles.
    due = [p.is_read and p.billing_month == program.settlement_month for p in calendar.periods]
    settles = [n for n, (now, later) in enumerate(pairwise([*due, False])) if now and not later]
    asked = {slots for item in items for slots in (item.slots, item.all_hours) if slots}
    return Netting(
        banks,
        () if terms.rollover else tuple(settles),
        calendar.is_year and terms.opening_bank_kwh is None,
        {slots: _draws(slots, banks, questions) for slots in asked | {questions.everything}},
    )


def _draws(slots: Slots, banks: Sequence[Bank], questions: Questions) -> tuple[tuple[int, Slots | None], ...]:
    parts = [(n, slots.mask & bank.slots.mask, bank.slots.mask) for n, bank in enumerate(banks)]
    return tuple(
        (n, None if np.array_equal(part, whole) else questions.slots(part))
        for n, part, whole in parts
        if part.any()
    )


def keep_ledger(netting: Netting, bank: Bank, surplus_wh: Ints) -> Ledger:
    """`surplus_wh` is received less delivered."""
    meters, periods = surplus_wh.shape
    opening = np.full((meters, 1), bank.opening_wh)
    if netting.twice:
        # A payout empties the bank, so of the first pass only what follows the last one matters.
        since = netting.settles[-1] + 1 if netting.settles else 0
        opening = running_balance(surplus_wh[:, since:], opening)[:, -1:] if since < periods else opening
    balance, paid_out = np.zeros((2, meters, periods), np.int64)
    carried = opening
    for first, end in pairwise([0, *(period + 1 for period in netting.settles), periods]):
        if end > first:
            balance[:, first:end] = running_balance(surplus_wh[:, first:end], carried)
            carried = opening * 0
    for period in netting.settles:
        paid_out[:, period], balance[:, period] = balance[:, period], 0
    before = np.concatenate((opening, balance[:, :-1]), axis=1)
    return Ledger(np.maximum(-surplus_wh - before, 0), paid_out, balance, opening[:, 0])


def running_balance(changes: Ints, opening: Ints) -> Ints:
    """A balance that cannot go below zero: the plain running sum, less its deepest overdraft so far."""
    sums = changes.cumsum(axis=1) + opening
    balance: Ints = sums - np.minimum(np.minimum.accumulate(sums, axis=1), 0)
    return balance
