"""Tables of kinds that the round trips do not write. Each expected value is worked out by hand."""

from datetime import datetime, time
from pathlib import Path

import pytest

from tests.accounts.readers.layouts import unlabelled_sections
from tests.accounts.readers.samples import expected, home, k, netted, on_clock, rows, table, workbook

TWO_HOURS = [("01-15 13:00", "01-15 14:00", 1250), ("01-15 14:00", "01-15 15:00", 500)]
DAYS = home("2024-06-20", 3)
SUNNY = home("2024-06-20", 3, solar=True)


@pytest.mark.parametrize(
    "spelling",
    [
        "2024-01-15T{h}:00:00",
        "2024-01-15T{h}:00:00.000-07:00",
        "2024-01-15 {h}:00:00 MST",
        "2024-01-15T{utc}:00:00Z",
        "2024-01-15 {utc}:00 UTC",
        "20240115T{h}0000",
        "20240115{h}00",
        "20240115 {h}:00",
        "1/15/24 {pm}:00 PM",
        "1/15/2024 {pm}pm",
        "1/15/2024 {pm}:00:00\u202fp.m.",
        "15/01/2024 {h}:00",
        "15.1.2024 {h}:00",
        "15.01.2024 {h}.00",
        "15-Jan-24 {h}:00",
        "15JAN2024:{h}:00:00",
        '"Jan 15, 2024 {pm}:00 PM"',
        '"Monday, January 15th, 2024 at {pm}:00 PM"',
        "Mon Jan 15 {h}:00:00 MST 2024",
        "Mon Jan 15 2024 {h}:00:00 GMT-0700 (Mountain Standard Time)",
        "{h}:00 1/15/2024",
        "2024-01-15 {h}:00 - 2024-01-15 {h}:59",
        "1/15/2024 {pm}:00 PM - {next_pm}:00 PM",
        "2024-01-15 {h}:00-{next}:00",
        "2024-01-15T{h}:00-07:00/2024-01-15T{next}:00-07:00",
        "{epoch}",
        "{epoch}000",
        "{serial}",
    ],
)
def test_a_time_is_read_however_it_is_spelled(spelling):
    def at(h):
        epoch, serial = 1705302000 + 3600 * h, round(45306 + h / 24, 6)
        return spelling.format(
            h=h, utc=h + 7, pm=h - 12, next=h + 1, next_pm=h - 11, epoch=epoch, serial=serial
        )

    assert on_clock(f"Time,kWh\n{at(13)},1.25\n{at(14)},0.5\n") == TWO_HOURS


@pytest.mark.parametrize(
    "text",
    [
        "2024-01-15 13:00,1.25\n2024-01-15 14:00,0.5",
        "Date  Time   kWh\n2024-01-15  13:00  1.25\n2024-01-15  14:00  0.5",
        "sep=;\nDate;Time;kWh\n2024-01-15;13:00;1,25\n2024-01-15;14:00;,5",
        'Date,Time,kWh\n2024-01-15,13:00,"1,25"\n,14:00,"0,5"',
        "Year,Month,Day,Hour,kWh\n2024,1,15,13,1.25\n2024,1,15,14,0.5\n2024,1,15,0,",
        "Date,Hour Ending,kWh\n2024-01-15,14,1.25\n2024-01-15,15,0.5",
        "Date,Start,AM/PM,kWh\n2024-01-15,1:00,PM,1.25\n2024-01-15,2:00,PM,0.5",
        "Date,Time Period,Usage\n1/15/2024,1 PM - 2 PM,1.25 kWh\n1/15/2024,2 PM - 3 PM,500 Wh",
        "Time,Usage,Temp\n,(Wh),(F)\n2024-01-15 13:00,1250,31\n2024-01-15 14:00,500,33",
        "Time,Value,UOM\n2024-01-15 13:00,1250,Wh\n2024-01-15 14:00,500,Wh",
        "Time,Value,UOM\n2024-01-15 13:00,1.25,kWh\n2024-01-15 13:00,9,kVARh\n2024-01-15 13:00,7,kW\n"
        "2024-01-15 14:00,.5,kWh\n2024-01-15 14:00,8,kVARh\n2024-01-15 14:00,6,kW",
        "Units: MWh\nTime,Quantity\n2024-01-15 13:00,1.25E-3\n2024-01-15 14:00,5E-4",
        "Time,kWh,Demand (kW),Cost,Temperature (°F)\n"
        "2024-01-15 13:00,1.25,4,0.2,31\n2024-01-15 14:00,.5,3,.1,33",
        "Time,On-Peak kWh,Off-Peak kWh\n2024-01-15 13:00,0,1.25\n2024-01-15 14:00,0.5,0",
        "Time,Peak kWh,Off-Peak kWh,Total kWh\n2024-01-15 13:00,1,.25,1.25\n2024-01-15 14:00,0.5,0,.5",
        "Time,Actual kWh,Estimated kWh\n2024-01-15 13:00,1.25,\n2024-01-15 14:00,,0.5",
        "Time,Usage (kWh),Meter Reading\n2024-01-15 13:00,1.25,8001.25\n2024-01-15 14:00,0.5,8001.75",
        "Time,Rate Period,kWh\n2024-01-15 13:00,Off Peak,1.25\n2024-01-15 14:00,On Peak,0.5",
        "Start (UTC),Start (local),kWh\n2024-01-15 20:00,2024-01-15 13:00,1.25\n"
        "2024-01-15 21:00,2024-01-15 14:00,.5",
        "time,local_time,kWh\n2024-01-15 20:00,2024-01-15 13:00,1.25\n2024-01-15 21:00,2024-01-15 14:00,.5",
        "Time Bucket (America/New_York),kWh\n01/15/2024 15:00:00,1.25\n01/15/2024 16:00:00,0.5",
        'Meter Number,Date,Start Time,Duration,Consumed\n"00","01/15/2024",01:00:00 PM,"Hour","1.25"\n'
        '"00","01/15/2024",02:00:00 PM,"Hour","0.5000000"',
        "Time,kWh\n2024-01-15 13:00,1.25\nTime,kWh\n2024-01-15 14:00,0.5\nTotal,1.75\nThanks, 2 you",
        'Time,kWh,Note\n2024-01-15 13:00,1.25,"two\nlines"\n2024-01-15 14:00,0.5,a 5" nail',
        "Type,Time,Usage,Units\n"
        "Electric usage,2024-01-15 13:00,1.25,kWh\nElectric usage,2024-01-15 14:00,.5,kWh\n"
        "Natural gas usage,2024-01-15 13:00,3,therms\nNatural gas usage,2024-01-15 14:00,4,therms",
        "Time,ｋＷｈ\n2024-01-15\xa013:00,１.２５\n2024-01-15 14:00\0,0.5",
        "Pacific Gas and Electric\nTime,Usage\n2024-01-15 13:00,1.25\n2024-01-15 14:00,0.5",
        "<html><body><table><tr><th>Time</th><th>kWh</th></tr><tr><td>2024-01-15 13:00</td><td>1.25</td></tr>"
        "<tr><td>2024-01-15 14:00</td><td><b>0.5</b></td></tr></table></body></html>",
        '<?xml version="1.0"?><Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet">'
        "<Worksheet><Table><Row><Cell><Data>Time</Data></Cell><Cell><Data>kWh</Data></Cell></Row>"
        "<Row><Cell><Data>2024-01-15T13:00:00.000</Data></Cell><Cell><Data>1.25</Data></Cell></Row>"
        "<Row><Cell><Data>2024-01-15T14:00:00.000</Data></Cell><Cell><Data>0.5</Data></Cell></Row>"
        "</Table></Worksheet></Workbook>",
    ],
)
def test_a_small_table_is_read_by_its_meaning(text):
    assert on_clock(text) == TWO_HOURS


def test_a_workbooks_own_dates_and_times_are_read_beside_a_sheet_of_notes():
    day = datetime.fromisoformat("2024-01-15")
    usage = [[], [None, "Date", "Time", "kWh"], [None, day, time(13), 1.25], [None, day, time(14), 0.5]]
    assert on_clock(workbook(Notes=[["Downloaded", day]], Empty=[], Usage=usage)) == TWO_HOURS


def test_an_old_binary_workbook_is_read():
    assert on_clock(Path(__file__).with_name("two-hours.xls").read_bytes()) == TWO_HOURS


def test_sheets_named_for_a_direction_give_that_direction():
    def sheet(side):
        return [["Time", "kWh"], *([r.start.replace(tzinfo=None), getattr(r, side) / 1000] for r in SUNNY)]

    assert rows(workbook(Received=sheet("received"), Delivered=sheet("delivered"))) == expected(SUNNY)


def test_one_signed_column_is_split_by_its_sign():
    text = table("Time,Usage (kWh)", lambda r: f"{r.start},{k(r.delivered - r.received)}", SUNNY)
    assert rows(text) == expected(netted(SUNNY))


def test_a_net_that_is_negative_at_night_counts_exports_as_positive():
    text = table("Time,Net Energy (Wh)", lambda r: f"{r.start},{r.received - r.delivered}", SUNNY)
    assert rows(text) == expected(netted(SUNNY))


def test_each_row_may_be_of_one_direction_or_the_other():
    def line(r):
        return f"{r.start:%Y-%m-%d %H:%M},{'R' if r.received else 'D'},{k(r.received or r.delivered)}"

    assert rows(table("Time,Direction,kWh", line, netted(SUNNY))) == expected(netted(SUNNY))


def test_exports_may_be_blank_where_there_were_none():
    def line(r):
        return f"{r.start},{k(r.delivered)},{k(r.received) if r.received else ''}"

    assert rows(table("start,delivered_kwh,received_kwh", line, SUNNY)) == expected(SUNNY)


@pytest.mark.parametrize(
    "order",
    [
        ("delivered", "net", "received", "demand"),
        ("received", "delivered", "net"),
        ("demand", "net", "delivered"),
        ("delivered", "received"),
        ("net", "received"),
    ],
)
def test_unlabelled_sections_are_told_apart_in_any_order(order):
    assert rows(unlabelled_sections(SUNNY, order)) == expected(SUNNY)


def test_an_unlabelled_net_that_is_never_negative_is_not_taken_for_delivered():
    small_roof = [r._replace(delivered=r.delivered + 3000) for r in SUNNY]
    assert rows(unlabelled_sections(small_roof, ("delivered", "received", "net"))) == expected(small_roof)


def test_a_monitors_mains_are_added_up_and_its_circuits_ignored():
    def line(r):
        return f"{r.start:%m/%d/%Y %H:%M:%S},{k(r.delivered - 40)},0.040,No CT,0.020,0.010"

    header = (
        "Time Bucket (America/Denver),Home-Mains_A (kWhs),Home-Mains_B (kWhs),Home-Mains_C (kWhs),"
        "Home-Water Heater (kWhs),Home-Rec Room (kWhs)"
    )
    assert rows(table(header, line, DAYS)) == expected(DAYS)


def test_a_monitors_solar_is_taken_off_its_total_usage():
    def lines(r):
        at, made = f"{r.start:%Y-%m-%d %H:%M:%S}", r.received + 300 * bool(r.received)
        used = r.delivered + made - r.received
        devices = [("mains,Total Usage,", used), ("solar,Solar Production,", -made), ("a1,Dryer,Dryer", 50)]
        return "\n".join(f"{at},{device},,{wh},{k(wh)}" for device, wh in devices)

    header = (
        "# Figures may differ from your bill\nDateTime,Device ID,Name,Device Type,Device Make,Avg Wattage,kWh"
    )
    assert rows(table(header, lines, SUNNY)) == expected(netted(SUNNY))


def test_a_batterys_report_gives_the_grids_part():
    def line(r):
        return f"{r.start.isoformat()},9.1,-0.4,3.3,{k(r.delivered - r.received)},55"

    header = "Date time,Home (kW),Powerwall (kW),Solar (kW),Grid (kW),Energy Remaining (%)"
    assert rows(table(header, line, SUNNY)) == expected(netted(SUNNY))


def test_a_log_of_counts_at_odd_moments_is_gathered_into_quarter_hours():
    # A steady 1.2 kW: 20 Wh a minute, 300 Wh a quarter hour.
    moments = ["20:00:00", "20:07:30", "20:12:00", "20:20:15", "20:31:00", "20:33:00", "20:44:57"]
    counts = ["900.000", "900.150", "900.240", "900.405", "unavailable", "900.660", "900.899"]
    lines = [
        f"sensor.grid_import,{count},2024-01-15T{at}.000Z" for at, count in zip(moments, counts, strict=True)
    ]
    assert on_clock("\n".join(["entity_id,state,last_changed", *lines]), "%H:%M") == [
        ("13:00", "13:15", 300),
        ("13:15", "13:30", 300),
        ("13:30", "13:45", 299),
    ]


def test_readings_by_the_second_are_gathered_into_minutes():
    lines = [f"2024-01-15 13:{s // 60:02}:{s % 60:02},3.6" for s in range(120)]
    assert on_clock("\n".join(["Time,kW", *lines]), "%H:%M") == [
        ("13:00", "13:01", 60),
        ("13:01", "13:02", 60),
    ]


def test_a_dial_may_roll_over_be_reset_or_drop_out():
    counts = [*range(99_970, 100_000), *range(20), 0, *range(21, 40)]
    lines = [f"{r.start},{count}" for r, count in zip(DAYS, counts, strict=False)]
    # 70 counts an hour apart, each one more than the last but for the one that dropped out.
    assert sum(wh for _, _, wh, _ in rows("\n".join(["Time,Meter reading (kWh)", *lines]))) == 69_000


def test_a_wide_table_may_head_its_columns_with_the_ends_of_hours():
    hours = [f"{h % 12 or 12}:00 {'AM' if h % 24 < 12 else 'PM'}" for h in range(1, 25)]
    lines = [
        f"6/{20 + d}/2024," + ",".join(k(r.delivered) for r in DAYS[24 * d :][:24]) + ",99" for d in range(3)
    ]
    assert rows("\n".join([",".join(["Date", *hours, "Total kWh"]), *lines])) == expected(DAYS)


def test_a_wide_table_may_have_a_day_in_each_column():
    lines = [f"{h}:00," + ",".join(k(r.delivered) for r in DAYS[h::24]) for h in range(24)]
    assert rows("\n".join(["kWh,6/20/2024,6/21/2024,6/22/2024", *lines])) == expected(DAYS)


def test_of_resolutions_side_by_side_the_finer_is_used():
    days = [f"2024-06-{20 + d},{k(sum(r.delivered for r in DAYS[24 * d :][:24]))}" for d in range(3)]
    lines = [
        f"{r.start:%Y-%m-%d %H:%M},{k(r.delivered)},,{day}"
        for r, day in zip(DAYS, days + [","] * 69, strict=True)
    ]
    assert rows("\n".join(["Hour,Hourly kWh,,Day,Daily kWh", *lines])) == expected(DAYS)


def test_a_days_total_among_its_hours_is_not_added_to_them():
    lines = [f"{r.start:%Y-%m-%d %H:%M},{r.end:%Y-%m-%d %H:%M},{k(r.delivered)}" for r in DAYS]
    lines.append(f"2024-06-20 00:00,2024-06-21 00:00,{k(sum(r.delivered for r in DAYS[:24]))}")
    assert rows("\n".join(["Start,End,kWh", *lines])) == expected(DAYS)
