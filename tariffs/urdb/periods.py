"""URDB's numbered periods as named times of day and seasons."""

from dataclasses import dataclass

from tariffs.terms.describe import months_words
from tariffs.urdb.files import BadUrdb
from tariffs.urdb.shelf import Pattern
from tariffs.urdb.tariff import Grid, Structure, Tiers

OFF_PEAK, PEAK = "Off-peak", "Peak"

_ALL_DAY = ((True,) * 24,) * 2


@dataclass(frozen=True)
class Stretch:
    """One period's prices, in the months in which it plays the same part."""

    tiers: Tiers
    role: str | None  # none where it is the only period of those months
    months: tuple[int, ...]

    def label(self, noun: str) -> str:
        words = f"{self.role} {noun}" if self.role else noun[0].upper() + noun[1:]
        return words if len(self.months) == 12 else f"{words}, {months_words(self.months)}"


@dataclass(frozen=True)
class Timetable:
    """A role runs through the year, as summer's peak and then winter's, so solar credit can follow it."""

    stretches: list[Stretch]
    hours: dict[str, dict[int, Pattern]]  # of each role, by month


def timetable(kind: str, structure: Structure, weekday: Grid | None, weekend: Grid | None) -> Timetable:
    if not any(structure) and not (kind == "energy" and any(map(any, weekday or ()))):
        return Timetable([], {})
    if weekday is None or weekend is None:
        if len(structure) > 1:
            raise BadUrdb(f"It has {len(structure)} {kind} periods, but does not say when each applies.")
        weekday = weekend = ((0,) * 24,) * 12
    months_of: dict[tuple[Tiers, str | None], list[int]] = {}
    hours: dict[str, dict[int, Pattern]] = {}
    for month, (working, resting) in enumerate(zip(weekday, weekend, strict=True), 1):
        periods = {period: _tiers_of(kind, structure, period) for period in sorted({*working, *resting})}
        ranked = sorted(periods, key=lambda period: [tier.price for tier in periods[period]])
        for period, role in zip(ranked, _roles(len(ranked)), strict=True):
            months_of.setdefault((periods[period], role), []).append(month)
            pattern = (_chosen(working, period), _chosen(resting, period)) if role else _ALL_DAY
            hours.setdefault(role or OFF_PEAK, {})[month] = pattern
    return Timetable([Stretch(*key, tuple(months)) for key, months in months_of.items()], hours)


def _chosen(hours: tuple[int, ...], period: int) -> tuple[bool, ...]:
    return tuple(its == period for its in hours)


def _tiers_of(kind: str, structure: Structure, period: int) -> Tiers:
    tiers = structure[period] if 0 <= period < len(structure) else ()
    # Hours with no demand charge are common, but energy past the last limit is never free.
    if not tiers or (kind == "energy" and tiers[-1].is_blank):
        raise BadUrdb(f"Its schedule uses {kind} period {period}, counted from 0, which has no price.")
    return tiers


def _roles(count: int) -> list[str | None]:
    if count == 1:
        return [None]
    middle = [f"Mid-peak {level}" if level > 1 else "Mid-peak" for level in range(1, count - 1)]
    return [OFF_PEAK, *middle, PEAK]
