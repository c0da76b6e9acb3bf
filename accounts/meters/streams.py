"""Opens a utility's file, plain, gzipped or zipped, without holding it in memory."""

import gzip
import io
import zipfile
from collections.abc import Iterator
from typing import IO, Any

from accounts.readers import Unreadable
from accounts.readers.errors import quoted
from accounts.readers.sources.archives import DAMAGE, GZIP, ZIP, damaged_archive, data_members
from accounts.readers.sources.zip_members import open_member

MAX_EXPANDED_BYTES = 50 * 10**9


class _Unpacked(io.RawIOBase):
    def __init__(self, packed: IO[bytes] | gzip.GzipFile) -> None:
        self.packed, self.bytes_left = packed, MAX_EXPANDED_BYTES

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        try:
            piece = self.packed.read(len(buffer))
        except DAMAGE as error:
            raise damaged_archive() from error
        self.bytes_left -= len(piece)
        if self.bytes_left < 0:
            raise Unreadable(f"This file holds more than {MAX_EXPANDED_BYTES // 10**9} GB. Send it in parts.")
        buffer[: len(piece)] = piece
        return len(piece)


def streams_in(file: IO[bytes]) -> Iterator[tuple[io.BufferedReader, str]]:
    """Each stream, with its name if it is one of a zip's."""
    head = file.read(4)
    file.seek(0)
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
