"""Opens a file in a zip so that a read unpacks no more than was asked for.

`ZipFile.open` does that only for stored and deflated files. With bzip2 or LZMA it unpacks all that it has
read in one piece, and a few hundred bytes of those can hold a gigabyte.
"""

import bz2
import copy
import io
import lzma
import struct
import zipfile
import zlib
from typing import IO, Any

_LARGEST_DICTIONARY = 2**27
_LZMA_HEAD = struct.Struct("<4xBI")


def open_member(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> IO[bytes]:
    """As `archive.open`. Reading to the end checks the file's checksum."""
    if member.compress_type == zipfile.ZIP_BZIP2:
        return io.BufferedReader(_Checked(bz2.BZ2File(_still_packed(archive, member)), member))
    if member.compress_type == zipfile.ZIP_LZMA:
        return io.BufferedReader(_Checked(_lzma_file(_still_packed(archive, member), member), member))
    return archive.open(member)


def _still_packed(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> IO[bytes]:
    stored = copy.copy(member)
    stored.compress_type, stored.file_size = zipfile.ZIP_STORED, member.compress_size
    del stored.CRC  # it is of the unpacked bytes
    return archive.open(stored)


def _lzma_file(packed: IO[bytes], member: zipfile.ZipInfo) -> lzma.LZMAFile:
    """A zip puts a header of its own before the stream: a version, a length, and the settings."""
    if len(head := packed.read(_LZMA_HEAD.size)) < _LZMA_HEAD.size:
        raise EOFError
    bits, dictionary_bytes = _LZMA_HEAD.unpack(head)
    options = {"id": lzma.FILTER_LZMA1, "lc": bits % 9, "lp": bits // 9 % 5, "pb": bits // 45}
    options["dict_size"] = min(dictionary_bytes, member.file_size, _LARGEST_DICTIONARY)
    return lzma.LZMAFile(packed, format=lzma.FORMAT_RAW, filters=[options])


class _Checked(io.RawIOBase):
    """Stops at the size that the archive states, and checks the checksum there."""

    def __init__(self, unpacked: io.BufferedIOBase, member: zipfile.ZipInfo) -> None:
        self.unpacked, self.member = unpacked, member
        self.bytes_left, self.checksum = member.file_size, 0

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        piece = self.unpacked.read(min(len(buffer), self.bytes_left))
        self.bytes_left -= len(piece)
        self.checksum = zlib.crc32(piece, self.checksum)
        if not (piece and self.bytes_left) and (self.bytes_left or self.checksum != self.member.CRC):
            raise zipfile.BadZipFile(f"Bad CRC-32 for file {self.member.filename!r}")
        buffer[: len(piece)] = piece
        return len(piece)
