"""A what-if priced beside the same account without it."""

from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property

from accounts.usage.words import counted
from billing.compare import Comparison, RateResult, Scenario
from billing.compare.gains import months_of, total_without
from billing.compare.verdict import whole_dollars
from billing.engine import Calendar
from billing.explore.overlay import Overlay, Priced, combined, laid_over, price_on, survey
from billing.explore.report import Answer, Stat, bill_names
from billing.explore.subject import Subject
from tariffs.terms.clock import HOUR_S


@dataclass(frozen=True, eq=False)
class Trial:
    """`before` has the other what-ifs of the stack, so the difference is this one's own."""

    subject: Subject
    before: Priced
    after: Priced

    @property
    def result(self) -> RateResult:
        return self.after.result

    @property
    def calendar(self) -> Calendar:
        return self.after.comparison.calendar

    @cached_property
    def names(self) -> list[str]:
        return bill_names(self.calendar)

    @property
    def saving(self) -> Decimal:
        return self.before.result.total - self.result.total

    @cached_property
    def own_saving(self) -> Decimal:
        """Less what the member could save by the change of rate alone."""
        if self.is_free_move:
            return min(self.saving, self.saving_on_rate)
        return self.saving - (self.before.every.rate(self.before.result.code).total - self.total_without)

    @cached_property
    def total_without(self) -> Decimal:
        """The bills that its own saving is measured against, with no battery."""
        every = self.before.every
        usual = every.rate(self.before.result.code).total
        return min(usual, total_without(every, self.result.code)) if self.moves else usual

    @cached_property
    def saving_on_rate(self) -> Decimal:
        return self.before_on_rate.total - self.result.total

    @cached_property
    def before_on_rate(self) -> RateResult:
        before = self.before
        return price_on(self.subject, before.scenario, before.every, self.result.code).result

    @property
    def moves(self) -> bool:
        return self.result.code != self.before.result.code

    @property
    def is_free_move(self) -> bool:
        return self.moves and any(other.code == self.result.code for other in self.before.every.ranked)

    @property
    def on_rate(self) -> str:
        return f" on {self.result.name}" if self.moves else ""

    @property
    def months(self) -> Decimal:
        return months_of(self.calendar)

    @property
    def span(self) -> str:
        return span_of(self.calendar)

    def yearly(self, amount: Decimal) -> Decimal:
        """Under a year of usage stays as it is."""
        return self.after.comparison.per_year(amount) if self.calendar.is_year else amount

    def dollars(self, amount: Decimal) -> str:
        """$412 a year"""
        amount = abs(self.yearly(amount))
        return f"{'under $1' if 0 < amount < 1 else whole_dollars(amount)} {self.span}"

    def says(self, doing: str, end: str = ".") -> Answer:
        """What `doing` does to the bills."""
        if not self.saving:
            return Answer(f"{doing}{self.on_rate} would ", "not change your bills", ".")
        verb = "cut your bills by" if self.saving > 0 else "raise your bills by"
        return Answer(f"{doing}{self.on_rate} would {verb} ", self.dollars(self.saving), end)

    def bill_stat(self) -> Stat:
        before, after = (whole_dollars(self.yearly(side.result.total)) for side in (self.before, self.after))
        return Stat(f"Your bills {self.span}", after, f"{before} before")

    def variant(self, overlay: Overlay, *codes: str) -> Comparison:
        """The same with something changed, on this rate or on those given, and with no battery."""
        return survey(self.subject, self._on(self.after.scenario, overlay, codes))

    def instead(self, overlay: Overlay) -> Comparison:
        """Something else in this what-if's place, on every rate, and with no battery."""
        return survey(self.subject, laid_over(self.before.scenario, overlay))

    def _on(self, scenario: Scenario, overlay: Overlay, codes: tuple[str, ...]) -> Scenario:
        return laid_over(scenario, combined(overlay, {"rates": codes or [self.result.code]}))

    def battery_note(self) -> list[str]:
        return ["These figures leave the battery out."] if self.after.scenario.changes.battery else []


def span_of(calendar: Calendar) -> str:
    return "a year" if calendar.is_year else f"over {counted(calendar.days, 'day')}"


def is_coarse(subject: Subject) -> bool:
    """Whether most of the priced time has readings longer than an hour."""
    usage, priced = subject.usage, subject.today.calendar.priced
    first, end = usage.totals.first, usage.totals.end
    inside = end.clip(priced.start, priced.stop) - first.clip(priced.start, priced.stop)
    return bool(2 * inside[(end - first) * usage.step_s > HOUR_S].sum() > priced.stop - priced.start)
