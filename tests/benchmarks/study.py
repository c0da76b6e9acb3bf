"""An impact study of CORE's 2023 prices against its 2024 ones: time and peak memory, by number of meters.

    python -m tests.benchmarks.study [MADE_UP_METERS ...]

Each study runs in a fresh process that does one worker's jobs, so that its peak memory is its own.
"""

import os
import resource
import subprocess
import sys
import tempfile
import time
from datetime import date

SIZES = (1000, 10_000)
STORED = 1000
DATES = {"before_date": date(2023, 6, 1), "after_date": date(2024, 3, 1), "start_date": date(2025, 1, 1)}


def main(sizes=SIZES):
    with tempfile.TemporaryDirectory(prefix="ratelens-bench-") as home:
        env = os.environ | {"RATELENS_HOME": home, "DATABASE_URL": "", "CELERY_BROKER_URL": ""}
        print(
            f"{'meter-years':<22}{'CPU s':>8}{'wall s':>8}{'a CPU s':>9}{'pricing MB':>12}{'report MB':>11}"
        )
        for step in ("load", *(f"made-up={size}" for size in sizes), "stored"):
            subprocess.run([sys.executable, "-m", __spec__.name, "--step", step], env=env, check=True)


def load(meters=STORED):
    """Stored meters as a co-op has them: 14 months of quarter hours, on 21 read days and three rates."""
    from django.core.management import call_command

    from accounts.usage.arrays import make_readings
    from billing.whatif.population import Population, made_up_meters
    from tariffs.store import weather_for
    from tests.accounts.factories import shipped_utility
    from tests.billing.studies.factories import add_meter

    call_command("migrate", verbosity=0)
    core = shipped_utility("core")
    span = weather_for(core), date(2024, 11, 1), date(2026, 1, 1), core.zone
    for number in range(meters):
        usage = made_up_meters(Population(), range(number, number + 1), *span).usage(0)
        start_s = usage.slot_starts_s()
        readings = make_readings(start_s, start_s + usage.step_s, usage.delivered_wh, usage.received_wh)
        rate = "AT" if number % 20 == 0 else "CS" if number % 4 == 0 else "A"
        facts = {"municipality": "Parker"} if rate == "CS" else {}
        add_meter(core, str(number), readings, rate_code=rate, read_day=1 + number % 21, facts=facts)


def run(size):
    from accounts.jobs import running
    from billing.studies.exports import as_csv, meter_rows
    from billing.studies.made_up import Mix
    from billing.studies.running import STEER
    from billing.studies.starting import start_study
    from tariffs.store import find_utility
    from tests.billing.studies.factories import next_job

    cpu, wall = time.process_time(), time.perf_counter()
    mix = (
        Mix(homes=size * 9 // 10, businesses=size // 10, rate_shares=[("CS", 0.2), ("AT", 0.05)])
        if size
        else None
    )
    study = start_study(find_utility("core"), name="Benchmark", mix=mix, **DATES)
    while job := next_job():
        running.run(job.id, raise_faults=True)
        if job.kind != STEER:
            pricing_mb = peak_mb()
    cpu, wall = time.process_time() - cpu, time.perf_counter() - wall
    study.refresh_from_db()
    priced = study.report["priced"]
    assert sum(part.count("\n") for part in as_csv(meter_rows(study))) - 1 == priced == (size or STORED)
    name = f"{priced:,} {'made up' if size else 'stored'}"
    print(
        f"{name:<22}{cpu:>8.1f}{wall:>8.1f}{priced / cpu:>9.0f}{pricing_mb:>12.0f}{peak_mb():>11.0f}",
        flush=True,
    )


def peak_mb():
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)


if __name__ == "__main__":
    if sys.argv[1:2] == ["--step"]:
        import django

        os.environ["DJANGO_SETTINGS_MODULE"] = "config.settings"
        django.setup()
        load() if sys.argv[2] == "load" else run(int(sys.argv[2].partition("=")[2] or 0))
    else:
        main([int(size) for size in sys.argv[1:]] or SIZES)
