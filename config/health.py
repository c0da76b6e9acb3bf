"""/healthz and /readyz, answered before host and HTTPS checks so that a load balancer can ask by address."""

from collections.abc import Callable
from functools import cache

from django.core.cache import cache as shared_cache
from django.db import connection
from django.db.migrations.executor import MigrationExecutor
from django.http import HttpRequest, HttpResponse, JsonResponse

Respond = Callable[[HttpRequest], HttpResponse]


@cache
def _require_migrated() -> None:
    """Slow, so a pass is remembered; a failure raises, and is not."""
    executor = MigrationExecutor(connection)
    if executor.migration_plan(executor.loader.graph.leaf_nodes()):
        raise RuntimeError("run `ratelens setup`")


def _database() -> None:
    with connection.cursor() as cursor:
        cursor.execute("SELECT 1")
    _require_migrated()


def _broker() -> None:
    from config.celery import app

    with app.connection_for_write() as broker:
        broker.ensure_connection(max_retries=0)


def _passes(probe: Callable[[], object]) -> bool:
    try:
        probe()
    except Exception:  # Each driver has errors of its own, and any of them means "not ready".
        return False
    return True


def _readiness() -> JsonResponse:
    parts = {
        "database": _passes(_database),
        "cache": _passes(lambda: shared_cache.get("ready")),
        "broker": _passes(_broker),
    }
    # Jobs wait in the database while the broker is down, so the site can still take requests.
    is_ready = parts["database"] and parts["cache"]
    return JsonResponse({"ready": is_ready, **parts}, status=200 if is_ready else 503)


def health_checks(get_response: Respond) -> Respond:
    def middleware(request: HttpRequest) -> HttpResponse:
        match request.path.removesuffix("/"):
            case "/healthz":
                return JsonResponse({"alive": True})
            case "/readyz":
                return _readiness()
        return get_response(request)

    return middleware
