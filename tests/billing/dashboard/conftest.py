import html
import re

import pytest
from django.urls import reverse

from tariffs.bookfile.read import read_book
from tariffs.store import create_utility
from tests.accounts.factories import make_account_with_usage, make_utility

# 1 kWh in every hour of 2025 costs $996 on FLAT and $798 on SAVER. PEAK is $0.30 from 4 to 8 pm, else $0.07.
BOOK = """
slug: hills
name: Hills Electric
timezone: America/Denver
title: Hills Tariff
published: 2020-01-01
how_to_switch: Ring the office.
windows:
  - {name: Peak, hours: [{start: "16:00", end: "20:00"}]}
  - {name: Off-peak, outside: [Peak]}
demands:
  - {name: Evening, minutes: 60, window: Peak}
values:
  - {name: pca, label: Power cost adjustment, unit: $ per kWh}
  - {name: tax, label: Sales tax, unit: fraction}
rates:
  - code: FLAT
    name: Flat
    summary: One price at every hour.
    classes: [residential]
    standard: true
    versions:
      - effective: 2020-01-01
        source: Sheet 4
        charges:
          - {label: Service, per: month, price: 10}
          - {label: Energy, per: kwh, price: 0.10}
  - code: SAVER
    name: Saver
    classes: [residential]
    minimum_stay_months: 12
    versions:
      - effective: 2020-01-01
        charges:
          - {label: Service, per: month, price: 30}
          - {label: Energy, per: kwh, price: 0.05}
      - effective: 2090-01-01
        charges:
          - {label: Service, per: month, price: 60}
          - {label: Energy, per: kwh, price: 0.05}
  - code: PEAK
    name: Peak Hours
    classes: [residential]
    versions:
      - effective: 2020-01-01
        charges:
          - {label: Peak energy, per: kwh, price: 0.30, window: Peak}
          - {label: Other energy, per: kwh, price: 0.07, window: Off-peak}
  - code: KW
    name: Demand
    classes: [residential]
    versions:
      - effective: 2020-01-01
        charges:
          - {label: Energy, per: kwh, price: 0.11}
          - {label: Demand, per: kw, price: 10, demand: Evening}
  - code: OLD
    name: Legacy
    classes: [residential]
    closed: true
    versions:
      - {effective: 2020-01-01, charges: [{label: Energy, per: kwh, price: 0.01}]}
  - code: GONE
    name: Pilot
    classes: [residential]
    ends: 2021-01-01
    versions:
      - {effective: 2020-01-01, charges: [{label: Energy, per: kwh, price: 0.20}]}
riders:
  - code: EXTRA
    name: Adjustments
    versions:
      - effective: 2020-01-01
        charges:
          - {label: Power cost adjustment, per: kwh, value: pca, stage: adjustment}
          - {label: Sales tax, per: dollar, value: tax, stage: tax}
programs:
  - {code: net-metering, name: Net metering, kind: net-metering}
  - {code: prepaid, name: Prepaid, kind: prepaid, rates: [SAVER]}
"""


@pytest.fixture
def hills(db):
    return create_utility(read_book(BOOK.encode(), "hills"))


@pytest.fixture
def account(member, hills):
    return make_account_with_usage(member, hills, rate_code="FLAT")


@pytest.fixture
def valley(db):
    return make_utility()


def address(name, account, *more):
    return reverse(f"billing:{name}", args=[account.uuid, *more])


def words(response):
    """A page's text as it is read."""
    markup = re.sub(r"<script.*?</script>", "", response.text, flags=re.DOTALL)
    markup = re.sub(r"</?(strong|a|cite)\b[^>]*>", "", markup)
    return " ".join(html.unescape(re.sub(r"<[^>]+>", " ", markup)).split())


@pytest.fixture
def shown(member_client, run_jobs):
    """Call it with an account for the text of its comparison, once the worker has made it."""

    def show(account, query=""):
        member_client.get(address("comparison", account) + query)
        run_jobs()
        return words(member_client.get(address("comparison", account) + query))

    return show
