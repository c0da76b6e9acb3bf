"""A member without a browser, for when many are needed or the time is taken."""

import itertools
import time
from urllib.parse import urljoin

import requests
from lxml import html

from tests.conftest import PASSWORD

_numbers = itertools.count(1)


class Visitor:
    """Follows the site's own forms and redirects. Any error status or refused job fails at once."""

    def __init__(self, server, seconds=120, eager_seconds=8):
        self.server, self.eager_seconds = server, eager_seconds
        self.url, self.deadline = server.url, time.monotonic() + seconds
        self.session = requests.Session()
        self.session.trust_env = False
        # A browser sends again when a kept connection closes under it; `requests` does not.
        self.session.headers["Connection"] = "close"
        self.session.headers["X-Forwarded-For"] = f"2001:db8:{next(_numbers):x}::1"

    def _ask(self, method, address, **options):
        left = self.deadline - time.monotonic()
        assert left > 0, f"out of time at {self.url}"
        reply = self.session.request(method, urljoin(self.url, address), timeout=left, **options)
        assert reply.ok, f"{reply.status_code} from {method} {reply.url}\n{self.server.log[-6000:]}"
        self.url, self.page = reply.url, html.fromstring(reply.text)
        return self

    def get(self, address):
        return self._ask("GET", address)

    def submit(self, files=None, **answers):
        """Sends the form that has these fields, with its other answers as they stand."""
        form = next(form for form in self.page.forms if {*answers, *(files or ())} <= set(form.fields))
        return self._ask(
            "POST", form.action or self.url, data=dict(form.form_values()) | answers, files=files
        )

    @property
    def text(self):
        return " ".join(self.page.find(".//main").text_content().split())

    def sign_in(self, address):
        self.get("/auth/login/").submit(login=address, password=PASSWORD)
        assert "/auth/" not in self.url, self.text
        return self

    def resume(self, session_key):
        """Is signed in already. Checking a password is slow on purpose."""
        self.session.cookies["sessionid"] = session_key
        return self

    def upload(self, account, data, name="usage.csv"):
        self.get(f"/accounts/{account}/usage/add/")
        return self.submit(files={"files": (name, data)})

    def wait(self):
        """Stays on each progress page until it leads on."""
        started = time.monotonic()
        while self.page.xpath("//*[starts-with(@id, 'job-bar-')]"):
            time.sleep(0.25 if time.monotonic() - started < self.eager_seconds else 1.5)  # as the page does
            self.get(self.url)
        assert self.url.endswith("/compare/"), self.text
        return self


_ENROL = """
from django.contrib.auth.hashers import make_password
from django.test import Client
password, utility = make_password({password!r}), Utility.objects.get(slug="hce")
for number in range({count}):
    owner = User.objects.create(email=f"member{{number}}@example.org", password=password)
    account = ServiceAccount.objects.create(owner=owner, utility=utility, name="Home", rate_code="RES-SMALL")
    (client := Client()).force_login(owner)
    print(owner.email, account.uuid, client.session.session_key)
"""


def enrol(server, count):
    """Makes members of Holy Cross, and returns each one's email address, account and session key."""
    printed = server.shell(_ENROL.format(count=count, password=PASSWORD))
    return [line.split() for line in printed.splitlines()]
