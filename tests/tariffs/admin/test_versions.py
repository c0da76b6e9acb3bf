"""From a rate's page to a draft, its preview and its publishing."""

from datetime import date
from decimal import Decimal

import pytest

from tariffs.models import Charge, Version
from tariffs.signals import book_changed
from tariffs.store import book_for
from tests.tariffs.valley import latest, prices, schedule


def published(code):
    return book_for("valley").rate(code).versions


def test_a_rate_is_on_one_page_in_words_with_its_week(tab):
    tab.follow("Rates", "TOU")
    for words in (
        "$0.2000 per kWh",
        "4 pm to 8 pm on weekdays, except holidays",
        "New Year's Day and Independence Day, each as observed",
        "Only for homes with a heat pump.",
        "Power cost adjustment",
    ):
        assert words in tab.text
    # Four hours on each of five weekdays.
    assert len(tab.page.xpath("//div[@class='week']/i[@class='peak']")) == 20


def test_a_draft_is_invisible_until_it_is_published(tab, django_capture_on_commit_callbacks):
    before, heard = book_for("valley"), []
    tab.draft("R").fill({"Service": "$15.00"}).press("Save and preview")
    assert book_for("valley") is before

    def listen(utility, **_):
        heard.append(utility.slug)

    book_changed.connect(listen)
    with django_capture_on_commit_callbacks(execute=True):
        tab.press("Publish")
    book_changed.disconnect(listen)
    assert heard == ["valley"]
    assert published("R")[:2] == before.rate("R").versions
    assert prices(published("R")[2]) == {"Service": "15.00", "Energy": "0.1000"}


def test_the_preview_shows_what_changed_and_sample_bills(tab):
    tab.draft("R").fill({"Service": "15.00"}).press("Save and preview")
    assert "Service $12.00 a month $15.00 a month +25.0%" in tab.text
    # 4,800 kWh at 0.1050 and twelve service charges, give or take each line's rounding.
    small = tab.page.xpath("//tr[th[starts-with(., 'Small home')]]/td/text()")
    assert abs(Decimal(small[0].lstrip("$")) - 648) <= Decimal("0.12")
    assert small[2] == "+$36.00 (+5.6%)"


def test_a_rider_is_previewed_on_a_member_who_pays_it(tab):
    tab.draft("FRANCHISE")
    assert tab.input("Franchise fee").value == "3"
    tab.fill({"Franchise fee": "4%"}).press("Save and preview")
    assert "3% of the charges before it 4% of the charges before it" in tab.text
    assert "Taken as Alder: Which town?" in tab.text
    assert "(+1.0%)" in tab.text  # 104 over 103


def test_a_percentage_change_keeps_each_prices_places(tab):
    tab.draft("R", percent="3.75").publish()
    assert prices(published("R")[-1]) == {"Service": "12.45", "Energy": "0.1038"}


def test_many_rates_are_drafted_at_once(tab):
    tab.follow("Rates")
    for box in tab.page.find_class("action-select")[:2]:
        box.checked = True
    tab.page.xpath("//select[@name='action']")[0].value = "draft_each"
    tab.press("Go").fill({"Takes effect": "2025-03-01", "Change every price": "10"}).press("Make the drafts")
    drafts = Version.objects.filter(status="draft")
    assert {(d.schedule.code, str(d.charges.first().price)) for d in drafts} == {
        ("R", "13.20"),
        ("TOU", "13.20"),
    }


def test_a_slipped_decimal_point_must_be_confirmed(tab):
    tab.draft("R").fill({"Energy": "1.000"}).press("Save and preview")
    assert "$1.000 is about 10 times the $0.1000 before it" in tab.text
    tab.press("Publish")
    assert len(published("R")) == 2
    tab.fill({"I have checked": True}).press("Publish")
    assert len(published("R")) == 3


def test_hours_without_a_price_stop_publishing(tab):
    tab.draft("TOU").press("Edit line 3").follow("Delete").press("Delete").press("Save and preview")
    assert "No energy price covers midnight to 4 pm every day" in tab.problems
    assert not tab.page.xpath("//button[.='Publish']")
    fingerprint = "0" * 64
    tab.client.post(tab.url, {"fingerprint": fingerprint, "checked": "on"})
    assert latest("TOU").is_draft


def test_a_bounded_last_block_stops_publishing(tab):
    tab.draft("GS").press("Edit line 2").save({"Block ends at": "5,000"}).press("Save and preview")
    assert "The last block, “Second block”, ends at 5000 kWh" in tab.problems


def test_a_correction_replaces_the_version_of_its_date_once_confirmed(tab):
    tab.draft("R", "2024-01-01").fill({"Service": "12.50"}).press("Save and preview")
    assert "It overlaps the published version of January 1, 2024" in tab.text
    tab.fill({"I have checked": True}).press("Publish")
    assert [prices(version)["Service"] for version in published("R")] == ["10.00", "12.50"]
    assert "Superseded" in tab.text


def test_two_drafts_cannot_share_a_date(tab):
    tab.draft("R").draft("R")
    assert "overlap the draft of R that has the same date" in tab.problems


def test_a_draft_that_changed_after_its_preview_is_not_published(tab):
    tab.draft("R").press("Save and preview")
    Charge.objects.filter(version=latest("R"), label="Service").update(price=Decimal(13))
    tab.press("Publish")
    assert "changed after you opened the preview" in tab.problems
    assert latest("R").is_draft


def test_a_form_left_open_cannot_change_what_was_published_meanwhile(tab):
    tab.draft("R")
    Version._base_manager.filter(status="draft").update(status="published")
    tab.fill({"Service": "99"}).press("Save for later")
    assert "Nothing was saved" in tab.problems
    assert latest("R").charges.first().price == 12


def test_a_published_version_has_no_address_that_changes_it(tab):
    version = latest("R")
    charge = version.charges.first()
    for url in (f"charge/{charge.pk}/change", f"charge/{charge.pk}/delete", f"version/{version.pk}/delete"):
        assert tab.client.post(f"/admin/tariffs/{url}/", {"post": "yes", "price": "1"}).status_code == 403
    assert tab.client.get(f"/admin/tariffs/charge/add/?draft={version.pk}&kind=fixed").status_code == 404
    assert tab.client.post(f"/admin/tariffs/rate/{version.schedule_id}/delete/").status_code == 403


def test_a_withdrawn_version_gives_way_to_the_one_before(tab):
    tab.follow("Rates", "R", "withdraw it")
    assert "will take the prices of January 1, 2023" in tab.text
    tab.fill({"Why": "The board did not pass it"}).press("Withdraw")
    assert [version.effective for version in published("R")] == [date(2023, 1, 1)]
    assert "$12.00 a month" in tab.follow("Jan 1, 2024").text


def test_history_says_who_changed_what(tab):
    tab.draft("R").fill({"Service": "15.00"}).publish().follow("Its whole history")
    assert "analyst@example.org Version R from 2025-01-01 Service: 12.00 → 15.00." in " ".join(
        cell.text_content() for cell in tab.page.xpath("//tbody//td")
    )
    assert "Published." in tab.text


@pytest.mark.parametrize(
    ("typed", "says"), [("0,125", "Enter a number"), ("NaN", "Enter a number"), ("", "required")]
)
def test_a_price_that_cannot_be_read_is_refused(tab, typed, says):
    tab.draft("R").fill({"Energy": typed}).press("Save for later")
    assert says in tab.problems


def test_a_new_rider_charges_nothing_before_its_date(tab):
    tab.follow("Riders", "Add rider").save({"Code": "STORM", "Name": "Storm recovery"})
    tab.follow("Enter its charges").fill({"Takes effect": "2025-06-01"}).press("Make the draft")
    tab.add_charge("A percentage", {"Label": "Storm recovery", "Percentage": "1.5"}).publish()
    rider = book_for("valley").riders[-1]
    assert rider.version_on(date(2025, 5, 31)).charges == ()
    assert prices(rider.version_on(date(2025, 6, 1))) == {"Storm recovery": "0.015"}


def test_a_copy_of_a_rate_keeps_its_riders_and_can_be_deleted_until_published(tab):
    before = book_for("valley")
    for last_step in ("delete", "publish"):
        tab.follow("Rates", "R", "New rate like this one")
        tab.fill({"New code": "EV", "New name": "Electric vehicle"}).press("Make the rate")
        assert book_for("valley") == before
        if last_step == "delete":
            tab.follow("Edit its terms", "Delete").press("Delete")
    tab.follow("Edit the draft").publish()
    book = book_for("valley")
    assert [rider.code for rider in book.riders_on(book.rate("EV"))] == ["PCA", "FRANCHISE"]
    assert not schedule("EV").standard
