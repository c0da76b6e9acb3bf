"""A site that is set to one utility."""

import pytest

from config.checks import contrast_with_white
from config.pages import readable
from tariffs.store import create_utility
from tests.billing.public.conftest import small_book

PAGES = ("/", "/?utility=hill", "/rates/", "/your-file/", "/what-if/", "/how-it-works/", "/auth/login/")


@pytest.fixture
def own_site(valley, settings):
    create_utility(small_book("hill"))
    settings.RATELENS_UTILITY = "valley"
    return valley


def test_every_page_has_its_name_and_no_other_utility(client, own_site):
    for path in PAGES:
        page = client.get(path, follow=True).text
        assert "· Valley Electric</title>" in page
        assert "Hill Electric" not in page
        assert "RateLens" not in page
    assert "hill" not in client.get("/sitemap.txt").text
    assert [client.get(path).status_code for path in ("/rates/hill/", "/rates/hill/rate/FLAT/")] == [404, 404]


def test_it_wears_the_utilitys_logo_and_colour(client, own_site, settings):
    assert client.get("/brand.png").status_code == 404
    own_site.files.create(kind="logo", name="logo.png", content=b"\x89PNG")
    own_site.brand_color = "#1d3f8f"
    own_site.save()
    assert all(part in client.get("/").text for part in ('<img src="/brand.png"', "/brand.css?1d3f8f"))
    assert client.get("/brand.png").content == b"\x89PNG"
    assert client.get("/brand.css").text == ":root { --brand: #1d3f8f; }"
    settings.RATELENS_UTILITY = ""
    assert "/brand." not in client.get("/").text


@pytest.mark.parametrize("color", ["#ffcc00", "#ffffff", "#00ff00"])
def test_a_light_colour_is_darkened_just_enough_to_read(color):
    assert 4.5 < contrast_with_white(readable(color)) < 6
