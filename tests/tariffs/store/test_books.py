"""Terms into rows and back, and the loading of shipped books."""

from datetime import date
from decimal import Decimal

import pytest

from tariffs import models
from tariffs.bookfile.read import SHIPPED, read_book, shipped_book
from tariffs.bookfile.write import write_book
from tariffs.store import NoWeather, UnknownUtility, book_for, create_utility, load_books, weather_for
from tariffs.store.guard import Refused
from tariffs.store.importing import import_book
from tariffs.store.versions import new_draft, publish, withdraw
from tests.tariffs.valley import TEXT, book_with, latest, prices, schedule, text_with

NEXT_YEAR = (
    "        prices: {Service: 12.00}\n",
    "        prices: {Service: 12.00}\n      - {effective: 2025-01-01, prices: {Service: 14.00}}\n",
)


@pytest.mark.parametrize("slug", [path.stem for path in sorted(SHIPPED.glob("*.yaml"))])
def test_a_shipped_book_survives_storing_export_and_import_to_the_digit(db, slug):
    stored = book_for(create_utility(shipped_book(slug)))
    exported = read_book(write_book(stored).encode(), "exported.yaml")
    # Decimal("2.0") equals Decimal("2.00"), but a bill prints them differently.
    assert stored.model_dump_json() == exported.model_dump_json() == shipped_book(slug).model_dump_json()
    assert import_book(exported, models.Utility.objects.get(), "test").added == []


def test_a_book_is_read_once_until_it_changes(valley, django_assert_num_queries):
    first = book_for("valley")
    with django_assert_num_queries(1):
        assert book_for("valley") is first
    models.Fee.objects.update(amount=Decimal("30.00"))
    assert book_for("valley").fees[0].amount == 30


def test_an_unknown_utility_is_refused_with_the_known_ones(valley):
    with pytest.raises(UnknownUtility, match="Choose one of valley"):
        book_for("vale\x00")


def test_a_utility_without_weather_says_so(valley):
    with pytest.raises(NoWeather, match="Valley Electric has not entered"):
        weather_for(valley)


@pytest.fixture
def load(db, tmp_path):
    def load(text=TEXT):
        (tmp_path / "valley.yaml").write_text(text)
        return load_books(tmp_path)

    assert load() == ["Loaded Valley Electric."]
    return load


def test_loading_again_does_nothing(load):
    before = book_for("valley")
    assert load() == []
    assert book_for("valley") is before


def test_loading_a_newer_book_never_overwrites_staffs_changes(load, member):
    withdraw(latest("R"), member, "A mistake")
    models.Fee.objects.all().delete()
    models.Amount.objects.update(amount=Decimal("0.0070"))
    models.Schedule.objects.filter(code="TOU").update(name="Evening saver")
    models.Utility.objects.update(name="Valley Co-op")

    assert load(text_with(*NEXT_YEAR)) == ["Valley Co-op. Added: Rate “R”, version of 2025-01-01."]
    book = book_for("valley")
    assert [version.effective.year for version in book.rate("R").versions] == [2023, 2025]
    assert (book.fees, book.values[0].amounts[0].amount) == ((), Decimal("0.0070"))
    assert book.rate("TOU").name == "Evening saver"


def test_staffs_version_of_a_date_wins_over_the_shipped_one(load, member):
    publish(new_draft(schedule("R"), date(2025, 1, 1), member, like=latest("R")), member)
    assert "staff made one of that date" in load(text_with(*NEXT_YEAR))[0]
    assert prices(book_for("valley").rate("R").versions[-1])["Service"] == "12.00"


def test_a_deleted_utility_does_not_come_back(load):
    models.Utility.objects.all().delete()
    load(text_with(*NEXT_YEAR))
    assert not models.Utility.objects.exists()


def test_an_imported_window_of_the_same_name_gets_a_name_of_its_own(valley):
    import_book(book_with('start: "16:00"', 'start: "17:00"'), valley, "test")
    assert book_for(valley).rates == book_with().rates
    drafted = book_for(valley, drafts=[latest("TOU")])
    assert [charge.window for charge in drafted.rate("TOU").versions[0].charges[1:3]] == [
        "On-peak (2)",
        "Off-peak (2)",
    ]
    assert drafted.windows[2].hours[0].start == "17:00"


def test_an_imported_program_stays_hidden_with_the_conditions_on_it(valley):
    incoming = book_with(
        "conditions:\n  -",
        "conditions:\n  - {name: Saver, program: saver}\n  - {name: Either, any_of: [Saver, In Alder]}\n  -",
        "programs:\n",
        "programs:\n  - {code: saver, name: Saver, kind: rebate}\n",
    )
    assert len(import_book(incoming, valley, "test").added) == 3
    assert book_for(valley) == book_with()


def test_an_import_that_clashes_is_undone_whole(valley):
    incoming = book_with("code: TOU", 'code: "01"', "R, TOU", 'R, "01"', '    aliases: [{code: "01"}]\n', "")
    with pytest.raises(Refused, match="“01” is used twice"):
        import_book(incoming, valley, "test")
    assert models.Rate.objects.count() == 3
