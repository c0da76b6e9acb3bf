"""Reads a file that staff import, whichever of the two formats it is in."""

import gzip
import re
import zlib
from dataclasses import dataclass, field
from io import BytesIO

from pydantic import ValidationError

from tariffs.bookfile.read import BadBook, read_checked_book
from tariffs.terms.book import Book
from tariffs.terms.refusals import faults_of
from tariffs.urdb import BadUrdb, read_urdb

MOST_BYTES = 20_000_000
_GZIP = b"\x1f\x8b"

# A YAML book could be written as JSON too, but then it has a slug.
_JSON = re.compile(rb"(\xef\xbb\xbf)?\s*[\[{]")
_SLUG = re.compile(rb"""\bslug["']?\s*:""")


@dataclass(frozen=True)
class Incoming:
    book: Book
    notes: list[str]  # warnings, and what a conversion could not carry
    refused: list[str] = field(default_factory=list)  # whole tariffs that are left out, each with its reason


def is_urdb(data: bytes) -> bool:
    return bool(_JSON.match(data)) and not _SLUG.search(data)


def _with_head(book: Book, head: dict[str, str]) -> Book:
    try:
        return Book.model_validate(dict(book) | head)
    except ValidationError as refusal:
        raise BadBook([str(fault) for fault in faults_of(refusal, Book, head)]) from None


def read_incoming(
    data: bytes, file_name: str, *, slug: str = "", timezone: str = "", name: str = ""
) -> Incoming:
    """URDB tariffs need `slug` and `timezone`. In a YAML book, what is given replaces the file's own."""
    if data.startswith(_GZIP):
        try:
            with gzip.open(BytesIO(data)) as unzipped:
                data = unzipped.read(MOST_BYTES + 1)
        except (OSError, EOFError, zlib.error):
            raise BadBook([f"{file_name} is a damaged gzip file. Download it again."]) from None
    if len(data) > MOST_BYTES:
        raise BadBook([f"{file_name} is larger than {MOST_BYTES // 1_000_000} MB. Import it in parts."])
    if not is_urdb(data):
        book, warnings = read_checked_book(data, file_name)
        head = {"slug": slug, "timezone": timezone, "name": name}
        if slug not in ("", book.slug):
            warnings.insert(0, f"The file is the book of {book.name} (“{book.slug}”), not of “{slug}”.")
        if timezone not in ("", book.timezone):
            warnings.insert(0, f"The file's hours are for {book.timezone}; here they go by {timezone}.")
        return Incoming(_with_head(book, {key: given for key, given in head.items() if given}), warnings)
    if not (slug and timezone):
        raise BadBook(["A URDB file gives neither the utility's short name nor its time zone. Give both."])
    try:
        converted = read_urdb(data, timezone=timezone, slug=slug, name=name or None)
    except BadUrdb as error:
        raise BadBook([f"{file_name}: {error}"]) from None
    if not converted.book.rates:
        raise BadBook([f"{file_name} has no tariff that can be priced.", *converted.refused])
    return Incoming(converted.book, list(converted.notes), list(converted.refused))
