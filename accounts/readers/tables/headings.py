"""What the words of a heading, a label or a title say about the figures under them."""

import re
from dataclasses import dataclass, replace
from functools import lru_cache

from accounts.readers.channels import Flow

_UNITS = {
    "mwh": r"mwh|megawatt ?hours?",
    "kwh": r"kw ?h(rs?|s|ours?)?|k wh|kilo ?watt ?hours?",
    "wh": r"whs?|watt ?hours?",
    "kw": r"kws?|k(ilo)? ?watts?",
    "w": r"w|watts?|wattage",
}
_FLOWS = {
    Flow.NET: r"net",
    Flow.RECEIVED: r"(delivered|sent|sold|supplied|exported) (back|to (the )?(grid|utility))"
    r"|(from|(?<!received )(?<!used )(?<!consumed )by) (the )?(customer|member)"
    r"|you (delivered|sent|supplied)|^out kwh$",
    Flow.DELIVERED: r"(received )?from (the )?(grid|utility)|(to|received by) (the )?(customer|member)"
    r"|you received|grid to (home|house|load)|^in kwh$",
}
_FLOW_WORDS = {
    Flow.RECEIVED: r"received?|rec|rcvd?|recv|export(s|ed)?|reverse|rev|surplus|excess|return(ed)?|sold"
    r"|feed ?in|to grid|out ?flow|kwh out|energy out|back ?feed|injected|exp|sell|sent|fed",
    Flow.DELIVERED: r"deliver(ed|y)|del|dlvd?|import(s|ed)?|forward|fwd|purchased?|bought|in ?flow"
    r"|kwh in$|energy in$|grid (use|usage)|imp|buy|drawn",
    Flow.PRODUCED: r"produc(ed|tion)|solar|pv|inverter",
    Flow.GENERATED: r"generat(ed|ion)|gen",
    Flow.USED: r"usage|used?|consum(ed|ption)|load",
}
_FUELS = {"gas": r"gas|therms?|[cm]cf|btu|mmbtu|propane|m3", "water": r"water|gallons?|k?gal|hcf|cubic|sewer"}
_MONEY = (
    r"costs?|charges?|price|dollars?|cents|usd|rate|tax(es)?|fees?|balance|due|payments?|paid|savings"
    r"|compensation"
)
_NOT_ENERGY = (
    r"k?va ?r? ?h?|reactive|apparent|volt(s|age)?|amps?|amperes|factor|pf|frequency|hz|co 2|carbon|emissions"
    r"|percent(age)?|multiplier|neighbou?rs?|similar|(last|previous|prior) (year|month|week)"
    r"|(avg|average) daily|daily (avg|average)|forecast|predicted|budget|goal|baseline|batter(y|ies)|stored"
    r"|discharged|bank(ed)?|ytd|to date|self (consum(ed|ption)|use)|consumed directly"
)
_OTHER = (
    r"temp(erature)?s?|weather|humidity|degrees?|[hc]dd|quality|status|flags?|estimated|notes?|events?|id|uid"
    r"|number|no|code|index|row|zip|version|count|days|high|low|tier|season|tou|week(day)?|dst|type"
)
_OTHER_ROWS = r"temp(erature)?|costs?|price|usd|dollars|trash|refuse|garbage|recycling|internet"
_CLOCK = (
    r"date|time|datetime|timestamp|stamp|day|month|year|hours?|hr|he|minutes?|period|interval|start|end(ing)?"
    r"|begin(ning)?|from|to|when|epoch|unix|utc|ts|dt|dttm"
)
END = r"end(s|ed|ing)?|to|through|thru|until|stop|finish|he|(current|present) read(ing)?"
START = r"start(s|ed|ing)?|from|begin(s|ning)?|previous|prior"
SIDE_DATE = (
    r"revis(ion|ed)|updated?|created|modified|due|paid|payment|published|downloaded|peak|max|demand|next"
)
SUMS = r"(sub ?)?totals?|sum|average|avg|mean|max(imum)?|min(imum)?"
METER = r"meter|esi ?id|nmi|mpan|mprn|serial|(service|usage) point|sdp|premises?|service (id|agreement)"
ACCOUNT = r"account|acct|member|customer"
CHANNEL = r"channel|register|direction|flow|device|circuit|sensor|entity|series|stream"
PART = (
    r"(on|off|mid|part|partial|super off) ?(peak|pk)|peak|shoulder|overnight|(tier|tariff|block|t) \d"
    r"|mains? [abc123]|(leg|phase|l) [abc123]|grid (consumption|return)"
)


@lru_cache(maxsize=4096)
def words_of(text: str) -> str:
    """Lower-case words with single spaces, from any of snake_case, CamelCase and (brackets)."""
    text = re.sub(
        r"(?i)([km]?)w[ /-]?h(?=[a-z]{0,2}\b|_|(?-i:[A-Z]))", lambda unit: unit[0].lower(), text[:300]
    )
    text = re.sub(r"(?i)kw(?!att)", " kw", text)
    return " ".join(
        re.findall(r"[^\W\d_]+|\d+|[$€£%°]", re.sub(r"(?<=[a-z])(?=[A-Z][a-z])", " ", text).lower())
    )


@lru_cache(maxsize=16384)
def says(text: str, pattern: str) -> bool:
    return re.search(rf"\b(?:{pattern})\b", words_of(text)) is not None


def is_clock_heading(text: str) -> bool:
    return says(text, _CLOCK) and not meaning(text).unit


def is_banked(text: str) -> bool:
    """Such energy may be what was sent back, or only the state of a net-metering bank."""
    return says(text, "bank(ed)?") and meaning(text).unit == "kwh" and not says(text, "balance")


def is_per_day(text: str) -> bool:
    """Such a figure is usage where each row is a day, and otherwise a rate or a running sum."""
    return says(text, "per day|daily") or bool(re.search(r"(?i)/ ?day", text))


@dataclass(frozen=True)
class Meaning:
    unit: str | None = None
    flow: Flow | None = None
    fuel: str | None = None  # gas or water
    energy: bool = False  # speaks of electricity or its use
    other: bool = False  # money, weather, a code: not a reading


@lru_cache(maxsize=4096)
def meaning(text: str) -> Meaning:
    unit = next((unit for unit, pattern in _UNITS.items() if says(text, pattern)), None)
    flow = _flow(text)
    fuel = next((fuel for fuel, pattern in _FUELS.items() if says(text, pattern)), None)
    if fuel and (says(text, "electric(ity)?|heater|pump") or (unit and fuel == "water")):
        fuel = None
    if not unit and says(text, "demand"):
        unit = "kw"
    energy = bool(unit or flow or says(text, "energy|electric(ity)?|mains"))
    other = (
        says(text, _NOT_ENERGY)
        or bool(re.search("[$€£¢%°]", text))
        or says(text, "costs?|price|per kwh" if unit else _MONEY)
        or (not energy and says(text, _OTHER))
        or (not unit and says(text, r"days|hours|id|code|type|number|(bill(ed)?|total) amount"))
    )
    return Meaning(unit, flow, fuel, energy, other)


def label_meaning(text: str) -> Meaning:
    """What a cell such as "Received", "kVARh" or "Estimated" says of the figures in its row."""
    said = meaning(text)
    if said.flow is Flow.PRODUCED and says(text, "residential|rate|plan|schedule"):
        said = replace(said, flow=None)  # the name of a rate for homes with panels
    return replace(said, other=says(text, f"{_NOT_ENERGY}|{_OTHER_ROWS}"))


def _flow(text: str) -> Flow | None:
    if says(text, "grid (consumption|return)"):
        return Flow.RECEIVED if says(text, "grid return") else Flow.DELIVERED
    text = re.sub(r"net (energy )?meter\w*|time of use", "", words_of(text))
    if says(text, "net (export(s|ed)?|generation|production|received|surplus)"):
        return Flow.RECEIVED
    if phrase := next((flow for flow, pattern in _FLOWS.items() if says(text, pattern)), None):
        return phrase
    named = [flow for flow, pattern in _FLOW_WORDS.items() if says(text, pattern)]
    if Flow.RECEIVED in named and Flow.DELIVERED in named:
        return Flow.NET
    return named[0] if named else Flow.NET if says(text, "^grid") else None
