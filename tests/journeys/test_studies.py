"""Staff run an impact study in the admin; and a real worker is killed in the middle of one."""

import csv
import json
import os
import re
import signal

import pytest
from playwright.sync_api import expect

from tests.journeys.harness import Server, assert_accessible, sign_in_as_staff, wait_for


def test_staff_study_a_rate_change_solve_a_price_and_draft_it(server, page):
    sign_in_as_staff(page, server)
    page.goto("/admin/?book=core")
    page.get_by_role("link", name="Impact studies").first.click()
    page.get_by_role("link", name="Add impact study").click()
    page.get_by_label("Name").fill("March 2024 prices")
    page.get_by_label("Current prices").fill("2023-06-01")
    page.get_by_label("Proposed prices: those").fill("2024-03-01")
    page.get_by_role("radio", name="Made-up meters").check()
    page.get_by_label("Homes", exact=True).fill("40")
    assert_accessible(page)
    page.get_by_role("button", name="Start the study").click()

    expect(page.locator(".headline")).to_contain_text(
        re.compile(r"Revenue rises by \$[\d,]+ a year.*made-up")
    )
    # 40 homes, twelve bills each, at $13.50 and then at $17.25.
    fixed = page.get_by_role("row", name="Fixed charges").get_by_role("cell")
    expect(fixed).to_have_text(["$6,480", "$8,280", "+$1,800", "+27.8%"])
    expect(page.locator(".chart[data-drawn]")).to_have_count(4)
    page.set_viewport_size({"width": 360, "height": 740})
    page.wait_for_function("() => document.documentElement.scrollWidth <= innerWidth")
    assert_accessible(page)
    with page.expect_download() as download:
        page.get_by_role("link", name="Export each meter").click()
    rows = list(csv.DictReader(download.value.path().read_text("utf-8-sig").splitlines()))
    assert [row["made_up"] for row in rows] == ["yes"] * 40

    page.get_by_role("link", name="Meet a revenue target").click()
    page.get_by_label("Revenue target").fill("8")
    page.get_by_label("Price to solve for").select_option(label="A: Energy, $0.10994 per kWh")
    page.get_by_role("button", name="Solve").click()
    expect(page.locator(".headline")).to_contain_text("or 8.0%")
    page.get_by_role("link", name="Draft these prices").click()
    page.get_by_label("Takes effect").fill("2099-01-01")
    page.get_by_role("button", name="Make the drafts").click()
    expect(page.get_by_role("link", name="A from 2099-01-01")).to_be_visible()
    server.shell("Version.objects.filter(effective='2099-01-01').delete()")


# Small chunks; and the first time that a worker is about to commit the second, it says who it is and hangs.
SITECUSTOMIZE = """
import os, sys, time

if "worker" in sys.orig_argv:
    from celery import signals

    @signals.worker_init.connect
    def register(**_):
        import django
        django.setup()
        from datetime import timedelta
        from accounts.jobs import running as jobs, sweeping
        from billing.studies import listing, running
        jobs.HEARTBEAT_SECONDS, sweeping.DEAD_AFTER, listing.CHUNK_SIZE = 0.3, timedelta(seconds=3), 5
        advance = running._advance

        def hang_once(study):
            if study.meters.count() == 10 and not os.path.exists("victim"):
                with open("victim", "w") as victim:
                    print(os.getpgid(0), file=victim)
                time.sleep(60)
            advance(study)

        running._advance = hang_once
"""
START = """
from datetime import date
from billing.studies.made_up import Mix
from billing.studies.starting import start_study
dates = dict(before_date=date(2023, 6, 1), after_date=date(2024, 3, 1), start_date=date(2025, 1, 1))
start_study(Utility.objects.get(slug="core"), name=NAME, mix=Mix(homes=15, home={"solar_share": 0}), **dates)
"""
FINISH = """
import json, time
deadline = time.monotonic() + 90
while Study.objects.get(name=NAME).state != "done" and time.monotonic() < deadline:
    time.sleep(0.2)
study = Study.objects.get(name=NAME)
bills = study.meters.order_by("position").values_list("before_bills", "after_bills", "at_risk_cents")
print(json.dumps([study.report, list(bills)]))
"""


@pytest.mark.xdist_group("recovery")
def test_a_worker_killed_while_it_saves_a_chunk_changes_no_figure(tmp_path):
    (tmp_path / "sitecustomize.py").write_text(SITECUSTOMIZE)
    victim = tmp_path / "victim"
    with Server(tmp_path, PYTHONPATH=str(tmp_path), DATABASE_URL="", CELERY_BROKER_URL="") as server:
        server.shell(f"NAME = 'killed'{START}")
        os.killpg(int(wait_for(lambda: victim.exists() and victim.read_text(), "a chunk")), signal.SIGKILL)
        printed = server.shell(f"NAME = 'killed'{FINISH}NAME = 'undisturbed'{START}{FINISH}")

    killed, undisturbed = map(json.loads, printed.splitlines())
    assert killed[0]["priced"] == len(killed[1]) == 15
    assert killed == undisturbed
