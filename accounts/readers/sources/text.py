"""Decodes text and splits it into rows, whatever its encoding and separator."""

import codecs
import csv
import re
from collections import deque
from collections.abc import Iterator
from itertools import islice
from unicodedata import normalize

from accounts.readers import limits
from accounts.readers.errors import SEND_INSTEAD, NotUsage, Unreadable, quoted
from accounts.readers.tables.numbers import is_number
from accounts.readers.tables.stamps import parse_stamps

Row = tuple[str, ...]

_SAMPLE_LINES = 80
_SAMPLE_WIDTH = 2000
_SPACES = " "
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_LINES_IN_A_CELL = 8
_BATCH = 500
_MOST_KNOWN = 100_000
_WRAPPED = re.compile(r'"((?:[^"]++|"")*+)"[,;\t]*')
_LOOK_ALIKES = {
    "\xa0": " ",
    "\u202f": " ",
    "\u200b": "",
    "\u200e": "",
    "\0": "",
    "\u2212": "-",
    "\u2011": "-",
}
# A no-break space from a Mac's or DOS's code page.
_MISREAD_SPACE = re.compile("[Êÿ](?<=[0-9 ].)")
_FULL_WIDTH = re.compile("[\uff01-\uff5e]+")


def encoding_of(data: bytes, stated: str | None) -> str:
    if stated:
        try:
            b"test\xff".decode(stated, "replace")
        except (LookupError, ValueError) as error:
            raise Unreadable(f"We do not know the encoding {quoted(stated)}; try utf-8 or cp1252.") from error
        return codecs.lookup(stated).name
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    head = data[:2000]
    if head[1::2].count(0) > len(head) / 3:
        return "utf-16-le"
    if head[::2].count(0) > len(head) / 3:
        return "utf-16-be"
    try:
        decoder = codecs.getincrementaldecoder("utf-8")()
        for place in range(0, len(data), 2**20):
            decoder.decode(data[place : place + 2**20])
    except UnicodeDecodeError:
        # Dates and figures are the same in every legacy code page; only a name could come out wrong.
        sample = data[: 2**20].decode("utf-8", "replace")
        beyond_ascii = len(sample) - len(sample.encode("ascii", "ignore"))
        mostly_utf8 = beyond_ascii > 2 * sample.count("\ufffd") or data.startswith(codecs.BOM_UTF8)
        return "utf-8" if mostly_utf8 else "cp1252"
    return "utf-8"


def decode(data: bytes, stated: str | None) -> str:
    text = data.decode(encoding_of(data, stated), "replace").replace("\ufeff", "").rstrip("\x00\x1a")
    head = text[:2000]
    if len(re.findall("[\x00-\x08\x0e-\x1f\ufffd]", head)) > len(head) / 20:
        raise NotUsage(f"This file is not text or a spreadsheet; {SEND_INSTEAD}.")
    for odd, plain in _LOOK_ALIKES.items():
        text = text.replace(odd, plain)
    if text.isascii():
        return text
    text = _MISREAD_SPACE.sub(" ", text)
    return _FULL_WIDTH.sub(lambda wide: normalize("NFKC", wide[0]), text)


def split_rows(text: str, allowance: limits.Allowance) -> list[Row]:
    """A row for each line, so that messages can name lines."""
    text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    allowance.spend(rows=text.count("\n"))
    lines = text.split("\n")
    lines = _unwrapped(lines)
    filled = [line[:_SAMPLE_WIDTH] for line in islice(filter(None, lines), _SAMPLE_LINES)]
    sample = filled + [line[:_SAMPLE_WIDTH] for line in lines[:: len(lines) // 20 + 1]]
    separator = _separator(sample)
    allowance.spend(cells=text.count(separator))
    rows: list[Row] = []
    known: dict[str, str] = {}
    for batch in _batches(lines, separator):
        # Most cells recur. Keeping one copy of each saves two thirds of a wide table's memory.
        known = known if len(known) < _MOST_KNOWN else {}
        before = len(known)
        rows += [tuple(map(known.setdefault, row, row)) for row in batch]
        allowance.spend(unlike_cells=len(known) - before)
    return rows


def _batches(lines: list[str], separator: str) -> Iterator[list[Row]]:
    """The rows, some hundreds at a time. Each line is blanked once it is split, to free its memory."""
    done = 0
    while separator != _SPACES and (batch := _plain_rows(lines[done : done + _BATCH], separator)):
        lines[done : done + len(batch)] = [""] * len(batch)
        done += len(batch)
        yield batch
    rest = _split(islice(lines, done, None), separator)
    while batch := list(islice(rest, _BATCH)):
        yield batch


def _unwrapped(lines: list[str]) -> list[str]:
    """A spreadsheet that was given the wrong separator saves each whole line as one quoted cell."""
    sample = [line[:_SAMPLE_WIDTH] for line in lines[:: len(lines) // 40 + 1] if line]
    if 2 * sum(bool(_WRAPPED.fullmatch(line)) for line in sample) <= len(sample):
        return lines
    return [whole[1].replace('""', '"') if (whole := _WRAPPED.fullmatch(line)) else line for line in lines]


def _plain_rows(lines: list[str], separator: str) -> list[Row]:
    """Many lines at once, which is quicker; or none, if a quote among them is left open."""
    try:
        rows = list(map(tuple, csv.reader([*lines, ""], delimiter=separator, skipinitialspace=True)))
    except csv.Error:
        return []
    if len(rows) != len(lines) + 1 or rows.pop():
        return []
    text = "\n".join([*lines, ""])
    padded = any(pad in text for pad in {f" {separator}", " \n", ' "', '" ', "\t"} - {separator})
    return [tuple(map(str.strip, row)) for row in rows] if padded or not text.isascii() else rows


def _separator(sample: list[str]) -> str:
    """Spaces count only where nothing else works."""
    scores = {mark: _score([line for line in sample if mark in line], mark) for mark in "\t;|,"}
    best = max(scores, key=scores.__getitem__)
    return _SPACES if not scores[best] and _score(sample, _SPACES) else best


def _score(sample: list[str], separator: str) -> int:
    """How many dates and figures a separator sets free."""
    rows = [row for row in _split(iter(sample), separator) if len(row) > 1]
    freed = 0
    for row in rows:
        figures, stamps = sum(map(is_number, row[:100])), sum(map(bool, map(parse_stamps, row[:100])))
        freed += figures + 2 * stamps + 100 * bool(stamps and figures)
    return freed


def _split(lines: Iterator[str], separator: str) -> Iterator[Row]:
    ahead: deque[str] = deque()
    while (line := ahead.popleft() if ahead else next(lines, None)) is not None:
        if separator == _SPACES:
            yield tuple(re.split(r"\s{2,}" if "  " in line.strip() else r"\s(?![AP]M\b|\()", line.strip()))
        elif '"' not in line:
            yield tuple(map(str.strip, line.split(separator)))
        elif (row := _quoted_row(line, separator)) is not None:
            yield row
        else:
            ahead.extend(islice(lines, _LINES_IN_A_CELL - len(ahead)))
            yield from _row_over_lines(line, ahead, separator)


def _quoted_row(line: str, separator: str) -> Row | None:
    """The line's cells, or None if a quote is left open."""
    reader = csv.reader([line, ""], delimiter=separator, skipinitialspace=True)
    try:
        cells = next(reader)
    except csv.Error:
        return tuple(cell.strip('" ') for cell in line.split(separator))
    return tuple(map(str.strip, cells)) if reader.line_num == 1 else None


def _row_over_lines(line: str, ahead: deque[str], separator: str) -> Iterator[Row]:
    """A cell may hold line breaks, but a stray quote must not swallow the readings after it."""
    joined = line
    for count, following in enumerate(ahead, start=1):
        if any(parse_stamps(cell.strip('" ')) for cell in following.partition('",')[0].split(separator)[:-1]):
            break
        joined = f"{joined} {following}"
        if (row := _quoted_row(joined, separator)) is not None:
            yield row
            for _ in range(count):
                ahead.popleft()
                yield ()
            return
    yield tuple(cell.strip('" ') for cell in line.split(separator))
