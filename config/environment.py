"""Reads settings from the environment, and finds the data folder and its secret key."""

import os
import secrets
import sys
import tempfile
from collections.abc import Collection
from contextlib import suppress
from importlib.util import find_spec
from pathlib import Path
from urllib.parse import SplitResult, urlsplit
from zoneinfo import ZoneInfo

from django.core.exceptions import ImproperlyConfigured

PACKAGE_DIR = Path(__file__).resolve().parent
IS_CHECKOUT = (PACKAGE_DIR.parent / "manage.py").exists() and (PACKAGE_DIR.parent / "templates").is_dir()
# A wheel carries templates/ and static/ inside this package.
ASSETS_DIR = PACKAGE_DIR.parent if IS_CHECKOUT else PACKAGE_DIR
SECRET_KEY_FILE = "secret-key"

_YES = {"1", "true", "yes", "on"}
_NO = {"0", "false", "no", "off"}


def text(name: str, default: str = "") -> str:
    return os.environ.get(name, "").strip() or default


def flag(name: str, default: bool = False) -> bool:
    value = text(name).lower()
    if value and value not in _YES | _NO:
        raise ImproperlyConfigured(f"{name} must be 1 or 0, not {value!r}.")
    return value in _YES if value else default


def number(name: str, default: int) -> int:
    value = text(name, str(default))
    if not value.isdecimal():
        raise ImproperlyConfigured(f"{name} must be a whole number, not {value!r}.")
    return int(value)


def words(name: str) -> list[str]:
    return text(name).replace(",", " ").split()


def choice(name: str, choices: Collection[str], default: str) -> str:
    value = text(name, default).upper()
    if value not in choices:
        raise ImproperlyConfigured(f"{name} must be one of {', '.join(choices)}.")
    return value


def time_zone(name: str, default: str) -> str:
    try:
        return ZoneInfo(text(name, default)).key
    except (KeyError, ValueError, OSError) as error:
        raise ImproperlyConfigured(f"{name} must be a time zone such as {default}.") from error


def address(name: str, schemes: Collection[str], example: str) -> SplitResult:
    """The parts of a URL, all empty if it is unset. A refusal omits the value, which may hold a password."""
    with suppress(ValueError):
        parts = urlsplit(text(name))
        if not text(name) or (parts.scheme in schemes and parts.hostname and parts.port != 0):
            return parts
    raise ImproperlyConfigured(f"{name} must look like {example}.")


def require_driver(name: str, module: str) -> None:
    if find_spec(module) is None:
        raise ImproperlyConfigured(
            f"{name} needs the {module} package. In the checkout, run: pip install '.[production]'"
        )


def _default_home() -> Path:
    if IS_CHECKOUT:
        return PACKAGE_DIR.parent / ".ratelens"
    if sys.platform == "darwin":
        return Path.home() / "Library" / "Application Support" / "ratelens"
    return Path(text("XDG_DATA_HOME", "~/.local/share")) / "ratelens"


def home() -> Path:
    """The data folder, made on first use and readable by its owner alone."""
    folder = Path(text("RATELENS_HOME") or _default_home()).expanduser().resolve()
    try:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    except OSError as error:
        raise _unusable(folder, error) from error
    return folder


def stored_secret_key(folder: Path) -> str:
    """The key kept in `folder`; of several processes starting at once, the first to write wins."""
    path = folder / SECRET_KEY_FILE
    try:
        if not path.exists():
            with tempfile.NamedTemporaryFile("w", dir=folder) as draft:
                draft.write(secrets.token_urlsafe(50))
                draft.flush()
                os.link(draft.name, path)
    except FileExistsError:
        pass
    except OSError as error:
        raise _unusable(folder, error) from error
    return path.read_text().strip()


def _unusable(folder: Path, error: OSError) -> ImproperlyConfigured:
    return ImproperlyConfigured(
        f"Cannot keep data in {folder}: {error.strerror}. Set RATELENS_HOME to a folder that you can write."
    )
