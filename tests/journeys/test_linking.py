"""Both ways of linking: by account number and code, and by Green Button."""

import re
import uuid
from datetime import date

from playwright.sync_api import expect

from tests.accounts.factories import long_csv, steady_readings
from tests.journeys.harness import sign_in_as_staff, sign_up, wait_for
from tests.journeys.members import add_account, assert_accessible_at_both_widths, wait_for_comparison


def load_as_staff(page, content, outcome):
    page.goto("/admin/accounts/meterload/add/")
    page.locator("#id_utility").select_option(
        page.locator("#id_utility option", has_text="CORE").get_attribute("value")
    )
    page.get_by_label("File").set_input_files({"name": "data.csv", "mimeType": "text/csv", "buffer": content})
    page.get_by_role("button", name="Load", exact=True).click()
    page.wait_for_url("**/change/")
    wait_to_see(page, outcome)


def wait_to_see(page, text):
    """For pages that do not poll."""
    wait_for(lambda: page.get_by_text(text).count() or not page.reload(), text)


def enter_code(page, code):
    page.get_by_label("Code", exact=True).fill(code)
    page.get_by_role("button", name="Link my account").click()


def test_two_occupants_link_by_an_emailed_and_an_issued_code_and_each_sees_their_own(server, page, new_page):
    meter, staff = uuid.uuid4().hex[:8], new_page()
    sign_in_as_staff(staff, server)
    stays = f"{meter}-1,{meter},2020-01-01,\n{meter}-2,{meter},2025-11-01,{meter}@example.org\n"
    accounts = f"account,meter,moved_in,email\n{stays}"
    load_as_staff(staff, accounts.encode(), "2 accounts loaded")
    readings = steady_readings(date(2025, 9, 1), date(2026, 1, 1))
    load_as_staff(staff, long_csv({meter: readings}) + b"nobody,2025-01-01,1\n", "1 bad row")

    sign_up(page)
    account = add_account(page, "core")
    page.get_by_role("link", name="Link with your account number").click()
    assert_accessible_at_both_widths(page)
    page.get_by_label("Account number").fill(f"{meter}-2")
    page.get_by_role("button", name="Email me a code").click()
    enter_code(page, "AAAA-AAAA")
    expect(page.locator(".error-summary")).to_contain_text("do not match")
    assert_accessible_at_both_widths(page)
    enter_code(page, re.search(r"code is (\S+)", server.mail_to(f"{meter}@example.org"))[1])
    wait_for_comparison(page, "is linked")
    page.goto(f"{account}usage/")
    expect(page.get_by_text("November 1, 2025 to December 31, 2025")).to_be_visible()

    page.get_by_role("link", name="Unlink").click()
    page.get_by_role("button", name="Unlink").click()
    expect(page.get_by_text("The account is unlinked.")).to_be_visible()

    staff.goto(f"/admin/accounts/occupancy/?q={meter}-1")
    staff.locator("input.action-select").check()
    staff.locator("select[name=action]").select_option("issue_codes")
    staff.get_by_role("button", name="Go").click()
    code = staff.locator("td strong").inner_text()

    earlier = new_page()
    sign_up(earlier)
    account = add_account(earlier, "core")
    earlier.goto(f"{account}usage/link/code/")
    earlier.get_by_label("Account number").fill(f"{meter}-1")
    enter_code(earlier, code)
    wait_for_comparison(earlier, "is linked")
    earlier.goto(f"{account}usage/")
    expect(earlier.get_by_text("September 1, 2025 to October 31, 2025")).to_be_visible()

    load_as_staff(staff, f"account,moved_in\n{meter}-2,2025-08-01".encode(), "1 linked account changed")
    expect(staff.get_by_text("left with no readings")).to_be_visible()
    assert_accessible_at_both_widths(staff)


def test_green_button_from_consent_through_a_wait_and_a_withdrawal_to_unlinking(page):
    sign_up(page)
    usage = add_account(page, "core") + "usage/"
    page.get_by_role("link", name="Connect with Green Button").click()
    assert_accessible_at_both_widths(page)
    page.get_by_role("link", name="Continue to").click()
    assert_accessible_at_both_widths(page)
    page.get_by_label("needs time").check()
    page.get_by_role("button", name="Allow", exact=True).click()
    expect(page.get_by_text("getting your usage ready")).to_be_visible()

    page.get_by_role("link", name="See your permission").click()
    assert_accessible_at_both_widths(page)
    page.get_by_role("button", name="Finish getting").click()
    page.get_by_role("button", name="Withdraw permission").wait_for()
    page.goto(usage)
    wait_to_see(page, "Days covered")

    page.get_by_role("link", name="See your permission").click()
    page.get_by_role("button", name="Withdraw permission").click()
    page.get_by_text("Nobody can.").wait_for()
    page.goto(usage)
    wait_to_see(page, "Link again to keep")
    assert_accessible_at_both_widths(page)

    page.get_by_role("link", name="Link again").click()
    page.get_by_role("link", name="Continue to").click()
    page.get_by_role("button", name="Allow", exact=True).click()
    wait_for_comparison(page, "We read")

    page.goto(usage)
    page.get_by_role("link", name="Unlink").click()
    assert_accessible_at_both_widths(page)
    page.get_by_label("Also delete").check()
    page.get_by_role("button", name="Unlink").click()
    expect(page.get_by_role("heading", name="Upload your usage")).to_be_visible()
