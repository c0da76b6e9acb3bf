"""One column of a table: its heading and its cells."""

from dataclasses import dataclass, field

from accounts.readers.sources.text import Row
from accounts.readers.tables.headings import says
from accounts.usage.series import Ints


@dataclass
class Column:
    heading: str
    cells: Row
    place: int
    sample: list[str] = field(init=False)  # some filled cells, from all along the column

    def __post_init__(self) -> None:
        filled = list(filter(None, self.cells))
        self.sample = filled[:: len(filled) // 37 + 1]

    def at(self, rows: Ints) -> "Column":
        """Only these rows, which are in order."""
        if len(rows) == len(self.cells):
            return self
        return Column(self.heading, tuple(map(self.cells.__getitem__, rows.tolist())), self.place)

    def says(self, pattern: str) -> bool:
        return says(self.heading, pattern)

    @property
    def is_money(self) -> bool:
        return any(sign in cell for cell in self.sample[:8] for sign in "$€£")

    @property
    def name(self) -> str:
        return self.heading or f"column {self.place + 1}"
