"""The programs and sizes worth trying."""

from collections.abc import Iterator
from decimal import Decimal
from itertools import product
from math import ceil, floor

from billing.compare import Comparison, ProgramTerms
from billing.compare.gains import months_of, panel_programs, programs_of
from billing.compare.programs import green_percents, green_sources
from billing.compare.scenario import COMMUNITY_SOLAR
from billing.compare.sizes import largest_kw
from billing.plans.choices import Choice, Green, Household, Sized, billed_kwh, renewable_kwh
from billing.whatif.solar import COMMUNITY_KW, kwh_between
from tariffs.terms.charges import Per
from tariffs.terms.schedules import Program, ProgramKind

SOLAR_STEP_KW = 0.5
MOST_SOLAR_SIZES = 20
SHARES_OF_USE = (0.2, 0.4, 0.6, 0.8, 1)
BATTERY_SIZES = 4


def open_programs(comparison: Comparison, *kinds: ProgramKind) -> list[Program]:
    return [
        program
        for program in comparison.book.programs
        if program.kind in kinds
        and program.serves(comparison.customer_class)
        and not (program.closed or program.has_ended(comparison.inputs.today))
    ]


def panel_options(comparison: Comparison) -> list[Program]:
    """More panels join the program that the first are in."""
    return panel_programs(comparison) or open_programs(
        comparison, ProgramKind.NET_METERING, ProgramKind.NET_BILLING
    )


def plain_choices(household: Household, baseline: Comparison) -> list[Choice]:
    """Every combination of habits, panels and shares. Rates, green power and batteries are added to each."""
    shifts = (False, True) if household.wishes.shift else (False,)
    panels, shares = (None, *_panels(household, baseline)), (None, *_shares(household, baseline))
    return [
        Choice(shift=shift, solar=solar, share=share)
        for shift, solar, share in product(shifts, panels, shares)
    ]


def _panels(household: Household, baseline: Comparison) -> Iterator[Sized]:
    if not (roof := household.wishes.solar):
        return
    usage, weather = baseline.rates[0].quote.usage, baseline.inputs.weather
    for program in panel_options(baseline):
        terms = (baseline.scenario.programs or {}).get(program.code, ProgramTerms())
        limit_kw = largest_kw(
            program, terms, household.solar(1), baseline.customer_class, usage, baseline.calendar, weather
        )
        most_kw = roof.most_kw if limit_kw is None else min(roof.most_kw, limit_kw)
        step_kw = SOLAR_STEP_KW * max(ceil(most_kw / SOLAR_STEP_KW / MOST_SOLAR_SIZES), 1)
        sizes = {step_kw * count for count in range(1, floor(most_kw / step_kw) + 1)} | {most_kw}
        yield from (Sized(program.code, kw) for kw in sorted(sizes) if kw)


def _shares(household: Household, baseline: Comparison) -> Iterator[Sized]:
    offer, calendar = household.wishes.community_solar, baseline.calendar
    if not offer or programs_of(baseline, ProgramKind.COMMUNITY_SOLAR):
        return
    limits = {p.code: p.max_percent_of_use for p in open_programs(baseline, ProgramKind.COMMUNITY_SOLAR)}
    dates = [calendar.start_date, calendar.end_date]
    per_kw_kwh = kwh_between(COMMUNITY_KW, baseline.inputs.weather(), dates, calendar.zone)[0]
    tenths = float(renewable_kwh(baseline, baseline.rates[0])[0]) / per_kw_kwh * 10
    for code, most_percent in (limits if offer.credit_per_kwh is None else {COMMUNITY_SOLAR: None}).items():
        sizes = {ceil(tenths * share) for share in SHARES_OF_USE}
        sizes |= {floor(tenths * float(most_percent) / 100)} if most_percent else set()
        yield from (Sized(code, size / 10) for size in sorted(sizes) if size)


def green_options(priced: Comparison) -> Iterator[Green]:
    """From each source: all of the use, and the least that makes the rest of it renewable."""
    result = max(priced.rates, key=billed_kwh)
    joined = priced.scenario.programs or {}
    used_kwh, covered_kwh = renewable_kwh(priced, result)
    short_kwh = max(used_kwh - covered_kwh, Decimal(0))
    for program in open_programs(priced, ProgramKind.GREEN_POWER):
        least, step = green_percents(program, priced.customer_class)
        needed = 100 * short_kwh / max(billed_kwh(result), Decimal(1))
        percents = {
            Decimal(100),
            min(max(ceil(needed / (step or 1)) * (step or Decimal(1)), least), Decimal(100)),
        }
        for source, percent in product(
            green_sources(program, Per.KWH_GREEN), sorted(percents - {Decimal(0)})
        ):
            yield Green(program.code, source, percent=percent)
        if program.block_kwh and short_kwh:
            held = joined.get(program.code, ProgramTerms()).blocks or 0
            blocks = held + ceil(short_kwh / program.block_kwh / months_of(priced.calendar))
            yield from (
                Green(program.code, s, blocks=blocks) for s in green_sources(program, Per.GREEN_BLOCK)
            )


def battery_sizes(household: Household) -> list[float]:
    most_kwh = household.wishes.battery.most_kwh if household.wishes.battery else 0
    return [round(most_kwh * count / BATTERY_SIZES, 2) for count in range(1, BATTERY_SIZES + 1) if most_kwh]
