"""Inputs that are built to be costly, and the largest real ones, each under a cap on memory and CPU time.

Each goes through a real door, in a process of its own, and must end in a result or a refusal. The time
leaves out starting Python; the memory is the process's peak.
Name some words to run only the rows that hold them.

To add a row, add a `Case`: what makes the input, the door that it goes through, and words of its outcome.
"""

import gzip
import io
import json
import os
import re
import resource
import subprocess
import sys
import tempfile
import zipfile
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import NamedTuple

import numpy as np

from tests.accounts.readers.samples import restated

MOST_BYTES, MOST_CPU_S = 1800 * 10**6, 60  # of address space, which is some 500 MB more than is ever touched
YEAR = 365 * 1440  # minutes
BATTERY = {"battery": {"kwh": 13.5, "kw": 5}}
HABITS = {"solar": {"kw_dc": 5}, "shift": {"share": 0.2}, "stagger": {}, "vehicle": {"charging": "cheapest"}}
SIX_RATES = ["A", "AT", "C", "CT", "SG1", "SG1T"]


# The inputs


def usage_csv(edges, columns=1):
    """A gzip of made-up readings between these minutes of 2016 and after: a low load, with spikes."""
    dice, lengths = np.random.default_rng(0), np.diff(edges)
    stamps = np.datetime_as_string(np.datetime64("2016-01-01T07:00") + edges).tolist()
    kw = dice.lognormal(-0.3, 0.8, edges[-1] // 15 + 1)[edges[:-1] // 15]
    figures = [f"{number / 10_000:.4f}" for number in range(3000)]
    others = [",".join(["", *dice.choice(figures, columns - 1)]) for _ in range(997)]
    head = "start,end,delivered_kwh" + "".join(f",Circuit {number} (A)" for number in range(columns - 1))
    lines = (
        f"{stamps[row]}Z,{stamps[row + 1]}Z,{kwh:.3f}{others[row % 997]}"
        for row, kwh in enumerate((kw * lengths / 60).tolist())
    )
    return gzip.compress("\n".join([head, *lines]).encode(), 1)


def steady(minutes, span, columns=1):
    return usage_csv(np.arange(0, span + 1, minutes), columns)


def unlike_cells():
    """Nearly as many cells as a request may read, and no two the same."""
    stamps = np.datetime_as_string(np.datetime64("2016-01-01T07:00") + np.arange(YEAR)).tolist()
    head = "start,delivered_kwh" + "".join(f",Circuit {number} (A)" for number in range(18))
    lines = (
        f"{stamp}Z,0.01," + ",".join(map(str, range(18 * row, 18 * row + 18)))
        for row, stamp in enumerate(stamps)
    )
    return gzip.compress("\n".join([head, *lines]).encode(), 1)


def split_year():
    return usage_csv(np.union1d(np.arange(0, YEAR + 1, 15), [300_007]))


def tight_zip(method, stated_bytes=None):
    with zipfile.ZipFile(packed := io.BytesIO(), "w", method) as archive, archive.open("a.csv", "w") as file:
        for _ in range(360):
            file.write(b"0" * 10**6)
    return restated(packed.getvalue(), size=stated_bytes) if stated_bytes else packed.getvalue()


def one_meter(rows):
    """An account, and its reading in every minute."""
    stamps = np.datetime_as_string(np.datetime64("2014-01-01T07:00") + np.arange(rows)).tolist()
    readings = "".join(
        ["meter,start,wh\n", *(f"{rows},{stamp}Z,{n % 89}\n" for n, stamp in enumerate(stamps))]
    )
    with zipfile.ZipFile(packed := io.BytesIO(), "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("accounts.csv", f"account,moved_in\n{rows},2010-01-01")
        archive.writestr("readings.csv", readings)
    return packed.getvalue()


def deep_facts():
    return b'{"utility": "core", "facts": {"municipality": ' + b"[" * 300 + b"]" * 300 + b"}}"


# The doors. Each takes a file's path, and gives its outcome in words.


def _client(**headers):
    from django.test import Client

    return Client(headers={"Host": "localhost"} | headers)


def _api_outcome(answer):
    body = answer.json()
    says = body.get("detail") or f"{len(body['rates'])} rates priced"
    return f"{answer.status_code} {says}"


def api_compare(path, **scenario):
    with path.open("rb") as file:
        form = {"file": file, "scenario": json.dumps({"utility": "core"} | scenario)}
        return _api_outcome(_client().post("/api/v1/compare/", form))


def api_account(path):
    from accounts.models import User
    from tests.accounts.factories import bearer

    client = _client(**bearer(User.objects.create_user("member@example.org")))
    return _api_outcome(client.post("/api/v1/accounts/", path.read_bytes(), "application/json"))


def visitor_page(path):
    from lxml import html

    with path.open("rb") as file:
        answer = _client().post("/your-file/", {"files": file, "utility": "core"})
    refusal = html.fromstring(answer.text).xpath("normalize-space(//*[@id='id_files_error'])")
    return f"{answer.status_code} {refusal or ('priced' if 'Create a free account' in answer.text else '')}"


def command(*words):
    def run(path):
        from django.core.management import CommandError, call_command

        printed = io.StringIO()
        try:
            call_command(*(word.format(path) for word in words), stdout=printed, stderr=printed)
        except CommandError as refusal:
            return f"{printed.getvalue()} {refusal}"
        return printed.getvalue()

    return run


class Case(NamedTuple):
    make: Callable[[], bytes]
    door: Callable[[Path], str]
    says: str


EVEN, ODD = "A battery on a 15-minute year", "The same, with one reading split into 7 and 8 minutes"
with_battery = partial(api_compare, changes=BATTERY, rates=SIX_RATES)
import_book = command("import_book", "{}", "--slug=new", "--timezone=UTC")
load_meter_data = command("load_meter_data", "core", "{}")

CASES = {
    EVEN: Case(lambda: steady(15, YEAR), with_battery, "6 rates priced"),
    ODD: Case(split_year, with_battery, "6 rates priced"),
    "A battery on a year of minutes": Case(lambda: steady(1, YEAR), with_battery, "6 rates priced"),
    "Four changes on three years of 59-minute readings": Case(
        lambda: steady(59, 3 * YEAR), partial(api_compare, changes=HABITS, rates=SIX_RATES), "6 rates priced"
    ),
    "A battery on three years of 59-minute readings": Case(
        lambda: steady(59, 3 * YEAR),
        partial(api_compare, changes=HABITS | BATTERY, rates=SIX_RATES),
        "6 rates",
    ),
    "A visitor's ten years of quarter hours": Case(lambda: steady(15, 10 * YEAR), visitor_page, "priced"),
    "A visitor's year of minutes, in 20 columns": Case(lambda: steady(1, YEAR, 18), visitor_page, "priced"),
    "The same, with no two cells alike": Case(unlike_cells, visitor_page, "different figures"),
    "A visitor's 1,099,000 rows": Case(lambda: steady(1, 1_099_000), visitor_page, "priced"),
    "A visitor's gzip of 2,000,000 rows": Case(lambda: steady(1, 1_999_000), visitor_page, "1,100,000 rows"),
    "A visitor's bzip2 zip of 360 MB": Case(
        lambda: tight_zip(zipfile.ZIP_BZIP2), visitor_page, "times its size"
    ),
    "A meter load of that zip": Case(lambda: tight_zip(zipfile.ZIP_BZIP2), load_meter_data, "times its size"),
    "A meter load of that zip, with a false size": Case(
        lambda: tight_zip(zipfile.ZIP_BZIP2, 1000), load_meter_data, "damaged"
    ),
    "A meter load of 1,100,000 rows for one meter": Case(
        lambda: one_meter(1_100_000), load_meter_data, "0 bad rows"
    ),
    "A meter load of 6,000,000 rows for one meter": Case(
        lambda: one_meter(6_000_000), load_meter_data, "none was loaded"
    ),
    "import_book on 6,000,000 empty records": Case(
        lambda: b"[" + b"{}," * 5_999_999 + b"{}]", import_book, "mostly empty"
    ),
    "import_book on a tariff of 6,000,000 wrong values": Case(
        lambda: b'{"energyratestructure": [' + b"0, " * 5_999_999 + b"0]}",
        import_book,
        "Nothing was imported",
    ),
    "import_book on YAML of 290,000 empty rates": Case(
        lambda: b"slug: new\nrates: [" + b"{}, " * 290_000 + b"]", import_book, "Nothing was imported"
    ),
    "Facts nested 300 deep": Case(deep_facts, api_account, "400 The request is nested"),
}


def _cpu_s():
    return sum(sum(resource.getrusage(who)[:2]) for who in (resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN))


def go_through(name, path):
    """In the capped process."""
    resource.setrlimit(resource.RLIMIT_AS, (MOST_BYTES, MOST_BYTES))
    resource.setrlimit(resource.RLIMIT_CPU, (MOST_CPU_S, MOST_CPU_S))
    import config.wsgi  # noqa: F401  (all that a web process has loaded)

    began_s = _cpu_s()
    outcome = " ".join(CASES[name].door(Path(path)).split())
    peak_kb = re.search(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())[1]
    print(json.dumps([_cpu_s() - began_s, int(peak_kb) / 1000, outcome]))


def measure(name, home):
    """CPU seconds, peak megabytes and the outcome."""
    (path := Path(home, "input")).write_bytes(CASES[name].make())
    code = "import sys; from tests.benchmarks.bounds import go_through; go_through(*sys.argv[1:])"
    done = subprocess.run(
        [sys.executable, "-c", code, name, path],
        cwd=Path(__file__).parents[2],
        capture_output=True,
        text=True,
    )
    if done.returncode:
        return np.nan, np.nan, f"STOPPED with status {done.returncode}: {done.stderr.strip()[-60:]!r}"
    return json.loads(done.stdout.splitlines()[-1])


def main(words):
    seconds, failed = {}, []
    with tempfile.TemporaryDirectory() as home:
        os.environ.update(RATELENS_HOME=home, DATABASE_URL="", OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1")
        subprocess.run(
            [Path(sys.executable).with_name("ratelens"), "setup"], check=True, stdout=subprocess.DEVNULL
        )
        print(f"{'':54}{'CPU s':>6}{'peak MB':>9}  outcome")
        for name in (name for name in CASES if not words or any(word in name for word in words)):
            # The first run is slowed by a cold machine, which would flatter the ratio.
            runs = [measure(name, home) for _ in range(2 if name in (EVEN, ODD) else 1)]
            seconds[name], peak_mb, outcome = min(runs)
            print(f"{name:54}{seconds[name]:6.1f}{peak_mb:9.0f}  {outcome[:110]}", flush=True)
            failed += [] if CASES[name].says in outcome else [name]
    if EVEN in seconds and ODD in seconds:
        print(f"The odd reading costs {seconds[ODD] / seconds[EVEN]:.2f} times the even one.")
    if failed:
        sys.exit(f"Did not end as they should: {'; '.join(failed)}.")


if __name__ == "__main__":
    main(sys.argv[1:])
