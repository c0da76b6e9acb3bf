"""What the partials in `billing/parts/` need: `{% load comparisons %}`."""

from decimal import Decimal
from weakref import WeakKeyDictionary

from django import template

from billing.compare import Comparison
from billing.dashboard.report import Report, report_of
from billing.operations import today_in
from tariffs.terms.base import plain
from tariffs.terms.describe import dollars, listing
from tariffs.terms.inputs import Value

register = template.Library()
register.filter("listing", listing)

_reports: WeakKeyDictionary[Comparison, Report] = WeakKeyDictionary()


@register.filter
def as_report(comparison: Comparison | Report) -> Report:
    """Made once, however many partials a page includes."""
    if isinstance(comparison, Report):
        return comparison
    if comparison not in _reports:
        _reports[comparison] = report_of(comparison)
    return _reports[comparison]


@register.filter
def rate_name(report: Report, code: str) -> str:
    return report.book.rate(code).name


@register.filter
def book_age_years(report: Report) -> int:
    return report.book_age_years(today_in(report.book.zone))


@register.filter
def in_unit(figure: Decimal, value: Value) -> str:
    """4.1%, or $0.0123 per kWh"""
    if value.unit == "fraction":
        return f"{plain(figure * 100)}%"
    if value.unit.startswith("$"):
        return dollars(figure) + value.unit.removeprefix("$")
    return f"{plain(figure)} {value.unit}".strip()
