"""From usage, a book and a scenario to bills under each rate."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import date
from functools import cache, partial

import numpy as np

from accounts.usage.series import Usage
from accounts.usage.words import counted, kwh, say_length
from billing.compare.changes import changed, follows_the_rate, with_battery
from billing.compare.facts import checked_facts, checked_values, town_notes
from billing.compare.programs import WeatherSource, enrolments, with_offer
from billing.compare.results import Comparison, Inputs, RateResult
from billing.compare.scenario import AS_BILLED, NET_METERING, BadScenario, ProgramTerms, Scenario, TookTooLong
from billing.compare.sizes import size_faults, with_existing
from billing.engine import Account, Calendar, Enrolment, Quote, TooLarge, calendar_for, prepare, quote
from billing.engine.eligibility import standing_of
from billing.whatif.quarter_hours import Groups
from billing.whatif.time_limit import OutOfTime
from tariffs.terms.book import Book, NotInBook
from tariffs.terms.clock import DAY_S, HOUR_S, local_date, midnight_s
from tariffs.terms.questions import CLASS
from tariffs.terms.schedules import Alias, CustomerClass, Rate
from tariffs.weather.synthesis import typical_year
from tariffs.weather.year import Weather

_SHORTEST_BILL_S = 20 * DAY_S
_LEAST_EXPORT_WH = 1000

Coded = tuple[Rate, tuple[Alias, ...]]  # a rate, and what else its code says


def compare(
    usage: Usage,
    book: Book,
    scenario: Scenario,
    *,
    today: date,
    weather: WeatherSource | None = None,
    quick: bool = False,
) -> Comparison:
    """Raises `BadScenario`. `weather` defaults to the book's climate; `quick` plans a battery coarsely."""
    weather = cache(weather or partial(_climate_of, book))
    inputs = Inputs(usage, book, today, weather, quick)
    for name, cost in scenario.costs:
        if cost and not getattr(scenario.changes, name):
            raise BadScenario(f"costs.{name}", f"This is the cost of changes.{name}, which is not given.")
    current, aliases = (
        _find(book, "current_rate", scenario.current_rate) if scenario.current_rate else (None, ())
    )
    scenario = scenario.model_copy(update={"programs": _programs(usage, book, scenario, aliases)})
    book = with_offer(book, scenario.programs or {})
    customer_class = class_of(book, scenario)
    facts = checked_facts(book, scenario) | {CLASS: customer_class.value}
    prices_on = None if scenario.prices_on == AS_BILLED else scenario.prices_on or today
    assert not isinstance(prices_on, str)
    calendar = calendar_of(usage, book, scenario)
    day = prices_on or today
    asked = _asked(book, scenario, customer_class, day, current)
    account = Account(
        prices_on,
        tuple(sorted(facts.items())),
        tuple(sorted(checked_values(book, scenario).items())),
        enrolments(book, scenario.programs or {}, _class_priced(asked, customer_class), calendar, weather),
        scenario.events,
        current.code if current else None,
    )
    run = _Run(usage, book, scenario, customer_class, calendar, weather, day, quick)
    try:
        results = run.results([(rate.code, _as_coded(account, aliases + its)) for rate, its in asked])
    except TooLarge as error:
        raise BadScenario("", str(error)) from None
    except OutOfTime as error:
        raise TookTooLong("changes.battery", str(error)) from None
    notes = (*results[0].quote.usage.notes, *town_notes(book, facts), *run.notes(results[0].quote.usage))
    return Comparison(book, scenario, customer_class, calendar, prices_on, results, notes, inputs)


def calendar_of(usage: Usage, book: Book, scenario: Scenario) -> Calendar:
    """With no read day or dates given, readings that are whole bills give their own."""
    read_dates, totals = scenario.read_dates, usage.totals
    if len(totals) and not read_dates and scenario.read_day is None:
        is_bill = (totals.end - totals.first) * usage.step_s >= _SHORTEST_BILL_S
        edges_s = usage.start_s + usage.step_s * np.union1d(totals.first[is_bill], totals.end[is_bill])
        edges_s = edges_s[np.diff(edges_s, prepend=0) >= _SHORTEST_BILL_S]
        read_dates = tuple(local_date(edge_s + 3 * HOUR_S, book.zone) for edge_s in edges_s.tolist())
    return calendar_for(
        usage.start_s, usage.step_s, len(usage), book.zone, scenario.read_day or 1, read_dates
    )


def count_rates(book: Book, scenario: Scenario, today: date) -> int:
    """How many `compare` would price."""
    day = scenario.prices_on if isinstance(scenario.prices_on, date) else today
    current = _find(book, "current_rate", scenario.current_rate)[0] if scenario.current_rate else None
    asked = _asked(book, scenario, class_of(book, scenario), day, current)
    return len({(rate.code, aliases) for rate, aliases in asked})


def has_panels(usage: Usage) -> bool:
    return int(usage.received_wh.sum()) >= _LEAST_EXPORT_WH


def _climate_of(book: Book) -> Weather:
    if book.climate is None:
        raise BadScenario("changes", f"There is no weather for {book.name}, so this cannot be worked out.")
    return typical_year(book.climate)


def _find(book: Book, field: str, code: str) -> Coded:
    try:
        rate, alias = book.find_rate(code)
    except NotInBook as error:
        raise BadScenario(field, str(error)) from None
    return rate, rate.aliases_in(alias) if alias else ()


def class_of(book: Book, scenario: Scenario) -> CustomerClass:
    """As its facts say; otherwise that of its current rate, or a home."""
    rate = _find(book, "current_rate", scenario.current_rate)[0] if scenario.current_rate else None
    implied = rate.classes[0] if rate and not rate.serves(CustomerClass.RESIDENTIAL) else None
    return CustomerClass(
        str(checked_facts(book, scenario).get(CLASS) or implied or CustomerClass.RESIDENTIAL)
    )


def _class_priced(asked: list[Coded], customer_class: CustomerClass) -> CustomerClass:
    """A home is the default, so business rates asked for by name take programs on their own terms."""
    if customer_class != CustomerClass.RESIDENTIAL or any(rate.serves(customer_class) for rate, _ in asked):
        return customer_class
    return asked[0][0].classes[0]


def _programs(
    usage: Usage, book: Book, scenario: Scenario, aliases: tuple[Alias, ...]
) -> dict[str, ProgramTerms]:
    implied = {alias.program: ProgramTerms(joined=True) for alias in aliases if alias.program}
    if scenario.programs is not None:
        return implied | scenario.programs
    if not implied and any(program.code == NET_METERING for program in book.programs):
        if has_panels(usage):
            return {NET_METERING: ProgramTerms(joined=True)}
        if scenario.changes.solar:
            return {NET_METERING: ProgramTerms()}
    return implied


def _as_coded(account: Account, aliases: tuple[Alias, ...]) -> Account:
    """A code on a bill can say more than the rate: that a rider or a program applies."""
    for alias in aliases:
        if alias.fact:
            facts = {alias.fact: True} | dict(account.facts)
            account = replace(account, facts=tuple(sorted(facts.items())))
        if alias.program and all(terms.code != alias.program for terms in account.programs):
            account = replace(account, programs=(*account.programs, Enrolment(alias.program, joined=True)))
    return account


def _asked(
    book: Book, scenario: Scenario, customer_class: CustomerClass, day: date, current: Rate | None
) -> list[Coded]:
    if scenario.rates:
        return [_find(book, "rates", code) for code in scenario.rates]
    rates = {rate.code: rate for rate in (*book.rates_for(customer_class, day), *filter(None, [current]))}
    if not rates:
        raise BadScenario("facts.class", f"{book.name} has no rates for {customer_class} accounts.")
    return [(rate, ()) for rate in rates.values()]


@dataclass(frozen=True, eq=False)
class _Run:
    usage: Usage
    book: Book
    scenario: Scenario
    customer_class: CustomerClass
    calendar: Calendar
    weather: WeatherSource
    day: date
    quick: bool

    def results(self, asked: list[tuple[str, Account]]) -> tuple[RateResult, ...]:
        """Rates are measured together, unless each changes the usage in its own way."""
        apart = follows_the_rate(self.scenario.changes)
        groups: dict[tuple[Account, str], list[str]] = {}
        for code, account in dict.fromkeys(asked):
            groups.setdefault((account, code if apart else ""), []).append(code)
        found = {
            (result.code, account): result
            for (account, _), codes in groups.items()
            for result in self._group(tuple(codes), account)
        }
        return tuple(found[key] for key in dict.fromkeys(asked))

    def _group(self, codes: tuple[str, ...], account: Account) -> Iterator[RateResult]:
        plans, changes = prepare(self.book, codes, account, self.calendar), self.scenario.changes

        def price(usage: Usage) -> Quote:
            return quote(usage, plans)[0]

        usage = changed(self.usage, changes, self.calendar, self.weather, price)
        faults = tuple(self._size_faults(account, usage))
        for quoted in quote(usage, plans):
            rate, is_current = quoted.plan.rate, quoted.plan.rate.code == account.billed_rate
            standing = standing_of(rate, quoted.measured, self.day, is_current=is_current)
            dispatch = None
            if changes.battery:
                quoted, dispatch = with_battery(quoted, changes.battery, price, quick=self.quick)
            reasons = standing.reasons + faults
            yield RateResult(quoted, is_current, reasons, standing.caveats, dispatch, faults)

    def _size_faults(self, account: Account, usage: Usage) -> Iterator[str]:
        for enrolment in account.programs:
            terms = (self.scenario.programs or {}).get(enrolment.code, ProgramTerms())
            program, solar = self.book.program(enrolment.code), self.scenario.changes.solar
            if solar and has_panels(self.usage):
                terms = with_existing(terms, self.usage)
            yield from size_faults(
                program, terms, enrolment, solar, self.customer_class, usage, self.calendar, self.weather
            )

    def notes(self, usage: Usage) -> Iterator[str]:
        calendar, zone = self.calendar, self.book.zone
        if not calendar.is_year:
            days = counted(calendar.days, "day")
            yield f"This usage covers {days}, not a year. Other seasons may rank the rates differently."
        if partial_bills := sum(period.partial for period in calendar.periods):
            bills = counted(partial_bills, "bill")
            yield f"The usage covers only part of {bills}, so monthly charges there are prorated by days."
        else:
            late_s = max(usage.start_s - midnight_s(calendar.start_date, zone), 0)
            if short_s := late_s + max(midnight_s(calendar.end_date, zone) - usage.end_s, 0):
                yield f"The readings fall {say_length(short_s)} short of these dates, which is left out."
        panels = [p for code in self.scenario.programs or {} if (p := self.book.program(code)).for_own_panels]
        if panels and has_panels(self.usage):
            yield f"This meter sends energy to the grid, so it is priced with {panels[0].name}."
        elif not panels and has_panels(usage):
            sent_kwh = kwh(int(usage.received_wh[calendar.priced].sum()))
            yield f"This meter sends {sent_kwh:,.0f} kWh to the grid, and no solar program is chosen."
        if self.scenario.changes.battery:
            yield "The battery is run with perfect foresight, so its saving is the most that it could be."
            if (size := Groups.of(usage).size) > 1:
                yield (
                    f"The battery is planned in steps of {size * usage.step_s // 60} minutes. "
                    "One planned for each of your shorter readings could cut a demand charge further."
                )
