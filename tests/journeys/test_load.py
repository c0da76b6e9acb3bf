"""Fifty members at once, and a member while the bulk worker is busy: a real server on SQLite."""

import re
import threading
from concurrent.futures import ThreadPoolExecutor
from datetime import date

import pytest

from tests.accounts.factories import plain_csv, steady_readings
from tests.journeys.browserless import Visitor, enrol
from tests.journeys.harness import ALONE, Server, wait_for

pytestmark = pytest.mark.xdist_group("recovery")
MEMBERS = 50
WINTER = date(2025, 1, 1), date(2025, 3, 1)


def test_fifty_members_at_once_each_get_their_own_answer(tmp_path):
    together = threading.Barrier(MEMBERS)

    def journey(number, member):
        (address, account, session), wh = member, 1000 + 100 * number
        usage = plain_csv(steady_readings(*WINTER, wh=wh))
        together.wait(120)
        visitor = Visitor(server, seconds=400, eager_seconds=0)
        visitor = visitor.resume(session) if number % 10 else visitor.sign_in(address)
        visitor.upload(account, usage).wait()
        assert f"We read {round(59 * 24 * wh / 1000):,} kWh" in visitor.text
        assert "it would save you" in visitor.text
        # January has 31 × 5 hours between 4 and 9 pm, at 24¢.
        assert f"${155 * 0.24 * wh / 1000:.2f}" in visitor.get("bills/?rate=RES-TOD").text
        if number % 5 == 0:
            assert "Before and after" in visitor.get(f"/accounts/{account}/what-if/vehicle/").text

    with Server(tmp_path, **ALONE) as server, ThreadPoolExecutor(MEMBERS) as pool:
        assert len(list(pool.map(journey, range(MEMBERS), enrol(server, MEMBERS)))) == MEMBERS
        troubled = server.shell("print(Job.objects.exclude(error='', attempts__lte=1).count())")
    assert troubled == "0"
    assert not re.search("WARNING|ERROR|Traceback", server.log), server.log


# A bulk job that lasts until the file "busy" is removed.
SITECUSTOMIZE = """
import os, sys, time

if "worker" in sys.orig_argv:
    from celery import signals

    @signals.worker_init.connect
    def register(**_):
        import django
        django.setup()
        from accounts.jobs import Queue, handler

        @handler("long", queue=Queue.BULK)
        def long(job):
            open("busy", "w").close()
            while os.path.exists("busy"):
                time.sleep(0.1)
"""


def test_a_member_does_not_wait_behind_bulk_jobs(tmp_path):
    (tmp_path / "sitecustomize.py").write_text(SITECUSTOMIZE)
    with Server(tmp_path, PYTHONPATH=str(tmp_path), **ALONE) as server:
        # More of them than there are workers of any kind.
        server.shell("Job.objects.bulk_create(Job(kind='long') for _ in range(8))")
        [(_, account, session)] = enrol(server, 1)
        wait_for((tmp_path / "busy").exists, "the bulk worker to be busy")
        visitor = Visitor(server).resume(session).upload(account, plain_csv()).wait()
        states = server.shell("print(*Job.objects.filter(kind='long').values_list('state', flat=True))")
    assert "is the cheapest rate for you" in visitor.text
    assert sorted(states.split()) == ["queued"] * 7 + ["running"]
