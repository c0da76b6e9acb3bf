"""A program's terms, other than its prices, in sentences."""

import calendar
from collections.abc import Iterator
from decimal import Decimal

from tariffs.terms.base import plain
from tariffs.terms.describe import dollars
from tariffs.terms.schedules import BudgetMethod, Program, ProgramKind


def program_terms(program: Program) -> list[str]:
    return [*_sizes(program), *_bank(program), *_paying(program)]


def _limits(least: Decimal | None, most: Decimal | None, unit: str) -> str:
    low, high = (f"{Decimal(plain(bound)):,f}{unit}" if bound else "" for bound in (least, most))
    if low and high:
        return f"from {low} to {high}"
    return f"at least {low}" if low else high and f"up to {high}"


def _sizes(program: Program) -> Iterator[str]:
    if kw := _limits(program.min_kw, program.max_kw, " kW"):
        business = _limits(None, program.max_kw_business, " kW")
        where = ", measured at the inverter (AC)" if program.limits_are_ac else ""
        yield f"Size: {kw}{f' ({business} for a business)' if business else ''}{where}."
    if share := _limits(program.min_percent_of_use, program.max_percent_of_use, "%"):
        yield f"It may supply {share} of your use."
    if program.either_minimum:
        yield "Reaching either of those two lower limits is enough."
    if program.interconnection_fee:
        yield f"Connecting costs {dollars(program.interconnection_fee)}, once."
    if program.min_percent == 100:
        yield "You cannot choose a percentage: if you buy by share, it is for all of your use."
    elif least := _limits(program.min_percent, None, "%"):
        business = _limits(program.min_percent_business, None, "%")
        yield f"A share of your use must be {least}{f' ({business} for a business)' if business else ''}."
    if program.percent_step and program.percent_step < 100:
        yield f"Shares go in steps of {plain(program.percent_step)}%."
    if program.block_kwh:
        yield f"A block is {plain(program.block_kwh)} kWh a month."


def _bank(program: Program) -> Iterator[str]:
    if program.kind != ProgramKind.NET_METERING:
        return
    yield "Energy that you send to the grid is taken off what you draw. A surplus is banked for later."
    if not program.settlement_month:
        yield "The bank is never paid out."
        return
    choice = ", unless you choose to roll it over" if program.rollover_allowed else ""
    yield f"The bank is paid out each {calendar.month_name[program.settlement_month]}{choice}."


def _paying(program: Program) -> Iterator[str]:
    if program.opening_balance:
        yield f"You start with a balance of at least {dollars(program.opening_balance)}."
    if program.minimum_payment:
        yield f"The smallest payment is {dollars(program.minimum_payment)}."
    if days := program.warning_days:
        yield f"You are warned when about {days} day{'s' if days > 1 else ''} of use are left."
    if program.debt_share_percent:
        yield f"If you have an old debt, {plain(program.debt_share_percent)}% of each payment goes to it."
    if program.budget_method == BudgetMethod.ROLLING:
        yield "Each payment follows your last twelve bills, with a part of any balance, so it moves slowly."
    elif program.budget_method == BudgetMethod.FIXED:
        yield "You make eleven equal payments, and the twelfth bill settles the difference."
