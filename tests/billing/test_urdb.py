"""`ratelens compare --urdb`. No test here may touch the database."""

import gzip
import json
from datetime import datetime, timedelta
from io import StringIO

import pytest
from django.core.management import CommandError, call_command

from tests.benchmarks.urdb import ALIKE, KINDS, UNEXPLAINED, judge, tariffs_in
from tests.billing.meters import DENVER
from tests.billing.sam import made_up_load, sam_bills, sam_inputs
from tests.billing.sam import our_bills as ours
from tests.tariffs.urdb.made_up import EVENINGS, flat_demand, tariff

BROKEN = tariff({"rate": 0.1}, {"rate": 0.2}, label="broken", name="Two endless tiers")
TIMED = tariff(
    energyratestructure=[[{"rate": 0.1, "sell": 0.03}], [{"rate": 0.3, "sell": 0.08}]],
    energyweekdayschedule=EVENINGS,
    fixedchargefirstmeter=10,
    fixedchargeunits="$/month",
)


@pytest.fixture
def run(tmp_path):
    """Prices June 2025 at 1 kW."""

    def run_compare(given, *options, received_kwh=0, zone=("--timezone", DENVER.key)):
        start = datetime(2025, 6, 1, tzinfo=DENVER)
        rows = (f"{(start + timedelta(hours=hour)).isoformat()},1,{received_kwh}\n" for hour in range(720))
        (usage := tmp_path / "usage.csv").write_text("start,delivered_kwh,received_kwh\n" + "".join(rows))
        (urdb := tmp_path / "urdb").write_bytes(
            given if isinstance(given, bytes) else json.dumps(given).encode()
        )
        call_command("compare", str(usage), "--urdb", str(urdb), *zone, *options, stdout=(out := StringIO()))
        return json.loads(out.getvalue()) if "--json" in options else out.getvalue()

    return run_compare


def totals(answer):
    return [(rate["code"], rate["total"]) for rate in answer["rates"]]


def test_a_rates_code_is_its_label_as_written(run):
    answer = run(tariff(label="my rate/1", demandreactivepowercharge=0.5), "--json")
    assert totals(answer) == [("my rate/1", "72.00")]
    assert (answer["start"], answer["end"], answer["refused"]) == ("2025-06-01", "2025-07-01", [])
    assert answer["verdict"]["rate"] == "my rate/1"
    assert answer["rates"][0]["bills"][0]["lines"][0]["source"].endswith("Database, tariff my rate/1")
    assert "reactive power" in answer["rates"][0]["notes"][0]


def test_a_refused_tariff_stops_no_other(run):
    lines = "\n".join(map(json.dumps, [tariff({"rate": 0.2}), BROKEN, tariff(label="T2")]))
    answer = run(gzip.compress(lines.encode()), "--json")
    assert totals(answer) == [("T1", "144.00"), ("T2", "72.00")]
    assert (answer["verdict"]["rate"], answer["verdict"]["saving"]) == ("T2", "72.00")
    assert [(refusal["code"], "no upper limit" in refusal["reason"]) for refusal in answer["refused"]] == [
        ("broken", True)
    ]


@pytest.mark.parametrize(
    ("given", "says"),
    [(BROKEN, "broken.*no upper limit"), ([BROKEN] * 2, "None of the 2"), (b"<html>", "not valid JSON")],
)
def test_nothing_to_price_is_a_refusal(run, given, says):
    with pytest.raises(CommandError, match=says):
        run(given, "--json")


@pytest.mark.parametrize("zone", [(), ("--timezone", "Mars/Olympus")])
def test_the_time_zone_is_asked_for(run, zone):
    with pytest.raises(CommandError, match="--timezone America/Denver"):
        run(tariff(), zone=zone)


def test_an_ended_or_limited_tariff_is_priced_and_says_why_it_is_not_open(run):
    given = [tariff(enddate=1546243200), tariff(peakkwcapacitymin=500), tariff(sector="Commercial")]
    rates = run(given, "--json")["rates"]
    assert [(rate["total"], len(rate["reasons"])) for rate in rates] == [
        ("72.00", 1),
        ("72.00", 1),
        ("72.00", 0),
    ]


def test_exports_follow_each_tariffs_own_rule(run):
    rules = ["Net Metering", "Net Billing Instantaneous", None]
    given = [tariff({"rate": 0.1, "sell": 0.04}, dgrules=rule) for rule in rules]
    answer = run(given, "--json", received_kwh=0.5)
    assert [total for _, total in totals(answer)] == ["36.00", "57.60", "36.00"]
    assert "net metering is assumed" in answer["rates"][2]["notes"][0]


def test_a_long_table_lists_every_tariff_and_its_verdict_sees_past_ties(run):
    given = [tariff({"rate": 0.2}, label="dear"), *(tariff(label=f"tie{n:02}") for n in range(30)), BROKEN]
    table = run(given)
    assert "by $72 over these 30 days" in table
    assert all(entry["label"] in table for entry in given)


@pytest.mark.parametrize("rule", ["Net Billing Instantaneous", "Buy All Sell All"])
@pytest.mark.parametrize("minimum", [0, 45])
def test_bought_exports_are_billed_as_sam_bills_them(rule, minimum):
    given = TIMED | {"dgrules": rule, "mincharge": minimum, "minchargeunits": "$/month"}
    load = made_up_load("solar home")
    assert ours(given, load) == pytest.approx(sam_bills(sam_inputs(given), load), abs=0.03)


def test_net_metering_is_billed_as_sam_bills_it():
    given = tariff({"rate": 0.1, "max": 200}, {"rate": 0.2}, dgrules="Net Metering")
    load = made_up_load("solar home")
    assert ours(given, load) == pytest.approx(sam_bills(sam_inputs(given), load), abs=0.03)


def test_a_ratchet_is_billed_as_sam_bills_it_once_sam_counts_the_months_own_peak():
    given = flat_demand({"rate": 10}, lookbackpercent=0.9, lookbackrange=3)
    load, inputs = made_up_load("business"), sam_inputs(given)
    own_peak_counts = {"ur_billing_demand_lookback_percentages": [[90, 1]] * 12}
    assert ours(given, load) == pytest.approx(sam_bills(inputs | own_peak_counts, load), abs=0.01)
    # As converted, SAM bills January for 90% of January's own peak.
    assert sam_bills(inputs, load)[0] == pytest.approx(0.9 * 10 * load[:744].max() / 1000)


def test_a_negative_energy_price_is_billed_as_sam_bills_it_without_net_metering():
    given = tariff({"rate": -0.01}, fixedchargefirstmeter=50, fixedchargeunits="$/month")
    load, inputs = made_up_load("home"), sam_inputs(given)
    assert ours(given, load) == pytest.approx(sam_bills(inputs | {"ur_metering_option": 2}, load), abs=0.01)
    assert sam_bills(inputs, load)[0] == 50


def test_a_difference_of_no_known_kind_is_unexplained():
    # SAM's converter drops a fixed charge that has no unit, which no tariff in the benchmark lacks.
    given = tariff(fixedchargefirstmeter=10)
    assert judge(given, made_up_load("home")) == UNEXPLAINED


@pytest.fixture(scope="module")
def sample(shared):
    """Every 100th tariff, and the first two of each kind that can differ."""
    every = tariffs_in(shared / "urdb" / "tariffs.jsonl.gz")
    return every[::100], [t for kind in KINDS for t in [t for t in every if kind.mend(t) != t][:2]]


@pytest.mark.parametrize("kind", ["home", "business"])
def test_real_tariffs_cost_what_sam_says_or_differ_for_a_known_cause(sample, kind):
    load = made_up_load(kind)
    ordinary, awkward = ([judge(given, load) for given in part] for part in sample)
    assert UNEXPLAINED not in ordinary + awkward
    assert ordinary.count(ALIKE) >= 0.9 * len(ordinary)
