from decimal import Decimal

import numpy as np
import pytest

from billing.engine import Account, Measured, calendar_for, prepare, price, quote
from billing.engine.daily import daily_cents
from tariffs.bookfile.read import shipped_book
from tests.billing.meters import TODAY, amounts, book_with, numbers, priced, put, quantities, steady

JUNE = steady("2026-06-01", "2026-07-01")  # 720 kWh
ENERGY = {"per": "kwh", "price": "0.1"}


def rider(*charges, **terms):
    labelled = [{"label": f"Rider {number}"} | charge for number, charge in enumerate(charges)]
    version = {"effective": "2020-01-01", "charges": labelled} | terms.pop("version", {})
    return {"code": "X", "name": "Extra", "versions": [version]} | terms


def test_a_bill_runs_through_its_stages_in_order():
    book = book_with(
        {"per": "month", "price": "-0.55", "stage": "credit"},
        {"per": "dollar", "price": "0.05", "stage": "tax"},
        {"per": "dollar", "price": "0.02", "stage": "percentage"},
        {"per": "dollar", "price": "0.01", "stage": "percentage"},
        {"per": "kwh", "price": "0.003", "stage": "adjustment"},
        {"per": "month", "price": "100", "stage": "minimum"},
        ENERGY,
    )
    bill = priced(JUNE, book).bills[0]
    assert amounts(bill) == ["72.00", "28.00", "2.16", "2.04", "1.02", "5.26", "-0.55"]
    assert bill.total == Decimal("109.93")


def test_a_line_cites_its_book_and_sheet():
    book = book_with(ENERGY, ENERGY | {"source": "sheet 9"}, rate={"source": "sheet 2"})
    assert [line.source for line in priced(JUNE, book).bills[0].lines] == [
        "Tariff, sheet 2",
        "Tariff, sheet 9",
    ]


@pytest.mark.parametrize(
    ("block", "first_kwh"),
    [
        ({"up_to": 500}, 500),
        ({"up_to": 10, "block_per": "day"}, 300),
        ({"up_to": 200, "block_per": "kw"}, 200),
    ],
)
def test_blocks_are_sized_by_the_month_the_day_or_the_kw(block, first_kwh):
    demand = {"demand": "D"} if block.get("block_per") == "kw" else {}
    rest = {"above": block["up_to"], "block_per": block.get("block_per", "month")}
    book = book_with(ENERGY | block | demand, ENERGY | rest | demand, demands=[{"name": "D"}])
    assert quantities(priced(JUNE, book).bills[0]) == [first_kwh, 720 - first_kwh]


def test_a_window_takes_its_share_of_blocks_that_all_hours_fill():
    shared = ENERGY | {"window": "Peak", "block_of_all_hours": True}
    windows = [{"name": "Peak", "hours": [{"start": "12:00", "end": "18:00"}]}]
    book = book_with(shared | {"up_to": 400}, shared | {"above": 400}, windows=windows)
    assert quantities(priced(JUNE, book).bills[0]) == [100, 80]


def test_a_franchise_fee_falls_above_its_first_dollars():
    fee = {"per": "dollar", "stage": "franchise"}
    book = book_with(
        {"per": "month", "price": "15000"},
        fee | {"price": "0.03", "up_to": 10000},
        fee | {"price": "0.02", "above": 10000},
    )
    assert amounts(priced(JUNE, book).bills[0]) == ["15000.00", "300.00", "100.00"]
    four_fifths = steady("2026-06-01", "2026-06-25", 1)
    assert amounts(priced(four_fifths, book).bills[0]) == ["12000.00", "300.00", "40.00"]


@pytest.mark.parametrize(("facts", "total"), [({}, "80.00"), ({"transformer_kva": "112.5"}, "168.75")])
def test_the_highest_minimum_tops_the_bill_up(facts, total):
    minimum = {"per": "month", "stage": "minimum"}
    book = book_with(
        ENERGY,
        minimum | {"price": "80"},
        minimum | {"price": "1.5", "times": "transformer_kva"},
        facts=[{"name": "transformer_kva", "question": "kVA?", "kind": "number"}],
    )
    result = priced(JUNE, book, facts=facts)
    assert (len(result.bills[0].lines), str(result.total), result.notes) == (2, total, ())


def test_a_yearly_minimum_falls_on_the_last_bill():
    book = book_with(ENERGY, {"per": "month", "price": "100", "stage": "yearly-minimum"})
    bills = priced(steady("2026-06-01", "2026-08-01"), book).bills
    assert [amounts(bill) for bill in bills] == [["72.00"], ["74.40", "53.60"]]


def test_a_demand_minimum_looks_only_at_demand_charges():
    minimum = {"per": "month", "price": "25", "stage": "demand-minimum"}
    book = book_with(ENERGY, {"per": "kw", "price": "10", "demand": "D"}, minimum, demands=[{"name": "D"}])
    assert amounts(priced(JUNE, book).bills[0]) == ["72.00", "10.00", "15.00"]


ADJUSTMENT = {"per": "kwh", "value": "pca", "stage": "adjustment"}
PCA = {"name": "pca", "label": "Power cost adjustment"}


def test_a_value_that_nobody_entered_counts_as_zero_and_is_named():
    result = priced(JUNE, book_with(ENERGY, ADJUSTMENT, values=[PCA]))
    assert amounts(result.bills[0]) == ["72.00"]
    assert "“Power cost adjustment” is left out" in result.notes[0]


@pytest.mark.parametrize(
    ("scenario", "adjustments"),
    [
        ({}, ["14.40"]),
        ({"prices_on": "as-billed"}, ["-2.40", "9.60"]),
        ({"values": {"pca": "0.1"}}, ["72.00"]),
    ],
)
def test_a_dated_value_follows_the_price_date_unless_the_scenario_replaces_it(scenario, adjustments):
    dated = [{"effective": "2026-01-01", "amount": "-0.01"}, {"effective": "2026-06-11", "amount": "0.02"}]
    book = book_with(ADJUSTMENT, values=[PCA | {"amounts": dated}])
    assert amounts(priced(JUNE, book, **scenario).bills[0]) == adjustments


@pytest.mark.parametrize(
    ("facts", "kwh"), [({}, "720"), ({"primary": False}, "720"), ({"primary": True}, "705.6")]
)
def test_a_rider_applies_only_where_its_condition_is_known_to_hold(facts, kwh):
    book = book_with(
        ENERGY,
        riders=[rider(conditions=["Primary"], version={"units_percent": "-2"})],
        facts=[{"name": "primary", "question": "Primary?", "kind": "yes-no"}],
        conditions=[{"name": "Primary", "fact": "primary"}],
    )
    assert quantities(priced(JUNE, book, facts=facts).bills[0]) == numbers(kwh)


def test_an_ended_rider_adds_nothing_and_an_ended_rate_takes_the_prices_of_its_heir():
    heir = {
        "code": "H",
        "name": "Heir",
        "versions": [{"effective": "2020-01-01", "charges": [ENERGY | {"label": "E", "price": "0.2"}]}],
    }
    book = book_with(
        ENERGY,
        rate={"ends": "2026-06-11", "merged_into": "H"},
        rates=[heir],
        riders=[rider({"per": "day", "price": "1"}, ends="2026-06-06")],
    )
    assert amounts(priced(JUNE, book, rates=["R"], prices_on="as-billed").bills[0]) == [
        "24.00",
        "5.00",
        "96.00",
    ]


def event(kind, day, **more):
    return {"kind": kind, "start": f"{day}T17:00-06:00", "end": f"{day}T19:00-06:00"} | more


def test_a_critical_peak_price_is_added_during_events():
    book = book_with(ENERGY, {"per": "kwh", "price": "1", "event": "critical-peak"})
    result = priced(
        JUNE, book, events=[event("critical-peak", "2026-06-10"), event("critical-peak", "2026-06-11")]
    )
    assert (amounts(result.bills[0]), result.low, result.high) == (["72.00", "4.00"], 76, 76)


def test_a_rebate_pays_the_nearest_whole_kwh_below_the_ten_latest_like_days():
    usage = steady("2026-06-01", "2026-07-01", 3)
    put(usage, "2026-06-20T17:00", *[20] * 8)  # a Saturday is no like day
    put(usage, "2026-06-23T17:00", *[0.25] * 8)  # 2 kWh against 6
    put(usage, "2026-06-24T17:00", *[0.4] * 8)  # 3.2 kWh against 6, since the 23rd had an event
    book = book_with({"per": "kwh-saved", "price": "-1", "event": "high-rebate", "stage": "credit"})
    events = [event("high-rebate", "2026-06-23"), event("high-rebate", "2026-06-24", price="0.5")]
    assert amounts(priced(usage, book, events=events).bills[0]) == ["-4.00", "-1.50"]


def test_a_credit_can_be_measured_from_the_load_just_before():
    usage = put(steady("2026-06-01", "2026-07-01"), "2026-06-23T16:45", 5)
    charge = {"per": "kwh-saved", "price": "-0.45", "event": "interruption", "baseline": "just-before"}
    bill = priced(usage, book_with(charge), events=[event("interruption", "2026-06-23")]).bills[0]
    assert quantities(bill) == [38]


def test_a_condition_on_usage_is_settled_for_each_meter():
    book = book_with(
        {"per": "month", "price": "10", "when": "Large"},
        {"per": "month", "price": "3", "unless": "Large"},
        conditions=[{"name": "Large", "measure": "peak-kw", "above": 1}],
    )
    plans = prepare(
        book, ("R",), Account(TODAY), calendar_for(JUNE.start_s, JUNE.step_s, len(JUNE), book.zone)
    )
    meters = np.array([JUNE.delivered_wh, JUNE.delivered_wh * 2])
    assert price(plans.plans[0], Measured(plans, meters, meters * 0)).total_cents.tolist() == [[300], [1000]]


@pytest.mark.parametrize("slug", ["core", "hce", "csu", "pvrea", "nwrec"])
def test_many_meters_get_the_bills_that_each_gets_alone_and_days_add_up_to_them(slug):
    book = shipped_book(slug)
    usages = [steady("2025-12-17", "2026-07-03", zone=book.zone) for _ in range(2)]
    for seed, usage in enumerate(usages):
        usage.delivered_wh[:] = np.random.default_rng(seed).pareto(3, len(usage)) * 300 ** (seed + 1)
    calendar = calendar_for(usage.start_s, usage.step_s, len(usage), book.zone, 9)
    plans = prepare(book, tuple(rate.code for rate in book.rates), Account(None), calendar)
    together = Measured(
        plans, *(np.array([getattr(u, name) for u in usages]) for name in ("delivered_wh", "received_wh"))
    )
    for meter, usage in enumerate(usages):
        for alone in quote(usage, plans):
            cents = [sum(line.amount for line in bill.lines) * 100 for bill in alone.bills]
            assert price(alone.plan, together).total_cents[meter].tolist() == cents
            assert np.add.reduceat(daily_cents(alone.priced), calendar.first_days).tolist() == cents


def test_a_printed_price_of_zero_keeps_its_line():
    book = book_with(ENERGY | {"price": "0", "up_to": 400}, ENERGY | {"above": 400})
    assert amounts(priced(JUNE, book).bills[0]) == ["0.00", "32.00"]


@pytest.mark.parametrize(
    ("facts", "total", "says"),
    [
        ({}, 0, "Give the numbers"),
        ({"lamps": 0}, 0, "Give the numbers"),
        ({"lamps": 2}, 18, "How many poles?"),
    ],
)
def test_a_count_that_is_not_given_is_asked_for(facts, total, says):
    counts = [
        {"name": name, "question": f"How many {name}?", "kind": "number"} for name in ("lamps", "poles")
    ]
    book = book_with(
        *({"per": "month", "price": "9", "times": name} for name in ("lamps", "poles")), facts=counts
    )
    result = priced(JUNE, book, facts=facts)
    assert result.total == total
    assert [says in note for note in result.notes] == [True]


def test_a_contracts_floor_is_raised_before_a_share_of_it_is_taken():
    facts = [{"name": name, "question": name, "kind": "number"} for name in ("least", "share")]
    book = book_with(ENERGY | {"floor_fact": "least", "times": "share"}, facts=facts)
    assert quantities(priced(JUNE, book, facts={"least": 1000, "share": "0.5"}).bills[0]) == [500]
