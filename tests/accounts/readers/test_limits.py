"""Each limit is met with a file just built to pass it, in a process with little memory and time."""

import gzip
import os
import subprocess
import sys
import tracemalloc
import zipfile
from dataclasses import replace
from io import BytesIO
from itertools import count
from types import SimpleNamespace

import pytest

from accounts.readers import Unreadable, limits, read_usage_files
from accounts.readers.sources import sheets
from accounts.readers.sources.archives import data_members
from accounts.readers.sources.zip_members import open_member
from accounts.readers.tables import stamp_columns
from tests.accounts.readers.samples import DENVER, feed, restated, stream, workbook, zipped
from tests.conftest import ROOT

# Starting Python costs more than most refusals, so each file is read in a fork of one process.
CAPPED = """
import os, resource, sys
from pathlib import Path
from zoneinfo import ZoneInfo
from accounts.readers import Unreadable, read_usage_paths
for line in sys.stdin:
    if child := os.fork():
        print("|", os.waitpid(child, 0)[1], flush=True)
        continue
    resource.setrlimit(resource.RLIMIT_AS, (1200 * 10**6,) * 2)
    resource.setrlimit(resource.RLIMIT_CPU, (30, 30))
    try:
        read_usage_paths([Path(line.strip())], ZoneInfo("UTC"))
    except Unreadable as refusal:
        print(refusal, end="", flush=True)
    os._exit(0)
"""
MEGABYTE = 10**6


def expanding(megabytes, filler=b"0"):
    """A gzip file may be many members in a row, so one is compressed and repeated."""
    return gzip.compress(filler * (MEGABYTE // len(filler))) * megabytes


def zip_bomb():
    """Its directory is honest about the size, so it is refused unopened."""
    return restated(zipped({"usage.csv": "0" * MEGABYTE}), size=4 * 10**9)


def nested(depth):
    return gzip.compress(nested(depth - 1)) if depth else b"start,kWh"


def sheet_with_a_far_cell(cell):
    with zipfile.ZipFile(BytesIO(workbook(Usage=[["a"], ["b"]]))) as book:
        parts = {name: book.read(name) for name in book.namelist()}
    parts["xl/worksheets/sheet1.xml"] = parts["xl/worksheets/sheet1.xml"].replace(b'r="A2"', b'r="%s"' % cell)
    return zipped(parts)


def lines(header, line, many):
    return "\n".join([header, *(line.format(n) for n in range(many))]).encode()


LAUGHS = "".join(f'<!ENTITY e{n} "{f"&e{n - 1};" * 10}">' for n in range(1, 12))
FILES = {
    "unpacks to more than 400 MB": zip_bomb,
    "more than 150 MB of tables": lambda: expanding(151),
    "more than 500 files": lambda: zipped({f"{n}.csv": "x" for n in range(501)}),
    "nested more than 3 deep": lambda: nested(4),
    "more than 2,000,000 rows": lambda: expanding(43, b"2024-01-15 13:00,1.5\n"),
    "more than 15,000,000 cells": lambda: b"2024-01-15 13:00,1\n" + b"," * 16 * MEGABYTE,
    "more than 3,000 columns": lambda: b"2024-01-15 13:00" + b",1" * 3001,
    "15,000,000 cells": lambda: b"2024-01-15 13:00,1\n" * 50_000 + b"2024-01-15 14:00" + b",1" * 2900,
    "more than 1,000 meters": lambda: lines("Meter,Time,kWh", "M{},2024-01-15 13:00,1", 1001),
    "holds more than 1,000": lambda: feed(
        *(stream([(1.7e9, 900, 1)], 1, f"UsagePoint/m{n}") for n in range(1001))
    ),
    "more than 2,000 tables": lambda: lines("", "Time,kWh {}\n2024-01-15 13:00,1", 2001),
    "spans more than 30 years": lambda: b"Date,kWh\n1991-01-01,1\n1991-01-02,2\n2024-01-15,1",
    "too large to open": lambda: sheet_with_a_far_cell(b"XFD1048576"),
    "cells far outside its table": lambda: sheet_with_a_far_cell(b"Z580000"),
    "declares entities": lambda: f'<!DOCTYPE feed [<!ENTITY e0 "ha">{LAUGHS}]><feed>&e11;</feed>',
    "XML file declares entities": lambda: '<!DOCTYPE f [<!ENTITY x SYSTEM "usage.txt">]><f>&x;</f>'.encode(
        "utf-16"
    ),
    "entities, which we do not open": lambda: f"<!DOCTYPE html [{LAUGHS}]><html><table>&e11;</table></html>",
    "nested too deeply": lambda: b"<feed>" + b"<a>" * MEGABYTE,
    "tag of several megabytes": lambda: b'<feed a="' + b"x" * 6 * MEGABYTE,
}


@pytest.fixture(scope="module")
def capped():
    environment = os.environ | {"OPENBLAS_NUM_THREADS": "1"}
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    with subprocess.Popen([sys.executable, "-c", CAPPED], cwd=ROOT, env=environment, **pipes) as reader:

        def refusal_of(path):
            print(path, file=reader.stdin, flush=True)
            refusal, _, status = reader.stdout.readline().rpartition("|")
            assert int(status) == 0
            return refusal

        yield refusal_of


@pytest.mark.parametrize("cause", FILES)
def test_a_file_past_a_limit_is_refused_with_what_to_send(cause, capped, tmp_path):
    content = FILES[cause]()
    (tmp_path / "usage").write_bytes(content.encode() if isinstance(content, str) else content)
    refusal = capped(tmp_path / "usage")
    assert cause in refusal
    assert "; send " in refusal


def test_a_file_that_is_too_large_is_refused_unread(capped, tmp_path):
    with (tmp_path / "usage").open("wb") as file:
        file.truncate(10 * limits.MAX_FILE_BYTES)
    assert "larger than 400 MB" in capped(tmp_path / "usage")


def read_within(data, **most):
    return read_usage_files([(data, "usage")], DENVER, most=replace(limits.IN_A_JOB, **most))


def test_an_archive_that_does_not_state_its_size_is_unpacked_no_further_than_the_limit():
    with pytest.raises(Unreadable, match="unpacks to more than 3 MB"):
        read_within(expanding(6) + b"not gzip", unpacked_bytes=3 * MEGABYTE)


HOURS = "start,kWh\n" + "".join(f"2024-01-15 {hour:02}:00,1.5\n" for hour in range(24))
TIGHT = pytest.mark.parametrize("method", [zipfile.ZIP_BZIP2, zipfile.ZIP_LZMA], ids=["bzip2", "lzma"])


@TIGHT
def test_a_tightly_packed_zip_is_read(method):
    assert read_within(zipped({"usage.csv": HOURS}, method)).meters[0].readings.delivered_wh.sum() == 36_000


@TIGHT
@pytest.mark.parametrize("untruth", [{"checksum": 1}, {"size": len(HOURS) - 1}, {"size": len(HOURS) + 1}])
def test_a_tightly_packed_zip_is_held_to_its_size_and_checksum(method, untruth):
    with pytest.raises(Unreadable, match="damaged"):
        read_within(restated(zipped({"usage.csv": HOURS}, method), **untruth))


@TIGHT
def test_a_tightly_packed_zip_is_unpacked_only_as_far_as_it_is_read(method):
    archive = zipfile.ZipFile(BytesIO(zipped({"usage.csv": "0" * 20 * MEGABYTE}, method)))
    with pytest.raises(Unreadable, match="more than 1,100 times its size"):
        data_members(archive)
    tracemalloc.start()
    try:
        file = open_member(archive, archive.infolist()[0])
        assert file.read(5) == b"00000"
        # LZMA's dictionary is 8 MB.
        assert tracemalloc.get_traced_memory()[1] < 10 * MEGABYTE
    finally:
        tracemalloc.stop()


def test_a_day_in_each_row_counts_for_all_its_readings():
    hours = ",".join(f"{hour:02}:00" for hour in range(24))
    days = f"Date,{hours}\n" + "".join(f"2024-01-{day}{',1.5' * 24}\n" for day in range(13, 23))
    assert len(read_within(days.encode(), rows=250).meters[0].readings) == 240
    with pytest.raises(Unreadable, match="more than 200 rows or readings"):
        read_within(days.encode(), rows=200)


def test_a_cell_that_recurs_counts_once_among_the_unlike():
    # Two headings, 24 times and one figure.
    assert read_within(HOURS.encode(), unlike_cells=27).meters
    with pytest.raises(Unreadable, match="more than 26 different figures"):
        read_within(HOURS.encode(), unlike_cells=26)


def test_the_spreadsheets_of_an_upload_share_one_time_limit(monkeypatch):
    seconds = count(step=30)
    monkeypatch.setattr(sheets, "time", SimpleNamespace(monotonic=lambda: next(seconds)))
    book = workbook(Usage=[line.split(",") for line in HOURS.splitlines()])
    assert read_within(book, workbook_s=30).meters
    with pytest.raises(Unreadable, match="too large to open"):
        read_within(zipped({"a.xlsx": book, "b.xlsx": book}), workbook_s=30)


def test_a_long_column_of_times_reads_the_same_in_pieces(monkeypatch):
    monkeypatch.setattr(stamp_columns, "_PIECE", 7)
    text = HOURS + HOURS.removeprefix("start,kWh\n").replace("-15", "-16")
    starts_s = read_within(text.encode()).meters[0].readings.start_s
    assert starts_s.tolist() == list(range(1_705_302_000, 1_705_302_000 + 48 * 3600, 3600))
