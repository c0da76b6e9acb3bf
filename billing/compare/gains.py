"""What equipment and programs bring: payback, fuel saved, a share's net gain, renewable kWh, the bank."""

from dataclasses import dataclass
from decimal import Decimal

import numpy as np

from accounts.usage.series import Totals, Usage
from accounts.usage.words import kwh
from billing.compare.comparison import compare, has_panels
from billing.compare.results import Comparison, RateResult
from billing.compare.scenario import Scenario
from billing.engine import Calendar
from billing.whatif.fuel import FuelSaved
from billing.whatif.heat_pump import heat_pump_fuel_saved
from billing.whatif.investment import CashFlow, Investment, cash_flow
from billing.whatif.subscription import ShareGain, Subscription, share_gain
from billing.whatif.vehicle import vehicle_fuel_saved
from tariffs.terms.charges import Per
from tariffs.terms.schedules import Program, ProgramKind


@dataclass(frozen=True)
class BankMonth:
    """One bank on one bill, in kWh: opening + added − used − paid out = balance."""

    opening: Decimal
    added: Decimal
    used: Decimal
    paid_out: Decimal
    balance: Decimal
    billed: Decimal


def programs_of(comparison: Comparison, *kinds: ProgramKind) -> list[Program]:
    programs = map(comparison.book.program, comparison.scenario.programs or {})
    return [program for program in programs if program.kind in kinds]


def panel_programs(comparison: Comparison) -> list[Program]:
    return programs_of(comparison, ProgramKind.NET_METERING, ProgramKind.NET_BILLING)


def months_of(calendar: Calendar) -> Decimal:
    return sum((Decimal(period.days) / period.full_days for period in calendar.periods), Decimal(0))


def without(comparison: Comparison, name: str) -> Comparison:
    """The same, less one change or program, and with the member's own rate among those priced."""
    scenario, inputs = comparison.scenario, comparison.inputs
    dropped = {name}
    if name == "solar" and not has_panels(inputs.usage):
        dropped |= {program.code for program in panel_programs(comparison)}
    own = [scenario.current_rate] if scenario.current_rate else []
    less: Scenario = scenario.but(
        changes={key: change for key, change in scenario.changes if key != name},
        programs={code: terms for code, terms in (scenario.programs or {}).items() if code not in dropped},
        costs={},
        rates=scenario.rates and tuple(dict.fromkeys([*scenario.rates, *own])),
    )
    return compare(
        inputs.usage, inputs.book, less, today=inputs.today, weather=inputs.weather, quick=inputs.quick
    )


def own_saving(result: RateResult, before: Comparison) -> Decimal:
    """The saving that is not just a change of rate, which the member could have had anyway."""
    return total_without(before, result.code) - result.total


def total_without(before: Comparison, code: str) -> Decimal:
    """The bills against which a change on this rate is measured.

    A move to the rate counts against the change if it costs, and for it only beyond what an open rate gives.
    """
    same = [other for other in before.rates if other.code == code]
    own = next((other for other in before.ranked if other.is_current), None)
    if own is None:
        return ([other for other in same if other.eligible] or before.ranked or same or before.rates)[0].total
    return min(own.total, max(other.total for other in (before.ranked[0], *same)))


def part_of(usage: Usage, slots: slice) -> Usage:
    """Only its dates and readings."""
    arrays = (usage.delivered_wh[slots], usage.received_wh[slots], usage.estimated[slots])
    return Usage(usage.start_s + slots.start * usage.step_s, usage.step_s, *arrays, Totals())


def fuel_saved(comparison: Comparison, name: str, slots: slice | None = None) -> FuelSaved | None:
    """By the change of that name, over the priced dates or some `slots`."""
    changes, inputs = comparison.scenario.changes, comparison.inputs
    usage = part_of(inputs.usage, slots or comparison.calendar.priced)
    if name == "vehicle" and changes.vehicle:
        return vehicle_fuel_saved(usage, changes.vehicle)
    if name == "heat_pump" and changes.heat_pump:
        return heat_pump_fuel_saved(usage, changes.heat_pump, inputs.weather())
    return None


def with_fee(comparison: Comparison, name: str, investment: Investment) -> Investment:
    """Panels pay their program's fee to connect, unless the member gave another."""
    if name != "solar" or investment.fee is not None:
        return investment
    return investment.model_copy(update={"fee": connection_fee(comparison)})


def connection_fee(comparison: Comparison) -> Decimal:
    """For the new panels, and any that the member says are there already."""
    solar, terms = comparison.scenario.changes.solar, comparison.scenario.programs or {}
    fees = (
        comparison.book.connection_fee(program, solar.kw_dc + float(terms[program.code].existing_kw or 0))
        for program in panel_programs(comparison)
        if solar
    )
    return sum(fees, Decimal(0))


def payback(comparison: Comparison, name: str, investment: Investment, saving: Decimal) -> CashFlow | None:
    """`saving` is on the bills. None with under a year of usage, or with fuel saved at no known price."""
    fuel = fuel_saved(comparison, name)
    if not comparison.calendar.is_year or (fuel and fuel.dollars is None):
        return None
    saving += (fuel.dollars or 0) if fuel else 0
    return cash_flow(with_fee(comparison, name, investment), comparison.per_year(saving))


def gain_of_share(comparison: Comparison, result: RateResult, code: str, saving: Decimal) -> ShareGain:
    enrolment = next(e for e in result.quote.measured.plans.account.programs if e.code == code)
    subscription = (comparison.scenario.programs or {})[code].subscription or Subscription()
    made_kwh, calendar = kwh(sum(enrolment.garden_wh)), comparison.calendar
    return share_gain(subscription, made_kwh, saving, months_of(calendar), is_year=calendar.is_year)


def green_kwh(result: RateResult, program: Program) -> list[Decimal]:
    """The renewable energy bought on each bill."""
    priced, periods = result.quote.priced, result.quote.measured.calendar.periods
    terms = next(e for e in result.quote.measured.plans.account.programs if e.code == program.code)
    if terms.blocks:
        monthly_wh = terms.blocks * (program.block_kwh or 0) * 1000
        return [kwh(round(monthly_wh * period.days / period.full_days)) for period in periods]
    # Rows at different prices cover different days; two charges on the same days are the same energy.
    rows = {row.item.slots: row.quantity for row in priced.rows if row.item.charge.per == Per.KWH_GREEN}
    parts = [quantity.decimals() for quantity in rows.values() if quantity]
    parts = parts or [[billed * terms.percent / 100 for billed in priced.quantities.kwh().decimals()]]
    return [kwh(round(sum(part, Decimal(0)) * 1000)) for part in zip(*parts, strict=True)]


def banks_of(result: RateResult) -> dict[str, list[BankMonth]]:
    """By the bank's time of day, which is empty where there is only one."""
    netting, measured = result.quote.plan.netting, result.quote.measured
    found = {}
    for bank, ledger in zip(netting.banks if netting else (), result.quote.priced.ledgers, strict=True):
        surplus_wh = (measured.received(bank.slots) - measured.delivered(bank.slots))[0]
        balance_wh, billed_wh = ledger.balance_wh[0], ledger.billed_wh[0]
        opening_wh = np.concatenate((ledger.opening_wh[:1], balance_wh[:-1]))
        added_wh, used_wh = np.maximum(surplus_wh, 0), np.maximum(-surplus_wh, 0) - billed_wh
        columns = (opening_wh, added_wh, used_wh, ledger.paid_out_wh[0], balance_wh, billed_wh)
        found[bank.name] = [BankMonth(*map(kwh, month)) for month in zip(*columns, strict=True)]
    return found
