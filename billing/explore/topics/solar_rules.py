"""How the utility treats solar: the bank month by month, and its rules in words."""

from calendar import month_name
from collections.abc import Iterator
from decimal import Decimal

from billing.compare.gains import BankMonth, banks_of, connection_fee
from billing.compare.sizes import most_kw
from billing.explore import drawing
from billing.explore.report import Section, Table, cents_words, rows_of
from billing.explore.topics.monthly import kwh_by_bill, table_by_bill, whole_kwh
from billing.explore.trial import Trial
from billing.templatetags.figures import money, quantity, whole_dollars
from tariffs.terms.charges import Per, Stage
from tariffs.terms.describe import listing
from tariffs.terms.schedules import Program, ProgramKind

_BANK_COLUMNS = {
    "added": "Banked",
    "used": "Drawn",
    "paid_out": "Paid out",
    "balance": "Left",
    "billed": "Billed",
}


def energy_sections(trial: Trial, program: Program) -> Iterator[Section]:
    if program.kind == ProgramKind.NET_BILLING:
        usage = trial.result.quote.usage
        columns = [
            ("Bought", kwh_by_bill(trial, usage.delivered_wh)),
            ("Sold", kwh_by_bill(trial, usage.received_wh)),
        ]
        figure = drawing.by_bill((drawing.bars(name, trial.names, kwh) for name, kwh in columns), drawing.KWH)
        words = (
            "Nothing is banked. You pay for each kWh that you draw, and are paid for each that you send out."
        )
        yield Section(
            "Energy bought and sold", [words], figure, table_by_bill(trial, "kWh", columns, whole_kwh)
        )
    for name, months in banks_of(trial.result).items():
        yield _bank_section(trial, name, months)


def _bank_section(trial: Trial, name: str, months: list[BankMonth]) -> Section:
    def column(field: str) -> list[Decimal]:
        return [getattr(month, field) for month in months]

    title = f"Your {name.lower()} bank of kWh" if name else "Your bank of kWh"
    rows = rows_of(trial.names, *(map(whole_kwh, column(field)) for field in _BANK_COLUMNS))
    table = Table(f"{title}, on each bill", ("Bill", *_BANK_COLUMNS.values()), rows)
    paid_kwh, most = sum(column("paid_out")), max(column("balance"))
    if not most and not paid_kwh:
        return Section(
            title, ["You use more than the panels make on every bill, so nothing is left to bank."]
        )
    words = "When the panels make more than you use, the rest is banked, and later bills draw on it."
    words += f" Your bank holds at most {whole_kwh(most)} kWh"
    words += f", and {whole_kwh(Decimal(paid_kwh))} kWh are paid out." if paid_kwh else "."
    traces = [drawing.bars("In the bank after the bill", trial.names, column("balance"))]
    traces += [drawing.bars("Paid out", trial.names, column("paid_out"), drawing.AMBER)] * bool(paid_kwh)
    return Section(title, [words], drawing.by_bill(traces, drawing.KWH, stacked=True), table)


def rules_section(trial: Trial, program: Program) -> Section:
    rules = [*_credit(trial, program), *_limits(trial, program), *_what_stays(trial)]
    if fee := connection_fee(trial.after.comparison):
        rules.append(f"Connecting the panels costs {money(fee)}, once.")
    if program.minimum_stay_months:
        rules.append(f"You must stay for {program.minimum_stay_months} months.")
    words = " ".join(filter(None, (program.summary, program.suits and f"Who it is for: {program.suits}")))
    return Section(f"The rules: {program.name}", [words] if words else [], points=rules)


def _credit(trial: Trial, program: Program) -> Iterator[str]:
    plan = trial.result.quote.plan
    prices = sorted(
        {-item.price for item in plan.items if item.charge.per in (Per.KWH_BANKED, Per.KWH_RECEIVED)}
    )
    at = f" at {listing(map(cents_words, prices), 'or')} a kWh" if prices else ""
    if plan.netting is None:
        yield f"What you send to the grid is bought{at}. What you use as it is made saves the full price."
        return
    if len(plan.netting.banks) > 1:
        yield "Each time of day has its own bank: kWh banked off-peak cannot pay for on-peak use."
    if (trial.after.scenario.programs or {})[program.code].rollover or not program.settlement_month:
        yield "The bank rolls over and is never paid out, so kWh that you never use earn nothing."
    else:
        yield f"What is left in the bank is paid out{at} on the {month_name[program.settlement_month]} bill."
    if plan.netting.twice:
        yield "We show a settled year, which begins with the bank that the year before would have left."


def _limits(trial: Trial, program: Program) -> Iterator[str]:
    unit, most = (
        "kW AC" if program.limits_are_ac else "kW",
        most_kw(program, trial.subject.today.customer_class),
    )
    limits = [f"at most {quantity(most)} {unit}"] if most else []
    if program.min_kw:
        share = program.min_percent_of_use if program.either_minimum else None
        unless = f", unless it makes {quantity(share)}% of what you use" if share else ""
        limits.append(f"at least {quantity(program.min_kw)} {unit}{unless}")
    if limits:
        yield (
            f"The system must be {listing(limits)}." + " 1 kW AC is 1.2 kW of panels." * program.limits_are_ac
        )
    if program.max_percent_of_use:
        yield f"It may make at most {quantity(program.max_percent_of_use)}% of what you use in a year."


def _what_stays(trial: Trial) -> Iterator[str]:
    lines = [line for bill in trial.result.bills for line in bill.lines]
    minimums = (Stage.MINIMUM, Stage.DEMAND_MINIMUM, Stage.YEARLY_MINIMUM)
    fixed = sum(line.amount for line in lines if line.unit in ("month", "day") and line.amount > 0)
    demand = sum(line.amount for line in lines if line.unit in ("kW", "kW-day"))
    top_ups = sum(line.amount for line in lines if line.stage in minimums)
    if fixed:
        yield f"Fixed charges stay: {whole_dollars(fixed)} {trial.span}."
    if demand:
        yield (
            f"Demand charges stay: {whole_dollars(demand)} {trial.span}. They are set by the most power "
            "that you draw at one time, often after dark, and banked kWh do not pay them."
        )
    if top_ups:
        yield f"The minimum bill adds {whole_dollars(top_ups)} {trial.span}."


def warnings(trial: Trial, program: Program) -> Iterator[str]:
    if program.closed:
        yield f"{program.name} is closed. These figures hold only if you are already in it."
    if program.assumed:
        yield program.assumed
    needed = {charge.value for version in program.versions for charge in version.charges if charge.credit}
    is_sold = program.kind == ProgramKind.NET_BILLING
    has_surplus = is_sold or any(ledger.paid_out_wh.any() for ledger in trial.result.quote.priced.ledgers)
    for value in trial.result.quote.plan.left_out:
        if value.name in needed and has_surplus:
            yield (
                f"“{value.label}” is not known, so your surplus earns nothing here. Enter it if you know it."
            )
