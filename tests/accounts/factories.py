"""Utilities, accounts and usage for any test that needs some."""

import zipfile
from datetime import date, datetime
from decimal import Decimal
from io import BytesIO
from textwrap import dedent
from zoneinfo import ZoneInfo

import numpy as np
from django.utils import timezone

from accounts.meters.linking import issue_code, link
from accounts.meters.loads import run_load
from accounts.models import MeterLoad, ServiceAccount, User
from accounts.store import readings_for, save_account, store_readings
from accounts.store.tokens import make_token
from accounts.usage.arrays import columns, make_readings
from tariffs.bookfile.read import read_book, shipped_book
from tariffs.models import Utility
from tariffs.store import create_utility
from tariffs.terms.clock import midnight_s
from tests.conftest import PASSWORD

ZONE = ZoneInfo("America/Denver")
YEAR = date(2025, 1, 1), date(2026, 1, 1)
SMALL_BOOK = """
slug: SLUG
name: NAME Electric
timezone: America/Denver
title: Rate book
published: 2020-01-01
download_help: Sign in, then choose My Usage.
facts:
  - {name: municipality, question: "Which town is it in?", kind: choice, choices: [Alder, Birch]}
conditions:
  - {name: In Alder, fact: municipality, one_of: [Alder]}
rates:
  - code: FLAT
    name: Flat
    classes: [residential]
    standard: true
    versions:
      - effective: 2020-01-01
        charges:
          - {label: Service, per: month, price: 10}
          - {label: Energy, per: kwh, price: 0.10}
          - {label: Town fee, per: month, price: 1, when: In Alder}
  - code: SAVER
    name: Saver
    classes: [residential]
    versions:
      - effective: 2020-01-01
        charges:
          - {label: Service, per: month, price: 30}
          - {label: Energy, per: kwh, price: 0.05}
  - code: SHOP
    name: Shop
    classes: [commercial]
    standard: true
    versions:
      - effective: 2020-01-01
        charges:
          - {label: Energy, per: kwh, price: 0.12}
programs:
  - {code: net-metering, name: Net metering, kind: net-metering}
"""


def make_utility(slug="valley"):
    """A small made-up utility: FLAT is $10 a month and 10¢ a kWh, SAVER is $30 and 5¢."""
    text = SMALL_BOOK.replace("SLUG", slug).replace("NAME", slug.title())
    return Utility.objects.filter(slug=slug).first() or create_utility(read_book(text.encode(), slug))


def shipped_utility(slug):
    return Utility.objects.filter(slug=slug).first() or create_utility(shipped_book(slug))


def make_staff(utility, email=None):
    user = User.objects.create_user(email or f"staff@{utility.slug}.example.org", PASSWORD, is_staff=True)
    utility.staff.add(user)
    return user


def bearer(user):
    """Headers that sign a test client's API call in."""
    return {"Authorization": f"Bearer {make_token(user, 'Test')[1]}"}


def steady_readings(start=YEAR[0], end=YEAR[1], *, wh=1000, received_wh=0, minutes=60, zone=ZONE):
    """`wh`, a number or an array, in each reading between two local midnights."""
    start_s = np.arange(midnight_s(start, zone), midnight_s(end, zone), 60 * minutes)
    return make_readings(start_s, start_s + 60 * minutes, wh, received_wh)


def same_readings(one, other):
    return all(np.array_equal(a, b) for a, b in zip(columns(one), columns(other), strict=True))


def plain_csv(readings=None, zone=ZONE):
    """The plainest usage file; by default 1 kWh in every hour of 2025."""
    readings = steady_readings() if readings is None else readings
    rows = zip(readings.start_s.tolist(), readings.delivered_wh.tolist(), strict=True)
    lines = [f"{datetime.fromtimestamp(s, zone).isoformat()},{Decimal(wh) / 1000}" for s, wh in rows]
    return "\n".join(["start,delivered_kwh", *lines, ""]).encode()


def make_account(owner, utility=None, readings=None, **fields):
    """An account with these readings, or with none."""
    account = ServiceAccount(owner=owner, utility=utility or make_utility(), **{"name": "Home"} | fields)
    save_account(account)
    if readings is not None:
        store_readings(account, readings, "usage.csv")
    return account


def make_account_with_usage(owner, utility=None, **fields):
    """An account that used 1 kWh in every hour of 2025."""
    return make_account(owner, utility, steady_readings(), **fields)


def load_file(utility, content, name="file.csv"):
    """Loads a file of meter data, given as bytes or text, and returns the finished load."""
    load = MeterLoad(utility=utility, name=name)
    run_load(load, BytesIO(content if isinstance(content, bytes) else dedent(content).lstrip().encode()))
    return load


def long_csv(readings_by_meter, zone=ZONE):
    lines = ["meter,start,delivered_kwh"]
    for meter, readings in readings_by_meter.items():
        lines += [f"{meter},{line}" for line in plain_csv(readings, zone).decode().splitlines()[1:]]
    return "\n".join([*lines, ""]).encode()


def zipped(files, method=zipfile.ZIP_STORED):
    with zipfile.ZipFile(packed := BytesIO(), "w", method) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return packed.getvalue()


def link_account(account, number):
    """Links it to the latest stay of an account number in the utility's records."""
    stay, now = account.utility.occupancies.filter(number=number).latest("moved_in_date"), timezone.now()
    link(account, number, issue_code(stay, now), now)
    return account


def kwh_of(account):
    """All the energy from the grid that the account's member can see."""
    fresh = ServiceAccount.objects.get(pk=account.pk)
    return Decimal(int(readings_for(fresh, whole_history=True).delivered_wh.sum())) / 1000
