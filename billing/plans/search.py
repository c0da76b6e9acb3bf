"""Prices rate × programs × sizes, through `compare`, so that no rule of the book can be passed by."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from decimal import Decimal

from billing.compare import BadScenario, Comparison, RateResult
from billing.plans.choices import Choice, Household, Measure, renewable_kwh
from billing.plans.options import battery_sizes, green_options, plain_choices
from billing.plans.wishes import Goal
from billing.whatif.investment import level_yearly_cost

Progress = Callable[[float, str], None]

# A battery takes hundreds of times as long to price as anything else.
MOST_BATTERY_RUNS = 32


@dataclass(frozen=True)
class Tried:
    """Dollars a year."""

    choice: Choice
    bills: Decimal
    subscription: Decimal
    equipment: Decimal
    is_renewable: bool


@dataclass
class Search:
    household: Household
    progress: Progress
    tried: dict[Choice, Tried] = field(default_factory=dict)  # only what the member may have
    barred: dict[Measure, str] = field(default_factory=dict)  # the first reason met against a measure alone
    is_exhaustive: bool = True
    _rough: set[Choice] = field(default_factory=set)

    def score(self, tried: Tried) -> Decimal:
        counts_equipment = self.household.wishes.goal != Goal.BILL
        return tried.bills + tried.subscription + tried.equipment * counts_equipment

    def rank(self, tried: Tried) -> tuple[bool, Decimal, int, Decimal]:
        """Of equals, the plan with fewer steps, then the one with less to buy."""
        misses_goal = self.household.wishes.goal == Goal.RENEWABLE and not tried.is_renewable
        return misses_goal, self.score(tried), len(tried.choice.measures), tried.equipment

    def run(self, baseline: Comparison) -> None:
        choices = plain_choices(self.household, baseline)
        share = 50 if self.household.wishes.battery else 90
        for done, choice in enumerate(choices):
            self.progress(share * done / len(choices), "Trying rates, programs and sizes…")
            priced = self._try_every_rate(choice)
            for green in green_options(priced) if priced and self.household.wishes.green_power else ():
                self._try_every_rate(replace(choice, green=green))
        self._try_batteries()

    def _try_every_rate(self, choice: Choice) -> Comparison | None:
        try:
            priced = self.household.on_every_rate(choice)
        except BadScenario as refusal:
            self._note_barred(choice, refusal.says)
            return None
        assert priced.current
        if not priced.ranked:
            self._note_barred(choice, priced.current.reasons[0])
        # A member who would rather not change rate still must, where a program leaves no choice.
        may_move = self.household.wishes.other_rates or not priced.current.eligible
        for result in priced.ranked:
            if result.is_current or may_move:
                self._keep(replace(choice, rate=None if result.is_current else result.code), priced, result)
        return priced

    def _note_barred(self, choice: Choice, reason: str) -> None:
        if len(choice.measures) == 1:
            self.barred.setdefault(choice.measures[0], reason)

    def _keep(self, choice: Choice, priced: Comparison, result: RateResult) -> None:
        household = self.household
        equipment = sum(map(level_yearly_cost, household.equipment(choice, priced).values()), Decimal(0))
        used_kwh, covered_kwh = renewable_kwh(priced, result)
        bills, subscription = priced.per_year(result.total), household.subscription(choice, priced)
        self.tried[choice] = Tried(choice, bills, subscription, equipment, covered_kwh >= used_kwh)

    def _try_batteries(self) -> None:
        sizes, hosts = battery_sizes(self.household), sorted(self.tried.values(), key=self.rank)
        every = [replace(host.choice, battery_kwh=kwh) for host in hosts for kwh in sizes]
        self.is_exhaustive = len(every) <= MOST_BATTERY_RUNS
        choices = iter(every) if self.is_exhaustive else self._promising(hosts, sizes)
        for done, choice in zip(range(MOST_BATTERY_RUNS), choices, strict=False):
            self.progress(
                50 + 40 * done / min(len(every), MOST_BATTERY_RUNS), "Running batteries through your year…"
            )
            self._try_battery(choice, quick=not self.is_exhaustive)

    def _promising(self, hosts: list[Tried], sizes: list[float]) -> Iterator[Choice]:
        """First a battery on each rate's best plan, with and without panels. Then, again and again, the
        untried neighbour of the best battery plan so far: another size, or the same rate's next best plan."""
        leaders = {(host.choice.rate, bool(host.choice.solar)): host for host in reversed(hosts)}
        for host in sorted(leaders.values(), key=self.rank)[: MOST_BATTERY_RUNS // 3]:
            yield replace(host.choice, battery_kwh=sizes[len(sizes) // 2 - 1])
        while found := [tried for tried in self.tried.values() if tried.choice.battery_kwh]:
            neighbours = (
                n for tried in sorted(found, key=self.rank) for n in _near(tried.choice, hosts, sizes)
            )
            if (choice := next((n for n in neighbours if n not in self._rough), None)) is None:
                return
            yield choice

    def _try_battery(self, choice: Choice, *, quick: bool) -> None:
        if quick:
            self._rough.add(choice)
        priced = self.household.on_its_rate(choice, quick=quick)
        if priced.rates[0].eligible:
            self._keep(choice, priced, priced.rates[0])

    def exactly(self, tried: Tried) -> Tried:
        """With its battery planned in full, if the search took a short cut."""
        if tried.choice in self._rough:
            self._rough.remove(tried.choice)
            self._try_battery(tried.choice, quick=False)
        return self.tried[tried.choice]


def _near(choice: Choice, hosts: list[Tried], sizes: list[float]) -> Iterator[Choice]:
    yield from (replace(choice, battery_kwh=kwh) for kwh in sizes)
    kin = [host.choice for host in hosts if host.choice.rate == choice.rate]
    best_of_size = {other.solar: other for other in reversed(kin)}
    by_size = sorted(best_of_size.values(), key=lambda other: abs(_kw(other) - _kw(choice)))
    unshifted = [other for other in kin if other.solar == choice.solar and other.shift != choice.shift]
    for other in by_size[:3] + unshifted[:1]:
        yield replace(other, battery_kwh=choice.battery_kwh)


def _kw(choice: Choice) -> float:
    return choice.solar.kw if choice.solar else 0
