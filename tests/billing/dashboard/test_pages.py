import csv
import io
from datetime import date

import numpy as np
import pytest
from django.db import connection
from django.template.loader import render_to_string
from django.test.utils import CaptureQueriesContext

from accounts.models import Job
from accounts.spreadsheets import cell
from accounts.store import is_sample, store_readings
from accounts.usage.arrays import make_readings
from billing.dashboard.requests import file_request
from billing.dashboard.samples import SAMPLES, load_sample
from billing.dashboard.saved import current_comparison
from billing.dashboard.urls import account_pages
from billing.operations import compare_account
from tariffs.terms.clock import midnight_s
from tests.accounts.factories import (
    ZONE,
    make_account,
    make_account_with_usage,
    shipped_utility,
    steady_readings,
)
from tests.billing.dashboard.conftest import address, words

POSTED = ("values", "withdraw", "alert")


def monthly_totals():
    edges_s = np.array([midnight_s(date(2025 + m // 12, m % 12 + 1, 1), ZONE) for m in range(13)])
    return make_readings(edges_s[:-1], edges_s[1:], 700_000, 0)


def test_the_answer_comes_with_its_reason_and_basis(account, shown):
    page = shown(account)
    for expected in (
        "Saver is the cheapest rate for you: it would save you $198 a year.",
        "You use 730 kWh a month. Saver wins above 400 kWh.",
        "8,760 kWh, Jan 1, 2025 to Dec 31, 2025",
        "Hills Tariff (January 2020). That book is over",
        "Power cost adjustment and Sales tax: the book gives no figure.",
        "$798 $198 less $67 in Jan 2025",
        "This rate is closed to anyone not already on it. Legacy (OLD)",
        "Energy 744 kWh × $0.10 Hills Tariff, Sheet 4 $74.40",
        "you must stay for at least 12 months",
        "Ring the office.",
        "Peak: 4 pm to 8 pm every day",
    ):
        assert expected in page


def test_published_prices_give_an_outlook(account, shown):
    page = shown(account)
    assert "From January 1, 2090, Flat would cost you about the same. Peak Hours would then be" in page
    assert "Saver $798 $1,158" in page


def test_prices_as_billed_are_a_link_away(account, shown):
    assert "Use the prices of the time" in shown(account)
    page = shown(account, "?prices=as-billed")
    assert "As billed: those in force on each day of use" in page
    assert "Price changes ahead" not in page


def test_an_out_of_date_figure_is_never_shown(account, shown, member_client):
    assert "$996" in shown(account)
    store_readings(account, steady_readings(wh=2000), "more.csv")
    waiting = member_client.get(address("comparison", account))
    assert "Comparing your rates" in words(waiting)
    assert "$996" not in waiting.text
    assert 'http-equiv="refresh"' in waiting.text
    assert "$1,872" in words(member_client.get(address("report", account)))


def test_a_failure_offers_another_try(account, member_client):
    member_client.get(address("comparison", account))
    Job.objects.update(state=Job.State.FAILED, error="It broke.")
    page = words(member_client.get(address("comparison", account)))
    assert "We could not compare your rates" in page
    assert "It broke. Try again" in page


def test_an_account_with_no_usage_is_asked_for_some(member, hills, member_client):
    account = make_account(member, hills)
    for name in ("comparison", "patterns", "check", "report", "bills"):
        assert "First, we need your usage" in words(member_client.get(address(name, account), follow=True))


def test_a_short_span_is_never_called_a_year(member, hills, shown):
    page = shown(make_account(member, hills, steady_readings(date(2025, 1, 1), date(2025, 3, 1))))
    assert "This is 59 days, not a year." in page
    assert "Cost for these 59 days" in page
    assert "Cost a year" not in page


def test_monthly_totals_give_ranges_and_no_hourly_picture(member, hills, shown, member_client):
    account = make_account(member, hills, monthly_totals())
    # 8,400 kWh, all at 7¢ or all at 30¢.
    page = shown(account)
    assert "could be $588 to $2,520" in page
    assert "Peak Hours could cost from $588 to $2,520 a year, against $960 on your rate." in page
    page = member_client.get(address("patterns", account))
    assert "Your readings do not show the hours" in words(page)
    assert "heat-map" not in page.text


def test_a_member_on_an_ended_rate_is_told_to_move(member, hills, shown):
    page = shown(make_account_with_usage(member, hills, rate_code="GONE"))
    assert "You cannot stay on Pilot." in page
    assert "This rate is not offered from January 1, 2021." in page


def test_a_member_with_panels_sees_what_they_sent_back(member, hills, shown):
    page = shown(make_account(member, hills, steady_readings(received_wh=250)))
    assert "and 2,190 kWh sent back" in page
    assert "priced with Net metering" in page


def test_the_lines_of_other_rates_have_a_page_of_their_own(account, shown, member_client):
    assert "Demand 1 kW × $10.00" not in shown(account)
    assert "Demand 1 kW × $10.00" in words(member_client.get(address("bills", account), {"rate": "KW"}))
    assert member_client.get(address("bills", account), {"rate": "nothing"}).status_code == 404


def test_the_partials_take_a_fresh_comparison_and_no_account(account):
    context = {"comparison": compare_account(account)}
    pages = {name: render_to_string(f"billing/parts/{name}.html", context) for name in ("answer", "bills")}
    assert "<strong>$198 a year</strong>" in pages["answer"]
    assert pages["bills"].count('<details class="bill"') == 4 * 12


def test_only_the_owner_reaches_a_page(account, other_member, client):
    asked = file_request(account, rate="SAVER", holder="A. Member", account_number="1")
    arguments = {"download": ["rates"], "withdraw": [asked.uuid]}

    def visit(name):
        send = client.post if name in POSTED else client.get
        return send(address(name, account, *arguments.get(name, ())), query_params={"rate": "FLAT"})

    names = [route.name for route in account_pages]
    assert [name for name in names if not visit(name).get("Location", "").startswith("/auth/login/")] == []
    client.force_login(other_member)
    assert [name for name in names if visit(name).status_code != 404] == []


def test_queries_do_not_grow_with_history(account, member_client):
    names = ("comparison", "report", "patterns", "request", "check")

    def queries(name):
        current_comparison(account)
        with CaptureQueriesContext(connection) as made:
            assert member_client.get(address(name, account)).status_code == 200
        return len(made)

    file_request(account, rate="SAVER", holder="A. Member", account_number="1")
    few = [queries(name) for name in names]
    for year, rate in ((2022, "PEAK"), (2023, "KW"), (2024, "SAVER")):
        store_readings(account, steady_readings(date(year, 1, 1), date(year + 1, 1, 1)), f"{year}.csv")
        file_request(account, rate=rate, holder="A. Member", account_number="1")
    assert [queries(name) for name in names] == few
    assert max(few) <= 15


def table(client, account, name):
    text = client.get(address("download", account, name)).content.decode("utf-8-sig")
    return list(csv.DictReader(io.StringIO(text, newline="")))


def test_the_downloads_add_up(account, member_client):
    rates, bills, lines = (table(member_client, account, name) for name in ("rates", "bills", "lines"))
    assert (rates[0]["rate"], rates[0]["total"], rates[-1]["open_to_you"]) == ("SAVER", "798.00", "no")
    assert sum(float(row["total"]) for row in bills if row["rate"] == "FLAT") == pytest.approx(996)
    assert sum(float(row["amount"]) for row in lines if row["rate"] == "FLAT") == pytest.approx(996)


@pytest.mark.parametrize("text", ["=1+1", "+1", "-1", "@home", " =1", "\tHome"])
def test_text_that_starts_like_a_formula_is_marked_as_text(text):
    assert cell(text) == f"'{text}"


def test_a_members_text_stays_text_in_a_spreadsheet_and_a_credit_a_number(member, hills, member_client):
    account = make_account_with_usage(member, hills, name="=1+1", values={"pca": "-0.01"})
    rows = table(member_client, account, "lines")
    assert rows[0]["account"] == "'=1+1"
    assert "-7.44" in [row["amount"] for row in rows]


def test_a_sample_is_labelled_wherever_it_is_priced(member, member_client, shown):
    account = make_account(member, shipped_utility("hce"))
    assert "Small shop" not in words(member_client.get(address("sample", account)))
    assert member_client.post(address("sample", account), {"sample": "shop"}).status_code == 200
    member_client.post(address("sample", account), {"sample": "family"})
    assert "This is a sample." in shown(account)
    for name, query in (("report", ""), ("patterns", ""), ("check", ""), ("bills", "?rate=RES-TOD")):
        assert "This is a sample." in words(member_client.get(address(name, account) + query))
    assert "made-up" in table(member_client, account, "bills")[0]["account"]


@pytest.mark.parametrize("read_day", [1, 17, 31])
def test_a_sample_fills_twelve_whole_bills(read_day, member, db):
    account = make_account(member, shipped_utility("nwrec"), read_day=read_day)
    load_sample(account, SAMPLES["apartment"], date(2026, 3, 10))
    assert [period.partial for period in compare_account(account).calendar.periods] == [False] * 12


def test_a_sample_never_joins_real_usage(account, member_client):
    response = member_client.post(address("sample", account), {"sample": "family"})
    assert response.url == address("comparison", account)
    assert not is_sample(account)


@pytest.mark.parametrize(
    ("code", "says"),
    [("", "We assumed that you are on Flat."), ("GONE", "GONE, is no longer in the rate book.")],
)
def test_a_rate_that_was_assumed_is_said_to_be(member, member_client, code, says):
    account = make_account_with_usage(member, rate_code=code)
    current_comparison(account)
    assert says in words(member_client.get(address("comparison", account)))
