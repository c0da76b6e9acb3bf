"""Prices many meters under both books.

Meters that are billed alike on the same grid form a group. `compare` prices the first of each, and the
plans that it made price the rest together, so a study cannot read an account otherwise than its member's
own pages do.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from accounts.usage.series import Ints, Usage
from billing.compare import BadScenario, Comparison, RateResult, Scenario, compare
from billing.compare.comparison import has_panels
from billing.engine import Measured, Plans, Priced, TooLarge, price
from billing.engine.eligibility import may_have
from billing.engine.peaks import is_too_coarse
from billing.models.studies import StudyMeter
from billing.studies.books import Side, Terms
from billing.studies.tally import AFTER, BEFORE, PASSED_ON, Tally
from tariffs.terms.clock import HOUR_S

# About 60 years of quarter hours. This, not the size of a chunk, bounds a worker's memory.
SLOTS_AT_ONCE = 2_000_000

FILLED = "Some readings are missing, and were estimated from similar days."
TOTALS = "Some readings are totals for a day or a bill, so charges by time of day or demand are estimates."
COARSE = "The readings are too coarse to show the demand that the rate bills, so that charge may be too low."


@dataclass(frozen=True, eq=False)
class Subject:
    """A meter that is ready to price."""

    row: StudyMeter  # unsaved; pricing fills it in
    usage: Usage
    scenarios: tuple[Scenario, Scenario]  # for each book, naming the meter's own rate
    notes: tuple[str, ...] = ()

    @property
    def kind(self) -> object:
        usage = self.usage
        if len(usage.totals):
            return self  # long readings differ from meter to meter
        billed = tuple(scenario.model_dump_json() for scenario in self.scenarios)
        return usage.start_s, usage.step_s, len(usage), has_panels(usage), billed


def price_meters(meters: Iterable[Subject | StudyMeter], terms: Terms, tally: Tally) -> list[StudyMeter]:
    """A row for every meter. One that comes as a row has been left out already."""
    rows: list[StudyMeter] = []
    groups: dict[object, list[Subject]] = defaultdict(list)
    held = 0
    for meter in meters:
        if isinstance(meter, StudyMeter):
            rows.append(meter)
            continue
        rows.append(meter.row)
        groups[meter.kind].append(meter)
        held += len(meter.usage)
        while held > SLOTS_AT_ONCE:
            fullest = groups.pop(max(groups, key=lambda kind: len(groups[kind])))
            _price_group(fullest, terms, tally)
            held -= sum(len(subject.usage) for subject in fullest)
    for subjects in groups.values():
        _price_group(subjects, terms, tally)
    return rows


def _price_group(subjects: list[Subject], terms: Terms, tally: Tally) -> None:
    try:
        _Group(subjects, terms).settle(tally)
    except (BadScenario, TooLarge) as refusal:
        if len(subjects) == 1:
            subjects[0].row.left_out = f"It cannot be priced. {refusal}"
            return
        # One meter's impossible readings must not take the others with it.
        for subject in subjects:
            _price_group([subject], terms, tally)


def revenue_cents(priced: Priced) -> Ints:
    """For each meter."""
    passed_on = (row.cents for row in priced.rows if row.item.charge.stage in PASSED_ON)
    kept: Ints = (priced.total_cents - sum(passed_on, np.zeros(1, np.int64))).sum(axis=1)
    return kept


class _Group:
    def __init__(self, subjects: list[Subject], terms: Terms) -> None:
        self.subjects, self.terms = subjects, terms
        self._measured: dict[Plans, Measured] = {}
        before, after = subjects[0].scenarios
        self.before = self._compare(terms.before, before, rates=(before.current_rate,))
        self.after = self._compare(terms.after, after)

    def _compare(self, side: Side, scenario: Scenario, **fields: object) -> Comparison:
        scenario = scenario.model_copy(update={"prices_on": side.day, **fields})
        return compare(
            self.subjects[0].usage, side.book, scenario, today=side.day, weather=self.terms.weather
        )

    @cached_property
    def _channels(self) -> tuple[Ints, Ints]:
        usages = [subject.usage for subject in self.subjects]
        return np.stack([u.delivered_wh for u in usages]), np.stack([u.received_wh for u in usages])

    def _measure(self, result: RateResult) -> Measured:
        first = result.quote.measured
        if len(self.subjects) == 1:
            return first
        if first.plans not in self._measured:
            self._measured[first.plans] = Measured(first.plans, *self._channels)
        return self._measured[first.plans]

    def _price(self, result: RateResult) -> Priced:
        alone = len(self.subjects) == 1
        return result.quote.priced if alone else price(result.quote.plan, self._measure(result))

    def settle(self, tally: Tally) -> None:
        own = self.after.current
        assert own
        before, after = self._price(self.before.rates[0]), self._price(own)
        self._find_cheapest(own, after)
        # Nothing below can be refused, so a group that is tried again is not counted twice.
        self._fill_rows(before, after)
        for side, priced in ((BEFORE, before), (AFTER, after)):
            tally.add_bills(priced, self.after.customer_class, side)
        shared = {*self._notes(before, self.terms.before), *self._notes(after, self.terms.after)}
        for subject in self.subjects:
            filled = [FILLED] if subject.usage.estimated[self.after.calendar.priced].any() else []
            tally.notes.update([*shared, *subject.notes, *filled])

    def _find_cheapest(self, own: RateResult, after: Priced) -> None:
        """Of equals, the meter stays where it is."""
        results, least, own_revenue = [own], after.total_cents.sum(axis=1), revenue_cents(after)
        revenue, chosen = own_revenue, np.zeros(len(least), np.int64)
        for result in self.after.rates:
            if result is own:
                continue
            allowed = may_have(result.rate, self._measure(result), self.terms.after.day, is_current=False)
            if allowed.any():
                priced = self._price(result)
                totals = priced.total_cents.sum(axis=1)
                better = allowed & (totals < least)
                least = np.where(better, totals, least)
                revenue = np.where(better, revenue_cents(priced), revenue)
                chosen[better] = len(results)
                results.append(result)
        for n, subject in enumerate(self.subjects):
            row, best = subject.row, results[chosen[n]]
            row.cheapest_rate, row.unsure = best.code, best is not own and bool(best.caveats)
            row.cheapest_cents, row.at_risk_cents = int(least[n]), int(own_revenue[n] - revenue[n])

    def _fill_rows(self, before: Priced, after: Priced) -> None:
        calendar, measured = self.after.calendar, after.quantities.measured
        delivered_wh, received_wh = measured.delivered().sum(axis=1), measured.received().sum(axis=1)
        before_revenue, after_revenue = revenue_cents(before), revenue_cents(after)
        for n, subject in enumerate(self.subjects):
            row = subject.row
            row.customer_class, row.rate = self.after.customer_class, after.plan.rate.code
            row.start_date, row.end_date = calendar.start_date, calendar.end_date
            row.delivered_wh, row.received_wh = int(delivered_wh[n]), int(received_wh[n])
            row.solar = has_panels(subject.usage)
            row.before_bills, row.after_bills = before.total_cents[n].tolist(), after.total_cents[n].tolist()
            row.before_cents, row.after_cents = sum(row.before_bills), sum(row.after_bills)
            row.before_revenue_cents, row.after_revenue_cents = int(before_revenue[n]), int(after_revenue[n])
            if row.before_cents > 0:
                row.percent = 100 * (row.after_cents - row.before_cents) / row.before_cents

    def _notes(self, priced: Priced, side: Side) -> Iterator[str]:
        plan, usage = priced.plan, self.subjects[0].usage
        yield from plan.notes
        if plan.rate.has_ended(side.day) and not plan.rate.merged_into:
            yield f"Rate {plan.rate.code} has ended and names no successor, so its last prices are used."
        if ((usage.totals.end - usage.totals.first) * usage.step_s > HOUR_S).any():
            yield TOTALS
        elif any(is_too_coarse(demand.minutes, usage.step_s) for demand in plan.demands.values()):
            yield COARSE
