"""A member's way from signing up to the lines of a bill, and the pages around the answer.

A steady load has 5/24 of its energy between 4 and 9 pm. At Holy Cross, Time of Day wins below a quarter.
"""

import re

from playwright.sync_api import expect

from tests.accounts.factories import plain_csv
from tests.conftest import PASSWORD
from tests.journeys.harness import assert_accessible, sign_up
from tests.journeys.members import add_account, new_member

ANSWER = re.compile(r"Residential Time of Day is the cheapest rate for you: it would save you \$\d+ a year")
WHY = "You use 21% of your energy from 4 pm to 9 pm every day. Residential Time of Day wins below 25%."
FILE = {"name": "usage.csv", "mimeType": "text/csv"}


def expect_answer(page):
    expect(page.get_by_role("heading", name=ANSWER)).to_be_visible()
    expect(page.get_by_text(WHY)).to_be_visible()


def expect_january(page):
    # January has 31 × 5 hours between 4 and 9 pm.
    line = page.get_by_role("row").filter(has_text="155 kWh × $0.24").first
    expect(line).to_contain_text("$37.20")
    expect(line).to_contain_text("Holy Cross Electric Service Tariffs")


def open_january(page):
    bills = page.locator("details.panel").filter(has_text="Bills on Residential Time of Day")
    bills.locator("> summary").click()
    bills.get_by_text("Jan 1 to Jan 31, 2025").click()
    expect_january(page)


def check_with_charts(page, count):
    expect(page.locator("[data-drawn]")).to_have_count(count)
    for summary in (
        page.locator("details:not([open]) > summary").filter(has_text="as a table").element_handles()
    ):
        summary.click()
    assert_accessible(page)


def tab_to(page, locator):
    """Reaches a control with the Tab key alone."""
    target = locator.element_handle()
    for _ in range(80):
        if target.evaluate("element => element === document.activeElement"):
            return
        page.keyboard.press("Tab")
    raise AssertionError(f"Tab never reached {locator}")


def press(page, locator):
    tab_to(page, locator)
    page.keyboard.press("Enter")


def type_in(page, label, text):
    tab_to(page, page.get_by_label(label))
    page.keyboard.type(text)


def test_a_member_on_a_phone_goes_from_sign_up_to_a_request(phone):
    account = new_member(phone, "hce", rate="RES-SMALL")
    expect_answer(phone)
    expect(phone.get_by_text("We read 8,760 kWh")).to_be_visible()
    open_january(phone)
    check_with_charts(phone, 1)

    phone.get_by_role("link", name="Check against my bill").click()
    phone.get_by_label("Service from").fill("2025-01-10")
    phone.get_by_label("Service to").fill("2025-02-09")
    phone.get_by_role("button", name="Check this bill").click()
    phone.get_by_label("Electric cost adjustment").fill("7.20")
    phone.get_by_role("button", name="Check again").click()
    expect(phone.get_by_text("$0.01 per kWh")).to_be_visible()
    assert_accessible(phone)
    phone.get_by_role("button", name="Use this figure").click()
    expect(phone.get_by_text("your own figure for Electric cost adjustment")).to_be_visible()

    phone.get_by_role("link", name="Ask to switch", exact=True).click()
    phone.get_by_label("Name on the bill").fill("A. Member")
    phone.get_by_label("Account number").fill("4417")
    assert_accessible(phone)
    phone.get_by_role("button", name="Send my request").click()
    expect(phone.get_by_text("Waiting", exact=True)).to_be_visible()
    assert_accessible(phone)

    phone.goto(f"{account}patterns/")
    check_with_charts(phone, 5)


def test_the_whole_journey_works_by_keyboard(page):
    page.goto("/auth/signup/")
    type_in(page, "Email", "keyboard@example.org")
    type_in(page, "Password", PASSWORD)
    page.keyboard.press("Enter")
    type_in(page, "Who sends your electric bill?", "Holy")
    expect(page.get_by_label("Which rate are you on now?")).to_contain_text("Residential Small")
    press(page, page.get_by_role("button", name="Save and add usage"))
    with page.expect_file_chooser() as chooser:
        press(page, page.get_by_label("Usage files"))
    chooser.value.set_files(FILE | {"buffer": plain_csv()})
    press(page, page.get_by_role("button", name="Upload and compare"))
    expect_answer(page)
    press(page, page.get_by_text("Bills on Residential Time of Day"))
    page.keyboard.press("Tab")
    page.keyboard.press("Enter")
    expect_january(page)
    check_with_charts(page, 1)

    press(page, page.get_by_role("link", name="A report to print"))
    expect(page.get_by_role("button", name="Print or save as PDF")).to_be_visible()
    assert_accessible(page)
    page.goto(page.url.replace("report/", "bills/?rate=RES-LARGE"))
    assert_accessible(page)
    press(page, page.get_by_role("link", name="Your usage"))
    check_with_charts(page, 5)


def test_the_whole_journey_works_without_javascript(new_page):
    page = new_page(java_script_enabled=False, viewport={"width": 360, "height": 740})
    sign_up(page)
    page.get_by_label("Who sends your electric bill?").select_option("hce")
    page.get_by_role("button", name="Continue").click()
    page.get_by_role("button", name="Save and add usage").click()
    page.get_by_label("Usage files").set_input_files(FILE | {"buffer": plain_csv()})
    page.get_by_role("button", name="Upload and compare").click()
    expect_answer(page)
    open_january(page)
    page.get_by_role("link", name="Use the prices of the time").click()
    expect(page.get_by_text("As billed: those in force")).to_be_visible()


def test_a_sample_leads_from_the_empty_page_through_progress_to_an_answer(page):
    sign_up(page)
    account = add_account(page, "csu", customer_class="commercial")
    page.goto(f"{account}compare/")
    assert_accessible(page)
    page.get_by_role("link", name="Try a sample").click()
    assert_accessible(page)
    page.get_by_role("button", name="Try this one (Small shop)").click()
    expect(page.get_by_text("This is a sample.")).to_be_visible()

    # Holding back the poll keeps the waiting page up for as long as it takes to check.
    page.route("**/jobs/**", lambda route: route.fulfill(status=204))
    page.get_by_role("link", name="Use the prices of the time").click()
    expect(page.get_by_role("progressbar")).to_be_visible()
    assert_accessible(page)
    page.unroute("**/jobs/**")
    expect(page.get_by_text("As billed: those in force")).to_be_visible()
    page.get_by_text("rates that you cannot have").click()
    check_with_charts(page, 1)
