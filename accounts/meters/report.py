"""How a load went."""

from collections.abc import Callable
from dataclasses import dataclass, field

MAX_BAD_ROWS_KEPT = 1000


@dataclass
class Report:
    on_progress: Callable[[float, str], None] = lambda percent, message: None
    share_read: Callable[[], float] = lambda: 0.0
    member: str = ""  # the file in a zip that is being read
    loaded: int = 0
    changed: int = 0
    bad_row_count: int = 0
    bad_rows: list[dict[str, str]] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    @property
    def room(self) -> int:
        """How many more bad rows will be listed."""
        return MAX_BAD_ROWS_KEPT - len(self.bad_rows)

    def bad(self, where: int | str, problem: str) -> None:
        """`where` is a line's number, or words."""
        self.bad_row_count += 1
        if self.room:
            place = f"line {where}" if isinstance(where, int) else where
            self.bad_rows.append({"where": f"{self.member}, {place}".removeprefix(", "), "problem": problem})

    def reading(self) -> None:
        self.on_progress(50 * self.share_read(), "Reading the file…")

    def saving(self, done: int, meters: int) -> None:
        self.on_progress(50 + 50 * done / meters, f"Saved {done:,} of {meters:,} meters…")
