"""A Holy Cross member, who uses 1 kWh in every hour, tries each what-if."""

import pytest
from playwright.sync_api import expect

from tests.journeys.harness import assert_accessible
from tests.journeys.members import assert_accessible_at_both_widths, new_member

# Each page: a control, what is entered in it, and what the answer then says.
CHANGES = {
    "Rooftop solar": ("Size of the system", "3", "A system of 3 kW would cut your bills"),
    "Community solar": ("Credit in the offer", "9", "This share would cut your bills"),
    "Green power": ("Renewable share", "0.5", "4,380 kWh of renewable energy"),
    "Prepaid": ("Each payment", "30", "you would be without power"),
    "Budget billing": ("A higher payment", "150", "$150 a month"),
    "Shifting peak use": ("Share of peak use", "50", "Moving 50% of your peak use"),
    "Staggering appliances": ("Cut your highest draw", "40", "Cutting your highest draw by 40%"),
    "Peak-time rebates": ("Events a year", "20", "in 20 events"),
    "An electric vehicle": ("Gasoline", "0", "would cost you"),
    "A heat pump": ("Its price", "0", "would cost you"),
    "A battery": ("Energy it holds", "5", "This battery on Residential Time of Day"),
}
BETTER_RATES = {"Staggering appliances": "Residential Large", "A battery": "Residential Time of Day"}


@pytest.fixture(scope="module")
def member(server, browser):
    """The list of what-ifs, and the cookies that open it."""
    page = browser.new_page(base_url=server.url, extra_http_headers={"X-Forwarded-For": "10.3.0.1"})
    page.set_default_timeout(90_000)
    found = f"{new_member(page, 'hce')}what-if/", page.context.storage_state()
    page.close()
    return found


@pytest.fixture
def open_list(new_page, member):
    def opened(**options):
        page = new_page(storage_state=member[1], **options)
        page.goto(member[0])
        return page

    return opened


def enter(page, label, value):
    control = page.get_by_label(label).first
    control.fill(value)
    control.blur()


def answer(page):
    return page.locator(".answer .headline")


def test_on_each_page_a_control_changes_the_answer_and_the_address(open_list, member, subtests):
    # One visitor, so that Plotly is fetched and compiled once.
    page = open_list(viewport={"width": 360, "height": 740})
    for title in CHANGES:
        with subtests.test(title):
            page.goto(member[0])
            change_a_control(page, title)


def change_a_control(page, title):
    label, value, says = CHANGES[title]
    page.get_by_role("link", name=title, exact=True).click()
    if title in BETTER_RATES:
        expect(page.get_by_text("Not priced yet")).to_have_count(0)
        page.get_by_role("link", name=BETTER_RATES[title], exact=True).click()
        page.wait_for_url("**rate=*")
    page.wait_for_load_state()
    enter(page, label, value)
    expect(answer(page)).to_contain_text(says)
    page.wait_for_url(lambda url: f"={value}&" in f"{url}&")
    expect(page.locator("[data-drawn]").first).to_be_visible()
    expect(page.get_by_text("Not priced yet")).to_have_count(0)
    assert_accessible(page)


def test_a_wrong_value_is_marked_at_its_field_until_it_is_mended(open_list):
    page = open_list()
    page.get_by_role("link", name="Rooftop solar").click()
    page.wait_for_load_state()
    enter(page, "Price ($ a watt", "300")
    expect(page.locator(".field.invalid")).to_contain_text("Enter a number from 0 to 20.")
    assert_accessible_at_both_widths(page)
    enter(page, "Price ($ a watt", "2")
    expect(answer(page)).to_contain_text("pay for itself in")
    expect(page.locator(".field.invalid")).to_have_count(0)


def test_what_ifs_stack_and_are_saved_and_set_side_by_side(open_list):
    page = open_list()
    for first, second, name in (
        ("Green power", "Prepaid", "Prepaid"),
        ("Rooftop solar", "Green power", "Both"),
    ):
        page.get_by_role("link", name=first, exact=True).click()
        page.get_by_text("Add another what-if").click()
        page.get_by_role("link", name=second, exact=True).click()
        if second == "Prepaid":
            expect(answer(page)).to_contain_text("cannot be combined")
            page.get_by_role("link", name="Remove").click()
        page.get_by_label("A name for this what-if").fill(name)
        page.get_by_role("button", name="Save it").click()
        expect(page.get_by_text(f"“{name}” is saved.")).to_be_visible()
    assert_accessible_at_both_widths(page)
    page.get_by_role("button", name="Set side by side").click()
    expect(page.get_by_role("row", name="Both").first).to_contain_text("Residential Small")
    expect(page.locator("[data-drawn]")).to_be_visible()
    assert_accessible_at_both_widths(page)


def test_a_page_works_without_javascript(open_list):
    page = open_list(java_script_enabled=False)
    page.get_by_role("link", name="Green power", exact=True).click()
    page.get_by_label("Source").first.select_option("solar")
    page.get_by_role("button", name="Update the answer").click()
    expect(answer(page)).to_contain_text("$14.89 a month")  # 730 kWh at 2¢, and 2%
