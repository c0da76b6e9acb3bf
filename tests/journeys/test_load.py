"""Fifty members at once, a member behind bulk jobs, and heavy requests: a real server on SQLite."""

import re
import threading
from concurrent.futures import ThreadPoolExecutor
from datetime import date

import pytest
import requests
from playwright.sync_api import expect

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


# Reading a visitor's file, or estimating 999 kWh, lasts until the file "heavy" is removed.
HEAVY = """
import os, sys, time

if "gunicorn" in sys.orig_argv:
    import config.wsgi
    from billing.api import calculations
    from billing.public import estimate

    def held(function, applies):
        def slow(*args, **kwargs):
            if applies(*args):
                open(f"held-{time.monotonic_ns()}", "w").close()
                while os.path.exists("heavy"):
                    time.sleep(0.1)
            return function(*args, **kwargs)
        return slow

    calculations.usage_in_files = held(calculations.usage_in_files, lambda *_: True)
    estimate._scenario = held(estimate._scenario, lambda household, _: household.monthly_kwh == 999)
"""


def test_eight_heavy_requests_leave_the_site_answering(tmp_path, browser):
    (tmp_path / "sitecustomize.py").write_text(HEAVY)
    (tmp_path / "heavy").touch()

    def ask(method, address, **options):
        with requests.Session() as session:
            session.trust_env = False
            return session.request(method, server.url + address, timeout=120, **options)

    def held():
        return len(list(tmp_path.glob("held-*")))

    form = {"files": {"file": plain_csv()}, "data": {"scenario": '{"utility": "hce"}'}}
    settings = {"PYTHONPATH": str(tmp_path), "WEB_CONCURRENCY": "1", **ALONE}
    with Server(tmp_path, **settings) as server, ThreadPoolExecutor(9) as pool, browser.new_context() as tabs:
        try:
            heavy = [pool.submit(ask, "POST", "/api/v1/compare/", **form) for _ in range(8)]
            wait_for(lambda: sum(one.done() for one in heavy) == 6, "six to be refused")
            assert ask("GET", "/healthz").ok
            page = tabs.new_page()
            page.goto(f"{server.url}/?utility=hce")
            expect(page.locator(".answer h2")).to_contain_text("looks cheapest")

            # With the last turn taken too, the page says that the site is busy, and later tries again.
            pool.submit(ask, "GET", "/?utility=hce&amount=999")
            wait_for(lambda: held() == 3, "the last turn to be taken")
            page.get_by_label("Use or bill").fill("1000")
            expect(page.locator("#request-problem")).to_contain_text("The site is busy")
            assert ask("GET", "/healthz").ok
            front = tabs.new_page()
            front.goto(f"{server.url}/?utility=hce&amount=2000")
            expect(front.locator("#estimate")).to_contain_text("not ready yet")
        finally:
            (tmp_path / "heavy").unlink()
        # Holy Cross: ($12 + 1,000 kWh × $0.105) × 1.02 a month.
        expect(page.locator(".answer h2")).to_contain_text("$1,432")
        expect(page.locator("#request-problem")).to_be_hidden()
        expect(front.locator(".answer h2")).to_contain_text("looks cheapest")
        answers = sorted((one.result().status_code, one.result().headers.get("Retry-After")) for one in heavy)
    assert answers == [(200, None)] * 2 + [(503, "5")] * 6
