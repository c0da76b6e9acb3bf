"""Holds an accounts file on disk, so that each account's rows can be taken together wherever they stand."""

import pickle
import sqlite3
from collections.abc import Iterator
from datetime import date
from typing import Any, NamedTuple

MAX_ROWS_AN_ACCOUNT = 200


class Row(NamedTuple):
    line: int
    meter: str | None  # None where the file has no such column
    meter_from: date | None
    fields: dict[str, Any]


class AccountSpool:
    def __init__(self) -> None:
        # With no name, SQLite makes a file that goes when it is closed, or when its process is killed.
        self.database = sqlite3.connect("")
        self.database.execute("CREATE TABLE rows (number, place, row, PRIMARY KEY (number, place))")
        self.count = 0

    def close(self) -> None:
        self.database.close()

    def add(self, row: Row) -> None:
        """Raises `ValueError` for a row past the limit."""
        number = row.fields["number"]
        query = "SELECT coalesce(max(place) + 1, 0) FROM rows WHERE number = ?"
        (place,) = self.database.execute(query, (number,)).fetchone()
        if place >= MAX_ROWS_AN_ACCOUNT:
            raise ValueError(f"This account has more than {MAX_ROWS_AN_ACCOUNT} rows. Is that its number?")
        self.database.execute("INSERT INTO rows VALUES (?, ?, ?)", (number, place, pickle.dumps(row)))
        self.count += 1

    def rows_of(self, number: str) -> list[Row]:
        found = self.database.execute("SELECT row FROM rows WHERE number = ? ORDER BY place", (number,))
        return [pickle.loads(row) for (row,) in found]

    def by_account(self) -> Iterator[list[Row]]:
        """In the order in which the file first names them."""
        for (number,) in self.database.execute("SELECT number FROM rows WHERE place = 0 ORDER BY rowid"):
            yield self.rows_of(number)
