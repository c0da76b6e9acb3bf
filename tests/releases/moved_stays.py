"""Linked members, some of whose stays the loader of 0.1.0 moved. Runs in a site's own shell.

`0.1.0-moved-stays.sqlite3.xz` is what `fill` made with that release.
"""

import json
from datetime import date

from accounts.models import ServiceAccount, User
from tests.accounts import factories

FILES = [
    """
    account,meter,moved_in,moved_out
    100,M-1,2021-06-01,
    200,M-1,2026-01-01,
    300,M-3,2021-06-01,
    400,M-3,2026-01-01,
    500,M-5,2021-06-01,2025-12-11
    600,M-5,2026-01-01,
    700,M-5,2026-02-01,
    800,M-8,2021-06-01,
    1.00234E+11,M-9,2021-06-01,
    """,
    "account,moved_in,rate\n200,2026-01-01,SAVER\n800,2021-06-01,SAVER",
    "account,meter,moved_in\n400,M-4,2026-01-01",
]


def fill():
    valley, pat = factories.make_utility(), User.objects.create_user("pat@example.org")
    factories.load_file(valley, FILES[0])
    # 1 kWh an hour: 744 in December, 744 in January and 672 in February.
    start, swap, end = date(2025, 12, 1), date(2026, 2, 1), date(2026, 3, 1)
    readings = {f"M-{n}": factories.steady_readings(start, swap if n == 3 else end) for n in (1, 3, 5, 8, 9)}
    factories.load_file(valley, factories.long_csv(readings))
    for number in range(100, 800, 100):
        factories.link_account(factories.make_account(pat, valley, name=str(number)), str(number))
    for file in FILES[1:]:
        factories.load_file(valley, file)
    factories.load_file(valley, factories.long_csv({"M-4": factories.steady_readings(swap, end)}))


def show():
    print(json.dumps({one.name: int(factories.kwh_of(one)) for one in ServiceAccount.objects.all()}))
