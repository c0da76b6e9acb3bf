"""Terms in plain words, and the questions that a member is asked."""

from datetime import date

import pytest

from tariffs.bookfile.read import SHIPPED, shipped_book
from tariffs.terms import describe
from tariffs.terms.book import NotInBook
from tariffs.terms.questions import questions_for
from tariffs.terms.schedules import CustomerClass
from tests.tariffs.valley import book_with


def test_each_charge_is_a_sentence():
    book = book_with()
    assert [describe.charge_words(book, charge) for charge in book.rate("GS").versions[0].charges] == [
        "$0.09 per kWh, for the first 1,000 kWh a month.",
        "$0.07 per kWh, above 1,000 kWh a month.",
        "$8.00 per kW a month, demand being the highest 15-minute average; "
        "at least 50% of the highest in the last 12 months.",
        "$5.00 per kW a month, demand being the average load during the system peak.",
        "The bill is at least $1.00 a month, times the answer to “How large is the transformer?”.",
    ]


@pytest.mark.parametrize(
    ("months", "words"),
    [([10, 11, 12, 1], "October to January"), ([7, 8], "July and August"), (range(1, 13), "all year")],
)
def test_months_run_across_the_new_year(months, words):
    assert describe.months_words(months) == words


def test_an_exclusion_is_told_on_both_programs():
    book = book_with()
    assert "Not with Prepaid." in describe.eligibility_words(book, book.program("net-metering"))
    assert "Not with Net metering." in describe.eligibility_words(book, book.program("prepaid"))


@pytest.mark.parametrize("slug", [path.stem for path in sorted(SHIPPED.glob("*.yaml"))])
def test_all_of_a_shipped_book_can_be_put_in_words(slug):
    book = shipped_book(slug)
    for schedule in book.schedules:
        charges = [charge for version in schedule.versions[-1:] for charge in version.charges]
        for words in [
            *describe.eligibility_words(book, schedule),
            *(describe.charge_words(book, c) for c in charges),
        ]:
            assert "None" not in words
            assert "_" not in words


def test_a_member_is_asked_only_what_changes_their_bills():
    def asked(customer_class):
        questions = questions_for(book_with(), customer_class, date(2025, 1, 1), None)
        return [question.name for question in questions.common + questions.rare]

    assert asked(CustomerClass.RESIDENTIAL) == ["municipality", "heat_pump"]
    assert asked(CustomerClass.COMMERCIAL) == ["municipality", "transformer_kva"]


def test_a_rate_is_found_by_its_alias_or_in_any_case():
    book = book_with()
    assert (book.rate("01").code, book.rate(" tou").code) == ("R", "TOU")
    with pytest.raises(NotInBook, match="Its rates are R, TOU, GS"):
        book.rate("X")


def test_a_day_before_the_first_version_takes_the_first():
    rate = book_with().rate("R")
    days = (date(2020, 1, 1), date(2023, 12, 31), date(2024, 1, 1))
    assert [rate.version_on(day).effective.year for day in days] == [2023, 2023, 2024]
