"""The questions that rates ask of a usage grid. Equal questions are one object, so each is measured once."""

from collections.abc import Iterable
from dataclasses import dataclass
from math import ceil

import numpy as np

from accounts.usage.series import Bools, Ints
from billing.engine.periods import Calendar
from tariffs.terms.book import Book
from tariffs.terms.hours import in_window
from tariffs.terms.times import Event


@dataclass(frozen=True, eq=False)
class Slots:
    """How much energy passed in these of the priced slots, in each period?"""

    mask: Bools


@dataclass(frozen=True, eq=False)
class Runs:
    """What is each period's highest energy in `length` consecutive slots of a window?"""

    minutes: int
    window: str | None
    length: int
    mask: Bools  # of the whole grid
    periods: int  # counted back from the last that is priced
    edges: Ints  # in pairs: where each stretch of allowed starts begins and ends
    firsts: Ints  # the first stretch of each period that has one
    present: Ints  # those periods


@dataclass(frozen=True, eq=False)
class Cells:
    """The priced slots, cut wherever any question's answer changes. One pass over the usage sums them."""

    cuts: Ints
    firsts: Ints  # each period's first cell
    chosen: dict[Slots, Ints | None]  # 1 for each cell that a question counts; None for all


class Questions:
    def __init__(self, book: Book, calendar: Calendar) -> None:
        self.book, self.calendar = book, calendar
        self._windows: dict[str | None, Bools] = {}
        self._slots: dict[bytes, Slots] = {}
        self._runs: dict[tuple[int, str | None, bool], Runs] = {}
        self.everything = self.slots(self.priced(None))

    def window(self, name: str | None) -> Bools:
        if name not in self._windows:
            self._windows[name] = in_window(self.book, name, self.calendar.clock)
        return self._windows[name]

    def priced(self, window: str | None, days: Bools | None = None) -> Bools:
        """Which of the priced slots lie in a window, on some days."""
        inside = self.window(window)[self.calendar.priced]
        return inside if days is None or days.all() else inside & days[self.calendar.day_of_slot]

    def during(self, events: Iterable[Event]) -> Bools:
        """Which slots of the whole grid start in any of the events."""
        inside = np.zeros(self.calendar.slots, np.bool_)
        for event in events:
            inside[slots_of(event, self.calendar)] = True
        return inside

    def slots(self, mask: Bools) -> Slots:
        return self._slots.setdefault(np.packbits(mask).tobytes(), Slots(mask))

    def runs(self, minutes: int, window: str | None, *, with_history: bool = False) -> Runs:
        key = minutes, window, with_history and bool(self.calendar.earlier)
        if key not in self._runs:
            self._runs[key] = self._find_runs(*key)
        return self._runs[key]

    def _find_runs(self, minutes: int, window: str | None, with_history: bool) -> Runs:
        edges = self.calendar.all_edges if with_history else self.calendar.edges
        mask, length = self.window(window), ceil(minutes * 60 / self.calendar.step_s)
        cuts = np.union1d(np.flatnonzero(mask[1:] != mask[:-1]) + 1, edges)
        cuts = cuts[(cuts >= edges[0]) & (cuts <= edges[-1])]
        starts, ends = cuts[:-1], cuts[1:] - length + 1
        fits = mask[starts] & (ends > starts)
        present, firsts = np.unique(np.searchsorted(edges, starts[fits], "right") - 1, return_index=True)
        pairs = np.column_stack((starts[fits], ends[fits])).ravel()
        return Runs(minutes, window, length, mask, len(edges) - 1, pairs, firsts, present)

    def cells(self) -> Cells:
        """Call it once every question has been asked."""
        period_firsts = self.calendar.edges[:-1] - self.calendar.edges[0]
        changes = np.zeros(len(self.everything.mask), np.bool_)
        changes[period_firsts] = True
        for slots in self._slots.values():
            changes[1:] |= slots.mask[1:] != slots.mask[:-1]
        cuts = np.flatnonzero(changes)
        chosen: dict[Slots, Ints | None] = {
            slots: slots.mask[cuts].astype(np.int64) for slots in self._slots.values()
        }
        return Cells(cuts, np.searchsorted(cuts, period_firsts), chosen | {self.everything: None})


def slots_of(event: Event, calendar: Calendar) -> slice:
    """The slots that start during an event."""
    return slice(*(calendar.slot_from(int(at.timestamp())) for at in (event.start, event.end)))
