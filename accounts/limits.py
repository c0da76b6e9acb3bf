"""Who is asking, and how often they may. Counts live in the cache that every process shares."""

import ipaddress
import math
import time
from collections.abc import Callable, Collection
from functools import wraps
from typing import Any, TypeVar, cast

from django.conf import settings
from django.core.cache import cache
from django.http import HttpRequest, HttpResponseBase
from django.shortcuts import render

View = TypeVar("View", bound=Callable[..., HttpResponseBase])

_PERIOD_SECONDS = {"s": 1, "m": 60, "h": 3600, "d": 86400}


def client_ip(request: HttpRequest) -> str:
    """The address that the outermost trusted proxy saw; entries to its left are the client's own word."""
    peer: str = request.META.get("REMOTE_ADDR") or "127.0.0.1"
    proxies = settings.RATELENS_TRUSTED_PROXIES
    hops = [hop.strip() for hop in request.headers.get("X-Forwarded-For", "").split(",")]
    if not proxies or len(hops) < proxies:
        return peer
    hop = hops[-proxies]
    # Some proxies add the client's port.
    if hop.startswith("[") or hop.count(":") == 1:
        hop = hop.removeprefix("[").partition("]" if hop.startswith("[") else ":")[0]
    try:
        address = ipaddress.ip_address(hop)
    except ValueError:
        return peer
    return str(getattr(address, "ipv4_mapped", None) or address)


def _asker(request: HttpRequest) -> str:
    return f"user-{request.user.pk}" if request.user.is_authenticated else network_of(request)


def network_of(request: HttpRequest) -> str:
    address = client_ip(request)
    # One household holds a whole IPv6 /64.
    return str(ipaddress.ip_network(f"{address}/64", strict=False)) if ":" in address else address


def seconds_to_wait(request: HttpRequest, action: str, rate: str, *, key: str | None = None) -> int:
    """Counts one try at `action` against a rate such as "30/h". 0 means go ahead.

    Tries are counted by `key`, or else by member, or by address for a visitor.
    """
    count, _, period = rate.partition("/")
    allowed, period_seconds = int(count), _PERIOD_SECONDS[period[0]]
    counter = f"limit:{action}:{key or _asker(request)}"
    now = time.time()
    ends, used = cache.get(counter) or _open_window(counter, now + period_seconds, period_seconds)
    remaining_seconds = max(1, math.ceil(ends - now))
    # `add` is the one write that is atomic in every cache, so each try takes a numbered slot.
    for slot in range(used, allowed):
        if cache.add(f"{counter}:{ends}:{slot}", True, remaining_seconds):
            cache.set(counter, (ends, slot + 1), remaining_seconds)
            return 0
    return remaining_seconds


def _open_window(counter: str, ends: float, period_seconds: int) -> tuple[float, int]:
    cache.add(counter, (ends, 0), period_seconds)
    window: tuple[float, int] = cache.get(counter, (ends, 0))
    return window


def rate_limit(action: str, rate: str, *, methods: Collection[str] = ("POST",)) -> Callable[[View], View]:
    """Makes a view answer 429, with the time to wait, once its asker passes `rate`."""

    def decorate(view: View) -> View:
        @wraps(view)
        def limited(request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
            wait_seconds = seconds_to_wait(request, action, rate) if request.method in methods else 0
            if not wait_seconds:
                return view(request, *args, **kwargs)
            response = render(request, "429.html", {"wait_minutes": math.ceil(wait_seconds / 60)}, status=429)
            response["Retry-After"] = wait_seconds
            return response

        return cast(View, limited)

    return decorate
