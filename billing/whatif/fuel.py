"""Fuel that an electric vehicle or a heat pump leaves unbought."""

from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Decimal


@dataclass(frozen=True)
class FuelSaved:
    """Over the dates of the usage."""

    fuel: str
    amount: Decimal  # to a tenth
    unit: str
    dollars: Decimal | None  # None until the member says what the fuel costs


def fuel_saved(fuel: str, amount: float, unit: str, price: Decimal | None) -> FuelSaved:
    rounded = Decimal(f"{amount:.1f}")
    dollars = None if price is None else (rounded * price).quantize(Decimal("0.01"), ROUND_HALF_UP)
    return FuelSaved(fuel, rounded, unit, dollars)
