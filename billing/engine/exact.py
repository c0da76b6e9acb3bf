"""Arrays of exact fractions, and the one rounding of a bill."""

from collections.abc import Callable
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from math import gcd, lcm
from typing import Any

import numpy as np
from numpy.typing import NDArray

from accounts.usage.series import Ints

Whole = NDArray[Any]  # int64, or Python's integers where those could overflow

CENT = Decimal("0.01")
_ROOM = 2**62
_MOST_CENTS = 10**15
_SHOWN_PLACES = 9


class TooLarge(ValueError):
    """An amount that no bill could carry."""


class Exact:
    """`top / bottom`, for meters × periods or for periods alone, never negative. No top exceeds `bound`."""

    __slots__ = ("bottom", "bound", "top")

    def __init__(self, top: Whole, bottom: int = 1, bound: int | None = None) -> None:
        self.top, self.bottom = top, bottom
        self.bound = (int(top.max()) if bound is None else bound) or 1

    @classmethod
    def of(cls, numbers: list[Fraction]) -> "Exact":
        bottom = lcm(*(number.denominator for number in numbers))
        tops = [number.numerator * (bottom // number.denominator) for number in numbers]
        return cls(np.array(tops, np.int64 if max(tops) < _ROOM else object), bottom, max(tops))

    def _with_room(self, bound: int) -> Whole:
        return self.top if bound < _ROOM else self.top.astype(object)

    def _over(self, bottom: int) -> tuple[Whole, int]:
        by = bottom // self.bottom
        bound = self.bound * by
        return (self.top if by == 1 else self._with_room(bound) * by), bound

    def scaled(self, by: Fraction) -> "Exact":
        if by == 1:
            return self
        bound = self.bound * by.numerator
        return Exact(self._with_room(bound) * by.numerator, self.bottom * by.denominator, bound)

    def __mul__(self, other: "Exact") -> "Exact":
        bound = self.bound * other.bound
        return Exact(self._with_room(bound) * other.top, self.bottom * other.bottom, bound)

    def _paired(self, other: "Exact", combine: Callable[[Whole, Whole], Whole]) -> "Exact":
        bottom = lcm(self.bottom, other.bottom)
        (mine, my_bound), (theirs, their_bound) = self._over(bottom), other._over(bottom)
        return Exact(combine(mine, theirs), bottom, max(my_bound, their_bound))

    def at_least(self, other: "Exact") -> "Exact":
        return self._paired(other, np.maximum)

    def at_most(self, other: "Exact") -> "Exact":
        return self._paired(other, np.minimum)

    def above(self, other: "Exact") -> "Exact":
        """The excess over another, never below zero."""
        return self._paired(other, lambda mine, theirs: np.maximum(mine - theirs, 0))

    def where(self, chosen: NDArray[np.bool_], other: "Exact | None" = None) -> "Exact":
        """Itself where chosen, and elsewhere the other, or zero."""
        if other is None:
            return Exact(self.top * chosen, self.bottom, self.bound)
        return self._paired(other, lambda mine, theirs: np.where(chosen, mine, theirs))

    def share(self, part: Ints, whole: Ints) -> "Exact":
        """Its `part / whole`, to the nearest `1 / bottom`: a share has no common denominator."""
        whole = np.maximum(whole, 1)
        top = self._with_room(2 * (self.bound + 1) * int(whole.max()))
        return Exact((top * part * 2 + whole) // (2 * whole), self.bottom, self.bound)

    def last(self, periods: int) -> "Exact":
        return Exact(self.top[..., -periods:], self.bottom, self.bound)

    def cents(self, price: Fraction) -> Ints:
        """Times a price in dollars, rounded half away from zero to the cent."""
        by, over = abs(price.numerator) * 100, self.bottom * price.denominator
        common = gcd(by, over)
        by, over = by // common, over // common
        rounded: Ints = (self._with_room(2 * (self.bound * by + over)) * (2 * by) + over) // (2 * over)
        if self.bound * by >= _MOST_CENTS * over and rounded.max() >= _MOST_CENTS:
            raise TooLarge("A charge comes to trillions of dollars. Check the readings, prices and facts.")
        if rounded.dtype != np.int64:
            rounded = rounded.astype(np.int64)
        return -rounded if price.numerator < 0 else rounded

    def floats(self) -> NDArray[np.float64]:
        """For estimates and charts, never for a bill."""
        return np.asarray(self.top / self.bottom, np.float64)

    def decimals(self, meter: int = 0) -> list[Decimal]:
        """One meter's periods. A fraction that never ends, such as 17/31, is cut to nine places."""
        tops = (self.top[meter] if self.top.ndim > 1 else self.top).tolist()
        if step := _step(self.bottom):
            return [step * top for top in tops]
        shown = ((2 * top * 10**_SHOWN_PLACES + self.bottom) // (2 * self.bottom) for top in tops)
        return [Decimal(number).scaleb(-_SHOWN_PLACES) for number in shown]


@lru_cache(maxsize=256)
def _step(bottom: int) -> Decimal | None:
    return Decimal(1) / bottom if 10**15 % bottom == 0 else None


def dollars(cents: Any) -> Decimal:
    return CENT * int(cents)
