"""Tells a failure of what the site stands on, such as a full disk, from a fault in the site's own code."""

import errno
import sqlite3
from collections.abc import Iterator
from enum import StrEnum


class Outage(StrEnum):
    """Each is a sentence for whoever runs the site."""

    DISK_FULL = "The disk is full. Free some space, and try again."
    DISK_FAILED = "The data folder cannot be written. Check that its disk has room and is not read-only."
    DATABASE_FULL = "The database server's disk is full. Free some space there, and try again."
    DATABASE_READ_ONLY = "The database is read-only. Check that DATABASE_URL names the primary server."
    DATABASE_BUSY = "The database is locked by another process. Try again when that has finished."
    DATABASE_AWAY = "The database cannot be reached. Check that it is running, and check DATABASE_URL."
    CACHE_AWAY = "Redis cannot be reached or written. Check that it is running and has room."


_BY_ERRNO = dict.fromkeys((errno.ENOSPC, errno.EDQUOT, errno.EFBIG), Outage.DISK_FULL) | {
    errno.EROFS: Outage.DISK_FAILED
}
_BY_SQLITE_CODE = {
    sqlite3.SQLITE_FULL: Outage.DISK_FULL,
    sqlite3.SQLITE_IOERR: Outage.DISK_FAILED,  # also what a full disk gives when the database is opened
    sqlite3.SQLITE_CANTOPEN: Outage.DISK_FAILED,
    sqlite3.SQLITE_READONLY: Outage.DISK_FAILED,
    sqlite3.SQLITE_BUSY: Outage.DATABASE_BUSY,
}
# By the start of the SQLSTATE: a lost connection, too many connections, and a server that is stopping.
_BY_SQLSTATE = {"53100": Outage.DATABASE_FULL, "25006": Outage.DATABASE_READ_ONLY} | dict.fromkeys(
    ("08", "53300", "57P"), Outage.DATABASE_AWAY
)
_REDIS_FAULTS = {"ConnectionError", "TimeoutError", "OutOfMemoryError", "ReadOnlyError"}


def outage_behind(error: BaseException | None) -> Outage | None:
    """Looks at what led to the error too, since Django and the commands wrap one in another."""
    return next(filter(None, map(_outage_in, _chain(error))), None)


def _chain(error: BaseException | None) -> Iterator[BaseException]:
    seen = set()
    while error and id(error) not in seen:
        seen.add(id(error))
        yield error
        error = error.__cause__ or error.__context__


def _outage_in(error: BaseException) -> Outage | None:
    if isinstance(error, FileNotFoundError) and "No usable temporary directory" in str(error):
        return Outage.DISK_FULL  # Python has tried to write in each
    if isinstance(error, OSError):
        return _BY_ERRNO.get(error.errno or 0)
    if isinstance(error, sqlite3.Error):
        return _BY_SQLITE_CODE.get(getattr(error, "sqlite_errorcode", 0) & 0xFF)
    # These drivers may not be installed, so their errors are known by name.
    kinds = {(kind.__module__.partition(".")[0], kind.__name__) for kind in type(error).__mro__}
    if state := getattr(error, "sqlstate", None):
        return next((outage for start, outage in _BY_SQLSTATE.items() if state.startswith(start)), None)
    if ("psycopg", "OperationalError") in kinds:
        return Outage.DATABASE_AWAY
    if ("redis", "RedisError") in kinds:
        cannot_save = str(error).startswith("MISCONF")
        if cannot_save or any(name in _REDIS_FAULTS for _, name in kinds):
            return Outage.CACHE_AWAY
    return None
