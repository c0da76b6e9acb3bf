"""Digests of link codes.

A digest cannot be made again under a new secret key, because the code is not kept. So the key of the digest
is kept in its place, encrypted like any other secret, until the codes that may need it have expired.
"""

import hmac
from datetime import datetime
from hashlib import sha256

from django.conf import settings
from django.db.models import Max

from accounts.models import LinkCode, OldCodeKey
from accounts.models.fields import site_keys


def _code_key(secret_key: str) -> str:
    """As Django's `salted_hmac` derives it."""
    return sha256(f"ratelens.link-code{secret_key}".encode()).hexdigest()


def _digest(code: str, code_key: str) -> str:
    return hmac.new(bytes.fromhex(code_key), code.encode(), sha256).hexdigest()


def digest_of(code: str) -> str:
    return _digest(code, _code_key(settings.SECRET_KEY))


def possible_digests(code: str, now: datetime) -> set[str]:
    """Under each key that a code still in use may have been issued with."""
    kept = OldCodeKey.objects.filter(expires_at__gt=now).values_list("key", flat=True)
    return {_digest(code, key) for key in (*map(_code_key, site_keys()), *kept) if key}


def keep_old_keys(now: datetime) -> None:
    last_expiry = LinkCode.objects.aggregate(last=Max("expires_at", default=now))["last"]
    rows = {row.key: row for row in OldCodeKey.objects.all()}
    for key in set(map(_code_key, settings.SECRET_KEY_FALLBACKS)):
        row = rows.get(key) or OldCodeKey(key=key)
        row.expires_at = last_expiry
        row.save()


def unkept_old_keys(now: datetime, *, has_table: bool = True) -> list[str]:
    """The old secret keys that codes may need, because setup has not run since they were replaced."""
    if not LinkCode.objects.filter(expires_at__gt=now).exists():
        return []
    kept = set(OldCodeKey.objects.values_list("key", flat=True)) if has_table else set()
    return [key for key in settings.SECRET_KEY_FALLBACKS if _code_key(key) not in kept]


def clear_expired(now: datetime) -> None:
    """While the site still lists an old key, its row stays, to show that setup has dealt with it."""
    listed = set(map(_code_key, settings.SECRET_KEY_FALLBACKS))
    for row in OldCodeKey.objects.filter(expires_at__lte=now):
        if row.key not in listed:
            row.delete()
