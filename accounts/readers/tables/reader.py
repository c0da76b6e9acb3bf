"""Reads one table into channels."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from zoneinfo import ZoneInfo

import numpy as np

from accounts.readers import limits
from accounts.readers.answers import Answers
from accounts.readers.channels import W_PER, Channel, Floats, Flow, added_up
from accounts.readers.errors import Ambiguous, Unreadable, other_fuel, quoted
from accounts.readers.registers import between_counts
from accounts.readers.tables.choice import choose, is_named
from accounts.readers.tables.columns import Layout, layouts_of
from accounts.readers.tables.figures import Figures, in_wh, is_count, read_column, unreadable_rows
from accounts.readers.tables.headings import Meaning, meaning
from accounts.readers.tables.sections import Section
from accounts.readers.tables.series import Rows, combined, rows_by_meter, series_in, with_common_step
from accounts.readers.tables.spans import Spans, instants_of, spans_of, with_marks
from accounts.readers.tables.times import NONE, Times, read_times
from accounts.readers.tables.wide import lengthwise
from accounts.usage.series import Bools, Ints
from accounts.usage.words import counted

# A few bad lines are left out and named; more than this share means that the table was misunderstood.
_MOST_BAD = 0.02


def read_table(section: Section, zone: ZoneInfo, answers: Answers, notes: list[str]) -> list[Channel]:
    try:
        section.check_widths()
        tables = [_Table(section, layout, zone, answers, notes) for layout in layouts_of(section)]
        return [channel for table in tables for channel in table.channels()]
    except Ambiguous as question:
        choices = dict(question.choices)
        raise Ambiguous(question.question, question.field, choices, section.preview()) from None


@dataclass
class _Table:
    section: Section
    layout: Layout
    zone: ZoneInfo
    answers: Answers
    notes: list[str]
    faults: dict[int, str] = field(default_factory=dict)  # by row of the section
    width: int = 1  # how many readings a row holds
    columns: dict[int, tuple[Floats, str | None]] = field(default_factory=dict)
    fuels: set[str] = field(default_factory=set)

    def channels(self) -> list[Channel]:
        if not self.layout.dates or not (self.layout.figures or self.layout.slots):
            return []
        times = read_times(
            self.layout, self.section.context, self.answers.date_order, self.faults.__setitem__
        )
        if self.layout.slots:
            self.width = len(self.layout.slots)
            self.layout, times = lengthwise(self.layout, self.section.header, times)
        self._complain_of_undated(times)
        rows = np.flatnonzero(times.at.day != NONE)
        channels: list[Channel] = []
        for meter, own in rows_by_meter(self.layout, rows, self.section.context.meter) if len(rows) else ():
            series = series_in(self.layout, own, times)
            limits.check_tables(len(series) * len(self.layout.figures) // 4)
            own_times = with_marks(with_common_step(times, own, series), own)
            for copy in sorted({part.copy for part in series}):
                channels += self._meter_channels(
                    meter, [part for part in series if part.copy == copy], own_times
                )
        self._report_faults()
        if self.fuels and not channels:
            raise other_fuel(min(self.fuels))
        return channels

    def _meter_channels(self, meter: str, series: list[Rows], times: Times) -> Iterator[Channel]:
        every = [figures for rows in series for figures in self._figures(rows)]
        for flow, parts in choose(every, self.answers).items():
            found = [channel for part in parts if (channel := self._channel(meter, flow, part, times))]
            if found:
                yield found[0] if len(found) == 1 else added_up(found)

    def _figures(self, rows: Rows) -> Iterator[Figures]:
        context, answers = self.section.context, self.answers
        for column in self.layout.figures:
            name = f"{rows.label} {column.name}".strip()
            said = combined([rows.meaning, meaning(column.heading)])
            if (own := meaning(column.heading)).unit and not (
                rows.meaning.unit and len(self.layout.figures) == 1
            ):
                said = replace(said, unit=own.unit)
            asked_for = is_named(name, answers.column) or is_named(name, answers.received_column)
            if said.other and not asked_for:
                continue
            if column.place not in self.columns:
                self.columns[column.place] = read_column(column, self.layout.figures, answers)
            values, unit = self.columns[column.place]
            said = combined([said, meaning(unit or "")])
            if not said.unit and not said.fuel and context.fuel:
                said = replace(said, fuel=context.fuel)
            said = combined([said, Meaning(context.unit, context.flow)])
            if said.fuel:
                self.fuels.add(said.fuel)
            if not np.isnan(values[rows.index]).all():
                yield Figures(name, said, rows, values[rows.index], column)

    def _channel(self, meter: str, flow: Flow, figures: Figures, times: Times) -> Channel | None:
        for row in unreadable_rows(figures):
            self.faults.setdefault(row // self.width, f"{quoted(figures.column.cells[row])} is not a figure")
        known = ~np.isnan(figures.values)
        # A row with a blank figure still shows where its neighbours end, unless it is a spare column.
        kept = known if self.width > 1 else np.ones(len(known), np.bool_)
        values, known, own = figures.values[kept], known[kept], times[figures.rows.index[kept]]
        if not known.any():
            return None
        if flow is not Flow.DEMAND and is_count(figures, own.at.wall_s, self.answers):
            at_s = instants_of(own[known], self.zone, self.answers)
            start_s, end_s, rises = between_counts(at_s, values[known], self.notes)
            if not len(rises):
                return None
            wh = in_wh(
                figures, rises * self._multiplier(figures), end_s - start_s, True, self.answers, self.notes
            )
            return Channel(meter, flow, start_s, end_s, wh, figures.name)
        spans = spans_of(own, known & (values != 0), self.zone, self.answers)
        known &= self._forward(spans, figures.rows.index[kept], known)
        if not known.any():
            return None
        self.notes += spans.notes
        start_s, end_s, values = spans.start_s[known], spans.end_s[known], values[known]
        if flow is Flow.DEMAND:
            return Channel(meter, flow, start_s, end_s, values * W_PER[figures.meaning.unit or "kw"])
        if figures.from_dial:
            values = values * self._multiplier(figures)
        wh = in_wh(figures, values, end_s - start_s, False, self.answers, self.notes)
        channel, surplus = Channel(meter, flow, start_s, end_s, wh, figures.name), spans.surplus[known]
        if np.any(wh[surplus]):
            return added_up([channel.only(~surplus), channel.only(surplus)])
        return channel.only(~surplus)

    def _multiplier(self, figures: Figures) -> float:
        """A dial may count in tens or more; a column then says by how much."""
        for column in self.layout.figures:
            if column.says("multiplier|constant"):
                stated = read_column(column, [], self.answers)[0][figures.rows.index]
                return float(np.median(stated[stated > 0])) if np.any(stated > 0) else 1
        return 1

    def _forward(self, spans: Spans, rows: Ints, known: Bools) -> Bools:
        forward = spans.end_s > spans.start_s
        for row in rows[known & ~forward].tolist():
            self.faults.setdefault(row // self.width, "its reading does not end after it starts")
        return forward

    def _complain_of_undated(self, times: Times) -> None:
        """A last row with no date is a total. Elsewhere, figures with no date would be lost unseen."""
        dated = np.flatnonzero(times.at.day != NONE)
        column = next((c for c in self.layout.figures if meaning(c.heading).energy), None)
        for row in np.flatnonzero(times.at.day[: dated.max(initial=0)] == NONE).tolist():
            if (column or self.layout.figures[0]).cells[row] and not self.section.is_sum(row // self.width):
                self.faults.setdefault(row // self.width, "it has no date or no time")

    def _report_faults(self) -> None:
        if not self.faults:
            return
        row = min(self.faults)
        fault = f"line {self.section.lines[row]:,}, where {self.faults[row]}"
        if len(self.faults) > max(_MOST_BAD * len(self.section.rows), len(self.section.rows) > 20):
            raise Unreadable(
                f"We could not read {counted(len(self.faults), 'line')} of this file, starting with {fault}; "
                "correct the file, or download it again."
            )
        first = "" if len(self.faults) == 1 else "the first is "
        self.notes.append(
            f"We left out {counted(len(self.faults), 'line')} that we could not read: {first}{fault}."
        )
