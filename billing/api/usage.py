"""An account's usage, and the uploads and typed bills that it comes from."""

from datetime import date, datetime
from decimal import Decimal
from typing import Annotated, Any
from uuid import UUID

from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404
from django.urls import reverse
from drf_spectacular.types import OpenApiTypes
from pydantic import BaseModel, Field
from rest_framework.negotiation import DefaultContentNegotiation
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.throttling import BaseThrottle

from accounts.models import ServiceAccount, UsageSource
from accounts.readers import Answers, Meter, UsageFile, usage_json
from accounts.readers.limits import MAX_FILE_BYTES
from accounts.store import readings_for, remove_source, uploads
from accounts.store.typed import all_typed, replace_all, store_bills
from accounts.usage.export import to_csv, to_green_button
from accounts.usage.typed import TypedBill
from billing.api import shapes
from billing.api.base import MemberView, documented, paged, reply, sent
from billing.api.errors import Conflict, Question
from billing.api.files import answers_in, files_in, multipart
from billing.api.jobs import Job, job_of
from billing.compare.scenario import Amount, Day
from billing.whatif.meter import Settings

TAG = "usage"
MOST_BILLS = 800


class Source(BaseModel):
    """An upload, typed bills, a sample or a Green Button link."""

    id: UUID
    kind: UsageSource.Kind
    name: str
    made_up: bool
    start: datetime | None = Field(description="Null until it has been read")
    end: datetime | None
    notes: list[str]
    question: Question | None = Field(description="To answer before it can be read")
    job: Job | None


class BillFigures(Settings):
    start: Day
    end: Day
    delivered_kwh: Amount
    received_kwh: Amount = Decimal(0)
    demand_kw: Amount | None = None


class TypedBills(Settings):
    bills: Annotated[list[BillFigures], Field(min_length=1, max_length=MOST_BILLS)]


class ListedBill(BaseModel):
    start: date
    end: date
    delivered_kwh: Decimal
    received_kwh: Decimal
    demand_kw: Decimal | None


class BillList(BaseModel):
    """Bills and then days, each oldest first. Days may lie within a bill."""

    bills: list[ListedBill]


class NewBillList(Settings):
    bills: Annotated[list[BillFigures], Field(max_length=MOST_BILLS)]


def _typed(bills: list[BillFigures]) -> list[TypedBill]:
    return [TypedBill(*dict(bill).values()) for bill in bills]


def _bill_list(account: ServiceAccount) -> BillList:
    listed = (vars(bill) | {"start": bill.start_date, "end": bill.end_date} for bill in all_typed(account))
    return BillList(bills=list(map(ListedBill.model_validate, listed)))


def source_of(row: UsageSource) -> Source:
    named = {"id": row.uuid, "start": row.start_at, "end": row.end_at, "question": row.question or None}
    return Source.model_validate(vars(row) | named | {"job": row.job and job_of(row.job)})


def _located(request: Request, row: UsageSource, status: int) -> Response:
    address = reverse("api:source", args=[row.account.uuid, row.uuid])
    return reply(source_of(row), status, request.build_absolute_uri(address))


class _Sources(MemberView):
    def source(self, uuid: UUID, source: UUID) -> UsageSource:
        return get_object_or_404(self.account(uuid).sources, uuid=source)


class Usage(MemberView):
    @documented(TAG, "See what an account's usage holds, all sources merged", shapes.UsageRead)
    def get(self, request: Request, uuid: UUID) -> Response:
        account = self.account(uuid)
        readings = readings_for(account, whole_history=True)
        meters = (Meter(account.name, readings),) if len(readings) else ()
        return Response(usage_json(UsageFile(meters), account.zone))


class WhateverIsAccepted(DefaultContentNegotiation):
    def select_renderer(self, request: Request, renderers: Any, format_suffix: str | None = None) -> Any:
        return renderers[0], renderers[0].media_type


class Readings(MemberView):
    throttle_scope, throttle_rate = "export", "60/h"
    content_negotiation_class = WhateverIsAccepted

    @documented(
        TAG,
        "Download every reading",
        {(200, "text/csv"): OpenApiTypes.STR, (200, "application/atom+xml"): OpenApiTypes.STR},
        about="The extension is `csv`, or `xml` for Green Button.",
    )
    def get(self, request: Request, uuid: UUID, extension: str) -> HttpResponse:
        account = self.account(uuid)
        if extension not in ("csv", "xml") or not len(readings := readings_for(account, whole_history=True)):
            raise Http404
        if extension == "csv":
            return HttpResponse(to_csv(readings, account.zone), "text/csv")
        return HttpResponse(to_green_button(readings, account.zone, account.name), "application/atom+xml")


class Sources(_Sources):
    @documented(TAG, "List where an account's usage came from", [Source])
    def get(self, request: Request, uuid: UUID) -> Response:
        return paged(request, self.account(uuid).sources.select_related("job"), source_of)


class Uploads(_Sources):
    throttle_scope, throttle_rate = "upload", "30/h"
    parser_classes = [MultiPartParser]

    @documented(
        TAG,
        "Upload usage files",
        {202: Source, 200: Source},
        takes=multipart(),
        about="A worker reads them: follow `job`. 200 means that the account had them already, "
        "and that they now count as its newest source. "
        "A file that cannot be read leaves no source, and its job's `error` says why.",
    )
    def post(self, request: Request, uuid: UUID) -> Response:
        account = self.account(uuid)
        files = files_in(request, MAX_FILE_BYTES, uploads.TOO_LARGE)
        source, _ = uploads.upload(account, files, answers_in(request))
        return _located(request, source, 200 if source.is_read else 202)


class Bills(_Sources):
    def get_throttles(self) -> list[BaseThrottle]:
        if self.request.method != "GET":
            self.throttle_scope, self.throttle_rate = "upload", "30/h"
        return super().get_throttles()

    @documented(TAG, "See the typed bills and days, as they are priced", BillList)
    def get(self, request: Request, uuid: UUID) -> Response:
        return reply(_bill_list(self.account(uuid)))

    @documented(
        TAG,
        "Add daily or monthly figures",
        {201: Source},
        takes=TypedBills,
        about="They are the newest source, so they replace earlier figures for the same dates. "
        "Deleting that source undoes it.",
    )
    def post(self, request: Request, uuid: UUID) -> Response:
        account = self.account(uuid)
        return _located(request, store_bills(account, _typed(sent(request, TypedBills).bills)), 201)

    @documented(TAG, "Replace all the typed bills and days", BillList, takes=NewBillList)
    def put(self, request: Request, uuid: UUID) -> Response:
        account = self.account(uuid)
        replace_all(account, _typed(sent(request, NewBillList).bills))
        return reply(_bill_list(account))


class OneSource(_Sources):
    @documented(TAG, "See a source", Source)
    def get(self, request: Request, uuid: UUID, source: UUID) -> Response:
        return reply(source_of(self.source(uuid, source)))

    @documented(TAG, "Undo an upload", {204: None})
    def delete(self, request: Request, uuid: UUID, source: UUID) -> Response:
        if (row := self.source(uuid, source)).kind == UsageSource.Kind.GREEN_BUTTON:
            raise Conflict("End a Green Button link on the account's page, so that the utility is told.")
        remove_source(row)
        return Response(status=204)


class SourceAnswers(_Sources):
    throttle_scope, throttle_rate = "upload", "30/h"

    @documented(TAG, "Answer an upload's question, and read it again", {202: Source}, takes=Answers)
    def post(self, request: Request, uuid: UUID, source: UUID) -> Response:
        if (row := self.source(uuid, source)).kind != UsageSource.Kind.UPLOAD:
            raise Conflict("Only an upload can be read again.")
        uploads.read_again(row, sent(request, Answers))
        return _located(request, row, 202)
