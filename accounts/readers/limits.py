"""How much one upload may hold. Ten years of 15-minute readings, both ways, are about 150 MB of XML."""

from accounts.readers.errors import Unreadable

MAX_FILE_BYTES = 400 * 10**6
MAX_EXPANDED_BYTES = 400 * 10**6  # everything unpacked from one upload, spreadsheets included
MAX_ARCHIVE_FILES = 500
MAX_ARCHIVE_DEPTH = 3
MAX_ROWS = 2_000_000
MAX_CELLS = 20_000_000
MAX_METERS = 200
MAX_SPAN_YEARS = 30
MAX_READING_WH = 10**12
FIRST_YEAR, LAST_YEAR = 1990, 2099


def past_limit(what: str) -> Unreadable:
    return Unreadable(
        f"This file {what}, which is past our limit; send one meter's last year or two instead."
    )
