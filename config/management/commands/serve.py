"""`ratelens serve`: the whole site on one machine."""

import errno
import socket
from typing import Any

from django.conf import settings
from django.core.management import call_command
from django.core.management.base import BaseCommand, CommandError, CommandParser
from django.db import connections

from config import launcher


class Command(BaseCommand):
    help = "Runs setup, then the web server, workers and scheduler on loopback, until Ctrl-C."
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--port", type=int, default=8000, help="default 8000; 0 picks a free port")

    def handle(self, *args: Any, port: int, **options: Any) -> None:
        try:
            with self.listen(port) as listener, launcher.home_lock():
                self.set_up()
                address = f"http://127.0.0.1:{listener.getsockname()[1]}/"
                launcher.run(listener, on_ready=lambda: self.announce(address))
        except launcher.HomeInUse:
            raise CommandError("A backup is being restored. Start the site when that has ended.") from None
        except launcher.StartFailed as failure:
            raise CommandError(str(failure)) from failure

    def set_up(self) -> None:
        try:
            call_command("setup", stdout=self.stdout)
        except KeyboardInterrupt:
            raise CommandError("Stopped before setup was finished. It is safe to run again.") from None
        self.stdout.flush()
        connections.close_all()

    def listen(self, port: int) -> socket.socket:
        if not 0 <= port <= 65535:
            raise CommandError(f"There is no port {port}. Choose one from 1024 to 65535.")
        try:
            return socket.create_server(("127.0.0.1", port))
        except OSError as error:
            cause = "is already in use" if error.errno == errno.EADDRINUSE else f"is closed: {error.strerror}"
            raise CommandError(
                f"Port {port} {cause}. Choose another with `ratelens serve --port N` or `make run PORT=N`."
            ) from error

    def announce(self, address: str) -> None:
        self.stdout.write(f"RateLens is running at {address} (Ctrl-C stops it).")
        self.stdout.write(f"Its data is in {settings.RATELENS_HOME}.")
        self.stdout.flush()
