"""Names the secret keys that a backup needs, and keeps a restore from going on without them."""

from collections.abc import Callable, Iterable, Sequence

from django.utils.crypto import salted_hmac

from accounts.keys.encrypted import count_by_key
from config.backup.errors import Refused

# Is given every encrypted value in a backup before any of it is committed, and may refuse.
CheckSecrets = Callable[[Iterable[str]], None]

_IF_LOST = "If it is lost, add --without-key: Green Button links, link codes and unsent mail may be lost."


def mark(key: str) -> str:
    """Tells one key from another without giving it away."""
    return salted_hmac("ratelens.backup", "", key, algorithm="sha256").hexdigest()


def fingerprint(key_mark: str) -> str:
    return key_mark[:8]


def require_named(needed: Sequence[str], keys: Sequence[str], *, is_first_inside: bool) -> None:
    """`needed` are marks: of the key that the site had then, and of the old ones that were still in use."""
    held = list(map(mark, keys))
    if not (missing := [key_mark for key_mark in needed if key_mark not in held]):
        return
    lines = ["The backup needs secret keys that this site lacks. By their fingerprints, they are:"]
    for key_mark in missing:
        where = "was in the old site's RATELENS_OLD_SECRET_KEYS"
        if key_mark == needed[0]:
            where = "is in manifest.json in the backup" if is_first_inside else "was its RATELENS_SECRET_KEY"
        lines.append(f"  {fingerprint(key_mark)}, which {where}")
    lines.append(f"This site has {', '.join(map(fingerprint, held))}.")
    lines.append(
        f"Set RATELENS_SECRET_KEY to a missing key, or add it to RATELENS_OLD_SECRET_KEYS. {_IF_LOST}"
    )
    raise Refused("\n".join(lines))


def require_opened(keys: Sequence[str], secrets: Iterable[str]) -> None:
    """The manifest is not enough: one of 0.1.0 names no old key, and none can name a key that was missing."""
    if unopened := count_by_key(secrets, keys)[None]:
        raise Refused(
            f"Secrets in the backup that none of this site's keys opens: {unopened:,}. They need a key that"
            f" the old site had earlier. Add it to RATELENS_OLD_SECRET_KEYS. {_IF_LOST}"
        )
