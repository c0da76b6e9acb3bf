"""Run as a program: takes a workbook on standard input, and writes each sheet's name and rows as text.

A form feed comes before each sheet, a line feed before each row, and a tab between cells.
"""

import resource
import sys
from contextlib import suppress
from datetime import date, datetime, time, timedelta
from io import BytesIO
from unicodedata import normalize

TOO_LARGE = 3
_LONGEST_CELL = 300


def main(most_cells: int, most_bytes: int, most_memory_bytes: int, most_s: int) -> int:
    limits = {resource.RLIMIT_AS: most_memory_bytes, resource.RLIMIT_CPU: most_s, resource.RLIMIT_CORE: 0}
    for kind, most in limits.items():
        with suppress(ValueError, OSError):  # a lower limit is in force already
            resource.setrlimit(kind, (most, most))
    from python_calamine import CalamineWorkbook

    workbook = CalamineWorkbook.from_filelike(BytesIO(sys.stdin.buffer.read()))
    for name in workbook.sheet_names:
        sheet = workbook.get_sheet_by_name(name)
        most_cells -= sheet.height * sheet.width
        if most_cells < 0:
            return TOO_LARGE
        sys.stdout.buffer.write(f"\f{_text(name)}".encode())
        for row in sheet.iter_rows() if sheet.height else ():
            most_bytes -= sys.stdout.buffer.write(("\n" + "\t".join(map(_text, row))).encode())
            if most_bytes < 0:
                return TOO_LARGE
    return 0


def _text(cell: object) -> str:
    if isinstance(cell, float):
        return f"{cell:.15g}"
    if isinstance(cell, time):
        cell = datetime.combine(date.min, cell) - datetime.combine(date.min, time())
    if isinstance(cell, timedelta):
        minutes, seconds = divmod(round(cell.total_seconds()), 60)
        return f"{minutes // 60:02}:{minutes % 60:02}:{seconds:02}"
    if isinstance(cell, date) and cell.year <= 1900:
        return "24:00"  # a time of day that ran over into the spreadsheet's first date
    if isinstance(cell, datetime):
        return (cell + timedelta(milliseconds=500)).isoformat(timespec="seconds")
    return " ".join(normalize("NFKC", str(cell)[:_LONGEST_CELL]).split())


if __name__ == "__main__":
    try:
        sys.exit(main(*map(int, sys.argv[1:])))
    except Exception as error:
        # The library has a limit of its own, which it reports only in words.
        sys.exit(
            TOO_LARGE if isinstance(error, MemoryError) or "limit exceeded" in str(error) else repr(error)
        )
