"""A whole membership on PostgreSQL: disk, a night's load, a study on two workers, and pages meanwhile.

    python -m tests.benchmarks.membership [METERS]

It makes a database on the server that the PG* variables name, and drops it. 200,000 meters need 15 GB.
"""

import os
import statistics
import subprocess
import sys
import time
from datetime import UTC, datetime
from pathlib import Path
from tempfile import TemporaryDirectory

import psycopg

from tests.benchmarks.meter_load import write_readings
from tests.benchmarks.site import seconds
from tests.benchmarks.study import DATES
from tests.journeys.browserless import Visitor
from tests.journeys.harness import ALONE, Server, wait_for

METERS, DISTINCT, VIEWS = 200_000, 200, 5
# The last day of a month, when the stored row that each meter's readings join is at its largest.
NIGHT = datetime(2025, 12, 31, 7, tzinfo=UTC)
COPY_MONTHS = """
    INSERT INTO accounts_metermonth (meter_id, month, packed)
    SELECT copy.id, month, packed FROM accounts_meter copy
    JOIN accounts_meter source ON source.number::int = copy.number::int %% %(distinct)s
    JOIN accounts_metermonth ON meter_id = source.id
    WHERE copy.number::int >= %(distinct)s ORDER BY month, copy.id
"""
START_STUDY = f"""
import datetime
from django.test import Client
from billing.studies.starting import start_study
study = start_study(Utility.objects.get(slug="core"), name="Benchmark", **{DATES!r})
(client := Client()).force_login(User.objects.get(is_staff=True))
print(study.get_absolute_url(), client.session.session_key)
"""


def timed_load(server, name, path):
    print(f"{name}: {seconds(server.run, 'load_meter_data', 'core', path):.0f} s")


def fill(server, database, meters):
    """Every meter gets the 14 months of one of a few made-up homes."""
    server.run("setup")
    server.shell(f"from tests.benchmarks.study import load; load({DISTINCT})")
    path = server.folder / "accounts.csv"
    rows = (
        f"{n},2020-01-01,{'AT' if n % 20 == 0 else 'A'},{1 + n % 21},{n} Main Street\n"
        for n in range(DISTINCT, meters)
    )
    path.write_text("".join(["account,moved_in,rate,read_day,address\n", *rows]))
    timed_load(server, f"{meters:,} accounts", path)
    database.execute(COPY_MONTHS, {"distinct": DISTINCT})
    database.execute("VACUUM ANALYZE")
    [size] = database.execute("SELECT pg_database_size(current_database())").fetchone()
    print(f"The database: {size / 10**9:.1f} GB, {size / meters * 12 / 14 / 1000:.0f} kB a meter-year")


def study(server, database, meters):
    began = time.perf_counter()
    address, session_key = server.shell(START_STUDY).split()
    staff = Visitor(server, seconds=6 * 3600).resume(session_key)

    def print_times(pages):
        for page in pages:
            times = [seconds(staff.get, page) for _ in range(VIEWS)]
            print(f"  {page}: {statistics.median(times) * 1000:.0f} ms")

    def report():
        time.sleep(2)
        return database.execute("SELECT report FROM billing_study").fetchone()[0]

    wait_for(lambda: database.execute("SELECT 1 FROM billing_studymeter LIMIT 1").fetchone(), "a chunk", 600)
    print("While a study runs:")
    print_times(["/", "/admin/", "/admin/accounts/occupancy/", "/admin/accounts/occupancy/?q=1999", address])
    assert wait_for(report, "the study", 6 * 3600)["priced"] == meters
    print(f"A study of every meter, on two workers: {(time.perf_counter() - began) / 60:.1f} min")
    print_times([address])


def measure(server, database, meters):
    fill(server, database, meters)
    path = server.folder / "night.csv"
    write_readings(path, meters, 1, NIGHT)
    timed_load(server, f"A night's file of {path.stat().st_size / 10**6:.0f} MB", path)
    path.unlink()
    worker = "-m celery --quiet -A config.celery worker -Q bulk -n second@%h -c 1 --without-mingle"
    quietly = {"env": server.env, "stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    with server, subprocess.Popen([sys.executable, *worker.split()], **quietly) as second:
        try:
            study(server, database, meters)
        finally:
            second.terminate()


def main(meters=METERS):
    name = f"ratelens_bench_{os.getpid()}"
    settings = ALONE | {"DATABASE_URL": f"postgres:///{name}", "PYTHONPATH": str(Path(__file__).parents[2])}
    subprocess.run(["createdb", name], check=True)
    try:
        with (
            TemporaryDirectory() as folder,
            psycopg.connect(dbname=name, autocommit=True) as database,
        ):
            measure(Server(folder, DJANGO_SETTINGS_MODULE="config.settings", **settings), database, meters)
    finally:
        subprocess.run(["dropdb", "--force", name], check=True)


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
