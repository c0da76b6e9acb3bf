"""How much one upload may hold. Ten years of 15-minute readings, both ways, are about 150 MB of XML."""

from dataclasses import dataclass
from datetime import date

from accounts.readers.errors import Unreadable
from tariffs.terms.clock import DAY_S, day_number

MAX_FILE_BYTES = 400 * 10**6
MAX_PACKING_RATIO = 1100  # just past the most that ordinary zip compression can reach
MAX_ARCHIVE_FILES = 500
MAX_ARCHIVE_DEPTH = 3
MAX_COLUMNS = 3000
MAX_TABLES = 2000  # or series within one
MAX_METERS = 1000
MAX_SPAN_YEARS = 30
MAX_READING_WH = 10**12
FIRST_YEAR, LAST_YEAR = 1990, 2099


@dataclass(frozen=True)
class Limits:
    """Those that depend on where a file is read."""

    unpacked_bytes: int  # spreadsheets included
    table_bytes: int  # of text in tables, which take more memory to read than XML
    rows: int  # or readings
    cells: int  # or XML elements
    unlike_cells: int  # those that repeat no cell near them, and so take memory of their own
    tags: int  # of a web page, which is read as a tree
    workbook_bytes: int  # of memory, for the process that opens a spreadsheet
    workbook_s: int


IN_A_JOB = Limits(
    unpacked_bytes=400 * 10**6,
    table_bytes=150 * 10**6,
    rows=2_000_000,
    cells=15_000_000,
    unlike_cells=15_000_000,
    tags=3_000_000,
    workbook_bytes=1500 * 10**6,
    workbook_s=180,
)
# A year of one-minute readings fits, with a row for each direction or with twenty columns.
IN_A_REQUEST = Limits(
    unpacked_bytes=200 * 10**6,
    table_bytes=100 * 10**6,
    rows=1_100_000,
    cells=11_000_000,
    unlike_cells=4_000_000,
    tags=1_500_000,
    workbook_bytes=800 * 10**6,
    workbook_s=40,
)


class PastLimit(Unreadable):
    """An upload that is larger than a limit allows."""


def past_limit(what: str) -> PastLimit:
    return PastLimit(f"This file {what}, which is past our limit; send one meter's last year or two instead.")


class Allowance:
    """What the files of one upload have used between them."""

    def __init__(self, most: Limits = IN_A_JOB) -> None:
        self.most = most
        self.rows = self.cells = self.unlike_cells = self.table_bytes = 0
        self.workbook_s = 0.0

    def spend(self, rows: int = 0, cells: int = 0, table_bytes: int = 0, unlike_cells: int = 0) -> None:
        self.rows += rows
        self.cells += cells
        self.unlike_cells += unlike_cells
        self.table_bytes += table_bytes
        if self.rows > self.most.rows:
            raise past_limit(f"has more than {self.most.rows:,} rows or readings")
        if self.cells > self.most.cells:
            raise past_limit(f"has more than {self.most.cells:,} cells or XML elements")
        if self.unlike_cells > self.most.unlike_cells:
            raise past_limit(f"has more than {self.most.unlike_cells:,} different figures and times")
        if self.table_bytes > self.most.table_bytes:
            raise past_limit(f"has more than {self.most.table_bytes // 10**6} MB of tables")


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
