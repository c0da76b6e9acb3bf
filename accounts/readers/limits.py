"""How much one upload may hold. Ten years of 15-minute readings, both ways, are about 150 MB of XML."""

from datetime import date

from accounts.readers.errors import Unreadable
from tariffs.terms.clock import DAY_S, day_number

MAX_FILE_BYTES = 400 * 10**6
MAX_EXPANDED_BYTES = 400 * 10**6  # everything unpacked from one upload, spreadsheets included
MAX_TABLE_BYTES = 150 * 10**6  # of text in tables, which take more memory to read than XML
MAX_ARCHIVE_FILES = 500
MAX_ARCHIVE_DEPTH = 3
MAX_ROWS = 2_000_000  # or Green Button readings
MAX_CELLS = 15_000_000  # or XML elements
MAX_COLUMNS = 3000
MAX_TABLES = 2000  # or series within one
MAX_METERS = 1000
MAX_SPAN_YEARS = 30
MAX_READING_WH = 10**12
FIRST_YEAR, LAST_YEAR = 1990, 2099


class PastLimit(Unreadable):
    """An upload that is larger than a limit allows."""


def past_limit(what: str) -> PastLimit:
    return PastLimit(f"This file {what}, which is past our limit; send one meter's last year or two instead.")


class Allowance:
    """What the files of one upload have used between them."""

    def __init__(self) -> None:
        self.rows = self.cells = self.table_bytes = 0

    def spend(self, rows: int = 0, cells: int = 0, table_bytes: int = 0) -> None:
        self.rows += rows
        self.cells += cells
        self.table_bytes += table_bytes
        if self.rows > MAX_ROWS:
            raise past_limit(f"has more than {MAX_ROWS:,} rows or readings")
        if self.cells > MAX_CELLS:
            raise past_limit(f"has more than {MAX_CELLS:,} cells or XML elements")
        if self.table_bytes > MAX_TABLE_BYTES:
            raise past_limit(f"has more than {MAX_TABLE_BYTES // 10**6} MB of tables")


def check_span(first_s: int, last_s: int) -> None:
    if last_s - first_s > MAX_SPAN_YEARS * 366 * DAY_S:
        raise past_limit(f"spans more than {MAX_SPAN_YEARS} years")


def check_years(first_s: float, last_s: float) -> None:
    earliest_s, latest_s = (day_number(date(year, 1, 1)) * DAY_S for year in (FIRST_YEAR, LAST_YEAR + 1))
    if not earliest_s <= first_s <= last_s < latest_s:
        raise Unreadable(
            f"This file has a reading dated before {FIRST_YEAR} or after {LAST_YEAR}; download it again."
        )


def check_meters(count: int) -> None:
    if count > MAX_METERS:
        raise past_limit(f"holds more than {MAX_METERS:,} meters")


def check_tables(count: int) -> None:
    if count > MAX_TABLES:
        raise past_limit(f"holds more than {MAX_TABLES:,} tables or series")
