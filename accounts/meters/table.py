"""A long CSV with one heading row, read a block at a time as columns."""

import codecs
import csv
import io
import re
from collections.abc import Collection, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass

from accounts.meters.report import Report
from accounts.readers import Unreadable
from accounts.readers.errors import quoted

BLOCK_CHARACTERS = 2**20
LONGEST_LINE = 2**16
_OTHER_NAMES = {
    "account": ("account_number", "account_no", "account_id"),
    "meter": ("meter_number", "meter_id", "service_location", "location"),
    "start": ("start_time", "interval_start", "timestamp"),
    "end": ("end_time", "interval_end"),
    "minutes": ("interval_minutes",),
    "delivered_kwh": ("kwh", "usage_kwh"),
    "delivered_wh": ("wh",),
    "moved_in": ("moved_in_date", "move_in", "move_in_date"),
    "moved_out": ("moved_out_date", "move_out", "move_out_date"),
    "rate": ("rate_code",),
    "email": ("email_address",),
    "municipality": ("town",),
}
_MEANINGS = {other: name for name, others in _OTHER_NAMES.items() for other in others}


@dataclass(frozen=True)
class Block:
    lines: Sequence[int]
    columns: dict[str, Sequence[str]]


class Table:
    def __init__(self, stream: io.BufferedReader, report: Report) -> None:
        wide = stream.peek(2).startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
        self.text = io.TextIOWrapper(stream, "utf-16" if wide else "utf-8-sig", "replace")
        self.report = report
        heading = self.text.readline(LONGEST_LINE).rstrip("\n")
        self.separator = max(",\t;|", key=heading.count)
        words = [re.sub(r"[^a-z0-9]+", "_", cell.lower()).strip("_") for cell in self._cells(heading)]
        self.names = [_MEANINGS.get(word, word) for word in words]

    def expect(self, known: Collection[str]) -> None:
        """Refuses a column given twice, and notes those that will not be used: one may be misspelt."""
        if twice := next((name for name in known if self.names.count(name) > 1), None):
            raise Unreadable(f"This file has two columns that mean “{twice}”. Remove one.")
        if unused := [quoted(name) for name in self.names if name and name not in known]:
            self.report.notes.append(f"These columns were not used: {', '.join(unused[:30])}.")

    def blocks(self) -> Iterator[Block]:
        first_line = 2
        while text := self.text.read(BLOCK_CHARACTERS):
            rest = self.text.readline(LONGEST_LINE)
            if len(rest) == LONGEST_LINE:
                raise Unreadable(f"This file has a line of more than {LONGEST_LINE:,} characters.")
            lines = (text + rest).removesuffix("\n").split("\n")
            numbers, rows = self._whole_rows(first_line, self._rows(lines))
            if rows:
                yield Block(numbers, dict(zip(self.names, zip(*rows, strict=True), strict=True)))
            first_line += len(lines)
            self.report.reading()

    def _rows(self, lines: list[str]) -> list[list[str]]:
        with suppress(csv.Error):
            rows = list(csv.reader(lines, delimiter=self.separator, skipinitialspace=True))
            if len(rows) == len(lines):
                return rows
        # A stray quote must spoil its own line and no other.
        return [self._cells(line) for line in lines]

    def _cells(self, line: str) -> list[str]:
        try:
            return next(csv.reader([line], delimiter=self.separator, skipinitialspace=True), [])
        except csv.Error:
            return [line]

    def _whole_rows(self, first_line: int, rows: list[list[str]]) -> tuple[Sequence[int], list[list[str]]]:
        width = len(self.names)
        if set(map(len, rows)) == {width} and all(map(any, rows)):
            return range(first_line, first_line + len(rows)), rows
        kept = {}
        for line, row in enumerate(rows, first_line):
            if not any(map(str.strip, row)):
                continue
            if len(row) == width:
                kept[line] = row
            else:
                self.report.bad(line, f"The heading has {width} columns, and this row has {len(row)}.")
        return list(kept), list(kept.values())
