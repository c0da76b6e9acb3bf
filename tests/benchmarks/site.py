"""The whole site under `ratelens serve`: a member with a year of 15-minute readings, and one with ten.

Times are medians on the clock, over loopback. Upload to answer includes the progress page's polling.
Memory is the peak of each service's largest process, and is read only on Linux.
"""

import json
import os
import re
import statistics
import tempfile
import time
from datetime import date
from pathlib import Path

import django

os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"
django.setup()

from accounts.usage.arrays import make_readings  # noqa: E402
from billing.whatif.typical import TypicalLoad, typical_usage  # noqa: E402
from tariffs.bookfile.read import shipped_book  # noqa: E402
from tariffs.weather.synthesis import typical_year  # noqa: E402
from tests.accounts.factories import plain_csv  # noqa: E402
from tests.journeys.browserless import Visitor, enrol  # noqa: E402
from tests.journeys.harness import ALONE, Server  # noqa: E402

YEARS = (1, 10)
UPLOADS, VIEWS = 3, 5
PAGES = (
    "compare/",
    "compare/bills/?rate=RES-TOD",
    "patterns/",
    "usage/",
    "what-if/vehicle/",
    "what-if/solar/",
)
SERVICES = {"web server": "gunicorn", "member worker": "members@", "bulk worker": "bulk@"}

INSPECT = """
import json
from django.db import connection
from django.test import Client
from django.test.utils import CaptureQueriesContext

account, client = ServiceAccount.objects.get(uuid=ACCOUNT), Client(headers={"Host": "localhost"})
client.force_login(account.owner)
found = {}
for page in PAGES * 2:  # The second time, the rate book is in memory.
    with CaptureQueriesContext(connection) as queries:
        assert client.get(f"/accounts/{ACCOUNT}/{page}").status_code == 200
    found[page] = len(queries)
found["readings"] = sum(len(row.packed) for row in UsageMonth.objects.filter(source__account=account))
found["file"] = sum(len(row.compressed) for row in FilePart.objects.filter(file__source__account=account))
found["comparison"] = len(json.dumps(account.comparisons.get().result))
print(json.dumps(found))
"""


def seconds(action, *arguments):
    started = time.perf_counter()
    action(*arguments)
    return time.perf_counter() - started


def usage_file(years):
    book = shipped_book("hce")
    dates = date(2026 - years, 1, 1), date(2026, 1, 1)
    usage = typical_usage(TypicalLoad(monthly_kwh=900), typical_year(book.climate), *dates, book.zone)
    start_s = usage.slot_starts_s()
    return plain_csv(make_readings(start_s, start_s + usage.step_s, usage.delivered_wh, usage.received_wh))


def family(pid):
    children = Path(f"/proc/{pid}/task/{pid}/children").read_text().split()
    return [pid, *(relative for child in children for relative in family(child))]


def megabytes(pid, file, field):
    return int(re.search(rf"^{field}:\s*(\d+)", Path(f"/proc/{pid}/{file}").read_text(), re.M)[1]) / 1000


def memory(server):
    try:
        pids = family(server.process.pid)
    except FileNotFoundError:
        return {}
    rows = {}
    for name, mark in SERVICES.items():
        own = [pid for pid in pids if mark in Path(f"/proc/{pid}/cmdline").read_text()]
        rows[f"{name}, peak MB"] = f"{max(megabytes(pid, 'status', 'VmHWM') for pid in own):.0f}"
    # Pss counts memory that processes share only once.
    return rows | {"all processes, MB after": f"{sum(megabytes(p, 'smaps_rollup', 'Pss') for p in pids):.0f}"}


def measure(server, members, years):
    data, waits = usage_file(years), []
    for address, account, _ in members:
        visitor = Visitor(server, seconds=600).sign_in(address).get(f"/accounts/{account}/usage/add/")
        started = time.perf_counter()
        visitor.submit(files={"files": ("usage.csv", data)}).wait()
        waits.append(time.perf_counter() - started)
        assert "cheapest" in visitor.text, visitor.text
    found = json.loads(server.shell(f"ACCOUNT, PAGES = {account!r}, {PAGES!r}{INSPECT}"))
    rows = {
        "CSV file, MB": f"{len(data) / 10**6:.1f}",
        "upload to answer, s": f"{statistics.median(waits):.2f}",
        "  the slowest, s": f"{max(waits):.2f}",
    }
    for page in PAGES:
        times = [seconds(visitor.get, f"/accounts/{account}/{page}") for _ in range(VIEWS)]
        rows[f"{page.partition('?')[0]} ms (queries)"] = (
            f"{statistics.median(times) * 1000:.0f} ({found[page]})"
        )
    return rows | {
        "readings, kB a meter-year": f"{found['readings'] / years / 1000:.1f}",
        "  with the original file": f"{(found['readings'] + found['file']) / years / 1000:.1f}",
        "saved comparison, kB": f"{found['comparison'] / 1000:.1f}",
        **memory(server),
    }


def main():
    with tempfile.TemporaryDirectory(prefix="ratelens-bench-") as folder:
        server = Server(folder, **ALONE)
        print(f"The first setup: {seconds(server.run, 'setup'):.1f} s")
        print(f"A command that does nothing: {seconds(server.shell, 'pass'):.1f} s")
        members = enrol(server, UPLOADS * len(YEARS))
        started = time.perf_counter()
        with server:
            print(f"`ratelens serve` to its first answer: {time.perf_counter() - started:.1f} s")
            columns = [measure(server, members[n :: len(YEARS)], years) for n, years in enumerate(YEARS)]
    print(f"{'years of history':32}", *(f"{years:>10}" for years in YEARS))
    for name in columns[0]:
        print(f"{name:32}", *(f"{column[name]:>10}" for column in columns))


if __name__ == "__main__":
    main()
