"""A scenario's programs, checked against the book's terms and against each other."""

from collections.abc import Callable, Mapping
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from itertools import combinations
from typing import NoReturn

from billing.compare.scenario import COMMUNITY_SOLAR, EARLIEST, BadScenario, ProgramTerms
from billing.engine import Calendar, Enrolment
from billing.whatif.prepaid import Habit
from billing.whatif.solar import COMMUNITY_KW, kwh_between
from tariffs.terms.base import plain
from tariffs.terms.book import Book, NotInBook
from tariffs.terms.charges import Charge, Per, Stage
from tariffs.terms.describe import dollars, listing
from tariffs.terms.schedules import CustomerClass, Program, ProgramKind, Version
from tariffs.weather.year import Weather

WeatherSource = Callable[[], Weather]

_OPTIONS = {
    ProgramKind.NET_METERING: {"opening_bank_kwh", "rollover", "existing_kw"},
    ProgramKind.NET_BILLING: {"existing_kw"},
    ProgramKind.GREEN_POWER: {"percent", "blocks", "source"},
    ProgramKind.COMMUNITY_SOLAR: {"monthly_kwh", "kw", "credit_per_kwh", "subscription"},
    ProgramKind.PREPAID: {"habit"},
    ProgramKind.BUDGET_BILLING: {"monthly_payment"},
}


def with_offer(book: Book, programs: Mapping[str, ProgramTerms]) -> Book:
    """The book, with the member's own community solar offer in it if they gave one."""
    offer = programs.get(COMMUNITY_SOLAR)
    if offer is None:
        return book
    has_program = any(program.code == COMMUNITY_SOLAR for program in book.programs)
    field = f"programs.{COMMUNITY_SOLAR}.credit_per_kwh"
    if has_program and offer.credit_per_kwh is not None:
        raise BadScenario(field, f"{book.name} sets the credit itself. Leave this out.")
    if not has_program and offer.credit_per_kwh is None:
        says = f"{book.name} has no community solar program. To try an offer, give its credit for each kWh."
        raise BadScenario(field, says)
    return book if offer.credit_per_kwh is None else _book_with_offer(book, offer.credit_per_kwh)


@lru_cache(maxsize=16)
def _book_with_offer(book: Book, credit: Decimal) -> Book:
    charge = Charge(
        label="Community solar credit", per=Per.KWH_GARDEN, price=-credit, stage=Stage.CARRIED_CREDIT
    )
    offer = Program(
        code=COMMUNITY_SOLAR,
        name="Your community solar offer",
        kind=ProgramKind.COMMUNITY_SOLAR,
        assumed="The credit is the one that you entered; the utility’s rate book has no such program.",
        versions=(Version(effective=EARLIEST, source="not in it: your own offer", charges=(charge,)),),
    )
    return book.model_copy(update={"programs": (*book.programs, offer)})


def conflict(one: Program, other: Program) -> str | None:
    """Why two programs cannot be had together, if they cannot."""
    both_for_panels = one.for_own_panels and other.for_own_panels
    twins = one.kind == other.kind and one.kind != ProgramKind.REBATE
    if one.code in other.excludes or other.code in one.excludes or both_for_panels or twins:
        return f"{one.name} cannot be combined with {other.name}: the utility allows one or the other."
    return None


def enrolments(
    book: Book,
    programs: Mapping[str, ProgramTerms],
    customer_class: CustomerClass,
    calendar: Calendar,
    weather: WeatherSource,
) -> tuple[Enrolment, ...]:
    found = [_find(book, code) for code in programs]
    for one, other in combinations(found, 2):
        if says := conflict(one, other):
            raise BadScenario("programs", says)
    return tuple(
        _enrol(program, programs[program.code], customer_class, calendar, weather) for program in found
    )


def _find(book: Book, code: str) -> Program:
    try:
        return book.program(code[:60])
    except NotInBook as error:
        raise BadScenario("programs", str(error)) from None


def _enrol(
    program: Program,
    terms: ProgramTerms,
    customer_class: CustomerClass,
    calendar: Calendar,
    weather: WeatherSource,
) -> Enrolment:
    allowed = _OPTIONS.get(program.kind, set()) | {"joined"}
    for option in terms.model_dump(exclude_defaults=True).keys() - allowed:
        raise BadScenario(f"programs.{program.code}.{option}", f"{program.name} has no such option.")
    if terms.rollover and not program.rollover_allowed:
        says = f"{program.name} pays the bank out each year; it cannot be rolled over."
        raise BadScenario(f"programs.{program.code}.rollover", says)
    if terms.habit:
        _check_habit(program, terms.habit)
    if program.kind == ProgramKind.GREEN_POWER:
        return _green(program, terms, customer_class)
    if program.kind == ProgramKind.COMMUNITY_SOLAR:
        return Enrolment(program.code, terms.joined, garden_wh=_garden_wh(program, terms, calendar, weather))
    return Enrolment(program.code, terms.joined, terms.opening_bank_kwh, terms.rollover)


def _check_habit(program: Program, habit: Habit) -> None:
    def refuse(option: str, says: str) -> NoReturn:
        raise BadScenario(f"programs.{program.code}.habit.{option}", says)

    if habit.amount and habit.amount < (least := program.minimum_payment or Decimal(0)):
        refuse("amount", f"The smallest payment allowed is {dollars(least)}.")
    if habit.opening_balance is not None and habit.opening_balance < (program.opening_balance or 0):
        refuse("opening_balance", f"You must start with {dollars(program.opening_balance or Decimal(0))}.")
    if program.debt_share_percent is None and habit.debt and not habit.debt_share:
        refuse("debt_share", "The rate book does not say what share of a payment goes to a debt. Give one.")
    if program.debt_share_percent is not None and habit.debt_share:
        refuse("debt_share", f"{program.name} takes {plain(program.debt_share_percent)}%. Leave this out.")


def green_sources(program: Program, per: Per) -> list[str | None]:
    """The sources sold by percent (`KWH_GREEN`) or by block. None stands for the only one."""
    charges = (charge for version in program.versions for charge in version.charges)
    return list(dict.fromkeys(charge.option for charge in charges if charge.per == per))


def green_percents(program: Program, customer_class: CustomerClass) -> tuple[Decimal, Decimal]:
    """The lowest percentage on offer, and the step between them (0 for any)."""
    is_business = customer_class != CustomerClass.RESIDENTIAL and program.min_percent_business is not None
    least = program.min_percent_business if is_business else program.min_percent
    step = program.percent_step or Decimal(0)
    return least or step, step


def _green(program: Program, terms: ProgramTerms, customer_class: CustomerClass) -> Enrolment:
    place = f"programs.{program.code}"
    if (terms.percent is None) == (terms.blocks is None):
        raise BadScenario(place, "Give either a percent of your use or a number of blocks.")
    by_blocks = terms.blocks is not None
    sources = green_sources(program, Per.GREEN_BLOCK if by_blocks else Per.KWH_GREEN)
    if not sources:
        option, other = ("blocks", "as a percent of your use") if by_blocks else ("percent", "in blocks")
        raise BadScenario(f"{place}.{option}", f"{program.name} is sold only {other}.")
    named = [source for source in sources if source]
    chosen = [
        source
        for source in named
        if not terms.source or source.casefold().startswith(terms.source.casefold())
    ]
    if terms.source and not chosen:
        says = f"Choose {listing(named, 'or')}." if named else "There is no choice of source. Leave this out."
        raise BadScenario(f"{place}.source", says)
    least, step = green_percents(program, customer_class)
    if terms.percent and (terms.percent < least or (step and terms.percent % step)):
        steps = f", in steps of {plain(step)}" if step else ""
        says = f"Choose from {plain(least)} to 100 percent{steps}." if least < 100 else "Choose 100 percent."
        raise BadScenario(f"{place}.percent", says)
    percent, blocks = terms.percent or Decimal(0), terms.blocks or 0
    return Enrolment(
        program.code, terms.joined, percent=percent, blocks=blocks, source=next(iter(chosen), None)
    )


def _garden_wh(
    program: Program, terms: ProgramTerms, calendar: Calendar, weather: WeatherSource
) -> tuple[int, ...]:
    periods = calendar.periods
    if terms.monthly_kwh is not None and terms.kw is None:
        return tuple(round(Fraction(terms.monthly_kwh) * 1000 * p.days / p.full_days) for p in periods)
    if terms.kw is not None and terms.monthly_kwh is None:
        dates = [*(period.start_date for period in periods), calendar.end_date]
        made_kwh = kwh_between(COMMUNITY_KW, weather(), dates, calendar.zone) * float(terms.kw)
        return tuple(round(kwh * 1000) for kwh in made_kwh.tolist())
    raise BadScenario(f"programs.{program.code}", "Give either the share’s size in kW or its kWh a month.")
