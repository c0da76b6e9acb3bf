"""Freezes what a study rests on, so that nothing published later changes it."""

from collections.abc import Sequence
from contextlib import suppress
from datetime import date
from typing import Any

from django.db import transaction

from billing.models.studies import Study
from billing.studies import running
from billing.studies.books import Side, schedule_in
from billing.studies.made_up import Mix, open_rates
from tariffs.models import Utility, Version
from tariffs.store import NoWeather, book_for, weather_for
from tariffs.store.guard import Refused, examine, lock, new_faults
from tariffs.terms.book import Book
from tariffs.terms.describe import date_words
from tariffs.terms.faults import errors_among
from tariffs.terms.schedules import CustomerClass
from tariffs.weather.packing import pack_weather


@transaction.atomic
def start_study(
    utility: Utility,
    *,
    before_date: date,
    after_date: date,
    drafts: Sequence[Version] = (),
    mix: Mix | None = None,
    **fields: Any,
) -> Study:
    """`fields` are the study's name, year and population. Raises `Refused`."""
    lock(utility)
    before, after = book_for(utility), _with_drafts(utility, drafts, after_date)
    if not before.rates:
        raise Refused(f"{utility} has published no rate yet, so there is nothing to compare with.")
    weather = b""
    with suppress(NoWeather):
        weather = pack_weather(weather_for(utility))
    if mix:
        _check_mix(mix, Side(before, before_date), has_weather=bool(weather))
    study = Study(
        utility=utility,
        before_date=before_date,
        after_date=after_date,
        before_terms=before.model_dump_json(exclude_defaults=True),
        after_terms=after.model_dump_json(exclude_defaults=True),
        drafts=[f"{draft.schedule.code} from {date_words(draft.effective)}" for draft in drafts],
        weather=weather,
        mix=mix.model_dump(mode="json") if mix else None,
        **fields,
    )
    return running.start(study)


def _with_drafts(utility: Utility, drafts: Sequence[Version], day: date) -> Book:
    if not drafts:
        return book_for(utility)
    book, faults = examine(utility, [draft.pk for draft in drafts])
    errors = errors_among(new_faults(examine(utility)[1], faults))
    if errors or book is None:
        raise Refused(*(f"A draft has a fault. {error}" for error in errors or faults))
    for draft in drafts:
        schedule = schedule_in(book, draft.schedule.section, draft.schedule.code)
        if draft.effective > day or not schedule or schedule.version_on(day).effective != draft.effective:
            raise Refused(
                f"The draft of {draft.schedule.code} from {date_words(draft.effective)} would not be in "
                f"force on {date_words(day)}. Change the date of the proposed prices, or untick the draft."
            )
    return book


def _check_mix(mix: Mix, side: Side, *, has_weather: bool) -> None:
    if not has_weather:
        raise Refused("Made-up meters need the territory’s climate or a weather file. Add one in Settings.")
    counts = {CustomerClass.RESIDENTIAL: mix.homes, CustomerClass.COMMERCIAL: mix.businesses}
    for customer_class, count in counts.items():
        if count and not open_rates(side, customer_class):
            raise Refused(f"The current prices have no open {customer_class} rate to put made-up meters on.")
