"""Rates written as URDB tariffs."""

import json
from datetime import date
from pathlib import Path

import numpy as np
import pytest

import tariffs
from tariffs.bookfile.read import shipped_book
from tariffs.urdb import write_urdb
from tests.billing.meters import TODAY, book_with, priced, steady
from tests.tariffs.urdb.made_up import ALWAYS, EVENINGS, read, tariff

SLUGS = sorted(path.stem for path in (Path(tariffs.__file__).parent / "books").glob("*.yaml"))
ENERGY = {"per": "kwh", "price": "0.1"}
FIXED = {"per": "month", "price": "10"}
DEMAND = {"per": "kw", "price": "5", "demand": "D"}
PEAK = {
    "name": "Peak",
    "hours": [{"start": "16:00", "end": "20:00", "days": ["mon", "tue", "wed", "thu", "fri"]}],
}
# Notes that can change an ordinary account's bill
CHANGES_A_BILL = (
    "holidays",
    "Wednesday",
    "one demand from",
    "fills with",
    "one length",
    "one amount",
    "The cap",
)


def written(*charges, day=TODAY, **sections):
    book = book_with(*charges, **sections)
    return write_urdb(book, book.rates[0], day)


def rider(*charges, **terms):
    labelled = [{"label": "Rider"} | charge for charge in charges]
    return {
        "code": "X",
        "name": "Extra",
        "versions": [{"effective": "2020-01-01", "charges": labelled}],
    } | terms


def test_windows_become_periods_and_schedules():
    windows = [PEAK, {"name": "Rest", "outside": ["Peak"]}]
    found = written(
        FIXED, ENERGY | {"window": "Rest"}, ENERGY | {"window": "Peak", "price": "0.3"}, windows=windows
    )
    assert found.tariff == {
        "label": "R",
        "name": "Regular",
        "utility": "Test Co-op",
        "country": "USA",
        "source": "Tariff",
        "startdate": 1577865600,
        "fixedchargefirstmeter": 10,
        "fixedchargeunits": "$/month",
        "energyratestructure": [[{"rate": 0.1, "unit": "kWh"}], [{"rate": 0.3, "unit": "kWh"}]],
        "energyweekdayschedule": EVENINGS,
        "energyweekendschedule": ALWAYS,
    }


@pytest.mark.parametrize(("day", "adj"), [(date(2025, 1, 1), 0.0122), (TODAY, 0.0224)])
def test_riders_dated_values_and_percentages_become_adjustments(day, adj):
    amounts = [{"effective": "2020-01-01", "amount": "0.01"}, {"effective": "2026-01-01", "amount": "0.02"}]
    extra = rider(
        {"per": "kwh", "value": "fuel", "stage": "adjustment"},
        {"per": "dollar", "price": "0.02", "stage": "tax"},
    )
    values = [{"name": "fuel", "label": "Fuel", "amounts": amounts}]
    found = written(FIXED, ENERGY, day=day, riders=[extra], values=values).tariff
    assert found["energyratestructure"] == [[{"rate": 0.1, "adj": adj, "unit": "kWh"}]]
    assert found["fixedchargefirstmeter"] == 10.2


def test_a_least_demand_becomes_a_fixed_charge_and_a_free_tier():
    found = written(DEMAND, demands=[{"name": "D", "floor_kw": 20}]).tariff
    assert found["fixedchargefirstmeter"] == 100
    assert found["flatdemandstructure"] == [[{"rate": 0, "max": 20}, {"rate": 5}]]


@pytest.mark.parametrize(
    ("charge", "sections", "says"),
    [
        ({"per": "kwh", "value": "v"}, {"values": [{"name": "v", "label": "Fuel"}]}, "“Fuel” has no figure"),
        (ENERGY | {"event": "critical-peak"}, {}, "no events"),
        (DEMAND | {"stage": "minimum"}, {"demands": [{"name": "D"}]}, "one amount for the whole bill"),
        (DEMAND | {"cap_per_kwh": "0.2"}, {"demands": [{"name": "D"}]}, "The cap on"),
        (DEMAND, {"demands": [{"name": "D", "power_factor": "0.9"}]}, "power factor"),
        (DEMAND, {"demands": [{"name": "D", "less": "E"}, {"name": "E"}]}, "one demand from another"),
        ({"per": "dollar", "price": "0.1", "stage": "tax", "up_to": 100}, {}, "percentage by size"),
        (
            ENERGY | {"window": "W"},
            {"windows": [{"name": "W", "hours": [{"start": "16:30", "end": "20:00"}]}]},
            "whole hours",
        ),
        (
            FIXED,
            {
                "riders": [rider(FIXED, conditions=["C"])],
                "conditions": [{"name": "C", "fact": "f"}],
                "facts": [{"name": "f", "question": "Paper?", "kind": "yes-no"}],
            },
            "The rider “Extra” is left out",
        ),
    ],
)
def test_what_urdb_cannot_say_is_named(charge, sections, says):
    assert says in " ".join(written(ENERGY, charge, **sections).notes)


def test_a_tariff_comes_back_as_it_went_in():
    given = tariff(
        {"rate": 0.1, "max": 10, "unit": "kWh daily", "sell": 0.03},
        {"rate": 0.2, "unit": "kWh daily", "sell": 0.03},
        dgrules="Net Billing Instantaneous",
        enddate=1546243200,
        sector="Commercial",
        mincharge=1200,
        minchargeunits="$/year",
        peakkwcapacitymax=50,
        phasewiring="3-Phase",
        flatdemandstructure=[[{"rate": 5}], [{"rate": 9}]],
        flatdemandmonths=[0] * 6 + [1] * 6,
        demandratestructure=[[{"rate": 0}], [{"rate": 3}]],
        demandweekdayschedule=EVENINGS,
        demandweekendschedule=ALWAYS,
        demandwindow=30,
        lookbackpercent=0.8,
        lookbackrange=0,
        lookbackmonths=[month in (6, 7) for month in range(12)],
    )
    book = read(given).book
    found = write_urdb(book, book.rates[0], date(2018, 6, 1)).tariff
    assert {field: found[field] for field in given} == given


@pytest.mark.parametrize("slug", SLUGS)
def test_shipped_rates_price_alike_when_read_back_or_say_why_not(slug):
    book = shipped_book(slug)
    usage = steady("2025-01-01", "2026-01-01", zone=book.zone)
    usage.delivered_wh[:] = np.random.default_rng(1).gamma(2, 3000, len(usage))
    alike = 0
    for rate in book.rates:
        exported = write_urdb(book, rate, TODAY)
        back = read(json.dumps(exported.tariff).encode()).book.model_copy(update={"timezone": book.timezone})
        facts = {"class": rate.classes[0]} if rate.classes else {}
        own = priced(usage, book, rates=[rate.code], facts=facts).total
        again = priced(usage, back, rates=[rate.code]).total if back.rates else 0
        # Folded prices round as one line, not several.
        if abs(again - own) <= 0.5:
            alike += 1
        else:
            assert any(words in note for note in exported.notes for words in CHANGES_A_BILL), rate.code
    assert alike >= len(book.rates) / 4
