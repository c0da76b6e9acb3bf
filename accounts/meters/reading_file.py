"""Loads a long CSV of readings: a row for each meter and interval, in any order."""

from contextlib import closing
from functools import partial
from itertools import compress

import numpy as np

from accounts.meters import storing
from accounts.meters.cells import BAD, EMPTY, SKIPPED, Column, amount, packed_time
from accounts.meters.intervals import readings_from
from accounts.meters.keys import AccountKeys, MeterKeys
from accounts.meters.numbers import spoiled
from accounts.meters.report import Report
from accounts.meters.spool import MAX_ROWS_A_METER, Spool
from accounts.meters.table import Block, Table
from accounts.readers import Unreadable
from accounts.readers.errors import quoted
from accounts.usage.series import Bools, Ints
from tariffs.models import Utility

SCALES = {
    "delivered_kwh": 1000,
    "delivered_wh": 1,
    "received_kwh": 1000,
    "received_wh": 1,
    "demand_kw": 1000,
    "minutes": 60,
}
NOT_A_TIME = "is not a time. Write it like 2026-03-17T14:00-06:00."
NOT_AN_AMOUNT = "is not a number of zero or more."
UNKNOWN = "is not in the accounts. Load those first."
WHICH_METER = "had no meter of its own at that time, or had two. Check its dates, or name the meter."
TOO_MANY = (
    f"This meter has more than {MAX_ROWS_A_METER:,} rows, and none was loaded. Send it in several files."
)


def load_readings(table: Table, utility: Utility, report: Report) -> None:
    parser = _Parser(table, utility, report)
    stopped = None
    with closing(Spool()) as spool:
        try:
            for block in table.blocks():
                if spool.too_many:
                    block = _without_refused(block, parser.sole_meters(block), spool)
                spool.add(parser.good_rows(block))
        except Unreadable as refusal:
            stopped = refusal  # The rows before the damage are still good.
        readings = (
            (meter_id, readings_from(rows, utility.zone, partial(storing.known_step_s, meter_id), report))
            for meter_id, rows in spool.finish()
        )
        storing.store_meters(readings, len(spool.counts), parser.keys.filed_by, utility, report)
        for meter_id in sorted(spool.too_many):
            report.bad(
                f"meter {quoted(utility.meters.get(pk=meter_id).number)}", TOO_MANY, spool.counts[meter_id]
            )
    if stopped:
        raise stopped


def _without_refused(block: Block, meters: Ints, spool: Spool) -> Block:
    """Once a meter is past the limit, its other rows are only counted, which is far quicker."""
    refused = np.isin(meters, list(spool.too_many))
    if not refused.any():
        return block
    spool.count(meters[refused])
    kept = (~refused).tolist()
    return Block(
        block.lines[~refused], {name: list(compress(cells, kept)) for name, cells in block.columns.items()}
    )


class _Parser:
    def __init__(self, table: Table, utility: Utility, report: Report) -> None:
        def first_of(*names: str) -> str:
            return next((name for name in names if name in table.names), "")

        self.report = report
        self.key, self.end = first_of("meter", "account"), first_of("end", "minutes")
        self.delivered = first_of("delivered_kwh", "delivered_wh")
        self.received = first_of("received_kwh", "received_wh")
        if not (self.key and self.delivered):
            raise Unreadable("A file of readings needs the columns “meter”, “start” and “delivered_kwh”.")
        table.expect(["meter", "account", "start", self.end, self.delivered, self.received, "demand_kw"])
        self.keys = (MeterKeys if self.key == "meter" else AccountKeys)(utility)
        times = Column(partial(packed_time, zone=utility.zone))
        self.columns = {name: Column(partial(amount, scale=scale)) for name, scale in SCALES.items()}
        self.columns |= {"start": times, "end": times, self.key: Column(self.keys.key_of)}

    def sole_meters(self, block: Block) -> Ints:
        return self.keys.sole_meters(self._read(block, self.key))

    def good_rows(self, block: Block) -> Ints:
        """Rows as the spool holds them. Each of the others is reported, by its first fault."""
        names = (self.key, "start", self.end, self.delivered, self.received, "demand_kw")
        key, start, end, delivered, received, demand = (self._read(block, name) for name in names)
        meter = self.keys.meters_at(key, start // 4)
        faults = [
            (key < 0, self.key, UNKNOWN),
            (start < 0, "start", NOT_A_TIME),
            (start % 4 == SKIPPED, "start", "never happened: the clocks went forward then."),
            (meter < 0, self.key, WHICH_METER),
            ((end == BAD) | (end == 0), self.end, NOT_A_TIME if self.end == "end" else "is not a length."),
            (delivered < 0, self.delivered, NOT_AN_AMOUNT),
            (received == BAD, self.received, NOT_AN_AMOUNT),
            (demand == BAD, "demand_kw", NOT_AN_AMOUNT),
        ]
        bad = np.logical_or.reduce([wrong for wrong, _, _ in faults])
        self._report(block, bad, faults)
        if self.end == "minutes":
            end = np.where(end == EMPTY, EMPTY, -end)
        rows = np.column_stack([meter, block.lines, start, end, delivered, np.maximum(received, 0), demand])
        good: Ints = rows[~bad]
        return good

    def _read(self, block: Block, name: str) -> Ints:
        if name and name in block.columns:
            return self.columns[name].read(block.columns[name])
        return np.full(len(block.lines), EMPTY)

    def _report(self, block: Block, bad: Bools, faults: list[tuple[Bools, str, str]]) -> None:
        rows = np.flatnonzero(bad)
        listed = rows[: self.report.room].tolist()
        self.report.bad_row_count += len(rows) - len(listed)
        for row in listed:
            name, problem = next((name, problem) for wrong, name, problem in faults if wrong[row])
            cell = block.columns[name][row].strip()
            if problem == UNKNOWN:
                problem = spoiled(cell) or UNKNOWN
            said = f"{quoted(cell)} {problem}" if cell else "is empty."
            self.report.bad(int(block.lines[row]), f"The {name} {said}")
