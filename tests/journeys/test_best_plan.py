from playwright.sync_api import expect

from tests.journeys.members import assert_accessible_at_both_widths, new_member


def test_a_member_finds_their_best_plan(page):
    new_member(page, "hce", rate="RES-SMALL")
    page.get_by_role("link", name="Best plan").click()
    expect(page.get_by_label("Largest system that fits")).to_be_hidden()
    page.get_by_label("The cheapest way to be fully renewable").check()
    page.get_by_label("Solar panels on my roof").check()
    page.get_by_label("Green power").check()
    page.get_by_label("Largest system that fits").fill("0")
    page.get_by_label("Installed cost ($ per watt)").fill("1")
    page.get_by_role("button", name="Find my best plan").click()
    expect(page.locator(".error-summary")).to_contain_text("0.5")
    assert_accessible_at_both_widths(page)

    page.get_by_label("Largest system that fits").fill("2")
    page.get_by_role("button", name="Find my best plan").click()
    answer = page.locator(".answer")
    expect(answer).to_contain_text("would make you fully renewable")
    expect(answer).to_contain_text("Put up 2 kW of solar panels")
    expect(page.get_by_role("heading", name="Do nothing")).to_be_visible()
    expect(page.locator("[data-drawn]")).to_have_count(1)
    assert_accessible_at_both_widths(page)
