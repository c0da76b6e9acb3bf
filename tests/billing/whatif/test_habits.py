from datetime import date

import numpy as np
import pytest

from billing.whatif.habits import (
    EventResponse,
    Shift,
    Stagger,
    cut_during_events,
    shift_use,
    stagger_appliances,
)
from tests.billing.whatif.samples import DENVER, between, clock_of, net_wh, spiky_usage, usage_of


def each_day_wh(usage):
    day = clock_of(usage).day
    return np.bincount(day - day[0], net_wh(usage)).tolist()


def test_shifted_use_spreads_over_the_days_other_hours():
    usage = usage_of([1000] * 24)
    shifted = shift_use(usage, Shift(share=0.5), between(usage, 16, 20), DENVER)
    assert shifted.delivered_wh.tolist() == [1100] * 16 + [500] * 4 + [1100] * 4


def test_shifted_use_can_be_sent_to_chosen_hours():
    usage = usage_of([1000] * 24)
    shifted = shift_use(usage, Shift(share=1), between(usage, 16, 20), DENVER, into=between(usage, 0, 2))
    assert shifted.delivered_wh.tolist() == [3000] * 2 + [1000] * 14 + [0] * 4 + [1000] * 4


def test_a_day_that_is_all_peak_has_nowhere_to_shift():
    usage = usage_of([1000] * 24)
    assert (shift_use(usage, Shift(share=0.5), between(usage, 0, 24), DENVER).delivered_wh == 1000).all()


def test_an_event_cuts_only_its_own_hours():
    usage = usage_of([1000] * 4)
    cut = cut_during_events(usage, EventResponse(share=0.3), between(usage, 1, 3))
    assert cut.delivered_wh.tolist() == [1000, 700, 700, 1000]


def test_a_staggered_load_waits_or_at_the_days_end_runs_earlier():
    usage = usage_of([8000] + [1000] * 22 + [6000])
    staggered = stagger_appliances(usage, Stagger(share=0.5), DENVER)
    assert staggered.delivered_wh.tolist() == [4000, 4000, 2000] + [1000] * 19 + [3000, 4000]


def test_staggering_can_aim_at_peak_hours_alone():
    usage = usage_of([8000] + [0] * 18 + [4000] + [0] * 4)
    staggered = stagger_appliances(usage, Stagger(share=0.75), DENVER, between(usage, 16, 20))
    assert staggered.delivered_wh.tolist() == [8000] + [0] * 18 + [1000, 3000, 0, 0, 0]


def test_a_flat_load_cannot_be_staggered():
    assert (stagger_appliances(usage_of([1000] * 48), Stagger(), DENVER).delivered_wh == 1000).all()


@pytest.mark.parametrize("first_date", [date(2025, 3, 1), date(2025, 10, 25)])
@pytest.mark.parametrize("share", [0.13, 0.5, 0.9])
def test_every_day_keeps_its_energy_through_clock_changes(first_date, share):
    usage = spiky_usage(3, 15, first_date)
    shifted = shift_use(usage, Shift(share=share), between(usage, 16, 20), DENVER)
    staggered = stagger_appliances(usage, Stagger(share=share), DENVER)
    for changed in (shifted, staggered):
        assert each_day_wh(changed) == each_day_wh(usage)
        assert not changed.received_wh.any()
    assert staggered.delivered_wh.max() < usage.delivered_wh.max()
