"""The tariffs in a file: one, a list, an API reply or JSON Lines, gzipped or not."""

import gzip
import json
import zlib
from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from io import BytesIO
from typing import Any

# The whole database is under half of this.
MOST_BYTES = 500_000_000

_JSON_FAULTS = (ValueError, RecursionError, ArithmeticError)


class BadUrdb(ValueError):
    """A file or a tariff cannot be read. The message is a sentence for the person who gave it."""


@dataclass(frozen=True)
class BrokenLine:
    number: int


def records_in(data: bytes) -> Iterator[Any]:
    """Whatever stands where a tariff should. One broken line does not spoil the others."""
    data = _unzipped(data) if data.startswith(b"\x1f\x8b") else data
    if not data or data.isspace():
        raise BadUrdb("The file is empty.")
    found = False
    for document in _documents(data):
        for record in _unwrapped(document):
            found = True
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


def _parsed(text: bytes) -> Any:
    return json.loads(text, parse_float=Decimal)


def _documents(data: bytes) -> Iterator[Any]:
    try:
        whole = _parsed(data)
    except _JSON_FAULTS as error:
        if not _is_json_lines(data):
            where = f" at line {error.lineno}" if isinstance(error, json.JSONDecodeError) else ""
            raise BadUrdb(f"The file is not valid JSON{where}. Give tariffs as OpenEI's JSON.") from None
    else:
        yield whole
        return
    for number, line in enumerate(BytesIO(data), 1):
        if not line.isspace():
            try:
                yield _parsed(line)
            except _JSON_FAULTS:
                yield BrokenLine(number)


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
