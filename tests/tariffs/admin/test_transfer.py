"""Importing with a preview, and exporting."""

import json

import pytest

from tariffs.bookfile.formats import read_incoming
from tariffs.bookfile.read import read_book
from tariffs.models import Change, Utility
from tariffs.store import book_for
from tariffs.store.importing import import_book
from tests.tariffs.valley import TEXT, URDB, book_with, latest, prices, text_with


def preview(tab, text, name="book.yaml", **answers):
    return tab.fill({"File": (name, text.encode()), **answers}).press("Preview the import")


def test_an_exported_book_makes_the_same_utility_after_a_preview(tab, root_tab):
    exported = tab.client.get(tab.follow("Export the book").url + "?download").content
    assert read_book(exported, "valley.yaml") == book_with()

    root_tab.open("/admin/tariffs/utility/").follow("Import a new utility")
    assert "already a utility “valley”" in preview(root_tab, exported.decode()).problems
    preview(root_tab, exported.decode(), **{"Short name": "twin"})
    assert "3 rates" in root_tab.text
    assert "already called Valley Electric" in root_tab.text
    assert Utility.objects.count() == 1
    root_tab.press("Import")
    assert book_for("twin") == book_with("slug: valley", "slug: twin")


def test_new_prices_arrive_as_a_draft_and_overwrite_nothing(tab):
    before = book_for("valley")
    preview(
        tab.follow("Import rates"),
        text_with("{Service: 12.00}", "{Service: 13.00}", "amount: 0.0050", "amount: 0.9"),
    )
    assert "Rate “R”, version of 2024-01-01, as a draft" in tab.text
    assert "0.0050 is kept" in tab.text
    tab.press("Import")
    assert book_for("valley") == before
    assert (latest("R").status, latest("R").charges.first().price) == ("draft", 13)


def test_a_tariff_offers_no_empty_version_of_the_utilitys_own_program(valley):
    incoming = read_incoming(json.dumps(URDB).encode(), "flat.json", slug="valley", timezone=valley.timezone)
    added = import_book(incoming.book, valley, "test").added
    assert [line for line in added if not line.startswith("Doubt")] == ["Rate “flat1”, as a draft"]


def test_a_preview_is_imported_only_once(tab):
    preview(tab.follow("Import rates"), text_with("code: TOU", "code: EV", "R, TOU", "R, EV"))
    page = tab.page
    tab.press("Import")
    tab.page, tab.url = page, tab.follow("Home").link("Import rates")
    assert "was already imported" in tab.press("Import").problems


@pytest.mark.parametrize(
    ("text", "says"),
    [
        (text_with("price: 0.2000", "prise: 0.2000"), "“prise” is not a key here; write “price”"),
        (text_with(", window: Off-peak", ", window: On-peak"), "no energy price covers"),
        (TEXT + "{", "not valid YAML"),
        ('{"items": [', "book.yaml"),
        ("\x00\x01", "not a text file"),
    ],
    ids=["key", "coverage", "yaml", "json", "binary"],
)
def test_a_bad_import_says_why_and_changes_nothing(tab, text, says):
    before = book_for("valley")
    assert says in preview(tab.follow("Import rates"), text).problems
    assert book_for("valley") is before
    assert not Change.objects.exists()


def test_urdb_tariffs_make_a_new_utility(root_tab):
    root_tab.follow("Import one")
    assert "short name nor its time zone" in preview(root_tab, json.dumps(URDB), "rates.json").problems
    preview(root_tab, json.dumps(URDB), "rates.json", **{"Short name": "mesa", "Time zone": "Central"})
    assert "$0.125 per kWh" in root_tab.text
    assert "net metering is assumed" in root_tab.text
    root_tab.press("Import")
    assert "0.125" in prices(book_for("mesa").rates[0].versions[0]).values()


def test_urdb_tariffs_join_a_utility_as_drafts_that_can_be_published(tab):
    preview(tab.follow("Import rates"), json.dumps(URDB), "rates.json").press("Import")
    assert len(book_for("valley").rates) == 3
    tab.follow("Flat", "Edit the draft").publish()
    assert book_for("valley").rates[3].name == "Flat"


def test_a_rate_is_exported_as_urdb_with_what_is_lost_named(tab):
    tab.follow("Rates", "TOU", "Export for OpenEI")
    assert "Critical peak" in tab.text
    tariff = tab.client.get(tab.url + tab.link("Download")).json()["items"][0]
    assert {tiers[0]["rate"] for tiers in tariff["energyratestructure"]} == {0.2, 0.05}
