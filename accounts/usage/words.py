"""Dates, lengths of time and energy as a member would say them."""

from datetime import date
from decimal import Decimal
from zoneinfo import ZoneInfo

from tariffs.terms.clock import DAY_S, HOUR_S, local_date


def kwh(wh: int) -> Decimal:
    return Decimal(int(wh)).scaleb(-3)


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def say_length(length_s: int) -> str:
    if length_s >= 2 * DAY_S:
        return counted(round(length_s / DAY_S), "day")
    if length_s >= 2 * HOUR_S or length_s == HOUR_S:
        return counted(round(length_s / HOUR_S), "hour")
    return counted(round(length_s / 60), "minute")


def say_date(day: date) -> str:
    return f"{day:%B} {day.day}, {day.year}"


def say_dates(start_s: int, end_s: int, zone: ZoneInfo) -> str:
    """The first and last local days of a stretch of time."""
    first, last = local_date(int(start_s), zone), local_date(int(end_s) - 1, zone)
    return say_date(first) if first == last else f"{say_date(first)} to {say_date(last)}"


def say_interval(minutes: int | None) -> str:
    """An adjective for readings of this length."""
    names = {None: "monthly or irregular", 60: "hourly", 1440: "daily"}
    return names.get(minutes, f"{minutes}-minute")
