"""A member's requests to switch rate or join a program."""

from datetime import datetime
from typing import Annotated
from uuid import UUID

from django.shortcuts import get_object_or_404
from pydantic import BaseModel, Field
from rest_framework.request import Request
from rest_framework.response import Response

from billing.api.base import MemberView, documented, paged, reply, sent
from billing.api.errors import Conflict
from billing.dashboard.requests import file_request, withdraw
from billing.models.comparisons import MemberRequest
from billing.whatif.meter import Settings

TAG = "requests to the utility"

Short = Annotated[str, Field(max_length=60)]


class NewRequest(Settings):
    """Give one `rate` or one `program`, by its code."""

    rate: Short = ""
    program: Short = ""
    holder: Annotated[str, Field(max_length=120, description="The name on the bill")]
    account_number: Annotated[
        str, Field(max_length=40, description="Not needed if the account is linked")
    ] = ""
    phone: Annotated[str, Field(max_length=30)] = ""
    note: Annotated[str, Field(max_length=2000)] = ""


class FiledRequest(BaseModel):
    id: UUID
    kind: MemberRequest.Kind
    code: str
    name: str
    state: MemberRequest.State
    reply: str
    created_at: datetime
    closed_at: datetime | None


def _shown(row: MemberRequest) -> FiledRequest:
    return FiledRequest.model_validate(vars(row) | {"id": row.uuid})


class Requests(MemberView):
    @documented(TAG, "List an account's requests", [FiledRequest])
    def get(self, request: Request, uuid: UUID) -> Response:
        return paged(request, self.account(uuid).requests.defer("comparison"), _shown)

    @documented(TAG, "Ask to switch rate or join a program", {201: FiledRequest}, takes=NewRequest)
    def post(self, request: Request, uuid: UUID) -> Response:
        account, site_url = self.account(uuid), request.build_absolute_uri("/").rstrip("/")
        return reply(_shown(file_request(account, **dict(sent(request, NewRequest)), site_url=site_url)), 201)


class WithdrawRequest(MemberView):
    @documented(TAG, "Withdraw a request", FiledRequest)
    def post(self, request: Request, uuid: UUID, asked: UUID) -> Response:
        if not withdraw(row := get_object_or_404(self.account(uuid).requests, uuid=asked)):
            raise Conflict("This request is no longer waiting.")
        return reply(_shown(row))
