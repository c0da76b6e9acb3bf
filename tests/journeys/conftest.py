"""Journeys run in the system's Chromium against one real server. Their helpers are in harness.py."""

import itertools
import os
import shutil
from pathlib import Path

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.journeys.harness import Server

BROWSERS = ("chromium", "chromium-browser", "google-chrome")
BROWSER_FLAGS = ["--disable-gpu", "--disable-quic", "--disable-background-networking"]
TIMEOUT_MS = 45_000
_visitors = itertools.count(1)


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """Keeps the journeys in one xdist process, so that they share a server."""
    for item in items:
        if Path(__file__).parent in item.path.parents and not item.get_closest_marker("xdist_group"):
            item.add_marker(pytest.mark.xdist_group("journeys"))


@pytest.fixture(scope="session")
def chromium():
    path = os.environ.get("CHROMIUM") or next(filter(None, map(shutil.which, BROWSERS)), None)
    if not path:
        give_up = pytest.fail if os.environ.get("CI") == "true" else pytest.skip
        give_up("The browser journeys were not run: install Chromium, or set CHROMIUM to its path.")
    return path


@pytest.fixture(scope="session")
def server(chromium, tmp_path_factory):
    with Server(tmp_path_factory.mktemp("server")) as running:
        yield running


# Playwright keeps an event loop running, beside which Django refuses to query, so it ends with each module.
@pytest.fixture(scope="module")
def browser(chromium):
    expect.set_options(timeout=TIMEOUT_MS)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium, args=BROWSER_FLAGS)


@pytest.fixture
def new_page(server, browser):
    """Call it for another visitor's tab, with any of Playwright's context options.

    A console error or policy violation fails the test. To expect one, such as a 404, clear `page.problems`.
    """
    pages = []

    def open_page(**options):
        address = "10.0.{}.{}".format(*divmod(next(_visitors), 256))
        defaults = {"base_url": server.url, "extra_http_headers": {"X-Forwarded-For": address}}
        page = browser.new_context(**defaults | options).new_page()
        page.set_default_timeout(TIMEOUT_MS)
        problems = page.problems = []
        page.on("pageerror", lambda error: problems.append(f"{page.url}: {error}"))
        page.on("console", lambda line: line.type == "error" and problems.append(f"{page.url}: {line.text}"))
        pages.append(page)
        return page

    yield open_page
    for page in pages:
        page.context.close()
    assert [problem for page in pages for problem in page.problems] == []


@pytest.fixture
def page(new_page):
    return new_page()


@pytest.fixture
def phone(new_page):
    return new_page(viewport={"width": 360, "height": 740})
