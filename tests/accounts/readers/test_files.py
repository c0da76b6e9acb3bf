"""Several files at once, archives, and files that are not usage."""

import gzip
import json
from decimal import Decimal
from zoneinfo import ZoneInfo

import pytest

from accounts.readers import Unreadable, read_usage_files, usage_json
from tests.accounts.readers.layouts import green_button, plain
from tests.accounts.readers.samples import (
    DENVER,
    expected,
    home,
    k,
    read,
    restated,
    rows,
    rows_of,
    table,
    workbook,
    zipped,
)

JUNE = home("2024-06-20", 3, solar=True)
GAS = "TYPE,DATE,USAGE,UNITS,COST\nGas,2024-06-20,1.05,therms,$2\nGas,2024-06-21,2,therms,$4"


def together(*texts):
    return read_usage_files([(text.encode(), f"{n}.csv") for n, text in enumerate(texts, start=1)], DENVER)


def test_files_of_different_kinds_join_into_one_record():
    (meter,) = together(plain(JUNE[:30]), green_button(JUNE[20:])).meters
    assert rows_of(meter.readings) == expected(JUNE)
    assert meter.duplicates == 10


def test_the_finer_file_wins_and_then_the_newer():
    quarters, newer = home("2024-06-20", 1, 15), home("2024-06-22", 1, seed=2)
    (meter,) = together(plain(quarters), plain(JUNE), plain(newer)).meters
    assert rows_of(meter.readings) == expected(quarters + JUNE[24:48] + newer)


def test_imports_and_exports_may_come_in_separate_files():
    imports = table("Time,Import kWh", lambda r: f"{r.start},{k(r.delivered)}", JUNE)
    exports = table("Time,Export kWh", lambda r: f"{r.start},{k(r.received)}", JUNE)
    assert rows_of(together(imports, exports).meters[0].readings) == expected(JUNE)


def test_an_archives_other_files_are_left_out_and_named():
    archive = zipped(
        {"gas.csv": GAS, "electric.csv": plain(JUNE), "bill.pdf": "%PDF-1.7", "__MACOSX/._x": "\0\5"}
    )
    assert rows(archive) == expected(JUNE)
    assert [note.split(". ")[0] for note in read(archive).notes] == [
        'We left out "gas.csv"',
        'We left out "bill.pdf"',
    ]


def test_archives_may_be_nested():
    assert rows(
        zipped({"inner.zip": zipped({"usage.csv.gz": gzip.compress(plain(JUNE).encode())})})
    ) == expected(JUNE)


def test_a_damaged_file_among_several_is_named():
    with pytest.raises(Unreadable, match=r'We could not read "2\.csv"\. This XML file is damaged'):
        together(plain(JUNE), green_button(JUNE)[:-50])


def locked(archive):
    place = archive.index(b"PK\x01\x02") + 8
    return archive[:place] + b"\x01" + archive[place + 1 :]


NOT_USAGE = {
    "is empty": b" \r\n",
    "a PDF": b"%PDF-1.7\n...",
    "a photo": b"\xff\xd8\xff\xe0\x00\x10JFIF",
    "photo or picture": b"\x00\x00\x00\x18ftypheic",
    "is JSON": b'{"usage": []}',
    "Word, Pages or Numbers": zipped({"word/document.xml": "<w/>"}),
    "kind of archive": b"7z\xbc\xaf\x27\x1c",
    "not text or a spreadsheet": bytes(range(256)) * 4,
    "no dates with readings": b"Dear member,\nthank you for your payment of $120.\n",
    "no dates with readings of electricity": b"Date,Amount Due\n1/15/2024,$120\n2/15/2024,$130",
    "holds gas readings": GAS,
    "gas readings, not electricity": "Date,Usage (CCF)\n2024-06-20,1\n2024-06-21,2",
    "holds water readings": "Date,Gallons\n2024-06-20,100\n2024-06-21,200",
    "but no energy": "Date,Peak kW\n2024-06-20,5\n2024-06-21,7",
    "only what solar panels made": "Date/Time,Energy Produced (Wh)\n2024-06-20,9000\n2024-06-21,8000",
    "only one reading": "start,kWh\n2024-06-20 13:00,1",
    "no Green Button readings": "<invoice><total>12</total></invoice>",
    "no files in this upload": zipped({}),
    "archive is damaged": zipped({"usage.csv": plain(JUNE)})[:-30],
    "cut short": gzip.compress(plain(JUNE).encode())[:-30],
    "needs a password": locked(zipped({"usage.csv": "x"})),
    "unusual way": restated(zipped({"usage.csv": "x"}), method=9),
    "spreadsheet is damaged": b"\xd0\xcf\x11\xe0" + bytes(600),
}


@pytest.mark.parametrize("cause", NOT_USAGE)
def test_a_file_that_is_not_usage_is_refused_with_what_to_do(cause):
    with pytest.raises(Unreadable, match=rf"{cause}.*; (send|download|unzip|save) "):
        read(NOT_USAGE[cause])


def test_an_empty_workbook_is_refused():
    with pytest.raises(Unreadable, match="no dates with readings"):
        read(workbook(Sheet=[]))


def test_the_published_samples_give_their_known_totals(shared):
    folder = shared / "usage-files"
    for case in json.loads((folder / "expected.json").read_text()):
        data, zone = (folder / case["file"]).read_bytes(), ZoneInfo(case["timezone"])
        if "refusal_names" in case:
            with pytest.raises(Unreadable, match=case["refusal_names"]):
                read(data, zone)
            continue
        meters = usage_json(read(data, zone), zone)["meters"]
        for side in ("delivered_kwh", "received_kwh"):
            assert sum(Decimal(meter[side]) for meter in meters) == round(Decimal(case[side]), 3), case[
                "file"
            ]
        assert {meter["interval_minutes"] for meter in meters} == {case["interval_minutes"]}, case["file"]
