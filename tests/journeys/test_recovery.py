"""A real worker, and then the whole server, killed in the middle of a job."""

import os
import signal
import socket
from urllib.parse import urlsplit

import pytest

from tests.journeys.harness import ALONE, Server, wait_for

# Gives the workers a job that notes who runs it, and hangs the first two times.
SITECUSTOMIZE = """
import os, sys, time

if "worker" in sys.orig_argv:
    from celery import signals

    @signals.worker_init.connect
    def register(**_):
        import django
        django.setup()
        from datetime import timedelta
        from accounts.jobs import handler, running, sweeping
        running.HEARTBEAT_SECONDS, sweeping.DEAD_AFTER = 0.3, timedelta(seconds=3)

        @handler("hang")
        def hang(job):
            with open("runs", "a") as runs:
                print(os.getpgid(0), file=runs)
            time.sleep(60 if job.attempts < 3 else 0)
"""


@pytest.mark.xdist_group("recovery")
def test_a_job_survives_the_killing_of_its_worker_and_of_the_server(tmp_path):
    (tmp_path / "sitecustomize.py").write_text(SITECUSTOMIZE)
    runs = tmp_path / "runs"
    runs.touch()

    def worker_of_run(number):
        return int(wait_for(lambda: runs.read_text().split()[number - 1 :], f"run {number}")[0])

    with Server(tmp_path, PYTHONPATH=str(tmp_path), **ALONE) as server:
        server.shell("Job.objects.create(kind='hang')")
        os.killpg(worker_of_run(1), signal.SIGKILL)

        second_worker = worker_of_run(2)
        server.process.kill()
        os.killpg(second_worker, signal.SIGKILL)
        server.process.wait()

        server.start()
        worker_of_run(3)
        state = "print(*Job.objects.values_list('state', 'attempts').get(kind='hang'))"
        wait_for(lambda: server.shell(state) == "done 3", "the job to finish")

    assert server.process.returncode == 0
    with pytest.raises(ProcessLookupError):
        os.kill(worker_of_run(3), 0)
    with pytest.raises(ConnectionRefusedError):
        socket.create_connection(("127.0.0.1", urlsplit(server.url).port))
