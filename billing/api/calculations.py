"""Calculations for anyone. Nothing is stored."""

from zoneinfo import ZoneInfo

from pydantic import BaseModel, Field
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.readers import UsageFile, choose_meter, read_usage_files, usage_json
from accounts.readers.limits import IN_A_REQUEST
from accounts.usage.series import Usage
from billing.api import shapes
from billing.api.base import PublicView, documented, refuse, reply, sent
from billing.api.files import answers_in, files_in, multipart, text_in
from billing.compare import Scenario, parse_scenario
from billing.compare.output import as_json, money
from billing.compare.work import check_work
from billing.operations import book_of, compare_usage, today_in, usage_in_files
from billing.public.estimate import Household, estimate
from billing.public.visitor_file import MOST_BYTES, TOO_LARGE, read_in_turn
from billing.whatif.time_limit import time_limit
from config.turns import take_turn
from tariffs.models import Utility
from tariffs.terms.book import Book

TAG = "calculations"
MOST_SOLVING_S = 60


class EstimatedRate(BaseModel):
    """Dollars a year."""

    code: str
    name: str
    eligible: bool
    reasons: list[str]
    total: str
    low: str
    high: str


class Estimate(BaseModel):
    sentence: str
    monthly_kwh: int
    rates: list[EstimatedRate] = Field(
        description="Those open to the household, cheapest first; then the rest"
    )


def compared(usage: Usage, book: Book, scenario: Scenario) -> Response:
    """A scenario that a program wrote, which may ask for far more than any page does."""
    take_turn(long=True)
    check_work(usage, book, scenario, today_in(book.zone))
    # The JSON plans the battery again for each payback that is asked for.
    with time_limit(MOST_SOLVING_S):
        return Response(as_json(compare_usage(usage, scenario, book=book)))


def _files(request: Request) -> list[tuple[bytes, str]]:
    return read_in_turn(files_in(request, MOST_BYTES, TOO_LARGE))


class _Calculation(PublicView):
    throttle_scope, throttle_rate = "api-calculation", "60/m"


class Compare(_Calculation):
    parser_classes = [MultiPartParser]

    @documented(
        TAG,
        "Price a usage file under each rate",
        shapes.Comparison,
        takes=multipart(scenario="A `Scenario`, as JSON text"),
        about="Answers as `ratelens compare --json` does, and stores nothing.",
    )
    def post(self, request: Request) -> Response:
        files, scenario = _files(request), parse_scenario(text_in(request, "scenario"))
        if scenario.utility not in (slugs := Utility.objects.on_site().values_list("slug", flat=True)):
            raise refuse("utility", f"There is no such utility here. Choose one of: {', '.join(slugs)}.")
        book = book_of(scenario)
        usage = usage_in_files(files, book.zone, answers_in(request), most=IN_A_REQUEST)
        return compared(usage, book, scenario)


class ReadUsage(_Calculation):
    parser_classes = [MultiPartParser]

    @documented(
        TAG,
        "See what a usage file holds",
        shapes.UsageRead,
        takes=multipart(timezone="Such as America/Denver"),
    )
    def post(self, request: Request) -> Response:
        files, answers = _files(request), answers_in(request)
        try:
            zone = ZoneInfo(str(text_in(request, "timezone")))
        except (KeyError, ValueError, OSError):
            raise refuse("timezone", "This must be a time zone, such as America/Denver.") from None
        found = read_usage_files(files, zone, answers, most=IN_A_REQUEST)
        if answers.meter:
            found = UsageFile((choose_meter(found, answers),), found.notes)
        return Response(usage_json(found, zone))


class Estimates(_Calculation):
    @documented(TAG, "Estimate a typical household's bills", Estimate, takes=Household)
    def post(self, request: Request) -> Response:
        found = estimate(sent(request, Household))
        rates = [
            EstimatedRate(
                code=rate.result.code,
                name=rate.result.name,
                eligible=rate.result.eligible,
                reasons=list(rate.result.reasons),
                total=money(rate.total),
                low=money(rate.low),
                high=money(rate.high),
            )
            for rate in found.rates
        ]
        return reply(Estimate(sentence=found.sentence, monthly_kwh=found.monthly_kwh, rates=rates))
