"""Calculations for anyone. Nothing is stored."""

from zoneinfo import ZoneInfo

from pydantic import BaseModel, Field
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.readers import UsageFile, choose_meter, read_usage_files, usage_json
from accounts.readers.limits import IN_A_REQUEST
from billing.api import shapes
from billing.api.base import PublicView, documented, refuse, reply, sent
from billing.api.files import answers_in, files_in, multipart, text_in
from billing.compare import BadScenario, Scenario, parse_scenario
from billing.compare.comparison import class_of
from billing.compare.output import as_json, money
from billing.operations import book_of, compare_files, today_in
from billing.public.estimate import Household, estimate
from billing.public.visitor_file import MOST_BYTES, TOO_LARGE
from tariffs.models import Utility

TAG = "calculations"
# A battery is planned for each rate in turn, and takes up to a second or two for each.
MOST_BATTERY_RATES = 6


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


def check_is_quick(scenario: Scenario) -> None:
    if not scenario.changes.battery:
        return
    book = book_of(scenario)
    if (
        len(scenario.rates or book.rates_for(class_of(book, scenario), today_in(book.zone)))
        > MOST_BATTERY_RATES
    ):
        raise BadScenario("rates", f"With a battery, name at most {MOST_BATTERY_RATES} rates in one request.")


def _files(request: Request) -> list[tuple[bytes, str]]:
    return [(file.read(), file.name or "") for file in files_in(request, MOST_BYTES, TOO_LARGE)]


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
        check_is_quick(scenario)
        found = compare_files(files, scenario, answers_in(request), most=IN_A_REQUEST)
        return Response(as_json(found))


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
