"""Staff of one utility never see or change another's."""

import re
from datetime import date

import pytest
from django.contrib import admin

from tariffs import models
from tariffs.store import book_for, create_utility
from tariffs.store.history import record
from tariffs.store.versions import new_draft
from tests.tariffs.valley import TEXT, book_with, latest, schedule

_NAMES = (
    "Holidays|Summer|On-peak|Off-peak|In Alder|Peak|Residential|Connection|Which town|Avoided cost|Prepaid"
)
_BOOK_ADMINS = [one for model, one in admin.site._registry.items() if model._meta.app_label == "tariffs"]


@pytest.fixture
def rival(db):
    """The same book, with a mark on its names."""
    text = (
        re.sub(rf"\b({_NAMES})\b", r"\1 RIVAL", TEXT)
        .replace("Valley", "RIVAL")
        .replace("slug: valley", "slug: rival")
    )
    utility = create_utility(book_with(TEXT, text))
    new_draft(schedule("R", "rival"), date(2025, 1, 1), "RIVAL", like=latest("R", "rival"))
    record("RIVAL", utility, "RIVAL")
    return utility


def test_no_page_that_staff_can_reach_names_another_utility(rival, tab):
    tab.draft("TOU").press("Add a charge")
    waiting, seen = ["/admin/", tab.url], set()
    while waiting:
        response = tab.client.get(url := waiting.pop(), follow=True)
        page = response.content.decode()
        assert response.status_code == 200, url
        assert "RIVAL" not in page, url
        assert not re.search(r"<style| style=|<script>| on\w+=", page), url
        for link in re.findall(r'href="(/admin/tariffs/[^"]*)"', page):
            if (shape := re.sub(r"\d+|&amp;kind=.*|\?_to_field.*", "", link)) not in seen:
                seen.add(shape)
                waiting.append(link.replace("&amp;", "&"))
    assert len(seen) > 60


def test_every_address_of_another_utilitys_row_is_not_found(rival, tab):
    before, tried = book_for(rival), 0
    for one in _BOOK_ADMINS:
        row = (
            one.model.objects.filter(**{one.utility_path: rival.pk}).last()
            if one.model is not models.Change
            else None
        )
        for pattern in (str(url.pattern) for url in one.get_urls() if row and url.name):
            if "object_id" in pattern:
                url = f"/admin/tariffs/{one.opts.model_name}/{re.sub('<[^>]+>', str(row.pk), pattern)}"
                assert tab.client.post(url, {"post": "yes"}).status_code == 404, url
                assert tab.client.get(url).status_code == 404, url
                tried += 1
    assert tried > 60
    assert book_for(rival) is before


def test_another_utility_cannot_be_named_in_an_address(rival, valley, tab):
    theirs = models.Value.objects.filter(utility=rival).first()
    for url in (
        "rate/?book=rival",
        "fee/add/?book=rival",
        f"charge/add/?draft={latest('R', 'rival').pk}&kind=fixed",
        f"rate/{schedule('R').pk}/?version={latest('R', 'rival').pk}",
        f"rate/{schedule('R').pk}/draft/?like={latest('R', 'rival').pk}",
        f"utility/{valley.pk}/amount/{theirs.pk}/",
    ):
        assert tab.client.get(f"/admin/tariffs/{url}").status_code == 404, url
    assert "RIVAL" not in tab.open("/admin/?book=rival").text


def test_another_utilitys_row_is_no_choice(rival, tab):
    theirs = models.Window.objects.filter(utility=rival).first()
    answers = {
        "name": "Theirs",
        "minutes": 15,
        "window": theirs.pk,
        "ratchet_periods": 11,
        "ratchet_basis": "billed",
    }
    response = tab.client.post("/admin/tariffs/demand/add/?book=valley", answers)
    assert "Select a valid choice" in response.content.decode()


def test_an_action_passes_over_another_utilitys_rates(rival, tab):
    answers = {
        "action": "draft_each",
        "_selected_action": schedule("TOU", "rival").pk,
        "effective": "2026-01-01",
    }
    tab.client.post("/admin/tariffs/rate/", answers)
    assert not latest("TOU", "rival").is_draft


def test_only_a_superuser_adds_or_deletes_a_utility_or_its_staff(valley, tab, member):
    for url in ("add", "import", f"{valley.pk}/delete"):
        assert tab.client.get(f"/admin/tariffs/utility/{url}/").status_code == 403
    tab.follow("Settings")
    tab.client.post(tab.url, dict(tab.page.forms[-1].form_values()) | {"analysts": member.email})
    assert [user.email for user in valley.staff.all()] == ["analyst@example.org"]


def test_staff_of_no_utility_and_members_get_nowhere(valley, member_client, member):
    assert member_client.get("/admin/tariffs/rate/").status_code == 302
    member.is_staff = True
    member.save()
    assert b"No utility yet" in member_client.get("/admin/").content
    assert member_client.get("/admin/tariffs/rate/").status_code == 404
    assert member_client.get(f"/admin/tariffs/utility/{valley.pk}/export/").status_code == 404


def test_a_form_stays_its_utilitys_when_another_tab_switches(rival, valley, root_tab):
    root_tab.open("/admin/?book=valley").follow("Billing demands", "Add")
    assert "RIVAL" not in root_tab.page.get_element_by_id("id_window").text_content()
    root_tab.client.get("/admin/?book=rival")
    root_tab.save({"Name": "Hourly"})
    assert models.Demand.objects.get(name="Hourly").utility == valley
