"""The command line, and settings from the environment."""

import io
import os
import re
import secrets
import socket
import subprocess
import sys

import pytest
from django.core.exceptions import ImproperlyConfigured
from django.core.management import CommandError, call_command

from accounts.models import User
from config import environment
from tests.conftest import ROOT

PRODUCTION = {
    "RATELENS_URL": "https://rates.example.org",
    "RATELENS_TRUSTED_PROXIES": "1",
    "RATELENS_EMAIL_URL": "smtp+tls://user:password@mail.example.org",
}
# The checks connect to none of these.
LARGE = {
    "RATELENS_SECRET_KEY": secrets.token_urlsafe(50),
    "DATABASE_URL": "postgres://ratelens:password@127.0.0.1/ratelens",
    "CELERY_BROKER_URL": "redis://127.0.0.1/0",
    "RATELENS_CACHE_URL": "redis://127.0.0.1/1",
}


def ratelens(*arguments, **settings):
    command = [sys.executable, ROOT / "manage.py", *arguments]
    return subprocess.run(command, env=os.environ | settings, capture_output=True, text=True)


def test_the_overview_names_each_command_that_the_docs_do():
    documented = set(re.findall(r"^\| `ratelens (\w+)", (ROOT / "docs/api.md").read_text(), re.M))
    assert documented
    assert documented <= set(re.findall(r"\w+", ratelens("--help").stdout))
    assert ratelens("--version").stdout.startswith("RateLens ")


@pytest.mark.parametrize("size", [{}, LARGE], ids=["small", "large"])
def test_production_settings_pass_the_deployment_checks(size):
    done = ratelens("check", "--deploy", "--fail-level", "WARNING", **PRODUCTION | size)
    assert done.returncode == 0, done.stderr


def test_a_half_configured_deployment_is_told_what_to_set(settings):
    settings.RATELENS_PRODUCTION = True
    with pytest.raises(CommandError, match="Set RATELENS_TRUSTED_PROXIES"):
        call_command("check", tags=["ratelens"], fail_level="WARNING")


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("RATELENS_DEMO", "maybe"),
        ("RATELENS_TRUSTED_PROXIES", "two"),
        ("RATELENS_URL", "rates.example.org"),
        ("RATELENS_URL", "https://[rates"),
        ("RATELENS_EMAIL_URL", "smtp://mail.example.org:port"),
        ("RATELENS_TIME_ZONE", "Mountain"),
        ("RATELENS_LOG_LEVEL", "loud"),
        ("RATELENS_HOME", str(ROOT / "manage.py")),
        ("DATABASE_URL", "nonsense"),
        ("DATABASE_URL", "mysql://localhost/ratelens"),
        ("RATELENS_CACHE_URL", "localhost:6379"),
        ("CELERY_BROKER_URL", "reddis://localhost"),
    ],
)
def test_a_bad_setting_is_refused_by_name(name, value):
    done = ratelens("check", **{name: value})
    assert (done.returncode, name in done.stderr, "Traceback" in done.stderr) == (1, True, False)


def test_a_missing_driver_is_named_with_the_way_to_install_it():
    with pytest.raises(ImproperlyConfigured, match=r"DATABASE_URL needs .*\[production\]"):
        environment.require_driver("DATABASE_URL", "no_such_driver")


def test_the_operators_guide_lists_every_setting():
    source = "".join(path.read_text() for path in (ROOT / "config").glob("*.py"))
    read = set(re.findall(r"""\b(?:env\.\w+|environment\.\w+|text)\(\s*["'](?!XDG_)([A-Z_]+)["']""", source))
    assert set(re.findall(r"^\| `([A-Z_]+)` ", (ROOT / "docs/operating.md").read_text(), re.M)) == read


def test_the_secret_key_is_made_once_and_kept_private(tmp_path):
    key = environment.stored_secret_key(tmp_path)
    assert len(key) >= 50
    assert environment.stored_secret_key(tmp_path) == key
    assert (tmp_path / "secret-key").stat().st_mode & 0o077 == 0


def test_setup_prints_the_staff_password_only_once(db, monkeypatch):
    monkeypatch.setattr("config.management.commands.setup.call_command", lambda *args, **options: None)
    first, second = io.StringIO(), io.StringIO()
    call_command("setup", stdout=first)
    call_command("setup", stdout=second)
    password = first.getvalue().partition("password: ")[2].split()[0]
    assert User.objects.get(is_superuser=True).check_password(password)
    assert "password" not in second.getvalue()


def test_setup_says_when_the_sites_one_utility_is_unknown(db, monkeypatch, settings, capsys):
    monkeypatch.setattr("config.management.commands.setup.call_command", lambda *args, **options: None)
    settings.RATELENS_UTILITY = "misspelt"
    call_command("setup")
    assert "no utility has that slug" in capsys.readouterr().err


def test_serve_says_when_its_port_is_taken():
    with socket.create_server(("127.0.0.1", 0)) as taken, pytest.raises(CommandError, match="already in use"):
        call_command("serve", port=taken.getsockname()[1])


def test_a_server_loads_every_heavy_library_before_its_threads_start():
    source = "".join(
        path.read_text() for app in ("tariffs", "accounts", "billing") for path in (ROOT / app).rglob("*.py")
    )
    late = set(re.findall(r"^ +(?:from|import) (pandas|pvlib|scipy|plotly)\b", source, re.M))
    early = re.search(r"^HEAVY = (.*)", (ROOT / "config/wsgi.py").read_text(), re.M)[1]
    assert late == set(re.findall(r'"(\w+)', early))
