"""Sorts a file's rows by meter on disk, so that memory stays flat whatever order they come in."""

import sqlite3
from collections import Counter
from collections.abc import Iterator
from itertools import groupby
from operator import itemgetter

import numpy as np

from accounts.usage.series import Ints

# The columns of a spooled row. Times are packed as `accounts.meters.cells` packs them.
METER, LINE, START, END, DELIVERED, RECEIVED, DEMAND = range(7)
WIDTH = 7
ROWS_IN_MEMORY = 500_000
# One meter's rows are worked on together. This is two years at one a minute, or 31 at 15 minutes.
MAX_ROWS_A_METER = 1_100_000


class Spool:
    def __init__(self) -> None:
        # With no name, SQLite makes a file that goes when it is closed, or when its process is killed.
        self.database = sqlite3.connect("")
        self.database.execute("CREATE TABLE runs (meter INTEGER, rows BLOB)")
        self.waiting: list[Ints] = []
        self.counts: Counter[int] = Counter()  # of each meter's rows
        self.too_many: set[int] = set()

    def close(self) -> None:
        self.database.close()

    def add(self, rows: Ints) -> None:
        if len(rows):
            self.waiting.append(rows)
        if sum(map(len, self.waiting)) >= ROWS_IN_MEMORY:
            self._write()

    def finish(self) -> Iterator[tuple[int, Ints]]:
        """Each meter's rows, in the file's order, unless it has too many. From here on, `counts` is whole."""
        self._write()
        self.database.execute("CREATE INDEX by_meter ON runs (meter)")
        return self._by_meter()

    def count(self, meter_ids: Ints) -> None:
        """Counts a row for each of these."""
        for meter_id, rows in zip(
            *(column.tolist() for column in np.unique(meter_ids, return_counts=True)), strict=True
        ):
            self.counts[meter_id] += rows
            if self.counts[meter_id] > MAX_ROWS_A_METER:
                self.too_many.add(meter_id)

    def _by_meter(self) -> Iterator[tuple[int, Ints]]:
        runs = self.database.execute("SELECT meter, rows FROM runs ORDER BY meter, rowid")
        for meter_id, parts in groupby(runs, itemgetter(0)):
            if meter_id not in self.too_many:
                yield (
                    meter_id,
                    np.frombuffer(b"".join(rows for _, rows in parts), np.int64).reshape(-1, WIDTH),
                )

    def _write(self) -> None:
        if not self.waiting:
            return
        rows, self.waiting = np.concatenate(self.waiting), []
        rows = rows[np.argsort(rows[:, METER], kind="stable")]
        meter_ids, firsts = np.unique(rows[:, METER], return_index=True)
        runs = (run.tobytes() for run in np.split(rows, firsts[1:]))
        self.database.executemany(
            "INSERT INTO runs VALUES (?, ?)", zip(meter_ids.tolist(), runs, strict=True)
        )
        self.count(rows[:, METER])
