"""Follows a feed's links from each IntervalBlock to its MeterReading, ReadingType and UsagePoint."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import lru_cache

from accounts.readers.errors import Unreadable
from accounts.readers.green_button.parsing import Resource


@dataclass
class Stream:
    """The blocks of one MeterReading, and what the feed says of them."""

    meter: str
    point: dict[str, str]
    reading_type: dict[str, str]
    blocks: list[Resource] = field(default_factory=list)


@lru_cache(maxsize=1024)
def _key(address: str) -> str:
    """One feed may spell an address with its host in one place and without it in another."""
    return re.sub(r"^(\w+://[^/]*)?(.*/espi/[^/]+/resource)?/*", "", address.partition("?")[0]).lower()


class _Index:
    """The resources of one kind, by their own addresses and by those that they relate to."""

    def __init__(self, resources: list[Resource], kind: str) -> None:
        self.every = [resource for resource in resources if resource.kind == kind]
        self.own = {_key(resource.entry.address): resource for resource in self.every}
        self.own.pop("", None)
        claims: dict[str, dict[str, Resource]] = {}
        for resource in self.every:
            for address in resource.entry.related:
                claims.setdefault(_key(address), {})[resource.entry.address] = resource
        self.related = {key: found.popitem()[1] for key, found in claims.items() if key and len(found) == 1}
        self.alone = len(self.own) == 1 or len(self.every) == 1

    def linked_to(self, other: Resource) -> Resource | None:
        entry = other.entry
        address, up = _key(entry.address), _key(entry.up)
        found = (
            *map(self.own.get, _parents(address or up)),
            self.related.get(address),
            self.related.get(up),
            *(self.own.get(_key(related)) for related in entry.related),
            self.related.get(address.rpartition("/")[0]),
        )
        return next(filter(None, found), None)


def _parents(key: str) -> Iterator[str]:
    for _ in range(5):
        key = key.rpartition("/")[0]
        yield key


class _Links:
    def __init__(self, resources: list[Resource]) -> None:
        self.points = _Index(resources, "usagepoint")
        self.readings = _Index(resources, "meterreading")
        self.types = _Index(resources, "readingtype")
        self.types_under = {_key(kind.entry.up): kind for kind in self.types.every if kind.entry.up}
        self.one_kind = all(kind.fields == self.types.every[0].fields for kind in self.types.every)

    def reading_of(self, block: Resource) -> Resource | None:
        found = self.readings.linked_to(block)
        names_another = "meterreading/" in _key(block.entry.address or block.entry.up)
        return self.readings.every[0] if not found and self.readings.alone and not names_another else found

    def type_of(self, block: Resource, reading: Resource | None) -> Resource | None:
        """With one kind of reading in the feed, a missing link does no harm."""
        owner = reading or block
        found = self.types.linked_to(owner) or self.types_under.get(_key(owner.entry.address))
        if found or not self.types.every:
            return found
        names_another = any("readingtype/" in _key(address) for address in owner.entry.related)
        if not self.one_kind or (names_another and not self.readings.alone):
            raise Unreadable(
                "This Green Button file does not say which of its readings are of which kind; "
                "download it again, or send the CSV."
            )
        return self.types.every[0]

    def point_of(self, block: Resource, reading: Resource | None) -> Resource | None:
        found = self.points.linked_to(reading or block)
        if found or not self.points.alone:
            return found
        only, named = self.points.every[0], _point_in(block.entry.address or block.entry.up)
        return only if not named or _last_part(named) == _last_part(only.entry.address) else None


def streams_of(resources: list[Resource]) -> list[Stream]:
    links = _Links(resources)
    streams: dict[tuple[str, str, int], Stream] = {}
    latest: dict[str, Resource] = {}
    for block in resources:
        latest[block.kind] = block
        if not block.figures:
            continue
        # Only a feed with no links at all is read by its order.
        before = {} if block.entry.address or block.entry.up or block.entry.related else latest
        reading = before.get("meterreading") or links.reading_of(block)
        kind = before.get("readingtype") or links.type_of(block, reading)
        point = before.get("usagepoint") or links.point_of(block, reading)
        meter = (point.entry.address or point.entry.id) if point else _stated_meter(block)
        parent = reading.entry.address if reading else block.entry.up
        stream = Stream(meter, point.fields if point else {}, kind.fields if kind else {})
        streams.setdefault((meter, parent, id(kind)), stream).blocks.append(block)
    names = _names({stream.meter for stream in streams.values()})
    for stream in streams.values():
        stream.meter = names[stream.meter]
    return list(streams.values())


def _last_part(address: str) -> str:
    return address.partition("?")[0].rpartition("/")[2].removeprefix("urn:uuid:")


def _point_in(address: str) -> str:
    found = re.match(r"(?i).*\bUsagePoint/[^/]+", address)
    return found[0] if found else ""


def _stated_meter(block: Resource) -> str:
    stated = block.fields.get("servicepointid") or block.fields.get("serialnumber", "")
    return _point_in(block.entry.address or block.entry.up) or stated


def _names(addresses: set[str]) -> dict[str, str]:
    """A usage point's identifier, with its customer's in front where it is only a count such as 1."""
    names = {}
    for address in addresses:
        name = _last_part(address)
        customer = re.search(r"(?i)\b(?:RetailCustomer|User)/([^/]+)/UsagePoint/\d\d?$", address)
        name = f"{customer[1]}/{name}" if customer else name
        names[address] = "".join(filter(str.isprintable, name[:200]))
    counts = Counter(names.values())
    return {address: name if counts[name] == 1 else _key(address) for address, name in names.items()}
