"""The steps with which most of a member's journeys begin."""

import re

from tests.accounts.factories import plain_csv
from tests.journeys.harness import WCAG_22_AA, assert_accessible, sign_up


def choose(page, label, value):
    """Picks an answer on which the account form's other questions depend, and waits for them."""
    box = page.get_by_label(label)
    if box.input_value() != value:
        before = box.element_handle()
        box.select_option(value)
        page.wait_for_function(
            "box => !box.isConnected && !document.querySelector('.htmx-settling')", arg=before
        )


def add_account(page, utility, *, rate=None, customer_class=None, name=None):
    """Takes a utility's slug and a rate's code. Ends on the upload page; returns /accounts/UUID/."""
    page.goto("/accounts/add/")
    choose(page, "Who sends your electric bill?", utility)
    if customer_class:
        choose(page, "What does this account serve?", customer_class)
    if rate:
        choose(page, "Which rate are you on now?", rate)
    if name:
        page.get_by_label("A name for this account").fill(name)
    page.get_by_role("button", name="Save and add usage").click()
    page.wait_for_url("**/usage/add/")
    return re.search(r"/accounts/[^/]+/", page.url)[0]


def send_file(page, data=None, name="usage.csv"):
    """On the upload page, sends these bytes: by default 1 kWh in every hour of 2025."""
    file = {"name": name, "mimeType": "application/octet-stream", "buffer": data or plain_csv()}
    page.get_by_label("Usage files").set_input_files(file)
    page.get_by_role("button", name="Upload and compare").click()


def upload(page, data=None, name="usage.csv"):
    """Sends a clean file, and waits to land on the comparison."""
    send_file(page, data, name)
    wait_for_comparison(page, "We read")


def wait_for_comparison(page, word):
    """Word of what was added comes with the finished comparison, after any page that waits for it."""
    page.wait_for_url("**/compare/")
    page.get_by_role("status").filter(has_text=word).wait_for()


def new_member(page, utility, data=None, **account):
    """Signs up, adds an account and uploads. Returns the account's address."""
    sign_up(page)
    address = add_account(page, utility, **account)
    upload(page, data)
    return address


def assert_accessible_at_both_widths(page):
    """Width changes only the layout, so the other rules are checked once."""
    for width, rules in ((360, WCAG_22_AA), (1280, ["target-size", "scrollable-region-focusable"])):
        page.set_viewport_size({"width": width, "height": 800})
        # Plotly redraws a moment after the window changes.
        page.wait_for_function(
            "() => [...document.querySelectorAll('.main-svg')].every(s => s.clientWidth <= innerWidth)"
        )
        assert_accessible(page, rules)
