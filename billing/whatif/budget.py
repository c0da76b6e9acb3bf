"""Budget billing: the same year's bills, paid more evenly. Last year is taken to have been like this one."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Decimal

from tariffs.terms.schedules import BudgetMethod

MONTHS = 12


@dataclass(frozen=True)
class BudgetYear:
    payments: tuple[Decimal, ...]  # one for each bill; a negative one is a refund
    owed: tuple[Decimal, ...]  # after each payment; negative when the member is ahead


def budget_year(
    bills: Sequence[Decimal],
    method: BudgetMethod,
    divisor: int = MONTHS,
    at_least: Decimal = Decimal(0),
    shares: Sequence[Decimal] = (Decimal(1),) * MONTHS,
) -> BudgetYear:
    """`at_least` is a payment that the member chose; it counts only where it is above the plan's own.

    `shares` say how much of its month each bill covers. A part bill takes that part of a payment.
    """
    usual = max(sum(bills, Decimal(0)) * MONTHS / sum(shares) / divisor, at_least)
    payments, balances, owed = [], [], Decimal(0)
    for number, (bill, share) in enumerate(zip(bills, shares, strict=True), 1):
        if method is BudgetMethod.ROLLING:
            payment = max(_cents((usual + owed / MONTHS) * share), Decimal(0))
        else:
            payment = _cents(usual * share) if number < len(bills) else owed + bill
        owed += bill - payment
        payments.append(payment)
        balances.append(owed)
    return BudgetYear(tuple(payments), tuple(balances))


def _cents(dollars: Decimal) -> Decimal:
    return dollars.quantize(Decimal("0.01"), ROUND_HALF_UP)
