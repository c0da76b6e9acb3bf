"""Writes a known series in the layouts that utilities and home monitors use."""

from datetime import UTC, timedelta
from itertools import accumulate, groupby

from tests.accounts.readers.samples import feed, figures_of, k, stream, table, usage_point


def minutes(r):
    return int(r.end.timestamp() - r.start.timestamp()) // 60


def wall_end(r):
    """The end as a writer that adds the length to the clock gives it."""
    return r.start.replace(tzinfo=None) + timedelta(minutes=minutes(r))


def by_day(readings):
    return [(day, list(own)) for day, own in groupby(readings, lambda r: r.start.date())]


def plain(readings):
    return table(
        "start,delivered_kwh,received_kwh",
        lambda r: f"{r.start.isoformat()},{k(r.delivered)},{k(r.received)}",
        readings,
    )


def opower(readings):
    def line(r):
        last = wall_end(r) - timedelta(minutes=1)
        return f"Electric usage,{r.start:%Y-%m-%d,%H:%M},{last:%H:%M},{k(r.delivered)},{k(r.received)},$0.12,"

    above = 'Name,A MEMBER\nAddress,"1 Water St, Gas City"\nAccount Number,12345\nService,Service 1\n\n'
    return above + table("TYPE,DATE,START TIME,END TIME,IMPORT (kWh),EXPORT (kWh),COST,NOTES", line, readings)


def consumption_and_generation(readings):
    def line(r):
        figures = f"{k(r.delivered)},{k(r.received)},{k(r.delivered - r.received)}"
        return f"0042,{r.start:%m/%d/%y,%I:%M %p},{minutes(r)},{figures}"

    above = (
        f"Meter Number,0042\nReading Start,{readings[0].start:%m/%d/%y %H:%M}\nTotal Usage,12.5\nUOM,kWh\n"
    )
    return above + table("Meter Number,Date,Start Time,Duration,Consumption,Generation,Net", line, readings)


def block_per_day(readings):
    lines = ["Energy Usage Information", ""]
    for day, own in by_day(readings):
        for word in ("Delivered", "Received"):
            lines += [f"Data for period starting: {day} 00:00:00 for 24 hours"]
            lines += [
                f"Energy {word} time period,Usage {word}(Real energy in kilowatt-hours),Reading quality"
            ]
            lines += [
                f"{r.start:%Y-%m-%d %H:%M:%S}\xa0to {r.end:%Y-%m-%d %H:%M:%S},{k(getattr(r, word.lower()))},"
                for r in own
            ]
    return "\n".join(lines)


def row_per_direction(readings):
    lines = ["ESIID,USAGE_DATE,REVISION_DATE,USAGE_START_TIME,USAGE_END_TIME,USAGE_KWH,ESTIMATED_ACTUAL,KIND"]
    for _, own in by_day(readings):
        for word, side in (("Consumption", "delivered"), ("Surplus Generation", "received")):
            lines += [
                f"'100200,{r.start:%m/%d/%Y},01/15/2031 06:00:00,{r.start:%H:%M},{wall_end(r):%H:%M},"
                f"{k(getattr(r, side))},A,{word}"
                for r in own
            ]
    return "\n".join(lines)


def unlabelled_sections(readings, order=("net", "received", "demand", "delivered")):
    figures = {
        "delivered": lambda r: r.delivered,
        "net": lambda r: r.delivered - r.received,
        "received": lambda r: -r.received,
        "demand": lambda r: r.delivered * 5,
    }
    lines = [" Usage Information", " For: 555"]
    for name in order:
        unit = "kilowatts" if name == "demand" else "kilowatt-hours"
        lines += [" ====", f" Type of readings: Electricity, Energy Consumption, Real energy in {unit}"]
        lines += [f" Energy consumption time period,Usage(Real energy in {unit}),Events occurred"]
        lines += [
            f" {r.start:%Y-%m-%d %H:%M} to {r.end:%Y-%m-%d %H:%M},{k(figures[name](r))},," for r in readings
        ]
    return "\n".join(lines)


def newest_first(readings):
    def line(r):
        net = k(r.delivered - r.received)
        times = f"{r.start:%m/%d/%Y %H:%M},{r.end:%m/%d/%Y %H:%M}"
        return f"77,Time-of-Use Solar,{times},{net},{k(r.delivered)},{net},{k(r.received)},{r.start.tzinfo}"

    header = (
        "meter_uid,tariff,interval_start,interval_end,interval_kWh,fwd_kWh,net_kWh,rev_kWh,interval_timezone"
    )
    return table(header, line, readings[::-1])


def ends_to_24(readings):
    def line(r):
        end = wall_end(r)
        time = f"{end:%H:%M}" if end.date() == r.start.date() else "24:00"
        return f"{r.start:%d-%b-%Y}\t{time}\t{r.delivered}\t{r.received}"

    return table("Day\tTime\tDelivered Wh\tReceived Wh", line, readings)


def interval_ending(readings):
    return table(
        "Interval Ending|kWh Del|kWh Rec",
        lambda r: f"{r.end:%Y/%m/%d %H:%M}|{k(r.delivered)}|{k(r.received)}",
        readings,
    )


def numbered_intervals(readings):
    lines = ["Date,Interval,Import kWh,Export kWh"]
    for day, own in by_day(readings):
        lines += [f"{day:%Y%m%d},{n},{k(r.delivered)},{k(r.received)}" for n, r in enumerate(own, start=1)]
    return "\n".join(lines)


def day_per_row(readings):
    per_day = 1440 // minutes(readings[0])
    lines = ["Date,Channel,Unit," + ",".join(map(str, range(1, per_day + 1)))]
    for day, own in by_day(readings):
        for side in ("delivered", "received"):
            lines.append(f"{day},{side.title()},kWh," + ",".join(k(getattr(r, side)) for r in own))
    return "\n".join(lines)


def european(readings):
    def line(r):
        return (
            f"{r.start:%d.%m.%Y %H:%M};{k(r.delivered).replace('.', ',')};{k(r.received).replace('.', ',')}"
        )

    return table("Time;From grid [kWh];To grid [kWh]", line, readings)


def average_power(readings):
    def line(r):
        return f"{r.start.timestamp():.0f},{r.delivered * 60 // minutes(r)},{r.received * 60 // minutes(r)}"

    return table("timestamp,Import (W),Export (W)", line, readings)


def solar_report(readings):
    def line(r):
        made = r.received + 300 * bool(r.received)
        used = r.delivered + made - r.received
        return f"{r.start:%Y-%m-%d %H:%M:%S %z},{made},{used},{r.received},{r.delivered},0"

    header = (
        "Date/Time,Energy Produced (Wh),Energy Consumed (Wh),Exported to Grid (Wh),Imported from Grid (Wh),"
        "Stored in batteries (Wh)"
    )
    return table(header, line, readings) + "Total,1,2,3,4,0\n"


def series_per_row(readings):
    times = ",".join(f"{r.start.astimezone(UTC):%Y-%m-%dT%H:%M:%S}.000Z" for r in readings)
    series = {
        "sensor.tariff_1,grid_consumption,kWh": lambda r: r.delivered // 3,
        "sensor.tariff_2,grid_consumption,kWh": lambda r: r.delivered - r.delivered // 3,
        "sensor.bill,grid_consumption_cost,USD": lambda r: 120,
        "sensor.out,grid_return,kWh": lambda r: r.received,
        "sensor.roof,solar_production,kWh": lambda r: 2 * r.received,
        "sensor.dryer,device_consumption,kWh": lambda r: r.delivered // 9,
    }
    lines = [f"{name}," + ",".join(k(value(r)) for r in readings) for name, value in series.items()]
    return "\n".join([f"entity_id,type,unit,{times}", *lines])


def running_counts(readings):
    times = [readings[0].start, *(r.end for r in readings)]
    drawn = accumulate((r.delivered for r in readings), initial=41_000_000)
    sent = accumulate((r.received for r in readings), initial=9_000_000)
    lines = [f"{at:%Y-%m-%d %H:%M},{k(a)},{k(b)}" for at, a, b in zip(times, drawn, sent, strict=True)]
    return "\n".join(["time,Import kWh,Export kWh", *lines])


def green_button(readings):
    return feed(
        stream(figures_of(readings, lambda r: r.delivered - r.received), 1, flowDirection=4),
        stream(figures_of(readings, lambda r: -r.received), 2, flowDirection=19),
        stream(figures_of(readings, lambda r: k(r.delivered)), 3, powerOfTenMultiplier=3),
        usage_point(),
    )


TABLES = [
    plain,
    opower,
    consumption_and_generation,
    block_per_day,
    row_per_direction,
    unlabelled_sections,
    newest_first,
    ends_to_24,
    interval_ending,
    numbered_intervals,
    day_per_row,
    european,
    average_power,
    solar_report,
    series_per_row,
    running_counts,
]
LAYOUTS = [*TABLES, green_button]
