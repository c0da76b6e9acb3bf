from decimal import ROUND_HALF_UP, Decimal, localcontext
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from billing.engine.exact import Exact, TooLarge

fractions = st.fractions(0, 10**7, max_denominator=10**9)


@pytest.mark.parametrize(
    ("wh", "price", "cents"), [(1000, "0.005", 1), (1000, "-0.005", -1), (999, "0.005", 0), (5995, "3", 1799)]
)
def test_half_a_cent_rounds_away_from_zero(wh, price, cents):
    assert Exact(np.array([wh]), 1000).cents(Fraction(price)).tolist() == [cents]


@settings(derandomize=True, max_examples=200, deadline=None)
@given(fractions, fractions, st.fractions(0, 50, max_denominator=10**6), st.decimals(-50, 50, places=10))
def test_arithmetic_agrees_with_fractions_beyond_64_bits(one, other, factor, price):
    exact = (Exact.of([one]).above(Exact.of([other])) * Exact.of([factor])).at_least(Exact.of([factor]))
    wanted = max(max(one - other, 0) * factor, factor) * Fraction(price) * 100
    with localcontext(prec=120):
        rounded = (Decimal(wanted.numerator) / wanted.denominator).quantize(Decimal(1), ROUND_HALF_UP)
    assert exact.cents(Fraction(price)).tolist() == [rounded]


def test_an_absurd_amount_is_refused_and_never_wraps_round():
    with pytest.raises(TooLarge):
        Exact(np.array([10**15])).cents(Fraction(10**9))


def test_a_fraction_that_never_ends_is_shown_to_nine_places():
    assert Exact.of([Fraction(17, 31), Fraction(1)]).decimals() == [Decimal("0.548387097"), 1]
