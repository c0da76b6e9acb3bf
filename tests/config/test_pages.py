"""What every page shares: headers, static files, forms, error pages and health."""

import gzip
import logging
from unittest.mock import patch

import pytest
from django import forms
from django.core.exceptions import BadRequest
from django.db import OperationalError
from django.test import Client
from django.views import defaults
from plotly.offline import get_plotlyjs_version

from config.checks import check_brand_color, contrast_with_white
from config.logs import RedactingFormatter
from tests.conftest import ROOT


def test_pages_allow_nothing_inline_or_from_elsewhere(client, db):
    response = client.get("/auth/login/")
    assert "default-src 'self'" in response["Content-Security-Policy"]
    assert "unsafe" not in response["Content-Security-Policy"]


def test_static_files_are_compressed_without_collectstatic(client, settings):
    settings.WHITENOISE_AUTOREFRESH = False
    response = client.get("/static/site.css", headers={"Accept-Encoding": "gzip"})
    assert gzip.decompress(response.getvalue()) == (ROOT / "static/site.css").read_bytes()
    assert client.get("/static/site.css", headers={"If-None-Match": response["ETag"]}).status_code == 304


def test_the_vendored_plotly_matches_the_python_one():
    assert (ROOT / f"static/vendor/plotly-{get_plotlyjs_version()}/plotly-cartesian.min.js").exists()


def test_each_error_has_a_page_in_plain_words(client, rf, db):
    assert "Page not found" in client.get("/nowhere/").text
    assert "That form has expired" in Client(enforce_csrf_checks=True).post("/auth/login/").text
    assert "on our side" in defaults.server_error(rf.get("/")).text
    assert "could not read" in defaults.bad_request(rf.get("/"), BadRequest()).text


def test_a_form_links_each_error_to_its_field_and_escapes_hints():
    class Trial(forms.Form):
        town = forms.CharField(help_text="<b>As billed</b>")
        roof = forms.ChoiceField(choices=[("s", "South")], widget=forms.RadioSelect)

    html = str(Trial({}))
    for part in ('href="#id_town"', 'href="#id_roof_0"', 'id="id_town_error"', "<legend>Roof", "&lt;b&gt;As"):
        assert part in html


def test_a_site_takes_its_own_name_and_colour(client, db, settings):
    settings.RATELENS_SITE_NAME, settings.RATELENS_BRAND_COLOR = "Valley Rates", "#1d3f8f"
    assert all(part in client.get("/auth/login/").text for part in ("Valley Rates", "/brand.css"))
    assert client.get("/brand.css").text == ":root { --brand: #1d3f8f; }"


@pytest.mark.parametrize(("color", "found"), [("#1d3f8f", []), ("#ffcc00", ["W001"]), ("blue", ["E001"])])
def test_a_brand_colour_must_be_readable(settings, color, found):
    settings.RATELENS_BRAND_COLOR = color
    assert [message.id[-4:] for message in check_brand_color()] == found


def test_black_on_white_has_the_contrast_that_wcag_states():
    assert contrast_with_white("#000000") == pytest.approx(21)


def test_health_answers_any_host_and_readiness_needs_the_database(client, db):
    assert client.get("/readyz", headers={"Host": "10.0.0.5"}).json()["ready"]
    with patch("config.health._database", side_effect=OperationalError):
        assert (client.get("/healthz").status_code, client.get("/readyz").status_code) == (200, 503)


@pytest.mark.parametrize(
    ("line", "logged"),
    [
        ("No user pat.o'neil+x@example.org here", "No user [email] here"),
        ("Not Found: /auth/password/reset/key/1-abc/", "Not Found: /auth/password/reset/key/[key]/"),
        ("redis://:secret@cache:6379/0", "redis://[credentials]@cache:6379/0"),
        ("GET /callback?code=abc&state=d failed", "GET /callback?[query] failed"),
    ],
)
def test_logs_hold_no_addresses_or_secrets(line, logged):
    assert RedactingFormatter().format(logging.makeLogRecord({"msg": line})) == logged
