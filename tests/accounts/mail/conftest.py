import email
import email.policy
import socket
from datetime import timedelta

import pytest
from aiosmtpd.controller import Controller
from django.utils import timezone


class MailServer:
    """A real one, which is away until it is started. `answers` replaces its reply to a command."""

    def __init__(self):
        with socket.create_server(("127.0.0.1", 0)) as listener:
            self.port = listener.getsockname()[1]
        self.messages, self.answers, self.controller = [], {}, None

    def start(self):
        options = {"server_hostname": "localhost", "ready_timeout": 60}
        self.controller = Controller(self, hostname="127.0.0.1", port=self.port, **options)
        self.controller.start()

    async def handle_MAIL(self, server, session, envelope, address, options):
        envelope.mail_from = address
        return self.answers.get("MAIL", "250 OK")

    async def handle_RCPT(self, server, session, envelope, address, options):
        envelope.rcpt_tos.append(address)
        return self.answers.get("RCPT", "250 OK")

    async def handle_DATA(self, server, session, envelope):
        if "DATA" not in self.answers:
            self.messages.append(email.message_from_bytes(envelope.content, policy=email.policy.default))
        return self.answers.get("DATA", "250 OK")


@pytest.fixture
def mail_server(settings):
    server = MailServer()
    settings.EMAIL_BACKEND = "django.core.mail.backends.smtp.EmailBackend"
    settings.EMAIL_HOST, settings.EMAIL_PORT = "127.0.0.1", server.port
    yield server
    if server.controller:
        server.controller.stop()


@pytest.fixture
def later(monkeypatch, run_jobs):
    """Call it to move the clock on, and do the jobs that are then due."""
    clock = [timezone.now() + timedelta(seconds=1)]
    monkeypatch.setattr(timezone, "now", lambda: clock[0])

    def move_on(**span):
        clock[0] += timedelta(**span)
        run_jobs()

    return move_on
