"""Each meter's bills in a study are those of its member's own comparison, to the cent."""

from datetime import date

import numpy as np
import pytest

from accounts.usage.arrays import make_readings, take
from billing.compare import compare, parse_scenario
from billing.operations import compare_account
from billing.studies import pricing
from billing.studies.books import terms_of
from billing.studies.made_up import Mix
from billing.whatif.population import Population, made_up_meters
from tariffs.store import book_for, weather_for
from tariffs.terms.clock import midnight_s
from tests.accounts.factories import make_account, shipped_utility
from tests.billing.studies.factories import add_meter, reasons, report_of, section

CORE_DATES = {"before_date": date(2023, 6, 1), "after_date": date(2024, 3, 1)}


def cents(result):
    return [int(bill.total * 100) for bill in result.bills]


def assert_agrees(row, before, after):
    assert (row.before_bills, row.after_bills) == (cents(before.current), cents(after.current)), row.label
    cheapest = min([after.current, *after.ranked], key=lambda result: result.total)
    assert (row.cheapest_rate, row.cheapest_cents) == (cheapest.code, cheapest.total * 100), row.label


@pytest.mark.parametrize(
    ("slug", "shares"),
    [("core", [("CS", 0.3), ("AT", 0.2)]), ("csu", []), ("pvrea", [])],
)
def test_made_up_meters_agree_with_their_own_comparisons(db, run_study, monkeypatch, slug, shares):
    monkeypatch.setattr(pricing, "SLOTS_AT_ONCE", 8 * 35_040)
    utility, home = shipped_utility(slug), Population(solar_share=0.4, ev_share=0.3)
    business = Population(kind="business", monthly_kwh=20_000, solar_share=0.3)
    mix = Mix(homes=20 if shares else 8, businesses=4, home=home, business=business, rate_shares=shares)
    dates = CORE_DATES if shares else {"before_date": date(2025, 6, 1), "after_date": date(2027, 1, 1)}
    study, book = run_study(utility, mix=mix, **dates), book_for(utility)

    rows = list(study.meters.order_by("position"))
    assert [row.left_out for row in rows] == [""] * mix.size
    assert {row.solar for row in rows} == {True, False}
    assert {code for code, _ in shares} <= {row.rate for row in rows}
    for row in rows:
        population, number = home if row.position < mix.homes else business, row.position
        year = terms_of(study).weather(), study.start_date, study.end_date, book.zone
        made = made_up_meters(population, range(number, number + 1), *year)
        is_large = population is business and made.loads[0].monthly_kwh > 4000
        facts = {"class": row.customer_class, "phases": 3 if is_large else 1}
        scenario = parse_scenario({"utility": slug, "current_rate": row.rate, "facts": facts})
        assert_agrees(row, *(compare(made.usage(0), book, scenario, today=day) for day in dates.values()))
    # The charges, which are summed apart from the meters, come to the same revenue.
    kinds = section(study, "revenue").tables[2]
    assert sum(row[2] for row in kinds.rows) == kinds.foot[0][2] == report_of(study).after_cents


def test_a_made_up_business_that_outgrows_the_standard_rate_is_put_on_one_that_fits(db, run_study):
    mix = Mix(businesses=3, business=Population(kind="business", monthly_kwh=100_000))
    study = run_study(shipped_utility("core"), mix=mix, **CORE_DATES)
    assert "SG1" not in set(study.meters.values_list("rate", flat=True))


def readings_of(utility, number, *, kind="home", solar=0, first=date(2024, 11, 1), per=1):
    """A made-up meter's readings to the end of 2025, each of `per` quarter hours."""
    population = Population(kind=kind, solar_share=solar, monthly_kwh=900 if kind == "home" else 30_000)
    dates = first, date(2026, 1, 1), utility.zone
    usage = made_up_meters(population, range(number, number + 1), weather_for(utility), *dates).usage(0)
    cuts = np.arange(0, len(usage) // per * per, per)
    start_s, channels = usage.slot_starts_s()[cuts], (usage.delivered_wh, usage.received_wh)
    return make_readings(start_s, start_s + 900 * per, *(np.add.reduceat(wh, cuts) for wh in channels))


def test_stored_meters_of_every_kind_agree_with_their_members_pages(db, run_study, member):
    core = shipped_utility("core")
    whole = readings_of(core, 9)
    holed = take(whole, np.r_[: 200 * 96, 203 * 96 : len(whole)])
    edges_s = np.array([midnight_s(date(2025 + m // 12, m % 12 + 1, 1), core.zone) for m in range(13)])
    ratcheted = readings_of(core, 12, kind="business", first=date(2023, 12, 1))
    ratcheted.delivered_wh[200 * 96] = 400_000  # in June 2024, long before the year
    read_dates = [f"{2024 + (10 + m) // 12}-{(10 + m) % 12 + 1:02}-{9 + m % 3:02}" for m in range(14)]
    meters = {
        "plain-1": (readings_of(core, 1), {}),
        "plain-2": (readings_of(core, 2), {}),
        "gaps": (holed, {}),
        "solar-1": (readings_of(core, 3, solar=1), {"rate_code": "AT", "read_day": 17}),
        "solar-2": (readings_of(core, 4, solar=1), {"rate_code": "AT", "read_day": 17}),
        "town-1": (readings_of(core, 5), {"rate_code": "CS", "facts": {"municipality": "Parker"}}),
        "town-2": (readings_of(core, 6), {"rate_code": "cs", "facts": {"municipality": "Parker"}}),
        "hourly": (readings_of(core, 7, per=4), {"rate_code": "C", "read_dates": read_dates}),
        "daily": (readings_of(core, 8, per=96), {"rate_code": "CT"}),
        "monthly": (make_readings(edges_s[:-1], edges_s[1:], 900_000, 0, 6000), {}),
        "part-bills": (readings_of(core, 10, first=date(2025, 1, 1)), {"read_day": 12}),
        "no-rate": (readings_of(core, 11), {"rate_code": ""}),
        "ratchet": (ratcheted, {"rate_code": "CPD"}),
    }
    accounts = {}
    for number, (readings, stay) in meters.items():
        stay = add_meter(core, number, readings, **{"rate_code": "A"} | stay).uses.get().occupancy
        billed = {name: getattr(stay, name) for name in ("rate_code", "read_day", "read_dates", "facts")}
        accounts[number] = make_account(member, core, occupancy=stay, **billed)

    study = run_study(core, **CORE_DATES)

    assert reasons(study) == dict.fromkeys(meters, "")
    for row in study.meters.all():
        assert_agrees(row, *(compare_account(accounts[row.label], prices_on=d) for d in CORE_DATES.values()))
    assert set(study.meters.filter(solar=True).values_list("label", flat=True)) == {"solar-1", "solar-2"}
    notes = dict(section(study, "left-out").tables[0].rows)
    assert (notes[pricing.FILLED], notes[pricing.TOTALS]) == (1, 2)
