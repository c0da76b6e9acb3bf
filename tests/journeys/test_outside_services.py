"""A real server with a broker that stops and starts again, and with a mail server."""

import os
import re
import shutil
import socket
import subprocess
from contextlib import ExitStack, contextmanager

import pytest
import requests
from aiosmtpd.controller import Controller
from aiosmtpd.handlers import Message

from tests.accounts.factories import plain_csv
from tests.conftest import PASSWORD
from tests.journeys.browserless import Visitor, enrol
from tests.journeys.harness import ALONE, Server, wait_for

pytestmark = pytest.mark.xdist_group("recovery")


@pytest.fixture
def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


@contextmanager
def redis(port, folder):
    """A Redis that keeps nothing, and is killed outright at the end."""
    if not shutil.which("redis-server"):
        (pytest.fail if os.environ.get("CI") == "true" else pytest.skip)("redis-server is not installed.")
    command = ["redis-server", "--bind", "127.0.0.1", "--port", str(port), "--save", ""]
    with subprocess.Popen(command, cwd=folder, stdout=subprocess.DEVNULL) as process:
        try:
            yield
        finally:
            process.kill()


def readiness(server):
    return requests.get(f"{server.url}/readyz", timeout=60).json()


def test_an_upload_made_while_the_broker_is_down_is_priced_when_it_returns(tmp_path, free_port):
    server = Server(tmp_path, **ALONE | {"CELERY_BROKER_URL": f"redis://127.0.0.1:{free_port}/0"})
    with ExitStack() as running:
        with redis(free_port, tmp_path):
            running.enter_context(server)
            (early, first, _), (late, second, _) = enrol(server, 2)
            Visitor(server).sign_in(early).upload(first, plain_csv()).wait()

        assert readiness(server) == {
            "ready": True,
            "database": True,
            "cache": True,
            "disk": True,
            "broker": False,
        }
        visitor = Visitor(server, seconds=180).sign_in(late)
        visitor.upload(second, plain_csv())
        assert "Waiting to start" in visitor.text

        with redis(free_port, tmp_path):
            assert "We read 8,760 kWh" in visitor.wait().text
            assert "Residential Time of Day is the cheapest rate for you" in visitor.text
            # January has 31 × 5 hours between 4 and 9 pm, at 24¢.
            assert "$37.20" in visitor.get("bills/?rate=RES-TOD").text
            assert readiness(server)["broker"]


class Inbox(Message):
    def __init__(self):
        super().__init__()
        self.messages = []

    def handle_message(self, message):
        self.messages.append(message)


def test_a_reset_link_goes_by_smtp_and_nothing_personal_is_logged(tmp_path, free_port):
    inbox = Inbox()
    mail_server = Controller(
        inbox, hostname="127.0.0.1", port=free_port, server_hostname="localhost", ready_timeout=60
    )
    settings = {"RATELENS_EMAIL_URL": f"smtp://127.0.0.1:{free_port}", "RATELENS_LOG_LEVEL": "DEBUG"}
    with ExitStack() as running:
        mail_server.start()
        running.callback(mail_server.stop)
        server = running.enter_context(Server(tmp_path, **ALONE | settings))
        [(address, account, _)] = enrol(server, 1)
        Visitor(server).sign_in(address).upload(account, plain_csv(), "Pat-Doe-4417.csv").wait()
        Visitor(server).get("/auth/password/reset/").submit(email=address)
        [message] = wait_for(lambda: inbox.messages, "the message")
        link = re.search(r"http://\S+/reset/key/([^/]+)/", message.get_payload(decode=True).decode())
        assert "Choose a new password" in Visitor(server).get(link[0]).text
        with pytest.raises(AssertionError, match="404"):
            Visitor(server).get(f"/nowhere/{address}/?key={link[1]}")
    assert message["X-RcptTo"] == address
    assert "Not Found" in server.log
    assert [word for word in (address, PASSWORD, link[1], "Pat-Doe", "2001:db8") if word in server.log] == []
