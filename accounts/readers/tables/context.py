"""What the lines above a table say of it: its meter, unit, direction, fuel and clock."""

import re
from collections.abc import Iterable
from dataclasses import dataclass

from accounts.readers.channels import Flow
from accounts.readers.sources.text import Row
from accounts.readers.tables.headings import ACCOUNT, METER, SUMS, meaning, says

_STATES_A_FLOW = (
    "^(channel|direction|flow|register|type of readings?)"
    "|^(energy |kwh )?(received|delivered|generation)( kwh)?( data)?$"
    "|^(energy|kwh) (generated|exported)$"
)


@dataclass(frozen=True)
class Context:
    """What the lines above a table say of it."""

    meter: str = ""
    unit: str | None = None
    flow: Flow | None = None
    fuel: str | None = None
    ends: bool = False  # times mark the ends of intervals
    zone: str = ""


def context_of(prose: Iterable[Row], earlier: Context, first: bool) -> Context:
    rows = [row for row in prose if any(row)]
    zones = [line for row in rows if "time" in (line := " ".join(row)).lower()]
    # Without their digits, the lines above each day's block are the same, and are looked at only once.
    lines = [re.sub("[0-9]", "0", " ".join(filter(None, row))) for row in rows]
    labels = [
        line for line in lines if len(line) < 120 and not says(line, f"address|name|location|{ACCOUNT}")
    ]
    units = {meaning(line).unit for line in labels if says(line, r"[km]?wh|kw|(kilo)?watts?")}
    fuels = {meaning(line).fuel for line in labels if not says(line, "company|co|inc|utilities|and|power")}
    electric = any(says(line, "electric(ity)?|kwh") for line in labels)
    meters = sorted(filter(None, map(meter_named, rows)), key=lambda named: named[0])
    flows = [flow for row in rows if (flow := flow_named(row, titles_count=not first))]
    zones = [line for line in zones if says(line, "time ?zone|times? in|(times|time ?stamps) (are|in|shown)")]
    return Context(
        meter=meters[0][1] if meters else earlier.meter,
        unit="kwh" if "kwh" in units else units.pop() if len(units) == 1 else earlier.unit,
        flow=flows[-1] if flows else None,
        fuel=None if electric else min(filter(None, fuels), default=earlier.fuel),
        ends=earlier.ends
        or any(says(line, "(hour|interval|period) ending|end of (the |each )?interval") for line in lines),
        zone=zones[-1] if zones else earlier.zone,
    )


def meter_named(row: Row) -> tuple[int, str] | None:
    """The name on a line such as "Meter Number,42", ranked so that a meter comes before its account."""
    cells = [cell for cell in row if cell]
    label, _, name = (":".join(cells[:2]) if cells else "").partition(":")
    name = name.strip(": '")
    for rank, pattern in enumerate((METER, ACCOUNT)):
        if name and len(name) < 40 and says(label, rf"^({pattern})( (number|no|id|serial))*$"):
            return rank, name
    return None


def flow_named(row: Row, titles_count: bool = True) -> Flow | None:
    """Above the first table, a title such as "Usage export" says nothing of direction."""
    line = " ".join(filter(None, row))
    if len(line) > 80 or re.search(r"\d{2}", line) or says(line, f"csv|file|report|data export|{SUMS}"):
        return None
    title = titles_count and sum(map(bool, row)) == 1 and len(line.split()) <= 5
    flow = meaning(line).flow if title or says(line, _STATES_A_FLOW) else None
    return None if flow is Flow.USED else flow
