"""Splits a table's rows into series: by meter, by what their labels say, and where times repeat."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from accounts.readers import limits
from accounts.readers.channels import Flow
from accounts.readers.errors import Unreadable, quoted
from accounts.readers.tables.column import Column
from accounts.readers.tables.headings import CHANNEL, Meaning, label_meaning
from accounts.readers.tables.layout import Layout
from accounts.readers.tables.stamp_columns import NONE, coded
from accounts.readers.tables.times import Times
from accounts.usage.arrays import commonest, distinct
from accounts.usage.series import Ints
from tariffs.terms.clock import HOUR_S

_DESCRIBES = (
    rf"{CHANNEL}|types?|units?|uom|measure(ment)?|kind|description|category|service|commodity|fuel|metric"
    r"|consumption|usage|import|export|delivered|received|reading"
)
_DESCRIBES_SOMETHING_ELSE = (
    "rate|tariff|plan|class|account|customer|device type|meter type|service (type|class) code|status|quality"
)
_LETTERS = {"d": "delivered", "r": "received", "n": "net", "i": "import", "e": "export"}
_MOST_LABELS = 20
_CODE_SETS = ({"d", "r", "n"}, {"i", "e"})


@dataclass(frozen=True, eq=False)
class Rows:
    """The rows of one series, oldest first."""

    index: Ints
    label: str = ""
    meaning: Meaning = Meaning()  # noqa: RUF009
    copy: int = 0  # which of several series that nothing tells apart


def rows_by_meter(layout: Layout, rows: Ints, stated: str) -> Iterator[tuple[str, Ints]]:
    """A meter's own number names it if there is one; otherwise whatever else varies, or its account."""
    columns = sorted(layout.meters, key=lambda column: not column.says("meter (number|no|serial)|^meter$"))
    varied = [column for column in columns + layout.accounts if len(set(column.sample)) > 1]
    column = next(iter(varied + columns), None)
    if column is None:
        yield stated, rows
        return
    names, codes = coded([cell.strip("'=\" ") for cell in column.cells])
    if "" in names and len(names) > 1:  # a name written once stands for the rows under it
        named = codes != names.index("")
        codes = codes[np.maximum.accumulate(np.where(named, np.arange(len(codes)), named.argmax()))]
    limits.check_meters(len(names))
    for part in _grouped(rows, codes[rows]):
        yield quoted(names[codes[part[0]]], "") or stated, part


def series_in(layout: Layout, rows: Ints, times: Times) -> list[Rows]:
    """One meter's series. `times` has a place for every row of the table."""
    at = times.at[rows]
    keys = at.wall_s - np.where(at.offset_s == NONE, 0, at.offset_s)
    labels = [column.at(rows) for column in layout.labels[:_MOST_LABELS]]
    described = [(column, _meanings(column)) for column in labels if _describes(column)]
    groups = np.zeros(len(rows), np.int64)
    for column, meanings in described:
        if len(kinds := list(dict.fromkeys(meanings.values()))) > 1:
            codes = {cell: kinds.index(meaning) for cell, meaning in meanings.items()}
            groups = _refined(groups, np.array([codes[cell] for cell in column.cells]))
    groups, naming = _by_labels(labels, keys, groups)
    limits.check_tables(int(groups.max()))
    found = []
    for part in _grouped(np.arange(len(rows)), groups):
        first = part[0]
        said = [meanings[column.cells[first]] for column, meanings in described]
        said += [label_meaning(column.cells[first]) for column in naming]
        shown = [column for column, _ in described if groups.any()] + naming
        label = " ".join(dict.fromkeys(filter(None, (column.cells[first] for column in shown))))
        for copy, places in enumerate(_copies(part, keys[part])):
            found.append(Rows(_oldest_first(rows[places], keys[places]), label, combined(said), copy))
    return found


def check_times_of_day(series: list[Rows], times: Times) -> None:
    """Rows that have lost their times, or their AM and PM, would pass for several meters."""
    copies = 1 + max(part.copy for part in series)
    if copies == 1:
        return
    second = times.at.second[np.concatenate([part.index for part in series])]
    if copies > 8 and np.all(second <= 0):
        raise Unreadable(
            "This file has many readings for each date, but no time of day that we can read; "
            "send one with times such as 13:45."
        )
    if copies == 2 and second.min() == HOUR_S and second.max() // HOUR_S == 12:
        raise Unreadable(
            "This file's times run from 1 to 12 without AM or PM; send one with times such as 13:45."
        )


def combined(meanings: Sequence[Meaning]) -> Meaning:
    """What several labels say together; the first to speak wins, but any direction outranks "usage"."""
    flows = sorted(filter(None, (meaning.flow for meaning in meanings)), key=lambda flow: flow is Flow.USED)
    return Meaning(
        unit=next(filter(None, (meaning.unit for meaning in meanings)), None),
        flow=flows[0] if flows else None,
        fuel=next(filter(None, (meaning.fuel for meaning in meanings)), None),
        energy=any(meaning.energy for meaning in meanings),
        other=any(meaning.other for meaning in meanings),
    )


def with_common_step(times: Times, rows: Ints, series: list[Rows]) -> Times:
    """Where each row is of one direction, a direction may have few rows; all of them give the interval."""
    if times.until or times.duration or len({part.meaning.flow for part in series}) < 2:
        return times
    steps_s = np.diff(distinct(times.at[rows].wall_s))
    if not len(steps_s) or (step_s := commonest(steps_s)) > HOUR_S or np.mean(steps_s == step_s) < 0.9:
        return times
    return replace(times, duration=("seconds", np.broadcast_to(step_s, times.at.day.shape)))


def _describes(column: Column) -> bool:
    if column.says(_DESCRIBES_SOMETHING_ELSE) or len(set(column.sample)) > 30:
        return False
    return (not column.heading or column.says(_DESCRIBES)) and len(set(column.cells)) <= limits.MAX_TABLES


def _meanings(column: Column) -> dict[str, Meaning]:
    cells = set(column.cells)
    letters = {cell.lower() for cell in cells} - {""}
    if column.says("flow|direction") and letters <= {"1", "4", "19"}:
        return {
            cell: label_meaning({"1": "delivered", "4": "net", "19": "received"}.get(cell, ""))
            for cell in cells
        }
    lettered = any(letters <= codes for codes in _CODE_SETS) and (
        len(letters) > 1 or column.says("flow|direction")
    )
    return {cell: label_meaning(_LETTERS.get(cell.lower(), "") if lettered else cell) for cell in cells}


def _by_labels(labels: list[Column], keys: Ints, groups: Ints) -> tuple[Ints, list[Column]]:
    """While times repeat within a group, splits by the label that ends most of the repeats."""
    naming: list[Column] = []
    count, moments = len(keys), np.unique(keys, return_inverse=True)[1]

    def repeats(groups: Ints) -> int:
        return count - len(distinct(groups * count + moments))

    while labels and (left := repeats(groups)) > count / 5:
        splits = [_refined(groups, coded(column.cells)[1]) for column in labels]
        # A label that differs on nearly every row, such as a serial number, names no series.
        lefts = [repeats(split) if 2 * split.max() < count or count < 20 else left for split in splits]
        if min(lefts) > 0.75 * left:
            break
        groups = splits[int(np.argmin(lefts))]
        for column, split in zip(labels, splits, strict=True):
            if split.max() == _refined(groups, split).max() == groups.max():
                naming.append(column)
    return groups, naming


def _copies(places: Ints, keys: Ints) -> list[Ints]:
    """Where every time comes several times over, the rows are that many series, in turn or in blocks."""
    _, moment, counts = np.unique(keys, return_inverse=True, return_counts=True)
    copies = commonest(counts)
    if copies == 1 or len(counts) == 1:
        return [places]
    limits.check_tables(copies)
    order = np.argsort(moment, kind="stable")
    turn = np.empty(len(keys), np.int64)
    turn[order] = np.arange(len(keys)) - np.repeat(np.cumsum(counts) - counts, counts)
    in_turn = np.mean(np.diff(moment) == 0) > 0.25
    return _grouped(places, turn % copies if in_turn else turn * copies // np.maximum(counts[moment], copies))


def _oldest_first(rows: Ints, keys: Ints) -> Ints:
    """Rows are turned round but never sorted: their order tells the two autumn hours apart."""
    steps = np.diff(keys)
    return rows[::-1] if np.count_nonzero(steps < 0) > np.count_nonzero(steps > 0) else rows


def _refined(groups: Ints, codes: Ints) -> Ints:
    return np.unique(groups * (codes.max() + 1) + codes, return_inverse=True)[1]


def _grouped(rows: Ints, codes: Ints) -> list[Ints]:
    order = np.argsort(codes, kind="stable")
    return np.split(rows[order], np.flatnonzero(np.diff(codes[order])) + 1)
