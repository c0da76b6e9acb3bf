"""Green Button feeds that bend the standard."""

from itertools import accumulate

import pytest

from accounts.readers import Ambiguous, Unreadable
from tests.accounts.readers.samples import expected, feed, figures_of, home, read, rows, stream, usage_point

HOURS = home("2024-06-20", 2)
SUNNY = home("2024-06-20", 2, solar=True)
FIGURES = figures_of(HOURS)


def scaled(factor):
    return figures_of(HOURS, lambda r: r.delivered * factor)


def counts():
    totals = accumulate(wh for _, _, wh in FIGURES)
    return [(start, length, 9**8 + wh) for (start, length, _), wh in zip(FIGURES, totals, strict=True)]


STREAMS = {
    "demand in watt-hours": [stream(FIGURES, kind=12), stream(scaled(4), 2, kind=8)],
    "maxima": [stream(FIGURES), stream(scaled(4), 2, dataQualifier=8)],
    "energy that is called demand": [stream(FIGURES, kind=8)],
    "an unmarked register": [stream(FIGURES), stream(counts(), 2)],
    "phases": [stream(scaled(0.25), phase=128), stream(scaled(0.75), 2, phase=64)],
    "a period given twice": [stream(FIGURES, tou=1), stream(FIGURES, 2, tou=1)],
    "one series given twice": [stream(FIGURES), stream(FIGURES, 2)],
    "a named unit": [stream(scaled(0.001), uom="kWh")],
    "a named multiplier": [stream(scaled(0.001), powerOfTenMultiplier="k", flowDirection="forward")],
    "minutes": [stream([(start, 60, wh) for start, _, wh in FIGURES])],
    "milliseconds": [stream([(start * 1000, length * 1000, wh) for start, length, wh in FIGURES])],
    "the block's length": [stream([(start, 86400, wh) for start, _, wh in FIGURES])],
}


@pytest.mark.parametrize("oddity", STREAMS)
def test_the_energy_is_found(oddity):
    assert rows(feed(usage_point(), *STREAMS[oddity])) == expected(HOURS)


def test_of_two_series_called_delivered_one_that_follows_the_sun_was_sent_back():
    sent = stream(figures_of(SUNNY, lambda r: r.received), 2)
    assert rows(feed(usage_point(), stream(figures_of(SUNNY)), sent)) == expected(SUNNY)


def test_of_two_other_series_called_delivered_the_member_picks():
    with pytest.raises(Ambiguous, match="several meters"):
        rows(feed(usage_point(), stream(FIGURES), stream(scaled(3), 2)))


def test_a_multiplier_that_cannot_be_read_is_refused():
    with pytest.raises(Unreadable, match="impossible multiplier"):
        read(feed(stream(FIGURES, powerOfTenMultiplier="thousands")))


@pytest.mark.parametrize("power", [-3, 3])
def test_figures_a_thousand_times_a_homes_are_doubted(power):
    assert "multiplier may be wrong" in read(feed(stream(FIGURES, powerOfTenMultiplier=power))).notes[0]


@pytest.mark.parametrize(
    "page", ["This XML file has no style information.\n{}", "<html><body>{}</body></html>"]
)
def test_a_feed_may_be_copied_from_a_browser(page):
    assert rows(page.format(feed(stream(FIGURES)).partition("\n")[2])) == expected(HOURS)
