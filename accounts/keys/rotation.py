"""Carries the site over to a new secret key, so that the old one can be dropped."""

from dataclasses import dataclass
from datetime import datetime

from django.db import connection, transaction
from django.db.models import TextField, Value

from accounts.keys import codes, encrypted
from accounts.models import OldCodeKey
from accounts.models.fields import site_cipher, site_keys


@dataclass
class Rotation:
    changed: int = 0
    unopened: int = 0  # left as they are, in case their key is found


def rotate(now: datetime) -> Rotation:
    """Safe to stop and to repeat."""
    codes.keep_old_keys(now)
    done, keys, cipher = Rotation(), site_keys(), site_cipher()
    for field in encrypted.secret_fields():
        for batch in encrypted.batches_of(field):
            opened = [(pk, stored, encrypted.key_that_opens(stored, keys)) for pk, stored in batch]
            done.unopened += sum(key is None for *_, key in opened)
            if not (
                old := [(pk, stored) for pk, stored, key in opened if key in keys[1:] and key != keys[0]]
            ):
                continue
            with transaction.atomic():
                for pk, stored in old:
                    # A token that a worker has renewed meanwhile must not be put back.
                    unchanged = encrypted.rows_of(field).filter(pk=pk, stored=stored)
                    fresh = Value(cipher.rotate(stored).decode(), TextField())
                    done.changed += unchanged.update(**{field.name: fresh})
    return done


@dataclass(frozen=True)
class KeysInUse:
    old_keys: list[str]
    unopened: int


def keys_in_use(now: datetime) -> KeysInUse:
    """Which old keys the database still needs, and how many secrets need a key that the site lacks."""
    present, *old = site_keys()
    counts = encrypted.count_by_key(encrypted.stored_secrets(), site_keys())
    has_table = OldCodeKey._meta.db_table in connection.introspection.table_names()
    needed = {*counts, *codes.unkept_old_keys(now, has_table=has_table)} - {present}
    return KeysInUse([key for key in dict.fromkeys(old) if key in needed], counts[None])
