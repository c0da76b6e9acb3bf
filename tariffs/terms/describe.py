"""Terms in plain words, for staff and members alike. `tariffs.terms.week` draws the hours."""

import calendar
from collections.abc import Collection, Iterable, Sequence
from datetime import date
from decimal import Decimal

from tariffs.terms.base import plain
from tariffs.terms.book import Book, named
from tariffs.terms.charges import Baseline, BlockUnit, Charge, Demand, Per, RatchetBasis, Stage
from tariffs.terms.hours import minute_of_day
from tariffs.terms.inputs import Condition, Measure
from tariffs.terms.schedules import Choice, Program, Rate, Rider, Schedule
from tariffs.terms.times import HolidayCalendar, Hours, Season, Weekday, Window

_PER = {
    Per.MONTH: "a month",
    Per.DAY: "a day",
    Per.KWH: "per kWh",
    Per.KW: "per kW a month",
    Per.KW_DAY: "per kW a day",
    Per.DOLLAR: "of the charges before it",
    Per.KWH_RECEIVED: "per kWh sent to the grid",
    Per.KWH_BANKED: "per kWh in the bank when it is settled",
    Per.KWH_GREEN: "per kWh of green power",
    Per.GREEN_BLOCK: "per block a month",
    Per.KWH_GARDEN: "per kWh that the share made",
    Per.KWH_SAVED: "per kWh saved",
    Per.KWH_ADDED: "per extra kWh used",
}
_BLOCK_PER = {BlockUnit.MONTH: "a month", BlockUnit.DAY: "a day", BlockUnit.KW: "for each kW of demand"}
_MINIMUMS = {
    Stage.MINIMUM: "The bill is at least",
    Stage.DEMAND_MINIMUM: "The demand charges are at least",
    Stage.YEARLY_MINIMUM: "The year's bills come to at least",
}
_BASELINES = {
    Baseline.LIKE_DAYS: "against the same hours on the ten latest like days",
    Baseline.JUST_BEFORE: "against the 15 minutes before",
}
_MEASURES = {
    Measure.PEAK_KW: ("the highest 15-minute demand", "kW"),
    Measure.DAILY_KWH: ("use on the highest bill", "kWh a day"),
    Measure.MONTHLY_KWH: ("use on the highest bill", "kWh"),
    Measure.YEARLY_KWH: ("a year's use", "kWh"),
    Measure.LOAD_FACTOR: ("the load factor", "%"),
    Measure.SEASON_SHARE: ("the share of use", "%"),
}


def listing(words: Iterable[str], joint: str = "and") -> str:
    *most, last = list(words) or [""]
    return f"{', '.join(most)} {joint} {last}" if most else last


def sentence(words: str) -> str:
    return f"{words[:1].upper()}{words[1:].removesuffix('.')}."


def date_words(day: date) -> str:
    return f"{day:%B} {day.day}, {day.year}"


def dollars(amount: Decimal) -> str:
    """With every digit that the book prints, and cents at the least."""
    places = max(2, -int(amount.as_tuple().exponent))
    return f"{'−' if amount < 0 else ''}${abs(amount):,.{places}f}"


def _count(number: Decimal) -> str:
    return f"{Decimal(plain(number)):,f}"


def _runs(chosen: Collection[int], names: Sequence[str]) -> str:
    """Names from a cycle, with three or more in a row as “October to May”."""
    words = []
    for first in sorted(index for index in chosen if (index - 1) % len(names) not in chosen):
        run = [first]
        while (following := (run[-1] + 1) % len(names)) in chosen:
            run.append(following)
        words += [f"{names[first]} to {names[run[-1]]}"] if len(run) > 2 else [names[i] for i in run]
    return listing(words)


def months_words(months: Collection[int]) -> str:
    return _runs({month - 1 for month in months}, calendar.month_name[1:]) or "all year"


def days_words(days: Collection[Weekday]) -> str:
    chosen = {index for index, day in enumerate(Weekday) if day in days}
    if chosen in ({0, 1, 2, 3, 4}, {5, 6}):
        return "on weekdays" if 0 in chosen else "on weekends"
    return _runs(chosen, calendar.day_name[:]) or "every day"


def time_words(minute: int) -> str:
    hour, rest = divmod(minute % 1440, 60)
    if not rest and hour % 12 == 0:
        return "noon" if hour else "midnight"
    return f"{hour % 12 or 12}{f':{rest:02}' if rest else ''} {'am' if hour < 12 else 'pm'}"


def span_words(start_minute: int, end_minute: int) -> str:
    if end_minute - start_minute == 1440:
        return "all day"
    return f"{time_words(start_minute)} to {time_words(end_minute)}"


def _hours_words(hours: Hours, name_months: bool) -> str:
    words = f"{span_words(minute_of_day(hours.start), minute_of_day(hours.end))} {days_words(hours.days)}"
    if name_months and 0 < len(set(hours.months)) < 12:
        words += f" in {months_words(hours.months)}"
    return f"{words}, except holidays" if hours.except_holidays else words


def window_words(window: Window, months: Collection[int] = ()) -> str:
    """Such as “5 pm to 9 pm on weekdays, except holidays”. Given `months`, only the hours of those."""
    spans = [h for h in window.hours if not months or not h.months or set(h.months) & set(months)]
    words = "; ".join(_hours_words(hours, not months) for hours in spans) or "all hours"
    return f"{words} outside {listing(window.outside)}" if window.outside else words


def season_words(season: Season) -> str:
    months = months_words(season.months)
    return f"bills that end in {months}" if season.by_billing_month else months


def calendar_words(holidays: HolidayCalendar) -> str:
    return listing(holidays.holidays) + (", each as observed" if holidays.observed else "")


def _input_words(book: Book, name: str) -> str:
    for fact in book.facts:
        if fact.name == name:
            return f"the answer to “{fact.question}”"
    return f"“{named(book.values, name).label}”"


def _ratchet_words(book: Book, demand: Demand, percent: Decimal) -> str:
    peak = {
        RatchetBasis.OWN_PEAK: "the highest",
        RatchetBasis.ANY_HOUR: "the highest at any hour",
        RatchetBasis.BILLED: "the highest billed",
    }[demand.ratchet_basis]
    own = demand.ratchet_counts_own_period
    bills = f"the last {demand.ratchet_periods + 1}" if own else f"the preceding {demand.ratchet_periods}"
    words = f"at least {plain(percent)}% of {peak} in {bills} months"
    if demand.ratchet_season:
        words += f" (counting {months_words(named(book.seasons, demand.ratchet_season).months)})"
    return words


def demand_words(book: Book, demand: Demand) -> str:
    """Such as “the highest 60-minute average, 4 pm to 8 pm every day”."""
    if demand.coincident:
        parts = ["the average load during the system peak"]
    else:
        hours = f", {window_words(named(book.windows, demand.window))}" if demand.window else ""
        parts = [f"the highest {demand.minutes}-minute average{hours}"]
    if demand.power_factor:
        parts.append(f"raised where the power factor is below {plain(demand.power_factor)}")
    if demand.ratchet_percent:
        parts.append(_ratchet_words(book, demand, demand.ratchet_percent))
    if demand.floor_kw:
        parts.append(f"at least {_count(demand.floor_kw)} kW")
    if demand.floor_fact:
        parts.append("at least the kW in the contract")
    if demand.less:
        parts.append(f"less “{demand.less}”")
    return "; ".join(parts)


def _bounds_words(condition: Condition, unit: str) -> str:
    bounds = {
        "above": condition.above,
        "at least": condition.at_least,
        "at most": condition.at_most,
        "below": condition.below,
    }
    return listing(
        f"{word} {plain(bound * 100)}%" if unit == "%" else f"{word} {_count(bound)} {unit}".strip()
        for word, bound in bounds.items()
        if bound is not None
    )


def _test_words(book: Book, condition: Condition) -> str:
    if condition.program:
        return f"the member is in {book.program(condition.program).name}"
    if condition.fact:
        passes = listing(condition.one_of, "or") or _bounds_words(
            condition, named(book.facts, condition.fact).unit
        )
        return f"{_input_words(book, condition.fact)} is {passes or 'yes'}"
    if condition.measure:
        what, unit = _MEASURES[condition.measure]
        if condition.season:
            what += f" in {months_words(named(book.seasons, condition.season).months)}"
        return f"{what} is {_bounds_words(condition, unit)}"
    others = (named(book.conditions, name) for name in condition.any_of or condition.all_of)
    return listing(
        (
            f"({condition_words(book, c)})" if c.any_of or c.all_of else condition_words(book, c)
            for c in others
        ),
        "or" if condition.any_of else "and",
    )


def condition_words(book: Book, condition: Condition) -> str:
    """What is tested, as a clause. A condition's `says` is the utility's own wording for members."""
    return ("it is not so that " if condition.opposite else "") + _test_words(book, condition)


def unit_words(charge: Charge) -> str:
    return _PER[charge.per]


def price_words(book: Book, charge: Charge) -> str:
    """Such as “$0.10994 per kWh”."""
    if charge.price is None:
        price = _input_words(book, charge.value or "")
    else:
        price = (
            f"{plain(abs(charge.price) * 100)}%" if charge.per == Per.DOLLAR else dollars(abs(charge.price))
        )
    credit = charge.credit or (charge.price or 0) < 0
    return f"{'a credit of ' if credit else ''}{price} {unit_words(charge)}"


def _block_words(charge: Charge) -> str:
    def size(number: Decimal) -> str:
        if charge.per == Per.DOLLAR:
            return f"${_count(number)}"
        in_kw = charge.per in (Per.KW, Per.KW_DAY)
        return f"{_count(number)} {'kW' if in_kw else f'kWh {_BLOCK_PER[charge.block_per]}'}"

    if charge.up_to is None:
        return f"above {size(charge.above)}" if charge.above else ""
    return (
        f"from {_count(charge.above)} to {size(charge.up_to)}"
        if charge.above
        else f"for the first {size(charge.up_to)}"
    )


def _event_words(charge: Charge) -> str:
    words = f"during {charge.event} events"
    if charge.events_a_year:
        words += f" (at most {charge.events_a_year} a year)"
    return words if charge.per == Per.KWH else f"{words}, {_BASELINES[charge.baseline]}"


def narrowing_words(book: Book, charge: Charge) -> list[str]:
    """What a charge applies to, beyond its price and unit."""
    parts = [
        _block_words(charge),
        charge.block_of_all_hours and "counting the kWh of all hours",
        charge.event and _event_words(charge),
        charge.window and window_words(named(book.windows, charge.window)),
        charge.season and f"in {season_words(named(book.seasons, charge.season))}",
        charge.demand and f"demand being {demand_words(book, named(book.demands, charge.demand))}",
        charge.times and f"times {_input_words(book, charge.times)}",
        charge.times_rest_of and f"times one minus {_input_words(book, charge.times_rest_of)}",
        charge.floor_fact and "on at least the kWh in the contract",
        charge.cap_per_kwh is not None and f"at most {dollars(charge.cap_per_kwh)} for each kWh billed",
        charge.replaced_by_green and "not on the share that green power covers",
        charge.option and f"for the source “{charge.option}”",
        charge.rates and f"on {listing(charge.rates)}",
        charge.when and f"when {condition_words(book, named(book.conditions, charge.when))}",
        charge.unless and f"unless {condition_words(book, named(book.conditions, charge.unless))}",
    ]
    return [part for part in parts if part and isinstance(part, str)]


def charge_words(book: Book, charge: Charge) -> str:
    """A whole sentence, without the label."""
    words = ", ".join([price_words(book, charge), *narrowing_words(book, charge)])
    return sentence(f"{_MINIMUMS.get(charge.stage, '')} {words}".strip())


def _requirement(book: Book, name: str) -> str:
    condition = named(book.conditions, name)
    return condition.says or sentence(f"only where {condition_words(book, condition)}")


def eligibility_words(book: Book, schedule: Schedule) -> list[str]:
    """Sentences that say who may have a rate or program, or who pays a rider."""
    lines = []
    if isinstance(schedule, Choice) and schedule.classes:
        lines.append(f"For {listing(schedule.classes).replace('ev-', 'public EV ')} accounts.")
    if isinstance(schedule, Rider | Program):
        lines.append(f"Goes with {listing(schedule.rates) or 'every rate'}.")
    lines += [_requirement(book, name) for name in schedule.conditions]
    if isinstance(schedule, Choice) and schedule.closed:
        opens = (
            named(book.conditions, schedule.open_when)
            if isinstance(schedule, Rate) and schedule.open_when
            else None
        )
        lines.append(f"Closed to newcomers{f', unless {condition_words(book, opens)}' if opens else ''}.")
    if isinstance(schedule, Choice) and schedule.minimum_stay_months:
        months = schedule.minimum_stay_months
        lines.append(f"The minimum stay is {months} month{'s' if months > 1 else ''}.")
    if isinstance(schedule, Program):
        barred = [p.name for p in book.programs if p.code in schedule.excludes or schedule.code in p.excludes]
        lines += [f"Not with {listing(barred, 'or')}."] if barred else []
    if schedule.ends:
        merged = (
            f", when it merges into {schedule.merged_into}"
            if isinstance(schedule, Rate) and schedule.merged_into
            else ""
        )
        lines.append(f"Not offered from {date_words(schedule.ends)}{merged}.")
    return lines
