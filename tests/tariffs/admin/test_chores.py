"""The front page, and the month's short forms."""

from datetime import UTC, date, datetime
from decimal import Decimal

import pytest

from tariffs.store import book_for
from tariffs.terms.book import named


def amounts(name):
    return [(dated.effective, str(dated.amount)) for dated in named(book_for("valley").values, name).amounts]


def test_the_front_page_lists_what_is_missing_stale_or_in_doubt(tab):
    for words in (
        "Avoided cost Missing",
        "Power cost adjustment Stale",
        "System peaks Missing",
        "The book gives no settlement month.",
        "R: The scan of the service charge is blurred.",
    ):
        assert words in tab.text


def test_a_confirmed_doubt_leaves_the_front_page(tab):
    tab.press("Confirm")
    assert book_for("valley").doubts[0].confirmed
    assert not tab.page.xpath("//button[.='Confirm']")


def test_this_months_cost_adjustment_is_one_short_form(tab):
    tab.follow("Enter the cost adjustment")
    assert tab.labels == ["From", "Power cost adjustment, $ per kWh"]
    tab.save({"Power cost adjustment": "-0.0020"})
    effective, amount = amounts("pca")[-1]
    assert (effective.day, amount) == (1, "-0.0020")
    assert "Stale" not in tab.text


@pytest.mark.parametrize(
    ("chore", "answers", "says"),
    [
        ("cost adjustment", {"Power": "0.05"}, "Check the decimal point"),
        ("cost adjustment", {"From": "2024-01-01", "Power": "0.006"}, "replaces 0.0050"),
        ("avoided cost", {"Avoided": "2.5"}, "Write 2.5 cents or 2.5% as 0.025"),
    ],
)
def test_an_odd_amount_is_saved_only_once_confirmed(tab, chore, answers, says):
    before = book_for("valley")
    tab.follow(f"Enter the {chore}").fill(answers).press("Save")
    assert says in tab.problems
    assert book_for("valley") is before
    tab.save({"I have checked": True})
    latest = [value.amounts[-1].amount for value in book_for("valley").values if value.amounts]
    assert Decimal(list(answers.values())[-1]) in latest


def test_the_avoided_cost_is_entered(tab):
    tab.follow("Enter the avoided cost").save({"From": "2025-01-01", "Avoided cost": "0.031"})
    assert amounts("avoided_cost") == [(date(2025, 1, 1), "0.031")]


def record(tab, kind, day, start, end):
    tab.open(f"/admin/tariffs/event/add/?kind={kind.replace(' ', '-')}&book=valley")
    return tab.fill({"Date": day, "From": start, "Until": end}).press("Save")


def test_an_event_is_entered_on_the_utilitys_clock(tab, settings):
    settings.TIME_ZONE = "Asia/Tokyo"
    tab.follow("Record a critical peak").save({"Date": "2025-07-14", "From": "16:00", "Until": "19:00"})
    event = book_for("valley").events[-1]
    assert (event.kind, event.start) == ("critical-peak", datetime(2025, 7, 14, 22, tzinfo=UTC))
    assert "4 pm to 7 pm" in tab.text


@pytest.mark.parametrize(
    ("day", "start", "end", "says"),
    [
        ("2024-07-15", "17:00", "18:00", "It overlaps one that is already recorded"),
        ("2025-07-12", "16:00", "19:00", "only from 4 pm to 8 pm on weekdays"),
        ("2025-07-14", "16:00", "16:00", "must end after it starts"),
        ("2025-03-09", "02:30", "04:00", "there was no such time"),
        ("2099-07-14", "16:00", "17:00", "is still to come"),
        ("2025-07-14", "16:00", "07:00", "It lasts 15 hours"),
        ("0025-07-14", "16:00", "17:00", "Check the year"),
    ],
)
def test_a_doubtful_critical_peak_is_stopped(tab, day, start, end, says):
    assert says in record(tab, "critical peak", day, start, end).problems
    assert len(book_for("valley").events) == 1


def test_more_critical_peaks_than_the_rate_allows_must_be_confirmed(tab):
    record(tab, "critical peak", "2024-07-16", "16:00", "19:00")
    assert (
        "allow 2 such events a year" in record(tab, "critical peak", "2024-07-17", "16:00", "19:00").problems
    )
    tab.save({"I have checked": True})
    assert len(book_for("valley").events) == 3


def test_a_month_has_one_system_peak(tab):
    tab.follow("Record a system peak").save({"Date": "2025-01-31", "From": "23:00", "Until": "00:00"})
    assert (
        "January 2025 already has its peak"
        in record(tab, "system peak", "2025-01-02", "18:00", "19:00").problems
    )
    assert not record(tab, "system peak", "2025-02-01", "18:00", "19:00").problems
