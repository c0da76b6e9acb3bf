from datetime import date
from decimal import Decimal
from html import escape

import pytest
from django.utils.html import strip_tags

from billing.public.books import address_of
from tariffs.models import Schedule
from tariffs.store import book_for, create_utility
from tariffs.store.versions import new_draft
from tests.accounts.factories import shipped_utility
from tests.billing.public.conftest import small_book


def words(client, path):
    response = client.get(path)
    assert response.status_code == 200, path
    return " ".join(strip_tags(response.text).split())


@pytest.mark.parametrize("slug", ["core", "csu", "hce", "nwrec", "pvrea"])
def test_every_rate_program_and_rider_has_a_page_with_its_latest_prices(client, db, slug):
    book = book_for(shipped_utility(slug))
    index, sitemap = client.get(f"/rates/{slug}/").text, client.get("/sitemap.txt").text
    assert all(escape(fee.label) in index for fee in book.fees)
    assert all(escape(doubt.text) in index for doubt in book.doubts)
    for schedule in book.schedules:
        path = address_of(book, schedule)
        page = client.get(path).text
        assert f'href="{path}"' in index
        assert path in sitemap
        assert f"<h1>{escape(schedule.name)}</h1>" in page
        for charge in schedule.versions[-1].charges if schedule.versions else ():
            if charge.price and charge.per != "dollar":
                assert f"${abs(charge.price):,f}" in page, (path, charge.label)


def test_a_rate_shows_its_hours_its_prices_by_date_and_its_terms(client, db):
    shipped_utility("csu")
    page = words(client, "/rates/csu/rate/ETR/")
    assert "On-peak: 5 pm to 9 pm on weekdays, except holidays" in page
    assert "PastOct 1, 2025NowJan 1, 2026ScheduledJan 1, 2027" in page
    assert "$0.6421$0.6832$0.7269$0.7734$0.8229" in page
    assert "These prices change on January 1, 2027" in page
    assert "out of date" not in page
    assert "The minimum stay is 12 months" in words(client, "/rates/csu/rate/ETR-P/")


def test_an_old_book_an_ended_rate_a_doubt_and_a_missing_figure_are_said(client, db):
    shipped_utility("core")
    page = words(client, "/rates/core/rate/AT/")
    assert "These prices may be out of date" in page
    assert "which demand the $2.63 is for" in page
    assert "Wholesale Power Cost Adjustment No figure" in page
    assert "This rate ended on March 1, 2024" in words(client, "/rates/core/rate/CS/")
    assert client.get("/rates/core/rate/at/")["Location"] == "/rates/core/rate/AT/"


def test_a_program_gives_its_limits_and_its_bank(client, db):
    shipped_utility("hce")
    page = words(client, "/rates/hce/program/net-metering/")
    assert all(part in page for part in ("up to 25 kW", "up to 200% of your use", "paid out each March"))
    assert "$1.00 credit per kWh saved" in words(client, "/rates/hce/program/peak-time-rebate/")


def test_drafts_and_hidden_rates_never_show_even_to_staff(admin_client, valley):
    flat = Schedule.objects.get(code="FLAT")
    new_draft(flat, date(2026, 6, 1), "test", like=flat.versions.get(), percent=Decimal(70))
    Schedule.objects.filter(code="SAVER").update(shown=False)
    valley.save()
    page = words(admin_client, "/rates/valley/rate/FLAT/")
    assert ("$10.00" in page, "$17.00" in page) == (True, False)
    assert "Saver" not in words(admin_client, "/rates/valley/") + words(admin_client, "/")
    assert admin_client.get("/rates/valley/rate/SAVER/").status_code == 404


@pytest.mark.parametrize("path", ["nowhere/", "valley/rate/X/", "valley/program/FLAT/", "valley/rider/%00/"])
def test_an_unknown_page_is_not_found(client, valley, path):
    assert client.get(f"/rates/{path}").status_code == 404


def test_a_utilitys_words_stay_text(client, db):
    create_utility(small_book().model_copy(update={"name": "<i>Valley", "how_to_switch": "<i>Call"}))
    for path in ("/", "/rates/valley/", "/rates/valley/rate/FLAT/", "/your-file/", "/what-if/"):
        page = client.get(path).text
        assert "<i>Valley" not in page
        assert "<i>Call" not in page


def test_robots_are_kept_from_private_and_endless_pages(client, db):
    assert {"Disallow: /accounts/", "Disallow: /?"} < set(client.get("/robots.txt").text.splitlines())
