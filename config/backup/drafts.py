"""Files that are not left behind, even by a process that is killed outright."""

import fcntl
import os
import secrets
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO

PREFIX = ".ratelens-unfinished-"


@contextmanager
def replacing(path: Path) -> Iterator[IO[bytes]]:
    """A file that only its owner can read, and that takes the name once it is whole and on the disk.

    Until then it has no name at all. On a file system that cannot do that, such as NFS, it has a hidden one,
    and the next call removes any that a killed process left.
    """
    _remove_abandoned(path.parent)
    draft = path.with_name(PREFIX + secrets.token_hex(8))
    try:
        nameless = _open_nameless(path.parent)
        descriptor = nameless or os.open(draft, os.O_CREAT | os.O_EXCL | os.O_RDWR, 0o600)
        with os.fdopen(descriptor, "wb") as file:
            with suppress(OSError):  # where nothing can be locked, nothing is taken for abandoned
                fcntl.flock(file, fcntl.LOCK_EX)
            yield file
            file.flush()
            os.fsync(file.fileno())
            if nameless:
                # Only when given a descriptor does Python ask Linux to follow this link.
                os.link(f"/proc/self/fd/{nameless}", draft, src_dir_fd=nameless)
            draft.replace(path)
    finally:
        with suppress(OSError):
            draft.unlink()


def _open_nameless(folder: Path) -> int | None:
    if hasattr(os, "O_TMPFILE") and Path("/proc/self/fd").is_dir():
        with suppress(OSError):
            return os.open(folder, os.O_TMPFILE | os.O_RDWR, 0o600)
    return None


def _remove_abandoned(folder: Path) -> None:
    """A draft that is still being written is locked."""
    for draft in folder.glob(f"{PREFIX}*"):
        with suppress(OSError), draft.open("r+b") as file:
            fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
            draft.unlink()
