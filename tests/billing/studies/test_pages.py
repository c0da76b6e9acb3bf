from datetime import date

import pytest
from django.urls import reverse

from billing.models.studies import Study
from billing.studies.basis import MADE_UP
from billing.studies.forms import StudyForm, TargetForm
from billing.studies.levers import Lever
from tariffs.models import Rate
from tariffs.store.versions import new_draft
from tests.accounts.factories import make_staff, shipped_utility
from tests.billing.studies.factories import PROPOSED, add_meter, begin, make_utility, section

LIST, ADD = "/admin/billing/study/", "/admin/billing/study/add/"
PAGES = ("page", "cancel", "resume", "delete", "summary", "meters", "target", "draft")
LOADED = {
    "name": "<b>Spring</b>",
    "before_date": "2025-06-01",
    "after_date": "2026-06-01",
    "start_date": "2025-01-01",
    "population": "loaded",
}
MIX = LOADED | {
    **{
        "population": "made-up",
        "homes": 3,
        "home_kwh": 800,
        "businesses": 0,
        "business_kwh": 3000,
        "seed": 0,
    },
    **{f"{name}_share": 10 for name in ("solar", "cooling", "resistance", "heat_pump", "ev")},
    **{"before_date": "2023-06-01", "after_date": "2024-03-01"},
}


@pytest.fixture
def staff_client(client, staff):
    client.force_login(staff)
    return client


def address(name, study):
    return reverse(f"admin:billing_study_{name}", args=[study.uuid])


def text(response):
    return response.getvalue().decode()


def test_staff_start_cancel_resume_read_solve_draft_and_delete(staff_client, utility, work):
    add_meter(utility, "<i>1</i>")
    url = staff_client.post(ADD, LOADED).url
    study = Study.objects.get()
    assert "Listing the meters" in text(staff_client.get(url))
    assert staff_client.get(address("summary", study)).status_code == 404
    assert staff_client.get(address("cancel", study)).status_code == 405
    assert "was cancelled" in text(staff_client.post(address("cancel", study), follow=True))
    assert "Cancelled, 0% priced" in text(staff_client.get(LIST))
    staff_client.post(address("resume", study))
    work()

    assert staff_client.get(url, headers={"HX-Request": "true"})["HX-Refresh"] == "true"
    report = text(staff_client.get(url))
    assert "Revenue rises by <strong>$112 a year</strong>, or 11.2%." in report
    assert "<b>Spring" not in report
    assert "<i>1" not in report
    assert "+$112 (+11.2%)" in text(staff_client.get(LIST))

    # 10% more than $996 is $1,095.60: a dollar a month less than proposed.
    staff_client.post(
        address("target", study), {"target": "10", "measure": "percent", "lever": "rates:FLAT:0"}
    )
    work()
    solution = study.solutions.get()
    assert "set to $11.00" in text(staff_client.get(solution.get_absolute_url()))
    drafted = staff_client.post(address("draft", solution), {"effective": "2026-07-01"}, follow=True)
    assert "FLAT from 2026-07-01" in text(drafted)
    staff_client.post(address("delete", study))
    assert list(Study.objects.all()) == [solution]


def test_a_study_of_no_meters_says_so(staff_client, utility, run_study):
    assert "No meter could be priced" in text(staff_client.get(run_study(utility).get_absolute_url()))


def test_a_made_up_population_is_labelled_everywhere(client, db, work):
    client.force_login(make_staff(shipped_utility("core")))
    url = client.post(ADD, MIX | {"rate_shares": "at 100"}).url
    assert MADE_UP in text(client.get(url))
    work()
    study = Study.objects.get()
    for name in ("page", "summary", "target"):
        assert MADE_UP in text(client.get(address(name, study)))
    assert "3 made-up homes" in text(client.get(LIST))
    meters = client.get(address("meters", study))
    assert "made-up-meters" in meters["Content-Disposition"]
    assert '"Made-up home 1","yes"' in text(meters)
    assert set(study.meters.values_list("rate", flat=True)) == {"AT"}


def test_a_typical_bill_is_the_books_prices_on_that_use(client, db, work):
    client.force_login(make_staff(core := shipped_utility("core")))
    flat = Rate.objects.get(utility=core, code="A")
    draft = new_draft(flat, PROPOSED, "test", like=flat.versions.last())
    draft.charges.filter(per="kw").delete()
    client.post(ADD, MIX | {"after_date": PROPOSED, "drafts": [draft.pk]})
    work()
    proposed = {row[0]: row[2] for row in section(Study.objects.get(), "typical").tables[0].rows}
    assert proposed[1000] == 1725 + 10_994


@pytest.mark.parametrize(
    ("answers", "says"),
    [
        ({"start_date": "2025-01-15"}, "Choose the first of a month."),
        ({"before_date": "2019-06-01"}, "Choose January 1, 2020 or later."),
        ({"homes": 0}, "at least one home or business"),
        ({"homes": 10**9}, "less than or equal to 500000"),
        ({"heat_pump_share": 95}, "adds up to more than 100"),
        ({"rate_shares": "SAVER"}, "is not a rate’s code followed by a percent"),
        ({"rate_shares": "NONE 5"}, "has no rate “NONE”"),
        ({"rate_shares": "SAVER 60, FLAT 60"}, "residential rates add up to more than 100"),
        ({}, "climate or a weather file"),
    ],
)
def test_a_bad_choice_is_explained_and_starts_nothing(staff_client, answers, says):
    assert says in text(staff_client.post(ADD, MIX | answers))
    assert not Study.objects.exists()


def test_the_unused_mix_is_neither_at_fault_nor_locked(utility):
    form = StudyForm(
        MIX | {"population": "loaded", "name": "", "homes": "many"}, utility=utility, today=PROPOSED
    )
    assert list(form.errors) == ["name"]
    assert "disabled" not in str(form["homes"])


def test_the_year_that_is_offered_is_one_with_readings(utility):
    add_meter(utility, "1")
    assert StudyForm(utility=utility, today=date(2028, 6, 1)).initial["start_date"] == date(2025, 1, 1)


@pytest.mark.parametrize(
    ("target", "measure", "cents"),
    [
        ("5%", "percent", 105_000_000),
        ("$50,000", "more", 105_000_000),
        ("50,000", "percent", None),
        ("5", "total", None),
        ("5%", "more", None),
    ],
)
def test_a_target_in_the_wrong_measure_is_stopped(target, measure, cents):
    levers = {"all": Lever("all", "All", "", (), True)}
    form = TargetForm(
        {"target": target, "measure": measure, "lever": "all"}, levers=levers, before_cents=10**8
    )
    assert (form.target_cents if form.is_valid() else None) == cents


def test_staff_never_see_another_utilitys_studies_drafts_or_choices(staff_client, utility):
    dale = make_utility("dale")
    theirs = begin(dale, name="Their plan")
    flat = Rate.objects.get(utility=dale, code="FLAT")
    draft = new_draft(flat, PROPOSED, "test", like=flat.versions.last())

    assert "Their plan" not in text(staff_client.get(LIST, {"book": "dale"}, follow=True))
    assert 'name="drafts"' not in text(staff_client.get(ADD))
    assert "Select a valid choice" in text(staff_client.post(ADD, LOADED | {"drafts": [draft.pk]}))
    assert staff_client.post(f"{ADD}?book=dale", LOADED).status_code == 404
    for name in PAGES:
        assert staff_client.get(address(name, theirs)).status_code == 404
        assert staff_client.post(address(name, theirs)).status_code == 404
    assert list(Study.objects.values_list("name", "state")) == [("Their plan", "running")]


def test_a_member_is_sent_away(member_client, utility):
    study = begin(utility)
    for url in (LIST, ADD, *(address(name, study) for name in PAGES)):
        assert "login" in member_client.get(url).url
