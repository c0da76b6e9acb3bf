"""Tables in the shapes that utilities and home monitors give, each written here from a known series."""

from datetime import UTC, timedelta, timezone
from itertools import accumulate
from zoneinfo import ZoneInfo

import pytest

from accounts.readers import Ambiguous, Unreadable
from tests.accounts.readers.layouts import by_day, unlabelled_sections
from tests.accounts.readers.samples import (
    Reading,
    expected,
    home,
    k,
    netted,
    on_clock,
    read,
    rows,
    table,
    workbook,
    zipped,
)

HOURS = home("2024-06-20", 2)
QUARTERS = home("2024-06-20", 1, 15)
SUNNY = netted(home("2024-06-20", 2, solar=True))
AUTUMN = home("2024-11-02", 3)
DAYS = [Reading(own[0].start, own[-1].end, sum(r.delivered for r in own), 0) for _, own in by_day(AUTUMN)]
MINUTE, SECOND = timedelta(minutes=1), timedelta(seconds=1)


def written(header, line, readings):
    """`line` is a format of the reading `r`, its kWh `d` and `e`, and its start `at`."""
    return table(
        header,
        lambda r: line.format(r=r, d=k(r.delivered), e=k(r.received), at=f"{r.start:%Y-%m-%d %H:%M}"),
        readings,
    )


TIMES = {
    "Meter read date,Usage date,Interval": lambda r: f"{r.start + timedelta(1):%F},{r.start:%F,%H:%M}",
    "Date,Interval": lambda r: f"{r.start:%F},{r.start.hour}:0 ",
    "Date,Hour": lambda r: f"{r.start:%F},HE{r.start.hour + 1:02}",
    "Date,Period": lambda r: f"{r.start:%F},Hour {r.start.hour + 1}",
    "Day,Hour": lambda r: f"{r.start:%F},{r.start.hour:02}-{r.start.hour + 1:02}",
    "Day,Time": lambda r: f"{r.start:%F,%I%p}".removesuffix("M"),
    "Date,Time": lambda r: f"{r.start:%F,%I:%M}-{r.end:%I:%M %p}",
    "Date,Start": lambda r: f"{r.start:%F},12/30/1899 {r.start:%H:%M}",
    "Date,Clock time": lambda r: f"{r.start:%F},{r.end:%H:%M}".replace("00:00", "23:59"),
    "Timestamp": lambda r: f"{r.end - SECOND:%F %T}",
    "From,To": lambda r: f"{r.start + MINUTE:%F %R},{r.end:%F %R}",
    "Time (Eastern Time)": lambda r: f"{r.start.astimezone(ZoneInfo('America/New_York')):%F %R}",
    "Time (UTC-07:00)": lambda r: f"{r.start.astimezone(timezone(timedelta(hours=-7))):%F %R}",
    "All timestamps are UTC\nTime": lambda r: f"{r.start.astimezone(UTC):%F %R}",
    "Central Electric: times are local\nTime": lambda r: f"{r.start:%F %R}",
}


@pytest.mark.parametrize("header", TIMES)
def test_each_hour_is_placed_however_it_is_named(header):
    assert rows(table(f"{header},kWh", lambda r: f"{TIMES[header](r)},{k(r.delivered)}", HOURS)) == expected(
        HOURS
    )


def test_mountain_time_in_arizona_is_the_meters_own():
    zone = ZoneInfo("America/Phoenix")
    readings = home("2024-06-20", 1, zone=zone)
    assert rows(written("Time (MST),kWh", "{at},{d}", readings), zone) == expected(readings)


def test_quarters_may_be_numbered_within_their_hours():
    def line(r):
        return f"{r.start:%F},{r.start.hour + 1},{r.start.minute // 15 + 1},{k(r.delivered)}"

    assert rows(table("Date,Hour,Interval,kWh", line, QUARTERS)) == expected(QUARTERS)


def test_times_that_were_sorted_as_text_keep_their_midnights():
    lines = sorted(f"{r.start:%F,%I:%M %p},{k(r.delivered)}" for r in HOURS)
    assert rows("\n".join(["Date,Time,kWh", *lines])) == expected(HOURS)


def test_times_that_may_be_ends_say_so():
    assert "may be the ends" in read(written("Time,kWh", "{at},{d}", HOURS[1:-3])).notes[0]


def test_local_times_marked_as_utc_are_found_out_by_the_repeated_hour():
    assert rows(written("Time,kWh", "{at}Z,{d}", AUTUMN)) == expected(AUTUMN)


@pytest.mark.parametrize(
    "spell",
    [lambda at: at.astimezone(UTC).isoformat(), lambda at: int(at.timestamp()), lambda at: f"{at:%F}T00:00Z"],
    ids=["UTC", "Unix time", "a date marked UTC"],
)
def test_days_given_as_instants_begin_at_local_midnight(spell):
    assert rows(table("Time,kWh", lambda r: f"{spell(r.start)},{k(r.delivered)}", DAYS)) == expected(DAYS)


def test_the_day_may_be_given_only_in_a_title():
    blocks = [written(f"Usage for {day}\nTime,kWh", "{r.start:%R},{d}", own) for day, own in by_day(HOURS)]
    assert rows("Downloaded 2024-07-01\n" + "".join(blocks)) == expected(HOURS)


@pytest.mark.parametrize("turned", [False, True])
def test_months_may_be_set_against_years(turned):
    months = ["Jan", "Feb", "Mar", "Apr", "May", "Jun"]
    grid = [["kWh", "2023", "2024"], *([month, f"{n}00", f"{n}50"] for n, month in enumerate(months, 1))]
    found = on_clock("\n".join(map(",".join, zip(*grid, strict=True) if turned else grid)), "%y-%m")
    assert (len(found), found[1], found[-1]) == (12, ("23-02", "23-03", 200_000), ("24-06", "24-07", 650_000))


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("{r.start:%F},,{d}", "no time of day"),
        ("{r.start:%F,%I:%M},{d}", "without AM or PM"),
        ("{r.start:%b %d},,{d}", "do not give the year"),
    ],
)
def test_rows_that_cannot_be_placed_in_time_are_refused(line, cause):
    with pytest.raises(Unreadable, match=cause):
        read(written("Date,Time,kWh", line, HOURS))


@pytest.mark.parametrize("heading", ["Hr End {hour}", "INTERVAL_HR{hour:02}00_ENERGY_QTY"])
def test_a_wide_tables_hours_may_be_wrapped_in_words(heading):
    lines = [f"{day}," + ",".join(k(r.delivered) for r in own) for day, own in by_day(HOURS)]
    header = ",".join(["Date", *(heading.format(hour=hour) for hour in range(1, 25))])
    assert rows("\n".join([header, *lines])) == expected(HOURS)


@pytest.mark.parametrize(
    "headings",
    [
        "KWHD,KWHR",
        "In (kWh),Out (kWh)",
        "Imp kWh,Exp kWh",
        "Energy you received (kWh),Energy you delivered (kWh)",
        "Received by Customer kWh,Delivered by Customer kWh",
        "Grid to Home (kWh),Solar to Grid (kWh)",
        "Grid (kWh),Export (kWh)",
        "Usage,Export kWh",
        "kWh Received,kWh Delivered",
    ],
)
def test_the_two_directions_are_told_apart(headings):
    assert rows(written(f"Time,{headings}", "{at},{d},{e}", SUNNY)) == expected(SUNNY)


def test_of_two_unlabelled_series_the_one_that_follows_the_sun_was_sent_back():
    readings = home("2024-06-20", 2, solar=True)
    assert rows(written("Time,kWh,kWh", "{at},{e},{d}", readings)) == expected(readings)


@pytest.mark.parametrize("count", [2, 3])
def test_unlabelled_periods_of_the_day_are_not_taken_for_exports(count):
    def line(r):
        peak = r.delivered * (10 <= r.start.hour < 16)
        return ",".join([str(r.start), *map(k, [peak, r.delivered - peak, r.delivered][:count])])

    assert not any(
        m.readings.received_wh.any() for m in read(table("Time" + ",kWh" * count, line, HOURS)).meters
    )


@pytest.mark.parametrize("order", [("delivered", "received", "net"), ("net", "received", "delivered")])
def test_an_unlabelled_net_that_is_never_positive_is_not_taken_for_received(order):
    readings = [r._replace(received=r.delivered + 700 * r.start.day) for r in DAYS]
    assert rows(unlabelled_sections(readings, order)) == expected(readings)


def test_a_sheet_or_a_files_name_may_give_the_direction():
    drawn, sent = (written("Time,kWh", line, SUNNY) for line in ("{at},{d}", "{at},{e}"))
    assert rows(zipped({"june-delivered.csv": drawn, "june-received.csv": sent})) == expected(SUNNY)
    cells = [[line.split(",") for line in text.splitlines()] for text in (drawn, sent)]
    assert rows(workbook(**{"Exported Data": cells[0], "kWh Generation": cells[1]})) == expected(SUNNY)


@pytest.mark.parametrize(
    ("header", "line"),
    [
        ("Time,Peak Demand,Demand Unit,Usage,Usage Unit", "{at},9.5,KW,{d},KWH"),
        ("Time,Demand Unit,Demand,Usage Unit,Usage", "{at},kW,9.5,kWh,{d}"),
        ("Time,Channel,Unit,Usage,Temp Unit,Temp", "{at},1,Wh,{r.delivered},F,50"),
        ("Time,kWh,Reading Status", "{at},{d},Received"),
        ("Time,Service,kWh", "{at},Residential Solar,{d}"),
        ("Time,Use (kWh),Self-Consumption (kWh)", "{at},{d},0.05"),
        ("Time,Vue-Mains_A (kWhs),Vue-Mains_B (kWhs),Vue-Main Bedroom (kWhs)", "{at},{d},0,0.05"),
        ("Time,Main Panel Mains_A (kWhs),Main Panel Dryer (kWhs),Solar (kWhs)", "{at},{d},0.05,-0.04"),
        ('"Time,kWh"', '"{at},{d}"'),
    ],
)
def test_only_the_homes_energy_is_taken(header, line):
    assert rows(written(header, line, QUARTERS)) == expected(QUARTERS)


def test_kwatts_are_power():
    text = table("Time,Mains_A (kWatts)", lambda r: f"{r.start},{k(4 * r.delivered)}", QUARTERS)
    assert rows(text) == expected(QUARTERS)


def test_hours_beside_quarters_under_one_heading_give_way_to_the_quarters():
    hours = home("2024-06-19", 1)
    lines = []
    for hour in hours:
        lines += [f"{hour.start:%F %R},{k(hour.delivered)},kwh,-,-"]
        lines += [f"{hour.start:%F %H}:{minute},-,-,-,-" for minute in (15, 30, 45)]
    for n, r in enumerate(QUARTERS):
        hourly = "-,-" if n % 4 else f"{k(sum(q.delivered for q in QUARTERS[n : n + 4]))},kwh"
        lines.append(f"{r.start:%F %R},{hourly},{k(r.delivered)},kwh")
    assert rows("\n".join(["Start,Usage,Units,Usage,Units", *lines])) == expected(hours + QUARTERS)


@pytest.mark.parametrize(
    "header",
    ["On Pk kWh,Mid Pk kWh,Off Pk kWh", "On-Peak kWh,Off-Peak kWh,Discount kWh", "T1 kWh,T2 kWh,T3 kWh"],
)
def test_every_period_of_the_day_is_added_in(header):
    text = table(f"Date,{header}", lambda r: f"{r.start:%F},{k(r.delivered - 3000)},2,1", DAYS)
    assert rows(text) == expected(DAYS)


@pytest.mark.parametrize(
    ("header", "choice"),
    [
        ("Peak kWh,Off-Peak kWh,Barn kWh", "Peak kWh"),
        ("House-Mains_A (kWhs),House-Mains_B (kWhs),Barn-Mains_A (kWhs)", "House-Mains (kWhs)"),
    ],
)
def test_figures_that_may_or_may_not_be_parts_of_one_whole_are_asked_about(header, choice):
    text = f"Date,{header}\n2024-06-20,4,2,1\n2024-06-21,8,3,2"
    with pytest.raises(Ambiguous) as asked:
        read(text)
    assert {choice, "all"} <= {value for value, _ in asked.value.choices}
    assert rows(text, column="all")[0][2] == 7000
    assert rows(text, column=choice)[0][2] == (6000 if "Mains" in choice else 4000)


@pytest.mark.parametrize(
    "others", ["kWh/Day,Amount", "Daily kWh,Amount", "Average kWh,Tax", "Delivery,Generation"]
)
@pytest.mark.parametrize("bills", [1, 2])
def test_a_bills_averages_and_charges_are_not_its_usage(others, bills):
    lines = ["1/16/24,2/14/24,1204,41.5,150.10", "2/14/24,3/15/24,980,32.7,120.50"][:bills]
    found = rows("\n".join([f"From,To,Usage,{others}", *lines]))
    assert [row[2:] for row in found] == [(1_204_000, 0), (980_000, 0)][:bills]


def test_a_days_watt_hours_are_in_thousands():
    assert rows(written("Date,Consumed (Wh)", '{r.start:%F},"{r.delivered:,}"', DAYS)) == expected(DAYS)


def test_a_monitors_generation_is_not_added_to_its_grid_figure():
    def line(r):
        made = r.received + 300 * bool(r.received)
        return f"{r.start},{k(r.delivered + made - r.received)},{k(made)},{k(r.delivered - r.received)}"

    assert rows(table("Date & Time,Usage [kW],Generation [kW],Grid [kW]", line, SUNNY)) == expected(SUNNY)


@pytest.mark.parametrize("heading", ["Meter Reading (kWh)", "Net kWh"])
def test_a_net_meters_count_runs_both_ways(heading):
    counts = accumulate((r.delivered - r.received for r in SUNNY), initial=41_000_000)
    times = [SUNNY[0].start, *(r.end for r in SUNNY)]
    lines = [f"{at},{k(count)}" for at, count in zip(times, counts, strict=True)]
    assert rows("\n".join([f"Time,{heading}", *lines])) == expected(SUNNY)


def test_a_credit_is_negative_and_a_run_of_nines_is_a_gap():
    lines = "Time,kWh\n2024-06-20 12:00,1\n2024-06-20 13:00,{}\n2024-06-20 14:00,2"
    assert rows(lines.format("0.5 CR"))[1][2:] == (0, 500)
    assert [row[2:] for row in rows(lines.format("-999"))] == [(1000, 0), (2000, 0)]


def test_a_bad_first_line_is_named_across_an_empty_one():
    assert (
        'line 2, where "yesterday"' in read(written("Time,kWh\nyesterday,0.5\n", "{at},{d}", HOURS)).notes[0]
    )
