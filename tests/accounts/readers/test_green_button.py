"""Green Button feeds as utilities really write them."""

import re
from datetime import UTC

import pytest

from accounts.readers import Ambiguous, NoReadings, Unreadable, choose_meter
from tests.accounts.readers.samples import (
    entry,
    expected,
    feed,
    figures_of,
    home,
    netted,
    read,
    rows,
    stream,
    usage_point,
)

DAYS = home("2024-06-20", 2)
SUNNY = home("2024-06-20", 2, solar=True)
DELIVERED = figures_of(DAYS)
PLAIN = feed(usage_point(), stream(DELIVERED))


def names(text):
    return [meter.name for meter in read(text).meters]


def as_if_utc(readings):
    return [(int(r.start.replace(tzinfo=UTC).timestamp()), 3600, r.delivered) for r in readings]


@pytest.mark.parametrize(
    "text",
    [
        feed(usage_point(), stream(DELIVERED, extra="<powerOfTenMultiplier>3</powerOfTenMultiplier>")),
        feed(usage_point(), stream([(s, d, wh * 1000) for s, d, wh in DELIVERED], powerOfTenMultiplier=-3)),
        feed(usage_point(), stream([(s, 3599, wh) for s, _, wh in DELIVERED])),
        feed(usage_point(), stream([(s * 1000, d, wh) for s, d, wh in DELIVERED])),
        feed(usage_point(), stream([(s, "", wh) for s, _, wh in DELIVERED])),
        feed(usage_point(), stream(DELIVERED, flowDirection=0)),
        feed(usage_point(), stream(DELIVERED, flowDirection=None, powerOfTenMultiplier=None)),
        feed(usage_point(), stream(DELIVERED[::-1])),
        feed(usage_point(), stream(DELIVERED), stream(DELIVERED, 2, uom=38, powerOfTenMultiplier=1)),
        feed(usage_point(), stream(DELIVERED), stream(DELIVERED, 2, uom=73)),
        feed(
            usage_point(),
            stream(DELIVERED),
            stream([(s, d, s) for s, d, _ in DELIVERED], 2, accumulationBehaviour=1),
        ),
        feed(usage_point(), stream(DELIVERED), stream([(DELIVERED[0][0], 86400, 99_999)], 2)),
        feed(usage_point(), stream(DELIVERED, accumulationBehaviour=1)),
        feed(
            usage_point(),
            stream([(s, d, 40) for s, d, _ in DELIVERED], tou=1),
            stream([(s, d, wh - 40) for s, d, wh in DELIVERED], 2, tou=2),
        ),
        feed(
            usage_point(),
            stream(DELIVERED),
            usage_point("UsagePoint/9", 1),
            stream(DELIVERED, 1, "UsagePoint/9"),
        ),
        feed(stream(DELIVERED)),
        feed(usage_point(), *(stream([reading], number) for number, reading in enumerate(DELIVERED))),
        re.sub("<link[^>]*>", "", PLAIN),
        re.sub("<(/?)(?=[a-zA-Z])", r"<\1ns1:", PLAIN),
        PLAIN.replace('related" href="', 'related" href="https://example.org/espi/1_1/resource/'),
        "\n  " + PLAIN.replace("<content>", "<title>Smith & Sons</title><content>"),
        PLAIN.replace("UTF-8", "UTF-16").encode("utf-16"),
    ],
    ids=[
        "a false multiplier on each reading",
        "thousandths",
        "inclusive durations",
        "milliseconds",
        "no durations",
        "direction 0",
        "no direction",
        "newest first",
        "beside watts",
        "beside reactive energy",
        "beside a register",
        "beside a daily total",
        "called a register by mistake",
        "in time-of-use parts",
        "beside gas",
        "no usage point",
        "a MeterReading for each reading",
        "no links",
        "prefixes",
        "links with and without their host",
        "a bare ampersand",
        "UTF-16",
    ],
)
def test_a_feed_gives_its_electric_energy(text):
    assert rows(text) == expected(DAYS)


@pytest.mark.parametrize("flows", [(1, 19), (1, -19), (1, 4), (4, 19), (20, 19), (20, 4), (1, 19, 4, 20)])
def test_any_two_directions_give_delivered_and_received(flows):
    values = {
        1: lambda r: r.delivered,
        19: lambda r: r.received,
        -19: lambda r: -r.received,
        4: lambda r: r.delivered - r.received,
        20: lambda r: r.delivered + r.received,
    }
    streams = [stream(figures_of(SUNNY, values[flow]), abs(flow), flowDirection=abs(flow)) for flow in flows]
    assert rows(feed(usage_point(), *streams)) == expected(SUNNY)


def test_net_alone_is_split_by_its_sign():
    net = figures_of(SUNNY, lambda r: r.delivered - r.received)
    assert rows(feed(usage_point(), stream(net, flowDirection=4))) == expected(netted(SUNNY))


def test_a_block_that_repeats_is_counted_once():
    entries = stream(DELIVERED)
    text = feed(usage_point(), entries, entries[2:])
    assert rows(text) == expected(DAYS)
    assert read(text).meters[0].duplicates == 48


def test_a_register_alone_gives_the_rise_between_its_counts():
    start_s = DELIVERED[0][0]
    counts = [(start_s + 3600 * n, 3600, count) for n, count in enumerate([5000, 5400, 6100])]
    found = rows(feed(usage_point(), stream(counts, accumulationBehaviour=1)))
    assert [wh for _, _, wh, _ in found] == [400, 700]


def test_a_block_may_describe_itself_with_no_reading_type():
    body = "".join(
        f"<espi:IntervalReading><espi:timePeriod><espi:start>{start}</espi:start></espi:timePeriod>"
        f"<espi:value>{wh / 1000}</espi:value></espi:IntervalReading>"
        for start, _, wh in DELIVERED
    )
    text = (
        "<ns3:entry><ns3:content><espi:IntervalBlock><espi:interval><espi:servicePointId>600</espi:servicePointId>"
        "<espi:unitOfMeasure>kWH</espi:unitOfMeasure><espi:secondsPerInterval>3600</espi:secondsPerInterval>"
        f"</espi:interval>{body}</espi:IntervalBlock></ns3:content></ns3:entry>"
    )
    assert rows(text) == expected(DAYS)
    assert names(text) == ["600"]


def test_a_feed_with_no_unit_asks():
    text = feed(stream(DELIVERED)[2:])
    with pytest.raises(Ambiguous, match="does not give its unit"):
        read(text)
    assert rows(text, unit="wh") == expected(DAYS)


def test_a_block_whose_reading_type_is_missing_does_not_borrow_anothers():
    with pytest.raises(Unreadable, match="which of its readings are of which kind"):
        read(feed(usage_point(), stream(DELIVERED), stream(DELIVERED, 2, flowDirection=19)[::2]))


def test_a_meter_is_named_for_its_usage_point_whatever_else_is_in_the_feed():
    points = [
        "Subscription/3/UsagePoint/7001",
        "RetailCustomer/5/UsagePoint/1",
        "RetailCustomer/6/UsagePoint/1",
    ]
    parts = [usage_point(point) + stream(DELIVERED, 1, point) for point in points]
    assert names(feed(*parts)) == ["7001", "5/1", "6/1"]
    assert names(feed(parts[2])) == ["6/1"]


def test_blocks_stay_with_their_own_usage_point_when_its_entry_is_missing():
    assert names(feed(usage_point(), stream(DELIVERED), stream(DELIVERED, 1, "UsagePoint/7002"))) == [
        "7001",
        "7002",
    ]


@pytest.mark.parametrize("direction", [1, 19])
def test_a_production_meter_is_not_the_billing_meter(direction):
    made = figures_of(SUNNY, lambda r: 2 * r.received)
    text = feed(
        usage_point("UsagePoint/7002"),
        stream(made, 1, "UsagePoint/7002", flowDirection=direction),
        usage_point(),
        stream(figures_of(SUNNY)),
        stream(figures_of(SUNNY, lambda r: r.received), 2, flowDirection=19),
    )
    assert names(text) == ["7002", "7001"]
    assert choose_meter(read(text)).name == "7001"


@pytest.mark.parametrize("first_day", ["2024-03-09", "2024-11-02"])
def test_a_clock_change_gives_away_local_times_written_as_utc(first_day):
    readings = home(first_day, 3)
    assert rows(feed(usage_point(), stream(as_if_utc(readings)))) == expected(readings)


def test_quiet_nights_give_away_local_times_written_as_utc():
    readings = [
        r._replace(delivered=300 if r.start.hour < 6 else 1500 if r.start.hour > 16 else 700) for r in DAYS
    ]
    text = feed(usage_point(), stream(as_if_utc(readings)))
    assert rows(text) == expected(readings)
    assert rows(text, clock="utc")[0][0] == as_if_utc(readings)[0][0]


def test_days_from_midnight_utc_with_no_other_sign_stay_utc():
    figures = [(start, length, 500) for start, length, _ in as_if_utc(DAYS)]
    text = feed(usage_point(), stream(figures))
    assert rows(text)[0][0] == figures[0][0]
    assert rows(text, clock="local")[0][0] == DELIVERED[0][0]


def test_a_feed_with_no_readings_has_its_own_refusal():
    with pytest.raises(NoReadings, match="holds no readings"):
        read(feed(usage_point(), [entry("UsageSummary/1", "<UsageSummary><value>9</value></UsageSummary>")]))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (feed(usage_point(kind=1), stream(DELIVERED, uom=169)), "gas readings"),
        (feed(stream(DELIVERED, commodity=9, uom=128)), "water readings"),
        (feed(usage_point(), stream(DELIVERED, uom=38)), "demand .kW. or other measures, but no energy"),
        (PLAIN[:-300], "cut short"),
        (feed(stream([(DELIVERED[0][0], 3600, "12,5")])), 'value is "12,5"'),
        (feed(stream([(86400, 3600, 1)])), "dated before 1990"),
        (feed(stream([(DELIVERED[0][0], 3600, "inf")])), "far too large"),
        (feed(stream(DELIVERED, powerOfTenMultiplier=400)), "impossible multiplier"),
    ],
    ids=lambda value: value[:20],
)
def test_a_feed_that_cannot_be_used_says_why(text, cause):
    with pytest.raises(Unreadable, match=cause):
        read(text)
