"""The tariffs in a file: one, a list, an API reply or JSON Lines, gzipped or not."""

import gzip
import json
import zlib
from collections.abc import Iterator
from dataclasses import dataclass
from io import BytesIO
from typing import Any

from tariffs.terms.json_text import MOST_DEPTH, TooDeep, read_json

# The whole database is under half of this.
MOST_BYTES = 500_000_000
MOST_TARIFFS = 200_000
# A list or an object takes 70 bytes of memory, however short. Real tariffs have about one in 65 bytes.
_LEAST_BYTES_EACH, _FEW = 10, 100_000


class BadUrdb(ValueError):
    """A file or a tariff cannot be read. The message is a sentence for the person who gave it."""


@dataclass(frozen=True)
class BrokenLine:
    number: int
    is_too_deep: bool = False


def records_in(data: bytes, most: int = MOST_TARIFFS) -> Iterator[Any]:
    """Whatever stands where a tariff should. One broken line does not spoil the others."""
    data = _unzipped(data) if data.startswith(b"\x1f\x8b") else data
    if not data or data.isspace():
        raise BadUrdb("The file is empty.")
    if data.count(b"{") + data.count(b"[") > max(len(data) // _LEAST_BYTES_EACH, _FEW):
        raise BadUrdb(
            "The file is mostly empty lists or records, not tariffs. Give tariffs as OpenEI's JSON."
        )
    found = 0
    for document in _documents(data):
        for record in _unwrapped(document):
            if (found := found + 1) > most:
                raise BadUrdb(f"The file lists more than {most:,} tariffs. Split it.")
            yield record
    if not found:
        raise BadUrdb("The file lists no tariffs.")


def _unzipped(data: bytes) -> bytes:
    try:
        with gzip.GzipFile(fileobj=BytesIO(data)) as stream:
            pieces, size = [], 0
            while size <= MOST_BYTES and (piece := stream.read(1 << 20)):
                pieces.append(piece)
                size += len(piece)
    except (OSError, EOFError, zlib.error):
        raise BadUrdb("The file is gzipped, but is damaged or cut short. Download it again.") from None
    if size > MOST_BYTES:
        raise BadUrdb(f"Unzipped, the file is larger than {MOST_BYTES // 1_000_000} MB. Split it.")
    return b"".join(pieces)


def _documents(data: bytes) -> Iterator[Any]:
    try:
        whole = read_json(data)
    except ValueError as error:
        if not _is_json_lines(data):
            if isinstance(error, TooDeep):
                raise BadUrdb(
                    f"The file is nested more than {MOST_DEPTH} deep, which no tariff is."
                ) from None
            where = f" at line {error.lineno}" if isinstance(error, json.JSONDecodeError) else ""
            raise BadUrdb(f"The file is not valid JSON{where}. Give tariffs as OpenEI's JSON.") from None
    else:
        yield whole
        return
    for number, line in enumerate(BytesIO(data), 1):
        if not line.isspace():
            try:
                record = read_json(line)
            except ValueError as error:
                record = BrokenLine(number, is_too_deep=isinstance(error, TooDeep))
            yield record


def _is_json_lines(data: bytes) -> bool:
    lines = (line.strip().removeprefix(b"\xef\xbb\xbf") for line in BytesIO(data) if not line.isspace())
    first, second = next(lines, b""), next(lines, b"")
    # An indented document that was cut short also starts with a brace, but alone on its line.
    return first.startswith(b"{") and len(first) > 1 and (first.endswith(b"}") or second.startswith(b"{"))


def _unwrapped(document: Any) -> list[Any]:
    if isinstance(document, dict) and isinstance(document.get("items"), list):
        return list(document["items"])
    if isinstance(document, dict) and set(document) in ({"error"}, {"errors"}):
        raise BadUrdb("The file is an error message from OpenEI, not a tariff. Download it again.")
    return document if isinstance(document, list) else [document]
