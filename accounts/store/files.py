"""Keeps files in the database, a compressed part at a time, so that none need fit in memory."""

import zlib
from collections.abc import Iterator
from datetime import datetime, timedelta
from hashlib import sha256
from typing import Any

from django.core.files import File

from accounts.models import FilePart, StoredFile
from accounts.store.sources import NAME_LENGTH

PART_BYTES = 4 * 2**20


def digest_of(file: File[Any]) -> bytes:
    digest = sha256()
    for chunk in file.chunks():
        digest.update(chunk)
    return digest.digest()


def name_of(given: str | None) -> str:
    return "".join(filter(str.isprintable, given or ""))[:NAME_LENGTH] or "file"


def keep(file: File[Any]) -> StoredFile:
    """Call it outside a transaction, so that a large file holds no lock; then give the result an owner."""
    stored = StoredFile.objects.create(name=name_of(file.name), size_bytes=file.size)
    file.seek(0)
    while part := file.read(PART_BYTES):
        FilePart.objects.create(file=stored, compressed=zlib.compress(part, 3))
    return stored


def parts_of(stored: StoredFile) -> Iterator[bytes]:
    for part_id in list(stored.parts.values_list("pk", flat=True)):
        yield zlib.decompress(FilePart.objects.get(pk=part_id).compressed)


def drop_ownerless(now: datetime) -> None:
    """Deletes what a request that was cut short left behind."""
    StoredFile.objects.filter(source=None, load=None, created_at__lt=now - timedelta(hours=6)).delete()
