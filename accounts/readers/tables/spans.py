"""Works out the instants at which one series' readings start and end."""

from dataclasses import dataclass, replace
from zoneinfo import ZoneInfo

import numpy as np

from accounts.readers import limits
from accounts.readers.answers import Answers
from accounts.readers.errors import Unreadable
from accounts.readers.tables.headings import says
from accounts.readers.tables.stamp_columns import NONE
from accounts.readers.tables.times import Moments, Times
from accounts.readers.timeline import LocalZone, lengths_from_spacing, standard_offset_s, usual_step_s
from accounts.usage.arrays import SHORTEST_DAY_S, among, commonest, distinct
from accounts.usage.series import Bools, Ints
from tariffs.terms.clock import DAY_S, HOUR_S, day_from_number, wall_seconds

_DURATION_UNITS = {"days?": DAY_S, "hours?": HOUR_S, "min(ute)?s?": 60, "sec(ond)?s?": 1}
_LONGEST_GUESSED_S = 100 * DAY_S


@dataclass(frozen=True)
class Spans:
    start_s: Ints
    end_s: Ints
    surplus: Bools  # rows at a time that the clock skipped, whose energy joins the row that they land on
    notes: tuple[str, ...] = ()


def spans_of(times: Times, used: Bools, zone: ZoneInfo, answers: Answers) -> Spans:
    """`times` is oldest first. `used` marks the rows with energy in them."""
    wall_s = times.at.wall_s
    limits.check_span(int(wall_s.min()), int(wall_s.max()))
    zone = ZoneInfo("UTC") if answers.clock == "utc" else times.zone or zone
    local = LocalZone.around(wall_s, zone)
    stated_s = _stated_lengths(times, wall_s)
    if stated_s is not None:
        usual_s: int | None = int(np.median(stated_s))
    else:
        steps_s = np.diff(distinct(wall_s))
        usual_s = int(np.quantile(steps_s, 0.5, method="lower")) if len(steps_s) else None
    if usual_s is None and np.any(times.at.second != NONE):
        raise Unreadable(
            "This file has only one reading and does not say how long it ran; send a longer download."
        )
    if usual_s is None or usual_s >= SHORTEST_DAY_S:
        return _long_spans(_by_local_days(times, zone), stated_s, usual_s or DAY_S, zone, answers)
    return _short_spans(times, stated_s, used, local, zone, answers)


def _by_local_days(times: Times, zone: ZoneInfo) -> Times:
    """A day may be given as the instant of its midnight, in UTC. Midnight itself is only a date."""
    at = times.at
    if (
        times.until
        or np.any(at.offset_s == NONE)
        or np.all(at.second <= 0)
        or np.all(at.second >= DAY_S - 60)
    ):
        return times
    day, second = np.divmod(wall_seconds(at.wall_s - at.offset_s, zone), DAY_S)
    # Midnight by standard time is one o'clock in summer.
    return replace(times, at=Moments(day, second * np.any(second > HOUR_S), np.full(len(day), NONE)))


def _stated_lengths(times: Times, wall_s: Ints) -> Ints | None:
    """Lengths on the clock from an end or a duration column, with inclusive ends made exclusive."""
    if times.until is None:
        return _durations(times, wall_s)
    until, timed = times.until, bool(np.any(times.until.second > 0) or np.any(times.at.second > 0))
    stated = (until.day != NONE) | (until.second != NONE)
    if not stated.any():
        return None
    lengths_s = np.where(
        until.day == NONE, (until.second - times.at.second - 1) % DAY_S + 1, until.wall_s - wall_s
    )
    if timed:
        lengths_s = np.where(
            (lengths_s < -2 * HOUR_S) & (until.day == times.at.day), lengths_s + DAY_S, lengths_s
        )
        lengths_s += lengths_s % 60 == 59
        lengths_s += 60 * ((lengths_s % 300 == 240) & (usual_step_s(wall_s) not in (240, 540, 840)))
    else:
        lengths_s += DAY_S * _last_day_counts(wall_s[stated], lengths_s[stated])
    return np.where(stated, lengths_s, commonest(lengths_s[stated]))


def _last_day_counts(wall_s: Ints, lengths_s: Ints) -> bool:
    starts_s, ends_s = wall_s, wall_s + lengths_s
    touching, next_day = among(ends_s, starts_s).sum(), among(ends_s + DAY_S, starts_s).sum()
    if not lengths_s.any() or touching or next_day:
        return bool(not lengths_s.any() or next_day > touching)
    return day_from_number(starts_s[0] // DAY_S).day == day_from_number(ends_s[0] // DAY_S + 1).day == 1


def _durations(times: Times, wall_s: Ints) -> Ints | None:
    if times.duration is None or not times.duration[1].all():
        return None
    heading, figures = times.duration
    step_s = usual_step_s(wall_s)
    units_s = [unit_s for word, unit_s in _DURATION_UNITS.items() if says(heading, word)]
    units_s = units_s or [
        unit_s for unit_s in _DURATION_UNITS.values() if commonest(figures) * unit_s == step_s
    ]
    if not units_s or (step_s and np.median(figures) * units_s[0] > 1.5 * step_s):
        return None
    return figures * units_s[0]


def _long_spans(
    times: Times, lengths_s: Ints | None, usual_s: int, zone: ZoneInfo, answers: Answers
) -> Spans:
    """Days, weeks and bills, which begin and end by the local calendar."""
    wall_s, marks, notes = times.at.wall_s, answers.stamps or times.marks, []
    firsts_of_months = all(day_from_number(day).day == 1 for day in distinct(times.at.day))
    if usual_s > _LONGEST_GUESSED_S and lengths_s is None:
        raise Unreadable(
            "This file's readings are many months apart; send monthly, daily or hourly readings."
        )
    if times.until:
        marks = "start"
    elif times.whole_months:
        marks = "start"
        lengths_s = _to_next_month(wall_s, 1)
    elif usual_s < 20 * DAY_S:
        if np.all(times.at.second >= DAY_S - 60):
            wall_s, marks = times.at.day * DAY_S, "start"
        elif usual_s <= DAY_S and np.all(times.at.second == NONE) and not answers.stamps:
            marks = "start"
    elif marks is None:
        marks = "start" if firsts_of_months and not times.billed else "end"
        if marks == "end":
            notes.append(
                "The file gives one date for each bill; we took it as the day on which the bill ended."
            )
    sign = -1 if marks == "end" else 1
    if lengths_s is None:
        lengths_s = _bill_lengths(wall_s, usual_s, sign)
    start_s = wall_s - lengths_s * (marks == "end")
    limits.check_span(int(start_s.min()), int((start_s + lengths_s).max()))
    local = LocalZone.around(np.append(start_s, start_s + lengths_s), zone)
    begins_s, ends_s = local.plain(start_s), local.plain(start_s + lengths_s)
    if times.until:
        begins_s = np.where(times.at.offset_s == NONE, begins_s, start_s - times.at.offset_s)
        ends_s = np.where(times.until.offset_s == NONE, ends_s, start_s + lengths_s - times.until.offset_s)
    return Spans(begins_s, ends_s, np.zeros(len(wall_s), np.bool_), tuple(notes))


def _to_next_month(wall_s: Ints, sign: int) -> Ints:
    months = wall_s.astype("datetime64[s]").astype("datetime64[M]") + (sign - 1) // 2
    lengths_s: Ints = ((months + 1).astype("datetime64[s]") - months.astype("datetime64[s]")).astype(np.int64)
    return lengths_s


def _bill_lengths(wall_s: Ints, usual_s: int, sign: int) -> Ints:
    """From each date to its neighbour, or the usual length where a neighbour is missing."""
    distinct_s, place = np.unique(sign * wall_s, return_inverse=True)
    monthly = 27 * DAY_S <= usual_s <= 35 * DAY_S
    assumed_s = _to_next_month(sign * distinct_s, sign) if monthly else np.full(len(distinct_s), usual_s)
    steps_s = np.append(np.diff(distinct_s), assumed_s[-1])
    lengths_s: Ints = np.where(steps_s > 1.6 * usual_s, assumed_s, steps_s)[place]
    return lengths_s


def _short_spans(
    times: Times, lengths_s: Ints | None, used: Bools, local: LocalZone, zone: ZoneInfo, answers: Answers
) -> Spans:
    wall_s, notes = times.at.wall_s, []
    if not times.until and np.all(wall_s % 300 == 299):
        wall_s = wall_s - 59  # 00:14:59 is in a reading's last minute
    if lengths_s is None and np.median(np.diff(distinct(wall_s))) >= 55:
        wall_s = (wall_s + 30) // 60 * 60  # loggers write a few seconds late
    usual_s = commonest(lengths_s) if lengths_s is not None else usual_step_s(wall_s)
    if usual_s is None or usual_s <= 0:
        raise Unreadable("This file's readings end before they start; check its start and end columns.")
    if usual_s >= 300 and np.all(wall_s % 300 == 240):
        wall_s, times = (
            wall_s + 60,
            replace(times, marks="end", guessed=False),
        )  # 00:14 and 00:59 are last minutes
    marks = "start" if times.until else answers.stamps or times.marks
    if marks == "end" and times.guessed and not answers.stamps:
        notes.append("The file's days end at midnight, so we took each time as the end of its reading.")
    if marks is None and wall_s.min() % DAY_S == usual_s and np.ptp(wall_s) > DAY_S:
        notes.append(
            "The file begins just after midnight, so its times may be the ends of readings; "
            "we took them as the starts."
        )
    shift_s = usual_s if marks == "end" else 0

    if answers.clock != "utc" and _offset_is_false(times, wall_s - shift_s, local):
        notes.append("The file's times follow the local clock, whatever zone it names, so we read them so.")
        times = replace(times, at=replace(times.at, offset_s=np.full(len(wall_s), NONE)))
    stated = times.at.offset_s != NONE
    instants_s, surplus = (
        np.where(stated, wall_s - times.at.offset_s - shift_s, 0),
        np.zeros(len(wall_s), np.bool_),
    )
    if not stated.all():
        naive_s = (wall_s - shift_s)[~stated]
        instants_s[~stated], surplus[~stated] = local.instants(naive_s)
        _count_from_midnight(times, wall_s - shift_s, instants_s, surplus, used, local, usual_s)
        unmoved = np.any(surplus & used) and not local.repeats_an_hour(naive_s)
        if answers.clock == "standard" or (unmoved and answers.clock is None):
            instants_s[~stated], surplus[:] = naive_s - standard_offset_s(int(naive_s[0]), zone), False
            notes.append("The file ignores daylight saving, so we read its times as standard time all year.")
        elif np.any(surplus & used):
            notes.append("Readings in the hour that the clock skipped in spring were added to the next hour.")

    if lengths_s is None:
        sign = -1 if marks == "end" else 1
        lengths_s = lengths_from_spacing(sign * instants_s, usual_s)
    elif times.until:
        lengths_s = _real_lengths(times, lengths_s, instants_s, usual_s, local)
    start_s = instants_s + shift_s - lengths_s if marks == "end" else instants_s
    return Spans(start_s, start_s + lengths_s, surplus, tuple(notes))


def _offset_is_false(times: Times, start_s: Ints, local: LocalZone) -> bool:
    """A clock with one offset all year does not repeat the very hour that the local clock repeats."""
    if times.at.offset_s[0] == NONE or np.ptp(times.at.offset_s):
        return False
    shown = local.changes_shown(start_s)
    return bool(shown) and all(shown) and local.repeats_an_hour(start_s)


def with_marks(times: Times, rows: Ints) -> Times:
    """Where no heading says so, times are ends if the days run from just after midnight to midnight."""
    wall_s, second = times.at[rows].wall_s, times.at.second[rows]
    step_s = usual_step_s(wall_s)
    if times.marks or not step_s or step_s >= SHORTEST_DAY_S:
        return times
    to_24 = np.any(second == DAY_S) and not np.any(second == 0)
    ends = to_24 or (wall_s.min() % DAY_S == step_s and wall_s.max() % DAY_S == 0)
    return replace(times, marks="end", guessed=True) if ends else times


def instants_of(times: Times, zone: ZoneInfo, answers: Answers) -> Ints:
    """When each of a dial's counts was taken: at the end of its row, if the row has one."""
    if times.until:
        return spans_of(times, np.ones(len(times.at.day), np.bool_), zone, answers).end_s
    wall_s = times.at.wall_s
    limits.check_span(int(wall_s.min()), int(wall_s.max()))
    zone = ZoneInfo("UTC") if answers.clock == "utc" else times.zone or zone
    local = LocalZone.around(wall_s, zone)
    naive_s, skipped = local.instants(wall_s)
    if answers.clock == "standard" or (
        skipped.any() and not answers.clock and not local.repeats_an_hour(wall_s)
    ):
        naive_s = wall_s - standard_offset_s(int(wall_s[0]), zone)
    return np.where(times.at.offset_s == NONE, naive_s, wall_s - times.at.offset_s)


def _count_from_midnight(
    times: Times, wall_s: Ints, instants_s: Ints, surplus: Bools, used: Bools, local: LocalZone, usual_s: int
) -> None:
    """Where a day runs to hour 25, or to hour 23 with none skipped, its times are hours since midnight."""
    for forward in (True, False):
        for begins_s, length_s in local.moves(forward):
            midnight_s = begins_s // DAY_S * DAY_S
            rows = (times.at.day == begins_s // DAY_S) & (times.at.offset_s == NONE)
            elapsed_s = wall_s[rows] - midnight_s
            day_s = DAY_S - length_s if forward else DAY_S + length_s
            fits = elapsed_s[used[rows] | (not forward)].max(initial=0) + usual_s == day_s
            if fits and (not forward or (times.counted and np.any((surplus & used)[rows]))):
                instants_s[rows] = local.plain(np.array([midnight_s])) + elapsed_s
                surplus[rows] = elapsed_s >= day_s


def _real_lengths(times: Times, lengths_s: Ints, start_s: Ints, usual_s: int, local: LocalZone) -> Ints:
    """An end on the far side of a clock change is an hour out, unless both ends give their offsets."""
    assert times.until
    exact = (times.at.offset_s != NONE) & (times.until.offset_s != NONE)
    lengths_s = np.where(exact, lengths_s + times.at.offset_s - times.until.offset_s, lengths_s)
    for change_s in local.changes_s[1:]:
        across = ~exact & (np.abs(start_s - change_s) <= max(usual_s, 2 * HOUR_S))
        before = np.flatnonzero(start_s < change_s - 2 * HOUR_S)
        nearby_s = lengths_s[before[-1]] if len(before) and lengths_s[before[-1]] <= HOUR_S else usual_s
        lengths_s[across & ((lengths_s - nearby_s) % HOUR_S == 0)] = nearby_s
    return lengths_s
