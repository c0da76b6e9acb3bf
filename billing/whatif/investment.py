"""Whether equipment pays for itself: cash flow, payback, and its cost as a level yearly payment."""

from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Decimal

from pydantic import Field

from billing.whatif.meter import Settings

ZERO = Decimal(0)


class Investment(Settings):
    """Dollars, and rates as shares a year. No incentive or tax credit is assumed."""

    cost: Decimal = Field(ge=0, le=10**9, description="Installed")
    fee: Decimal | None = Field(None, ge=0, le=10**9, description="To connect. Left out: the program's")
    rebate: Decimal = Field(ZERO, ge=0, le=10**9)
    tax_credit_share: Decimal = Field(ZERO, ge=0, le=1, description="Of the cost after the rebate")
    yearly_upkeep: Decimal = Field(ZERO, ge=0, le=10**9)
    years: int = Field(25, ge=1, le=50)
    degradation: Decimal = Field(Decimal("0.005"), ge=0, le=Decimal("0.2"))
    price_growth: Decimal = Field(Decimal("0.025"), ge=Decimal("-0.1"), le=Decimal("0.2"))
    interest: Decimal = Field(Decimal("0.05"), ge=0, le=Decimal("0.4"), description="Paid or forgone")

    @property
    def net_cost(self) -> Decimal:
        return _cents(max(self.cost - self.rebate, ZERO) * (1 - self.tax_credit_share) + (self.fee or 0))


class ShortInvestment(Investment):
    """A heat pump or a vehicle: it lasts less long than panels, and does not fade."""

    years: int = Field(15, ge=1, le=50)
    degradation: Decimal = Field(ZERO, ge=0, le=Decimal("0.2"))


class BatteryInvestment(ShortInvestment):
    degradation: Decimal = Field(Decimal("0.02"), ge=0, le=Decimal("0.2"))


@dataclass(frozen=True)
class Year:
    number: int  # the first is 1
    saving: Decimal  # after upkeep
    balance: Decimal  # all savings so far, less the net cost


@dataclass(frozen=True)
class CashFlow:
    net_cost: Decimal
    years: tuple[Year, ...]
    payback_years: Decimal | None  # to a tenth; None if the equipment's life ends at a loss
    present_value: Decimal  # of the savings at the interest rate, less the net cost

    @property
    def lifetime_gain(self) -> Decimal:
        return self.years[-1].balance


def cash_flow(investment: Investment, first_year_saving: Decimal) -> CashFlow:
    """Savings and upkeep both grow with prices; savings also fade as the equipment ages."""
    years = []
    balance = present_value = -investment.net_cost
    growth = output = Decimal(1)
    for number in range(1, investment.years + 1):
        saving = _cents((first_year_saving * output - investment.yearly_upkeep) * growth)
        balance += saving
        present_value += saving / (1 + investment.interest) ** number
        years.append(Year(number, saving, balance))
        growth *= 1 + investment.price_growth
        output *= 1 - investment.degradation
    return CashFlow(investment.net_cost, tuple(years), _payback_years(years), _cents(present_value))


def level_yearly_cost(investment: Investment) -> Decimal:
    """The equal payment that clears the net cost with interest over the equipment's life, plus upkeep."""
    worth_of_a_dollar_a_year = sum(
        (1 + investment.interest) ** -number for number in range(1, investment.years + 1)
    )
    return _cents(investment.net_cost / worth_of_a_dollar_a_year + investment.yearly_upkeep)


def _payback_years(years: list[Year]) -> Decimal | None:
    if years[-1].balance < 0:
        return None
    for year in reversed(years):
        if year.balance < year.saving:  # it began in debt
            return (year.number - year.balance / year.saving).quantize(Decimal("0.1"), ROUND_HALF_UP)
    return ZERO


def _cents(dollars: Decimal) -> Decimal:
    return dollars.quantize(Decimal("0.01"), ROUND_HALF_UP)
