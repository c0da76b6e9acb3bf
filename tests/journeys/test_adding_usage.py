"""A member's files and typed bills, and taking it all away again."""

from concurrent.futures import ThreadPoolExecutor
from datetime import date

import requests
from playwright.sync_api import expect

from tests.accounts.factories import plain_csv, steady_readings
from tests.conftest import PASSWORD
from tests.journeys.harness import sign_up, wait_for
from tests.journeys.members import (
    add_account,
    assert_accessible_at_both_widths,
    choose,
    send_file,
    upload,
    wait_for_comparison,
)

EITHER_WAY = b"Date,kWh\n01/02/2025,10\n01/03/2025,10\n02/02/2025,10\n02/03/2025,10\n"


def test_a_member_is_refused_asked_and_understood_then_deletes_everything(page):
    sign_up(page)
    choose(page, "Who sends your electric bill?", "core")
    assert_accessible_at_both_widths(page)
    account = add_account(page, "core")
    assert_accessible_at_both_widths(page)

    send_file(page, b"%PDF-1.7 a bill", "bill.pdf")
    expect(page.get_by_role("alert").filter(has_text="PDF")).to_be_visible()
    page.get_by_role("link", name="Go back").click()
    send_file(page, EITHER_WAY, "days.csv")
    expect(page.get_by_role("cell", name="01/03/2025")).to_be_visible()
    assert_accessible_at_both_widths(page)
    page.get_by_role("link", name="Remove it instead").click()
    page.get_by_role("button", name="Remove it").click()

    upload(page)
    page.get_by_role("link", name="See what was read").click()
    expect(page.get_by_role("heading", name="What we read from usage.csv")).to_be_visible()
    expect(page.locator(".stats")).to_contain_text("8,760 kWh")
    page.locator("[data-drawn]").wait_for()
    assert_accessible_at_both_widths(page)

    page.goto(f"{account}usage/type/")
    assert_accessible_at_both_widths(page)
    read_date = page.get_by_label("Row 12, read date").input_value()
    page.get_by_label("Row 12, kWh used").fill("640")
    page.get_by_role("button", name="Save and compare").click()
    wait_for_comparison(page, "We read 640 kWh")
    while not page.url.endswith("/type/"):
        page.go_back()
    expect(page.get_by_label("Row 1, read date")).to_have_value(read_date)
    page.goto(f"{account}usage/")
    page.get_by_role("link", name="Edit 1 typed bill").click()
    expect(page.get_by_label("Row 1, kWh used")).to_have_value("640")
    page.get_by_label("Row 1, kWh used").fill("460")
    page.get_by_role("button", name="Save and compare").click()
    wait_for_comparison(page, "We read 460 kWh")

    page.goto(f"{account}details/")
    page.get_by_role("link", name="Change the utility").click()
    page.get_by_label("Who sends your electric bill?").select_option("hce")
    page.get_by_role("button", name="See what changes").click()
    expect(page.get_by_text("The usage that you added stays")).to_be_visible()
    assert_accessible_at_both_widths(page)
    page.get_by_role("button", name="Change the utility").click()
    expect(page.get_by_text("is now with Holy Cross")).to_be_visible()

    page.goto("/settings/tokens/")
    page.get_by_label("What will use it?").fill("Home Assistant")
    page.get_by_role("button", name="Make token").click()
    expect(page.locator("#new-token")).to_contain_text("rl_")
    assert_accessible_at_both_widths(page)
    for address in ("/accounts/", f"{account}details/", "/settings/data/"):
        page.goto(address)
        assert_accessible_at_both_widths(page)
    page.get_by_label("Your password").fill(PASSWORD)
    page.get_by_role("button", name="Delete everything").click()
    expect(page.get_by_text("are deleted")).to_be_visible()


def test_a_form_that_arrives_four_times_at_once_makes_one_account(page, server):
    sign_up(page)
    choose(page, "Who sends your electric bill?", "core")
    form = page.locator("main form").evaluate("form => [...new FormData(form)]")
    cookies = {cookie["name"]: cookie["value"] for cookie in page.context.cookies()}

    def send(_):
        with requests.Session() as session:
            session.trust_env = False
            address = f"{server.url}/accounts/add/"
            return session.post(address, dict(form), cookies=cookies, allow_redirects=False).headers[
                "Location"
            ]

    with ThreadPoolExecutor(4) as pool:
        assert len(set(pool.map(send, range(4)))) == 1
    page.goto("/accounts/")
    expect(page.locator(".cards > li")).to_have_count(1)


def test_uploads_sent_at_once_are_each_kept_once(page, server):
    sign_up(page)
    usage = f"{server.url}{add_account(page, 'core')}usage/"
    cookies = {cookie["name"]: cookie["value"] for cookie in page.context.cookies()}
    january, february = (plain_csv(steady_readings(date(2025, m, 1), date(2025, m + 1, 1))) for m in (1, 2))

    def send(content):
        with requests.Session() as session:
            session.trust_env = False
            form = {"csrfmiddlewaretoken": cookies["csrftoken"]}
            options = {
                "files": {"files": ("usage.csv", content)},
                "cookies": cookies,
                "allow_redirects": False,
            }
            return session.post(f"{usage}add/", form, **options).status_code

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(send, [january, january, february, february])) == [302] * 4
    wait_for(lambda: f"{(31 + 28) * 24:,} kWh" in page.request.get(usage).text(), "both months")
    assert page.request.get(usage).text().count(">usage.csv</a>") == 2
