"""What a community solar share costs, against what its credits take off the bills."""

from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Decimal
from typing import Literal

from pydantic import Field

from billing.whatif.investment import CashFlow, Investment, cash_flow
from billing.whatif.meter import Settings

Paid = Literal["up-front", "monthly", "per-kwh"]


class Subscription(Settings):
    paid: Paid = "per-kwh"
    price: Decimal | None = Field(None, ge=0, le=10**9, description="Dollars: in all, a month, or a kWh")
    years: int = Field(20, ge=1, le=50)
    interest: Decimal = Field(Decimal("0.05"), ge=0, le=Decimal("0.4"), description="Paid or forgone")

    @property
    def worth_of_a_dollar_a_year(self) -> Decimal:
        return sum(((1 + self.interest) ** -year for year in range(1, self.years + 1)), Decimal(0))


@dataclass(frozen=True)
class ShareGain:
    """Over the priced dates. A price paid up front is spread over the term, with interest."""

    made_kwh: Decimal
    bill_saving: Decimal
    cost: Decimal | None  # None until the member gives a price
    break_even_price: Decimal | None  # in the unit of the subscription's own price
    flow: CashFlow | None  # of a share bought up front, given a year of usage

    @property
    def net_gain(self) -> Decimal | None:
        return None if self.cost is None else self.bill_saving - self.cost


def share_gain(
    subscription: Subscription, made_kwh: Decimal, bill_saving: Decimal, months: Decimal, *, is_year: bool
) -> ShareGain:
    price, paid = subscription.price, subscription.paid
    # What each dollar of the price costs over these dates.
    units = {
        "per-kwh": made_kwh,
        "monthly": months,
        "up-front": months / 12 / subscription.worth_of_a_dollar_a_year,
    }[paid]
    places = Decimal("0.0001" if paid == "per-kwh" else "0.01")
    # A few months' credits say little about what twenty years of them are worth.
    knowable = units and (is_year or paid == "per-kwh")
    break_even = (bill_saving / units).quantize(places, ROUND_HALF_UP) if knowable else None
    if price is None:
        return ShareGain(made_kwh, bill_saving, None, break_even, None)
    flow = None
    if paid == "up-front" and is_year:
        # Level, like the yearly cost and the break-even price beside it.
        steady = {"degradation": 0, "price_growth": 0, "interest": subscription.interest}
        bought = Investment.model_validate(steady | {"cost": price, "years": subscription.years})
        flow = cash_flow(bought, bill_saving * 12 / months)
    cost = (price * units).quantize(Decimal("0.01"), ROUND_HALF_UP)
    return ShareGain(made_kwh, bill_saving, cost, break_even, flow)
