"""A small book whose bills can be worked by hand, and meters and studies on it.

A steady 1,000 Wh an hour is 8,760 kWh in 2025. On FLAT that is $120 + $876 now, and $144 + $963.60 proposed.
"""

from datetime import date

from accounts.meters.stays.news import News
from accounts.meters.stays.register import Register
from accounts.meters.stays.stay import Stay
from accounts.models import Job, Meter, MeterMonth, Occupancy
from accounts.usage.packing import pack, split_by_month
from billing.studies.report.tables import Report
from billing.studies.starting import start_study
from tariffs.bookfile.read import read_book
from tariffs.store import create_utility
from tests.accounts.factories import steady_readings

NOW, PROPOSED = date(2025, 6, 1), date(2026, 6, 1)
BOOK = """
slug: SLUG
name: SLUG Electric
timezone: America/Denver
title: Rate book
published: 2026-01-01
facts:
  - {name: municipality, question: "Which town is it in?", kind: choice, choices: [Alder, Birch]}
  - {name: approved, question: "Is it approved?", kind: yes-no}
conditions:
  - {name: In Alder, fact: municipality, one_of: [Alder]}
  - {name: Approved, fact: approved}
rates:
  - code: FLAT
    name: Flat
    classes: [residential]
    standard: true
    aliases: [{code: FLAT-NM, program: net-metering}]
    versions:
      - effective: 2020-01-01
        charges:
          - {label: Service, per: month, price: 10.00}
          - {label: Energy, per: kwh, price: 0.10}
      - effective: 2026-01-01
        prices: {Service: 12.00, Energy: 0.11}
  - code: SAVER
    name: Saver
    classes: [residential]
    conditions: [Approved]
    versions:
      - effective: 2020-01-01
        charges:
          - {label: Service, per: month, price: 30.00}
          - {label: Energy, per: kwh, price: 0.05}
  - code: SHOP
    name: Shop
    classes: [commercial]
    standard: true
    versions:
      - effective: 2020-01-01
        charges:
          - {label: Energy, per: kwh, price: 0.125}
          - {label: Minimum, per: month, price: 50.00, stage: minimum}
riders:
  - code: TOWN
    name: Town fee
    conditions: [In Alder]
    versions:
      - effective: 2020-01-01
        charges:
          - {label: Town fee, per: month, price: 1.00, stage: franchise}
programs:
  - {code: net-metering, name: Net metering, kind: net-metering}
"""


def make_utility(slug="hill"):
    return create_utility(read_book(BOOK.replace("SLUG", slug).encode(), slug))


def add_meter(utility, number, readings=None, **stay):
    """By default, 1 kWh in every hour of 2025 on FLAT. `stay=None` leaves it without an account."""
    meter = Meter.objects.create(utility=utility, number=number)
    months = split_by_month(steady_readings() if readings is None else readings, utility.zone)
    MeterMonth.objects.bulk_create(
        MeterMonth(meter=meter, month=m, packed=pack(r)) for m, r in months.items()
    )
    if stay.pop("stay", True):
        add_stay(meter, **stay)
    return meter


def add_stay(meter, **fields):
    fields = {"rate_code": "FLAT", "moved_in_date": date(2020, 1, 1)} | fields
    register = Register(meter.utility, News())
    with register.editing(meters=[meter.pk]) as stays:
        record = Occupancy(utility=meter.utility, number=f"{meter.number}-a", **fields)
        stays.append(Stay(record, meter.utility.zone))
        stays[-1].take_meters([(None, meter.pk)], register.now)
    return record


def begin(utility, **choices):
    usual = {"name": "Trial", "before_date": NOW, "after_date": PROPOSED, "start_date": date(2025, 1, 1)}
    return start_study(utility, **usual | choices)


def next_job():
    return Job.objects.filter(state=Job.State.QUEUED).order_by("created_at").first()


def report_of(study):
    study.refresh_from_db()
    return Report.model_validate(study.report)


def section(study, slug):
    return next(one for one in report_of(study).sections if one.slug == slug)


def reasons(study):
    return dict(study.meters.values_list("label", "left_out"))
