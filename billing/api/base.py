"""What every view of the API shares: strict JSON in, models out, and pages of lists."""

import json
from collections.abc import Callable, Mapping
from functools import cache
from typing import IO, Any, TypeVar
from uuid import UUID

from drf_spectacular.utils import OpenApiParameter, extend_schema
from pydantic import BaseModel, create_model
from rest_framework import exceptions, parsers
from rest_framework.permissions import AllowAny
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from accounts.api.authentication import TokenAuthentication
from accounts.api.paging import Pagination
from accounts.models import ServiceAccount, User
from accounts.readers.limits import PastLimit
from accounts.store import account_for
from billing.api.errors import Error
from billing.compare.scenario import MAX_SCENARIO_BYTES
from tariffs.terms.json_text import MOST_DEPTH, TooDeep, read_json

Model = TypeVar("Model", bound=BaseModel)
View = TypeVar("View", bound=Callable[..., Any])


class JsonParser(parsers.BaseParser):
    """Keeps a number's digits, and refuses what no database could store."""

    media_type = "application/json"

    def parse(self, stream: IO[Any], media_type: str | None = None, parser_context: Any = None) -> Any:
        if len(body := stream.read(MAX_SCENARIO_BYTES + 1)) > MAX_SCENARIO_BYTES:
            raise PastLimit(f"The request is larger than {MAX_SCENARIO_BYTES // 1000} kB.")
        try:
            data = read_json(body, parse_constant=str)
            has_null = b"\\u0000" in json.dumps(data, ensure_ascii=False, default=str).encode()
        except TooDeep:
            raise exceptions.ParseError(f"The request is nested more than {MOST_DEPTH} deep.") from None
        except ValueError as error:
            raise exceptions.ParseError(f"The request is not valid JSON ({type(error).__name__}).") from None
        if has_null or not isinstance(data, dict):
            raise exceptions.ParseError("The request must be a JSON object, with no null character in it.")
        return data


class MemberView(APIView):
    parser_classes: Any = [JsonParser]

    @property
    def member(self) -> User:
        assert isinstance(self.request.user, User)
        return self.request.user

    def account(self, uuid: UUID) -> ServiceAccount:
        return account_for(self.request.user, uuid)


class PublicView(APIView):
    """A token is not needed, but gives a program a rate limit of its own."""

    authentication_classes = [TokenAuthentication]
    permission_classes = [AllowAny]
    parser_classes: Any = [JsonParser]


def sent(request: Request, model: type[Model]) -> Model:
    return model.model_validate(dict(request.data))


def reply(model: BaseModel, status: int = 200, location: str = "") -> Response:
    return Response(
        model.model_dump(mode="json", by_alias=True),
        status,
        headers={"Location": location} if location else None,
    )


def paged(request: Request, rows: Any, shape: Callable[[Any], BaseModel]) -> Response:
    paginator = Pagination()
    page: list[Any] = paginator.paginate_queryset(rows, request) or []
    return paginator.get_paginated_response(
        [shape(row).model_dump(mode="json", by_alias=True) for row in page]
    )


def refuse(field: str, says: str) -> exceptions.ValidationError:
    return exceptions.ValidationError({field: [says]})


@cache
def page_of(model: type[BaseModel]) -> type[BaseModel]:
    links: dict[str, Any] = {"count": int, "next": str | None, "previous": str | None}
    return create_model(f"{model.__name__}Page", **links, results=list[model])  # type: ignore[valid-type]


def documented(
    tag: str,
    summary: str,
    answers: Any,
    *,
    takes: Any = None,
    query: Mapping[str, str] | None = None,
    about: str = "",
) -> Callable[[View], View]:
    """`answers` is a model, a list of one for a paged list, or a mapping from statuses to models."""
    parameters = [OpenApiParameter(name, str, description=words) for name, words in (query or {}).items()]
    if isinstance(answers, list):
        answers = page_of(answers[0])
        parameters += [
            OpenApiParameter("page", int),
            OpenApiParameter("page_size", int, description="At most 200"),
        ]
    responses = (answers if isinstance(answers, dict) else {200: answers}) | {"4XX": Error, 503: Error}

    def decorate(view: View) -> View:
        owner = view.__qualname__.partition(".")[0]
        return extend_schema(
            operation_id=f"{view.__name__}{owner}",
            tags=[tag],
            summary=summary,
            description=about or summary,
            request=takes,
            responses=responses,
            parameters=parameters,
        )(view)

    return decorate
