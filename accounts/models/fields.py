"""Text that is encrypted in the database."""

import base64
from functools import cache
from typing import Any

from cryptography.fernet import Fernet, InvalidToken, MultiFernet
from django.conf import settings
from django.db import models
from django.utils.crypto import salted_hmac


def site_keys() -> list[str]:
    """The present secret key, then the old ones."""
    return [settings.SECRET_KEY, *settings.SECRET_KEY_FALLBACKS]


@cache
def cipher_for(key: str) -> Fernet:
    derived = salted_hmac("ratelens.secret-text", "", key, algorithm="sha256")
    return Fernet(base64.urlsafe_b64encode(derived.digest()))


def site_cipher() -> MultiFernet:
    return MultiFernet([cipher_for(key) for key in site_keys()])


class SecretTextField(models.TextField[str, str]):
    """Encrypted under the site's secret key. What no present or old key opens reads as empty."""

    def get_prep_value(self, value: str | None) -> str | None:
        return site_cipher().encrypt(value.encode()).decode() if value else value

    def from_db_value(self, value: str | None, *_: Any) -> str | None:
        try:
            return site_cipher().decrypt(value).decode() if value else value
        except InvalidToken:
            return ""
