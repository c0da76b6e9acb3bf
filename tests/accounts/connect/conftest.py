"""The pretend utility on a loopback port of its own, and a member who links to it."""

import threading
import time
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qsl, urlsplit

import numpy as np
import pytest
from django.core.cache.backends.locmem import LocMemCache
from django.urls import reverse
from django.utils import timezone

from accounts.connect.demo.custodian import DemoCustodian
from accounts.connect.grants import start_sync
from accounts.models import Custodian, Grant
from accounts.usage.arrays import make_readings

DAY_S = 86400


class Utility(DemoCustodian):
    """Its meter read `wh` in each hour from `first_s` to `last_s`. `canned` answers come before real ones."""

    def __init__(self, url):
        super().__init__(url, "ratelens", "s3cret", "", LocMemCache(url, {}), self.now, self.readings)
        self.store.clear()
        self.last_s = int(time.time()) // DAY_S * DAY_S - 2 * DAY_S
        self.first_s, self.wh, self.ahead_s = self.last_s - 10 * DAY_S, 1000, 0
        self.canned = {"token": [], "resource": [], "revoke": []}
        self.requests, self.notifications = [], []

    def now(self):
        return time.time() + self.ahead_s

    def readings(self, since_s, until_s):
        start_s = np.arange(self.first_s, self.last_s, 3600)
        start_s = start_s[(start_s >= since_s) & (start_s + 3600 <= until_s)]
        return make_readings(start_s, start_s + 3600, self.wh)

    def respond(self, method, path, fields, authorization):
        self.requests.append((path, fields))
        canned = self.canned.get(path.partition("/")[0])
        return canned.pop(0) if canned else super().respond(method, path, fields, authorization)

    def send(self, batch_list):
        self.notifications.append(batch_list)


class Handler(BaseHTTPRequestHandler):
    def answer(self):
        address = urlsplit(self.path)
        form = self.rfile.read(int(self.headers.get("Content-Length", 0))).decode()
        fields, authorization = dict(parse_qsl(form or address.query)), self.headers.get("Authorization", "")
        answer = self.server.utility.respond(self.command, address.path[1:], fields, authorization)
        self.send_response(answer.status)
        for name, value in {"Content-Length": len(answer.body), **answer.headers}.items():
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(answer.body)

    do_GET = do_POST = do_DELETE = answer

    def log_message(self, *_):
        pass


@pytest.fixture
def start_utility():
    servers = []

    def start(tls=None):
        server = ThreadingHTTPServer(("127.0.0.1", 0), Handler)
        if tls:
            server.socket = tls.wrap_socket(server.socket, server_side=True)
        server.utility = Utility(f"http{'s' if tls else ''}://127.0.0.1:{server.server_port}")
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        servers.append(server)
        return server.utility

    yield start
    for server in servers:
        server.shutdown()
        server.server_close()


@pytest.fixture
def remote(start_utility):
    return start_utility()


@pytest.fixture
def custodian(utility, remote):
    return Custodian.objects.create(
        utility=utility,
        authorization_url=f"{remote.url}/authorize",
        token_url=f"{remote.url}/token",
        revocation_url=f"{remote.url}/revoke",
        resource_url=f"{remote.url}/resource",
        client_id=remote.client_id,
        client_secret=remote.client_secret,
    )


@pytest.fixture
def asked(member_client, url, custodian):
    """Call it for what the site asks of the utility when it sends the member there."""
    return lambda: dict(parse_qsl(urlsplit(member_client.get(url("connect")).context["url"]).query))


@pytest.fixture
def consent(member_client, remote, asked, run_jobs):
    """Call it to say yes at the utility, come back, and have the first fetch done."""

    def say_yes(**options):
        query = asked()
        code = remote.approve(query, **options)[1]
        member_client.get(reverse("accounts:callback"), {"code": code, "state": query["state"]})
        run_jobs()
        return Grant.objects.first()

    return say_yes


@pytest.fixture
def sync(run_jobs):
    def fetch():
        start_sync(Grant.objects.get(), timezone.now())
        run_jobs()
        return Grant.objects.get()

    return fetch


@pytest.fixture
def notify(client, remote, custodian, run_jobs):
    """Call it to deliver a notification: by default the utility's latest."""

    def deliver(body=None):
        address = reverse("accounts:notify", args=[custodian.notification_key])
        reply = type(client)(enforce_csrf_checks=True).post(
            address, body or remote.notifications[-1], "text/xml"
        )
        run_jobs()
        return reply

    return deliver
