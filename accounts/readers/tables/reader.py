"""Reads one table into channels."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from zoneinfo import ZoneInfo

import numpy as np

from accounts.readers import limits
from accounts.readers.answers import Answers
from accounts.readers.channels import Channel, Floats, Flow, added_up
from accounts.readers.errors import Ambiguous, Unreadable, other_fuel, quoted
from accounts.readers.registers import between_counts
from accounts.readers.tables.choice import choose, is_named
from accounts.readers.tables.column import Column
from accounts.readers.tables.figures import Figures, in_watt_hours, is_count, read_column, unreadable_rows
from accounts.readers.tables.headings import Meaning, is_banked, is_per_day, meaning
from accounts.readers.tables.layout import Layout, layouts_of
from accounts.readers.tables.long_day import with_hour_25
from accounts.readers.tables.sections import Section
from accounts.readers.tables.series import (
    Rows,
    check_times_of_day,
    combined,
    rows_by_meter,
    series_in,
    with_common_step,
)
from accounts.readers.tables.spans import Spans, instants_of, spans_of, with_marks
from accounts.readers.tables.stamp_columns import NONE
from accounts.readers.tables.times import Times, read_times
from accounts.readers.tables.wide import lengthwise
from accounts.readers.timeline import usual_step_s
from accounts.usage.arrays import SHORTEST_DAY_S, among
from accounts.usage.series import Bools, Ints
from accounts.usage.words import counted
from tariffs.terms.clock import DAY_S, HOUR_S

# A few bad lines are left out and named; more than this share means that the table was misunderstood.
_MOST_BAD = 0.02


def read_table(
    section: Section, zone: ZoneInfo, answers: Answers, notes: list[str], allowance: limits.Allowance
) -> list[Channel]:
    try:
        section.check_widths(allowance.most)
        tables = [_Table(section, layout, zone, answers, notes, allowance) for layout in layouts_of(section)]
        return [channel for table in tables for channel in table.channels()]
    except Ambiguous as question:
        choices = dict(question.choices)
        raise Ambiguous(question.question, question.field, choices, section.preview()) from None


def _row_length_s(times: Times) -> int:
    if step_s := usual_step_s(times.at.wall_s):
        return step_s
    return max(int((times.until.day - times.at.day).max(initial=0)), 0) * DAY_S if times.until else 0


def _is_coarser(filled_s: Ints, row_s: int) -> bool:
    """Whether a column has a figure on each hour alone, among rows of shorter times."""
    return (
        0 < row_s < HOUR_S
        and len(filled_s) > 12
        and usual_step_s(filled_s) == HOUR_S
        and not np.any(filled_s % HOUR_S)
    )


@dataclass
class _Table:
    section: Section
    layout: Layout
    zone: ZoneInfo
    answers: Answers
    notes: list[str]
    allowance: limits.Allowance
    faults: dict[int, str] = field(default_factory=dict)  # by row of the section
    width: int = 1  # how many readings a row holds
    row_s: int = 0  # the usual time from one row to the next, where there is one
    columns: dict[int, tuple[Floats, str | None]] = field(default_factory=dict)
    fuels: set[str] = field(default_factory=set)

    def channels(self) -> list[Channel]:
        if not self.layout.dates or not (self.layout.figures or self.layout.slots):
            return []
        times = read_times(
            self.layout, self.section.context, self.zone, self.answers.date_order, self.faults.__setitem__
        )
        if self.layout.slots:
            self.width = len(self.layout.slots)
            self.allowance.spend(rows=(self.width - 1) * len(self.section.rows))
            self.layout, times = lengthwise(self.layout, self.section.header, times, self.zone)
        self._complain_of_undated(times)
        rows = np.flatnonzero(times.at.day != NONE)
        self.row_s = _row_length_s(times[rows])
        channels: list[Channel] = []
        for meter, own in rows_by_meter(self.layout, rows, self.section.context.meter) if len(rows) else ():
            series = series_in(self.layout, own, times)
            check_times_of_day(series, times)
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
        chosen = choose([figures for rows in series for figures in self._figures(rows)], self.answers)
        if chosen:
            times = with_hour_25(times, next(iter(chosen.values()))[0], self.zone, self.answers, self.notes)
        # All directions show together which hours the clock had, so that they are all placed alike.
        busy = [part.rows.index[np.abs(part.values) > 0] for parts in chosen.values() for part in parts]
        busy_s = times.at[np.concatenate([np.zeros(0, np.int64), *busy])].wall_s
        for flow, parts in chosen.items():
            found = [channel for part in parts if (channel := self._channel(flow, part, times, busy_s))]
            if found:
                yield replace(found[0] if len(found) == 1 else added_up(found), meter=meter)

    def _figures(self, rows: Rows) -> Iterator[Figures]:
        context, answers = self.section.context, self.answers
        flows = {meaning(c.heading).flow for c in self.layout.figures if not is_banked(c.heading)}
        exports_unknown = not answers.received_column and not flows & {
            Flow.RECEIVED,
            Flow.NET,
            Flow.GENERATED,
        }
        for column in self.layout.figures:
            name, headed = f"{rows.label} {column.name}".strip(), meaning(column.heading)
            said = combined([rows.meaning, headed])
            if headed.unit and len(self.layout.figures) > 1:
                said = replace(said, unit=headed.unit)
            asked_for = is_named(name, answers.column) or is_named(name, answers.received_column)
            other = said.other and not (exports_unknown and is_banked(name))
            if (other or column.is_money or self._is_about_other_rows(column)) and not asked_for:
                continue
            values, unit = self._read(column)
            said = combined([meaning(unit or ""), said])
            said = combined([said, Meaning(context.unit, context.flow, None if said.unit else context.fuel)])
            if said.fuel:
                self.fuels.add(said.fuel)
            if not np.isnan(values[rows.index]).all():
                yield Figures(name, said, rows, values[rows.index], column)

    def _is_about_other_rows(self, column: Column) -> bool:
        """A figure per day is a rate beside bills, and a sum beside hours."""
        if not is_per_day(column.heading) or not self.row_s:
            return False
        if self.row_s >= SHORTEST_DAY_S:
            return self.row_s >= 7 * DAY_S
        return any(meaning(c.heading).energy and not is_per_day(c.heading) for c in self.layout.figures)

    def _read(self, column: Column) -> tuple[Floats, str | None]:
        if column.place not in self.columns:
            self.columns[column.place] = read_column(column, self.layout.figures, self.row_s, self.answers)
        return self.columns[column.place]

    def _channel(self, flow: Flow, figures: Figures, times: Times, busy_s: Ints) -> Channel | None:
        for row in unreadable_rows(figures):
            self.faults.setdefault(row // self.width, f"{quoted(figures.column.cells[row])} is not a figure")
        # A row with a blank figure still shows where its neighbours end, unless it is a spare column.
        kept = ~np.isnan(figures.values)
        kept |= self.width == 1 and not _is_coarser(times.at[figures.rows.index[kept]].wall_s, self.row_s)
        rows, values = figures.rows.index[kept], figures.values[kept]
        own, known = times[rows], ~np.isnan(values)
        if not known.any():
            return None
        if flow is not Flow.DEMAND and is_count(figures, own.at.wall_s, self.answers):
            return self._from_counts(flow, figures, instants_of(own[known], self.zone, self.answers))
        spans = spans_of(own, among(own.at.wall_s, busy_s), self.zone, self.answers)
        known &= self._forward(spans, rows, known)
        if not known.any():
            return None
        self.notes += spans.notes
        values = values * (self._multiplier(figures) if figures.from_dial else 1)
        channel = Channel("", flow, spans.start_s, spans.end_s, values, figures.name).only(known)
        channel, surplus = in_watt_hours(channel, figures, self.answers, self.notes), spans.surplus[known]
        if np.any(channel.wh[surplus]) and channel.flow is not Flow.DEMAND:
            return added_up([channel.only(~surplus), channel.only(surplus)])
        return channel.only(~surplus)

    def _from_counts(self, flow: Flow, figures: Figures, at_s: Ints) -> Channel | None:
        start_s, end_s, rises = between_counts(at_s, figures.values[~np.isnan(figures.values)], self.notes)
        channel = Channel("", flow, start_s, end_s, rises * self._multiplier(figures), figures.name)
        energy = replace(figures, meaning=replace(figures.meaning, energy=True))
        return in_watt_hours(channel, energy, self.answers, self.notes) if channel else None

    def _multiplier(self, figures: Figures) -> float:
        """A dial may count in tens or more; a column then says by how much."""
        for column in self.layout.figures:
            if column.says("multiplier|constant"):
                stated = self._read(column)[0][figures.rows.index]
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
