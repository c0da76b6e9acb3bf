"""Opens zip and gzip files within the limits, and refuses what is plainly not usage."""

import gzip
import re
import struct
import zipfile
import zlib
from collections.abc import Iterator
from io import BytesIO
from lzma import LZMAError
from pathlib import PurePosixPath
from typing import IO

from accounts.readers import limits
from accounts.readers.errors import SEND_INSTEAD, NotUsage, Unreadable
from accounts.readers.sources.zip_members import open_member

ZIP, GZIP, OLD_OFFICE = b"PK\x03\x04", b"\x1f\x8b", b"\xd0\xcf\x11\xe0"
EMPTY_ZIP = b"PK\x05\x06"
DAMAGE = (zipfile.BadZipFile, zlib.error, LZMAError, EOFError, OSError, NotImplementedError, OverflowError)

_NOT_USAGE = {
    rb"\s*%PDF": "a PDF",
    rb"\xff\xd8\xff|\x89PNG|GIF8[79]a|II\*\x00|MM\x00\*|RIFF|BM....\x00\x00|....ftyp": "a photo or picture",
    rb"Rar!|7z\xbc\xaf|BZh\d1AY|\xfd7zXZ|.{257}ustar": "a kind of archive that we cannot open",
    rb"\{\\rtf": "a word-processor document",
    rb'(\xef\xbb\xbf)?\s*(\[\s*)?\{\s*"': "JSON",
}
_TIGHT_METHODS = (zipfile.ZIP_BZIP2, zipfile.ZIP_LZMA)
_METHODS = (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED, *_TIGHT_METHODS)
_DOCUMENT_PARTS = {"word/document.xml", "ppt/presentation.xml", "Index/Document.iwa"}
# What utilities pack beside the data, for people to look at.
_DECORATION = {".html", ".htm", ".xsl", ".xslt", ".css", ".js", ".xsd", ".png", ".jpg", ".gif"}


def refuse_other_kinds(data: bytes) -> None:
    if data.startswith(ZIP) and _DOCUMENT_PARTS & set(zipfile.ZipFile(BytesIO(data)).namelist()):
        raise NotUsage(f"This file is a Word, Pages or Numbers document; {SEND_INSTEAD}.")
    for signature, kind in _NOT_USAGE.items():
        if re.match(signature, data[:1024], re.DOTALL):
            raise NotUsage(f"This file is {kind}, not a table of readings; {SEND_INSTEAD}.")


def damaged_archive() -> Unreadable:
    return Unreadable("This archive is damaged or was cut short; download it again.")


def data_members(archive: zipfile.ZipFile) -> list[zipfile.ZipInfo]:
    """The files in an archive that may hold readings, oldest first. Read each with `open_member`."""
    files = [
        member
        for member in archive.infolist()
        if member.file_size and not re.search(r"(^|/)(\.[^./]|__MACOSX/)", member.filename)
    ]
    if any(member.flag_bits & 1 for member in files):
        raise Unreadable("This archive needs a password; unzip it and send the files inside.")
    if any(member.compress_type not in _METHODS for member in files):
        raise Unreadable("This archive is compressed in an unusual way; unzip it and send the files inside.")
    tight = [
        member for member in files if member.compress_type in _TIGHT_METHODS and member.file_size > 10**6
    ]
    if any(member.file_size > member.compress_size * limits.MAX_PACKING_RATIO for member in tight):
        raise limits.PastLimit(
            f"This archive unpacks to more than {limits.MAX_PACKING_RATIO:,} times its size, "
            "which is past our limit; send the files inside it instead."
        )
    data = [member for member in files if PurePosixPath(member.filename).suffix.lower() not in _DECORATION]
    return sorted(data or files, key=lambda member: member.date_time)


class Unpacker:
    """Unpacks the files of one upload, which share one allowance."""

    def __init__(self, most_bytes: int) -> None:
        self.most_bytes = self.bytes_left = most_bytes
        self.files_left = limits.MAX_ARCHIVE_FILES

    def files_in(self, data: bytes, name: str, depth: int = 0) -> Iterator[tuple[bytes, str]]:
        """The file itself, or each file packed in it. A workbook counts as a file."""
        if not data.startswith((ZIP, EMPTY_ZIP, GZIP)):
            yield data, name
            return
        if depth >= limits.MAX_ARCHIVE_DEPTH:
            raise limits.past_limit(f"has archives nested more than {limits.MAX_ARCHIVE_DEPTH} deep")
        try:
            if data.startswith(GZIP):
                inner = self._read(gzip.GzipFile(fileobj=BytesIO(data)))
                yield from self.files_in(inner, name.removesuffix(".gz"), depth + 1)
            else:
                yield from self._files_in_zip(data, name, depth)
        except Unreadable:
            raise
        except (*DAMAGE, ValueError, struct.error) as error:
            raise damaged_archive() from error

    def _files_in_zip(self, data: bytes, name: str, depth: int) -> Iterator[tuple[bytes, str]]:
        # Listing an archive takes memory for each entry, so they are counted first.
        if data.count(b"PK\x01\x02") > 20 * limits.MAX_ARCHIVE_FILES:
            raise _too_many()
        archive = zipfile.ZipFile(BytesIO(data))
        names, members = set(archive.namelist()), data_members(archive)
        if len(members) > self.files_left:
            raise _too_many()
        if sum(member.file_size for member in members) > self.bytes_left:
            raise self._too_large()
        if names & _DOCUMENT_PARTS:
            yield data, name
            return
        self.files_left -= len(members)
        if names & {"xl/workbook.xml", "xl/workbook.bin", "content.xml"}:
            for member in members:
                self._read(open_member(archive, member))  # a header can lie about the size
            yield data, name
            return
        for member in members:
            yield from self.files_in(self._read(open_member(archive, member)), member.filename, depth + 1)

    def _read(self, packed: IO[bytes] | gzip.GzipFile) -> bytes:
        unpacked = BytesIO()
        while piece := packed.read(2**20):
            self.bytes_left -= len(piece)
            if self.bytes_left < 0:
                raise self._too_large()
            unpacked.write(piece)
        return unpacked.getvalue()

    def _too_large(self) -> Unreadable:
        return limits.past_limit(f"unpacks to more than {self.most_bytes // 10**6} MB")


def _too_many() -> Unreadable:
    return limits.past_limit(f"holds more than {limits.MAX_ARCHIVE_FILES} files")
