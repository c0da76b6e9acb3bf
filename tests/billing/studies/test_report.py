"""Five meters whose report is worked out by hand.

meter   rate  kWh     current    proposed   on SAVER
small   FLAT  876     207.60     240.36     403.80
usual   FLAT  8,760   996.00     1,107.60   798.00    also pays $12 of town fees; approval unknown
barred  FLAT  17,520  1,872.00   2,071.20   not approved
solar   FLAT  8,760   120.00     144.00     360.00    sends back as much as it takes
shop    SHOP  8,760   1,095.00   1,095.00
"""

import csv
from decimal import Decimal

import pytest

from billing.studies import exports
from billing.studies.report.bins import bins_between
from billing.studies.report.tables import Kind, say
from tests.accounts.factories import steady_readings
from tests.billing.studies.factories import add_meter, report_of, section


@pytest.fixture
def study(utility, run_study, small_chunks):
    add_meter(utility, "=small", steady_readings(wh=100))
    add_meter(utility, "usual", facts={"municipality": "Alder"})
    add_meter(utility, "barred", steady_readings(wh=2000), facts={"approved": False})
    add_meter(utility, "solar", steady_readings(received_wh=1000))
    add_meter(utility, "shop", rate_code="SHOP")
    add_meter(utility, "lost", rate_code="+X")
    return run_study(utility, name="@Trial")


def near(*cents):
    """Each month's energy line is rounded, which can move a year by a few cents."""
    return [pytest.approx(one, abs=6) for one in cents]


def test_revenue_adds_up_by_class_rate_and_charge_without_the_towns_fee(study):
    by_class, by_rate, by_kind = section(study, "revenue").tables
    assert [row[:2] + row[3:5] for row in by_class.rows] == [
        ["Residential", 4, 319_560, *near(356_316)],
        ["Commercial", 1, *near(109_500, 109_500)],
    ]
    assert [row[0] for row in by_rate.rows] == ["FLAT: Flat", "SHOP: Shop"]
    assert [row[:3] for row in by_kind.rows + by_kind.foot] == [
        ["Fixed charges", 48_000, 57_600],
        ["Energy", *near(381_060, 408_216)],
        ["Revenue", *near(429_060, 465_816)],
        ["Taxes and franchise fees", 1200, 1200],
        ["Billed", *near(430_260, 467_016)],
    ]
    assert section(study, "proof").tables[0].rows == [
        ["Service (month)", 48, "$10.00", 48_000, 48, "$12.00", 57_600, 9600],
        ["Energy (kWh)", 27_156, "$0.10", 271_560, 27_156, "$0.11", *near(298_716, 27_156)],
    ]
    assert section(study, "prices").tables[0].rows == [
        ["FLAT: Service", "$10.00 a month", "$12.00 a month", 20],
        ["FLAT: Energy", "$0.10 per kWh", "$0.11 per kWh", 10],
    ]


def test_the_spread_counts_each_meter_once(study):
    # A month: +2.73, +9.30, +16.60, +2.00 and nothing. In percent: 15.8, 11.1, 10.6, 20 and nothing.
    dollars, percents, points, _ = section(study, "spread").tables
    assert {row[0]: row[1] for row in dollars.rows if row[1]} == {
        "No change": 1,
        "Up $2 or less": 1,
        "Up $2 to $4": 1,
        "Up $8 to $10": 1,
        "Up $16 to $18": 1,
    }
    counts = {row[0]: row[1] for row in percents.rows if row[1]}
    assert counts == {"No change": 1, "Up 10% to 12%": 2, "Up 14% to 16%": 1, "Up 18% to 20%": 1}
    # Of four homes, the median is halfway between the second and the third.
    assert points.rows[0] == ["Residential", *(pytest.approx(c, abs=1) for c in (211, 255, 601, 1112, 1550))]
    assert (report_of(study).middle_cents, report_of(study).rising) == (273, 4)


def test_small_users_and_solar_members_are_shown_to_be_hit_hardest(study):
    homes = section(study, "size").tables[0]
    assert [row[:2] for row in homes.rows] == [["Under 250", 1], ["500 to 750", 2], ["1,000 to 1,500", 1]]
    assert homes.rows[0][2:5] == [1730, 2003, 273]
    assert section(study, "solar").tables[0].rows[0] == [
        "Residential, with solar",
        1,
        730,
        1000,
        1200,
        200,
        20,
    ]
    groups, by_percent, by_dollars = section(study, "hardest").tables
    assert groups.rows[0][0] == "Residential with solar"
    assert [row[1] for row in by_percent.rows] == ["solar", "=small", "usual", "barred"]
    assert [(row[1], row[-1]) for row in by_dollars.rows[:2]] == [
        ("barred", None),
        ("usual", "SAVER saves $25.80"),
    ]


def test_only_a_rate_that_the_meter_may_have_puts_revenue_at_risk(study):
    risk = section(study, "risk")
    assert risk.tables[0].rows == [["From FLAT to SAVER", 1, 2580, *near(30_960)]]
    assert "$310 is on rates with a requirement" in risk.says[1]


def test_the_exports_hold_numbers_as_numbers_and_text_as_text(study):
    def read(rows):
        return list(csv.reader("".join(exports.as_csv(rows)).removeprefix("\ufeff").splitlines()))

    head, *rows = read(exports.meter_rows(study))
    meters = {row[0]: dict(zip(head, row, strict=True)) for row in rows}
    assert set(meters) == {"'=small", "usual", "barred", "solar", "shop", "lost"}
    assert [meters["solar"][name] for name in ("change", "proposed_bill_12", "solar")] == [
        "24.00",
        "12.00",
        "yes",
    ]
    assert meters["lost"]["left_out_because"] == "Its rate, “+X”, is not in the rate book."
    summary = read(exports.summary_rows(study))
    assert summary[0] == ["Impact study", "'@Trial"]
    assert ["Fixed charges", "480.00", "576.00", "96.00", "20.0"] in summary
    assert read([[Decimal("-1.50"), "-1.50"]]) == [["-1.50", "'-1.50"]]


def test_typical_bills_say_so_where_there_is_no_weather_to_shape_them(study):
    assert "climate" in section(study, "typical").says[0]


def test_outliers_fall_in_open_bins_on_their_own_side_of_zero():
    bins = bins_between(3, 9)
    words = [bins.words(bins.of(change), str) for change in (-50, -0.5, 0, 9, 9.01, 500)]
    assert words == ["Down over 1", "Down 1 or less", "No change", "Up 8 to 9", "Up over 9", "Up over 9"]


def test_a_change_too_small_to_print_has_no_sign():
    assert [say(cents, Kind.DOLLARS_CHANGE) for cents in (-20, -150, 150)] == ["$0", "−$2", "+$2"]
