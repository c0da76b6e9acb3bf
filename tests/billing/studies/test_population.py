"""Which real meters and uploads a study takes, and why it leaves the others out."""

from datetime import date

import numpy as np

from accounts.models import MeterMonth
from accounts.store import store_readings
from accounts.usage.arrays import join, make_readings, no_readings, take
from billing.studies import stored
from tariffs.terms.clock import midnight_s
from tests.accounts.factories import ZONE, load_file, make_account, steady_readings
from tests.billing.studies.factories import (
    add_meter,
    add_stay,
    begin,
    make_utility,
    reasons,
    report_of,
    section,
)


def test_every_meter_is_priced_or_left_out_with_its_reason(utility, run_study):
    year = steady_readings()
    add_meter(utility, "good")
    add_meter(utility, "unbilled", stay=None)
    add_meter(utility, "next-year", moved_in_date=date(2026, 2, 1))
    add_meter(utility, "closed", moved_out_date=date(2025, 5, 1))
    add_meter(utility, "silent", no_readings())
    add_meter(utility, "old", steady_readings(date(2023, 12, 1), date(2025, 1, 1)))
    add_meter(utility, "new", steady_readings(date(2025, 4, 1)))
    add_meter(utility, "stopped", steady_readings(date(2024, 9, 1), date(2025, 10, 1)))
    add_meter(utility, "gappy", take(year, np.arange(len(year)) // 24 % 7 != 3))
    add_meter(utility, "misspelt", rate_code="FALT")
    add_meter(utility, "odd-fact", facts={"approved": "perhaps"})
    MeterMonth.objects.filter(meter=add_meter(utility, "damaged")).update(packed=b"\x01nonsense")
    add_meter(make_utility("dale"), "another utility’s")

    study = run_study(utility)

    assert reasons(study) == {
        "good": "",
        "unbilled": stored.NO_ACCOUNT,
        "next-year": stored.NO_ACCOUNT,
        "closed": stored.CLOSED,
        "silent": stored.NO_READINGS,
        "old": stored.NO_READINGS,
        "new": stored.SHORT,
        "stopped": stored.SHORT,
        "gappy": stored.GAPPY,
        "misspelt": "Its rate, “FALT”, is not in the rate book.",
        "odd-fact": "It cannot be priced. facts.approved: This must be true or false.",
        "damaged": stored.DAMAGED,
    }
    report = report_of(study)
    assert (report.priced, report.left_out, report.before_cents) == (1, 11, 99_600)
    assert [stored.NO_ACCOUNT, 2, 17_520] in section(study, "left-out").tables[0].rows


def test_no_meter_is_priced_for_more_than_a_year(utility, run_study):
    add_meter(utility, "longer", steady_readings(date(2023, 1, 1), date(2026, 7, 1)), read_day=17)
    add_meter(utility, "eleven-bills", steady_readings(date(2024, 12, 19)), read_day=17)
    two_monthly = [f"{year}-{month:02}-01" for year in (2023, 2024, 2025) for month in range(1, 13, 2)]
    add_meter(utility, "two-monthly", steady_readings(date(2023, 1, 1)), read_dates=two_monthly)
    spans = {m.label: (m.start_date, m.end_date) for m in run_study(utility).meters.all()}
    assert spans == {
        "longer": (date(2024, 12, 17), date(2025, 12, 17)),
        "eleven-bills": (date(2025, 1, 1), date(2026, 1, 1)),
        "two-monthly": (date(2025, 1, 1), date(2026, 1, 1)),
    }


def test_a_home_counts_once_and_whole_though_its_meter_was_swapped_and_went_elsewhere(utility, run_study):
    july, august = date(2025, 7, 1), date(2025, 8, 1)
    used = join([steady_readings(end=july), steady_readings(august, wh=3000)])
    add_meter(utility, "used", used, stay=None)
    add_meter(utility, "new", steady_readings(july), stay=None)
    add_meter(utility, "scrapped", steady_readings(end=august, wh=3000), stay=None)
    load_file(
        utility,
        """
        account,meter,moved_in,meter_from
        1,used,2020-01-01,
        2,used,2025-03-01,
        2,new,2025-03-01,2025-07-01
        3,scrapped,2020-01-01,
        3,used,2020-01-01,2025-08-01
        """,
    )
    rows = run_study(utility).meters.values_list("label", "left_out", "delivered_wh")
    assert sorted(rows) == [("new", "", 8760 * 1000), ("used", "", 8760 * 3000)]


def test_a_meter_that_changed_hands_counts_once_on_its_latest_rate(utility, run_study):
    add_stay(add_meter(utility, "1"), rate_code="SAVER", moved_in_date=date(2025, 7, 1))
    study = run_study(utility)
    assert list(study.meters.values_list("rate", "before_cents")) == [("SAVER", 36_000 + 43_800)]
    assert [stored.CHANGED_HANDS, 1] in section(study, "left-out").tables[0].rows


def test_a_class_is_told_by_the_account_or_else_by_its_rate(utility, run_study):
    add_meter(utility, "home")
    add_meter(utility, "by-rate", rate_code="SHOP")
    add_meter(utility, "by-fact", rate_code="", facts={"class": "commercial"})
    study = run_study(utility, customer_class="commercial")
    assert dict(study.meters.values_list("label", "rate")) == {"by-rate": "SHOP", "by-fact": "SHOP"}


def test_a_rate_code_that_implies_a_program_is_priced_with_it(utility, run_study):
    add_meter(utility, "1", steady_readings(received_wh=500), rate_code="FLAT-NM")
    assert report_of(run_study(utility)).before_cents == 12_000 + 43_800


def test_an_upload_is_used_only_with_consent_and_when_asked_for(utility, run_study, member):
    make_account(member, utility, steady_readings(wh=2000), study_consent=True, name="Secret cabin")
    make_account(member, utility, steady_readings(wh=3000))
    make_account(member, make_utility("dale"), steady_readings(wh=4000), study_consent=True)
    assert run_study(utility).size == 0
    rows = run_study(utility, with_uploads=True).meters.values_list("label", "delivered_wh")
    assert list(rows) == [("Member’s upload 1", 17_520_000)]


def test_a_sample_is_never_used(utility, run_study, member):
    sample = make_account(member, utility, study_consent=True)
    store_readings(sample, steady_readings(), "Sample")
    sample.sources.update(made_up=True)
    assert run_study(utility, with_uploads=True).size == 0


def test_consent_withdrawn_while_the_study_waits_is_respected(utility, work, member):
    account = make_account(member, utility, steady_readings(), study_consent=True)
    study = begin(utility, with_uploads=True)
    work(1)
    account.study_consent = False
    account.save()
    work()
    assert list(study.meters.values_list("left_out", "delivered_wh")) == [(stored.WITHDRAWN, 0)]


def test_no_usage_is_counted_twice(utility, run_study, member, small_chunks):
    def consenting(readings, **fields):
        make_account(member, utility, readings, study_consent=True, **fields)

    consenting(steady_readings(wh=900), occupancy=add_meter(utility, "1").uses.get().occupancy)
    consenting(steady_readings(wh=250, minutes=15), read_day=9)  # the loaded meter again, not linked
    for _ in range(3):
        consenting(steady_readings(wh=2000))
    edges_s = np.array([midnight_s(date(2025 + m // 12, m % 12 + 1, 1), ZONE) for m in range(13)])
    consenting(make_readings(edges_s[:-1], edges_s[1:], 730_000))

    study = run_study(utility, with_uploads=True)

    assert sorted(study.meters.values_list("left_out", flat=True)) == sorted(
        ["", "", stored.TWICE, stored.TWICE, stored.TWICE, stored.ONLY_TOTALS]
    )
    assert report_of(study).before_cents == 99_600 + 187_200
