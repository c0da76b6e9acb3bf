"""A member's jobs."""

from datetime import datetime
from uuid import UUID

from django.shortcuts import get_object_or_404
from django.urls import reverse
from pydantic import BaseModel, Field
from rest_framework.request import Request
from rest_framework.response import Response

from accounts import jobs, models
from billing.api.base import MemberView, documented, paged, reply
from billing.api.errors import Conflict

TAG = "jobs"


class Job(BaseModel):
    id: UUID
    kind: str
    state: models.Job.State
    progress: int = Field(description="Percent")
    message: str
    error: str
    can_retry: bool
    created_at: datetime
    finished_at: datetime | None


def job_of(row: models.Job) -> Job:
    return Job.model_validate(row, from_attributes=True)


def accepted(request: Request, row: models.Job) -> Response:
    return reply(job_of(row), 202, request.build_absolute_uri(reverse("api:job", args=[row.id])))


class _Jobs(MemberView):
    def job(self, uuid: UUID) -> models.Job:
        return get_object_or_404(self.member.jobs, id=uuid)


class Jobs(_Jobs):
    @documented(TAG, "List your jobs, newest first", [Job])
    def get(self, request: Request) -> Response:
        return paged(request, self.member.jobs.defer("arguments", "result"), job_of)


class OneJob(_Jobs):
    throttle_scope, throttle_rate = "api-poll", "600/m"

    @documented(TAG, "See how far a job has come", Job)
    def get(self, request: Request, job: UUID) -> Response:
        return reply(job_of(self.job(job)))


class CancelJob(_Jobs):
    @documented(TAG, "Cancel a job", Job)
    def post(self, request: Request, job: UUID) -> Response:
        if not jobs.cancel(row := self.job(job)):
            raise Conflict("This job has already ended.")
        return reply(job_of(row))


class RetryJob(_Jobs):
    throttle_scope, throttle_rate = "job-retry", "10/m"

    @documented(TAG, "Run a failed or cancelled job again", {202: Job})
    def post(self, request: Request, job: UUID) -> Response:
        if not ((row := self.job(job)).can_retry and jobs.retry(row)):
            raise Conflict("This job cannot be tried again.")
        return accepted(request, row)
