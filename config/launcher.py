"""Starts the web server and the workers, restarts any that dies, and ends them together."""

import ctypes
import fcntl
import http.client
import logging
import os
import signal
import socket
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager, suppress
from dataclasses import dataclass, field

from django.conf import settings

from config import environment
from config.turns import THREADS

logger = logging.getLogger(__name__)

GRACE_SECONDS = 5
RESTART_PAUSE_SECONDS = 2
_PR_SET_PDEATHSIG = 1


class StartFailed(Exception):
    pass


class HomeInUse(Exception):
    pass


@contextmanager
def home_lock(*, alone: bool = False) -> Iterator[None]:
    """Keeps a restore, which needs the data folder alone, apart from the servers that share it."""
    with (settings.RATELENS_HOME / "serve.lock").open("w") as lock:
        try:
            fcntl.flock(lock, (fcntl.LOCK_EX if alone else fcntl.LOCK_SH) | fcntl.LOCK_NB)
        except BlockingIOError:
            raise HomeInUse from None
        yield


@dataclass
class Service:
    name: str
    arguments: list[str]
    inherited_fds: tuple[int, ...] = ()
    process: subprocess.Popen[bytes] = field(init=False)
    started_at: float = field(init=False)

    def start(self) -> None:
        # In a group of its own, a service can be ended with its children, and Ctrl-C does not reach it.
        # -P keeps a stray `config` folder in the working directory from being imported.
        self.process = subprocess.Popen(
            [sys.executable, "-P", "-m", *self.arguments],
            stdin=subprocess.DEVNULL,
            pass_fds=self.inherited_fds,
            start_new_session=True,
            preexec_fn=_end_with_parent,
            env={
                "OMP_NUM_THREADS": "1",
                "PYTHONPATH": str(environment.PACKAGE_DIR.parent) if environment.IS_CHECKOUT else "",
                **os.environ,
            },
        )
        self.started_at = time.monotonic()

    def restart_if_dead(self) -> None:
        if self.process.poll() is None or time.monotonic() - self.started_at < RESTART_PAUSE_SECONDS:
            return
        logger.warning("The %s stopped (status %s); starting it again.", self.name, self.process.returncode)
        self.kill()
        self.start()

    def kill(self) -> None:
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(self.process.pid, signal.SIGKILL)
        self.process.wait()


def _end_with_parent() -> None:
    """Has Linux stop this process even if the launcher is killed outright."""
    if sys.platform == "linux":
        ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, signal.SIGTERM)


def _services(listener: socket.socket) -> list[Service]:
    web = (
        f"gunicorn config.wsgi --bind fd://{listener.fileno()} --preload --no-control-socket"
        f" --workers {environment.number('WEB_CONCURRENCY', 2)} --threads {THREADS}"
        " --timeout 120 --graceful-timeout 2 --log-level warning"
    )
    worker = "celery --quiet -A config.celery worker --without-gossip --without-mingle --without-heartbeat"
    return [
        Service("web server", web.split(), (listener.fileno(),)),
        Service("member worker", f"{worker} -Q members -n members@%h --concurrency 2".split()),
        Service("bulk worker", f"{worker} -Q bulk -n bulk@%h --concurrency 1 --beat".split()),
    ]


def _answers(listener: socket.socket) -> bool:
    host, port = listener.getsockname()
    with closing(http.client.HTTPConnection(host, port, timeout=1)) as connection:
        try:
            connection.request("GET", "/healthz")
            return connection.getresponse().status == http.client.OK
        except (OSError, http.client.HTTPException):
            return False


def _stop(services: list[Service]) -> None:
    """A job still running after the grace is cut short, and runs again at the next start."""
    for service in services:
        service.process.terminate()
    deadline = time.monotonic() + GRACE_SECONDS
    for service in services:
        with suppress(subprocess.TimeoutExpired):
            service.process.wait(max(0, deadline - time.monotonic()))
        service.kill()


def run(listener: socket.socket, on_ready: Callable[[], None]) -> None:
    """Serves on `listener` until Ctrl-C, SIGTERM or the terminal's closing."""
    stop_signals: list[int] = []
    for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
        if number != signal.SIGHUP or signal.getsignal(number) != signal.SIG_IGN:  # Respects nohup.
            signal.signal(number, lambda received, _: stop_signals.append(received))
    started: list[Service] = []
    try:
        for service in _services(listener):
            service.start()
            started.append(service)
        while not stop_signals and not _answers(listener):
            for service in started:
                if service.process.poll() is not None:
                    raise StartFailed(f"The {service.name} could not start; its own message is above.")
        if not stop_signals:
            on_ready()
        while not stop_signals:
            for service in started:
                service.restart_if_dead()
            time.sleep(0.2)
    finally:
        _stop(started)
