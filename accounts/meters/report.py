"""How a load is going. It is saved with each commit, so a load that stops still says what it changed."""

from collections.abc import Callable
from dataclasses import dataclass, field
from itertools import islice

from accounts.meters.stays.news import News
from accounts.models import MeterLoad

MOST_LISTED = 1000  # bad rows, changed views or warnings; all are counted
_REPORTED = (
    *("kind", "loaded", "changed", "notes", "bad_row_count", "bad_rows", "error", "finished_at"),
    *("changed_view_count", "changed_views", "warning_count", "warnings"),
)


@dataclass
class Report:
    load: MeterLoad
    # Raises if the load has been stopped, or given to another worker.
    on_progress: Callable[[float, str], None] = lambda percent, message: None
    share_read: Callable[[], float] = lambda: 0.0
    member: str = ""  # the file in a zip that is being read
    loaded: int = 0
    changed: int = 0
    bad_row_count: int = 0
    bad_rows: list[dict[str, str]] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    news: News = field(default_factory=News)

    def __post_init__(self) -> None:
        # A run that was killed has made changes that this one will find nothing to say about.
        self.news.views = {view["stay"]: view for view in self.load.changed_views}
        self.news.warnings = {(one["stay"], one["kind"]): one for one in self.load.warnings}

    @property
    def room(self) -> int:
        """How many more bad rows will be listed."""
        return MOST_LISTED - len(self.bad_rows)

    def bad(self, where: int | str, problem: str, rows: int = 1) -> None:
        """`where` is a line's number, or words."""
        self.bad_row_count += rows
        if self.room:
            place = f"line {where}" if isinstance(where, int) else where
            self.bad_rows.append({"where": f"{self.member}, {place}".removeprefix(", "), "problem": problem})

    def checking(self) -> None:
        self.on_progress(0, "Checking the archive…")

    def reading(self) -> None:
        self.on_progress(50 * self.share_read(), "Reading the file…")

    def saving(self, done: int, total: int, things: str) -> None:
        """Call it last in each transaction, so that a load that has lost its turn commits nothing more."""
        self.on_progress(50 + 50 * done / total, f"Saved {done:,} of {total:,} {things}…")
        self.save()

    def save(self) -> None:
        load, views, warnings = self.load, self.news.views, self.news.warnings
        load.loaded, load.changed, load.notes = self.loaded, self.changed, self.notes
        load.bad_row_count, load.bad_rows = self.bad_row_count, self.bad_rows
        load.changed_view_count, load.changed_views = len(views), list(islice(views.values(), MOST_LISTED))
        load.warning_count, load.warnings = len(warnings), list(islice(warnings.values(), MOST_LISTED))
        load.save(update_fields=_REPORTED if load.pk else None)
