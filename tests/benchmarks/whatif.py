"""How long a moved slider takes to answer on a 15-minute year: the whole request, in CPU time."""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from datetime import date
from pathlib import Path

MOVES = 7
# The utility, its page, the slider with its first value and step, and the rest of the query.
CASES = [
    ("core", "solar", "kw", 3, 0.3, {}),
    ("csu", "solar", "kw", 3, 0.3, {}),
    ("csu", "community-solar", "kw", 2, 0.3, {"community-solar-per_kwh": 6}),
    ("csu", "green-power", "percent", 30, 10, {}),
    ("hce", "prepaid", "amount", 40, 3, {}),
    ("core", "battery", "kwh", 10, 0.5, {}),
    ("core", "battery", "kwh", 10, 0.5, {"rate": "CT", "with": "solar"}),
    ("csu", "battery", "kwh", 10, 0.5, {}),
]


def measure():
    from django.test import Client
    from django.urls import reverse

    from accounts.models import User
    from accounts.usage.arrays import make_readings
    from billing.whatif.typical import TypicalLoad, typical_usage
    from tariffs.store import weather_for
    from tests.accounts.factories import make_account, shipped_utility

    member = User.objects.create_user("member@example.org")
    client = Client(headers={"Host": "localhost", "HX-Request": "true"})
    client.force_login(member)
    for slug, page, slider, first, step, query in CASES:
        utility, year = shipped_utility(slug), (date(2025, 1, 1), date(2026, 1, 1))
        usage = typical_usage(TypicalLoad(monthly_kwh=900), weather_for(utility), *year, utility.zone)
        starts_s = usage.slot_starts_s()
        account = make_account(
            member, utility, make_readings(starts_s, starts_s + 900, usage.delivered_wh, 0)
        )
        address, times_ms = reverse("whatif:page", args=[account.uuid, page]), []
        for move in range(MOVES + 1):
            started = time.process_time()
            response = client.get(address, query | {f"{page}-{slider}": round(first + move * step, 1)})
            times_ms.append((time.process_time() - started) * 1000)
            assert b"Before and after" in response.content, (slug, page)
        opening, *moves = times_ms
        usual = statistics.median(moves)
        name = f"{page}, {slug} {query.get('rate', '')}"
        print(f"{name:<22} median {usual:4.0f} ms, worst {max(moves):4.0f}, first {opening:4.0f}")


def main():
    with tempfile.TemporaryDirectory() as home:
        env = os.environ | {"RATELENS_HOME": home, "DATABASE_URL": ""}
        ratelens, root = Path(sys.executable).with_name("ratelens"), Path(__file__).parents[2]
        subprocess.run([ratelens, "setup"], env=env, check=True, stdout=subprocess.DEVNULL)
        code = "from tests.benchmarks.whatif import measure; measure()"
        subprocess.run(
            [ratelens, "shell", "-v0", "-c", code], env=env | {"PYTHONPATH": str(root)}, check=True
        )


if __name__ == "__main__":
    main()
