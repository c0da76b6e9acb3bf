"""The site's rate limit, for the API."""

from typing import TYPE_CHECKING

from rest_framework.request import Request
from rest_framework.throttling import BaseThrottle

from accounts.limits import seconds_to_wait

if TYPE_CHECKING:
    from rest_framework.views import APIView


class ClientThrottle(BaseThrottle):
    """Limits each member or visitor. A view may set its own `throttle_scope` and `throttle_rate`."""

    rate = "120/m"
    wait_seconds = 0

    def allow_request(self, request: Request, view: "APIView") -> bool:
        scope = getattr(view, "throttle_scope", None) or "api"
        self.wait_seconds = seconds_to_wait(request, scope, getattr(view, "throttle_rate", self.rate))
        return not self.wait_seconds

    def wait(self) -> int:
        return self.wait_seconds
