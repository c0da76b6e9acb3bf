"""What every what-if must say: the limits of the usage, a change of rate, and where the prices are from."""

from collections.abc import Iterator
from datetime import timedelta

from accounts.usage.words import counted
from billing.compare.verdict import whole_dollars
from billing.explore.overlay import own_rate
from billing.explore.report import Report
from billing.explore.stack import Stack
from billing.explore.subject import Subject
from billing.explore.trial import Trial, is_coarse
from tariffs.terms.describe import date_words, listing


def of_usage(subject: Subject) -> Iterator[str]:
    calendar = subject.today.calendar
    if subject.made_up:
        yield "This usage is made up, not read from your meter."
    if not calendar.is_year:
        yield (
            f"Your usage covers {counted(calendar.days, 'day')}, not a year. The figures are for those days "
            "alone: other seasons will differ, so we give no yearly figure and no payback."
        )
    if is_coarse(subject):
        yield (
            "Your readings are totals for a day or a bill, spread over the hours as a typical home would use "
            "them. Anything that turns on the time of day, or on demand, is only a guide."
        )


def of_rate(stack: Stack, trial: Trial) -> Iterator[str]:
    own, result, every = own_rate(stack.subject), trial.result, trial.after.every
    if stack.rate and stack.rate != result.code:
        wanted = next((other for other in every.rates if other.code == stack.rate), None)
        why = f"You could not have {wanted.name}. {' '.join(wanted.reasons)}" if wanted else ""
        yield why or "The rate in this address is not one for this account, so we show another."
    if own.code != result.code:
        if reasons := every.rate(own.code).reasons:
            why = " ".join(reasons).replace("this rate", "your rate").replace("This rate", "Your rate")
            yield f"You would have to move from {own.name} to {result.name}. {why}"
        else:
            yield f"This is priced on {result.name}, not on your rate, {own.name}."
    if result.low != result.high:
        low, high = whole_dollars(result.low), whole_dollars(result.high)
        yield f"Your data leaves some charges open: these bills could come to {low} to {high}."


def details(stack: Stack, trial: Trial) -> Iterator[str]:
    if alone := trial.saving - (trial.saving_on_rate if trial.is_free_move else trial.own_saving):
        yield f"Changing rate alone would {'save' if alone > 0 else 'cost'} you {trial.dollars(alone)}."
    if stack.others:
        today, after = (whole_dollars(trial.yearly(r.total)) for r in (own_rate(stack.subject), trial.result))
        others = listing(other.title.lower() for other in stack.others)
        yield (
            f"This what-if comes on top of {others}. Together they take your bills from {today} to {after} "
            f"{trial.span}."
        )


def basis(subject: Subject) -> str:
    calendar, book = subject.today.calendar, subject.book
    dates = f"{date_words(calendar.start_date)} to {date_words(calendar.end_date - timedelta(days=1))}"
    return (
        f"Usage from {dates}, at the prices in force on {date_words(subject.day)}, "
        f"from {book.title} ({date_words(book.published)})."
    )


def assumptions(trial: Trial, report: Report) -> list[str]:
    result = trial.result
    caveats = (f"Check that you qualify. {caveat}" for caveat in result.caveats)
    notes = (*report.assumptions, *caveats, *result.notes, *trial.after.comparison.notes)
    return list(dict.fromkeys(note for note in notes if note and not note.endswith(tuple(report.warnings))))
