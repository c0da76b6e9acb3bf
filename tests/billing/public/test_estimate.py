from decimal import Decimal

import pytest
from pydantic import ValidationError

from billing.compare import BadScenario
from billing.public.estimate import Household, estimate, estimate_with
from tariffs.bookfile.read import shipped_book
from tariffs.weather.synthesis import typical_year
from tests.accounts.factories import make_utility
from tests.billing.public.conftest import small_book
from tests.billing.public.real_years import (
    BOOKS,
    REAL_HOMES,
    TODAY,
    pairs_in_order,
    real_and_estimated,
    yearly,
)


def estimated(slug="valley", **answers):
    book = small_book() if slug == "valley" else shipped_book(slug)
    return estimate_with(Household(utility=slug, **answers), book, typical_year(book.climate), TODAY)


def codes(found):
    return [rate.result.code for rate in found.ranked]


def test_a_year_costs_twelve_months_of_the_kwh_given():
    found = estimated(monthly_kwh=1000)
    assert codes(found) == ["SAVER", "FLAT"]
    assert [round(rate.total) for rate in found.ranked] == [12 * (30 + 50), 12 * (10 + 100)]
    assert found.sentence == "Saver looks about $360 a year cheaper than the standard rate."


@pytest.mark.parametrize(
    ("answers", "sentence"),
    [
        ({"monthly_kwh": 200}, "Flat looks cheapest: about $360 a year."),
        ({"monthly_kwh": 410}, "No rate beats the standard rate, Flat, by much: it costs about $612 a year."),
        (
            {"monthly_kwh": 200, "current_rate": "SAVER"},
            "Flat looks about $120 a year cheaper than your rate.",
        ),
        (
            {"monthly_kwh": 900, "current_rate": "SAVER"},
            "Your rate, Saver, looks cheapest: about $900 a year.",
        ),
        ({"monthly_kwh": 100, "kind": "business"}, "Shop is the only rate that fits: about $144 a year."),
    ],
)
def test_the_answer_says_when_to_stay(answers, sentence):
    assert estimated(**answers).sentence == sentence


@pytest.mark.parametrize(
    ("answers", "kwh"),
    [({}, 1000), ({"current_rate": "SAVER"}, 1600), ({"facts": {"municipality": "Alder"}}, 990)],
)
def test_a_bill_is_turned_into_kwh_on_the_visitors_rate(answers, kwh):
    assert estimated(bill=110, **answers).monthly_kwh == pytest.approx(kwh, rel=0.003)


def test_a_winter_bill_means_less_use_in_a_year_than_a_summer_one_for_a_heated_home():
    january, july = (estimated(bill=210, bill_month=month, heating="resistance") for month in (1, 7))
    assert january.billed_on.bills[0].total == pytest.approx(210, abs=Decimal("0.5"))
    assert january.monthly_kwh < 2000 < july.monthly_kwh
    assert january.ranked[0].low < january.ranked[0].total < january.ranked[0].high


def test_a_bill_below_the_fixed_charges_is_refused():
    with pytest.raises(BadScenario, match=r"no use at all costs \$10\.00"):
        estimated(bill=9)


@pytest.mark.parametrize("bill", [400, 3000])
def test_a_business_bill_is_matched_on_the_rate_for_its_size_or_said_to_be_missed(bill):
    found = estimated("csu", kind="business", bill=bill, bill_month=7, cooling=True)
    july = found.billed_on.bills[6].total
    assert found.billed_on.eligible
    assert found.missed_bill == (None if abs(july - bill) <= bill * 0.03 else july)


def test_a_saving_that_critical_peaks_could_undo_is_not_the_one_advised():
    found = estimated("csu", monthly_kwh=750, cooling=True)
    assert (codes(found)[0], found.best.result.code) == ("ETR-P", "ETR-F")
    assert found.ranked[0].least_saving < 0 < found.best.least_saving


def test_electric_heating_opens_the_heating_rates():
    assert codes(estimated("nwrec", monthly_kwh=1800)) == ["RESD1"]
    assert "RESCP" in codes(estimated("nwrec", monthly_kwh=1800, heating="heat-pump"))


@pytest.mark.parametrize(
    "sizes", [{}, {"bill": 90, "monthly_kwh": 500}, {"bill": float("nan")}, {"monthly_kwh": 0}]
)
def test_a_household_has_exactly_one_size(sizes):
    with pytest.raises(ValidationError):
        Household(utility="valley", **sizes)


def test_only_a_utility_on_the_site_and_with_weather_is_estimated(valley, settings):
    make_utility("hill")
    assert estimate(Household(utility="valley", monthly_kwh=500)).monthly_kwh == 500
    with pytest.raises(BadScenario, match="not entered its climate"):
        estimate(Household(utility="hill", monthly_kwh=500))
    settings.RATELENS_UTILITY = "hill"
    with pytest.raises(BadScenario, match=r"Choose one of: hill\."):
        estimate(Household(utility="valley", monthly_kwh=500))


@pytest.mark.parametrize("slug", BOOKS)
@pytest.mark.parametrize("name", REAL_HOMES)
def test_the_rate_ranked_first_is_the_real_homes_cheapest(shared, name, slug):
    real, found = real_and_estimated(shared, name, slug)
    assert yearly(real)[codes(found)[0]] == min(yearly(real).values())


def test_real_homes_order_the_rates_alike_and_mostly_fall_in_the_range(shared):
    cases = [real_and_estimated(shared, name, slug) for name in REAL_HOMES for slug in BOOKS]
    pairs = [agrees for case in cases for agrees in pairs_in_order(*case)]
    inside = [
        r.low - 1 <= yearly(real)[r.result.code] <= r.high + 1 for real, made in cases for r in made.ranked
    ]
    assert sum(pairs) >= 0.9 * len(pairs)
    assert sum(inside) >= 0.8 * len(inside)
