"""Money and quantities as pages print them: `{% load figures %}`."""

from decimal import ROUND_HALF_UP, Decimal

from django import template

from billing.compare.verdict import whole_dollars as _whole_dollars
from billing.engine import Line
from tariffs.terms.base import plain
from tariffs.terms.describe import dollars

register = template.Library()

Figure = Decimal | float | int | str


def _decimal(figure: Figure, places: int) -> Decimal:
    return Decimal(str(figure)).quantize(Decimal(1).scaleb(-places), ROUND_HALF_UP)


@register.filter
def money(amount: Figure) -> str:
    """$1,243.10"""
    return dollars(_decimal(amount, 2))


@register.filter
def whole_dollars(amount: Figure) -> str:
    """$1,243"""
    return _whole_dollars(Decimal(str(amount)))


@register.filter
def change(amount: Figure) -> str:
    """+$12.40 or −$3.05"""
    return f"{'+' if _decimal(amount, 2) > 0 else ''}{money(amount)}"


@register.filter
def whole_change(amount: Figure) -> str:
    """+$12 or −$3"""
    return f"{'+' if _decimal(amount, 0) > 0 else ''}{whole_dollars(amount)}"


@register.filter
def more_or_less(amount: Figure) -> str:
    """$12 more, $3 less, or About the same"""
    gap = _decimal(amount, 2)
    if abs(gap) < Decimal("0.5"):
        return "About the same" if gap else "The same"
    return f"{whole_dollars(abs(gap))} {'more' if gap > 0 else 'less'}"


@register.filter
def quantity(figure: Figure, places: int = 3) -> str:
    """1,118.46"""
    return f"{Decimal(plain(_decimal(figure, places))):,f}"


@register.filter
def working(line: Line) -> str:
    """688.383 kWh × $0.10994, or 2% of $71.95. Empty for a sum that has no quantity."""
    if line.unit == "bill":
        return ""
    if line.unit == "$":
        return f"{plain(line.price * 100)}% of {money(line.quantity)}"
    is_word = line.unit[-3:].islower() and not line.unit.endswith("s")
    plural = "s" if is_word and line.quantity != 1 else ""
    return f"{quantity(line.quantity, 5)} {line.unit}{plural} × {dollars(line.price)}"
