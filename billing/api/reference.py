"""The OpenAPI schema, and a page drawn from it that needs no script."""

from collections.abc import Iterator
from functools import cache
from typing import Any

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.views.decorators.http import require_safe
from drf_spectacular.generators import SchemaGenerator
from drf_spectacular.renderers import OpenApiJsonRenderer, OpenApiYamlRenderer
from drf_spectacular.utils import extend_schema
from rest_framework.renderers import JSONRenderer
from rest_framework.request import Request
from rest_framework.response import Response

from billing.api.base import PublicView

Json = dict[str, Any]


@cache
def schema() -> Json:
    return dict(SchemaGenerator().get_schema(public=True))  # type: ignore[no-untyped-call]


@extend_schema(exclude=True)
class Schema(PublicView):
    renderer_classes = [JSONRenderer, OpenApiJsonRenderer, OpenApiYamlRenderer]

    def get(self, request: Request) -> Response:
        return Response(schema())


@extend_schema(exclude=True)
class Index(PublicView):
    def get(self, request: Request) -> Response:
        names = ("schema", "docs", "utilities", "estimates", "compare", "accounts", "jobs")
        return Response({name: request.build_absolute_uri(reverse(f"api:{name}")) for name in names})


@extend_schema(exclude=True)
class Nowhere(PublicView):
    def initial(self, request: Request, *args: Any, **kwargs: Any) -> None:
        super().initial(request, *args, **kwargs)
        raise Http404


@require_safe
def reference(request: HttpRequest) -> HttpResponse:
    sections: dict[str, list[Json]] = {}
    for path, methods in schema()["paths"].items():
        for method, operation in methods.items():
            sections.setdefault(operation["tags"][0], []).append(_operation(method, path, operation))
    shapes = [
        {
            "name": name,
            "about": shape.get("description", ""),
            "type": _type(shape),
            "fields": list(_fields(shape)),
        }
        for name, shape in schema()["components"]["schemas"].items()
    ]
    return render(request, "api/reference.html", {"sections": sorted(sections.items()), "shapes": shapes})


def _operation(method: str, path: str, operation: Json) -> Json:
    def body(holder: Json) -> Json:
        first: Json = next(iter(holder.get("content", {}).values()), {})
        return dict(first.get("schema", {}))

    takes = body(operation.get("requestBody", {}))
    query = [p for p in operation.get("parameters", ()) if p["in"] == "query"]
    about = operation.get("description", "")
    return {
        "method": method.upper(),
        "path": path,
        "summary": operation["summary"],
        "about": about if about != operation["summary"] else "",
        "is_public": {} in operation.get("security", [{}]),
        "takes": _type(takes) if "$ref" in takes else [],
        "fields": [
            *_fields(takes),
            *(
                {"name": f"?{p['name']}", "type": _type(p["schema"]), "about": p.get("description", "")}
                for p in query
            ),
        ],
        "answers": [(status, _type(body(answer))) for status, answer in operation["responses"].items()],
    }


def _fields(shape: Json) -> Iterator[Json]:
    for name, field in shape.get("properties", {}).items():
        is_required = name in shape.get("required", ())
        yield {
            "name": name,
            "type": _type(field),
            "about": field.get("description", ""),
            "is_required": is_required,
        }


def _type(shape: Json) -> list[tuple[str, bool]]:
    """Words, each marked if it names a shape."""
    if "$ref" in shape:
        return [(shape["$ref"].rpartition("/")[2], True)]
    if options := shape.get("anyOf") or shape.get("oneOf") or shape.get("allOf"):
        return [word for option in options for word in (("or", False), *_type(option))][1:]
    if choices := shape.get("enum") or ([shape["const"]] if "const" in shape else None):
        return [(" | ".join(map(str, choices)), False)]
    for key, words in (("items", "list of"), ("additionalProperties", "map of")):
        if isinstance(shape.get(key), dict) and shape[key]:
            return [(words, False), *_type(shape[key])]
    kind = shape.get("format") or shape.get("type", "")
    return [(kind if isinstance(kind, str) else " or ".join(kind), False)] if kind else []
