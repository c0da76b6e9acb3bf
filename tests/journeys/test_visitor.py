"""Someone who has not signed in: the estimate, a rate's page, a what-if, and their own file."""

import re

import pytest
from playwright.sync_api import expect

from tests.accounts.factories import plain_csv
from tests.billing.public.test_visitor_file import UNCLEAR
from tests.journeys.harness import assert_accessible

SCREENS = [{"width": 360, "height": 740}, {"width": 1280, "height": 720}]
on_both_screens = pytest.mark.parametrize("viewport", SCREENS, ids=["phone", "desktop"])


def forgive_overtaken_requests(page):
    """A newer answer cancels the request before it, and htmx logs that as an error."""
    page.problems[:] = [
        line for line in page.problems if not re.search("htmx:(afterRequest|sendAbort)", line)
    ]


def choose_file(page, data):
    page.get_by_label("Usage file").first.set_input_files(
        {"name": "usage.csv", "mimeType": "text/csv", "buffer": data}
    )


def link(page, name):
    return page.get_by_role("link", name=name, exact=True)


@on_both_screens
def test_a_visitor_goes_from_an_estimate_to_their_own_file(new_page, viewport):
    page = new_page(viewport=viewport)
    page.goto("/")
    answer = page.locator(".answer h2")
    expect(answer).to_be_in_viewport(ratio=1)
    page.get_by_label("Utility", exact=True).select_option("hce")
    page.get_by_label("Use or bill").fill("1000")
    # Holy Cross: ($12 + 1,000 kWh × $0.105) × 1.02 a month.
    expect(answer).to_have_text("Residential Small looks cheapest: about $1,432 a year.")
    expect(page).to_have_url(re.compile(r"\?utility=hce&amount=1000&cooling=on$"))
    forgive_overtaken_requests(page)
    assert_accessible(page)

    link(page, "Residential Time of Day").click()
    expect(page.locator(".legend")).to_contain_text("4 pm to 9 pm")
    assert_accessible(page)
    page.go_back()
    expect(answer).to_contain_text("$1,432")

    link(page, "Try a what-if").click()
    page.wait_for_url("**/what-if/?*")
    assert_accessible(page)
    page.locator(".card-link").first.click()
    expect(page.locator(".answer")).to_contain_text("$")
    assert_accessible(page)
    link(page, "Change the home or the utility").click()

    link(page, "Get your real answer").click()
    choose_file(page, UNCLEAR.encode())
    page.get_by_role("button", name="Compare the rates").click()
    page.get_by_role("radio").first.check()
    assert_accessible(page)
    page.get_by_role("button", name="Continue").click()
    expect(page.locator(".answer")).to_contain_text("not a year")
    page.locator("[data-drawn]").wait_for()
    assert_accessible(page)
    link(page, "Create a free account").click()
    expect(page).to_have_url(re.compile("/auth/signup/.*utility%3Dhce"))


@on_both_screens
def test_the_other_public_pages_are_accessible(new_page, viewport):
    page = new_page(viewport=viewport)
    for path in (
        "/?amount=abc",
        "/rates/",
        "/rates/nwrec/",
        "/rates/csu/rate/ETR-P/",
        "/rates/hce/program/green-power/",
        "/rates/core/rider/FRANCHISE/",
        "/how-it-works/",
    ):
        page.goto(path)
        assert_accessible(page)


def test_the_estimate_works_by_keyboard_and_keeps_the_focus(page):
    page.goto("/?utility=core")
    for key in ("Tab", "Enter", "Tab", "H", "Tab", "Tab", "Tab", *"119.34", "Tab", "End", "Enter"):
        page.keyboard.press(key)
    expect(page.locator(".answer h2")).to_contain_text("$1,432")
    rate = page.get_by_label("Which rate are you on now?")
    rate.focus()
    page.keyboard.press("ArrowDown")
    expect(page.locator("#announcer")).to_contain_text("Your rate, Residential Small")
    expect(rate).to_be_focused()
    forgive_overtaken_requests(page)


def test_the_journey_works_without_javascript(new_page):
    page = new_page(java_script_enabled=False, viewport=SCREENS[0])
    page.goto("/")
    page.get_by_label("Utility", exact=True).select_option("hce")
    page.get_by_label("Use or bill").fill("1000")
    page.get_by_role("button", name="Show my rates").click()
    expect(page.locator(".answer h2")).to_contain_text("$1,432")
    link(page, "Get your real answer").click()
    choose_file(page, plain_csv())
    page.get_by_role("button", name="Compare the rates").click()
    # (12 × $12 + 8,760 kWh × $0.105) × 1.02
    expect(page.get_by_role("row", name="Residential Small").first).to_contain_text("$1,085")


def test_the_landing_page_is_light_and_plotly_comes_only_with_a_chart(page):
    fetched = "performance.getEntries().filter(e => e.decodedBodySize).map(e => [e.name, e.decodedBodySize])"
    page.goto("/", wait_until="networkidle")
    sizes = dict(page.evaluate(fetched))
    assert 50_000 < sum(sizes.values()) < 150_000, "measured before compression"
    assert not any("plotly" in name for name in sizes)
    page.goto("/your-file/", wait_until="networkidle")
    assert not any("plotly" in name for name, _ in page.evaluate(fetched))
    choose_file(page, plain_csv())
    with page.expect_request("**/plotly-cartesian*"):
        page.get_by_role("button", name="Compare the rates").click()
