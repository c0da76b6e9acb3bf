"""The forms for charges, windows, conditions, programs and the rest."""

from datetime import date
from decimal import Decimal

import pytest

from tariffs import models
from tariffs.admin.pages import page_of
from tariffs.store import book_for
from tariffs.store.versions import new_draft
from tariffs.terms.book import named
from tests.tariffs.valley import latest, schedule


def test_a_charge_form_asks_only_what_its_kind_needs(tab):
    tab.draft("R").press("Add a charge").follow("An energy price")
    assert tab.labels == ["Label", "Price, $", "Hours", "Season"]


def test_a_charge_form_unfolds_what_the_charge_uses(tab):
    assert "Block ends at" in tab.draft("GS").press("Edit line 1").labels


def test_net_metering_pays_for_banked_kwh_unless_staff_choose_otherwise(tab):
    draft = new_draft(schedule("net-metering"), date(2025, 1, 1), "test")
    tab.open(f"/admin/tariffs/charge/add/?draft={draft.pk}&kind=generation&book=valley")
    assert tab.input("Per").value == "kwh-banked"


def test_typed_prices_are_kept_on_the_way_to_a_charge(tab):
    tab.draft("R").fill({"Service": "14.00"}).press("Add a charge")
    assert latest("R").charges.first().price == 14


@pytest.mark.parametrize(
    ("kind", "answers", "says"),
    [
        ("demand", {"Price": "5"}, "Billing demand: Choose how the kW are measured"),
        ("fixed", {}, "Price, $: Enter it"),
        ("energy", {"Price": "8.5¢"}, "8.5 cents is 0.085"),
        ("energy", {"Price": "1", "Block starts": "9", "Block ends": "5"}, "ends before it starts"),
        ("energy", {"Price": "1", "Block starts": "-9"}, "greater than or equal to 0"),
        ("percentage", {"Percentage": "300"}, "from −100 to 100"),
        (
            "fixed",
            {"Price": "1", "Times the answer": "How", "Times the value": "Avoided"},
            "not both",
        ),
    ],
)
def test_a_charge_that_makes_no_sense_is_refused_in_words(tab, kind, answers, says):
    draft = new_draft(schedule("R"), date(2025, 1, 1), "test", like=latest("R"))
    tab.open(f"/admin/tariffs/charge/add/?draft={draft.pk}&kind={kind}&book=valley")
    tab.fill({"Label": "New", **answers}).press("Save")
    assert says in tab.problems
    assert latest("R").charges.count() == 2


def test_saving_any_form_untouched_changes_nothing(tab, valley):
    before, entries = book_for(valley), valley.changes.count()
    kinds = ("HolidayCalendar", "Season", "Window", "Fact", "Value", "Condition", "Demand", "Event", "Fee")
    rows = [getattr(models, kind).objects.earliest("pk") for kind in kinds]
    for url in [
        *map(page_of, [valley, *rows]),
        *(f"{page_of(row)}change/" for row in map(schedule, ("R", "PCA", "prepaid"))),
    ]:
        tab.open(url).save({})
    assert book_for(valley) == before
    assert valley.changes.count() == entries


def test_saving_any_charge_untouched_changes_nothing(tab, valley):
    for code in ("GS", "FRANCHISE", "net-metering"):
        tab.draft(code)
        for charge in latest(code).charges.all():
            tab.open(f"/admin/tariffs/charge/{charge.pk}/change/").save({})
        assert "Every charge is the same" in tab.press("Save and preview").text


def test_a_window_in_use_changes_only_by_a_copy(tab):
    tab.follow("Time-of-use windows", "On-peak")
    assert tab.labels == ["Name"]
    tab.press("Make a copy").save({"Name": "Late peak", "Until": "00:00", "Sat": True})
    hours = named(book_for("valley").windows, "Late peak").hours[0]
    assert (hours.start, hours.end, len(hours.days)) == ("16:00", "24:00", 6)
    assert named(book_for("valley").windows, "On-peak").hours[0].end == "20:00"


def test_a_form_left_open_says_that_its_season_has_frozen(tab):
    tab.follow("Seasons", "Summer").fill({"Sep": True})
    season = models.Season.objects.get()
    models.Charge._base_manager.filter(label="Demand").update(season=season)
    assert "were published meanwhile" in tab.press("Save").problems


def test_a_change_that_breaks_the_book_is_undone_and_the_answers_are_kept(tab):
    tab.follow("Conditions", "Add condition")
    tab.fill({"Name": "In Cedar", "Account question": "Which town", "Answers that pass": "Cedar"}).press(
        "Save"
    )
    assert "“Cedar” is not a possible answer to “Which town?”" in tab.problems
    assert "Saved" not in tab.text
    assert not models.Condition.objects.filter(name="In Cedar").exists()
    tab.save({"Answers that pass": "Birch"})
    assert named(book_for("valley").conditions, "In Cedar").one_of == ("Birch",)


def test_a_window_cannot_be_defined_by_itself(tab):
    tab.follow("Time-of-use windows", "Add").save({"Name": "Loop"})
    tab.follow("Loop").fill({"Loop": True}).press("Save")
    assert "it is defined by itself" in tab.problems


@pytest.mark.parametrize(("code", "says"), [("r", "already has this code"), ("R 2", "with no space")])
def test_a_rates_code_is_checked(tab, code, says):
    tab.follow("Rates", "Add rate").fill({"Code": code, "Name": "Another"}).press("Save")
    assert says in tab.problems


def test_a_condition_that_a_rate_lists_cannot_be_deleted(tab):
    tab.follow("Conditions", "Has a heat pump", "Delete")
    assert "is in use" in tab.text
    assert "TOU: Time of use" in tab.text
    tab.client.post(tab.url, {"post": "yes"})
    assert book_for("valley").rate("TOU").conditions == ("Has a heat pump",)


def test_a_programs_form_has_the_terms_of_its_kind(tab):
    tab.follow("Programs", "net-metering", "Edit its terms")
    assert "Minimum payment, $" not in tab.labels
    tab.fill({"Smallest size": "30"}).press("Save")
    assert "below the lower limit" in tab.problems
    tab.save({"Smallest size": "", "Settlement month": "April", "Largest size": "30", "Assumed terms": ""})
    program = book_for("valley").program("net-metering")
    assert (program.settlement_month, program.max_kw, program.assumed) == (4, 30, "")
    assert "Settlement month: March → April." in tab.text
    assert "Not with Prepaid." in tab.text


def test_a_program_without_charges_is_shown_by_a_tick(tab):
    tab.follow("Programs", "Add program", "Budget billing").save({"Budget method": "Equal"})
    assert len(book_for("valley").programs) == 2
    tab.follow("Edit its terms").save({"Shown to members": True})
    assert book_for("valley").program("budget-billing").budget_method == "fixed"


def test_a_short_name_is_made_from_the_words(tab):
    tab.follow("Account questions", "Add").save(
        {"Question": "Own an EV?", "Answer": "Yes", "If unanswered": "No"}
    )
    assert named(book_for("valley").facts, "own_an_ev").default == "false"


def test_two_amounts_cannot_share_a_date(tab):
    tab.follow("Dated values", "Power cost adjustment")
    tab.fill({"From": "2024-01-01", "Amount": "0.006"}, nth=1).press("Save")
    assert "Two amounts start on January 1, 2024" in tab.problems
    tab.fill({"From": "2024-02-01"}, nth=1).press("Save")
    assert named(book_for("valley").values, "pca").amounts[1].amount == Decimal("0.006")


def test_staffs_text_stays_text(tab):
    models.Schedule.objects.filter(pk=schedule("R").pk).update(name="<script>x</script>")
    for page in (["Rates"], ["Rates", "R"], ["Rates", "R", "Edit its terms"]):
        assert not tab.follow(*page).page.xpath("//main//script[.='x']")
