"""Real meters, read one at a time: each is made ready to price, or left out with a reason."""

from collections.abc import Iterator
from datetime import date, timedelta
from hashlib import sha256

import numpy as np

from accounts.models import Meter, ServiceAccount
from accounts.models.service_account import Billed
from accounts.store import readings_for
from accounts.store.metered import Stretch, readings_over
from accounts.store.usage import RECENT
from accounts.usage.arrays import between
from accounts.usage.grid import TooLittleData, lay_out
from accounts.usage.packing import Damaged
from accounts.usage.series import Readings, Usage
from billing.compare import Scenario, parse_scenario
from billing.compare.comparison import calendar_of
from billing.models.studies import Study, StudyChunk, StudyMeter
from billing.operations import billed_as, scenario_for
from billing.studies.books import Terms, ratchet_periods
from billing.studies.homes import Home, homes_at
from billing.studies.listing import class_of, consenting
from billing.studies.pricing import Subject
from tariffs.terms.book import Book, NotInBook
from tariffs.terms.clock import DAY_S, midnight_s

MOST_MISSING = 0.1
LATEST_READ = timedelta(days=45)  # before the year's end
LONGEST_YEAR_DAYS = 372
# The first bill can open a month before the year, and a gap is filled from the weeks around it.
_LEAD = timedelta(days=100)

GONE = "The meter was deleted while the study ran."
NO_ACCOUNT = "It had no account by the end of the year."
CLOSED = "Its account was closed during or before the year."
NO_READINGS = "It has no readings in the year."
SHORT = "Its readings do not cover the whole year."
GAPPY = "More than a tenth of its readings are missing."
DAMAGED = "Its stored readings are damaged. Load them again."
WITHDRAWN = "The member withdrew consent, deleted the account or linked it to a loaded meter."
TWICE = "A member’s upload repeats the usage of a meter that is already counted."
ONLY_TOTALS = "A member gave only totals for whole bills, which could be those of a meter already counted."

CHANGED_HANDS = "The meter changed hands in the year. All of it is priced as the latest account is billed."
NO_RATE = "The account names no rate, so it is priced on the standard rate of its class."
UPLOADED = "The usage was added by a member, who agreed to its use."


class LeftOut(Exception):
    """The message is the reason."""


def meter_subjects(study: Study, terms: Terms, chunk: StudyChunk) -> Iterator[Subject | StudyMeter]:
    numbers = dict(Meter.objects.filter(pk__in=chunk.keys).values_list("pk", "number"))
    homes = homes_at(study.utility, chunk.keys, midnight_s(study.end_date, terms.before.book.zone))
    for position, key in zip(chunk.positions, chunk.keys, strict=True):
        row = StudyMeter(position=position, label=numbers.get(key, ""))
        try:
            if key not in numbers:
                raise LeftOut(GONE)
            yield _of_meter(study, terms, row, key, homes.get(key))
        except LeftOut as reason:
            row.left_out = str(reason)
            yield row


def upload_subjects(study: Study, terms: Terms, chunk: StudyChunk) -> Iterator[Subject | StudyMeter]:
    """Call it once every earlier chunk is done. No row says whose upload it was."""
    accounts = consenting(study).select_related("utility", "occupancy").in_bulk(chunk.keys)
    earlier = study.meters.filter(position__lt=chunk.first, left_out="")
    seen: set[str] = set()
    for position, key in zip(chunk.positions, chunk.keys, strict=True):
        row = StudyMeter(position=position, label=f"Member’s upload {position + 1}")
        try:
            if key not in accounts:
                raise LeftOut(WITHDRAWN)
            subject = _of_upload(study, terms, row, accounts[key])
            if row.likeness in seen or earlier.filter(likeness=row.likeness).exists():
                row.delivered_wh = row.received_wh = 0
                raise LeftOut(TWICE)
            seen.add(row.likeness)
            yield subject
        except LeftOut as reason:
            row.left_out = str(reason)
            yield row


def _of_meter(study: Study, terms: Terms, row: StudyMeter, key: int, home: Home | None) -> Subject:
    zone = terms.before.book.zone
    since = study.start_date - _LEAD - (_history(terms, home.stays[-1]) if home else timedelta())
    end_s = midnight_s(study.end_date, zone)
    try:
        stretches = home.stretches if home else [Stretch(key, 0, end_s, end_s)]
        readings = readings_over(stretches, zone, since.replace(day=1))
    except Damaged:
        raise LeftOut(DAMAGED) from None
    _weigh(row, readings, study, terms)
    if not home:
        raise LeftOut(NO_ACCOUNT)
    stay = home.stays[-1]
    end_date = min(stay.end_date() or date.max, study.end_date)
    if end_date < study.end_date - LATEST_READ:
        raise LeftOut(CLOSED)
    readings = between(readings, home.start_s, midnight_s(end_date, zone))
    changed_hands = len(home.stays) > 1 and stay.moved_in_date > study.start_date
    return _subject(study, terms, row, stay, readings, [CHANGED_HANDS] if changed_hands else [])


def _of_upload(study: Study, terms: Terms, row: StudyMeter, account: ServiceAccount) -> Subject:
    since = study.start_date - _LEAD - _history(terms, account)
    start_s, end_s = (midnight_s(day, account.zone) for day in (since, study.end_date))
    try:
        readings = between(readings_for(account, whole_history=True), start_s, end_s)
    except Damaged:
        raise LeftOut(DAMAGED) from None
    if len(readings) and np.median(readings.end_s - readings.start_s) > 2 * DAY_S:
        raise LeftOut(ONLY_TOTALS)
    _weigh(row, readings, study, terms)
    return _subject(study, terms, row, account, readings, [UPLOADED])


def _subject(
    study: Study, terms: Terms, row: StudyMeter, billed: Billed, readings: Readings, notes: list[str]
) -> Subject:
    book = terms.before.book
    if not len(readings) or readings.end_s[-1] <= midnight_s(study.start_date, book.zone):
        raise LeftOut(NO_READINGS)
    try:
        code = _rate_code(billed, book)
        usage = _year_of(readings, study, book, parse_scenario(billed_as(billed, book)))
        before, after = (_scenario(billed, side.book, usage, code) for side in (terms.before, terms.after))
    except ValueError as refusal:
        raise LeftOut(f"It cannot be priced. {refusal}") from None
    row.likeness = _likeness(usage, midnight_s(study.start_date, book.zone))
    return Subject(row, usage, (before, after), (*notes, *([] if billed.rate_code else [NO_RATE])))


def _rate_code(billed: Billed, book: Book) -> str:
    """Unlike a member's own pages, a study never takes the standard rate for one that it does not know."""
    try:
        book.rate(code := billed.rate_code or billed_as(billed, book)["current_rate"] or "")
    except NotInBook:
        known = f"Its rate, “{billed.rate_code}”, is not in the rate book."
        raise LeftOut(known if billed.rate_code else "It names no rate, and its class has none.") from None
    return code


def _scenario(billed: Billed, book: Book, usage: Usage, code: str) -> Scenario:
    if isinstance(billed, ServiceAccount):
        return scenario_for(billed, book, usage).model_copy(update={"current_rate": code})
    return parse_scenario(billed_as(billed, book) | {"current_rate": code})


def _year_of(readings: Readings, study: Study, book: Book, scenario: Scenario) -> Usage:
    """Usage whose latest twelve bills end with the year; failing that, the year itself, with part bills."""
    try:
        usage = lay_out(readings, book.zone)
        calendar = calendar_of(usage, book, scenario)
        has_parts = any(period.partial for period in calendar.periods)
        if calendar.days > (366 if has_parts else LONGEST_YEAR_DAYS):
            start_s, end_s = (midnight_s(day, book.zone) for day in (study.start_date, study.end_date))
            usage = lay_out(between(readings, start_s, end_s), book.zone)
            calendar = calendar_of(usage, book, scenario)
    except TooLittleData:
        raise LeftOut(SHORT) from None
    if not calendar.is_year or calendar.end_date < study.end_date - LATEST_READ:
        raise LeftOut(SHORT)
    if usage.estimated[calendar.priced].mean() > MOST_MISSING:
        raise LeftOut(GAPPY)
    return usage


def _history(terms: Terms, billed: Billed) -> timedelta:
    customer_class = class_of(terms.before.book, billed.rate_code, billed.facts)
    periods = max(
        ratchet_periods(side, customer_class, billed.rate_code) for side in (terms.before, terms.after)
    )
    return min(timedelta(days=31 * periods), RECENT)


def _weigh(row: StudyMeter, readings: Readings, study: Study, terms: Terms) -> None:
    """The energy read in the year, so that the report can say how much is left out."""
    start_s, end_s = (midnight_s(day, terms.before.book.zone) for day in (study.start_date, study.end_date))
    first, end = np.searchsorted(readings.start_s, (start_s, end_s))
    row.delivered_wh = int(readings.delivered_wh[first:end].sum())
    row.received_wh = int(readings.received_wh[first:end].sum())


def _likeness(usage: Usage, start_s: int) -> str:
    """Whole kWh in ten spans of thirty days, which the same meter shows at any interval and read day."""
    edges = (start_s + DAY_S * np.arange(15, 316, 30) - usage.start_s) // usage.step_s
    spans_wh = np.add.reduceat(usage.delivered_wh, np.clip(edges, 0, len(usage) - 1))[:-1]
    return sha256(str(((spans_wh + 500) // 1000).tolist()).encode()).hexdigest()[:32]
