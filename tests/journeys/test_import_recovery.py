"""Real workers killed in the middle of saving a member's upload and a utility's readings."""

from datetime import date

import pytest

from tests.accounts.factories import long_csv, plain_csv, steady_readings
from tests.journeys.harness import Server

# Kills a worker once for each kind of import, with rows written but not committed.
SITECUSTOMIZE = """
import os, signal, sys

if "worker" in sys.orig_argv:
    from celery import signals

    @signals.worker_init.connect
    def arm(**_):
        import django
        django.setup()
        from datetime import timedelta
        from accounts.jobs import running, sweeping
        from accounts.meters import storing
        from accounts.store import sources
        running.HEARTBEAT_SECONDS, sweeping.DEAD_AFTER = 0.3, timedelta(seconds=3)
        storing.METERS_A_COMMIT = 1

        for module in (sources, storing):
            def die_once(account, mark=module.__name__, carry_on=module.usage_changed):
                if not os.path.exists(mark):
                    open(mark, "w").close()
                    os.kill(os.getpid(), signal.SIGKILL)
                carry_on(account)
            module.usage_changed = die_once
"""
IMPORT_BOTH = """
import time
from django.core.files import File
from accounts.meters.starting import start_load
from accounts.store.months import unpack_months
from accounts.store.uploads import upload

owner, stay = User.objects.create_user("pat@example.org"), Occupancy.objects.get(number="2")
account = ServiceAccount.objects.create(owner=owner, utility=stay.utility, occupancy=stay)
source, _ = upload(account, [File(open("usage.csv", "rb"))])
load = start_load(stay.utility, File(open("readings.csv", "rb")), owner)
jobs = Job.objects.filter(pk__in=[source.job_id, load.job_id])
for _ in range(1200):
    if not jobs.filter(state__in=Job.ACTIVE_STATES).exists():
        break
    time.sleep(0.1)
print(*{(job.state, job.attempts > 1) for job in jobs})
for rows in (source.months, *(meter.months for meter in Meter.objects.order_by("number"))):
    print(unpack_months(rows.values_list("packed", flat=True)).delivered_wh.sum() // 1000)
"""


@pytest.mark.xdist_group("recovery")
def test_nothing_is_lost_or_doubled_when_a_worker_is_killed_mid_import(tmp_path):
    days = date(2025, 1, 22), date(2025, 2, 11)
    files = {
        "sitecustomize.py": SITECUSTOMIZE.encode(),
        "accounts.csv": b"account,moved_in\n1,2020-01-01\n2,2020-01-01\n3,2020-01-01\n",
        "readings.csv": long_csv({n: steady_readings(*days, wh=1000 * n) for n in (1, 2, 3)}),
        "usage.csv": plain_csv(steady_readings(*days, wh=5000)),
    }
    for name, content in files.items():
        (tmp_path / name).write_bytes(content)
    # Services of its own: another server's workers would take the jobs.
    with Server(tmp_path, PYTHONPATH=str(tmp_path), DATABASE_URL="", CELERY_BROKER_URL="") as server:
        server.run("load_meter_data", "core", "accounts.csv")
        outcome, *totals = server.shell(IMPORT_BOTH).splitlines()
    assert outcome == "('done', True)"
    assert list(map(int, totals)) == [480 * kwh for kwh in (5, 1, 2, 3)]
