"""Reading and writing YAML books."""

import re
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tariffs.bookfile.formats import is_urdb
from tariffs.bookfile.read import BadBook, read_book, read_checked_book
from tariffs.bookfile.write import write_book
from tariffs.terms.book import Book, Doubt
from tests.tariffs.valley import TEXT, book_with, prices, text_with


def test_prices_keep_their_digits_and_a_version_may_give_only_new_ones():
    assert prices(book_with().rate("R").versions[1]) == {"Service": "12.00", "Energy": "0.1000"}


def test_yamls_guesses_do_not_change_a_time_a_code_or_an_answer():
    book = book_with('"16:00"', "16:00", '"01"', "01", "[Alder, Birch]", "[Alder, No]")
    assert (book.windows[0].hours[0].start, book.rates[0].aliases[0].code) == ("16:00", "01")
    assert book.facts[0].choices == ("Alder", "No")


def test_a_fault_names_its_file_line_and_place():
    line = TEXT[: TEXT.index("price: 0.2000")].count("\n") + 1
    with pytest.raises(BadBook) as refusal:
        book_with("price: 0.2000", "price: $0.20")
    assert refusal.value.faults == [
        f"valley.yaml, line {line}: Rate TOU, version of 2024-01-01, charge “On-peak energy”: "
        "“price” must be a number, without $ or commas, not “$0.20”."
    ]


@pytest.mark.parametrize(
    ("text", "says"),
    [
        ("", "it is not a rate book"),
        ("format: 2\n" + TEXT, "needs a later RateLens"),
        (TEXT + "name: Again\n", "“name” is given twice"),
        (TEXT + "---\nslug: other\n", "a file holds one book"),
        (text_with("America/Denver", "Mountain"), "“Mountain” is not a time zone"),
        (text_with("{Service: 12.00}", "{Servise: 12.00}"), "“Servise” is not the label of one charge"),
        (text_with("window: Off-peak", "window: Night"), "the book has no window “Night”"),
        (text_with("2023-01-01", "2024-01-01"), "overlaps the one of 2024-01-01"),
        (text_with("price: 8.00", "price: .inf"), "must be a number"),
        ("a: " + "[" * 50 + "]" * 50, "nested more deeply"),
        (
            "a0: &a0 [x, x]\n" + "".join(f"a{n + 1}: &a{n + 1} [*a{n}, *a{n}]\n" for n in range(40)),
            "far larger",
        ),
    ],
    ids=lambda text: text[-24:],
)
def test_a_bad_file_is_refused_in_words(text, says):
    with pytest.raises(BadBook, match=f"(?i){re.escape(says)}"):
        read_checked_book(text.encode(), "book.yaml")


TRICKY = st.sampled_from(
    ["null", "~", "yes", "1.10", "a: b", "# c", "- d", "e\n\n  f", "g\u2028h", "\x85i", "'", "é"]
)


@settings(max_examples=60, derandomize=True, deadline=None)
@given(st.lists(TRICKY, min_size=1, max_size=3).map(" ".join))
def test_any_wording_survives_writing_and_reading(words):
    book = Book(slug="a", name="A", timezone="UTC", title="A", published="2024-01-01").model_copy(
        update={"doubts": (Doubt(text=words),)}
    )
    assert read_book(write_book(book).encode(), "book.yaml") == book


def test_a_book_written_as_json_is_not_taken_for_urdb():
    assert is_urdb(b'\xef\xbb\xbf {"items": []}')
    assert not is_urdb(b'{"slug": "valley"}')
    assert not is_urdb(TEXT.encode())


def test_the_manuals_example_is_a_sound_book():
    manual = (Path(__file__).parents[3] / "docs" / "rate-books.md").read_text()
    book, warnings = read_checked_book(
        re.search(r"```yaml\n(.*?)```", manual, re.DOTALL)[1].encode(), "manual"
    )
    assert (len(book.rates), warnings) == (1, [])


@pytest.mark.parametrize(
    ("text", "says"),
    [
        ("rates: [" + "{}, " * 11_000 + "]", "faults, so it is not a rate book"),
        ("rates: " + "[" * 300 + "]" * 300, "nested more deeply"),
    ],
    ids=["empty", "deep"],
)
def test_a_file_built_to_be_costly_gets_one_sentence(text, says):
    with pytest.raises(BadBook, match=says) as refusal:
        read_book(text.encode(), "book.yaml")
    assert len(refusal.value.faults) == 1
