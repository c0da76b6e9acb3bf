"""Every way of writing the two odd nights puts each reading in its own real hour."""

import pytest

from tests.accounts.readers.layouts import by_day
from tests.accounts.readers.samples import expected, home, read, rows

AUTUMN_S = 1730613600  # midnight on November 3, 2024 in Denver
SPRING_S = 1710054000  # midnight on March 10, 2024


def placed(day, midnight_s, times, header="Date,Time,Wh", **answers):
    """Each reading's minutes since midnight, length and figure. `times` holds time=figure pairs."""
    lines = [f"{day},{pair.replace('=', ',')}" for pair in times.split()]
    found = rows("\n".join([header, *lines]), **answers)
    return [((start - midnight_s) // 60, (end - start) // 60, wh) for start, end, wh, _ in found]


@pytest.mark.parametrize(
    "times",
    [
        "0:00=5 0:30=9 1:00=2 1:30=8 1:00=3 1:30=7 2:00=4 2:30=6 3:00=1",
        "0:00=5 0:30=9 1:00=2 1:00=3 1:30=8 1:30=7 2:00=4 2:30=6 3:00=1",
        "0:00=5 0:30=9 1:00=2 1:30=8 2:00=3 2:30=7 2:00=4 2:30=6 3:00=1",
        "3:00=1 2:30=6 2:00=4 1:30=7 1:00=3 1:30=8 1:00=2 0:30=9 0:00=5",
        "0:00MDT=5 0:30MDT=9 1:00MST=3 1:30MST=7 1:00MDT=2 1:30MDT=8 2:00MST=4 2:30MST=6 3:00MST=1",
    ],
    ids=["in blocks", "interleaved", "2 AM twice", "newest first", "with zones"],
)
def test_the_repeated_autumn_hour_is_kept(times):
    figures = [5, 9, 2, 8, 3, 7, 4, 6, 1]
    assert placed("2024-11-03", AUTUMN_S, times) == [(30 * n, 30, wh) for n, wh in enumerate(figures)]


@pytest.mark.parametrize("odd_rows", ["1:30,2:00=8 2:00,1:30=3", "1:30,1:00=8 1:00,1:30=3"])
def test_an_autumn_row_may_end_before_it_starts(odd_rows):
    times = f"0:00,0:30=5 0:30,1:00=9 1:00,1:30=2 {odd_rows} 1:30,2:00=7 2:00,2:30=4 2:30,3:00=6"
    found = placed("2024-11-03", AUTUMN_S, times, "Date,Start,End,Wh")
    assert found == [(30 * n, 30, wh) for n, wh in enumerate([5, 9, 2, 8, 3, 7, 4, 6])]


def test_an_autumn_hour_that_is_left_out_is_a_gap():
    found = placed("2024-11-03", AUTUMN_S, "0:00=5 1:00=2 2:00=4 3:00=1")
    assert found == [(0, 60, 5), (60, 60, 2), (180, 60, 4), (240, 60, 1)]


@pytest.mark.parametrize("skipped", ["", "2:00=", "2:00=0", "2:00=N/A"])
def test_the_skipped_spring_hour_may_be_left_out_blank_or_zero(skipped):
    found = placed("2024-03-10", SPRING_S, f"0:00=5 1:00=2 {skipped} 3:00=4 4:00=1")
    assert found == [(0, 60, 5), (60, 60, 2), (120, 60, 4), (180, 60, 1)]


def test_a_spring_row_may_end_on_the_far_side_of_the_change():
    found = placed("2024-03-10", SPRING_S, "0:00,1:00=5 1:00,3:00=2 3:00,4:00=4", "Date,Start,End,Wh")
    assert found == [(0, 60, 5), (60, 60, 2), (120, 60, 4)]


def test_a_file_with_usage_in_the_skipped_hour_is_on_standard_time():
    found = placed("2024-03-10", SPRING_S, "0:00=5 1:00=2 2:00=9 3:00=4 4:00=1")
    assert found == [(0, 60, 5), (60, 60, 2), (120, 60, 9), (180, 60, 4), (240, 60, 1)]


def test_exports_that_are_zero_in_the_skipped_hour_follow_the_imports_onto_standard_time():
    lines = [f"2024-03-10 {hour}:00,{9 - hour % 2},{7 * (hour == 12)}" for hour in range(24)]
    found = rows("\n".join(["Time,Import Wh,Export Wh", *lines]))
    assert [(start - SPRING_S) // 3600 for start, _, _, received in found if received] == [12]


def test_on_a_local_clock_usage_in_the_skipped_hour_joins_the_next():
    found = placed("2024-03-10", SPRING_S, "0:00=5 1:00=2 2:00=9 3:00=4 4:00=1", clock="local")
    assert found == [(0, 60, 5), (60, 60, 2), (120, 60, 13), (180, 60, 1)]


@pytest.mark.parametrize("padding", ["", "0"])
def test_a_wide_table_may_keep_a_spare_column_for_the_repeated_hour(padding):
    header = ",".join(["Date", *(f"HE{hour} Wh" for hour in range(1, 25)), "HE2 DST"])
    figures = ",".join(["7", "3"] * 12)
    found = rows(f"{header}\n2024-11-02,{figures},{padding}\n2024-11-03,{figures},50")
    assert len(found) == 49
    assert found[26] == (AUTUMN_S + 7200, AUTUMN_S + 10800, 50, 0)


def test_daily_readings_have_23_and_25_hours():
    for days, hours in (("03-09 03-10 03-11", [24, 23, 24]), ("11-02 11-03 11-04", [24, 25, 24])):
        meter = read("\n".join(["Date,kWh", *(f"2024-{day},20" for day in days.split())])).meters[0]
        assert ((meter.readings.end_s - meter.readings.start_s) // 3600).tolist() == hours
        assert meter.interval_minutes == 1440


def hour_25_table(readings, by_clock, wide):
    """A table of hours 1 to 25, in which hour 25 is the repeated hour or else the day's last."""
    lines = [",".join(["Date", *(f"Hour {n} Wh" for n in range(1, 26))]) if wide else "Date,Hour,Wh"]
    for day, own in by_day(readings):
        numbers = (
            [25 if r.start.fold else r.start.hour + 1 for r in own] if by_clock else range(1, len(own) + 1)
        )
        hours = dict(zip(numbers, (str(r.delivered) for r in own), strict=True))
        if wide:
            lines.append(",".join([str(day), *(hours.get(n, "") for n in range(1, 26))]))
        else:
            lines += [f"{day},{n},{wh}" for n, wh in sorted(hours.items())]
    return "\n".join(lines)


@pytest.mark.parametrize("wide", [True, False])
@pytest.mark.parametrize("by_clock", [True, False])
def test_the_short_spring_day_shows_what_hour_25_is(by_clock, wide):
    readings = home("2024-03-09", 3) + home("2024-11-02", 3)
    assert rows(hour_25_table(readings, by_clock, wide)) == expected(readings)


@pytest.mark.parametrize("by_clock", [True, False])
def test_without_a_spring_day_the_days_around_show_what_hour_25_is(by_clock):
    habits = [
        r._replace(delivered=r.delivered // 9 + 900 * (r.start.hour % 3)) for r in home("2024-11-01", 5)
    ]
    text = hour_25_table(habits, by_clock, wide=True)
    assert rows(text) == expected(habits)
    assert ("was repeated" if by_clock else "last hour") in read(text).notes[0]


def test_the_member_may_say_that_hour_25_is_the_repeated_hour():
    readings = home("2024-11-02", 2)
    assert rows(hour_25_table(readings, by_clock=True, wide=True), clock="local") == expected(readings)


def test_the_repeated_hour_may_be_marked_with_a_letter():
    found = placed("2024-11-03", AUTUMN_S, "01=5 02=2 02X=9 03=4 04=1", "Date,HE,Wh")
    assert found == [(60 * n, 60, wh) for n, wh in enumerate([5, 2, 9, 4, 1])]
