"""`import_book` and `export_book`."""

import json

import pytest
from django.core.management import CommandError, call_command

from tariffs.bookfile.read import read_book
from tariffs.models import Utility
from tariffs.store import book_for
from tests.tariffs.valley import TEXT, URDB, book_with


@pytest.fixture
def run_import(db, tmp_path):
    def run(text, *options):
        (tmp_path / "book").write_text(text)
        call_command("import_book", tmp_path / "book", *options)

    return run


def test_a_book_goes_in_and_comes_out_the_same(run_import, capsys):
    run_import(TEXT, "--dry-run")
    assert "Would add: 3 rates" in capsys.readouterr().out
    assert not Utility.objects.exists()
    run_import(TEXT)
    capsys.readouterr()
    call_command("export_book", "valley")
    assert read_book(capsys.readouterr().out.encode(), "valley.yaml") == book_with()


def test_urdb_tariffs_need_a_slug_and_a_zone(run_import):
    with pytest.raises(CommandError, match="Give both"):
        run_import(json.dumps(URDB))
    run_import(json.dumps(URDB), "--slug", "mesa", "--timezone", "America/Chicago")
    assert book_for("mesa").name == "Mesa Electric"


@pytest.mark.parametrize("text", [TEXT, json.dumps(URDB)], ids=["yaml", "urdb"])
@pytest.mark.parametrize(("slug", "zone"), [("Mesa Electric", "America/Chicago"), ("mesa", "Central")])
def test_a_bad_slug_or_zone_is_refused(run_import, text, slug, zone):
    with pytest.raises(CommandError, match="Nothing was imported"):
        run_import(text, "--slug", slug, "--timezone", zone)


def test_a_rate_is_exported_as_urdb_with_its_losses_on_standard_error(valley, capsys):
    call_command("export_book", "valley", "--urdb", "R", "TOU", "--on", "2023-06-01")
    printed = capsys.readouterr()
    assert [tariff["fixedchargefirstmeter"] for tariff in json.loads(printed.out)["items"]] == [10, 12]
    assert "Critical peak" in printed.err


@pytest.mark.parametrize("arguments", [["nowhere"], ["valley", "--urdb", "X"]])
def test_an_unknown_utility_or_rate_is_a_sentence(valley, arguments):
    with pytest.raises(CommandError, match=r"no (utility|rate) “"):
        call_command("export_book", *arguments)
