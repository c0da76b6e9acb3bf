"""Validation names the fault."""

import pytest

from tariffs.bookfile.read import BadBook
from tariffs.terms.checks import check_book
from tests.tariffs.valley import book_with

OFF_PEAK = "{name: Off-peak, outside: [On-peak]}"


def off_peak(*hours):
    return OFF_PEAK, f"{{name: Off-peak, hours: [{', '.join(hours)}]}}"


def test_a_sound_book_has_no_fault():
    assert check_book(book_with()) == []


@pytest.mark.parametrize(
    ("swap", "says"),
    [
        (off_peak("{start: 20:00, end: 16:00}"), "no energy price covers 4 pm to 8 pm on weekends"),
        (
            off_peak("{start: 20:00, end: 16:00}", "{start: 16:00, end: 20:00, days: [sat, sun]}"),
            "no energy price covers 4 pm to 8 pm on holidays",
        ),
        (
            off_peak("{start: 00:00, end: 24:00}"),
            "two energy prices, “On-peak energy” and “Off-peak energy”, cover 4 pm to 8 pm on weekdays",
        ),
        (
            ("price: 0.1000", "price: 0.1000, season: Summer"),
            "no energy price covers all day every day in September to May",
        ),
        (("above: 1000", "above: 1000, up_to: 2000"), "the last block, “Second block”, ends at 2000 kWh"),
        (("above: 1000", "above: 1200"), "no block prices 1000 to 1200 kWh"),
        (("above: 1000", "above: 800"), "both price 800 to 1000 kWh"),
        (("times: transformer_kva", "times: heat_pump"), "“heat_pump” is not a number"),
        (("one_of: [Alder]", "above: 3"), "it has bounds, but “municipality” is not a number"),
        (("    standard: true", "    ends: 2023-06-01"), "it would start after the end, on 2023-06-01"),
        (("    standard: true", "    merged_into: TOU"), "give the date on which it ends"),
        (("max_kw: 25", "max_kw: 25\n    min_kw: 30"), "its lower limit, 30, is above its upper limit, 25"),
    ],
)
def test_an_error_is_named(swap, says):
    fault = check_book(book_with(*swap))[0]
    assert says in fault.says
    assert not fault.warning


@pytest.mark.parametrize(
    ("price", "says"), [("100.00", "10 times the $10.00"), ("1.00", "1/10 of the $10.00")]
)
def test_a_slipped_decimal_point_is_a_warning(price, says):
    [fault] = check_book(book_with("{Service: 12.00}", f"{{Service: {price}}}"))
    assert fault.warning
    assert says in fault.says
    assert fault.place == "rate R, version of 2024-01-01, charge “Service”"


def test_prices_may_be_stacked_where_every_hour_has_as_many():
    energy = "          - {label: Energy, per: kwh, price: 0.1000}\n"
    assert check_book(book_with(energy, energy + energy.replace("Energy", "Delivery"))) == []


@pytest.mark.parametrize(
    ("swap", "says"),
    [
        ((OFF_PEAK, "{name: Off-peak, outside: [Off-peak]}"), "defined by itself: Off-peak → Off-peak"),
        (('{code: "01"}', "{code: tou}"), "“tou” is used twice"),
        (("name: avoided_cost", "name: heat_pump"), "“heat_pump” is used twice"),
    ],
)
def test_names_must_be_distinct_and_lead_somewhere(swap, says):
    with pytest.raises(BadBook, match=says):
        book_with(*swap)
