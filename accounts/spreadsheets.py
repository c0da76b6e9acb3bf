"""Writes CSV files in which people's text stays text when a spreadsheet opens them."""

import csv
from collections.abc import Iterable, Sequence
from decimal import Decimal
from io import StringIO

_FORMULA_SIGNS = ("=", "+", "-", "@", "＝", "＋", "－", "＠")


def inert(value: object) -> object:
    """Text that a spreadsheet would run as a formula gets an apostrophe."""
    if isinstance(value, str) and (
        value.lstrip().startswith(_FORMULA_SIGNS) or value[:1] in ("\t", "\r", "\n")
    ):
        return f"'{value}"
    return value


def cell(value: object) -> object:
    return f"{value:f}" if isinstance(value, Decimal) else inert(value)


def csv_bytes(rows: Iterable[Sequence[object]]) -> bytes:
    text = StringIO()
    # Quoted, so that a spreadsheet that splits at semicolons cannot start a cell in the middle of a name.
    csv.writer(text, quoting=csv.QUOTE_ALL).writerows(map(cell, row) for row in rows)
    # Without the byte-order mark Excel misreads anything but ASCII.
    return text.getvalue().encode("utf-8-sig")
