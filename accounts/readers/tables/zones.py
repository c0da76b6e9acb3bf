"""The time zone that a heading or a line of prose names."""

import re
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

from accounts.readers.tables.headings import says
from accounts.readers.tables.stamps import zone_offset_s
from accounts.readers.timeline import standard_offset_s

_REGIONS = {
    rf"{region}( (standard|daylight|prevailing))?( time|$)|{region[0]}[sdp]t": f"America/{city}"
    for region, city in (
        ("eastern", "New_York"),
        ("central", "Chicago"),
        ("mountain", "Denver"),
        ("pacific", "Los_Angeles"),
    )
}
_ANY_DAY_S = 1_700_000_000


def zone_named(texts: list[str], own: ZoneInfo) -> ZoneInfo | None:
    """A region that keeps the meter's standard time is the meter's own zone, as Mountain is in Arizona."""
    for text in texts:
        if named := re.search(
            r"\b(America|US|Canada|Pacific|Europe|Australia|Asia)(/[A-Za-z_]{2,30}){1,2}", text
        ):
            try:
                return ZoneInfo(named[0])
            except (ZoneInfoNotFoundError, OSError):
                continue
        if says(text, r"(?<!not )(?<!from )(utc|gmt)(?! \d)"):
            return ZoneInfo("UTC")
        own_s = standard_offset_s(_ANY_DAY_S, own)
        regions = [ZoneInfo(key) for words, key in _REGIONS.items() if says(text, words)]
        if len(regions) == 1 and own_s < 0:  # other continents have an Eastern time too
            return None if standard_offset_s(_ANY_DAY_S, regions[0]) == own_s else regions[0]
    return None


def offset_named(heading: str) -> int | None:
    """The offset in a heading such as "Time (UTC-07:00)", unless a region's name comes with it."""
    stated = re.search(r"(?:utc|gmt)\s?[-+]\d\d?(?::?\d\d)?", heading.lower())
    return zone_offset_s(stated[0]) if stated and not says(heading, "|".join(_REGIONS)) else None
