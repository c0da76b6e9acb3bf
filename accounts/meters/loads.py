"""A load of meter data, from whichever door: the command runs it at once, the admin and API by a worker."""

import io
import os
import tempfile
from collections.abc import Callable
from functools import partial
from typing import IO, Any

from django.core.files import File
from django.db import transaction
from django.urls import reverse
from django.utils import timezone

from accounts.jobs import JobRefused, report_progress, submit
from accounts.meters.account_file import load_accounts
from accounts.meters.batch_file import load_batch
from accounts.meters.reading_file import load_readings
from accounts.meters.report import Report
from accounts.meters.streams import streams_in
from accounts.meters.table import Table
from accounts.models import Job, MeterLoad, User
from accounts.readers import Unreadable
from accounts.store.files import keep, parts_of
from tariffs.models import Utility

LOAD = "load-meter-data"
MAX_SENT_BYTES = 2 * 10**9
TOO_LARGE = f"That is more than {MAX_SENT_BYTES // 10**9} GB. Gzip it, send it in parts, or use the command."
NEITHER = (
    "This is not a Green Button feed, and its first line does not head a file of accounts "
    "(account, meter, moved_in) or of readings (meter, start, delivered_kwh)."
)


def start_load(utility: Utility, file: File[Any], sent_by: User) -> MeterLoad:
    """Keeps the file and has a worker load it. Raises `Unreadable` if it is past the limit."""
    if file.size > MAX_SENT_BYTES:
        raise Unreadable(TOO_LARGE)
    stored = keep(file)
    with transaction.atomic():
        load = stored.load = MeterLoad.objects.create(utility=utility, name=stored.name, sent_by=sent_by)
        stored.save(update_fields=["load"])
        page = reverse("admin:accounts_meterload_change", args=[load.pk])
        # The utility's work outlives the sender's sign-in, so the job has no owner.
        load.job = submit(LOAD, {"load": load.pk}, next_url=page, back_url=page)
        load.save(update_fields=["job"])
    return load


def load_stored_file(job: Job) -> None:
    load = MeterLoad.objects.filter(pk=job.arguments["load"], finished_at=None).first()
    if load is None:
        return
    if (stored := load.files.first()) is None:
        raise JobRefused("The file is no longer kept. Send it again.")
    with tempfile.TemporaryFile() as file:
        file.writelines(parts_of(stored))
        run_load(load, file, partial(report_progress, job))
    stored.delete()


def run_load(
    load: MeterLoad, file: IO[bytes], on_progress: Callable[[float, str], None] = lambda *_: None
) -> None:
    """Loads what is good in a file, and records the rest. Running it again, whole or in part, is harmless."""
    size_bytes = max(1, file.seek(0, os.SEEK_END))
    file.seek(0)
    report = Report(on_progress, lambda: file.tell() / size_bytes)
    try:
        for stream, report.member in streams_in(file):
            _load_stream(load, stream, report)
    except Unreadable as refusal:
        load.error = f"{report.member}: {refusal}".removeprefix(": ")
    load.loaded, load.changed, load.notes = report.loaded, report.changed, report.notes
    load.bad_row_count, load.bad_rows = report.bad_row_count, report.bad_rows
    load.finished_at = timezone.now()
    load.save()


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
