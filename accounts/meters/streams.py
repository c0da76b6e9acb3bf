"""Opens a utility's file, plain, gzipped or zipped, without holding it in memory."""

import gzip
import io
import zipfile
from collections.abc import Callable, Iterator
from typing import IO, Any

from accounts.readers import Unreadable
from accounts.readers.errors import quoted
from accounts.readers.sources.archives import DAMAGE, GZIP, ZIP, damaged_archive, data_members
from accounts.readers.sources.zip_members import open_member

MAX_EXPANDED_BYTES = 50 * 10**9
CHECKED_AT_ONCE = 2**24


class _Unpacked(io.RawIOBase):
    def __init__(self, packed: IO[bytes] | gzip.GzipFile) -> None:
        self.packed = packed

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        try:
            piece = self.packed.read(len(buffer))
        except DAMAGE as error:
            raise damaged_archive() from error
        buffer[: len(piece)] = piece
        return len(piece)


def streams_in(file: IO[bytes], on_checking: Callable[[], None]) -> Iterator[tuple[io.BufferedReader, str]]:
    """Each stream, with its name if it is one of a zip's.

    An archive is first read to its end, where its checksum is. Until then, damage can look like good rows.
    """
    if _head(file).startswith((ZIP, GZIP)):
        try:
            _check(file, on_checking)
        except Unreadable as refusal:
            raise Unreadable(f"{refusal} Nothing in it was loaded.") from None
    yield from _streams(file)


def _head(file: IO[bytes]) -> bytes:
    file.seek(0)
    head = file.read(4)
    file.seek(0)
    return head


def _check(file: IO[bytes], on_checking: Callable[[], None]) -> None:
    bytes_left = MAX_EXPANDED_BYTES
    for stream, _ in _streams(file):
        while piece := stream.read(CHECKED_AT_ONCE):
            if (bytes_left := bytes_left - len(piece)) < 0:
                raise Unreadable(
                    f"This file holds more than {MAX_EXPANDED_BYTES // 10**9} GB. Send it in parts."
                )
            on_checking()


def _streams(file: IO[bytes]) -> Iterator[tuple[io.BufferedReader, str]]:
    head = _head(file)
    if not head.startswith(ZIP):
        yield io.BufferedReader(_Unpacked(gzip.GzipFile(fileobj=file) if head.startswith(GZIP) else file)), ""
        return
    try:
        archive = zipfile.ZipFile(file)
        if "xl/workbook.xml" in archive.namelist():
            raise Unreadable("This is an Excel workbook. Save it as CSV, and send that.")
        # Readings need their accounts to be there already.
        for member in sorted(data_members(archive), key=lambda m: "account" not in m.filename.lower()):
            yield io.BufferedReader(_Unpacked(open_member(archive, member))), quoted(member.filename, "")
    except DAMAGE as error:
        raise damaged_archive() from error
