"""`ratelens usage`. No test here may touch the database, and neither may the command."""

import json
from io import StringIO

import pytest
from django.core.management import CommandError, call_command, execute_from_command_line

PLAIN = (
    "start,delivered_kwh,received_kwh\n2024-01-15T13:00:00-07:00,1.25,0\n2024-01-15T13:15:00-07:00,0.5,2\n"
)


@pytest.fixture
def usage(tmp_path):
    def run(text, *options, zone="America/Denver"):
        (tmp_path / "usage.csv").write_text(text)
        printed = StringIO()
        call_command("usage", str(tmp_path / "usage.csv"), *options, "--timezone", zone, stdout=printed)
        return printed.getvalue()

    return run


def test_json_gives_each_meter_as_read(usage):
    assert json.loads(usage(PLAIN, "--json")) == {
        "meters": [
            {
                "name": "Electric meter",
                "start": "2024-01-15T13:00:00-07:00",
                "end": "2024-01-15T13:30:00-07:00",
                "interval_minutes": 15,
                "delivered_kwh": "1.750",
                "received_kwh": "2.000",
                "readings": 2,
                "gaps": 0,
                "duplicates": 0,
            }
        ],
        "notes": [],
    }


def test_text_gives_the_dates_and_totals(usage):
    words = " ".join(usage(PLAIN).split())
    assert "January 15, 2024 Readings 2, 15-minute From the grid 1.750 kWh Sent back 2.000 kWh" in words


def test_a_question_names_the_option_that_answers_it(usage):
    text = "Time,Value\n2024-01-15 13:00,2\n2024-01-15 13:15,1\n"
    with pytest.raises(CommandError, match="Answer with --unit 'kwh' or 'kw'"):
        usage(text)
    assert "0.750 kWh" in usage(text, "--unit", "kW")


def test_a_meter_may_be_named(usage):
    text = "Meter,Date,kWh\nA,2024-01-15,1\nB,2024-01-15,2\n"
    assert [meter["name"] for meter in json.loads(usage(text, "--json"))["meters"]] == ["A", "B"]
    assert [meter["name"] for meter in json.loads(usage(text, "--json", "--meter", "B"))["meters"]] == ["B"]


@pytest.mark.parametrize("zone", ["Mars/Olympus", "America", "../x", ""])
def test_an_unknown_zone_is_refused(usage, zone):
    with pytest.raises(CommandError, match="no time zone"):
        usage(PLAIN, zone=zone)


def test_a_refusal_is_one_sentence_on_standard_error(tmp_path, capsys):
    with pytest.raises(SystemExit, match="1"):
        execute_from_command_line(["ratelens", "usage", str(tmp_path / "absent.csv"), "--timezone", "UTC"])
    assert capsys.readouterr() == (
        "",
        'CommandError: We could not open "absent.csv": no such file or directory.\n',
    )
