"""Streams a feed into its resources. No tree is built, and no entity is ever expanded."""

import codecs
import math
import re
from array import array
from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import UTC, datetime
from xml.parsers import expat

from accounts.readers import limits
from accounts.readers.errors import Unreadable, quoted

_KINDS = {"usagepoint", "meterreading", "readingtype", "intervalblock"}
_READING = "intervalreading"
_CHUNK_BYTES = 2**18
_LONGEST_TAG_BYTES = 2**22
_DEEPEST = 100
_MOST_LINKS = 40  # an entry that lists every block is found by the blocks' own links too
_MOST_NAMES = 5000
_BARE_AMPERSAND = re.compile(r"&(?![#\w]{1,40};|[#\w]{0,40}\Z)")


@dataclass
class Entry:
    """The links of an Atom entry, which may come before or after its content."""

    address: str = ""
    up: str = ""
    related: list[str] = field(default_factory=list)
    id: str = ""
    title: str = ""


@dataclass
class Resource:
    kind: str
    entry: Entry
    fields: dict[str, str] = field(default_factory=dict)  # by lower-case name, the first of each
    figures: "array[float]" = field(default_factory=lambda: array("d"))  # each start, duration and value


def refuse_entities(text: str) -> None:
    if re.search("<!ENTITY", text, re.IGNORECASE):
        raise _has_entities()


def _has_entities() -> Unreadable:
    return Unreadable(
        "This XML file declares entities, which we do not open; "
        "send the Green Button file just as your utility gives it, or a CSV."
    )


def parse_feed(data: bytes, encoding: str, allowance: limits.Allowance) -> list[Resource]:
    feed, fed = _Feed(), 0
    try:
        for text in _chunks(data, encoding):
            chunk = _BARE_AMPERSAND.sub("&amp;", text).encode(errors="replace")
            feed.parser.Parse(chunk, False)
            fed += len(chunk)
            if fed - feed.parser.CurrentByteIndex > _LONGEST_TAG_BYTES:
                raise limits.past_limit("has an XML tag of several megabytes")
            feed.charge(allowance)
        feed.parser.Parse(b"", True)
    except expat.ExpatError as error:
        raise Unreadable(
            f"This XML file is damaged or was cut short, at line {error.lineno:,}; download it again."
        ) from error
    return feed.resources


def _chunks(data: bytes, encoding: str) -> Iterator[str]:
    decoder, begun = codecs.getincrementaldecoder(encoding)("replace"), False
    for place in range(0, len(data), _CHUNK_BYTES):
        text = decoder.decode(data[place : place + _CHUNK_BYTES])
        if not begun:
            text = "".join(text.partition("<")[1:])
        begun = begun or bool(text)
        yield text.rstrip("\x00\x1a")


class _Feed:
    def __init__(self) -> None:
        self.resources: list[Resource] = []
        self.open: list[Resource] = []
        self.entry = Entry()
        self.reading: dict[str, str] | None = None
        self.names: dict[str, str] = {}
        self.text: list[str] = []
        self.depth = self.elements = self.readings = self.records = 0
        self.parser = expat.ParserCreate("utf-8")
        self.parser.buffer_text = True
        self.parser.StartElementHandler = self.start
        self.parser.EndElementHandler = self.end
        self.parser.CharacterDataHandler = self.text.append
        self.parser.StartDoctypeDeclHandler = self.doctype

    def charge(self, allowance: limits.Allowance) -> None:
        allowance.spend(rows=self.readings + self.records, cells=self.elements)
        self.elements = self.readings = self.records = 0
        if self.depth > _DEEPEST or len(self.parser.intern) > _MOST_NAMES:
            raise limits.past_limit("has XML that is nested too deeply or has too many kinds of tag")
        del self.text[:-8]

    def doctype(self, name: str, system: str | None, public: str | None, has_subset: bool) -> None:
        if has_subset or system:
            raise _has_entities()

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        self.text.clear()
        self.depth += 1
        self.elements += 1
        name = self.names.get(tag) or self.names.setdefault(tag, tag.rpartition(":")[2].lower())
        if self.reading is not None:
            return
        if name == _READING:
            self.reading = {}
        elif name in _KINDS:
            self.records += 2
            self.open.append(Resource(name, self.entry))
            self.resources.append(self.open[-1])
        elif name == "entry":
            self.entry = Entry()
        elif name == "link":
            self.link(
                attributes.get("rel", "").strip().lower(), attributes.get("href", "").strip().rstrip("/")
            )

    def link(self, relation: str, address: str) -> None:
        if relation == "self":
            self.entry.address = address
        elif relation == "up":
            self.entry.up = address
        elif relation == "related" and (len(self.entry.related) < _MOST_LINKS or self.is_first_type(address)):
            self.entry.related.append(address)

    def is_first_type(self, address: str) -> bool:
        return "ReadingType/" in address and len(self.entry.related) == _MOST_LINKS

    def end(self, tag: str) -> None:
        self.depth -= 1
        name, reading = self.names[tag], self.reading
        if reading is not None:
            if name == _READING:
                self.add(reading)
            else:
                reading[name] = "".join(self.text)
        elif name in _KINDS:
            del self.open[-1:]
        elif self.open:
            self.open[-1].fields.setdefault(name, "".join(self.text).strip()[:200])
        elif name in ("id", "title"):
            setattr(self.entry, name, "".join(self.text).strip()[:200])
        elif name == "entry":
            self.entry = Entry()

    def add(self, reading: dict[str, str]) -> None:
        self.reading = None
        self.readings += 1
        if not self.open:
            self.open.append(Resource("intervalblock", self.entry))
            self.resources.append(self.open[-1])
        try:
            figures = float(reading["start"]), float(reading["duration"]), float(reading["value"])
        except (KeyError, ValueError):
            start, duration, value = (self.figure(reading, name) for name in ("start", "duration", "value"))
            figures = start, duration, value
        self.open[-1].figures.extend(figures)

    def figure(self, reading: dict[str, str], name: str) -> float:
        """NaN for one that is left out."""
        text = reading.get(name, "").strip()
        try:
            if name == "start" and text[4:5] == "-":
                at = datetime.fromisoformat(text)
                return at.replace(tzinfo=at.tzinfo or UTC).timestamp()
            return float(text) if text else math.nan
        except (ValueError, OverflowError) as error:
            raise Unreadable(
                f"Line {self.parser.CurrentLineNumber:,} of this file has a reading whose {name} is "
                f"{quoted(text)}, which we cannot read; download it again."
            ) from error
