"""A member's files: kept as they came, then read by a worker."""

from collections.abc import Sequence
from hashlib import sha256
from typing import Any

from django.core.files import File
from django.db import transaction
from django.db.models import Sum
from django.urls import reverse

from accounts.jobs import JobRefused, report_progress, submit
from accounts.models import FilePart, Job, ServiceAccount, StoredFile, UsageSource
from accounts.readers import Ambiguous, Answers, Unreadable, choose_meter, read_usage_files
from accounts.readers.answers import NO_ANSWERS
from accounts.readers.limits import MAX_FILE_BYTES
from accounts.store.changes import lock
from accounts.store.files import digest_of, keep, parts_of
from accounts.store.sources import NAME_LENGTH, make_newest, replace_readings
from accounts.usage.words import counted
from config.turns import take_turn

READ_UPLOAD = "read-upload"
MAX_FILES = 60
MAX_KEPT_BYTES = 5 * MAX_FILE_BYTES  # of one member's original files
_QUICK_BYTES = 20 * 10**6  # more than this takes seconds to compress and keep
TOO_LARGE = (
    f"That is more than {MAX_FILE_BYTES // 10**6} MB, the most that one upload may hold. "
    "Zip it, or send one meter's last year or two."
)


def upload(
    account: ServiceAccount, files: Sequence[File[Any]], answers: Answers = NO_ANSWERS
) -> tuple[UsageSource, bool]:
    """Keeps files and has a worker read them: see `source.job`. False if the account had them already.

    Either way they are now its newest source. Raises `Unreadable` for files that are past the limits.
    """
    _check_limits(account, files)
    if sum(file.size for file in files) > _QUICK_BYTES:
        take_turn(long=True)
    digest = sha256(b"".join(sorted(map(digest_of, files)))).hexdigest()
    kept = [keep(file) for file in files]
    name = kept[0].name + (f" and {counted(len(kept) - 1, 'more file')}" if kept[1:] else "")
    with transaction.atomic():
        lock(account)
        source, is_new = account.sources.get_or_create(
            digest=digest, defaults={"kind": UsageSource.Kind.UPLOAD, "name": name[:NAME_LENGTH]}
        )
        copies = StoredFile.objects.filter(pk__in=[file.pk for file in kept])
        if is_new:
            copies.update(source=source)
        else:
            copies.delete()
            make_newest(source)
        if not source.is_read and not (source.job and source.job.is_active):
            read_again(source, answers)
    return source, is_new


@transaction.atomic
def read_again(source: UsageSource, answers: Answers = NO_ANSWERS) -> Job:
    """Has a worker read an upload's files, with any new answers added to those given before."""
    account = source.account
    source.answers |= answers.model_dump(exclude_none=True)
    source.job = submit(
        READ_UPLOAD,
        {"source": source.pk},
        owner=account.owner,
        next_url=reverse("accounts:source_done", args=[account.uuid, source.uuid]),
        back_url=reverse("accounts:upload", args=[account.uuid]),
    )
    source.save(update_fields=["answers", "job"])
    return source.job


def read_upload(job: Job) -> dict[str, Any]:
    source = UsageSource.objects.filter(pk=job.arguments["source"]).first()
    if source is None:
        raise JobRefused("This upload was removed before it was read.")
    report_progress(job, 15, f"Reading {source.name}…")
    try:
        read_source(source, job)
    except Ambiguous as question:
        ask(source, question)
        return {"source": source.uuid, "question": source.question}
    except Unreadable as refusal:
        UsageSource.objects.filter(pk=source.pk, end_at=None).delete()
        raise JobRefused(str(refusal)) from None
    return {"source": source.uuid}


def read_source(source: UsageSource, job: Job | None = None) -> None:
    """Reads an upload's original files, and stores the result in place of any earlier reading of them."""
    answers = Answers(**source.answers)
    files = ((b"".join(parts_of(file)), file.name) for file in source.files.all())
    try:
        found = read_usage_files(files, source.account.zone, answers)
    except FilePart.DoesNotExist:
        return
    meter = choose_meter(found, answers)
    if job:
        report_progress(job, 80, "Saving your usage…")
    with transaction.atomic():
        lock(source.account)
        if not UsageSource.objects.filter(pk=source.pk).exists():
            return
        source.notes, source.duplicates = list(found.notes), meter.duplicates
        replace_readings(source, meter.readings)


def ask(source: UsageSource, question: Ambiguous) -> None:
    source.question = {
        "text": question.question,
        "field": question.field,
        "choices": [list(choice) for choice in question.choices],
        "preview": [list(row) for row in question.preview],
    }
    UsageSource.objects.filter(pk=source.pk).update(question=source.question)


def _check_limits(account: ServiceAccount, files: Sequence[File[Any]]) -> None:
    if not 0 < len(files) <= MAX_FILES:
        raise Unreadable(f"Send from 1 to {MAX_FILES} files at a time, or put them in one zip file.")
    size_bytes = sum(file.size for file in files)
    if size_bytes > MAX_FILE_BYTES:
        raise Unreadable(TOO_LARGE)
    kept = StoredFile.objects.filter(source__account__owner=account.owner_id)
    if size_bytes + kept.aggregate(total=Sum("size_bytes", default=0))["total"] > MAX_KEPT_BYTES:
        raise Unreadable(
            f"Your uploads would come to more than {MAX_KEPT_BYTES // 10**9} GB. Remove an old one first."
        )
