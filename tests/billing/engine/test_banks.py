import numpy as np
from hypothesis import given, settings
from hypothesis import strategies as st

from billing.engine.banks import Bank, Netting, keep_ledger
from tests.billing.meters import amounts, book_with, priced, put, quantities, steady

ENERGY = {"per": "kwh", "price": "0.1"}


def program(code, charge, **terms):
    version = {"effective": "2020-01-01", "charges": [{"label": code} | charge]}
    return {"code": code, "name": code, "kind": code, "versions": [version]} | terms


PAYOUT = {"per": "kwh-banked", "price": "-0.03", "stage": "credit"}
NETTING = program("net-metering", PAYOUT, settlement_month=3, rollover_allowed=True)
FLAT = book_with(ENERGY, programs=[NETTING])


def year(net_kwh):
    """Each month of 2026 draws its kWh, or sends them back if they are negative."""
    usage = steady("2026-01-01", "2027-01-01", 0, minutes=60)
    for month, kwh in enumerate(net_kwh, 1):
        put(usage, f"2026-{month:02}-10T12:00", abs(kwh), received=kwh < 0)
    return usage


def totals(usage, book=FLAT, code="net-metering", **terms):
    return [float(bill.total) for bill in priced(usage, book, programs={code: terms}).bills]


SEASONAL = year([100, 100, 100, 0, 0, -500, 0, 0, 0, 0, 0, 100])


def test_a_settled_year_starts_with_the_bank_that_it_ends_with():
    assert totals(SEASONAL) == [0, 0, -3] + [0] * 9


def test_an_opening_balance_asks_for_one_pass():
    assert totals(SEASONAL, opening_bank_kwh=150) == [0, 5, 10] + [0] * 9


def test_rollover_skips_the_payout():
    assert totals(SEASONAL, rollover=True) == [0] * 12


def test_each_time_of_day_has_its_own_bank_and_riders_apply_to_what_is_billed():
    book = book_with(
        {"per": "kwh", "price": "0.2", "window": "Peak"},
        ENERGY | {"window": "Off"},
        {"per": "kwh", "price": "0.01", "stage": "adjustment"},
        windows=[
            {"name": "Peak", "hours": [{"start": "16:00", "end": "21:00"}]},
            {"name": "Off", "outside": ["Peak"]},
        ],
        programs=[NETTING],
    )
    usage = put(steady("2026-03-01", "2026-04-01", 0), "2026-03-10T17:00", 50)
    put(usage, "2026-03-10T12:00", 80, received=True)
    result = priced(usage, book, programs={"net-metering": {"opening_bank_kwh": 20}})
    assert amounts(result.bills[0]) == ["10.00", "0.50", "-3.00"]
    assert "We assume a separate bank" in result.notes[0]


def test_two_seasons_in_one_bill_share_the_net_kwh_by_what_was_delivered():
    book = book_with(
        ENERGY | {"season": "May"},
        ENERGY | {"season": "June"},
        seasons=[{"name": "May", "months": [5]}, {"name": "June", "months": [6]}],
        programs=[NETTING],
    )
    usage = steady("2026-05-17", "2026-06-17", 2, received_kw=1)
    assert quantities(priced(usage, book, read_day=17).bills[0]) == [15 * 24, 16 * 24]


def test_without_a_program_exports_earn_nothing():
    assert priced(SEASONAL, FLAT, programs={}).total == 40


@settings(derandomize=True, max_examples=200, deadline=None)
@given(
    st.lists(st.integers(-900, 900), min_size=12, max_size=12),
    st.sets(st.integers(0, 11), max_size=2),
    st.booleans(),
)
def test_the_ledger_agrees_with_a_month_by_month_count(surplus, settles, twice):
    bank, expected = 0 if twice else 250, []
    ledger = keep_ledger(
        Netting((), tuple(sorted(settles)), twice, {}), Bank("", None, bank, frozenset()), np.array([surplus])
    )
    for month, change in list(enumerate(surplus)) * (1 + twice):
        billed, bank = max(-change - bank, 0), max(bank + change, 0)
        paid, bank = (bank, 0) if month in settles else (0, bank)
        expected.append((billed, paid, bank))
    assert (
        list(zip(ledger.billed_wh[0], ledger.paid_out_wh[0], ledger.balance_wh[0], strict=True))
        == expected[-12:]
    )


GARDEN = book_with(
    ENERGY,
    programs=[program("community-solar", {"per": "kwh-garden", "price": "-0.1", "stage": "carried-credit"})],
)


def test_a_garden_credit_comes_a_bill_late_and_its_excess_is_carried():
    usage = steady("2026-01-01", "2026-04-01", 0)
    for month, kwh in ((1, 100), (2, 40), (3, 300)):
        put(usage, f"2026-0{month}-10T12:00", kwh)
    bills = priced(usage, GARDEN, programs={"community-solar": {"monthly_kwh": 100}}).bills
    assert [amounts(bill) for bill in bills] == [
        ["10.00"],
        ["4.00", "-10.00", "6.00"],
        ["30.00", "-10.00", "-6.00"],
    ]


def test_in_a_settled_year_decembers_credit_and_excess_reach_january():
    assert (
        totals(year([500] + [100] * 10 + [0]), GARDEN, "community-solar", monthly_kwh=100) == [30] + [0] * 11
    )
