"""Each break-even here is solved by hand from the two rates' prices."""

import numpy as np
import pytest

from accounts.usage.series import Totals
from billing.dashboard.why import why_of
from tests.billing.meters import book_with, compared, put, steady

EVENING = {
    "windows": [
        {"name": "Peak", "hours": [{"start": "16:00", "end": "20:00"}]},
        {"name": "Off", "outside": ["Peak"]},
    ]
}
TIMED = [{"per": "kwh", "price": "0.30", "window": "Peak"}, {"per": "kwh", "price": "0.05", "window": "Off"}]
DEMAND = [{"per": "kwh", "price": "0.05"}, {"per": "kw", "price": "10", "demand": "Hour"}]


def year(kw=1):
    return steady("2025-01-01", "2026-01-01", kw, minutes=60)


def why(usage, other, *, current="R", flat="0.10", **sections):
    """Regular's flat price against a rate called Other."""
    charges = [{"label": f"Charge {number}"} | charge for number, charge in enumerate(other)]
    rate = {"code": "O", "name": "Other", "versions": [{"effective": "2020-01-01", "charges": charges}]}
    book = book_with({"per": "kwh", "price": flat}, rates=[rate], **sections)
    return why_of(compared(usage, book, current_rate=current))


def with_peaks(kw):
    usage = year()
    for month in range(1, 13):
        put(usage, f"2025-{month:02}-10T18:00", kw)
    return usage


def test_a_time_of_use_rate_wins_below_the_share_where_prices_meet():
    # 0.30 s + 0.05 (1 − s) = 0.10 at s = 20%; four hours of a steady day are 17%.
    found = why(year(), TIMED, **EVENING)
    assert found.sentence == "You use 17% of your energy from 4 pm to 8 pm every day. Other wins below 20%."
    assert found.break_even == pytest.approx(0.2, abs=0.001)


def test_a_member_who_should_stay_hears_when_the_other_would_win():
    # 0.30 s + 0.05 (1 − s) = 0.08 at s = 12%.
    assert why(year(), TIMED, flat="0.08", **EVENING).sentence.endswith("Other would win only below 12%.")


def test_a_member_on_time_of_use_hears_when_the_flat_rate_wins():
    assert why(year(), TIMED, flat="0.08", current="O", **EVENING).sentence.endswith(
        "Regular wins above 12%."
    )


def test_two_shares_that_round_alike_get_a_decimal():
    # 0.25 s + 0.05 = 0.0925 at s = 17.0%.
    assert "16.7% of your energy" in why(year(), TIMED, flat="0.0925", **EVENING).sentence


def test_totals_do_not_pretend_to_know_the_share():
    usage = year()
    totals = Totals(np.array([0]), np.array([len(usage)]), np.array([-1]))
    coarse = type(usage)(**vars(usage) | {"totals": totals})
    assert why(coarse, TIMED, **EVENING).sentence.startswith("Your readings do not show when you use power")


@pytest.mark.parametrize(
    ("peak_kw", "even_kw", "ending"),
    [
        # 5¢ on 8,772 kWh pays for 43.86 kW-months at $10.
        (2, 3.655, "Other charges for it, and wins below 3.7 kW."),
        # 5¢ on 8,844 kWh pays for 44.22.
        (8, 3.685, "Other charges for it, and would win only below 3.7 kW."),
    ],
)
def test_a_demand_rate_turns_on_the_monthly_peak(peak_kw, even_kw, ending):
    found = why(with_peaks(peak_kw), DEMAND, demands=[{"name": "Hour", "minutes": 60}])
    assert found.break_even == pytest.approx(even_kw, abs=0.01)
    assert f"averages {peak_kw}.0 kW" in found.sentence
    assert found.sentence.endswith(ending)


def test_a_fixed_charge_turns_on_the_monthly_use():
    # $20 a month buys 5¢ off each kWh: even at 400 kWh.
    found = why(year(), [{"per": "month", "price": "20"}, {"per": "kwh", "price": "0.05"}])
    assert found.sentence == (
        "Other has $20 a month more in fixed charges, but costs less for what you use. "
        "You use 730 kWh a month. Other wins above 400 kWh."
    )
    assert [(part.label, part.cheaper, part.dearer) for part in found.parts] == [
        ("Fixed charges", 240, 0),
        ("Energy (kWh)", 438, 876),
    ]


def test_blocks_turn_on_the_monthly_use():
    # 2¢ more on the first 300 kWh is won back by 4¢ less on the next 150.
    found = why(
        year(), [{"per": "kwh", "price": "0.12", "up_to": 300}, {"per": "kwh", "price": "0.06", "above": 300}]
    )
    assert found.sentence.startswith("On Other, the price of a kWh changes with how many you use.")
    assert found.break_even == pytest.approx(450, abs=1)


def test_seasonal_prices_turn_on_the_summer_share():
    seasons = [
        {"name": "Summer", "months": [6, 7, 8]},
        {"name": "Rest", "months": [1, 2, 3, 4, 5, 9, 10, 11, 12]},
    ]
    prices = [
        {"per": "kwh", "price": "0.16", "season": "Summer"},
        {"per": "kwh", "price": "0.06", "season": "Rest"},
    ]
    # 0.16 s + 0.06 (1 − s) = 0.10 at s = 40%; 92 days of 365 are 25%.
    assert why(year(), prices, seasons=seasons).sentence == (
        "You use 25% of your energy in June to August. Other wins below 40%."
    )


def test_a_rate_that_always_wins_is_given_no_break_even():
    found = why(year(), [{"per": "kwh", "price": "0.09"}])
    assert (found.break_even, found.sentence) == (
        None,
        "Its charges for energy come to $88 less than those of Regular.",
    )


def test_a_meter_that_used_nothing_is_explained_by_fixed_charges():
    assert "fixed charges come to $240 less" in why(year(0), [{"per": "month", "price": "20"}]).sentence
