"""Dates, times and ranges of them, as one cell spells them."""

import re
from functools import lru_cache
from typing import NamedTuple

from tariffs.terms.clock import DAY_S, HOUR_S


class WrittenDate(NamedTuple):
    """Three numbers and the orders in which they might be meant. A day of 0 stands for a whole month."""

    parts: tuple[int, int, int]
    orders: tuple[str, ...]


class Stamp(NamedTuple):
    date: WrittenDate | None
    second: int | None = None  # of the day
    offset_s: int | None = None  # from UTC


_MONTHS = (
    "january", "february", "march", "april", "may", "june",
    "july", "august", "september", "october", "november", "december",
)  # fmt: skip
_STANDARD_HOURS = {"a": -4, "e": -5, "c": -6, "m": -7, "p": -8, "ak": -9, "h": -10}
_ZONE = r"z|(?:utc|gmt)?\s?[-+]\d\d?(?::?\d\d)?|utc|gmt|(?:ak|[aecmph])[sd]?t"
_TIME = re.compile(
    r"(?P<hour>\d\d?)(?::(?P<minute>\d\d|0)(?::(?P<second>\d\d(?:[.,]\d+)?))?)?\s?(?:(?P<half>[ap])\.?\s?m?\.?)?"
    rf"\s?\(?(?P<zone>{_ZONE})?\)?(?:\s?\[[a-z_/]+\]|\s\([a-z ]+\)|\s(?:utc|[a-z]{{1,2}}[sd]t))?"
    r"(?P<year>\s\d{4})?",
    re.ASCII,
)
_TIME_BEGINS = re.compile(r"(?<![\d:])\d\d?(?::\d\d|:0|\s?[ap]\.?\s?m\b)", re.ASCII)
_RANGE = re.compile(r"\s(?:to|through|thru|until|-|~)\s|\s?[–—]\s?|(?<=[\dz])/(?=\d{4}-\d\d-)")
_TIGHT_RANGE = re.compile(
    r"(\d\d?(?::\d\d){0,2}\s?(?:[ap]m)?)-(\d\d?(?::\d\d){0,2}\s?(?:[ap]m)?)|([\d/]{6,10})-([\d/]{6,10})"
)
# As in "15jan2024:13:00" and "15.01.2024 13.00".
_ODD_JOINS = re.compile(r"([a-z]{3}\d{4}):(\d)|(\d[./-]\d{4}) (\d\d?(?:\.\d\d){1,2})$")
_COMPACT = re.compile(r"(\d{4})-?(\d\d)-?(\d\d)[t ](\d\d)(\d\d)(\d\d)?(z|[-+]\d{4})?")
_WEEKDAY = re.compile(
    r"\b(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\b\.?|\b(?:at|of)\b|(?<=\d)(?:st|nd|rd|th|t)\b"
)
_NUMERIC_DATE = re.compile(r"(\d{1,4})([-/.])\s?(\d\d?)\2\s?(\d{1,4})\.?", re.ASCII)
_NUMERIC_MONTH = re.compile(r"(\d{4})[-/](\d\d?)|(\d\d?)[-/](\d{4})", re.ASCII)


def parse_stamps(cell: str) -> tuple[Stamp, ...]:
    """One stamp, two for a range, or none if the cell is not a date or a time."""
    if not 3 <= len(cell) <= 90:
        return ()
    # Most cells are a date and a time that each recur, so each half is worked out only once.
    day, joined, time = cell.partition("T" if cell[10:11] == "T" else " ")
    if joined and (clock := parse_clock(time)) and (written := parse_date(day)):
        return (Stamp(written, *clock),)
    first, joined, last = cell.partition(" to ")
    if joined and len(ends := (*parse_stamps(first), *parse_stamps(last))) == 2:
        return ends
    return _any_spelling(cell)


@lru_cache(maxsize=4096)
def is_date(cell: str) -> bool:
    stamps = parse_stamps(cell)
    return bool(stamps and stamps[0].date)


@lru_cache(maxsize=8192)
def _any_spelling(cell: str) -> tuple[Stamp, ...]:
    text = " ".join(cell.lower().strip("'\"=#").split())
    text = text.replace("midnight", "00:00").replace("noon", "12:00")
    text = _ODD_JOINS.sub(lambda odd: f"{odd[1] or odd[3]} {odd[2] or odd[4].replace('.', ':')}", text)
    pieces = _RANGE.split(text)
    tight = _TIGHT_RANGE.fullmatch(text)
    if tight and text.count(":") != 3:  # 00:00:00-07:00 is a time and its offset
        pieces = [piece for piece in tight.groups() if piece]
    if len(pieces) == 2:
        first, last = map(_stamp, pieces)
        if first and last and (first.second is None) == (last.second is None):
            return _in_the_same_half(first, last, pieces), last
        if last and last.date and (year := re.search(r"\d{4}$", text)):
            return _range_with_one_year(pieces[0], int(year[0]), last)
        text = " ".join(pieces)  # a date, a dash and a time
    elif len(pieces) > 2:
        return ()
    stamp = _stamp(text)
    return (stamp,) if stamp else ()


def _in_the_same_half(first: Stamp, last: Stamp, texts: list[str]) -> Stamp:
    """In "1:00-2:00 PM" the start takes its half of the day from the end."""
    halves = [bool(re.search(r"\d\s?[ap]\.?m", text)) for text in texts]
    if halves != [False, True] or first.second is None or last.second is None or first.second >= 13 * HOUR_S:
        return first
    return first._replace(second=(last.second - (last.second - first.second - 1) % (12 * HOUR_S) - 1) % DAY_S)


def _range_with_one_year(first_text: str, year: int, last: Stamp) -> tuple[Stamp, ...]:
    """As in "Dec 15 - Jan 14, 2025"."""
    for guess in (year, year - 1):
        first = parse_date(f"{first_text} {guess}")
        if first and last.date and first.parts <= last.date.parts:
            return Stamp(first), last
    return ()


def _stamp(text: str) -> Stamp | None:
    if compact := _COMPACT.fullmatch(text):
        text = "{}-{}-{} {}:{}:{}".format(*compact.groups("00")) + (compact[7] or "")
    begins = _TIME_BEGINS.search(text)
    if not begins:
        written = parse_date(text)
        return Stamp(written) if written else None
    # Eight digits are a date only before a time; alone, they could be anything.
    day, time = re.sub(r"^(\d{4})(\d\d)(\d\d)\b", r"\1-\2-\3", text[: begins.start()]), text[begins.start() :]
    if not day and not parse_clock(time) and (leading := re.match(r"[\d:]+(\s?[ap]m)?", time)):
        time, day = leading[0], time[leading.end() :]
    if (whole := _TIME.fullmatch(time)) and whole["year"]:
        time, day = time[: whole.start("year")], day + whole["year"]
    clock, written = parse_clock(time), parse_date(day)
    return Stamp(written, *clock) if clock and (written or not day) else None


@lru_cache(maxsize=8192)
def parse_clock(text: str) -> tuple[int, int | None] | None:
    """The second of the day, and the offset from UTC if one is given."""
    time = _TIME.fullmatch(" ".join(text.lower().split()))
    if not time or time["year"] or not (time["minute"] or time["half"]):
        return None
    hour, minute = int(time["hour"]), int(time["minute"] or 0)
    second = round(float((time["second"] or "0").replace(",", ".")))
    if time["half"] and hour <= 12:
        hour = hour % 12 + 12 * (time["half"] == "p")
    if hour > 25 or minute > 59 or second > 60:
        return None
    return hour * HOUR_S + minute * 60 + second, zone_offset_s(time["zone"] or "")


def zone_offset_s(name: str) -> int | None:
    """The offset that a name such as "z", "-07:00" or "mdt" states; None for one such as "mt"."""
    if name in ("z", "utc", "gmt"):
        return 0
    if signed := re.fullmatch(r"(?:utc|gmt)?\s?([-+])(\d\d?):?(\d\d)?", name):
        return int(f"{signed[1]}1") * (int(signed[2]) * HOUR_S + int(signed[3] or 0) * 60)
    if lettered := re.fullmatch(r"(ak|[aecmph])([sd])t", name):
        return (_STANDARD_HOURS[lettered[1]] + (lettered[2] == "d")) * HOUR_S
    return None


@lru_cache(maxsize=16384)
def parse_date(text: str) -> WrittenDate | None:
    text = _WEEKDAY.sub("", text.lower()).strip(" ,-_:()@")
    if numeric := _NUMERIC_DATE.fullmatch(text):
        first, _, middle, last = numeric.groups()
        parts = (int(first), int(middle), int(last))
        if len(first) == 4 and len(last) <= 2:
            return WrittenDate(parts, ("ymd",))
        if len(first) > 2 or len(last) == 3:
            return None
        return WrittenDate(parts, ("mdy", "dmy", "ymd") if len(first) == 2 >= len(last) else ("mdy", "dmy"))
    if month := _NUMERIC_MONTH.fullmatch(text):
        return WrittenDate((int(month[1] or month[4]), int(month[2] or month[3]), 0), ("ymd",))
    return _named_date(text)


def month_number(word: str) -> int | None:
    named = [number for number, name in enumerate(_MONTHS, 1) if len(word) >= 3 and name.startswith(word)]
    return named[0] if named else None


def _named_date(text: str) -> WrittenDate | None:
    words, figures = re.findall(r"[^\W\d_]+", text), re.findall(r"[0-9]+", text)
    month = month_number(words[0]) if len(words) == 1 else None
    if not month or not figures or len(figures) > 2:
        return None
    if len(figures) == 1:
        whole_month = len(figures[0]) == 4 or re.fullmatch(r"[a-z]+\s?[-'’]\d\d", text)
        return WrittenDate((int(figures[0]), month, 0), ("ymd",)) if whole_month else None
    year, day = figures if len(figures[0]) == 4 else reversed(figures)
    return WrittenDate((int(year), month, int(day)), ("ymd",)) if len(year) in (2, 4) and int(day) else None
