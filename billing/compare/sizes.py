"""A program's limits on the size of panels and shares."""

import math
from collections.abc import Iterator
from decimal import Decimal

from accounts.usage.series import Usage
from billing.compare.programs import WeatherSource
from billing.compare.scenario import ProgramTerms
from billing.engine import Calendar, Enrolment
from billing.whatif.solar import DC_TO_AC_RATIO, Solar, production_wh, yearly_kwh
from tariffs.terms.base import plain
from tariffs.terms.clock import HOUR_S
from tariffs.terms.describe import listing
from tariffs.terms.schedules import CustomerClass, Program, ProgramKind


def most_kw(program: Program, customer_class: CustomerClass) -> Decimal | None:
    """As the book states it, which may be AC."""
    if customer_class != CustomerClass.RESIDENTIAL and program.max_kw_business is not None:
        return program.max_kw_business
    return program.max_kw


def with_existing(terms: ProgramTerms, usage: Usage) -> ProgramTerms:
    """Panels of no stated size are taken to be as large as the most that the meter ever sent out."""
    if terms.existing_kw is not None:
        return terms
    sent_kw = int(usage.received_wh.max()) * HOUR_S / usage.step_s / 1000
    return terms.model_copy(update={"existing_kw": Decimal(f"{sent_kw * DC_TO_AC_RATIO:.1f}")})


def largest_kw(
    program: Program,
    terms: ProgramTerms,
    solar: Solar,
    customer_class: CustomerClass,
    usage: Usage,
    calendar: Calendar,
    weather: WeatherSource,
) -> float | None:
    """The most new panels allowed on this roof, to a tenth of a kW DC. `usage` is without them."""
    existing_kw, limits = float(terms.existing_kw or 0), []
    if (most := most_kw(program, customer_class)) is not None:
        limits.append(float(most) * (DC_TO_AC_RATIO if program.limits_are_ac else 1) - existing_kw)
    if program.max_percent_of_use is not None and calendar.is_year:
        old_wh = _existing_wh(existing_kw, calendar, weather)
        room_wh = (_net_wh(usage, calendar) + old_wh) * float(program.max_percent_of_use) / 100 - old_wh
        ten_kw = solar.model_copy(update={"kw_dc": 10})
        made_wh = production_wh(ten_kw, weather(), usage.start_s, usage.step_s, len(usage))[calendar.priced]
        # Rounding in each slot can add a little to another size's output.
        limits.append(room_wh / max(int(made_wh.sum()), 1) * 10 * 0.9995)
    return max(math.floor(min(limits) * 10 + 1e-6) / 10, 0) if limits else None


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
        old_wh = _existing_wh(existing_kw, calendar, weather)
        made_wh = new_wh + old_wh
        used_wh = _net_wh(usage, calendar) + made_wh
    elif program.kind == ProgramKind.COMMUNITY_SOLAR and not terms.joined:
        kw = None if terms.kw is None else float(terms.kw)
        made_wh, used_wh = sum(enrolment.garden_wh), _net_wh(usage, calendar)
    elif enrolment.blocks and program.block_kwh and not terms.joined:
        yield from _block_faults(program, enrolment.blocks * program.block_kwh, usage, calendar)
        return
    else:
        return
    unit = "kW AC" if program.limits_are_ac and program.for_own_panels else "kW"
    if kw and (most := most_kw(program, customer_class)) is not None and round(kw, 6) > most:
        yield f"{program.name} allows at most {plain(most)} {unit}; this is {kw:,.1f} {unit}."
    # A few months say little about a year's sunshine against a year's use.
    percent = 100 * made_wh / max(used_wh, 1) if calendar.is_year and made_wh else None
    makes = f"this would make {percent or 0:,.0f}%" if used_wh > 0 else "you already make more than you use"
    if percent and program.max_percent_of_use is not None and percent > program.max_percent_of_use:
        yield f"{program.name} allows at most {plain(program.max_percent_of_use)}% of a year’s use; {makes}."
    short = []
    if kw and program.min_kw is not None and round(kw, 6) < float(program.min_kw):
        short.append(f"at least {plain(program.min_kw)} {unit} (this is {kw:,.1f} {unit})")
    if percent and program.min_percent_of_use is not None and percent < program.min_percent_of_use:
        short.append(f"at least {plain(program.min_percent_of_use)}% of a year’s use ({makes})")
    if len(short) > program.either_minimum:
        yield f"{program.name} needs {listing(short, 'or' if program.either_minimum else 'and')}."


def _block_faults(program: Program, monthly_kwh: Decimal, usage: Usage, calendar: Calendar) -> Iterator[str]:
    used_kwh = int(usage.delivered_wh[calendar.priced].sum()) / 1000
    percent = 100 * float(monthly_kwh) * 12 / max(used_kwh, 1)
    if calendar.is_year and program.max_percent_of_use is not None and percent > program.max_percent_of_use:
        most = plain(program.max_percent_of_use)
        yield f"{program.name} allows at most {most}% of a year’s use; these blocks come to {percent:,.0f}%."


def _existing_wh(existing_kw: float, calendar: Calendar, weather: WeatherSource) -> float:
    return yearly_kwh(Solar(kw_dc=min(existing_kw, 10_000)), weather()) * 1000 * calendar.days / 365


def _net_wh(usage: Usage, calendar: Calendar) -> int:
    return int(usage.delivered_wh[calendar.priced].sum() - usage.received_wh[calendar.priced].sum())
