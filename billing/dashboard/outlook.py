"""The same usage at prices that are already published but not yet in force."""

from datetime import date
from decimal import Decimal

from pydantic import BaseModel

from billing.compare import Advice, Comparison, compare, verdict_of
from billing.compare.verdict import whole_dollars
from tariffs.terms.book import Book
from tariffs.terms.describe import date_words

MOST_COLUMNS = 3
MOST_RATES = 6
_MOST_DATES_TRIED = 12


class OutlookRow(BaseModel):
    name: str
    current: bool
    now: Decimal
    later: dict[date, Decimal | None]  # none where the member could no longer have it


class Outlook(BaseModel):
    sentence: str
    dates: list[date]
    rows: list[OutlookRow]


def change_dates(book: Book) -> set[date]:
    """Every day on which a price changes, or a rate, rider or program ends."""
    return {
        *(version.effective for schedule in book.schedules for version in schedule.versions),
        *(schedule.ends for schedule in book.schedules if schedule.ends),
        *(amount.effective for value in book.values for amount in value.amounts),
    }


def last_change(book: Book, today: date) -> date:
    return max((day for day in change_dates(book) if day <= today), default=date(1900, 1, 1))


def outlook_of(now: Comparison) -> Outlook | None:
    """None where nothing published changes these bills."""
    ranked = now.ranked[:MOST_RATES]
    if now.prices_on is None or not ranked:
        return None
    codes = list(
        dict.fromkeys(result.code for result in (now.current, *ranked) if result and result.eligible)
    )
    later: list[Comparison] = []
    for day in sorted(day for day in change_dates(now.book) if day > now.prices_on)[:_MOST_DATES_TRIED]:
        scenario = now.scenario.but(prices_on=day, rates=codes)
        then = compare(now.inputs.usage, now.inputs.book, scenario, today=day, weather=now.inputs.weather)
        if _totals(then, codes) != _totals(later[-1] if later else now, codes):
            later.append(then)
        if len(later) == MOST_COLUMNS:
            break
    if not later:
        return None
    dates = [then.prices_on for then in later if then.prices_on]
    rows = [
        OutlookRow(
            name=result.name,
            current=result.is_current,
            now=result.total,
            later={day: _totals(then, [result.code])[0] for day, then in zip(dates, later, strict=True)},
        )
        for result in map(now.rate, codes)
    ]
    return Outlook(sentence=_sentence(now, later[0], dates[0]), dates=dates, rows=rows)


def _totals(comparison: Comparison, codes: list[str]) -> list[Decimal | None]:
    return [result.total if result.eligible else None for result in map(comparison.rate, codes)]


def _sentence(now: Comparison, then: Comparison, day: date) -> str:
    own = now.current if now.current and now.current.eligible else now.ranked[0]
    after = then.rate(own.code)
    rise = after.total - own.total
    rise, span = (now.per_year(rise), "a year") if now.calendar.is_year else (rise, "for the same days")
    if not after.eligible:
        change = f"you could no longer have {own.name}"
    elif abs(rise) < 1:
        change = f"{own.name} would cost you about the same"
    else:
        change = (
            f"{own.name} would cost you {whole_dollars(abs(rise))} {'more' if rise > 0 else 'less'} {span}"
        )
    best, best_then = verdict_of(now).best, (verdict := verdict_of(then)).best
    words = f"From {date_words(day)}, {change}."
    if not (best and best_then and len(now.ranked) > 1):
        return words
    verb = "may" if verdict.advice == Advice.UNSURE else "would"
    when = "still" if best.code == best_then.code else "then"
    kind = "cheapest" if best_then is then.ranked[0] else "cheapest that is sure to save"
    return f"{words} {best_then.name} {verb} {when} be the {kind}."
