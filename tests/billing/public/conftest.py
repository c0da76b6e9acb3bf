from datetime import UTC, datetime

import pytest

from tariffs.bookfile.read import read_book
from tariffs.store import create_utility
from tests.accounts.factories import SMALL_BOOK
from tests.tariffs.weather.samples import PLAINS


@pytest.fixture(autouse=True)
def december_2026(monkeypatch):
    monkeypatch.setattr("django.utils.timezone.now", lambda: datetime(2026, 12, 15, 18, tzinfo=UTC))


def small_book(slug="valley"):
    """FLAT is $10 a month and 10¢ a kWh, $1 more in Alder. SAVER is $30 and 5¢. SHOP is 12¢."""
    book = read_book(SMALL_BOOK.replace("SLUG", slug).replace("NAME", slug.title()).encode(), slug)
    return book.model_copy(update={"climate": PLAINS})


@pytest.fixture
def valley(db):
    return create_utility(small_book())
