"""What was understood of a meter's record, to show its owner."""

from dataclasses import dataclass
from datetime import date, datetime
from decimal import Decimal
from zoneinfo import ZoneInfo

import numpy as np

from accounts.usage.arrays import interval_minutes
from accounts.usage.series import Ints, Readings
from accounts.usage.words import counted, kwh, say_date, say_dates, say_length
from tariffs.terms.clock import HOUR_S, day_from_number, day_number, local_date, midnight_s

# A spike is more than a 200-amp home service can carry, and far beyond this meter's own busy times.
SPIKE_FLOOR_W = 48_000
SPIKE_RATIO = 10
LONGEST_BILL_DAYS = 100


@dataclass(frozen=True)
class Day:
    day: date
    delivered_kwh: Decimal
    received_kwh: Decimal


@dataclass(frozen=True)
class Gap:
    start_at: datetime
    end_at: datetime


@dataclass(frozen=True)
class Spike:
    start_at: datetime
    kw: Decimal


@dataclass(frozen=True)
class Summary:
    """Instants are on the local clock. Days with no reading are absent; a bill is shared among its days."""

    start_at: datetime
    end_at: datetime
    count: int
    interval_minutes: int | None
    delivered_kwh: Decimal
    received_kwh: Decimal
    days: tuple[Day, ...]
    gaps: tuple[Gap, ...]
    spikes: tuple[Spike, ...]
    duplicates: int
    notes: tuple[str, ...]  # the gaps and spikes, in words


def summarise(readings: Readings, zone: ZoneInfo, duplicates: int = 0) -> Summary:
    """Describes at least one reading. `duplicates` is how many the file's reader dropped."""

    def at(instant_s: int) -> datetime:
        return datetime.fromtimestamp(int(instant_s), zone)

    breaks = np.flatnonzero(readings.start_s[1:] > readings.end_s[:-1])
    power_w = _power_w(readings)
    spikes = tuple(Spike(at(readings.start_s[i]), kwh(power_w[i])) for i in _spikes(power_w))
    return Summary(
        start_at=at(readings.start_s[0]),
        end_at=at(readings.end_s[-1]),
        count=len(readings),
        interval_minutes=interval_minutes(readings),
        delivered_kwh=kwh(readings.delivered_wh.sum()),
        received_kwh=kwh(readings.received_wh.sum()),
        days=_days(readings, zone),
        gaps=tuple(Gap(at(readings.end_s[i]), at(readings.start_s[i + 1])) for i in breaks),
        spikes=spikes,
        duplicates=duplicates,
        notes=(*_gap_notes(readings, breaks, zone), *_spike_notes(spikes)),
    )


def _power_w(readings: Readings) -> Ints:
    larger_wh = np.maximum(readings.delivered_wh, readings.received_wh)
    power_w: Ints = larger_wh * HOUR_S // (readings.end_s - readings.start_s)
    return power_w


def _spikes(power_w: Ints) -> Ints:
    if not power_w.any():
        return np.zeros(0, np.int64)
    busy_w = np.quantile(power_w[power_w > 0], 0.95, method="lower")
    return np.flatnonzero(power_w > max(SPIKE_FLOOR_W, SPIKE_RATIO * int(busy_w)))


def _days(readings: Readings, zone: ZoneInfo) -> tuple[Day, ...]:
    first, last = (day_number(local_date(int(s), zone)) for s in (readings.start_s[0], readings.end_s[-1]))
    days = [day_from_number(number) for number in range(first, last + 2)]
    midnights_s = [midnight_s(day, zone) for day in days]
    edges_s = np.column_stack([readings.start_s, readings.end_s]).ravel()

    def by_day(amounts: Ints) -> Ints:
        running = np.cumsum(amounts)
        reached = np.interp(midnights_s, edges_s, np.column_stack([running - amounts, running]).ravel())
        return np.diff(np.rint(reached)).astype(np.int64)

    delivered_wh, received_wh = by_day(readings.delivered_wh), by_day(readings.received_wh)
    read = np.flatnonzero(by_day(readings.end_s - readings.start_s))
    return tuple(Day(days[i], kwh(delivered_wh[i]), kwh(received_wh[i])) for i in read)


def _gap_notes(readings: Readings, breaks: Ints, zone: ZoneInfo) -> list[str]:
    if not len(breaks):
        return []
    start_s, end_s = readings.end_s[breaks], readings.start_s[breaks + 1]
    longest = (end_s - start_s).argmax()
    dates = say_dates(start_s[longest], end_s[longest], zone)
    where = dates if len(breaks) == 1 else f"{counted(len(breaks), 'gap')}; the longest is {dates}"
    return [f"Readings are missing for {say_length(int((end_s - start_s).sum()))} ({where})."]


def _spike_notes(spikes: tuple[Spike, ...]) -> list[str]:
    if not spikes:
        return []
    worst = max(spikes, key=lambda spike: spike.kw)
    return [
        f"We found {counted(len(spikes), 'reading')} too high to be real, up to {worst.kw:,.0f} kW on "
        f"{say_date(worst.start_at.date())}. Nothing was changed; ask your utility to check."
    ]
