from decimal import Decimal

import pytest

from billing.compare import BadScenario, parse_scenario
from tariffs.bookfile.read import shipped_book
from tests.billing.meters import compared, priced, steady

JUNE = steady("2026-06-01", "2026-07-01")


@pytest.mark.parametrize(
    ("text", "says"),
    [
        ("{", "not valid JSON"),
        (b"\xff\xfe\x00", "not valid JSON"),
        ("[" * 100_000, "nested more than 20 deep"),
        ("[]", "must be a JSON object"),
        ("{}", "utility: This is missing."),
        ('{"utility": "x", "rate": "A"}', "rate: This is not a key"),
        ('{"utility": "x", "read_day": 32}', "read_day: This must be less than or equal to 31."),
        ('{"utility": "x", "read_day": true}', "read_day: This must be a number."),
        ('{"utility": "x", "prices_on": "soon"}', "prices_on: This must be a date like"),
        ('{"utility": "x", "prices_on": 0}', "prices_on: This must be a date like"),
        ('{"utility": "x", "rates": []}', "rates: "),
        ('{"utility": "x", "values": {"eca": NaN}}', "values.eca: This must be a number."),
        ('{"utility": "x", "changes": {"solar": {"kw_dc": -1}}}', "changes.solar.kw_dc: "),
        (
            '{"utility": "x", "events": [{"kind": "critical-peak", "start": "2026-07-14T17:00", "end": "2026-07-14T18:00"}]}',  # noqa: E501
            "events.0.start: This must be a time with its offset",
        ),
    ],
    ids=lambda value: str(value)[:50],
)
def test_a_malformed_scenario_is_refused_by_its_place(text, says):
    with pytest.raises(BadScenario) as refusal:
        parse_scenario(text)
    assert says in str(refusal.value)


def test_a_json_number_keeps_its_digits_and_a_scenario_survives_being_stored():
    scenario = parse_scenario('\ufeff{"utility": "x", "values": {"eca": 0.1}, "prices_on": "2026-01-31"}')
    assert scenario.values == {"eca": Decimal("0.1")}
    assert parse_scenario(scenario.as_json()) == scenario


@pytest.mark.parametrize(
    ("slug", "scenario", "field", "says"),
    [
        ("core", {"rates": ["Z"]}, "rates", "has no rate “Z”"),
        ("core", {"facts": {"colour": "red"}}, "facts.colour", "asks nothing of that name"),
        ("core", {"facts": {"class": "castle"}}, "facts.class", "residential"),
        ("core", {"facts": {"power_factor": 90}}, "facts.power_factor", "from 0 to 1"),
        ("core", {"facts": {"transformer_kva": "NaN"}}, "facts.transformer_kva", "must be a number"),
        ("core", {"facts": {"heat_pump": "maybe"}}, "facts.heat_pump", "true or false"),
        ("core", {"values": {"sales_tax": 4}}, "values.sales_tax", "write 0.04"),
        (
            "core",
            {"programs": {"green-power": {"percent": 50}}},
            "programs.green-power.percent",
            "Choose 100",
        ),
        ("core", {"programs": {"net-metering": {}, "prepaid": {}}}, "programs", "cannot be combined"),
        (
            "core",
            {"programs": {"net-metering": {"rollover": True}}},
            "programs.net-metering.rollover",
            "cannot be rolled",
        ),
        ("core", {"programs": {"prepaid": {"percent": 100}}}, "programs.prepaid.percent", "no such option"),
        (
            "csu",
            {"programs": {"green-power": {"percent": 35}}},
            "programs.green-power.percent",
            "30 to 100 percent",
        ),
        (
            "csu",
            {"programs": {"green-power": {"blocks": 2}}},
            "programs.green-power.blocks",
            "only as a percent",
        ),
        (
            "hce",
            {"programs": {"green-power": {"blocks": 2, "source": "coal"}}},
            "programs.green-power.source",
            "wind",
        ),
        ("nwrec", {"programs": {"prepaid": {}}}, "programs", "has no program “prepaid”"),
    ],
)
def test_what_the_book_does_not_allow_is_refused_at_its_field(slug, scenario, field, says):
    with pytest.raises(BadScenario) as refusal:
        compared(JUNE, shipped_book(slug), **scenario)
    assert (refusal.value.field, says in refusal.value.says) == (field, True)


def test_a_town_is_known_in_any_case_and_an_unknown_one_is_pointed_out():
    book = shipped_book("core")
    parker, typo = (
        compared(JUNE, book, rates=["A"], facts={"municipality": town}) for town in ("parker", "Parkr")
    )
    assert parker.rates[0].total > typo.rates[0].total == priced(JUNE, book, rates=["A"]).total
    assert any("no fee or rate for “Parkr”" in note for note in typo.notes)


def test_a_business_rate_implies_the_class():
    assert compared(JUNE, shipped_book("core"), current_rate="SG1").customer_class == "commercial"


def test_exports_bring_net_metering_unless_the_programs_are_named():
    usage, book = steady("2026-06-01", "2026-07-01", 2, received_kw=1), shipped_book("hce")
    # $12 and 10.5¢ a kWh, plus 2%.
    assert priced(usage, book, rates=["RES-SMALL"]).total == Decimal("89.35")
    assert priced(usage, book, rates=["RES-SMALL"], programs={}).total == Decimal("166.46")
