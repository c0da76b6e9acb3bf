"""Loads a Green Button batch: splits it into a feed for each meter, and reads each as a member's file."""

import json
import sqlite3
from collections.abc import Iterator
from contextlib import closing
from typing import IO

from accounts.atom import Entry, Feed, feed_of
from accounts.meters import storing
from accounts.meters.keys import MeterKeys
from accounts.meters.report import Report
from accounts.readers import Answers, Unreadable, choose_meter, read_usage
from accounts.readers.errors import quoted
from accounts.readers.limits import MAX_FILE_BYTES
from accounts.usage.series import Readings
from tariffs.models import Utility

ENTRIES_A_REPORT = 500
# What each kind of entry leads to.
LEADS_TO = {
    "UsagePoint": ("MeterReading", "LocalTimeParameters"),
    "MeterReading": ("IntervalBlock", "ReadingType"),
}

# Judged meter by meter, a clock could be guessed differently for neighbours.
_AS_STANDARD = Answers(clock="utc")


def load_batch(stream: IO[bytes], utility: Utility, report: Report) -> None:
    with closing(_Entries()) as entries:
        try:
            for count, entry in enumerate(Feed(stream)):
                entries.add(entry)
                if count % ENTRIES_A_REPORT == 0:
                    report.reading()
        except Unreadable as refusal:
            # With the end missing, a meter's energy sent back may be too, and would be stored as zero.
            raise Unreadable(f"{refusal} Nothing in it was loaded.") from None
        points = entries.usage_points()
        if not points:
            raise Unreadable("This feed has no UsagePoint, so nothing says whose readings it holds.")
        storing.store_meters(
            _readings(entries, points, utility, report), len(points), MeterKeys.filed_by, utility, report
        )
        for address in entries.stray_blocks():
            report.bad(
                f"block {quoted(address[-60:])}", "No usage point in the feed leads to these readings."
            )


def _readings(
    entries: "_Entries", points: list[tuple[int, str, str]], utility: Utility, report: Report
) -> Iterator[tuple[int, Readings]]:
    meters = MeterKeys(utility).keys
    for entry_id, title, address in points:
        number = address.rpartition("/")[2]
        where, found = f"usage point {quoted(title or number)}", entries.claim_from(entry_id)
        if not (meter_id := meters.get(title) or meters.get(number)):
            report.bad(where, "Neither its title nor its ID is a meter in the accounts. Load those first.")
            continue
        try:
            feed = entries.feed_of(found)
            yield meter_id, choose_meter(read_usage(feed, "batch.xml", utility.zone, _AS_STANDARD)).readings
        except Unreadable as refusal:
            report.bad(where, str(refusal))


class _Entries:
    """A feed's entries on disk, found by their links, since their order means nothing."""

    def __init__(self) -> None:
        self.database = sqlite3.connect("")
        self.database.executescript(
            "CREATE TABLE entries (kind, title, address, parent, related, xml);"
            "CREATE TABLE used (id PRIMARY KEY);"
            "CREATE INDEX by_address ON entries (address); CREATE INDEX by_parent ON entries (parent)"
        )

    def close(self) -> None:
        self.database.close()

    def add(self, entry: Entry) -> None:
        row = (entry.kind, entry.title, entry.address, entry.parent, json.dumps(entry.related), entry.xml)
        self.database.execute("INSERT INTO entries VALUES (?, ?, ?, ?, ?, ?)", row)

    def usage_points(self) -> list[tuple[int, str, str]]:
        query = "SELECT rowid, title, address FROM entries WHERE kind = 'UsagePoint' ORDER BY rowid"
        return self.database.execute(query).fetchall()

    def claim_from(self, entry_id: int) -> list[int]:
        """The entries that a usage point leads to, which are then not stray."""
        found = sorted(set(self._reached_from(entry_id)))
        self.database.executemany("INSERT OR IGNORE INTO used VALUES (?)", [(one,) for one in found])
        return found

    def feed_of(self, found: list[int]) -> bytes:
        query = "SELECT length(xml) FROM entries WHERE rowid = ?"
        if sum(self.database.execute(query, (one,)).fetchone()[0] for one in found) > MAX_FILE_BYTES:
            raise Unreadable(f"It has more than {MAX_FILE_BYTES // 10**6} MB of readings. Send it in parts.")
        query = "SELECT xml FROM entries WHERE rowid = ?"
        return feed_of(self.database.execute(query, (one,)).fetchone()[0] for one in found)

    def stray_blocks(self) -> Iterator[str]:
        query = "SELECT address FROM entries WHERE kind = 'IntervalBlock' AND rowid NOT IN used"
        return (address for (address,) in self.database.execute(query))

    def _reached_from(self, entry_id: int) -> Iterator[int]:
        yield entry_id
        query = "SELECT kind, address, related FROM entries WHERE rowid = ?"
        kind, address, related = self.database.execute(query, (entry_id,)).fetchone()
        if kind not in LEADS_TO:
            return
        query = "SELECT rowid, kind FROM entries WHERE address = ?1 OR parent = ?1"
        for link in {*json.loads(related), f"{address}/{LEADS_TO[kind][0]}"} - {""}:
            for found_id, found_kind in self.database.execute(query, (link,)).fetchall():
                if found_kind in LEADS_TO[kind]:
                    yield from self._reached_from(found_id)
