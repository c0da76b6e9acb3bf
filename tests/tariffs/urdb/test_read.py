"""The forms of a file, the book that it makes, and its refusals."""

import gzip
import json
import random
from datetime import date

import pytest

from tariffs.bookfile.read import read_checked_book
from tariffs.bookfile.write import write_book
from tariffs.urdb import BadUrdb, files, read_urdb
from tariffs.urdb.tariff import Tariff
from tests.billing.meters import priced, steady
from tests.tariffs.urdb.made_up import ALWAYS, EVENINGS, flat_demand, notes, read, tariff

TWO = [tariff(), tariff(label="T2")]
LINES = "\n".join(map(json.dumps, TWO)).encode()
TIMED = tariff(energyratestructure=[[{"rate": 0.1}], [{"rate": 0.3}]], energyweekdayschedule=EVENINGS)


def codes(converted):
    return [rate.code for rate in converted.book.rates]


@pytest.mark.parametrize(
    "given",
    [
        TWO,
        {"items": TWO},
        LINES,
        b"\xef\xbb\xbf" + LINES.replace(b"\n", b"\r\n\r\n"),
        gzip.compress(LINES),
        json.dumps(TWO, indent=2).encode("utf-16"),
    ],
    ids=["list", "reply", "lines", "windows lines", "gzipped", "utf-16"],
)
def test_every_form_of_file_is_read(given):
    assert codes(read(given)) == ["T1", "T2"]


@pytest.mark.parametrize("stamp", [1514793600000, "2018-01-01T08:00:00Z", {"$numberLong": "1514793600000"}])
def test_the_database_dump_reads_as_the_api_does(stamp):
    dump = {
        "_id": {"$oid": "T1"},
        "rateName": "Test",
        "utilityName": "Test Power",
        "effectiveDate": {"$date": stamp},
        "endDate": None,
        "energyRateStrux": [{"energyRateTiers": [{"rate": 0}]}],
        "energyWeekdaySched": ALWAYS,
        "energyWeekendSched": ALWAYS,
        "flatDemandStrux": [{"flatDemandTiers": [{"rate": 5}]}],
        "flatDemandMonths": [0] * 12,
        "flatDemandUnits": "kW daily",
        "demandMax": 50,
        "energyKeyVals": [{"key": "Discount", "val": "2%"}],
    }
    api = flat_demand(
        {"rate": 5}, flatdemandunit="kW daily", peakkwcapacitymax=50, energyattrs=[{"Discount": "2%"}]
    )
    assert read(dump) == read(api)


def test_rates_share_equal_windows_and_number_the_others():
    mornings = [[0] * 6 + [1] * 3 + [0] * 15] * 12
    book = read(
        [TIMED, TIMED | {"label": "T2"}, TIMED | {"label": "T3", "energyweekdayschedule": mornings}]
    ).book
    assert [window.name for window in book.windows] == ["Off-peak", "Peak", "Off-peak (2)", "Peak (2)"]
    assert [(hours.start, hours.end, len(hours.days)) for hours in book.windows[1].hours] == [
        ("16:00", "20:00", 5)
    ]
    assert [charge.label for charge in book.rates[0].versions[0].charges] == [
        "Off-peak energy",
        "Peak energy",
    ]


def test_an_imported_book_survives_being_a_yaml_file():
    book = read(
        [TIMED, flat_demand({"rate": 5}, label="T2", lookbackpercent=0.8, phasewiring="3-Phase")]
    ).book
    assert read_checked_book(write_book(book), "test.yaml")[0] == book


def test_dates_sector_and_limits_carry_over():
    given = tariff(enddate=1546243200, sector="Industrial", peakkwcapacitymin=50, phasewiring="3-Phase")
    book = read(given).book
    rate = book.rates[0]
    assert (rate.versions[0].effective, rate.ends) == (date(2018, 1, 1), date(2019, 1, 1))
    result = priced(steady("2025-06-01", "2025-07-01"), book, rates=["T1"], facts={"class": "commercial"})
    assert (result.total, len(result.reasons), result.caveats) == (72, 2, ("Only for three-phase service.",))


def test_labels_become_distinct_codes():
    given = [tariff(label="a b/c"), tariff(label="A-B-C"), tariff(label=None), tariff(label="«»")]
    assert codes(read(given)) == ["a-b-c", "A-B-C-2", "number-3", "tariff"]


def test_text_cannot_carry_control_characters():
    book = read(tariff(name="Bad\x1b[2J\x00\ud800\nname" + "x" * 500, utility="<b>{0}</b>")).book
    assert (book.rates[0].name[:13], len(book.rates[0].name), book.name) == (
        "Bad [2J namex",
        200,
        "<b>{0}</b>",
    )


@pytest.mark.parametrize(
    ("fields", "says"),
    [
        ({"demandreactivepowercharge": 0.6}, "$0.60 per kVAR"),
        ({"fixedchargeeaaddl": 3}, "each further meter"),
        ({"energycomments": "Plus a fuel charge"}, "not priced: “Plus a fuel charge”"),
        ({"fixedattrs": [{"Three phase": "$8"}]}, "Three phase $8"),
        ({"servicetype": "Delivery"}, "delivery only"),
        ({"voltageminimum": 2400}, "2400 V"),
        ({"surcharge": 5}, "not known, and are left out: surcharge"),
        ({"dgrules": "Feed-in"}, "“Feed-in”, is not known"),
        ({"enddate": 1000}, "before its start"),
        ({"flatdemandstructure": [[{"max": 5}, {"rate": 5}]]}, "price is blank"),
        ({"flatdemandstructure": [[{"max": 0, "rate": 5}]]}, "taken as no limit"),
        ({"startdate": None}, "no start date"),
        ({"flatdemandunit": "kVA"}, "taken as kW"),
        ({"demandwindow": 50}, "over 60 minutes, not its 50"),
        ({"demandratchetpercentage": [0.5] * 6 + [0.8] * 6}, "ratchet"),
    ],
)
def test_what_is_not_carried_is_named(fields, says):
    assert says in notes(flat_demand({"rate": 5}, **fields))
    assert says not in notes(flat_demand({"rate": 5}))


@pytest.mark.parametrize(
    ("bad", "says"),
    [
        ({"name": "Empty"}, "no prices"),
        (7, "not a tariff"),
        (tariff(country="MEX"), "US dollars"),
        (tariff({"rate": "cheap"}), "“energyratestructure[0][0].rate” must be a number"),
        (tariff({"rate": True}), "must be a number"),
        (tariff({"rate": float("nan")}), "must be a number"),
        (tariff({"rate": 1e30}), "less than"),
        (tariff({"price": 0.1}), "not a field of a tier"),
        (tariff({"unit": "kWh"}), "has no price"),
        (tariff({"rate": 0.1, "max": 100}, {"unit": "kWh"}), "has no price"),
        (tariff({"rate": 0.1}, {"rate": 0.2}), "no upper limit"),
        (tariff({"rate": 0.1, "max": 9}, {"rate": 0.2, "max": 5}, {"rate": 0.3}), "out of order"),
        (tariff({"rate": 0.1, "max": 9, "unit": "kWh/hp"}, {"rate": 0.2}), "kWh/hp"),
        (tariff(energyweekdayschedule=EVENINGS), "energy period 1"),
        (tariff(energyweekdayschedule=[[-1] * 24] * 12), "energy period -1"),
        (tariff(energyweekdayschedule=ALWAYS[:11]), "it needs 12"),
        (
            tariff(energyratestructure=None, energyweekdayschedule=EVENINGS, fixedmonthlycharge=5),
            "has no price",
        ),
        (TIMED | {"energyweekendschedule": None}, "does not say when"),
        (tariff(fixedchargefirstmeter=5, fixedchargeunits="$/week"), "$/week"),
        (flat_demand({"rate": 5}, flatdemandunit="amps"), "amps"),
        (tariff(startdate="soon"), "must be a date"),
    ],
)
def test_a_bad_tariff_is_refused_with_its_reason_and_leaves_nothing_behind(bad, says):
    converted = read([bad, tariff(label="good")])
    assert converted.book == read(tariff(label="good")).book
    assert len(converted.refused) == 1
    assert says in converted.refused[0]


def test_a_broken_line_spoils_no_other():
    converted = read(b'{"label": "cut\n' + LINES)
    assert codes(converted) == ["T1", "T2"]
    assert "Line 1 is not valid JSON" in converted.refused[0]


@pytest.mark.parametrize(
    ("data", "says"),
    [
        (b" \n", "empty"),
        (b"label,name\n1,2", "not valid JSON"),
        (json.dumps(tariff(), indent=1).encode()[:-9], "not valid JSON"),
        (b"[" * 100_000, "nested more than 20 deep"),
        (b'[{"energyattrs": ' + b"[" * 300 + b"]" * 300 + b"}]", "nested more than 20 deep"),
        (b"[" + b"{}," * 200_000 + b"{}]", "mostly empty"),
        (b"{}\n" * 200_000, "mostly empty"),
        (b"[" + b"0," * 10_000 + b"0]", "more than 10,000 tariffs"),
        (b'{"items": []}', "no tariffs"),
        (b'{"error": {"code": "API_KEY_MISSING"}}', "error message"),
        (gzip.compress(LINES)[:-12], "cut short"),
        (gzip.compress(b" " * 2_000_000), "larger than 1 MB"),
    ],
    ids=lambda given: given if isinstance(given, str) else "",
)
def test_a_bad_file_is_refused(data, says, monkeypatch):
    monkeypatch.setattr(files, "MOST_BYTES", 1_000_000)
    with pytest.raises(BadUrdb, match=says):
        read(data)


def test_a_line_that_is_nested_too_deeply_does_not_spoil_the_others():
    deep = b'{"energyattrs": ' + b"[" * 300 + b"]" * 300 + b"}"
    converted = read_urdb(LINES + b"\n" + deep, timezone="UTC", slug="made-up")
    assert len(converted.book.rates) == 2
    assert "Line 3 is nested more deeply" in converted.refused[0]


@pytest.mark.parametrize(("zone", "slug", "says"), [("Mars", "x", "time zone"), ("UTC", "A b", "short name")])
def test_a_bad_zone_or_short_name_is_refused(zone, slug, says):
    with pytest.raises(BadUrdb, match=says):
        read_urdb(LINES, timezone=zone, slug=slug)


def test_any_value_in_any_field_is_read_or_refused():
    odd = [
        -1,
        0,
        1e-300,
        1e300,
        "",
        "x",
        "\x00",
        True,
        [],
        [None] * 12,
        [[{}]],
        [[[]]],
        {"a": {"b": 1}},
        10**8,
    ]
    chance = random.Random(8)
    given = [
        flat_demand({"rate": 5}) | {field: value}
        for field in Tariff.model_fields
        for value in chance.sample(odd, 5)
    ]
    tiers = (
        {key: chance.choice(odd[:4] + odd[-1:]) for key in ("rate", "adj", "max", "sell")} for _ in range(30)
    )
    given += [tariff(tier, {"rate": 1, "max": 1e-9, "unit": "kWh/kW"}, {"rate": 2}) for tier in tiers]
    converted = read(given)
    assert len(converted.book.rates) + len(converted.refused) == len(given)
