import html
import re
from types import SimpleNamespace

import pytest
from django.urls import reverse

from billing.compare import parse_scenario
from billing.explore import pages
from billing.explore.subject import EVERY, Subject
from tariffs.bookfile.read import shipped_book
from tariffs.weather.synthesis import typical_year
from tests.billing.meters import TODAY, steady

YEAR = steady("2025-01-01", "2026-01-01", minutes=60)  # 8,760 kWh


def words(markup):
    return " ".join(html.unescape(re.sub(r"<script.*?</script>|<[^>]+>", "", markup, flags=re.S)).split())


def read(response):
    markup = response.content.decode()
    headline = re.search(r'<p class="headline".*?</p>', markup, re.S)
    errors = re.findall(r'class="field-error" id="id_([\w-]+)_error">(.*?)</div>', markup)
    return SimpleNamespace(
        markup=markup,
        text=words(markup),
        answer=headline and words(headline[0]),
        errors={field: words(says) for field, says in errors},
        is_priced="Before and after" in markup,
        headers=response.headers,
    )


def address(account, name, *arguments):
    return reverse(f"whatif:{name}", args=[account.uuid, *arguments])


@pytest.fixture
def try_page(rf, monkeypatch):
    """A what-if's page on a shipped book, with no database. The query's names leave out the page's prefix."""
    monkeypatch.setattr("billing.explore.subject.today_in", lambda zone: TODAY)
    monkeypatch.setattr("billing.explore.subject.weather_of", lambda book: typical_year(book.climate))

    def show(utility, slug, usage=YEAR, scenario=None, headers=None, query=None, offered=EVERY, **own):
        book = shipped_book(utility)
        rate = next(rate for rate in book.rates if rate.standard and rate.serves("residential"))
        today = parse_scenario({"utility": utility, "current_rate": rate.code} | (scenario or {}))
        subject = Subject(
            usage,
            book,
            today,
            "accounts/account_base.html",
            lambda slug: f"/try/{slug}/",
            keep={"home": "small"},
            offered=offered,
        )
        query = {f"{slug}-{name}": value for name, value in own.items()} | (query or {})
        return read(pages.show(rf.get("/", query, headers=headers), subject, slug))

    return show
