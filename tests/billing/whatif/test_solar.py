import csv
import gzip
from dataclasses import replace
from datetime import date

import numpy as np
import pytest
from pydantic import ValidationError

from accounts.usage.series import Totals
from billing.whatif.meter import TOTALS_NOTE, add_load
from billing.whatif.solar import COMMUNITY_KW, Solar, add_solar, hourly_w, kwh_between, yearly_kwh
from tariffs.weather.synthesis import typical_year
from tariffs.weather.year import MONTH_OF_HOUR
from tests.billing.whatif.samples import DENVER, between, net_wh, spiky_usage, usage_of
from tests.tariffs.weather.samples import PLAINS, SLUGS, shipped_year, tmy3_year


def monthly_kwh(solar, weather):
    return np.bincount(MONTH_OF_HOUR, hourly_w(solar, weather)) / 1000


def assert_near(solar, expected_kwh, shared, slug):
    made_kwh = monthly_kwh(solar, shipped_year(slug))
    assert made_kwh.sum() == pytest.approx(sum(expected_kwh), rel=0.03)
    assert made_kwh == pytest.approx(expected_kwh, rel=0.08)
    assert yearly_kwh(solar, tmy3_year(shared, slug)) == pytest.approx(sum(expected_kwh), rel=0.02)


@pytest.mark.parametrize("slug", SLUGS)
def test_output_agrees_with_the_published_pvwatts_runs(shared, slug):
    table = csv.reader((shared / "weather" / "pvwatts.tsv").read_text().splitlines(), delimiter="\t")
    runs = [[float(cell) for cell in row[1:]] for row in table if row[0] == slug]
    assert len(runs) == 2
    for tilt, azimuth, _, *months_kwh in runs:
        assert_near(Solar(kw_dc=4, tilt=tilt, azimuth=azimuth), months_kwh, shared, slug)


@pytest.mark.parametrize(
    ("slug", "solar"),
    [
        ("csu", Solar(kw_dc=7, tilt=35, azimuth=265)),
        ("nwrec", Solar(kw_dc=5, tilt=50, azimuth=150)),
        ("pvrea", COMMUNITY_KW),
    ],
)
def test_other_roofs_and_a_ground_mount_agree_with_sam(shared, tmp_path, slug, solar):
    from PySAM import Pvwattsv8

    path = tmp_path / "weather.csv"
    path.write_bytes(gzip.decompress((shared / "weather" / f"{slug}.tmy3.csv.gz").read_bytes()))
    peer = Pvwattsv8.default("PVWattsNone")
    peer.SolarResource.solar_resource_file = str(path)
    design = {"system_capacity": solar.kw_dc, "tilt": solar.tilt, "azimuth": solar.azimuth}
    peer.SystemDesign.assign(design | {"array_type": int(solar.mount == "roof"), "dc_ac_ratio": 1.2})
    peer.execute()
    assert_near(solar, list(peer.Outputs.ac_monthly), shared, slug)


def test_less_load_cuts_imports_first_and_more_load_takes_exports_first():
    usage = add_load(usage_of([500, 500, 100, 100], [0, 50, 300, 300]), np.array([-200, -700, 200, 400]))
    assert usage.delivered_wh.tolist() == [300, 0, 100, 200]
    assert usage.received_wh.tolist() == [0, 250, 100, 0]


def test_adding_panels_twice_conserves_every_watt_hour():
    before = spiky_usage(0, 20)
    once = add_solar(before, Solar(kw_dc=4), typical_year(PLAINS))
    twice = add_solar(once, Solar(kw_dc=2, azimuth=270), typical_year(PLAINS))
    assert twice.received_wh.sum() > once.received_wh.sum() > 0
    assert (net_wh(twice) + twice.generated_wh == before.delivered_wh).all()
    assert not twice.generated_wh[between(before, 0, 6)].any()


def test_more_panels_never_raise_imports_in_any_slot():
    usage = spiky_usage(1, 10)
    bought = [add_solar(usage, Solar(kw_dc=kw), typical_year(PLAINS)).delivered_wh for kw in (0, 3, 3.001, 9)]
    assert (bought[0] == usage.delivered_wh).all()
    assert (np.diff(bought, axis=0) <= 0).all()


def test_summer_output_centres_on_one_in_the_afternoon():
    usage = usage_of([0] * 24 * 30, first_date=date(2025, 6, 1))
    made_wh = add_solar(usage, Solar(kw_dc=4), typical_year(PLAINS)).generated_wh
    assert np.average(np.arange(len(usage)) % 24 + 0.5, weights=made_wh) == pytest.approx(12.9, abs=0.2)


def test_shade_takes_its_share_and_the_inverter_caps_the_rest():
    weather = typical_year(PLAINS)
    assert yearly_kwh(Solar(kw_dc=8, shade=0.25), weather) == pytest.approx(
        yearly_kwh(Solar(kw_dc=6), weather)
    )
    assert hourly_w(Solar(kw_dc=6, tilt=40), weather).max() == pytest.approx(5000)


def test_long_readings_stay_marked():
    totals = Totals(np.array([0]), np.array([48]), np.array([4000]))
    usage = add_solar(replace(usage_of([900] * 48), totals=totals), Solar(kw_dc=4), typical_year(PLAINS))
    assert usage.totals is totals
    assert usage.notes == (TOTALS_NOTE,)


def test_a_shares_periods_add_up_to_its_year():
    weather = typical_year(PLAINS)
    kwh = kwh_between(COMMUNITY_KW, weather, [date(2025, 3, 1), date(2025, 4, 1), date(2026, 3, 1)], DENVER)
    assert kwh[0] == pytest.approx(monthly_kwh(COMMUNITY_KW, weather)[2])
    assert kwh.sum() == pytest.approx(yearly_kwh(COMMUNITY_KW, weather))


@pytest.mark.parametrize("wrong", [{"kw_dc": -1}, {"kw_dc": "nan"}, {"tilt": 91}, {"shade": 15}, {"size": 1}])
def test_a_value_out_of_range_is_refused_at_its_field(wrong):
    with pytest.raises(ValidationError) as caught:
        Solar(**{"kw_dc": 4} | wrong)
    assert caught.value.errors()[0]["loc"] == tuple(wrong)
