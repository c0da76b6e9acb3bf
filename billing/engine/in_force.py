"""Which charges an account pays under a rate, at what prices, on which days."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from decimal import Decimal
from fractions import Fraction
from itertools import product

import numpy as np

from accounts.usage.series import Bools
from billing.engine.account import Account, Enrolment
from billing.engine.conditions import HOLDS, Judge
from billing.engine.periods import Calendar
from tariffs.terms.book import named
from tariffs.terms.charges import Charge, Per, Stage
from tariffs.terms.clock import day_number
from tariffs.terms.describe import date_words, listing
from tariffs.terms.inputs import Value
from tariffs.terms.schedules import Rate, Schedule, Version

Gate = tuple[str, bool]  # a condition on the usage, and whether it must hold or must not


@dataclass(frozen=True, eq=False)
class Levy:
    """One charge at one price."""

    charge: Charge
    price: Decimal
    times: Fraction
    days: Bools  # among the calendar's, whatever the season
    source: str
    gates: tuple[Gate, ...]
    enrolment: Enrolment | None


@dataclass
class InForce:
    levies: list[Levy] = field(default_factory=list)
    units: list[tuple[Fraction, Bools, tuple[Gate, ...]]] = field(default_factory=list)
    versions: list[tuple[str, date]] = field(default_factory=list)  # the code and date of each one used
    left_out: list[Value] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


def in_force(judge: Judge, rate: Rate, account: Account, calendar: Calendar) -> InForce:
    return _Gatherer(judge, account, calendar).gather(rate)


class _Gatherer:
    def __init__(self, judge: Judge, account: Account, calendar: Calendar) -> None:
        self.judge, self.book, self.account = judge, judge.book, account
        self.price_days = calendar.day_numbers
        if account.prices_on:
            self.price_days = np.full(calendar.days, day_number(account.prices_on))
        self.found = InForce()
        self.levies: dict[object, Levy] = {}
        self.early: dict[date, list[str]] = {}
        self.unanswered: dict[str, str] = {}  # a fact, and the first base charge that needs it

    def gather(self, rate: Rate) -> InForce:
        for billed, days in self._stretches(rate, np.ones(len(self.price_days), np.bool_)):
            self._add(billed, billed, days, ())
            for rider in self.book.riders_on(billed):
                if (gates := self._gates([(name, True) for name in rider.conditions])) is not None:
                    self._add(rider, billed, days & ~self._from(rider.ends), gates)
            for enrolment in self.account.programs:
                program = self.book.program(enrolment.code)
                self._add(program, billed, days & ~self._from(program.ends), (), enrolment)
        found = self.found
        found.levies = list(self.levies.values())
        found.left_out = list(dict.fromkeys(found.left_out))
        found.notes = [*dict.fromkeys(found.notes), *self._count_notes()] + [
            f"No earlier price is known for {listing(dict.fromkeys(names))}, "
            f"so that of {date_words(day)} is used."
            for day, names in self.early.items()
        ]
        return found

    def _count_notes(self) -> Iterator[str]:
        base = [levy for levy in self.levies.values() if levy.charge.stage == Stage.BASE]
        if (base or self.unanswered) and not any(levy.times for levy in base):
            yield "This rate is billed on what the account has, such as lamps. Give the numbers to price it."
        elif self.unanswered:
            name, label = next(iter(self.unanswered.items()))
            others = " Others like it are too." if len(self.unanswered) > 1 else ""
            yield f"“{label}” is left out until you answer: {named(self.book.facts, name).question}{others}"

    def _from(self, day: date | None) -> Bools:
        return self.price_days >= day_number(day or date.max)

    def _stretches(self, rate: Rate, days: Bools) -> Iterator[tuple[Rate, Bools]]:
        after = days & self._from(rate.ends)
        if not (rate.merged_into and rate.ends and after.any()):
            yield rate, days
            return
        self.found.notes.append(
            f"From {date_words(rate.ends)}, rate {rate.code} is billed as rate {rate.merged_into}."
        )
        yield rate, days & ~after
        yield from self._stretches(self.book.rate(rate.merged_into), after)

    def _dated(self, dates: Sequence[date], days: Bools) -> Iterator[tuple[int, Bools]]:
        """The days on which each date is the latest. Those before the first take the first."""
        latest = np.maximum(np.searchsorted([day_number(d) for d in dates], self.price_days, "right") - 1, 0)
        return ((index, days & (latest == index)) for index in np.unique(latest[days]).tolist())

    def _note_if_early(self, name: str, first: date, days: Bools) -> None:
        if (days & ~self._from(first)).any():
            self.early.setdefault(first, []).append(name)

    def _gates(self, wanted: list[Gate]) -> tuple[Gate, ...] | None:
        """Those that only the usage can settle; None if another already fails."""
        on_usage = tuple(gate for gate in wanted if self.judge.usage_tests(gate[0]))
        settled = (gate for gate in wanted if gate not in on_usage)
        return on_usage if all((self.judge.truth(name) == HOLDS) == must for name, must in settled) else None

    def _add(
        self,
        schedule: Schedule,
        rate: Rate,
        days: Bools,
        gates: tuple[Gate, ...],
        enrolment: Enrolment | None = None,
    ) -> None:
        if not schedule.versions:
            return
        for index, its_days in self._dated([version.effective for version in schedule.versions], days):
            version = schedule.versions[index]
            levies = [
                levy
                for charge in version.charges
                if not charge.rates or rate.code in charge.rates
                for levy in self._levies(charge, its_days, gates, enrolment)
            ]
            for levy in levies:
                self._keep(schedule, version, levy)
            if version.units_percent:
                self.found.units.append((1 + Fraction(version.units_percent) / 100, its_days, gates))
            if levies or version.units_percent:
                self.found.versions.append((schedule.code, version.effective))
                self._note_if_early(f"“{schedule.name}”", schedule.versions[0].effective, its_days)

    def _keep(self, schedule: Schedule, version: Version, levy: Levy) -> None:
        """A price that a new version leaves alone stays one line, unless it is one of a set of blocks."""
        charge = levy.charge
        apart = charge.has_block or charge.cap_per_kwh is not None or charge.floor_fact
        key = (type(schedule), schedule.code, charge, levy.price, levy.times, apart and version.effective)
        days = levy.days | self.levies[key].days if key in self.levies else levy.days
        source = ", ".join(
            filter(None, (self.book.title, charge.source or version.source or schedule.source))
        )
        self.levies[key] = replace(levy, days=days, source=source)

    def _levies(
        self, charge: Charge, days: Bools, gates: tuple[Gate, ...], enrolment: Enrolment | None
    ) -> Iterator[Levy]:
        own = self._gates(
            [(name, must) for name, must in ((charge.when, True), (charge.unless, False)) if name]
        )
        if own is None or not _is_chosen(charge, enrolment):
            return
        one, zero = [(Decimal(1), days)], [(Decimal(0), days)]
        times = self._amounts(charge.times, charge, days) if charge.times else one
        if not times:
            return
        prices = [(charge.price, days)] if charge.price is not None else []
        prices = prices or self._amounts(charge.value or "", charge, days)
        rests = (charge.times_rest_of and self._amounts(charge.times_rest_of, charge, days)) or zero
        for (price, on), (factor, also_on), (rest, and_on) in product(prices, times, rests):
            if (shared := on & also_on & and_on).any():
                share = max(Fraction(factor), Fraction(0)) * max(1 - Fraction(rest), Fraction(0))
                price = -price if charge.credit else price
                yield Levy(charge, price, share, shared, "", gates + own, enrolment)

    def _amounts(self, name: str, charge: Charge, days: Bools) -> list[tuple[Decimal, Bools]]:
        """A fact's or a value's amounts, each with its days. Nothing, and a note, if it is not known."""
        given = dict(self.account.values).get(name, self.judge.answers.get(name))
        if isinstance(given, Decimal):
            return [(given, days)]
        value = next((value for value in self.book.values if value.name == name), None)
        if value is None:
            if charge.stage == Stage.BASE and name == charge.times:
                self.unanswered.setdefault(name, charge.label)
            return []
        if not value.amounts:
            self.found.left_out += [] if value.optional else [value]
            return []
        self._note_if_early(f"“{value.label}”", value.amounts[0].effective, days)
        dated = self._dated([amount.effective for amount in value.amounts], days)
        return [(value.amounts[index].amount, its_days) for index, its_days in dated]


def _is_chosen(charge: Charge, enrolment: Enrolment | None) -> bool:
    """Whether the member took the kind and source of green power that the charge prices."""
    terms = enrolment or Enrolment("")
    if charge.option and charge.option.casefold() != (terms.source or "").casefold():
        return False
    return bool({Per.KWH_GREEN: terms.percent, Per.GREEN_BLOCK: terms.blocks}.get(charge.per, True))
