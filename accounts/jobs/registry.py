"""The kinds of job, and the function that does each."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import timedelta
from enum import StrEnum
from functools import cache
from typing import Any, TypeVar

from django.core.exceptions import ImproperlyConfigured
from django.utils.module_loading import autodiscover_modules

from accounts.models import Job

Work = TypeVar("Work", bound=Callable[[Job], Any])

USUAL_KEEP = timedelta(days=30)


class Queue(StrEnum):
    """Each queue has workers of its own, so that a member never waits behind a study."""

    MEMBERS = "members"
    BULK = "bulk"


@dataclass(frozen=True)
class Handler:
    work: Callable[[Job], Any]
    title: str
    queue: Queue
    every: timedelta | None
    keep: timedelta


_handlers: dict[str, Handler] = {}


def handler(
    kind: str,
    *,
    title: str = "Working on it",
    queue: Queue = Queue.MEMBERS,
    every: timedelta | None = None,
    keep: timedelta = USUAL_KEEP,
) -> Callable[[Work], Work]:
    """Registers `work(job)`, which must be safe to run again after being killed part-way.

    What it returns is stored as `job.result`. It may set `job.next_url`, and raise `JobRefused` or
    `JobPostponed`. `title` heads the progress page. With `every`, the scheduler submits the job that often.
    A finished job is deleted after `keep`.
    """

    def register(work: Work) -> Work:
        if kind in _handlers:
            raise ImproperlyConfigured(f"Two handlers claim the job kind {kind!r}.")
        _handlers[kind] = Handler(work, title, queue, every, keep)
        return work

    return register


@cache
def handlers() -> dict[str, Handler]:
    import accounts.jobs.housekeeping  # noqa: F401

    autodiscover_modules("tasks")
    return _handlers
