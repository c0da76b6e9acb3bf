"""Loads one file of meter data, of whichever kind it turns out to be."""

import io
import os
from collections.abc import Callable
from typing import IO

from django.utils import timezone

from accounts.meters.account_file import load_accounts
from accounts.meters.batch_file import load_batch
from accounts.meters.reading_file import load_readings
from accounts.meters.report import Report
from accounts.meters.streams import streams_in
from accounts.meters.table import Table
from accounts.models import MeterLoad
from accounts.readers import Unreadable

NEITHER = (
    "This is not a Green Button feed, and its first line does not head a file of accounts "
    "(account, meter, moved_in) or of readings (meter, start, delivered_kwh)."
)


def run_load(
    load: MeterLoad, file: IO[bytes], on_progress: Callable[[float, str], None] = lambda *_: None
) -> None:
    """Loads what is good in a file, and records the rest. Running it again, whole or in part, is harmless."""
    size_bytes = max(1, file.seek(0, os.SEEK_END))
    file.seek(0)
    report = Report(load, on_progress, lambda: file.tell() / size_bytes)
    try:
        for stream, name in streams_in(file, report.checking):
            report.member = name
            _load_stream(load, stream, report)
    except Unreadable as refusal:
        load.error = f"{report.member}: {refusal}".removeprefix(": ")
    report.news.check_for_readings()
    load.finished_at = timezone.now()
    report.save()


def _load_stream(load: MeterLoad, stream: io.BufferedReader, report: Report) -> None:
    if stream.peek(1000).lstrip(b"\xef\xbb\xbf\xff\xfe\x00 \t\r\n").startswith(b"<"):
        load.kind = MeterLoad.Kind.READINGS
        load_batch(stream, load.utility, report)
        return
    table = Table(stream, report)
    if "start" in table.names and "moved_in" not in table.names:
        load.kind = MeterLoad.Kind.READINGS
        load_readings(table, load.utility, report)
    elif "account" in table.names:
        load.kind = MeterLoad.Kind.ACCOUNTS
        load_accounts(table, load.utility, report)
    else:
        raise Unreadable(NEITHER)
