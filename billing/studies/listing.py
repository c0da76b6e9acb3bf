"""Lists a study's meters once, in chunks, so that a load that arrives midway adds none."""

from collections.abc import Iterator
from datetime import date, datetime, time
from itertools import islice
from typing import Any

from django.db.models import Exists, Max, Min, OuterRef, QuerySet

from accounts.models import Meter, MeterMonth, Occupancy, ServiceAccount, StayMeter, UsageSource
from billing.models.studies import Study, StudyChunk
from billing.studies.books import thawed
from billing.studies.made_up import Mix
from tariffs.models import Utility
from tariffs.terms.book import Book, NotInBook
from tariffs.terms.questions import CLASS
from tariffs.terms.schedules import CustomerClass

CHUNK_SIZE = 250
Source = StudyChunk.Source


def loaded_months(utility: Utility) -> tuple[date, date] | None:
    """The first and the last month in which any of its meters has readings."""
    span = MeterMonth.objects.filter(meter__utility=utility).aggregate(first=Min("month"), last=Max("month"))
    return (span["first"], span["last"]) if span["first"] else None


def list_meters(study: Study) -> int:
    """Saves the study's chunks, and returns the number of meters in them."""
    first = 0
    for source, keys in _sources(study):
        while some := list(islice(keys, CHUNK_SIZE)):
            kept = [] if source == Source.MADE_UP else some
            study.chunks.create(source=source, first=first, size=len(some), keys=kept)
            first += len(some)
    return first


def _sources(study: Study) -> Iterator[tuple[Source, Iterator[int]]]:
    if study.is_made_up:
        yield Source.MADE_UP, iter(range(Mix.model_validate(study.mix).size))
        return
    yield Source.METERS, _meters(study)
    if study.with_uploads:
        yield Source.UPLOADS, _of_the_class(study, consenting(study), "pk")


def _meters(study: Study) -> Iterator[int]:
    """Each home's latest meter, and the meters that had served none. One that was swapped out is neither."""
    end_at = datetime.combine(study.end_date, time(), study.utility.zone)
    uses = StayMeter.objects.filter(start_at__lt=end_at)
    later = uses.filter(start_at__gt=OuterRef("start_at"))
    latest = uses.filter(
        ~Exists(later.filter(meter=OuterRef("meter"))), ~Exists(later.filter(occupancy=OuterRef("occupancy")))
    )
    stays = Occupancy.objects.filter(utility=study.utility_id, meters__in=latest)
    yield from _of_the_class(study, stays, "meters__meter")
    if not study.customer_class:
        unbilled = Meter.objects.filter(~Exists(uses.filter(meter=OuterRef("pk"))), utility=study.utility_id)
        yield from unbilled.order_by("pk").values_list("pk", flat=True).iterator()


def consenting(study: Study) -> QuerySet[ServiceAccount]:
    """Accounts whose own, real usage may be used, unless the utility's meter already stands for them."""
    real = UsageSource.objects.filter(account=OuterRef("pk"), end_at__isnull=False)
    loaded = MeterMonth.objects.filter(
        meter__uses__occupancy=OuterRef("occupancy"), month__gte=study.start_date, month__lt=study.end_date
    )
    return ServiceAccount.objects.filter(
        Exists(real),
        ~Exists(real.filter(made_up=True)),
        ~Exists(loaded),
        utility=study.utility_id,
        study_consent=True,
    )


def _of_the_class(study: Study, billed: QuerySet[Any], key: str) -> Iterator[int]:
    """Meters that are billed alike come together, so that they can be priced together."""
    book = thawed(study.before_terms)
    rows = billed.order_by("read_day", "rate_code", "pk").values_list(key, "rate_code", "facts")
    for found, code, facts in rows.iterator():
        if not study.customer_class or class_of(book, code, facts) == study.customer_class:
            yield found


def class_of(book: Book, rate_code: str, facts: dict[str, Any]) -> str:
    """As the account's facts give it, or else as its rate implies."""
    try:
        rate = book.rate(rate_code)
        implied = CustomerClass.RESIDENTIAL if rate.serves(CustomerClass.RESIDENTIAL) else rate.classes[0]
    except NotInBook:
        implied = CustomerClass.RESIDENTIAL
    return str(facts.get(CLASS) or implied)
