"""The way in: one file or several, to meters."""

import gc
import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from pathlib import Path, PurePosixPath
from zoneinfo import ZoneInfo

import numpy as np

from accounts.readers import limits
from accounts.readers.answers import NO_ANSWERS, Answers
from accounts.readers.assembly import meters_of
from accounts.readers.channels import Channel, Flow
from accounts.readers.errors import (
    SEND_INSTEAD,
    Ambiguous,
    NoReadings,
    NotUsage,
    Unreadable,
    only_demand,
    quoted,
)
from accounts.readers.green_button.parsing import refuse_entities
from accounts.readers.green_button.reader import read_green_button
from accounts.readers.meters import UsageFile
from accounts.readers.sources.archives import OLD_OFFICE, ZIP, Unpacker, refuse_other_kinds
from accounts.readers.sources.sheets import Sheet, is_markup_table, markup_sheets, workbook_sheets
from accounts.readers.sources.text import decode, encoding_of, split_rows
from accounts.readers.tables.choice import ALL_COLUMNS, NO_COLUMN, is_named
from accounts.readers.tables.dates import common_order
from accounts.readers.tables.reader import read_table
from accounts.readers.tables.sections import Section, find_sections
from accounts.readers.tables.undated import lacks_years

_HEAD_BYTES = 8000
_TWIN_NAMES = (("delivered", "received"), ("import", "export"), ("inflow", "outflow"))
# A feed that was copied from a browser has a line of prose above it, or a page around it.
_FEED = re.compile(r"<(\w+:)?(feed|entry|intervalblock)[\s>]", re.IGNORECASE)


def read_usage(data: bytes, name: str, zone: ZoneInfo, answers: Answers = NO_ANSWERS) -> UsageFile:
    """Raises `Unreadable`, or `Ambiguous` if an answer would help. A file's kind is told by its content."""
    return read_usage_files([(data, name)], zone, answers)


def read_usage_files(
    files: Iterable[tuple[bytes, str]],
    zone: ZoneInfo,
    answers: Answers = NO_ANSWERS,
    *,
    most: limits.Limits = limits.IN_A_JOB,
) -> UsageFile:
    """Several (data, name) files as one, oldest first."""
    upload = _Upload(zone, answers, limits.Allowance(most))
    unpacker, size_bytes = Unpacker(most.unpacked_bytes), 0
    # Absurd figures overflow quietly here, and are refused once they are watt-hours.
    with np.errstate(over="ignore", invalid="ignore"), _collector_paused():
        for data, name in files:
            size_bytes += len(data)
            _check_size(size_bytes)
            for inner, inner_name in unpacker.files_in(data, name):
                upload.open(inner, inner_name)
        return upload.finish()


def read_usage_paths(paths: Iterable[Path], zone: ZoneInfo, answers: Answers = NO_ANSWERS) -> UsageFile:
    return read_usage_files(((_content(path), path.name) for path in paths), zone, answers)


@contextmanager
def _collector_paused() -> Iterator[None]:
    """Rows hold no cycles, and looking through them for some would take a third of the time."""
    running = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if running:
            gc.enable()


def _content(path: Path) -> bytes:
    try:
        _check_size(path.stat().st_size)
        with path.open("rb") as file:
            return path.read_bytes() if path.is_file() else file.read(limits.MAX_FILE_BYTES + 1)
    except OSError as error:
        raise Unreadable(f"We could not open {quoted(path.name)}: {str(error.strerror).lower()}.") from error


def _check_size(size_bytes: int) -> None:
    if size_bytes > limits.MAX_FILE_BYTES:
        raise limits.past_limit(f"is larger than {limits.MAX_FILE_BYTES // 10**6} MB")


@dataclass
class _File:
    name: str
    channels: list[Channel] = field(default_factory=list)
    sections: list[Section] = field(default_factory=list)
    refusal: Unreadable | None = None
    yearless: bool = False


@dataclass
class _Upload:
    zone: ZoneInfo
    answers: Answers
    allowance: limits.Allowance
    files: list[_File] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    date_order: str | None = None

    def open(self, data: bytes, name: str) -> None:
        """Reads a feed, or finds a file's tables; they are read once every file's dates are known."""
        file = _File(quoted(PurePosixPath(name).name))
        self.files.append(file)
        with self._blaming(file):
            refuse_other_kinds(data)
            if data.startswith((ZIP, OLD_OFFICE)):
                self._find_tables(file, workbook_sheets(data, self.allowance))
                return
            encoding = encoding_of(data, self.answers.encoding)
            head = decode(data[:_HEAD_BYTES], encoding).lstrip()
            if not head and len(data) < _HEAD_BYTES:
                raise NoReadings(f"This file is empty; {SEND_INSTEAD}.")
            markup = head.startswith("<") and not re.match(r"<(b|i|a|p|span)\b[^\n]*[,;\t]", head)
            if _FEED.search(head[:1500]) or (markup and not is_markup_table(head[:1500])):
                file.channels = read_green_button(
                    data, encoding, self.zone, self.answers, self.allowance, self.notes
                )
                return
            self.allowance.spend(table_bytes=len(data))
            text = decode(data, encoding)
            if markup:
                refuse_entities(text)
                self._find_tables(file, markup_sheets(text, self.allowance))
            else:
                self._find_tables(file, [("", split_rows(text, self.allowance))])

    def finish(self) -> UsageFile:
        for file in self.files:
            with self._blaming(file):
                self._read_tables(file)
        self._direct_by_names()
        read = [file.channels for file in self.files if file.channels]
        if not read:
            refusals = [file.refusal for file in self.files if file.refusal]
            empty = NoReadings(f"We found no files in this upload; {SEND_INSTEAD}.")
            raise min(refusals, key=lambda refusal: isinstance(refusal, NoReadings), default=empty)
        headings = {self.answers.column or NO_COLUMN, self.answers.received_column or NO_COLUMN}
        for heading in sorted(headings - {NO_COLUMN, ALL_COLUMNS}):
            if not any(is_named(channel.name, heading) for channels in read for channel in channels):
                raise Unreadable(
                    f"This file has no column of figures headed {quoted(heading)}; check the spelling."
                )
        self.notes += [f"We left out {file.name}. {file.refusal}" for file in self.files if not file.channels]
        meters = meters_of(read, self.zone, self.answers, self.notes)
        return UsageFile(meters, tuple(dict.fromkeys(self.notes)))

    def _direct_by_names(self) -> None:
        """Of two files named alike but for "delivered" and "received", the second is what was sent back."""
        names = {file.name.lower() for file in self.files if file.channels}
        for file in self.files:
            name = file.name.lower()
            if any(sent in name and name.replace(sent, drawn) in names for drawn, sent in _TWIN_NAMES):
                file.channels = [
                    replace(channel, flow=Flow.RECEIVED) if channel.flow is Flow.USED else channel
                    for channel in file.channels
                ]

    def _find_tables(self, file: _File, sheets: Iterable[Sheet]) -> None:
        for title, rows in sheets:
            file.sections += find_sections(rows, title)
            file.yearless |= lacks_years(rows)
            limits.check_tables(sum(len(other.sections) for other in self.files))

    def _read_tables(self, file: _File) -> None:
        """A small table that cannot be read beside a large one that can is a summary, and no loss."""
        most_rows = max((len(section.rows) for section in file.sections), default=0)
        for section in file.sections:
            minor = len(section.rows) * 10 < most_rows and len(section.rows) <= 24
            if section.is_stray and len(section.rows) < most_rows:
                continue
            try:
                file.channels += self._read_table(section)
            except NotUsage as refusal:
                file.refusal = refusal
            except Unreadable as refusal:
                answered = isinstance(refusal, Ambiguous) and getattr(self.answers, refusal.field)
                if isinstance(refusal, limits.PastLimit) or not (minor or answered):
                    raise
                file.refusal = refusal
                self.notes.append(
                    f"We left out the table at line {section.lines[0]:,}, which we could not read."
                )
        if file.channels and all(channel.flow is Flow.DEMAND for channel in file.channels):
            file.channels.clear()
            raise only_demand()
        if not file.channels and not file.refusal and file.yearless:
            raise NotUsage(
                "This file's dates do not give the year in full; send one with dates such as 2024-06-10."
            )
        if not file.channels and not file.refusal:
            raise NoReadings(f"We found no dates with readings of electricity in this file; {SEND_INSTEAD}.")

    def _read_table(self, section: Section) -> list[Channel]:
        try:
            return read_table(section, self.zone, self.answers, self.notes, self.allowance)
        except Ambiguous as question:
            if question.field != "date_order":
                raise
            # One day's table cannot say which comes first, but the other tables may.
            sections = [other for file in self.files for other in file.sections]
            if len(sections) > 1 and not self.date_order:
                self.date_order = common_order(cell for other in sections for cell in other.date_cells())
            if not self.date_order:
                raise
        answers = self.answers.model_copy(update={"date_order": self.date_order})
        return read_table(section, self.zone, answers, self.notes, self.allowance)

    @contextmanager
    def _blaming(self, file: _File) -> Iterator[None]:
        """A file that is not usage waits to see whether others are; any other refusal names its file."""
        try:
            yield
        except NotUsage as refusal:
            file.refusal = refusal
        except (Ambiguous, limits.PastLimit):
            raise
        except Unreadable as refusal:
            if len(self.files) == 1:
                raise
            raise Unreadable(f"We could not read {file.name}. {refusal}") from refusal
