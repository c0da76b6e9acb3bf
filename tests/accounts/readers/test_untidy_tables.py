"""Tables with gaps, repeats, odd conventions and bad lines."""

import pytest

from accounts.readers import Unreadable
from tests.accounts.readers.samples import expected, home, k, netted, read, rows, table

DAYS = home("2024-06-20", 3)
SUNNY = home("2024-06-20", 3, solar=True)


def test_the_interval_may_change_part_way():
    readings = DAYS + home("2024-06-23", 1, 15)
    assert rows(table("start,kWh", lambda r: f"{r.start},{k(r.delivered)}", readings)) == expected(readings)


@pytest.mark.parametrize("order", [1, -1])
def test_a_days_last_reading_may_end_at_00_00_of_the_same_date(order):
    text = table(
        "Date,Time,kWh", lambda r: f"{r.start:%m/%d/%Y},{r.end:%H:%M},{k(r.delivered)}", DAYS[::order]
    )
    assert rows(text) == expected(DAYS)


def test_a_date_may_have_a_line_of_its_own():
    def lines(r):
        return ("" if r.start.hour else f"{r.start:%m/%d/%Y}\n") + f"{r.start:%H:%M},{k(r.delivered)}"

    assert rows(table("Time,kWh", lines, DAYS)) == expected(DAYS)


def test_generation_with_no_unit_of_its_own_is_kept():
    text = table("Time,kWh,Generation", lambda r: f"{r.start},{k(r.delivered)},{k(r.received)}", SUNNY)
    assert rows(text) == expected(SUNNY)


def test_a_column_of_net_exports_gives_both_directions():
    text = table("Time,Net Export (Wh)", lambda r: f"{r.start},{r.received - r.delivered}", SUNNY)
    assert rows(text) == expected(netted(SUNNY))


def test_missing_rows_stay_gaps():
    readings = DAYS[:10] + DAYS[11:30] + DAYS[50:]
    assert rows(table("start,kWh", lambda r: f"{r.start},{k(r.delivered)}", readings)) == expected(readings)


@pytest.mark.parametrize("repeated", [DAYS[:5], DAYS])
def test_rows_pasted_twice_are_counted_once(repeated):
    text = table("start,kWh", lambda r: f"{r.start:%Y-%m-%d %H:%M},{k(r.delivered)}", DAYS + repeated)
    assert rows(text) == expected(DAYS)
    assert read(text).meters[0].duplicates == len(repeated)


def test_a_reading_given_again_replaces_the_first_and_is_noted():
    revised = DAYS[3]._replace(delivered=7000)
    text = table("start,kWh", lambda r: f"{r.start},{k(r.delivered)}", [*DAYS, revised])
    assert rows(text) == expected([*DAYS[:3], revised, *DAYS[4:]])
    assert "1 reading with a second figure" in read(text).notes[0]


def test_fractions_of_a_watt_hour_add_up():
    text = table("start,kWh", lambda r: f"{r.start},0.0004", DAYS[:50])
    assert read(text).meters[0].readings.delivered_wh.sum() == 20


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("2024-06-31 04:00,0.5", "not a real date"),
        ("2024-06-2O 04:00,0.5", "not a date or time"),
        ("2024-06-20 04:00,0.5.1", "not a figure"),
        ("2024-06-20 04:00,#REF!", "not a figure"),
    ],
)
def test_a_bad_line_is_left_out_and_named(line, cause):
    lines = table("start,kWh", lambda r: f"{r.start:%Y-%m-%d %H:%M},{k(r.delivered)}", DAYS).splitlines()
    text = "\n".join([*lines[:5], line, *lines[6:]])
    assert rows(text) == expected(DAYS[:4] + DAYS[5:])
    assert "line 6" in read(text).notes[0]
    assert cause in read(text).notes[0]


def test_a_bad_first_line_is_named_too():
    text = table("start,kWh\nyesterday,0.5", lambda r: f"{r.start},{k(r.delivered)}", DAYS)
    assert 'line 2, where "yesterday"' in read(text).notes[0]


def test_many_bad_lines_refuse_the_file():
    text = table("start,kWh", lambda r: f"{r.start},{'oops' if r.start.hour == 3 else 1}", DAYS)
    with pytest.raises(Unreadable, match='3 lines of this file, starting with line 5, where "oops"'):
        read(text)


def test_a_figure_split_by_an_unquoted_comma_is_refused():
    with pytest.raises(Unreadable, match="Line 2 has more cells than the header"):
        read("start,kWh\n2024-01-15 13:00,1,25\n2024-01-15 14:00,0,5")


def test_a_meter_that_replaced_another_continues_its_record():
    text = table(
        "Meter,Time,kWh", lambda r: f"{'A1' if r.start.day < 22 else 'B2'},{r.start},{k(r.delivered)}", DAYS
    )
    assert [meter.name for meter in read(text).meters] == ["A1", "B2"]
    assert rows(text) == expected(DAYS)


def test_a_count_too_large_to_be_real_is_refused():
    with pytest.raises(Unreadable, match="far too large"):
        read(
            table("Time,kWh", lambda r: f"{r.start},{['1', '1e308', '0'][r.start.hour]}", DAYS[:3]),
            figures="register",
            unit="kwh",
        )
