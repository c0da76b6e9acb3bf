from decimal import Decimal

from billing.whatif.investment import Investment, cash_flow, level_yearly_cost

STEADY = {"degradation": 0, "price_growth": 0}


def test_steady_savings_pay_back_in_cost_over_saving():
    flow = cash_flow(Investment(cost=10_000, **STEADY), Decimal(800))
    assert (flow.payback_years, flow.lifetime_gain, len(flow.years)) == (Decimal("12.5"), 10_000, 25)


def test_savings_fade_with_age_and_grow_with_prices():
    investment = Investment(cost=1000, years=3, degradation="0.1", price_growth="0.2", yearly_upkeep=100)
    flow = cash_flow(investment, Decimal(600))
    # 600 - 100; (540 - 100) × 1.2; (486 - 100) × 1.44
    assert [year.saving for year in flow.years] == [500, 528, Decimal("555.84")]
    assert [year.balance for year in flow.years] == [-500, 28, Decimal("583.84")]
    assert flow.payback_years == Decimal("1.9")


def test_incentives_count_only_when_given():
    assert Investment(cost=10_000).net_cost == 10_000
    assert Investment(cost=10_000, rebate=2000, tax_credit_share="0.25").net_cost == 6000
    assert cash_flow(Investment(cost=100, rebate=500), Decimal(10)).payback_years == 0


def test_too_small_a_saving_never_pays_back():
    for saving in (399, 0, -50):
        assert cash_flow(Investment(cost=10_000, **STEADY), Decimal(saving)).payback_years is None


def test_later_savings_are_worth_less_today():
    flow = cash_flow(Investment(cost=2000, years=2, interest="0.1", **STEADY), Decimal(1210))
    assert flow.present_value == 1100 + 1000 - 2000


def test_the_level_cost_is_a_loans_payment_plus_upkeep():
    assert level_yearly_cost(Investment(cost=2100, years=2, interest="0.1")) == 1210
    assert level_yearly_cost(Investment(cost=1000, years=10, interest=0, yearly_upkeep=5)) == 105
