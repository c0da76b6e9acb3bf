"""Utilities, with their published rates and programs."""

from datetime import date
from typing import Any

from django.http import Http404
from pydantic import BaseModel, Field
from rest_framework.request import Request
from rest_framework.response import Response

from billing.api.base import PublicView, documented, paged, refuse, reply
from billing.operations import today_in
from billing.public.lookup import utility_on_site
from tariffs import models
from tariffs.store import book_for
from tariffs.terms.book import Book, Doubt, Fee, NotInBook
from tariffs.terms.charges import Charge, Demand
from tariffs.terms.describe import charge_words, eligibility_words
from tariffs.terms.inputs import Fact, Value
from tariffs.terms.schedules import CustomerClass, Program, Rate, Rider, Schedule
from tariffs.terms.times import Event, HolidayCalendar, Season, Window

TAG = "rate books"


class Utility(BaseModel):
    slug: str
    name: str
    timezone: str
    title: str = Field(description="Of the printed rate book")
    published: date
    about: str


class UtilityTerms(Utility):
    """With all that its rates and programs refer to by name."""

    how_to_switch: str
    holiday_calendars: list[HolidayCalendar]
    seasons: list[Season]
    windows: list[Window]
    demands: list[Demand]
    facts: list[Fact] = Field(description="What a scenario's `facts` may answer")
    values: list[Value] = Field(description="What a scenario's `values` may replace")
    riders: list[Rider]
    events: list[Event]
    fees: list[Fee]
    doubts: list[Doubt]


class ChargeInWords(Charge):
    words: str


class _Offered(BaseModel):
    who_may_have_it: list[str]
    charges: list[ChargeInWords] = Field(description="Those in force today")


class PublishedRate(Rate, _Offered):
    riders: list[str] = Field(description="The codes of those that may apply")


class PublishedProgram(Program, _Offered):
    pass


def _book(slug: str) -> Book:
    return book_for(utility_on_site(slug))


def _offered(book: Book, schedule: Schedule) -> dict[str, Any]:
    charges = schedule.version_on(today_in(book.zone)).charges if schedule.versions else ()
    return dict(schedule) | {
        "who_may_have_it": eligibility_words(book, schedule),
        "charges": [dict(charge) | {"words": charge_words(book, charge)} for charge in charges],
    }


def _rate(book: Book, rate: Rate) -> PublishedRate:
    return PublishedRate(**_offered(book, rate), riders=[rider.code for rider in book.riders_on(rate)])


class Utilities(PublicView):
    @documented(TAG, "List the utilities", [Utility])
    def get(self, request: Request) -> Response:
        return paged(request, models.Utility.objects.on_site(), lambda row: Utility.model_validate(vars(row)))


class OneUtility(PublicView):
    @documented(TAG, "See a utility's hours, questions, values, riders and fees", UtilityTerms)
    def get(self, request: Request, slug: str) -> Response:
        return reply(UtilityTerms.model_validate(dict(_book(slug))))


class Rates(PublicView):
    @documented(
        TAG,
        "List a utility's rates",
        [PublishedRate],
        query={"class": "Only those offered today to this class"},
    )
    def get(self, request: Request, slug: str) -> Response:
        book, wanted = _book(slug), request.query_params.get("class")
        if wanted and wanted not in list(CustomerClass):
            raise refuse("class", f"This must be one of {', '.join(CustomerClass)}.")
        rates = book.rates_for(CustomerClass(wanted), today_in(book.zone)) if wanted else book.rates
        return paged(request, rates, lambda rate: _rate(book, rate))


class OneRate(PublicView):
    @documented(TAG, "See a rate, with every published version", PublishedRate)
    def get(self, request: Request, slug: str, code: str) -> Response:
        book = _book(slug)
        try:
            return reply(_rate(book, book.rate(code)))
        except NotInBook:
            raise Http404 from None


class Programs(PublicView):
    @documented(TAG, "List a utility's programs", [PublishedProgram])
    def get(self, request: Request, slug: str) -> Response:
        book = _book(slug)
        return paged(request, book.programs, lambda program: PublishedProgram(**_offered(book, program)))


class OneProgram(PublicView):
    @documented(TAG, "See a program", PublishedProgram)
    def get(self, request: Request, slug: str, code: str) -> Response:
        book = _book(slug)
        try:
            return reply(PublishedProgram(**_offered(book, book.program(code))))
        except NotInBook:
            raise Http404 from None
