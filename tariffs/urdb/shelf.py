"""The seasons, windows, demands and conditions that a book's rates share."""

from collections import Counter
from collections.abc import Collection, Iterator
from itertools import groupby
from typing import Any

from tariffs.terms.charges import Demand
from tariffs.terms.describe import months_words
from tariffs.terms.inputs import Condition
from tariffs.terms.times import Hours, Season, Weekday, Window

Shared = Season | Window | Demand | Condition
# Which of the 24 hours are chosen, on weekdays and on weekends.
Pattern = tuple[tuple[bool, ...], tuple[bool, ...]]

WEEKDAYS, WEEKEND = tuple(Weekday)[:5], tuple(Weekday)[5:]


class Shelf:
    """Equal terms are kept once. A different term that wants the same name gets a number."""

    def __init__(self) -> None:
        self._kept: dict[Shared, Shared] = {}
        self._names: Counter[tuple[type, str]] = Counter()

    def keep(self, term: Shared) -> str:
        if term not in self._kept:
            self._names[key := (type(term), term.name)] += 1
            name = term.name if self._names[key] == 1 else f"{term.name} ({self._names[key]})"
            self._kept[term] = term.model_copy(update={"name": name})
        return self._kept[term].name

    def season(self, months: Collection[int]) -> str | None:
        if len(months) == 12:
            return None
        return self.keep(Season(name=months_words(months), months=tuple(sorted(months))))

    def window(self, name: str, by_month: dict[int, Pattern]) -> str:
        return self.keep(Window(name=name, hours=tuple(_hours(by_month))))

    def sections(self) -> dict[str, Any]:
        kinds = {"seasons": Season, "windows": Window, "demands": Demand, "conditions": Condition}
        return {
            section: tuple(term for term in self._kept.values() if isinstance(term, kind))
            for section, kind in kinds.items()
        }


def _spans(chosen: tuple[bool, ...]) -> list[tuple[int, int]]:
    runs = [list(run) for inside, run in groupby(range(24), chosen.__getitem__) if inside]
    spans = [(run[0], run[-1] + 1) for run in runs]
    if len(spans) > 1 and spans[0][0] == 0 and spans[-1][1] == 24:
        return [*spans[1:-1], (spans[-1][0], spans[0][1])]
    return spans


def _hours(by_month: dict[int, Pattern]) -> Iterator[Hours]:
    months_of: dict[tuple[tuple[int, int], tuple[Weekday, ...]], list[int]] = {}
    for month, pattern in by_month.items():
        weekday, weekend = map(_spans, pattern)
        for span in dict.fromkeys(weekday + weekend):
            days = WEEKDAYS if span not in weekend else WEEKEND if span not in weekday else ()
            months_of.setdefault((span, days), []).append(month)
    for ((start, end), days), months in months_of.items():
        its_months = tuple(months) if len(months) < 12 else ()
        yield Hours(start=f"{start:02}:00", end=f"{end:02}:00", days=days, months=its_months)
