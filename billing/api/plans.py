"""Searches for an account's best plan."""

from datetime import datetime
from typing import Any
from uuid import UUID

from django.urls import reverse
from pydantic import BaseModel, Field
from rest_framework.request import Request
from rest_framework.response import Response

from billing.api.base import MemberView, documented, paged, reply, sent
from billing.api.jobs import Job, job_of
from billing.models import plans
from billing.plans.results import Found
from billing.plans.searches import find_search, found_by, is_out_of_date, start_search
from billing.plans.wishes import Wishes

TAG = "best plans"


class PlanSearch(BaseModel):
    id: UUID
    wishes: dict[str, Any]
    job: Job | None
    created_at: datetime


class PlansFound(PlanSearch):
    found: Found | None = Field(description="Null until the job is done")
    out_of_date: bool = Field(description="The usage, the account or the prices have changed since")


def _shown(row: plans.PlanSearch) -> PlanSearch:
    return PlanSearch(
        id=row.uuid, wishes=row.wishes, job=row.job and job_of(row.job), created_at=row.created_at
    )


class PlanSearches(MemberView):
    @documented(TAG, "List an account's latest searches", [PlanSearch])
    def get(self, request: Request, uuid: UUID) -> Response:
        return paged(request, self.account(uuid).plan_searches.select_related("job").defer("found"), _shown)

    @documented(TAG, "Search for the best plan", {202: PlanSearch}, takes=Wishes)
    def post(self, request: Request, uuid: UUID) -> Response:
        row = start_search(self.account(uuid), sent(request, Wishes))
        return reply(_shown(row), 202, request.build_absolute_uri(reverse("api:plan", args=[uuid, row.uuid])))

    def initial(self, request: Request, *args: Any, **kwargs: Any) -> None:
        if request.method == "POST":
            self.throttle_scope, self.throttle_rate = "plan-search", "30/h"
        super().initial(request, *args, **kwargs)


class OnePlanSearch(MemberView):
    @documented(TAG, "See the plans that a search found", PlansFound)
    def get(self, request: Request, uuid: UUID, search: UUID) -> Response:
        row = find_search(self.account(uuid), search)
        found = found_by(row)
        return reply(
            PlansFound(**dict(_shown(row)), found=found, out_of_date=bool(found) and is_out_of_date(row))
        )
