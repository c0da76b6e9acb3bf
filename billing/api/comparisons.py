"""An account's comparison, and its what-ifs."""

from datetime import datetime
from typing import Annotated, Any
from uuid import UUID

from django.urls import reverse
from pydantic import BaseModel, Field
from rest_framework.request import Request
from rest_framework.response import Response

from accounts import models
from billing.api import shapes
from billing.api.base import MemberView, documented, paged, refuse, reply, sent
from billing.api.calculations import compared
from billing.api.errors import Conflict
from billing.api.jobs import Job, accepted
from billing.compare import Scenario
from billing.dashboard.saved import TODAY, request_comparison
from billing.explore import saved
from billing.explore.subject import Subject, subject_for
from billing.models.comparisons import SavedComparison
from billing.models.scenarios import SavedWhatIf
from billing.whatif.meter import Settings

TAG = "comparisons and scenarios"
OVERLAY = "The keys of a `Scenario` that differ from the account as it is"


class ScenarioName(Settings):
    name: Annotated[str, Field(min_length=1, max_length=saved.LONGEST_NAME)]


class NewScenario(ScenarioName):
    scenario: dict[str, Any] = Field(description=OVERLAY)


class SavedScenario(BaseModel):
    id: UUID
    name: str
    scenario: dict[str, Any] = Field(description=OVERLAY)
    created_at: datetime


def _shown(row: SavedWhatIf) -> SavedScenario:
    return SavedScenario.model_validate(vars(row) | {"id": row.uuid})


def _priced(subject: Subject, scenario: Scenario) -> Response:
    return compared(subject.usage, subject.book, scenario)


class AccountComparison(MemberView):
    @documented(
        TAG,
        "Get an account's bills under each rate",
        {200: shapes.Comparison, 202: Job},
        query={"prices": "`today` (the default) or `as-billed`"},
        about="202 means that a worker is bringing it up to date: ask again when that job is done.",
    )
    def get(self, request: Request, uuid: UUID) -> Response:
        account, prices = self.account(uuid), request.query_params.get("prices", TODAY)
        if prices not in SavedComparison.Prices.values:
            raise refuse("prices", "This must be “today” or “as-billed”.")
        found = request_comparison(account, prices)
        if isinstance(found, models.Job):
            return accepted(request, found)
        if found.saved.result is None:
            raise Conflict(found.saved.refusal, "cannot_compare")
        return Response(found.saved.result)


class _Pricing(MemberView):
    throttle_scope, throttle_rate = "api-calculation", "60/m"


class AccountWhatIf(_Pricing):
    @documented(
        TAG,
        "Price a what-if without saving it",
        shapes.Comparison,
        takes=Scenario,
        about=f"{OVERLAY}; `utility` may be left out.",
    )
    def post(self, request: Request, uuid: UUID) -> Response:
        subject = subject_for(self.account(uuid))
        return _priced(subject, saved.scenario_of(SavedWhatIf(scenario=dict(request.data)), subject))


class Scenarios(MemberView):
    @documented(TAG, "List an account's saved what-ifs", [SavedScenario])
    def get(self, request: Request, uuid: UUID) -> Response:
        return paged(request, saved.list_saved(self.account(uuid)), _shown)

    @documented(TAG, "Save a what-if", {201: SavedScenario}, takes=NewScenario)
    def post(self, request: Request, uuid: UUID) -> Response:
        account, given = self.account(uuid), sent(request, NewScenario).model_dump(mode="json")
        row = saved.save_what_if(account, given["name"], given["scenario"])
        return reply(
            _shown(row), 201, request.build_absolute_uri(reverse("api:scenario", args=[uuid, row.uuid]))
        )


class OneScenario(MemberView):
    @documented(TAG, "See a saved what-if", SavedScenario)
    def get(self, request: Request, uuid: UUID, scenario: UUID) -> Response:
        return reply(_shown(saved.find_saved(self.account(uuid), scenario)))

    @documented(TAG, "Rename a saved what-if", SavedScenario, takes=ScenarioName)
    def patch(self, request: Request, uuid: UUID, scenario: UUID) -> Response:
        row = saved.find_saved(self.account(uuid), scenario)
        saved.rename_saved(row, sent(request, ScenarioName).name)
        return reply(_shown(row))

    @documented(TAG, "Delete a saved what-if", {204: None})
    def delete(self, request: Request, uuid: UUID, scenario: UUID) -> Response:
        saved.delete_saved(saved.find_saved(self.account(uuid), scenario))
        return Response(status=204)


class ScenarioResult(_Pricing):
    @documented(TAG, "Price a saved what-if on today's usage and prices", shapes.Comparison)
    def get(self, request: Request, uuid: UUID, scenario: UUID) -> Response:
        row = saved.find_saved(account := self.account(uuid), scenario)
        subject = subject_for(account)
        return _priced(subject, saved.scenario_of(row, subject))
