"""A long CSV with one heading row, read a block at a time as columns."""

import codecs
import csv
import io
import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import repeat

import numpy as np

from accounts.meters.report import Report
from accounts.readers import Unreadable
from accounts.readers.errors import quoted
from accounts.usage.series import Ints

BLOCK_CHARACTERS = 2**20
LONGEST_LINE = 2**16
_OTHER_NAMES = {
    "account": ("account_number", "account_no", "account_id"),
    "meter": ("meter_number", "meter_id", "service_location", "location"),
    "meter_from": ("meter_from_date", "meter_installed", "meter_set_date"),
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
    lines: Ints
    columns: Mapping[str, Sequence[str]]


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
            if block := self._plain_block(first_line, lines) or self._any_block(first_line, lines):
                yield block
            first_line += len(lines)
            self.report.reading()

    def _plain_block(self, first_line: int, lines: list[str]) -> Block | None:
        """With no quotes and no faults, one split gives every cell, and no object is made for a row."""
        width, joined = len(self.names), self.separator.join(lines)
        if '"' in joined or self.separator * (width - 1) in lines:
            return None
        if set(map(str.count, lines, repeat(self.separator))) != {width - 1}:
            return None
        cells = joined.split(self.separator)
        columns = {name: cells[place::width] for place, name in enumerate(self.names)}
        return Block(np.arange(first_line, first_line + len(lines)), columns)

    def _any_block(self, first_line: int, lines: list[str]) -> Block | None:
        width, kept = len(self.names), {}
        for line, row in enumerate(self._rows(lines), first_line):
            if not "".join(row).strip():
                continue
            if len(row) == width:
                kept[line] = row
            else:
                self.report.bad(line, f"The heading has {width} columns, and this row has {len(row)}.")
        if not kept:
            return None
        return Block(
            np.array(list(kept)), dict(zip(self.names, zip(*kept.values(), strict=True), strict=True))
        )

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
