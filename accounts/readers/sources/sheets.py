"""Spreadsheets as rows of text: real workbooks, and the web pages and XML that pose as them."""

import re
import subprocess
import sys
import time
from collections.abc import Iterator
from pathlib import Path

from lxml import etree

from accounts.readers import limits
from accounts.readers.errors import Unreadable
from accounts.readers.sources.text import Row
from accounts.readers.sources.workbook_process import TOO_LARGE

Sheet = tuple[str, list[Row]]

_OFFICE = "{urn:schemas-microsoft-com:office:spreadsheet}"
_WIDEST = 200


def workbook_sheets(data: bytes, allowance: limits.Allowance) -> Iterator[Sheet]:
    """A few bytes of workbook can ask for gigabytes, so it is opened in a process with its own limits."""
    program = Path(__file__).with_name("workbook_process.py")
    most, began_s = allowance.most, time.monotonic()
    left_s = max(most.workbook_s - allowance.workbook_s, 0)
    bounds = (most.cells, most.table_bytes, most.workbook_bytes, int(left_s) + 1)
    command = [sys.executable, "-P", str(program), *map(str, bounds)]
    too_large = limits.past_limit("has a sheet that is too large to open, or cells far outside its table")
    try:
        done = subprocess.run(command, input=data, capture_output=True, timeout=left_s, check=False)
    except subprocess.TimeoutExpired:
        raise too_large from None
    allowance.workbook_s += time.monotonic() - began_s
    if done.returncode < 0 or done.returncode == TOO_LARGE:
        raise too_large
    if done.returncode:
        raise Unreadable(
            "This spreadsheet is damaged, locked with a password, or not a spreadsheet at all; "
            "save it as CSV and send that."
        )
    allowance.spend(
        rows=done.stdout.count(b"\n"), cells=done.stdout.count(b"\t"), table_bytes=len(done.stdout)
    )
    for sheet in done.stdout.decode().split("\f")[1:]:
        name, *lines = sheet.split("\n")
        yield name, [tuple(line.split("\t")) for line in lines]


def is_markup_table(head: str) -> bool:
    return _OFFICE.strip("{}") in head or bool(re.search(r"(?i)<(!doctype html|html|table|body)\b", head))


def markup_sheets(text: str, allowance: limits.Allowance) -> Iterator[Sheet]:
    """The tables of a web page, or of an Excel 2003 XML workbook."""
    if text.count("<") > allowance.most.tags:
        raise limits.past_limit(f"has more than {allowance.most.tags:,} tags")
    for name, rows in _markup_sheets(text.lstrip()):
        allowance.spend(rows=len(rows), cells=sum(map(len, rows)))
        yield name, rows


def _markup_sheets(text: str) -> Iterator[Sheet]:
    if _OFFICE.strip("{}") in text[:4000] and "Worksheet" in text and "<html" not in text[:4000].lower():
        parser = etree.XMLParser(encoding="utf-8", resolve_entities=False, no_network=True, recover=True)
        root = etree.fromstring(text.encode(), parser)
        for sheet in () if root is None else root.iter(f"{_OFFICE}Worksheet"):
            yield sheet.get(f"{_OFFICE}Name", ""), list(map(_office_row, sheet.iter(f"{_OFFICE}Row")))
        return
    page = etree.fromstring(text.encode(), etree.HTMLParser(encoding="utf-8", no_network=True))
    # Pages are often laid out with tables inside tables; only the innermost rows hold readings.
    rows = () if page is None else (row for row in page.iter("tr") if row.find(".//tr") is None)
    yield "", [tuple(_inner_text(cell) for cell in row if cell.tag in ("td", "th")) for row in rows]


def _office_row(row: etree._Element) -> Row:
    cells: list[str] = []
    for cell in row.iter(f"{_OFFICE}Cell"):
        place = cell.get(f"{_OFFICE}Index", "")[:6]
        cells += [""] * (min(int(place), _WIDEST) - 1 - len(cells) if place.isdecimal() else 0)
        cells.append(_inner_text(cell).removeprefix("1899-12-31T"))
    return tuple(cells)


def _inner_text(element: etree._Element) -> str:
    return " ".join(" ".join(map(str, element.itertext())).split())
