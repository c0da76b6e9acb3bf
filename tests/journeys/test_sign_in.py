"""Signing up, getting back in, and the staff's way to the admin."""

import re

from playwright.sync_api import expect

from tests.journeys.harness import assert_accessible, sign_in, sign_in_as_staff, sign_up

NEW_PASSWORD = "another-long-phrase"


def test_a_member_signs_up_forgets_their_password_and_resets_it(phone, server):
    address = sign_up(phone)
    phone.get_by_role("button", name="Sign out").click()

    phone.get_by_role("link", name="Sign in").first.click()
    phone.get_by_role("link", name="Forgot your password?").click()
    phone.get_by_label("Email").fill(address)
    phone.get_by_role("button", name="Send the link").click()
    expect(phone.get_by_role("heading", name="Check your email")).to_be_visible()

    link = re.search(r"http://\S+/reset/key/\S+", server.mail_to(address))[0]
    phone.goto(link)
    assert_accessible(phone)
    for box in phone.get_by_label("New password").all():
        box.fill(NEW_PASSWORD)
    phone.get_by_role("button", name="Save password").click()
    phone.get_by_role("button", name="Sign out").click()

    phone.goto(link)
    expect(phone.get_by_role("heading", name="That link no longer works")).to_be_visible()
    sign_in(phone, address, NEW_PASSWORD)
    expect(phone.get_by_role("button", name="Sign out")).to_be_visible()


def test_a_mistake_is_summed_up_beside_its_field_and_keeps_the_answers(page):
    page.goto("/auth/signup/")
    page.get_by_label("Email").fill("short@example.org")
    page.get_by_label("Password").fill("tiny")
    page.get_by_role("button", name="Sign up").click()

    expect(page.locator(".error-summary")).to_be_focused()
    expect(page.get_by_label("Email")).to_have_value("short@example.org")
    assert_accessible(page)
    page.get_by_role("link", name="too short").click()
    expect(page.get_by_label("Password")).to_be_focused()


def test_staff_reach_the_admin_with_the_printed_password(page, server):
    sign_in_as_staff(page, server)
    page.get_by_role("link", name="Staff", exact=True).click()
    expect(page).to_have_url(f"{server.url}/admin/")
