"""Writes a zip file as it is sent, so that it need fit neither in memory nor on a disk."""

import re
from collections.abc import Iterable, Iterator
from datetime import datetime
from typing import IO, cast
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

Entry = tuple[str, Iterable[bytes]]  # a file's path, and its parts

LONGEST_NAME = 60  # characters, which may take four bytes each of the 255 that a disk allows


def safe_name(name: str) -> str:
    """A name that every system can unpack, and that leads into no other folder. It keeps the extension."""
    return re.sub(r'[\x00-\x1f<>:"/\\|?*]', "_", name)[-LONGEST_NAME:].strip(". ") or "file"


class _Pipe:
    """Holds what was written until it is taken. It cannot seek, so `ZipFile` never goes back."""

    def __init__(self) -> None:
        self.parts: list[bytes] = []

    def write(self, part: bytes) -> int:
        self.parts.append(part)
        return len(part)

    def flush(self) -> None:
        pass

    def take(self) -> bytes:
        parts, self.parts = self.parts, []
        return b"".join(parts)


def zipped(entries: Iterable[Entry], now: datetime) -> Iterator[bytes]:
    pipe = _Pipe()
    with ZipFile(cast(IO[bytes], pipe), "w") as archive:
        for path, parts in entries:
            info = ZipInfo(path, now.timetuple()[:6])
            info.compress_type = ZIP_DEFLATED
            with archive.open(info, "w") as file:
                for part in parts:
                    file.write(part)
                    yield pipe.take()
    yield pipe.take()
