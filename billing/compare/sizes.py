"""A program's limits on the size of panels and shares."""

from collections.abc import Iterator
from decimal import Decimal

from accounts.usage.series import Usage
from billing.compare.programs import WeatherSource
from billing.compare.scenario import ProgramTerms
from billing.engine import Calendar, Enrolment
from billing.whatif.solar import DC_TO_AC_RATIO, Solar, yearly_kwh
from tariffs.terms.base import plain
from tariffs.terms.schedules import CustomerClass, Program, ProgramKind


def most_kw(program: Program, customer_class: CustomerClass) -> Decimal | None:
    """As the book states it, which may be AC."""
    if customer_class != CustomerClass.RESIDENTIAL and program.max_kw_business is not None:
        return program.max_kw_business
    return program.max_kw


def size_faults(
    program: Program,
    terms: ProgramTerms,
    enrolment: Enrolment,
    solar: Solar | None,
    customer_class: CustomerClass,
    usage: Usage,
    calendar: Calendar,
    weather: WeatherSource,
) -> Iterator[str]:
    """`usage` is after every change."""
    if program.for_own_panels and solar and solar.kw_dc:
        existing_kw = float(terms.existing_kw or 0)
        kw: float | None = (solar.kw_dc + existing_kw) / (DC_TO_AC_RATIO if program.limits_are_ac else 1)
        new_wh = 0 if usage.generated_wh is None else int(usage.generated_wh[calendar.priced].sum())
        old_wh = yearly_kwh(Solar(kw_dc=min(existing_kw, 10_000)), weather()) * 1000 * calendar.days / 365
        made_wh = new_wh + old_wh
        used_wh = _net_wh(usage, calendar) + made_wh
    elif program.kind == ProgramKind.COMMUNITY_SOLAR and not terms.joined:
        kw = None if terms.kw is None else float(terms.kw)
        made_wh, used_wh = sum(enrolment.garden_wh), _net_wh(usage, calendar)
    else:
        return
    unit = "kW AC" if program.limits_are_ac and program.for_own_panels else "kW"
    if kw and (most := most_kw(program, customer_class)) is not None and round(kw, 6) > most:
        yield f"{program.name} allows at most {plain(most)} {unit}; this is {kw:,.1f} {unit}."
    if kw and program.min_kw is not None and round(kw, 6) < float(program.min_kw):
        yield f"{program.name} needs at least {plain(program.min_kw)} {unit}; this is {kw:,.1f} {unit}."
    # A few months say little about a year's sunshine against a year's use.
    if not calendar.is_year or not made_wh:
        return
    percent = 100 * made_wh / max(used_wh, 1)
    makes = f"this would make {percent:,.0f}%" if used_wh > 0 else "you already make more than you use"
    if program.max_percent_of_use is not None and percent > program.max_percent_of_use:
        yield f"{program.name} allows at most {plain(program.max_percent_of_use)}% of a year’s use; {makes}."
    if program.min_percent_of_use is not None and percent < program.min_percent_of_use:
        yield f"{program.name} needs at least {plain(program.min_percent_of_use)}% of a year’s use; {makes}."


def _net_wh(usage: Usage, calendar: Calendar) -> int:
    return int(usage.delivered_wh[calendar.priced].sum() - usage.received_wh[calendar.priced].sum())
