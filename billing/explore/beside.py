"""Saved what-ifs set beside each other, and beside doing nothing. Each is priced afresh."""

from dataclasses import dataclass
from decimal import Decimal

from billing.compare import BadScenario, RateResult, gains
from billing.explore import drawing
from billing.explore.overlay import Priced, own_rate, price_usual
from billing.explore.report import Answer, Section, Table, bill_names, rows_of
from billing.explore.saved import scenario_of
from billing.explore.subject import Subject
from billing.explore.trial import span_of
from billing.models.scenarios import SavedWhatIf
from billing.templatetags.figures import money, whole_dollars
from billing.whatif.investment import level_yearly_cost
from tariffs.terms.schedules import ProgramKind

ZERO = Decimal(0)


@dataclass(frozen=True)
class Entry:
    """Amounts are over the priced dates."""

    name: str
    result: RateResult
    link: str = ""
    up_front: Decimal = ZERO
    other_costs: Decimal = ZERO  # equipment spread over its life, and subscriptions, less fuel saved
    renewable_kwh: Decimal = ZERO
    unpriced: tuple[str, ...] = ()

    @property
    def in_all(self) -> Decimal:
        return self.result.total + self.other_costs


@dataclass(frozen=True)
class Beside:
    entries: list[Entry]  # the first is today
    refused: list[tuple[SavedWhatIf, str]]
    answer: Answer
    section: Section


def beside(subject: Subject, chosen: list[SavedWhatIf]) -> Beside:
    entries, refused = [Entry("As you are today", own_rate(subject))], []
    for saved in chosen:
        try:
            priced = price_usual(subject, scenario_of(saved, subject), saved.rate_code)
        except BadScenario as refusal:
            refused.append((saved, refusal.says))
            continue
        if priced.result.eligible:
            entries.append(_entry(subject, saved, priced))
        else:
            refused.append((saved, " ".join(priced.result.reasons)))
    return Beside(entries, refused, _answer(subject, entries), _section(subject, entries))


def _entry(subject: Subject, saved: SavedWhatIf, priced: Priced) -> Entry:
    comparison, result, scenario = priced.comparison, priced.result, priced.scenario
    years = gains.months_of(comparison.calendar) / 12
    up_front, other, renewable_kwh, unpriced = ZERO, ZERO, result.energy.generated_kwh, []
    for name, investment in scenario.costs:
        if investment:
            investment = gains.with_fee(comparison, name, investment)
            up_front, other = up_front + investment.net_cost, other + level_yearly_cost(investment) * years
        elif getattr(scenario.changes, name):
            unpriced.append(f"the {name.replace('_', ' ').replace('solar', 'panels')}")
        if fuel := gains.fuel_saved(comparison, name):
            other -= fuel.dollars or 0
            unpriced += [f"the {fuel.fuel} saved"] * (fuel.dollars is None)
    new = [code for code in saved.scenario.get("programs") or {} if code in (scenario.programs or {})]
    for program in map(comparison.book.program, new):
        if program.kind == ProgramKind.GREEN_POWER:
            renewable_kwh += sum(gains.green_kwh(result, program))
            prices = {charge.value for version in program.versions for charge in version.charges}
            unpriced += ["green power" for value in result.quote.plan.left_out if value.name in prices]
        elif program.kind == ProgramKind.COMMUNITY_SOLAR:
            gain = gains.gain_of_share(comparison, result, program.code, ZERO)
            other, renewable_kwh = other + (gain.cost or 0), renewable_kwh + gain.made_kwh
            up_front += gain.flow.net_cost if gain.flow else 0
            unpriced += ["the share"] * (gain.cost is None)
    return Entry(
        saved.name, result, saved.get_absolute_url(), up_front, other, renewable_kwh, tuple(unpriced)
    )


def _answer(subject: Subject, entries: list[Entry]) -> Answer:
    today, known = entries[0], [entry for entry in entries if not entry.unpriced]
    best = min(known, key=lambda entry: entry.in_all)
    among = "Of those with every cost entered" if len(known) < len(entries) else "Counting every cost"
    if today.in_all - best.in_all < 1:
        return Answer(f"{among}, ", "none costs less", " than staying as you are.")
    saving = f"{whole_dollars(today.in_all - best.in_all)} {span_of(subject.today.calendar)}"
    return Answer(f"{among}, “{best.name}” is the cheapest: ", saving, " less than today.")


def _section(subject: Subject, entries: list[Entry]) -> Section:
    names = bill_names(subject.today.calendar)
    totals = [[bill.total for bill in entry.result.bills] for entry in entries]
    # One saved through the API may have read dates of its own.
    shown = [(entry, sums) for entry, sums in zip(entries, totals, strict=True) if len(sums) == len(names)]
    traces = [drawing.bars(entry.name, names, sums, drawing.GREY) for entry, sums in shown[:1]]
    traces += [drawing.line(entry.name, names, sums) for entry, sums in shown[1:]]
    rows = rows_of(names, *(map(money, sums) for _, sums in shown))
    table = Table("Each bill", ("Bill", *(entry.name for entry, _ in shown)), rows)
    return Section("Your bills, month by month", (), drawing.by_bill(traces, drawing.DOLLARS), table)
