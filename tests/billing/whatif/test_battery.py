from dataclasses import replace

import numpy as np
import pytest

from accounts.usage.series import Usage
from billing.whatif.battery import Battery, BatteryTariff, DemandCharge, add_battery
from billing.whatif.solar import Solar, add_solar
from billing.whatif.time_limit import OutOfTime, time_limit
from tariffs.weather.synthesis import typical_year
from tests.billing.whatif.battery_peer import bill, lowest_bill
from tests.billing.whatif.samples import between, net_wh, spiky_usage, usage_of
from tests.tariffs.weather.samples import PLAINS


def tariff_of(usage, price, *charges, export=0.0, edges=None):
    slots = np.ones(len(usage))
    return BatteryTariff(slots * price, slots * export, np.array(edges or [0, len(usage)]), charges)


def all_hours(usage, price_per_kw, **more):
    return DemandCharge(price_per_kw, np.ones(len(usage), bool), **more)


def test_arbitrage_fills_once_and_empties_at_the_peak():
    usage = usage_of([3000] * 24)
    tariff = tariff_of(usage, np.where(between(usage, 16, 20), 0.30, 0.10))
    dispatch = add_battery(usage, Battery(kwh=9, kw=5), tariff)
    assert (dispatch.charge_wh[:16].sum(), dispatch.discharge_wh[16:20].sum()) == (10_000, 9000)
    assert bill(usage, tariff) - bill(dispatch.usage, tariff) == pytest.approx(9 * 0.30 - 10 * 0.10)


@pytest.mark.parametrize(
    ("battery", "floor_kw", "peak_wh"),
    [
        (Battery(kwh=4, kw=10), 0, 6000),  # 4 kWh over the two high hours
        (Battery(kwh=20, kw=3), 0, 5000),
        (Battery(kwh=20, kw=10), 7, 7000),
        (Battery(kwh=50, kw=10, efficiency=0.8), 0, 2400),  # 0.8 × 10 × (2.4 - 1) = 2 × (8 - 2.4)
    ],
)
def test_shaving_stops_at_the_first_limit(battery, floor_kw, peak_wh):
    usage = usage_of([1000] * 10 + [8000] * 2 + [1000] * 12)
    dispatch = add_battery(usage, battery, tariff_of(usage, 0.10, all_hours(usage, 10, floor_kw=floor_kw)))
    assert dispatch.usage.delivered_wh.max() == pytest.approx(peak_wh, abs=1)
    assert dispatch.discharge_wh.sum() == pytest.approx(2 * (8000 - peak_wh), abs=2)


def test_a_run_that_is_partly_outside_the_mask_is_not_shaved():
    usage = usage_of([0, 0, 0, 9000, 1000, 1000, 0, 0])
    charge = DemandCharge(10, between(usage, 4, 8), window_slots=2, floor_kw=1)
    assert not add_battery(usage, Battery(kwh=9, kw=9), tariff_of(usage, 0.1, charge)).charge_wh.any()


@pytest.mark.parametrize(("export", "stored_wh"), [(0.03, 2000), (0.10, 0)])
def test_the_roofs_surplus_is_stored_only_if_exporting_it_pays_less(export, stored_wh):
    usage = usage_of([0, 0, 1800, 0], [0, 5000, 0, 0])
    dispatch = add_battery(usage, Battery(kwh=10, kw=5), tariff_of(usage, 0.10, export=export))
    assert dispatch.charge_wh.tolist() == [0, stored_wh, 0, 0]
    assert dispatch.usage.received_wh.tolist() == [0, 5000 - stored_wh, 0, 0]


@pytest.mark.parametrize(("peak_price", "efficiency"), [(0.10, 1), (0.11, 0.9)])
def test_it_rests_when_the_spread_does_not_cover_the_loss(peak_price, efficiency):
    usage = spiky_usage(0, 3)
    tariff = tariff_of(usage, np.where(between(usage, 16, 20), peak_price, 0.10))
    assert not add_battery(usage, Battery(kwh=10, kw=5, efficiency=efficiency), tariff).charge_wh.any()


def test_it_starts_empty_and_charges_for_the_next_periods_first_hour():
    usage = usage_of([4500] + [0] * 23 + [4500] + [0] * 23)
    tariff = tariff_of(usage, 0.10, all_hours(usage, 10), edges=[0, 24, 48])
    assert add_battery(usage, Battery(kwh=5, kw=5), tariff).usage.delivered_wh[[0, 24]].tolist() == [4500, 0]


def test_it_rests_outside_the_periods_and_when_it_has_no_size():
    usage = usage_of([1000] * 72)
    tariff = tariff_of(usage, np.where(between(usage, 16, 20), 0.30, 0.10), edges=[24, 48])
    discharge_wh = add_battery(usage, Battery(kwh=5, kw=5), tariff).discharge_wh
    assert discharge_wh.reshape(3, 24).sum(axis=1).tolist() == [0, 4000, 0]
    assert not add_battery(usage, Battery(kwh=0, kw=5), tariff).charge_wh.any()


def test_a_tariff_for_other_slots_is_refused():
    usage = usage_of([1000] * 24)
    with pytest.raises(ValueError, match="each slot"):
        add_battery(usage, Battery(kwh=5, kw=5), tariff_of(usage_of([0]), 0.1))
    with pytest.raises(ValueError, match="edges"):
        add_battery(usage, Battery(kwh=5, kw=5), tariff_of(usage, 0.1, edges=[0, 25]))


def drawn_case(seed):
    random = np.random.default_rng(seed)
    usage = add_solar(spiky_usage(seed, 6), Solar(kw_dc=random.choice([0, 6])), typical_year(PLAINS))
    peak = between(usage, 16, 20)
    charges = [
        DemandCharge(random.uniform(0.2, 12, 2), mask, int(random.choice([1, 2, 4])), random.choice([0, 2]))
        for mask in (peak, between(usage, 0, 24))
        if random.random() < 0.6
    ]
    price = np.where(peak, random.choice([0.08, 0.3]), 0.08)
    tariff = tariff_of(usage, price, *charges, export=random.choice([0.02, 0.08]), edges=[0, 288, 576])
    size = {"kwh": random.integers(1, 20), "kw": random.integers(1, 8)}
    return usage, Battery(**size, efficiency=random.choice([0.8, 0.9, 1])), tariff


@pytest.mark.parametrize("seed", range(16))
def test_any_dispatch_keeps_its_limits_and_its_energy(seed):
    usage, battery, tariff = drawn_case(seed)
    for quick in (False, True):
        dispatch = add_battery(usage, battery, tariff, quick=quick)
        charge, discharge = dispatch.charge_wh, dispatch.discharge_wh
        assert (net_wh(dispatch.usage) == net_wh(usage) + charge - discharge).all()
        assert (
            dispatch.stored_wh == charge.cumsum() * round(battery.efficiency * 10) // 10 - discharge.cumsum()
        ).all()
        assert 0 <= dispatch.stored_wh.min() <= dispatch.stored_wh.max() <= battery.kwh * 1000
        assert min(charge.min(), discharge.min()) >= 0
        assert max(charge.max(), discharge.max()) <= battery.kw * 250
        assert not (charge * discharge).any()
        assert (dispatch.usage.received_wh <= usage.received_wh).all()
        assert bill(dispatch.usage, tariff) <= bill(usage, tariff)


@pytest.mark.parametrize("seed", range(16))
def test_merging_slots_saves_what_one_whole_program_would(seed):
    usage, battery, tariff = drawn_case(seed)
    best_saving = bill(usage, tariff) - lowest_bill(usage, battery, tariff)
    saving = bill(usage, tariff) - bill(add_battery(usage, battery, tariff).usage, tariff)
    assert 0.99 * best_saving - 0.02 <= saving <= best_saving + 1e-6


def in_minutes(usage, minutes=1, skipped=0):
    """Quarter hours as shorter slots of even use, less the first few."""
    parts = 15 // minutes
    delivered, received, estimated = (
        np.repeat(values, parts)[skipped:]
        for values in (usage.delivered_wh // parts, usage.received_wh // parts, usage.estimated)
    )
    return Usage(usage.start_s + 60 * minutes * skipped, 60 * minutes, delivered, received, estimated)


def finer(tariff, parts, skipped=0):
    def spread(values):
        return np.repeat(values, parts)[skipped:]

    charges = tuple(
        replace(c, mask=spread(c.mask), window_slots=c.window_slots * parts) for c in tariff.demand_charges
    )
    edges = np.maximum(tariff.period_edges * parts - skipped, 0)
    return BatteryTariff(spread(tariff.import_price), spread(tariff.export_price), edges, charges)


@pytest.mark.parametrize("seed", range(8))
@pytest.mark.parametrize(("minutes", "skipped"), [(1, 0), (1, 7), (5, 0)])
def test_short_slots_save_what_their_quarter_hours_do_and_keep_every_limit(seed, minutes, skipped):
    quarters, battery, tariff = drawn_case(seed)
    # Whole watt-hours in every minute, so that both grids hold the same energy.
    quarters = replace(
        quarters, delivered_wh=quarters.delivered_wh // 15 * 15, received_wh=quarters.received_wh // 15 * 15
    )
    usage, fine = in_minutes(quarters, minutes, skipped), finer(tariff, 15 // minutes, skipped)
    dispatch = add_battery(usage, battery, fine)
    assert 0 <= dispatch.stored_wh.min() <= dispatch.stored_wh.max() <= battery.kwh * 1000
    assert max(dispatch.charge_wh.max(), dispatch.discharge_wh.max()) <= battery.kw * 1000 * minutes / 60
    assert (dispatch.usage.received_wh <= usage.received_wh).all()
    if skipped:  # it rests until the first whole quarter hour
        assert not dispatch.charge_wh[: 15 - skipped].any()
        return
    best_saving = bill(quarters, tariff) - lowest_bill(quarters, battery, tariff)
    assert bill(usage, fine) - bill(dispatch.usage, fine) == pytest.approx(best_saving, rel=0.03, abs=0.05)


def test_within_a_quarter_hour_it_serves_the_busiest_minutes():
    usage = Usage(0, 60, np.zeros(120, int), np.zeros(120, int), np.zeros(120, bool))
    usage.delivered_wh[60:75] = [10] * 5 + [100] * 5 + [10] * 5
    tariff = tariff_of(usage, np.where(np.arange(120) < 60, 0.1, 0.5))
    dispatch = add_battery(usage, Battery(kwh=0.25, kw=6, efficiency=1), tariff)
    assert dispatch.usage.delivered_wh[60:75].tolist() == [10] * 5 + [50] * 5 + [10] * 5


@pytest.mark.parametrize(("minutes", "planned"), [(1, 96), (2, 120), (3, 96), (5, 96), (10, 144), (15, 96)])
def test_the_solver_is_given_about_a_slot_for_each_quarter_hour(minutes, planned, monkeypatch):
    slots, seen = 1440 // minutes, []
    usage = Usage(0, 60 * minutes, np.full(slots, 50), np.zeros(slots, int), np.zeros(slots, bool))
    monkeypatch.setattr(
        "billing.whatif.battery.plan_storage",
        lambda part, *_: seen.append(len(part.spare_wh)) or part.spare_wh,
    )
    add_battery(usage, Battery(kwh=5, kw=5), tariff_of(usage, 0.1))
    assert seen == [planned]


def test_a_solver_that_is_stopped_gives_no_plan(monkeypatch):
    usage = spiky_usage(0, 30)
    monkeypatch.setattr("billing.whatif.battery_program.seconds_left", lambda: 1e-9)
    with pytest.raises(OutOfTime, match="no figure"):
        add_battery(usage, Battery(kwh=9, kw=5), tariff_of(usage, 0.1, all_hours(usage, 10)))


def test_a_callers_time_limit_holds_inside_the_batterys_own():
    usage = spiky_usage(0, 2)
    tariff = tariff_of(usage, 0.1, all_hours(usage, 10))
    with pytest.raises(OutOfTime), time_limit(0):
        add_battery(usage, Battery(kwh=9, kw=5), tariff)
    assert add_battery(usage, Battery(kwh=9, kw=5), tariff).discharge_wh.any()
