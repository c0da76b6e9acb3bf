"""/healthz and /readyz, answered before host and HTTPS checks so that a load balancer can ask by address."""

import logging
import time
from collections.abc import Callable
from functools import cache

from django.core.cache import cache as shared_cache
from django.db import connection
from django.db.migrations.executor import MigrationExecutor
from django.http import HttpRequest, HttpResponse, JsonResponse

from config.outage import outage_behind
from config.writable import require_room, require_writable_database

logger = logging.getLogger(__name__)

Respond = Callable[[HttpRequest], HttpResponse]


def is_migrated() -> bool:
    executor = MigrationExecutor(connection)
    return not executor.migration_plan(executor.loader.graph.leaf_nodes())


@cache
def _require_migrated() -> None:
    """Slow, so a pass is remembered; a failure raises, and is not."""
    if not is_migrated():
        raise RuntimeError("run `ratelens setup`")


def _database() -> None:
    _require_migrated()
    require_writable_database()


def _cache() -> None:
    shared_cache.set("ready", time.time(), 60)


def _broker() -> None:
    from config.celery import app

    with app.connection_for_write() as broker:
        broker.ensure_connection(max_retries=0)


def _passes(part: str, probe: Callable[[], object]) -> bool:
    try:
        probe()
    except Exception as error:  # Each driver has errors of its own, and any of them means "not ready".
        logger.warning("The readiness check of the %s failed: %s", part, outage_behind(error) or error)
        return False
    return True


def _readiness() -> JsonResponse:
    probes = {"database": _database, "cache": _cache, "disk": require_room, "broker": _broker}
    parts = {part: _passes(part, probe) for part, probe in probes.items()}
    # Jobs wait in the database while the broker is down, so the site can still take requests.
    is_ready = parts["database"] and parts["cache"] and parts["disk"]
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
