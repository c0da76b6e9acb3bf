"""API tokens: made once, kept as digests, and looked up by them."""

import secrets
from datetime import datetime, timedelta
from hashlib import sha256

from accounts.models import ApiToken, User

PREFIX = "rl_"
MAX_TOKENS = 20
# A busy program should not write a row with every call.
NOTE_USE_EVERY = timedelta(minutes=5)


def _digest(secret: str) -> str:
    return sha256(secret.encode()).hexdigest()


def make_token(owner: User, name: str) -> tuple[ApiToken, str]:
    """The row, and the secret, which cannot be had again."""
    secret = PREFIX + secrets.token_urlsafe(32)
    return ApiToken.objects.create(owner=owner, name=name, digest=_digest(secret)), secret


def use_token(secret: str, now: datetime) -> ApiToken | None:
    """The token, if it exists and its owner may still sign in."""
    tokens = ApiToken.objects.filter(digest=_digest(secret), owner__is_active=True)
    token = tokens.select_related("owner").first()
    if token and (token.last_used_at is None or now - token.last_used_at > NOTE_USE_EVERY):
        tokens.update(last_used_at=now)
    return token
