"""The one shape of every refusal."""

from collections.abc import Iterator
from typing import Any

from django.core.exceptions import SuspiciousOperation
from django.http import Http404
from pydantic import BaseModel, Field
from pydantic import ValidationError as BadFields
from rest_framework import exceptions
from rest_framework.response import Response

from accounts.readers import Ambiguous, Unreadable
from accounts.readers.limits import PastLimit
from accounts.usage.grid import TooLittleData
from accounts.usage.typed import BadBills
from billing.compare import BadScenario
from billing.dashboard.requests import CannotRequest
from config.turns import Busy
from tariffs.terms.refusals import problem_words


class Question(BaseModel):
    """What a file leaves open. Send it again with `field` set to one of the `choices`."""

    text: str
    field: str
    choices: list[tuple[str, str]] = Field(description="Each is a value and its label")
    preview: list[list[str]]


class Error(BaseModel):
    code: str = Field(description="For programs, such as `invalid`, `ambiguous_file` or `throttled`")
    detail: str = Field(description="A sentence for a person")
    fields: dict[str, list[str]] = Field({}, description="What is wrong at each place in the request")
    question: Question | None = None


class Conflict(exceptions.APIException):
    status_code = 409
    default_code = "conflict"


def handle(fault: Exception, context: dict[str, Any]) -> Response | None:
    from rest_framework.views import exception_handler  # it reads the setting that names this function

    if isinstance(fault, Busy):
        busy = Error(code="busy", detail=str(fault))
        return Response(busy.model_dump(), 503, headers={"Retry-After": str(fault.retry_after_s)})
    if refusal := _refusal(fault):
        return Response(refusal.model_dump(), 413 if refusal.code == "too_large" else 400)
    if isinstance(fault, Http404):
        fault = exceptions.NotFound("There is nothing at this address, or it is not yours.")
    if (response := exception_handler(fault, context)) is not None:
        detail = response.data["detail"]
        response.data = Error(code=detail.code, detail=str(detail)).model_dump()
    return response


def _refusal(fault: Exception) -> Error | None:
    match fault:
        case Ambiguous():
            choices, preview = [(c.value, c.label) for c in fault.choices], list(map(list, fault.preview))
            question = Question(text=fault.question, field=fault.field, choices=choices, preview=preview)
            return Error(code="ambiguous_file", detail=fault.question, question=question)
        case PastLimit():
            return Error(code="too_large", detail=str(fault))
        case Unreadable():
            return Error(code="unreadable_file", detail=str(fault), fields={"file": [str(fault)]})
        case TooLittleData():
            return Error(code="too_little_data", detail=str(fault))
        case BadScenario():
            return _invalid({fault.field: [fault.says]})
        case BadBills() | CannotRequest():
            return _invalid({"": [str(fault)]})
        case SuspiciousOperation():
            return Error(code="too_large", detail="The request has too many parts, or one that is too long.")
        case BadFields():
            return _invalid({".".join(map(str, e["loc"])): [_words(e)] for e in fault.errors()[:20]})
        case exceptions.ValidationError():
            return _invalid(dict(_flattened(fault.detail)))
    return None


def _words(error: Any) -> str:
    if error["type"] == "extra_forbidden":
        return "This is not a key here."
    words = problem_words(error)
    return f"This {words}." if words.startswith(("must", "is ")) else f"{words[:1].upper()}{words[1:]}."


def _invalid(faults: dict[str, list[str]]) -> Error:
    detail = " ".join(
        f"{field}: {says}" if field else says for field, each in faults.items() for says in each
    )
    return Error(
        code="invalid", detail=detail, fields={field: each for field, each in faults.items() if field}
    )


def _flattened(detail: Any, place: str = "") -> Iterator[tuple[str, list[str]]]:
    if isinstance(detail, dict):
        for key, inner in detail.items():
            yield from _flattened(inner, f"{place}.{key}".strip("."))
    else:
        yield place, list(map(str, detail if isinstance(detail, list) else [detail]))
