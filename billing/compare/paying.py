"""Ways to pay a rate's bills: prepaid, and budget billing."""

from decimal import Decimal

from billing.compare.results import RateResult
from billing.compare.scenario import ProgramTerms
from billing.engine.daily import daily_cents
from billing.whatif.budget import MONTHS, BudgetYear, budget_year
from billing.whatif.prepaid import USUAL_WARNING_DAYS, Habit, Replay, Rules, cents, replay
from tariffs.terms.schedules import BudgetMethod, Program


def prepaid_replay(result: RateResult, program: Program, terms: ProgramTerms) -> Replay:
    habit, zero = terms.habit or Habit(), Decimal(0)
    opening = program.opening_balance if habit.opening_balance is None else habit.opening_balance
    percent = program.debt_share_percent
    rules = Rules(
        cents(opening or zero),
        cents(program.minimum_payment or zero),
        program.warning_days or USUAL_WARNING_DAYS,
        (habit.debt_share or zero) if percent is None else percent / 100,
    )
    return replay(daily_cents(result.quote.priced), result.quote.measured.calendar.start_date, habit, rules)


def budget_payments(result: RateResult, program: Program, terms: ProgramTerms) -> BudgetYear | None:
    """None without a year of bills, from which the utility sets the payment."""
    calendar = result.quote.measured.calendar
    if not calendar.is_year:
        return None
    bills = [bill.total for bill in result.bills]
    shares = [Decimal(period.days) / period.full_days for period in calendar.periods]
    method, divisor = program.budget_method or BudgetMethod.ROLLING, program.budget_divisor or MONTHS
    return budget_year(bills, method, divisor, terms.monthly_payment or Decimal(0), shares)
