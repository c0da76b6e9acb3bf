"""Writes a zip file a part at a time, so that it need not fit in memory."""

import re
from collections.abc import Iterable
from contextlib import ExitStack
from tempfile import TemporaryFile
from typing import IO
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from django.utils import timezone

Entry = tuple[str, Iterable[bytes]]  # a file's path, and its parts

LONGEST_NAME = 60  # characters, which may take four bytes each of the 255 that a disk allows


def safe_name(name: str) -> str:
    """A name that every system can unpack, and that leads into no other folder. It keeps the extension."""
    return re.sub(r'[\x00-\x1f<>:"/\\|?*]', "_", name)[-LONGEST_NAME:].strip(". ") or "file"


def zipped(entries: Iterable[Entry]) -> IO[bytes]:
    """A temporary file, ready to read, which goes when it is closed."""
    with ExitStack() as unless_it_fails:
        holder = unless_it_fails.enter_context(TemporaryFile())
        with ZipFile(holder, "w") as archive:
            for path, parts in entries:
                info = ZipInfo(path, timezone.localtime().timetuple()[:6])
                info.compress_type = ZIP_DEFLATED
                with archive.open(info, "w") as file:
                    file.writelines(parts)
        holder.seek(0)
        unless_it_fails.pop_all()
    return holder
