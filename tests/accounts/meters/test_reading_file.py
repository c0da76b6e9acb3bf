"""Loading the whole membership's readings from a long CSV or a Green Button batch."""

import gzip
import random
import re
import zipfile
from datetime import UTC, date, datetime
from io import BytesIO, StringIO

import pytest
from django.core.management import CommandError, call_command

from accounts.atom import Feed, feed_of
from accounts.meters import batch_file, reading_file, spool, storing, streams, table
from accounts.models import MeterMonth
from accounts.store.months import unpack_months
from accounts.usage.arrays import join
from accounts.usage.export import to_green_button
from tests.accounts.factories import ZONE, load_file, long_csv, same_readings, steady_readings, zipped

ACCOUNTS = "account,meter,moved_in\n100,M1,2020-01-01\n200,M2,2020-01-01\n"
TWO_DAYS = date(2025, 1, 31), date(2025, 2, 2)


@pytest.fixture(autouse=True)
def _accounts(utility):
    load_file(utility, ACCOUNTS)


def stored(meter):
    return unpack_months(MeterMonth.objects.filter(meter__number=meter).values_list("packed", flat=True))


def spans(meter):
    """Each reading's start in UTC, its minutes and its Wh."""
    found = stored(meter)
    return [
        (f"{datetime.fromtimestamp(start, UTC):%H:%M}", (end - start) // 60, wh)
        for start, end, wh in zip(found.start_s, found.end_s, found.delivered_wh, strict=True)
    ]


def test_rows_in_any_order_come_back_whole_across_blocks_runs_and_commits(utility, monkeypatch):
    monkeypatch.setattr(table, "BLOCK_CHARACTERS", 500)
    monkeypatch.setattr(spool, "ROWS_IN_MEMORY", 40)
    monkeypatch.setattr(storing, "METERS_A_COMMIT", 1)
    sent = {"M1": steady_readings(*TWO_DAYS, wh=range(48)), "M2": steady_readings(*TWO_DAYS, minutes=15)}
    heading, *rows = long_csv(sent).splitlines()
    random.Random(1).shuffle(rows)
    load = load_file(utility, b"\r\n".join([heading, *rows]))
    assert load.outcome == "240 readings loaded, 2 meters changed, 0 bad rows."
    assert all(same_readings(stored(meter), readings) for meter, readings in sent.items())


def test_the_same_file_again_changes_nothing(utility):
    file = long_csv({"M1": steady_readings(*TWO_DAYS)})
    load_file(utility, file)
    rows = list(MeterMonth.objects.values_list("pk", "packed"))
    assert load_file(utility, file).changed == 0
    assert list(MeterMonth.objects.values_list("pk", "packed")) == rows


def test_scattered_corrections_replace_only_their_own_readings(utility):
    load_file(utility, long_csv({"M1": steady_readings(*TWO_DAYS, minutes=15)}))
    load_file(utility, "meter,start,kwh\nM1,2025-01-31 05:00,9\nM1,2025-01-31 06:00,7\nM1,2025-01-31 05:00,3")
    assert (len(stored("M1")), stored("M1").delivered_wh.sum()) == (192, 190_000 + 3000 + 7000)


def test_a_corrected_hour_replaces_its_quarters_but_a_bills_total_does_not(utility):
    load_file(utility, long_csv({"M1": steady_readings(*TWO_DAYS, minutes=15)}))
    load_file(utility, "meter,start,minutes,kwh\nM1,2025-01-31 05:00,60,2")
    load_file(utility, "meter,start,end,kwh\nM1,2025-01-31,2025-02-02,500")
    assert (len(stored("M1")), stored("M1").delivered_wh.sum()) == (189, 188_000 + 2000)


@pytest.mark.parametrize(
    "ends", [[""] * 4, ["01:00", "01:00", "02:00", "03:00"], ["01:00", "02:00", "02:00", "03:00"]]
)
def test_the_autumn_hour_written_twice_on_the_local_clock_is_two_readings(utility, ends):
    starts = ["00:00", "01:00", "01:00", "02:00"]
    rows = [
        f"M1,2025-11-02 {start},{end and f'2025-11-02 {end}'},{wh}"
        for wh, (start, end) in enumerate(zip(starts, ends, strict=True))
    ]
    load_file(utility, "\n".join(["meter,start,end,wh", *rows]))
    assert spans("M1") == [("06:00", 60, 0), ("07:00", 60, 1), ("08:00", 60, 2), ("09:00", 60, 3)]


def test_daily_readings_follow_the_spring_days_23_hours(utility):
    load_file(utility, "account;start;wh\n100;3/7/2025;1\n100;3/8/2025;2\n100;3/9/2025;3")
    assert spans("M1") == [("07:00", 1440, 1), ("07:00", 1440, 2), ("07:00", 1380, 3)]


def test_energy_sent_back_demand_and_inclusive_ends_are_read(utility):
    rows = "M1,2025-01-01 00:00,2025-01-31 23:59,600,40.5,7.2"
    load_file(utility, f"meter,start,end,delivered_kwh,received_kwh,demand_kw\n{rows}".encode("utf-16"))
    assert spans("M1") == [("07:00", 31 * 1440, 600_000)]
    assert (stored("M1").received_wh[0], stored("M1").demand_w[0]) == (40_500, 7200)


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("M9,2025-01-01 01:00,60,1", '"M9" is not in the accounts'),
        ("1.00234E+11,2025-01-01 01:00,60,1", "a spreadsheet rewrote it"),
        ("M1,yesterday,60,1", "is not a time"),
        ("M1,2025-03-09 02:30,60,1", "clocks went forward"),
        ("M1,2025-01-01 01:00,60,", "is empty"),
        ("M1,2025-01-01 01:00,60,-1", "zero or more"),
        ("M1,2025-01-01 01:00,60,NaN", "zero or more"),
        ("M1,2025-01-01 01:00,60,1e99", "zero or more"),
        ("M1,2025-01-01 01:00,0,1", "not a length"),
        ("M1,2025-01-01 01:00,120,1", "runs into the next"),
        ("M2,2025-01-01 01:00,,1", "cannot tell how long"),
        ('M1,"2025-01-01 01:00,60,1', "this row has 2"),
    ],
)
def test_a_bad_row_is_named_and_its_neighbours_are_kept(utility, row, cause):
    load = load_file(
        utility, f"meter,start,minutes,kwh\nM1,2025-01-01 00:00,60,1\n{row}\nM1,2025-01-01 02:00,60,2"
    )
    [bad] = load.bad_rows
    assert bad["where"] == "line 3"
    assert cause in bad["problem"]
    assert spans("M1") == [("07:00", 60, 1000), ("09:00", 60, 2000)]


def test_every_bad_row_is_counted_though_only_the_first_are_listed(utility):
    load = load_file(utility, "meter,start,kwh\n" + "M9,2025-01-01,1\n" * 1500)
    assert (load.bad_row_count, len(load.bad_rows)) == (1500, 1000)


def one_digit_changed(packed):
    assert b",1.234\n" in packed
    return packed.replace(b",1.234\n", b",7.234\n", 1)


def with_wrong_checksum(packed):
    place = packed.rindex(b"PK\x01\x02") + 16
    return packed[:place] + bytes([packed[place] ^ 1]) + packed[place + 1 :]


DAMAGED = {
    "gzip with a changed digit": lambda files: one_digit_changed(gzip.compress(files["reads.csv"], 0)),
    "gzip cut short": lambda files: gzip.compress(files["reads.csv"])[:-2000],
    "zip with a changed digit": lambda files: one_digit_changed(zipped(files)),
    "deflated zip": lambda files: with_wrong_checksum(zipped(files, zipfile.ZIP_DEFLATED)),
    "bzip2 zip": lambda files: with_wrong_checksum(zipped(files, zipfile.ZIP_BZIP2)),
}


@pytest.mark.parametrize("kind", DAMAGED)
def test_an_archive_that_fails_its_checksum_stores_nothing(utility, monkeypatch, kind):
    monkeypatch.setattr(table, "BLOCK_CHARACTERS", 10_000)
    files = {
        "accounts.csv": "account,moved_in\n300,2020-01-01",
        "reads.csv": long_csv({"M1": steady_readings(wh=1234)}),
    }
    load = load_file(utility, DAMAGED[kind](files))
    assert "damaged or was cut short; download it again. Nothing in it was loaded." in load.error
    assert (load.loaded, MeterMonth.objects.count(), utility.occupancies.count()) == (0, 0, 2)


def test_an_archives_files_share_one_limit(utility, monkeypatch):
    file = long_csv({"M1": steady_readings(*TWO_DAYS)})
    monkeypatch.setattr(streams, "MAX_EXPANDED_BYTES", 2 * len(file) - 1)
    assert "Send it in parts" in load_file(utility, zipped({"1.csv": file, "2.csv": file})).error
    assert not MeterMonth.objects.exists()


def test_a_meter_with_too_many_rows_is_refused_and_the_others_load(utility, monkeypatch):
    monkeypatch.setattr(table, "BLOCK_CHARACTERS", 500)
    monkeypatch.setattr(spool, "ROWS_IN_MEMORY", 40)
    monkeypatch.setattr(spool, "MAX_ROWS_A_METER", 48)
    sent = {"M1": steady_readings(*TWO_DAYS, minutes=15), "M2": steady_readings(*TWO_DAYS)}
    load = load_file(utility, long_csv(sent))
    assert (len(stored("M1")), len(stored("M2")), load.bad_row_count) == (0, 48, 192)
    assert load.bad_rows == [{"where": 'meter "M1"', "problem": reading_file.TOO_MANY}]


def test_a_usage_point_with_too_much_is_refused_before_it_is_put_together(utility, monkeypatch):
    sent = {"M1": steady_readings(*TWO_DAYS, minutes=5), "M2": steady_readings(*TWO_DAYS)}
    monkeypatch.setattr(batch_file, "MAX_FILE_BYTES", 40_000)
    load = load_file(utility, feed_of(batch_entries(sent)))
    assert (len(stored("M1")), len(stored("M2"))) == (0, 48)
    assert [bad["where"] for bad in load.bad_rows] == ['usage point "M1"']


def test_a_zip_has_its_accounts_loaded_before_its_readings(utility):
    readings = long_csv({"M3": steady_readings(*TWO_DAYS)}) + b"M9,2025-01-01,1"
    load = load_file(
        utility,
        zipped({"1-reads.csv": readings, "2-accounts.csv": "account,meter,moved_in\n300,M3,2020-01-01"}),
    )
    assert (len(stored("M3")), load.bad_rows[0]["where"]) == (48, "1-reads.csv, line 50")


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "first line"),
        (b"%PDF-1.7\n", "first line"),
        (b"meter,start\n", "needs the columns"),
        (b"meter,start,kwh,delivered_kwh\n", "two columns"),
        (b"meter,start,kwh\n" + b"x" * 2**21, "a line of more than"),
        (b"PK\x03\x04 and no more", "damaged"),
        (b"<html></html>", "not a Green Button feed"),
        (b"<feed><entry>", "cut short"),
        (b'<!DOCTYPE feed [<!ENTITY a "b">]><feed><entry>&a;</entry></feed>', "document type"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_another_kind_of_file_is_refused_with_its_cause(utility, content, cause):
    assert cause in load_file(utility, content).error


def batch_entries(readings_by_meter):
    feeds = [to_green_button(readings, ZONE, meter) for meter, readings in readings_by_meter.items()]
    return list(dict.fromkeys(entry.xml for feed in feeds for entry in Feed(BytesIO(feed))))


def test_a_green_button_batch_is_split_by_its_links_whatever_its_order(utility):
    sent = {"M1": steady_readings(*TWO_DAYS, received_wh=5), "M2": steady_readings(*TWO_DAYS, wh=7)}
    entries = batch_entries(sent | {"M9": steady_readings(*TWO_DAYS)})
    random.Random(2).shuffle(entries)
    load = load_file(utility, feed_of(entries))
    assert all(same_readings(stored(meter), readings) for meter, readings in sent.items())
    assert [bad["where"] for bad in load.bad_rows] == ['usage point "M9"']
    assert load_file(utility, feed_of(entries)).changed == 0


def test_readings_that_no_usage_point_claims_are_reported(utility):
    entries = batch_entries({meter: steady_readings(*TWO_DAYS) for meter in ("M1", "M2")})
    load = load_file(utility, feed_of(e for e in entries if not re.search(rb">M2<.*<UsagePoint", e)))
    assert (load.loaded, load.bad_row_count) == (48, 2)


def test_the_command_keeps_good_rows_and_fails_for_bad_ones(utility, tmp_path):
    path = tmp_path / "reads.csv"
    path.write_bytes(long_csv({"M1": steady_readings(*TWO_DAYS)}) + b"M9,2025-01-01,1\n")
    out, errors = StringIO(), StringIO()
    with pytest.raises(CommandError, match="Not everything"):
        call_command("load_meter_data", "valley", path, stdout=out, stderr=errors)
    assert out.getvalue() == "reads.csv: 48 readings loaded, 1 meter changed, 1 bad row.\n"
    assert errors.getvalue().startswith('reads.csv, line 50: The meter "M9"')
    with pytest.raises(CommandError, match="cannot be read"):
        call_command("load_meter_data", "valley", tmp_path / "absent.csv")
    with pytest.raises(CommandError, match="Choose one of valley"):
        call_command("load_meter_data", "nowhere", path)


def test_a_meter_swapped_for_a_finer_one_keeps_both_intervals(utility):
    hourly, finer = steady_readings(*TWO_DAYS), steady_readings(TWO_DAYS[1], date(2025, 2, 3), minutes=15)
    load_file(utility, long_csv({"M1": join([hourly, finer])}))
    assert [minutes for _, minutes, _ in spans("M1")] == [60] * 48 + [15] * 96


def test_the_same_quarter_corrected_day_after_day_is_not_taken_for_daily_readings(utility):
    load_file(utility, long_csv({"M1": steady_readings(date(2025, 1, 1), date(2025, 1, 21), minutes=15)}))
    rows = [f"M1,2025-01-{day:02} 05:00,2" for day in range(1, 21)]
    load_file(utility, "\n".join(["meter,start,kwh", *rows, "M1,2025-01-20 05:15,2"]))
    assert stored("M1").delivered_wh.sum() == (20 * 96 + 21) * 1000
