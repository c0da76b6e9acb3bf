"""A Green Button feed as a stream of entries, so that pages can be joined and a batch split by meter."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import IO, Any

from lxml import etree

from accounts.readers import Unreadable

SAFELY: dict[str, Any] = {"resolve_entities": False, "no_network": True, "load_dtd": False}


@dataclass(frozen=True)
class Entry:
    kind: str  # the resource that it holds: UsagePoint, MeterReading, IntervalBlock…
    title: str
    address: str
    parent: str
    related: tuple[str, ...]
    xml: bytes


class Feed:
    """Iterate over it once. After that, `next_page` is the address that the feed goes on at, if any."""

    def __init__(self, stream: IO[bytes]) -> None:
        self.stream = stream
        self.next_page = ""

    def __iter__(self) -> Iterator[Entry]:
        parser = etree.iterparse(self.stream, tag=("{*}entry", "{*}feed"), **SAFELY)
        try:
            for _, element in parser:
                if element.getroottree().docinfo.doctype:
                    raise Unreadable("This XML declares a document type, which Green Button never does.")
                if etree.QName(element).localname == "feed":
                    self.next_page = next(iter(_links(element, "next")), "")
                    continue
                yield _entry(element)
                element.clear()
                if (earlier := element.getprevious()) is not None and earlier.tag == element.tag:
                    element.getparent().remove(earlier)
        except etree.XMLSyntaxError as error:
            raise Unreadable(f"This XML is damaged or cut short at line {error.lineno}.") from None
        if etree.QName(parser.root).localname not in ("feed", "entry"):
            raise Unreadable("This XML is not a Green Button feed.")


def _links(element: Any, relation: str) -> list[str]:
    links = element.iterchildren("{*}link")
    return [link.get("href", "").strip().rstrip("/") for link in links if link.get("rel") == relation]


def _entry(element: Any) -> Entry:
    resource = element.find("{*}content/*")
    address = next(iter(_links(element, "self")), "")
    return Entry(
        kind="" if resource is None else etree.QName(resource).localname,
        title=(element.findtext("{*}title") or "").strip(),
        address=address,
        parent=next(iter(_links(element, "up")), address.rpartition("/")[0]),
        related=tuple(_links(element, "related")),
        xml=etree.tostring(element, with_tail=False),
    )


def feed_of(entries: Iterable[bytes]) -> bytes:
    head = b'<?xml version="1.0" encoding="UTF-8"?>\n<feed xmlns="http://www.w3.org/2005/Atom">'
    return b"\n".join([head, *entries, b"</feed>"])
