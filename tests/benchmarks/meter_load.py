"""How fast a membership's readings load, and whether memory stays flat.

Run with `python -m tests.benchmarks.meter_load`. Each load is the real command, in a scratch data folder.
"""

import os
import subprocess
import sys
import tempfile
from datetime import UTC, datetime, timedelta
from pathlib import Path

QUARTERS_A_DAY = 96
# Meters and days: a history, one ten times its size, and a night's file.
SIZES = [(15, 365), (150, 365), (5000, 1)]


def write_readings(path, meters, days, first=datetime(2025, 1, 1, 7, tzinfo=UTC)):
    """Sorted by time, which is the harder order."""
    with path.open("w") as file:
        file.write("meter,start,delivered_kwh\n")
        for slot in range(days * QUARTERS_A_DAY):
            start = (first + timedelta(minutes=15 * slot)).isoformat()
            file.writelines(f"{n},{start},0.{(slot * slot + 31 * n) % 997:03}\n" for n in range(meters))


def ratelens(folder, *arguments):
    """The command's CPU seconds and peak megabytes."""
    env = os.environ | {"RATELENS_HOME": str(folder), "DATABASE_URL": ""}
    command = [Path(sys.executable).with_name("ratelens"), *arguments]
    process = subprocess.Popen(command, env=env, cwd=folder, stdout=subprocess.DEVNULL)
    _, status, used = os.wait4(process.pid, 0)
    assert status == 0, f"{arguments} failed"
    return used.ru_utime + used.ru_stime, used.ru_maxrss / 1024


def main():
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        ratelens(folder, "setup")
        accounts = [f"{n},2020-01-01\n" for n in range(max(meters for meters, _ in SIZES))]
        (folder / "accounts.csv").write_text("".join(["account,moved_in\n", *accounts]))
        seconds, megabytes = ratelens(folder, "load_meter_data", "core", "accounts.csv")
        print(f"{len(accounts):,} accounts: {seconds:.1f} s, {megabytes:.0f} MB")
        for meters, days in SIZES:
            write_readings(folder / "readings.csv", meters, days)
            seconds, megabytes = ratelens(folder, "load_meter_data", "core", "readings.csv")
            rows = meters * days * QUARTERS_A_DAY
            print(f"{meters:,} meters, {days} days, {rows:,} rows: {seconds:.1f} s, {megabytes:.0f} MB")


if __name__ == "__main__":
    main()
