"""A study's life: started, priced in chunks by the workers, reported; or cancelled and resumed.

Every step may run twice or be killed. Each saves under the study's row lock, and only if it is still wanted.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import takewhile

from django.db import transaction
from django.db.models import Q, Sum
from django.utils import timezone

from accounts import jobs
from accounts.models import Job
from billing.models.studies import Study, StudyChunk, StudyMeter
from billing.studies import solving
from billing.studies.books import Terms, terms_of
from billing.studies.listing import list_meters
from billing.studies.made_up import made_up_subjects
from billing.studies.pricing import Subject, price_meters
from billing.studies.report.writing import write_report
from billing.studies.stored import meter_subjects, upload_subjects
from billing.studies.tally import Tally

STEER, PRICE = "study-steer", "study-chunk"
# Enough for many workers, yet a load of meter data or another study never waits behind the whole of this one.
CHUNKS_AT_ONCE = 16
_STOPPED = (Job.State.FAILED, Job.State.CANCELLED)


@transaction.atomic
def start(study: Study) -> Study:
    study.save()
    _advance(study)
    return study


@transaction.atomic
def cancel(study: Study) -> None:
    """Chunks that are done stay done."""
    if (locked := _locked(study.pk)) and locked.state == Study.State.RUNNING:
        Study.objects.filter(pk=study.pk).update(state=Study.State.CANCELLED)
        for job in Job.objects.filter(_jobs_of(locked), state__in=Job.ACTIVE_STATES):
            jobs.cancel(job)


@transaction.atomic
def resume(study: Study) -> None:
    """Goes on after a cancelling, or after a job has failed."""
    if (locked := _locked(study.pk)) and locked.state != Study.State.DONE:
        Study.objects.filter(pk=study.pk).update(state=Study.State.RUNNING)
        Job.objects.filter(_jobs_of(locked), state__in=_STOPPED).delete()
        locked.refresh_from_db()
        _advance(locked)


@transaction.atomic
def delete(study: Study) -> None:
    if locked := _locked(study.pk):
        Job.objects.filter(_jobs_of(locked)).delete()
        locked.delete()


@dataclass(frozen=True)
class Progress:
    done: int
    size: int | None
    problem: str  # why it has stopped by itself

    @property
    def percent(self) -> int:
        return 100 * self.done // self.size if self.size else 0


def progress_of(study: Study) -> Progress:
    done = study.chunks.filter(done=True).aggregate(meters=Sum("size"))["meters"] or 0
    waiting = Q(pk=study.job_id) | Q(pk__in=study.chunks.filter(done=False).values("job"))
    stopped = Job.objects.filter(waiting, state__in=_STOPPED).first()
    is_stuck = stopped and study.state == Study.State.RUNNING
    return Progress(
        done, study.size, (stopped.error or "A job was cancelled.") if stopped and is_stuck else ""
    )


def steer(job: Job) -> None:
    """Lists the meters; or once they are priced, tries the next price of a search, or writes the report."""
    study = Study.objects.filter(pk=job.arguments["study"], job=job, state=Study.State.RUNNING).first()
    if study is None:
        return
    is_priced = study.size is not None and not study.chunks.filter(done=False).exists()
    again = is_priced and solving.move_on(study)
    report = write_report(study) if is_priced and not again else None
    with transaction.atomic():
        locked = _locked(study.pk)
        if not locked or locked.job_id != job.pk or locked.state != Study.State.RUNNING:
            return
        Job.objects.filter(pk__in=study.chunks.values("job")).delete()
        if study.size is None:
            study.size = list_meters(study)
        elif again:
            study.trial += 1
            study.meters.all().delete()
            study.chunks.update(done=False, tally=None)
        else:
            study.state, study.report, study.finished_at = Study.State.DONE, report, timezone.now()
        study.job = None
        study.save(update_fields=_STEERED)
        _advance(study)


_STEERED = ["size", "trial", "search", "solved_prices", "state", "report", "finished_at", "job"]


def price_chunk(job: Job) -> None:
    chunk = StudyChunk.objects.select_related("study").filter(pk=job.arguments["chunk"], job=job).first()
    if chunk is None or chunk.done:
        return
    study, terms, tally = chunk.study, terms_of(chunk.study), Tally()
    rows = price_meters(_watched(job, chunk, _subjects(study, terms, chunk)), terms, tally)
    for row in rows:
        row.study_id = study.pk
    with transaction.atomic():
        locked = _locked(study.pk)
        if not locked or locked.trial != study.trial:
            return
        if StudyChunk.objects.filter(pk=chunk.pk, done=False).update(done=True, tally=tally.stored()):
            StudyMeter.objects.bulk_create(rows)
            _advance(locked)


def _subjects(study: Study, terms: Terms, chunk: StudyChunk) -> Iterator[Subject | StudyMeter]:
    if chunk.source == StudyChunk.Source.MADE_UP:
        return made_up_subjects(study, terms, chunk.positions)
    read = meter_subjects if chunk.source == StudyChunk.Source.METERS else upload_subjects
    return read(study, terms, chunk)


def _watched(
    job: Job, chunk: StudyChunk, meters: Iterator[Subject | StudyMeter]
) -> Iterator[Subject | StudyMeter]:
    """Reporting progress is also how a job learns that it was cancelled."""
    for count, meter in enumerate(meters):
        if count % 50 == 49:
            jobs.report_progress(job, 100 * count / chunk.size)
        yield meter


def _locked(key: int) -> Study | None:
    rows = Study.objects.select_for_update(no_key=True).only("state", "size", "trial", "job")
    return rows.filter(pk=key).first()


def _jobs_of(study: Study) -> Q:
    return Q(pk=study.job_id) | Q(pk__in=study.chunks.values("job"))


def _advance(study: Study) -> None:
    """Gives the workers whatever can be done next. The caller holds the lock."""
    if study.state != Study.State.RUNNING:
        return
    waiting = list(study.chunks.filter(done=False).only("source", "job", "study")[:CHUNKS_AT_ONCE])
    if not waiting and study.job_id is None:
        Study.objects.filter(pk=study.pk).update(job=jobs.submit(STEER, {"study": study.pk}))
    # An upload is checked against all the meters before it, so its chunk waits its turn.
    ready = list(takewhile(lambda chunk: chunk.source != StudyChunk.Source.UPLOADS, waiting))
    for chunk in ready or waiting[:1]:
        if chunk.job_id is None:
            StudyChunk.objects.filter(pk=chunk.pk).update(job=jobs.submit(PRICE, {"chunk": chunk.pk}))
