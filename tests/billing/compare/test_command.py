import json
from datetime import date
from io import StringIO

import pytest
from django.core.management import CommandError, call_command

from tests.accounts.factories import make_utility, plain_csv, steady_readings


@pytest.fixture
def usage_file(db, tmp_path):
    make_utility()
    path = tmp_path / "june.csv"
    path.write_bytes(plain_csv(steady_readings(date(2025, 6, 1), date(2025, 7, 1))))
    return path


def run(*arguments):
    printed = StringIO()
    call_command("compare", *map(str, arguments), stdout=printed)
    return printed.getvalue()


def test_json_has_the_contracts_keys_with_money_as_text(usage_file, tmp_path):
    (scenario := tmp_path / "scenario.json").write_text('{"utility": "valley", "rates": ["flat"]}')
    answer = json.loads(run(usage_file, "--scenario", scenario, "--json"))
    assert answer["usage"] == {"delivered_kwh": "720.000", "received_kwh": "0.000", "generated_kwh": "0.000"}
    [rate] = answer["rates"]
    contract = {
        "code": "FLAT",
        "name": "Flat",
        "eligible": True,
        "reasons": [],
        "total": "82.00",
        "low": "82.00",
        "high": "82.00",
    }
    assert rate.items() >= contract.items()
    assert rate["bills"][0].items() >= {"start": "2025-06-01", "end": "2025-07-01", "total": "82.00"}.items()
    line = {"label": "Energy", "quantity": "720", "unit": "kWh", "price": "0.10", "amount": "72.00"}
    assert rate["bills"][0]["lines"][1].items() >= line.items()


def test_the_table_ranks_the_home_rates(usage_file):
    table = run(usage_file, "--utility", "valley")
    assert table.startswith("Saver is the cheapest for you, by $16 over these 30 days.")
    assert table.index("SAVER  Saver  $66.00") < table.index("FLAT   Flat   $82.00")
    assert "SHOP" not in table


@pytest.mark.parametrize(
    ("name", "slug", "says"),
    [("june.csv", "nowhere", "Choose one of valley"), ("absent.csv", "valley", "Cannot open .*absent.csv")],
)
def test_a_refusal_is_a_sentence(usage_file, name, slug, says):
    with pytest.raises(CommandError, match=says):
        run(usage_file.with_name(name), "--utility", slug)
