"""A real `ratelens serve`, and what a journey does to it besides clicking."""

import email
import email.policy
import os
import re
import subprocess
import sys
import time
import uuid
from pathlib import Path

from tests.conftest import PASSWORD
from tests.journeys import ready_made

WCAG_22_AA = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"]
_RUN_AXE = """options => axe.run(document, options).then(
    found => found.violations.map(rule => [rule.id, ...rule.nodes.map(n => n.html + n.failureSummary)]))"""
# Settings for a server that shares no service: another's workers would take its jobs.
ALONE = {"DATABASE_URL": "", "CELERY_BROKER_URL": "", "RATELENS_CACHE_URL": ""}


def wait_for(probe, what, seconds=60):
    """Calls `probe` until it returns something true, and returns that."""
    deadline = time.monotonic() + seconds
    while not (found := probe()):
        assert time.monotonic() < deadline, f"waited {seconds} s for {what}"
        time.sleep(0.05)
    return found


class Server:
    """JOURNEY_COMMAND chooses another installation; JOURNEY_{DATABASE,BROKER,CACHE}_URL, other services."""

    def __init__(self, folder, **settings):
        self.folder = Path(folder)
        self.log_path = self.folder / "serve.log"
        self.command = os.environ.get("JOURNEY_COMMAND", str(Path(sys.executable).with_name("ratelens")))
        self.env = {
            **os.environ,
            "RATELENS_HOME": str(self.folder / "home"),
            # Lets each browser claim an address of its own, so that journeys do not share a rate limit.
            "RATELENS_TRUSTED_PROXIES": "1",
            "DATABASE_URL": os.environ.get("JOURNEY_DATABASE_URL", ""),
            "CELERY_BROKER_URL": os.environ.get("JOURNEY_BROKER_URL", ""),
            "RATELENS_CACHE_URL": os.environ.get("JOURNEY_CACHE_URL", ""),
            **settings,
        }

    def prepare(self):
        """Spares a new site most of its setup. Another installation must show that it can do all of it."""
        home = Path(self.env["RATELENS_HOME"])
        if not (home.exists() or self.env["DATABASE_URL"] or "JOURNEY_COMMAND" in os.environ):
            ready_made.copy_into(home)

    def start(self, port=0):
        self.prepare()
        already_logged = len(self.log) if self.log_path.exists() else 0
        with self.log_path.open("a") as log:
            arguments = [self.command, "serve", "--port", str(port)]
            self.process = subprocess.Popen(arguments, env=self.env, cwd=self.folder, stdout=log, stderr=log)

        def address():
            assert self.process.poll() is None, self.log
            return re.search(r"running at (http://[\d.:]+)", self.log[already_logged:])

        try:
            self.url = wait_for(address, "the server to start", seconds=180)[1]
        except BaseException:
            self.stop()
            raise
        return self

    def stop(self):
        self.process.terminate()
        self.process.wait(30)

    __enter__ = start

    def __exit__(self, *_):
        self.stop()

    @property
    def log(self):
        return self.log_path.read_text()

    def attempt(self, *arguments):
        command = [self.command, *map(str, arguments)]
        return subprocess.run(command, env=self.env, cwd=self.folder, capture_output=True, text=True)

    def run(self, *arguments):
        """Runs `ratelens ...` on the server's data, and returns what it prints."""
        done = self.attempt(*arguments)
        assert done.returncode == 0, done.stderr
        return done.stdout

    def shell(self, code):
        """Runs Python with every model imported, and returns what it prints."""
        return self.run("shell", "--verbosity", "0", "--command", code).strip()

    def mail_to(self, address):
        """Waits for mail to `address`, and returns the latest message's text."""

        def latest():
            printed = re.findall(r"^Content-Type: .*?(?=^-{79}$)", self.log, re.MULTILINE | re.DOTALL)
            messages = [
                email.message_from_bytes(text.encode(), policy=email.policy.default) for text in printed
            ]
            return next((message for message in reversed(messages) if address in message["To"]), None)

        return wait_for(latest, f"mail to {address}").get_body(("plain",)).get_content()


def sign_up(page, address=None):
    """Signs up a new member, and returns their email address."""
    address = address or f"member-{uuid.uuid4().hex[:8]}@example.org"
    page.goto("/auth/signup/")
    _send_credentials(page, address, PASSWORD, "Sign up")
    return address


def sign_in(page, address, password=PASSWORD):
    page.goto("/auth/login/")
    _send_credentials(page, address, password, "Sign in")


def sign_in_as_staff(page, server):
    """Signs in with the password that the first start printed."""
    sign_in(page, *re.search(r"email: +(\S+)\n +password: (\S+)", server.log).groups())


def _send_credentials(page, address, password, button):
    page.get_by_label("Email").fill(address)
    page.get_by_label("Password").fill(password)
    page.get_by_role("button", name=button).click()
    page.wait_for_url(lambda url: "/auth/" not in url)


def assert_accessible(page, rules=WCAG_22_AA):
    """Fails on any WCAG 2.2 AA violation that axe-core finds, or if the page scrolls sideways."""
    from axe_playwright_python.sync_playwright import Axe

    if not page.evaluate("'axe' in window"):
        page.evaluate(Axe().axe_script)
    options = {"runOnly": rules, "resultTypes": ["violations"], "preload": False}
    if found := page.evaluate(_RUN_AXE, options):
        # An answer that htmx is replacing is faded, or half drawn.
        page.wait_for_timeout(1000)
        page.wait_for_function("() => !document.querySelector('.htmx-request, .htmx-settling')")
        found = page.evaluate(_RUN_AXE, options)
    assert not found, found
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth"), "the page scrolls sideways"
