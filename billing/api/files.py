"""Usage files in a multipart request, and the answers about them."""

from typing import Any

from django.core.files.uploadedfile import UploadedFile
from rest_framework.request import Request

from accounts.pages.upload import FORM_OVERHEAD_BYTES
from accounts.readers import Answers
from accounts.readers.limits import PastLimit
from billing.api.base import refuse


def files_in(request: Request, most_bytes: int, too_large: str) -> list[UploadedFile[bytes]]:
    """Judges the size before the body is read."""
    if int(request.headers.get("Content-Length") or 0) > most_bytes + FORM_OVERHEAD_BYTES:
        raise PastLimit(too_large)
    if not (files := request.FILES.getlist("file")):
        raise refuse("file", "Send the usage file as a multipart field named “file”.")
    return list(files)


def _part(request: Request, name: str) -> Any:
    return request.FILES.get(name) or request.POST.get(name)


def text_in(request: Request, name: str) -> str | bytes:
    """A part that may be sent as a field or as a file."""
    if (part := _part(request, name)) in (None, ""):
        raise refuse(name, "This is missing.")
    return part if isinstance(part, str) else bytes(part.read())


def answers_in(request: Request) -> Answers:
    return Answers.model_validate({name: _part(request, name) or None for name in Answers.model_fields})


def multipart(**parts: str) -> dict[str, Any]:
    """The schema of such a request, with any other required parts and their descriptions."""
    file = {"type": "string", "format": "binary", "description": "A usage file. Repeat it for several."}
    others = {name: {"type": "string", "description": words} for name, words in parts.items()}
    answers = {
        name: field["anyOf"][0] | {"description": f"If asked: {field['description']}"}
        for name, field in Answers.model_json_schema()["properties"].items()
    }
    properties = {"file": file} | others | answers
    return {"multipart/form-data": {"type": "object", "properties": properties, "required": ["file", *parts]}}
