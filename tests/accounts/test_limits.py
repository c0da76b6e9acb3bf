"""Who is asking, and how often they may."""

import time
from datetime import timedelta
from unittest.mock import patch

import pytest
from django.contrib.auth.models import AnonymousUser
from django.http import HttpResponse
from django.utils import timezone
from rest_framework.response import Response
from rest_framework.views import APIView

from accounts.limits import client_ip, rate_limit


@pytest.mark.parametrize(
    ("proxies", "forwarded", "expected"),
    [
        (0, "203.0.113.9", "10.0.0.1"),
        (1, "198.51.100.1, 203.0.113.9", "203.0.113.9"),
        (2, "198.51.100.1, 203.0.113.9, 10.0.0.7", "203.0.113.9"),
        (2, "203.0.113.9", "10.0.0.1"),
        (1, "203.0.113.9:4711", "203.0.113.9"),
        (1, "[2001:db8::1]:4711", "2001:db8::1"),
        (1, "::ffff:203.0.113.9", "203.0.113.9"),
        (1, "unknown", "10.0.0.1"),
        (1, "", "10.0.0.1"),
    ],
)
def test_only_trusted_proxies_say_who_is_asking(rf, settings, proxies, forwarded, expected):
    settings.RATELENS_TRUSTED_PROXIES = proxies
    assert client_ip(rf.get("/", REMOTE_ADDR="10.0.0.1", HTTP_X_FORWARDED_FOR=forwarded)) == expected


@pytest.fixture
def ask(rf, db):
    view = rate_limit("trial", "2/h")(lambda request: HttpResponse())

    def status(address="203.0.113.9", user=None, method="POST"):
        request = rf.generic(method, "/", REMOTE_ADDR=address)
        request.user = user or AnonymousUser()
        return view(request).status_code

    return status


def test_a_visitor_is_limited_by_address_until_the_period_ends(ask):
    assert [ask(), ask(), ask(), ask(method="GET"), ask("203.0.113.10")] == [200, 200, 429, 200, 200]

    later = timezone.now() + timedelta(minutes=61)
    with (
        patch("django.core.cache.backends.db.tz_now", return_value=later),
        patch.object(time, "time", later.timestamp),
    ):
        assert ask() == 200


def test_a_member_is_limited_wherever_they_ask_from(ask, member):
    assert [ask(f"203.0.113.{host}", member) for host in (1, 2, 3)] == [200, 200, 429]


def test_one_ipv6_network_is_one_visitor(ask):
    assert [ask(f"2001:db8::{host}") for host in (1, 2, 3)] == [200, 200, 429]


def test_the_api_says_how_long_to_wait(rf, db):
    class Trial(APIView):
        permission_classes = ()
        throttle_rate = "1/m"

        def get(self, request):
            return Response()

    first, second = (Trial.as_view()(rf.get("/")) for _ in range(2))
    assert (first.status_code, second.status_code) == (200, 429)
    assert 0 < int(second["Retry-After"]) <= 60
