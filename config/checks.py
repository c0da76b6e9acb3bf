"""System checks: each names an unsafe or mistaken setting, and its fix."""

import re
from typing import Any

from django.conf import settings
from django.core import checks

from config import environment

# The brand colour carries white text and is itself text on tinted backgrounds; this keeps both at WCAG's 4.5.
MIN_BRAND_CONTRAST = 5.2


def contrast_with_white(color: str) -> float:
    """WCAG 2's contrast ratio for a colour written #rrggbb."""
    channels = [value / 255 for value in bytes.fromhex(color[1:])]
    red, green, blue = (c / 12.92 if c <= 0.04045 else ((c + 0.055) / 1.055) ** 2.4 for c in channels)
    return 1.05 / (0.2126 * float(red) + 0.7152 * float(green) + 0.0722 * float(blue) + 0.05)


@checks.register("ratelens")
def check_brand_color(**_: Any) -> list[checks.CheckMessage]:
    color = settings.RATELENS_BRAND_COLOR
    if color and not re.fullmatch(r"#[0-9a-fA-F]{6}", color):
        problem, hint = "RATELENS_BRAND_COLOR is not a colour.", "Write it like #0f5c5a."
        return [checks.Error(problem, hint, id="ratelens.E001")]
    if color and contrast_with_white(color) < MIN_BRAND_CONTRAST:
        problem, hint = "RATELENS_BRAND_COLOR is too light to read.", "Choose a darker shade."
        return [checks.Warning(problem, hint, id="ratelens.W001")]
    return []


@checks.register("ratelens")
def check_production(**_: Any) -> list[checks.CheckMessage]:
    if not settings.RATELENS_PRODUCTION:
        return []
    is_sqlite = settings.DATABASES["default"]["ENGINE"].endswith("sqlite3")
    faults = {
        "W002": (
            settings.EMAIL_BACKEND.endswith("console.EmailBackend"),
            "Sign-up and reset links are printed, not mailed.",
            "Set RATELENS_EMAIL_URL.",
        ),
        "W003": (
            not settings.RATELENS_STAFF_MFA,
            "Staff can sign in with a password alone.",
            "Unset RATELENS_STAFF_MFA.",
        ),
        "W004": (
            not settings.RATELENS_TRUSTED_PROXIES,
            "Behind a proxy, all visitors would share one rate limit and HTTPS would redirect for ever.",
            "Set RATELENS_TRUSTED_PROXIES to the number of proxies in front of the site.",
        ),
        "W005": (
            not is_sqlite and not environment.text("RATELENS_SECRET_KEY"),
            "Each machine would make a secret key of its own.",
            "Set RATELENS_SECRET_KEY to the same 50 random characters on all of them.",
        ),
        "W006": (
            not is_sqlite and settings.CELERY_BROKER_URL.startswith("filesystem:"),
            "Workers on other machines would never hear of a job.",
            "Set CELERY_BROKER_URL to Redis or RabbitMQ.",
        ),
        "W007": (settings.RATELENS_DEMO, "Demonstration features are on.", "Unset RATELENS_DEMO."),
    }
    return [
        checks.Warning(problem, hint, id=f"ratelens.{code}")
        for code, (is_found, problem, hint) in faults.items()
        if is_found
    ]
