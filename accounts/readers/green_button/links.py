"""Follows a feed's links from each IntervalBlock to its MeterReading, ReadingType and UsagePoint."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field

from accounts.readers.errors import Unreadable, quoted
from accounts.readers.green_button.parsing import Resource


@dataclass
class Stream:
    """The blocks of one MeterReading, and what the feed says of them."""

    meter: str
    point: dict[str, str]
    reading_type: dict[str, str]
    blocks: list[Resource] = field(default_factory=list)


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


def streams_of(resources: list[Resource]) -> list[Stream]:
    points, readings, types = (
        _Index(resources, kind) for kind in ("usagepoint", "meterreading", "readingtype")
    )
    types_under = {_key(resource.entry.up): resource for resource in types.every if resource.entry.up}
    streams: dict[tuple[str, str, int], Stream] = {}
    latest: dict[str, Resource] = {}
    for block in resources:
        latest[block.kind] = block
        if not block.figures:
            continue
        # Only a feed with no links at all is read by its order.
        before = {} if block.entry.address or block.entry.up or block.entry.related else latest
        reading = readings.linked_to(block) or before.get("meterreading")
        reading = reading or (readings.every[0] if readings.alone and not _names_its_own(block) else None)
        kind = types.linked_to(reading or block) or (reading and types_under.get(_key(reading.entry.address)))
        kind = kind or before.get("readingtype") or _only_type(types)
        point = points.linked_to(reading or block) or before.get("usagepoint")
        address = _point_in(block.entry.address or block.entry.up)
        point = point or (points.every[0] if points.alone else None)
        address = (point.entry.address or point.entry.id) if point else address or _stated_meter(block)
        key = (address, reading.entry.address if reading else block.entry.up, 0 if reading else id(kind))
        key = key if key[1] else (address, "", id(kind))
        stream = Stream(address, point.fields if point else {}, kind.fields if kind else {})
        streams.setdefault(key, stream).blocks.append(block)
    names = _names({stream.meter for stream in streams.values()})
    for stream in streams.values():
        stream.meter = names[stream.meter]
    return list(streams.values())


def _names_its_own(block: Resource) -> bool:
    return "meterreading/" in _key(block.entry.address or block.entry.up)


def _only_type(types: _Index) -> Resource | None:
    """With one kind of reading in the feed, a missing link does no harm."""
    if any(resource.fields != types.every[0].fields for resource in types.every):
        raise Unreadable(
            "This Green Button file does not say which of its readings are of which kind; "
            "download it again, or send the CSV."
        )
    return types.every[0] if types.every else None


def _point_in(address: str) -> str:
    found = re.match(r"(?i).*\bUsagePoint/[^/]+", address)
    return found[0] if found else ""


def _stated_meter(block: Resource) -> str:
    return block.fields.get("servicepointid") or block.fields.get("serialnumber", "")


def _names(addresses: set[str]) -> dict[str, str]:
    """A usage point's identifier, with its customer's in front where it is only a count such as 1."""
    names = {}
    for address in addresses:
        name = address.partition("?")[0].rpartition("/")[2].removeprefix("urn:uuid:")
        customer = re.search(r"(?i)\b(?:RetailCustomer|User)/([^/]+)/UsagePoint/\d\d?$", address)
        names[address] = quoted(f"{customer[1]}/{name}" if customer else name, "")
    counts = Counter(names.values())
    return {address: name if counts[name] == 1 else _key(address) for address, name in names.items()}
