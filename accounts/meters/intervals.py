"""One meter's rows as readings: when each starts and ends, and which of two for the same time stands."""

from collections.abc import Callable
from datetime import datetime, time, timedelta
from zoneinfo import ZoneInfo

import numpy as np

from accounts.meters.cells import EMPTY, REPEATED, second_time_round
from accounts.meters.report import Report
from accounts.meters.spool import DELIVERED, DEMAND, END, LINE, RECEIVED, START
from accounts.readers.timeline import lengths_from_spacing
from accounts.usage.arrays import LONGEST_DAY_S, SHORTEST_DAY_S, commonest, make_readings
from accounts.usage.series import Bools, Ints, Readings
from accounts.usage.summary import LONGEST_BILL_DAYS
from tariffs.terms.clock import DAY_S, HOUR_S

# So many even steps show a meter's interval; fewer could be scattered corrections.
SETTLED_STEPS = 12


def readings_from(
    rows: Ints, zone: ZoneInfo, known_step_s: Callable[[], int | None], report: Report
) -> Readings:
    """An END below EMPTY is a length in seconds, negated. `known_step_s` gives the stored interval."""

    def drop(wrong: Bools, problem: str) -> Ints:
        for line in rows[wrong, LINE].tolist():
            report.bad(line, problem)
        return rows[~wrong]

    rows = rows.copy()
    _unpack_times(rows, zone)
    # Of two rows for the same time, the later is a correction.
    _, from_last = np.unique(rows[::-1, START], return_index=True)
    rows = rows[len(rows) - 1 - from_last]
    if np.any(unended := rows[:, END] == EMPTY):
        if step_s := _step_s(rows[:, START], known_step_s):
            rows[unended, END] = _ends_s(rows[:, START], step_s, zone)[unended]
        else:
            rows = drop(unended, "We cannot tell how long this reading is. Add an “end” or “minutes” column.")
    lengths_s = rows[:, END] - rows[:, START]
    rows = drop(
        (lengths_s < 60) | (lengths_s > LONGEST_BILL_DAYS * DAY_S),
        f"A reading must end between a minute and {LONGEST_BILL_DAYS} days after it starts.",
    )
    runs_over = np.zeros(len(rows), np.bool_)
    runs_over[:-1] = rows[:-1, END] > rows[1:, START]
    rows = drop(runs_over, "This reading runs into the next one for its meter.")
    return make_readings(*(rows[:, column] for column in (START, END, DELIVERED, RECEIVED, DEMAND)))


def _unpack_times(rows: Ints, zone: ZoneInfo) -> None:
    start_s, start_kind = np.divmod(rows[:, START], 4)
    end_s, end_kind = np.divmod(rows[:, END], 4)
    seen: set[int] = set()
    for row in np.flatnonzero(start_kind == REPEATED):
        first_s = int(start_s[row])
        later_s = second_time_round(first_s, zone)
        seen ^= {first_s}
        if first_s not in seen:
            start_s[row] = later_s
        elif 0 < end_s[row] - later_s <= HOUR_S:
            end_s[row] -= later_s - first_s  # "1:45 to 2:00", written as if the clock had not gone back
    for row in np.flatnonzero((end_kind == REPEATED) & (end_s <= start_s) & (rows[:, END] > 0)):
        end_s[row] = second_time_round(int(end_s[row]), zone)
    # An end such as 00:59 or 00:14:59 means the next round minute.
    end_s += (end_s - start_s) % 60 == 59
    end_s += 60 * ((end_s - start_s) % 900 == 840)
    given = rows[:, END]
    rows[:, END] = np.where(given > 0, end_s, np.where(given == EMPTY, EMPTY, start_s - given))
    rows[:, START] = start_s


def _step_s(start_s: Ints, known_step_s: Callable[[], int | None]) -> int | None:
    steps_s = np.diff(start_s)
    steps_s[(steps_s >= SHORTEST_DAY_S) & (steps_s <= LONGEST_DAY_S)] = DAY_S
    steps_s = steps_s[(steps_s == DAY_S) | (HOUR_S % steps_s == 0)]
    usual_s = commonest(steps_s) if len(steps_s) else None
    if usual_s and usual_s <= HOUR_S and np.count_nonzero(steps_s == usual_s) >= SETTLED_STEPS:
        return usual_s
    return min(filter(None, (known_step_s(), usual_s)), default=None)


def _ends_s(start_s: Ints, step_s: int, zone: ZoneInfo) -> Ints:
    even = np.diff(start_s) == step_s
    # Only a mix of spacings can mean that the interval changed part-way.
    mixed = even.any() and not even.all()
    lengths_s = lengths_from_spacing(start_s, step_s) if mixed else np.full(len(start_s), step_s)
    end_s: Ints = start_s + lengths_s
    for row in np.flatnonzero(lengths_s >= SHORTEST_DAY_S):
        start_at = datetime.fromtimestamp(start_s[row], zone)
        # The same quarter-hour corrected on many days running is not a change to daily readings.
        is_a_day = step_s == DAY_S or start_at.time() == time()
        end_s[row] = (start_at + timedelta(days=1)).timestamp() if is_a_day else start_s[row] + step_s
    return end_s
