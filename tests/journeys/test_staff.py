"""A rate analyst changes a price, and a member sees it."""

import pytest
from playwright.sync_api import expect

from tests.journeys.harness import assert_accessible, sign_in_as_staff, sign_up
from tests.journeys.members import new_member

# 1 kWh in every hour of 2025 is a demand of 1 kW. Each month's energy is rounded to the cent.
AS_PRINTED = "$1,206.12"  # 12 × (17.25 + 3.00), and 963.12 of energy at 0.10994
AS_RAISED = "$1,317.42"  # 12 × (20.00 + 5.47), and 1,011.78 of energy at 0.1155


def follow(page, *links):
    for words in links:
        page.get_by_role("main").get_by_role("link", name=words, exact=True).first.click()


def press(page, words):
    page.get_by_role("button", name=words).click()


@pytest.fixture
def analyst(new_page, server):
    """Someone who signed up, and whom the site's owner then added to one utility's staff."""
    page, owner = new_page(), new_page()
    address = sign_up(page)
    sign_in_as_staff(owner, server)
    owner.goto("/admin/?book=core")
    follow(owner, "Settings")
    owner.get_by_label("Staff", exact=True).and_(owner.locator("textarea")).fill(address)
    press(owner, "Save")
    expect(owner.get_by_role("status")).to_contain_text("Saved")
    page.goto("/admin/")
    return page


def expect_total(member, account, prices, total):
    member.goto(f"{account}compare/bills/?rate=A&prices={prices}")
    expect(member.get_by_role("main")).to_contain_text(total)


def test_a_published_version_changes_a_comparison_but_not_past_bills(analyst, page):
    account = new_member(page, "core", rate="A")
    expect(page.get_by_role("main")).to_contain_text("$1,206")
    assert_accessible(analyst)

    follow(analyst, "Rates", "A", "New version from this one")
    analyst.get_by_label("Takes effect").fill("2026-01-01")
    press(analyst, "Make the draft")
    for label, price in (
        ("Basic service charge", "20.00"),
        ("On-peak demand charge", "5.47"),
        ("Energy", "0.1155"),
    ):
        analyst.get_by_label(label, exact=True).fill(price)
    press(analyst, "Save and preview")
    expect(
        analyst.get_by_role("row", name="Basic service charge $17.25 a month $20.00 a month")
    ).to_be_visible()
    expect(analyst.get_by_role("row", name="Typical home")).to_contain_text("+$")
    analyst.set_viewport_size({"width": 360, "height": 740})
    assert_accessible(analyst)
    expect_total(page, account, "today", AS_PRINTED)

    press(analyst, "Publish")
    try:
        expect(analyst.get_by_role("status")).to_contain_text("is published")
        page.goto(f"{account}compare/")
        expect(page.get_by_role("main")).to_contain_text("$1,317")
        expect_total(page, account, "today", AS_RAISED)
        expect_total(page, account, "as-billed", AS_PRINTED)
    finally:
        # The other journeys share this server's books.
        follow(analyst, "withdraw it")
        analyst.get_by_label("Why it is withdrawn").fill("A trial")
        press(analyst, "Withdraw")
        expect(analyst.get_by_role("status")).to_contain_text("is withdrawn")
    expect_total(page, account, "today", AS_PRINTED)
