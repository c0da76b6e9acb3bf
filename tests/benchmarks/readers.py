"""How long a year, and ten years, of 15-minute readings take to read, and how much memory.

Each file is read in a fresh process. The time is the least CPU time of three reads; the memory is the
process's peak, Python and NumPy included.
"""

import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from tests.accounts.readers import layouts
from tests.accounts.readers.samples import feed, figures_of, home, stream, usage_point

MEASURE = """
import re, resource, sys, time
from pathlib import Path
from zoneinfo import ZoneInfo
from accounts.readers import read_usage
data, seconds = Path(sys.argv[1]).read_bytes(), []
for _ in range(3):
    began = time.process_time()
    total_wh = read_usage(data, "usage", ZoneInfo("America/Denver")).meters[0].readings.delivered_wh.sum()
    seconds.append(time.process_time() - began)
status = Path("/proc/self/status")  # on Linux, ru_maxrss would count the parent's memory too
peak_kb = re.search(r"VmHWM:\\s*(\\d+)", status.read_text())[1] if status.exists() else None
print(min(seconds), peak_kb or resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 1024, total_wh)
"""


def one_way(readings):
    return feed(usage_point(), stream(figures_of(readings)))


def both_ways(readings):
    received = stream(figures_of(readings, lambda r: r.received), 2, flowDirection=19)
    return feed(usage_point(), stream(figures_of(readings)), received)


FORMS = {
    "plain CSV": layouts.plain,
    "Opower CSV": layouts.opower,
    "CSV, a block per day and direction": layouts.block_per_day,
    "Green Button XML": one_way,
    "Green Button XML, both directions": both_ways,
}


def measure(text, total_wh):
    with TemporaryDirectory() as folder:
        path = Path(folder, "usage")
        path.write_text(text, encoding="utf-8")
        root = Path(__file__).parents[2]
        printed = subprocess.check_output([sys.executable, "-c", MEASURE, path], cwd=root, text=True)
    seconds, peak_kb, read_wh = printed.split()
    assert int(read_wh) == total_wh
    return float(seconds), int(peak_kb) / 1000


def main():
    print(f"{'15-minute readings':36}{'years':>6}{'file MB':>9}{'CPU s':>8}{'peak MB':>9}")
    for years in (1, 10):
        readings = home("2015-01-01", 365 * years, 15, solar=True)
        for name, write in FORMS.items():
            text = write(readings)
            seconds, peak_mb = measure(text, sum(r.delivered for r in readings))
            print(f"{name:36}{years:6}{len(text) / 10**6:9.1f}{seconds:8.2f}{peak_mb:9.0f}", flush=True)


if __name__ == "__main__":
    main()
